"""Finds values of several unknowns that satisfy several equations at once, in a few Gauss-Newton steps."""

from __future__ import annotations

import math
from collections.abc import Sequence

from solver.expressions import Binary, Expr
from solver.values.evaluate import Value, Values
from solver.values.sampling import as_function, equal_at

Demand = tuple[Expr, Expr, Values]
"""Two sides that must be equal, with the values that their other variables have."""
_STEPS = 40
_FAR = 1e7
_INDEPENDENT = 1e-6
_SLOWEST_GAIN, _MOST_STALLS = 0.98, 3
"""A search ends after a few steps that leave the error nearly as it was."""


def fit(demands: Sequence[Demand], start: Values, tolerance: float = 1e-8) -> dict[str, Value] | None:
    """Returns values near `start` that meet every demand, or None if none were found."""
    names, values = list(start), dict(start)
    differences = [(as_function(Binary("-", left, right)), fixed) for left, right, fixed in demands]

    def residuals(at: Values) -> list[Value] | None:
        found = [difference({**fixed, **at}) for difference, fixed in differences]
        return None if None in found else [each for each in found if each is not None]

    error, stalls = math.inf, 0
    for _ in range(_STEPS if names else 0):
        steps = [1e-7 * (abs(values[name]) + 1e-3) for name in names]
        here = residuals(values)
        beside = [residuals(values | {name: values[name] + step}) for name, step in zip(names, steps, strict=True)]
        if here is None or None in beside or max(map(abs, here)) > 1e100:
            return None
        before, error = error, max(map(abs, here))
        stalls += error > _SLOWEST_GAIN * before
        if stalls > _MOST_STALLS:
            break
        slopes = [
            [(moved - value) / step for moved, value in zip(column or (), here, strict=True)]
            for column, step in zip(beside, steps, strict=True)
        ]
        if not all(abs(slope) < 1e150 for column in slopes for slope in column):
            return None
        moves = _least_squares(slopes, [-value for value in here])
        values = {name: values[name] + move for name, move in zip(names, moves, strict=True)}
        if max(map(abs, values.values())) > _FAR:
            return None
        if max(map(abs, moves)) < 1e-11:
            break
    values = {name: 0.0 if abs(value) < 1e-10 else value for name, value in values.items()}
    is_met = all(equal_at(left, right, {**fixed, **values}, tolerance) for left, right, fixed in demands)
    return values if is_met else None


def _least_squares(columns: list[list[Value]], target: list[Value]) -> list[Value]:
    """Returns the multiples of the columns whose sum is nearest the target, by Gram-Schmidt.

    A column that the earlier ones already span gets none. NumPy would take longer to import than this takes to run.
    """
    basis: list[tuple[list[Value], list[Value]]] = []
    for index, column in enumerate(columns):
        rest: list[Value] = column
        recipe: list[Value] = [float(index == each) for each in range(len(columns))]
        for unit, made_of in basis:
            overlap = _dot(unit, rest)
            rest, recipe = _less(rest, overlap, unit), _less(recipe, overlap, made_of)
        length = math.sqrt(abs(_dot(rest, rest)))
        if length > _INDEPENDENT * math.sqrt(abs(_dot(column, column))):
            basis.append(([each / length for each in rest], [each / length for each in recipe]))
    return [sum(_dot(unit, target) * made_of[index] for unit, made_of in basis) for index in range(len(columns))]


def _dot(first: list[Value], second: list[Value]) -> Value:
    return sum(one.conjugate() * other for one, other in zip(first, second, strict=True))


def _less(vector: list[Value], times: Value, other: list[Value]) -> list[Value]:
    return [one - times * each for one, each in zip(vector, other, strict=True)]
