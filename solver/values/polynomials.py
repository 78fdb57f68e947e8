"""Finds the coefficients of a ratio of polynomials in one letter, and solves those of degree two or less."""

from __future__ import annotations

import cmath
import math
from itertools import zip_longest

from solver.errors import UndefinedError
from solver.expressions import Binary, Expr, Negation, Symbol
from solver.values.evaluate import Value
from solver.values.sampling import value_at, variables

Polynomial = tuple[float, ...]
"""Its coefficients, the constant first. Zero has none."""
HIGHEST_DEGREE = 12
_CANCELLED = 1e-12


def as_ratio(expr: Expr, variable: str) -> tuple[Polynomial, Polynomial] | None:
    """Returns what is above and below the line, or None if either is no real polynomial in the variable alone."""
    try:
        return _ratio(expr, variable)
    except UndefinedError:
        return None


def whole_coefficients(expr: Expr) -> list[int] | None:
    """Returns the coefficients of a polynomial of degree two or less in one letter, if all are whole numbers."""
    ratio = as_ratio(expr, min(variables(expr), default=""))
    if ratio is None or ratio[1] != (1.0,) or not 0 < len(ratio[0]) <= 3:
        return None
    return [int(each) for each in ratio[0]] if all(each.is_integer() for each in ratio[0]) else None


def low_roots(polynomial: Polynomial) -> tuple[Value, ...]:
    """Returns the distinct roots of a polynomial of degree two or less."""
    if len(polynomial) < 3:
        return (-polynomial[0] / polynomial[1] + 0.0,) if len(polynomial) == 2 else ()
    c, b, a = polynomial
    discriminant = b * b - 4 * a * c
    if abs(discriminant) <= _CANCELLED * b * b:
        return (-b / (2 * a) + 0.0,)
    if discriminant < 0:
        return tuple((-b + sign * cmath.sqrt(discriminant)) / (2 * a) for sign in (-1, 1))
    larger = -(b + math.copysign(math.sqrt(discriminant), b)) / 2  # The usual formula loses the smaller root's digits.
    return tuple(sorted((larger / a, c / larger + 0.0)))


def _ratio(expr: Expr, variable: str) -> tuple[Polynomial, Polynomial]:
    if not variables(expr) and isinstance(value := value_at(expr), float):
        return (value,) if value else (), (1.0,)
    if expr == Symbol(variable):
        return (0.0, 1.0), (1.0,)
    if isinstance(expr, Negation):
        above, below = _ratio(expr.operand, variable)
        return _times(above, (-1.0,)), below
    if not isinstance(expr, Binary) or expr.operator not in "+-*/^":
        raise UndefinedError("it is no polynomial")
    above, below = _ratio(expr.left, variable)
    if expr.operator == "^":
        return _raised(above, below, value_at(expr.right))
    top, bottom = _ratio(Negation(expr.right) if expr.operator == "-" else expr.right, variable)
    if expr.operator == "*":
        return _times(above, top), _times(below, bottom)
    if expr.operator == "/":
        return _checked(_times(above, bottom), _times(below, top))
    if below == bottom:
        return _plus(above, top), below
    return _plus(_times(above, bottom), _times(top, below)), _times(below, bottom)


def _raised(above: Polynomial, below: Polynomial, power: Value | None) -> tuple[Polynomial, Polynomial]:
    if not isinstance(power, float) or not power.is_integer() or abs(power) > HIGHEST_DEGREE:
        raise UndefinedError("its power is no small whole number")
    top: Polynomial = (1.0,)
    bottom: Polynomial = (1.0,)
    for _ in range(int(abs(power))):
        top, bottom = _times(top, above), _times(bottom, below)
    return (top, bottom) if power >= 0 else _checked(bottom, top)


def _checked(above: Polynomial, below: Polynomial) -> tuple[Polynomial, Polynomial]:
    if not below:
        raise UndefinedError("it divides by zero")
    return above, below


def _plus(first: Polynomial, second: Polynomial) -> Polynomial:
    pairs = zip_longest(first, second, fillvalue=0.0)
    sums = [0.0 if abs(one + other) <= _CANCELLED * abs(one) else one + other for one, other in pairs]
    while sums and not sums[-1]:
        sums.pop()
    return tuple(sums)


def _times(first: Polynomial, second: Polynomial) -> Polynomial:
    found: Polynomial = ()
    for shift, factor in enumerate(first):
        found = _plus(found, (0.0,) * shift + tuple(factor * each for each in second))
    if len(found) > 2 * HIGHEST_DEGREE or not all(abs(each) < 1e100 for each in found):
        raise UndefinedError("it is too large")
    return found
