"""Lists the values that one step in the head can make of the numbers to hand, such as a radius from a diameter."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import product

from solver.values.quantities import Quantity, within

_NUDGE = 1e-6
_SCALES = (1, 1e3, 1e-3, 1e6, 1e-6, 100, 0.01, 10, 0.1)


def _sin(angle: float) -> float:
    return math.sin(math.radians(angle))


def _cos(angle: float) -> float:
    return math.cos(math.radians(angle))


_OF_ONE: tuple[Callable[..., float], ...] = (
    *(lambda a: 2 * a, lambda a: a / 2, lambda a: a / 3, lambda a: 4 * a, lambda a: 1 / a),
    *(lambda a: math.pi * a, lambda a: math.pi * a * a / 4),
    *(lambda a: a**2, lambda a: a**3, lambda a: a**4, math.sqrt, math.log, math.log10),
    *(lambda a: a * 60, lambda a: a / 60, lambda a: a / 3.6, lambda a: a * math.pi / 30, lambda a: a + 273),
    *(lambda a: a - 1, lambda a: a + 1, lambda a: 1 + a / 100, lambda a: 1 - a / 100),
    *(_sin, _cos, lambda a: _sin(a) / _cos(a), lambda a: math.degrees(math.atan(a))),
    *(lambda a: math.degrees(math.asin(a)), lambda a: math.degrees(math.acos(a))),
)
_OF_TWO: tuple[Callable[..., float], ...] = (
    *(lambda a, b: a + b, lambda a, b: a - b, lambda a, b: a * b, lambda a, b: a / b),
    *(lambda a, b: (a + b) / 2, lambda a, b: a * b / 2, lambda a, b: a * _sin(b), lambda a, b: a * _cos(b)),
)
Use = tuple[tuple[int, float], ...]
"""The operands behind a value, by their places, each with the power to which the value depends on it."""


class MentalSteps:
    def __init__(self, operands: Sequence[float]) -> None:
        self._operands = operands
        places = range(len(operands))
        steps = (*product(_OF_ONE, zip(places)), *product(_OF_TWO, product(places, places)))
        values = ((_size(step, *(operands[each] for each in used)), step, used) for step, used in steps)
        self._made = [each for each in values if each[0]]

    def giving(self, number: Quantity) -> Iterator[Use]:
        """Yields each step that gives a number. A short number must come exactly, as chance would supply a near one."""
        size = abs(number.value)
        slack = max(number.place * 0.6, 0.0005 * size) if number.figures >= 3 and number.digits >= 2 else 0
        scales = _SCALES if number.digits >= 2 or not 1 <= size < 1000 else (1,)
        for low, high in (
            ((size - slack) * (1 - 1e-9) / scale, (size + slack) * (1 + 1e-9) / scale) for scale in scales
        ):
            yield from (self._use(value, step, used) for value, step, used in self._made if low <= value <= high)

    def _use(self, value: float, step: Callable[..., float], used: tuple[int, ...]) -> Use:
        def power(place: int) -> float:
            nudged = (self._operands[each] * (1 - _NUDGE * (each == place)) for each in used)
            return (1 - _size(step, *nudged) / value) / _NUDGE

        return tuple((place, power(place)) for place in dict.fromkeys(used))


def _size(step: Callable[..., float], *operands: float) -> float:
    try:
        size = abs(step(*operands))
    except (ArithmeticError, ValueError):
        return 0.0
    return 0.0 if within(size, 0, 1e-12 * min(operands)) else size
