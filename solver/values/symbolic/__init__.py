"""Does the calculus and factorising that sampling cannot: by a rule where one serves, and otherwise with SymPy.

SymPy is given trees and never text, and is imported on first need, since that costs more than marking an answer. Each
function returns None for "cannot tell": the input is too large, the work is past its limit, or SymPy fails.
"""

from __future__ import annotations

import math
from functools import lru_cache

from solver.expressions import Binary, Call, Expr, Number, rewrite, substitute, walk
from solver.values.derivatives import differentiated
from solver.values.evaluate import Value
from solver.values.laplace import transformed
from solver.values.polynomials import as_ratio, low_roots, whole_coefficients
from solver.values.sampling import main_variable, value_at, variables
from solver.values.special_symbols import IMAGINARY_UNIT, name_of
from solver.values.terms import ONE, as_number, calls_in

_CALCULUS = ("derivative", "integral", "between", "limit", "sum", "laplace", "inverse_laplace", "arg")
_MOST_NODES, _MOST_DERIVATIVES = 1500, 5
_VANISHING = 1e-12


def has_calculus(expr: Expr) -> bool:
    """Says whether an expression holds an operation that is still to be done. An unknown `y'` is only a name."""
    return any(not name_of(call) for call in calls_in(expr, *_CALCULUS))


@lru_cache(maxsize=2048)
def closed_form(expr: Expr) -> Expr | None:
    """Returns the expression with its derivatives, integrals, limits, sums and transforms carried out."""
    if not has_calculus(expr) or not has_calculus(expr := by_rules(expr)):
        return expr
    from solver.values.symbolic import operations

    return operations.closed_form(expr)


def by_rules(expr: Expr) -> Expr:
    """Carries out the operations that need no SymPy, and leaves the rest as they are."""

    def change(node: Expr) -> Expr | None:
        if not isinstance(node, Call) or node.function not in _CALCULUS or name_of(node):
            return None
        call = Call(node.function, tuple(map(by_rules, node.arguments)))
        return (sum(1 for _ in walk(call)) <= _MOST_NODES and _by_rule(call)) or call

    return rewrite(expr, change)


def _by_rule(call: Call) -> Expr | None:
    body, *rest = call.arguments
    if call.function == "laplace":
        return transformed(body)
    if call.function == "inverse_laplace":
        return None
    if call.function == "between":
        return Binary("-", *(substitute(body, {name_of(rest[0]): end}) for end in (rest[2], rest[1])))
    if call.function == "arg":
        point = value_at(body)
        return Number(math.atan2(point.imag, point.real)) if point else None
    variable = name_of(rest[0]) or main_variable(body)
    if call.function == "derivative":
        return differentiated(body, variable)
    if call.function == "limit":
        return _limit(body, variable, rest[1])
    return _area(body, variable, *rest[1:]) if call.function == "integral" and len(rest) == 3 else None


def _limit(body: Expr, variable: str, point: Expr) -> Expr | None:
    """Works out a limit in one letter at a finite point, by substituting or by L'Hôpital's rule."""
    at = value_at(point)
    if at is None or variables(body) - {variable}:
        return None
    above: Expr | None
    below: Expr | None
    above, below = (body.left, body.right) if isinstance(body, Binary) and body.operator == "/" else (body, ONE)
    for _ in range(_MOST_DERIVATIVES):
        top, bottom = (value_at(each, {variable: at}) if each else None for each in (above, below))
        if above is None or below is None or top is None or bottom is None:
            return None
        if abs(bottom) > _VANISHING:
            return as_number(top / bottom if abs(top) > _VANISHING else 0.0)
        if abs(top) > _VANISHING or sum(1 for _ in walk(above)) > _MOST_NODES:
            return None
        above, below = differentiated(above, variable), differentiated(below, variable)
    return None


def _area(body: Expr, variable: str, low: Expr, high: Expr) -> Expr | None:
    """Works out a definite integral in numbers, if its body is real throughout and the sum settles."""
    from mpmath import fp

    def height(at: float) -> float:
        value = value_at(body, {variable: at})
        return value if isinstance(value, float) else math.nan

    ends = [value_at(low), value_at(high)]
    if not all(isinstance(end, float) for end in ends) or variables(body) - {variable}:
        return None
    try:
        area, error = fp.quad(height, ends, error=True, maxdegree=6)
    except (ValueError, ArithmeticError):
        return None
    return Number(round(area, 12)) if error <= 1e-11 * max(abs(area), 1) else None


@lru_cache(maxsize=2048)
def zeros_and_poles(expr: Expr, variable: str) -> tuple[tuple[Value, ...], tuple[Value, ...]] | None:
    """Returns every zero and every pole of a ratio of polynomials in one variable, complex ones included."""
    ratio = as_ratio(expr, variable)
    if ratio and ratio[0] and max(map(len, ratio)) <= 3:
        zeros, poles = map(low_roots, ratio)
        return tuple(zero for zero in zeros if all(abs(zero - pole) > 1e-9 for pole in poles)), poles
    if not (ratio[0] if ratio else IMAGINARY_UNIT in walk(expr)):
        return None
    from solver.values.symbolic import operations

    return operations.zeros_and_poles(expr, variable)


@lru_cache(maxsize=2048)
def can_be_factorised(expr: Expr) -> bool | None:
    """Says whether a sum has a common factor, or is a product of polynomials with rational coefficients."""
    if (whole := whole_coefficients(expr)) and len(whole) > 1:
        discriminant = whole[1] ** 2 - 4 * whole[0] * whole[2] if len(whole) == 3 else -1
        return math.gcd(*whole) != 1 or (discriminant >= 0 and math.isqrt(discriminant) ** 2 == discriminant)
    from solver.values.symbolic import operations

    return operations.can_be_factorised(expr)


@lru_cache(maxsize=2048)
def have_common_factor(above: Expr, below: Expr) -> bool | None:
    top, bottom = whole_coefficients(above), whole_coefficients(below)
    if top and bottom and len(variables(above, below)) == 1:
        roots = [low_roots(tuple(map(float, each))) for each in (top, bottom)]
        return math.gcd(*top, *bottom) != 1 or any(abs(one - other) < 1e-9 for one in roots[0] for other in roots[1])
    from solver.values.symbolic import operations

    return operations.have_common_factor(above, below)
