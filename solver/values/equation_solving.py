"""Solves equations numerically: one unknown of any kind, or a small system."""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Callable, Sequence
from operator import add, mul, pos, sub, truediv

from solver.errors import TooLargeError, UndefinedError
from solver.expressions import Binary, Expr, Number, Symbol, walk
from solver.values.evaluate import Value, Values, evaluate, plain, try_evaluate

Equation = tuple[Expr, Expr]
Residual = Callable[[Value], Value | None]
_SIZES = [10 ** (tenth / 4) * 1.0371 for tenth in range(-16, 29)]
_WIDE_SIZES = sorted([*_SIZES, *(10.0**power for power in (*range(-36, -4), *range(8, 37)))])
_GRID = [*(-size for size in reversed(_WIDE_SIZES)), 0.0, *_WIDE_SIZES]
_CLOSE = 1e-9
_ARITHMETIC: dict[str, Callable[[Value, Value], Value]] = {"+": add, "-": sub, "*": mul, "/": truediv}


def residual_of(equation: Equation, unknown: str, values: Values, degrees: bool = False) -> Residual:
    """Returns the difference of an equation's sides, as a function of its unknown."""
    difference = _prepared(Binary("-", *equation), unknown, dict(values), degrees)

    def residual(guess: Value) -> Value | None:
        try:
            value = difference(guess) if callable(difference) else difference
        except (ArithmeticError, UndefinedError, TooLargeError):
            return None
        return plain(value) if cmath.isfinite(value) else None

    return residual


def _prepared(expr: Expr, unknown: str, known: dict[str, Value], degrees: bool) -> Callable[[Value], Value] | Value:
    """Returns an expression as a function of the unknown, or as its value. What is known is worked out only once."""
    if type(expr) is Number:
        return expr.value
    if type(expr) is Symbol and (expr.key == unknown or expr.key in known):
        return pos if expr.key == unknown else known[expr.key]
    if type(expr) is Binary and (apply := _ARITHMETIC.get(expr.operator)):
        left, right = _prepared(expr.left, unknown, known, degrees), _prepared(expr.right, unknown, known, degrees)
        if callable(left):
            return (lambda x: apply(left(x), right(x))) if callable(right) else lambda x: apply(left(x), right)
        if callable(right):
            return lambda x: apply(left, right(x))
        return apply(left, right) if right else lambda _: apply(left, right)
    if Symbol(unknown) not in walk(expr) and (value := try_evaluate(expr, known, degrees=degrees)) is not None:
        return value

    def value_at(guess: Value) -> Value:
        known[unknown] = guess
        return evaluate(expr, known, degrees=degrees)

    return value_at


def holds(equation: Equation, values: Values, tolerance: float = 1e-7, degrees: bool = False) -> bool:
    left, right = (try_evaluate(side, values, degrees=degrees) for side in equation)
    return left is not None and right is not None and abs(left - right) <= tolerance * max(abs(left), abs(right))


def root_near(residual: Residual, start: Value) -> Value | None:
    """Returns the root that the secant method reaches from a starting value, real or complex."""
    before, here = start * 1.001 if start else 1e-3, start
    was = residual(before)
    first = abs(was) if was is not None else 0.0
    for _ in range(16):
        now = residual(here)
        if now is None or was is None or now == was:
            return None
        if now == 0:
            return here
        before, here, was = here, here - now * (here - before) / (now - was), now
        if abs(here - before) <= 1e-10 * abs(here):
            return here if abs(now) <= 1e-5 * first else None
    return None


def real_roots(residual: Residual, most: int = 12) -> list[float]:
    """Returns real roots found by changes of sign: positive ones first, then by size."""
    roots: list[float] = []
    heights = [(point, residual(point)) for point in _GRID]
    if sum(height == 0 for _, height in heights) > most:
        return []
    for (low, below), (high, above) in itertools.pairwise(heights):
        if below == 0:
            roots.append(low)
        elif isinstance(below, float) and isinstance(above, float) and (below < 0) != (above < 0) and above:
            roots += _bisect(residual, low, high, below, above)
        elif (below is None) != (above is None) and low and high:
            roots += _beside_edge(residual, *((low, high) if above is None else (high, low)))
    return sorted(roots, key=lambda root: (root <= 0, abs(root)))[:most]


def _bisect(residual: Residual, low: float, high: float, below: float, above: float) -> list[float]:
    """Finds a root between two points by false position, halving the weight of an end that stays put (the Illinois
    method).
    """
    start = min(abs(below), abs(above))
    for _ in range(60):
        middle = high - above * (high - low) / (above - below)
        height = residual(middle)
        if not isinstance(height, float):
            return []
        if abs(height) <= 1e-12 * start or abs(middle - high) <= 1e-13 * abs(middle):
            return [middle] if abs(height) < 1e-4 * start else []  # a pole also changes the sign
        low, below = (low, below / 2) if (height < 0) == (above < 0) else (high, above)
        high, above = middle, height
    return []


def _widening(residual: Residual, near: float) -> float | None:
    """Returns the first root met on going outwards from a value, without changing its sign."""
    here = residual(near)
    ends = [(near, here), (near, here)]
    for factor in (1.5, 2.5, 5, 12, 40, 200, 1e3, 1e4, 1e5, 1e7):
        for side, point in enumerate((near * factor, near / factor)):
            (last, was), now = ends[side], residual(point)
            if (
                isinstance(was, float)
                and isinstance(now, float)
                and (was < 0) != (now < 0)
                and (found := _bisect(residual, last, point, was, now))
            ):
                return found[0]
            ends[side] = (point, now)
    return None


def _beside_edge(residual: Residual, inside: float, outside: float) -> list[float]:
    """Finds a root between the last point of the grid where the equation is defined and the edge of its domain."""
    start, edge = residual(inside), inside
    for _ in range(40):
        middle = (edge + outside) / 2
        edge, outside = (edge, middle) if residual(middle) is None else (middle, outside)
    end = residual(edge)
    if isinstance(start, float) and isinstance(end, float) and (start < 0) != (end < 0):
        return _bisect(residual, inside, edge, start, end)
    return []


def solve(
    equation: Equation,
    unknown: str,
    values: Values,
    *,
    near: Value | None = None,
    degrees: bool = False,
    quick: bool = False,
) -> Value | None:
    """Returns the root nearest to `near`; without that, the physical root, taken to be the smallest positive one.

    `quick` gives up where no root lies on the same side of zero as `near`.
    """
    residual = residual_of(equation, unknown, values, degrees)
    if near is not None:
        root = root_near(residual, near)
        if root is not None and (isinstance(root, complex) or abs(root - near) <= abs(near)):
            return root
        wider = _widening(residual, near) if isinstance(near, float) and near else None
        if wider is not None or root is not None or quick:
            return root if wider is None else wider
    if roots := real_roots(residual):
        return roots[0] if near is None else min(roots, key=lambda root: abs(root - near))
    return None if near is not None else root_near(residual, 1.0)


def solve_system(
    equations: Sequence[Equation], starts: Values, values: Values, *, degrees: bool = False
) -> dict[str, Value] | None:
    """Solves as many equations as unknowns, by Newton's method from the starting values."""
    guess = {**values, **starts}

    def residuals(at: Values) -> list[Value]:
        sides = [[try_evaluate(side, at, degrees=degrees) for side in equation] for equation in equations]
        return [math.nan if left is None or right is None else left - right for left, right in sides]

    for _ in range(40):
        now = residuals(guess)
        columns = []
        for unknown in starts:
            step = 1e-6 * abs(guess[unknown]) or 1e-6  # The product itself may underflow to zero.
            moved = residuals({**guess, unknown: guess[unknown] + step})
            columns.append([(after - before) / step for after, before in zip(moved, now, strict=True)])
        change = _eliminate([[*row, -value] for *row, value in zip(*columns, now, strict=True)])
        if change is None:
            return None
        guess |= {unknown: guess[unknown] + delta for unknown, delta in zip(starts, change, strict=True)}
        if max(map(abs, change)) <= _CLOSE * max(abs(guess[unknown]) for unknown in starts):
            return {unknown: guess[unknown] for unknown in starts}
    return None


def _eliminate(rows: list[list[Value]]) -> list[Value] | None:
    """Solves a linear system by Gauss-Jordan elimination.

    NumPy would cost a student's check more to import than all the marking.
    """
    if len(rows) != len(rows[0]) - 1:
        return None
    for column in range(len(rows)):
        pivot = max(range(column, len(rows)), key=lambda row: abs(rows[row][column]))
        rows[column], rows[pivot] = rows[pivot], rows[column]
        lead = rows[column][column]
        if not abs(lead) > 0:
            return None
        rows[column] = [entry / lead for entry in rows[column]]
        for index, row in enumerate(rows):
            if index != column:
                rows[index] = [entry - row[column] * top for entry, top in zip(row, rows[column], strict=True)]
    return [row[-1] for row in rows]
