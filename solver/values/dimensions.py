"""Works out the dimension of a formula from those of its symbols."""

from __future__ import annotations

from collections.abc import Mapping

from solver.errors import MathsError
from solver.expressions import Binary, Call, Expr, Measured, Negation, Number, Symbol
from solver.units.unit import NO_DIMENSION, Dimension
from solver.values.evaluate import try_evaluate

_BASE_UNITS = ("m", "kg", "s", "A", "K", "mol", "cd")
_PURE_NUMBERS = frozenset({0.25, 0.5, 1, 2, 3, 4, 6, 8, 12, 16, 32, 48, 64, 1e6})


class UnlikeTermsError(MathsError):
    """Quantities of different dimensions are added."""


def dimension_of(expr: Expr, known: Mapping[str, Dimension]) -> Dimension | None:
    """Returns an expression's dimension, or None if a symbol has no unit or a number may itself be a measurement."""
    if isinstance(expr, Number):
        return NO_DIMENSION if expr.value in _PURE_NUMBERS else None
    if isinstance(expr, Symbol):
        return NO_DIMENSION if expr.key == "π" else known.get(expr.key)
    if isinstance(expr, Negation | Measured):
        return dimension_of(expr.operand, known)
    if isinstance(expr, Call):
        inner = dimension_of(expr.arguments[0], known)
        if expr.function in ("sqrt", "cbrt"):
            return _raised(inner, 1 / 2 if expr.function == "sqrt" else 1 / 3)
        return (
            inner
            if expr.function in ("abs", "max", "min")
            else None
            if expr.function in ("root", "integral", "derivative", "ceil", "floor", "round")
            else NO_DIMENSION
        )
    return _of_binary(expr, dimension_of(expr.left, known), known)


def _of_binary(expr: Binary, left: Dimension | None, known: Mapping[str, Dimension]) -> Dimension | None:
    if expr.operator == "^":
        power = try_evaluate(expr.right)
        return _raised(left, power) if isinstance(power, float) else None
    right = dimension_of(expr.right, known)
    if left is None or right is None:
        return None
    if expr.operator in "*/":
        return tuple(round(a + (b if expr.operator == "*" else -b), 6) for a, b in zip(left, right, strict=True))
    if left != right and NO_DIMENSION not in (left, right):
        raise UnlikeTermsError(f"it adds {in_base_units(left)} to {in_base_units(right)}")
    return left if left == right else None


def _raised(dimension: Dimension | None, power: float) -> Dimension | None:
    return dimension and tuple(round(each * power, 6) for each in dimension)


def in_base_units(dimension: Dimension) -> str:
    factors = [
        unit if power == 1 else f"{unit}^{power:g}" for unit, power in zip(_BASE_UNITS, dimension, strict=True) if power
    ]
    return " ".join(factors) or "a pure number"
