"""Decides whether one side equals another: given what some names stand for, or given some equations."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache, reduce
from itertools import islice

from solver.expressions import (
    Binary,
    Call,
    Expr,
    Negation,
    Symbol,
    children,
    numbers_in,
    plain_number,
    rewrite,
    substitute,
    walk,
)
from solver.notation.printing import to_text
from solver.values.derivatives import differentiated
from solver.values.evaluate import Values
from solver.values.fitting import fit
from solver.values.kinds.arrays import Array, paired_entries, worked_out
from solver.values.kinds.equations import Equation
from solver.values.kinds.families import differ_by_constant
from solver.values.polynomials import as_ratio
from solver.values.sampling import agree, equal_at, main_variable, points, tolerance_for, value_at, variables
from solver.values.special_symbols import DEGREE, name_of
from solver.values.symbolic import by_rules, closed_form, zeros_and_poles
from solver.values.terms import ONE, calls_in

Meanings = Mapping[str, Expr]
"""What each of some names stands for."""
_DEEPEST_DEFINITION = 6
_LARGEST_EXPANSION = 600
_ROUGHLY = 0.05
_STARTS = 4
_NEAR_ZERO = 0.004


def key_for(expr: Expr) -> str:
    """Returns the name under which an expression may have a meaning. `a × b` and `A⁻¹` can have one too."""
    is_product = isinstance(expr, Call) and expr.function in ("cross", "dot")
    is_inverse = (
        isinstance(expr, Binary)
        and expr.operator == "^"
        and name_of(expr.left).isupper()
        and expr.right == Negation(ONE)
    )
    return to_text(expr) if is_product or is_inverse else name_of(expr)


def expanded(expr: Expr, meanings: Meanings, depth: int = 0) -> Expr:
    """Replaces names with what they stand for. `y'` is the derivative of what `y` stands for, unless it has its own."""

    def change(node: Expr) -> Expr | None:
        name = key_for(node)
        if name in meanings and depth < _DEEPEST_DEFINITION:
            meaning = expanded(meanings[name], {key: each for key, each in meanings.items() if key != name}, depth + 1)
            return meaning if sum(1 for _ in walk(meaning)) <= _LARGEST_EXPANSION else node
        if isinstance(node, Call) and node.function == "at":
            function, point = (expanded(each, meanings, depth) for each in node.arguments)
            if name_of(function) or (formula := closed_form(function)) is None:
                return Symbol(f"{name_of(node.arguments[0])}({to_text(point)})")
            return substitute(formula, {main_variable(formula): point})
        if isinstance(node, Call) and node.function in ("derivative", "integral", "between", "limit", "sum"):
            body, variable, *rest = node.arguments
            if node.function == "integral" and not rest and variables(inner := expanded(variable, meanings, depth)):
                return _by_substitution(expanded(body, meanings, depth), inner)
            inside = {key: each for key, each in meanings.items() if key != name_of(variable)}
            ends = (expanded(each, meanings, depth) for each in rest)
            return Call(node.function, (expanded(body, inside, depth), variable, *ends))
        if isinstance(node, Symbol) and (derivative := _spelled_out(node, meanings)):
            return expanded(derivative, meanings, depth + 1) if depth < _DEEPEST_DEFINITION else None
        return None

    return rewrite(expr, change)


def _by_substitution(body: Expr, inner: Expr) -> Expr:
    """Writes an integral with respect to `inner` as one with respect to the letter that `inner` is a function of."""
    variable = Symbol(main_variable(inner))
    slope = Call("derivative", (inner, variable))
    return Call("integral", (body if inner == variable else Binary("*", body, slope), variable))


def _spelled_out(name: Symbol, meanings: Meanings) -> Expr | None:
    """Returns the derivative that `∂u/∂x`, `dx/dt` or the differential `du` stands for, where `u` has a meaning."""
    stem, letters = name.key[:1], name.key[1:]
    if "/" in name.written and stem in meanings:
        return reduce(lambda body, letter: Call("derivative", (body, Symbol(letter))), letters, meanings[stem])
    if stem == "d" and len(letters) == 1 and variables(function := meanings.get(letters[0], ONE)):
        variable = main_variable(function)
        return Binary("*", Call("derivative", (function, Symbol(variable))), Symbol(f"d{variable}"))
    return None


def resolved(expr: Expr, meanings: Meanings) -> Array | Expr | None:
    """Returns an expression with its names replaced and its operations done. None where that cannot be."""
    return _carried_out(expanded(expr, meanings))


def _carried_out(expr: Expr) -> Array | Expr | None:
    expr = rewrite(expr, _implicit)
    if any(map(_unknown_functions, calls_in(expr, "derivative", "integral"))) or calls_in(expr, "inverse_laplace"):
        return None
    value = worked_out(expr)
    return value if value is None or isinstance(value, Array) else closed_form(value)


def _unknown_functions(call: Call) -> frozenset[str]:
    """Returns the letters under a derivative or an integral that vary, and must not be taken for constants."""
    if name_of(call):
        return frozenset()
    return variables(call.arguments[0]) & {"y", "y'", "f"} - variables(call.arguments[1])


def _implicit(node: Expr) -> Expr | None:
    if not isinstance(node, Call) or node.function != "derivative" or not _unknown_functions(node):
        return None
    return differentiated(node.arguments[0], name_of(node.arguments[1]) or "x", ("y", "f"))


def indefinite_integrals(*exprs: Expr) -> list[Call]:
    return [call for expr in exprs for call in calls_in(expr, "integral") if len(call.arguments) == 2]


def holds(left: Expr, right: Expr, meanings: Meanings) -> bool | None:
    """Says whether two sides are equal for all values of the letters that are left. None if it cannot be told."""
    left, right = expanded(left, meanings), expanded(right, meanings)
    if calls_in(Binary("-", left, right), "inverse_laplace"):
        sides = [_transformed(side) for side in (left, right)]
        return None if "t" in variables(*(by_rules(side) for side in sides)) else holds(sides[0], sides[1], {})
    if indefinite_integrals(left, right):
        return _differ_by_constant(left, right)
    one, other = _carried_out(left), _carried_out(right)
    if one is None or other is None:
        return None
    if isinstance(one, Array) or isinstance(other, Array):
        pairs = paired_entries(one, other) if isinstance(one, Array) and isinstance(other, Array) else None
        found = [_are_equal(*pair) for pair in pairs] if pairs else [None]
        return False if False in found else None if None in found else True
    if all(isinstance(each, Call) and each.function == "ratio" for each in (one, other)):
        return _are_in_proportion(calls_in(one, "ratio")[0], calls_in(other, "ratio")[0])
    return _are_equal(one, other)


def _transformed(side: Expr) -> Expr:
    """Takes the Laplace transform of one side, which undoes any inverse transforms that it is a sum of."""
    if not calls_in(side, "inverse_laplace"):
        return Call("laplace", (side,))
    return rewrite(side, lambda node: children(node)[0] if node in calls_in(side, "inverse_laplace") else None)


def _differ_by_constant(left: Expr, right: Expr) -> bool | None:
    """Compares sides that hold indefinite integrals, by their derivatives wherever that leaves none to be done."""
    first = indefinite_integrals(left, right)[0]
    variable = name_of(first.arguments[1]) or main_variable(first.arguments[0])
    slopes = [differentiated(side, variable, {"y", "f"} - {variable}) for side in (left, right)]
    if slopes[0] and slopes[1] and not indefinite_integrals(slopes[0], slopes[1]):
        is_unknown = any(name.endswith("'") or name == "f" for name in variables(slopes[0], slopes[1]))
        agreed = holds(slopes[0], slopes[1], {})
        return None if is_unknown and not agreed else agreed
    one, other = _carried_out(left), _carried_out(right)
    if one is None or other is None or isinstance(one, Array) or isinstance(other, Array):
        return None
    return agree(one, other) or differ_by_constant(one, other, variable)


def is_start_of_series(whole: Expr, start: Expr) -> bool:
    """Says whether a polynomial is the first terms of a function's power series: their gap vanishes faster than it."""
    names = variables(whole, start)
    ratio = as_ratio(start, min(names)) if len(names) == 1 else None
    if ratio is None or len(ratio[1]) > 1 or len(ratio[0]) < 3:
        return False
    gaps = [abs(value_at(Binary("-", whole, start), {min(names): at}) or 0) for at in (_NEAR_ZERO, _NEAR_ZERO / 2)]
    return gaps[0] > 2 ** (len(ratio[0]) - 0.2) * gaps[1] > 0


def _are_equal(one: Expr, other: Expr) -> bool | None:
    agreed = agree(one, other, tolerance_for(one, other))
    if agreed is None:
        return one == other or agree(one, other, signed=True)
    if (
        not agreed
        and DEGREE in (*walk(one), *walk(other))
        and not calls_in(Binary("-", one, other), "sin", "cos", "tan")
    ):
        return _are_equal(*(substitute(side, {DEGREE.key: ONE}) for side in (one, other)))
    if not agreed and _is_rounding_of(one, other):
        return True
    has_decimals = any(number.place for side in (one, other) for number in numbers_in(side))
    angles = [call for side in (one, other) for call in calls_in(side, "sin", "cos", "tan", "asin", "acos", "atan")]
    may_be_degrees = any(not variables(call) and not {DEGREE, Symbol("π")} & set(walk(call)) for call in angles)
    return None if not agreed and (may_be_degrees or (has_decimals and agree(one, other, _ROUGHLY))) else agreed


def _is_rounding_of(exact: Expr, written: Expr) -> bool:
    """Says whether a number is a value rightly rounded, to two figures or more."""
    number, value = plain_number(written), value_at(exact)
    if number is None or value is None or plain_number(exact) or abs(number.value) < 9.5 * number.place:
        return False
    return abs(value - number.value) <= number.place / 2


def _are_in_proportion(one: Call, other: Call) -> bool | None:
    if len(one.arguments) != len(other.arguments):
        return None
    shares = [Binary("/", *pair) for pair in zip(one.arguments, other.arguments, strict=True)]
    return all(agree(shares[0], share) for share in shares[1:])


@lru_cache(maxsize=4096)
def solutions(equations: tuple[Equation, ...]) -> tuple[Values, ...]:
    """Returns some points that satisfy all the equations: every one, for a ratio of polynomials in one letter."""
    names = frozenset().union(*(each.variables for each in equations))
    if len(names) == len(equations) == 1 and (found := zeros_and_poles(equations[0].difference, min(names))):
        return tuple({min(names): root} for root in found[0])
    demands = [(each.left, each.right, dict[str, float]()) for each in equations]
    return tuple(filter(None, (fit(demands, start) for start in islice(points(names), _STARTS))))


def entails(premises: Sequence[Equation], claim: Equation) -> bool:
    """Says whether a claim holds wherever the premises do, or is one of the cases of an equation in one letter."""
    names = frozenset().union(*(each.variables for each in premises))
    if not claim.variables or not claim.variables <= names:
        return False
    sides = [side for each in (*premises, claim) for side in (each.left, each.right)]
    tolerance = max(tolerance_for(*sides), 1e-6)
    found = solutions(tuple(premises))
    if found and all(_satisfies(claim, point, tolerance) for point in found):
        return True
    if len(names) != 1 or len(premises) != 1:
        return False
    cases = solutions((claim,))
    return bool(cases) and all(_satisfies(premises[0], point, tolerance) for point in cases)


def _satisfies(equation: Equation, point: Values, tolerance: float) -> bool:
    if equal_at(equation.left, equation.right, point, tolerance):
        return True
    here = value_at(equation.difference, point)
    beside = value_at(equation.difference, {name: value * 1.01 + 1e-6 for name, value in point.items()})
    return here is not None and beside is not None and abs(here) <= 100 * tolerance * abs(beside - here)
