"""Holds the numbers that an answer may use without showing where they come from."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable

from solver.tracing.number_sources import FAMILIAR
from solver.values.evaluate import Value
from solver.values.quantities import Quantity, within

_OF_MATHEMATICS = (
    *(math.pi, math.pi / 4, math.pi / 2, 2 * math.pi, math.e, math.sqrt(2), math.sqrt(3), math.sqrt(3) / 2),
    *(math.sqrt(0.5), math.log(2), math.log(10), 180 / math.pi),
)
OF_NATURE = (9.81, 8.314, 96485, 2.998e8, 6.022e23, 1.602e-19, 6.626e-34, 1.381e-23, 8.854e-12, 6.674e-11, 9.109e-31)
_TABULATED = (9.81 / 2, 2 * 9.81, 1239.84, 287, 4.186, 1.013, 22.4, 273.15, 746, 25.4)
"""Multiples of g, hc in eV nm, R for air, c for water, the atmosphere, the molar volume, and sizes of units."""
_WHOLE_NUMBERS = frozenset({*range(11), 22, 45, 52, 90, 120, 1440})
"""Small counts, and those of 22/7, angles, the calendar and the clock."""


class Sources:
    """Holds some data, with the usual constants. Each counts in any power of ten that a change of unit could give."""

    def __init__(self, data: Iterable[Value] = ()) -> None:
        values = (*data, *_OF_MATHEMATICS, *OF_NATURE, *_TABULATED)
        self._sizes = {abs(value) for value in values if value and math.isfinite(abs(value))}

    def with_more(self, data: Collection[Value]) -> Sources:
        return Sources([*self._sizes, *data]) if data else self

    def hold(self, written: Quantity) -> bool:
        size = abs(written.value)
        if not math.isfinite(size):
            return False
        if size in FAMILIAR or size in _WHOLE_NUMBERS or abs(math.log10(size) - round(math.log10(size))) < 1e-9:
            return True
        return any(is_copy(written, source) for source in self._sizes)


CONSTANTS = Sources()


def is_copy(written: Quantity, source: Value) -> bool:
    """Says whether a number is a source's size, perhaps rounded or in another unit."""
    size, other = abs(written.value), abs(source)
    if not (1e-99 < size < 1e99 and 1e-99 < other < 1e99):
        return False
    shift = math.log10(size / other)
    if abs(shift - (power := round(shift))) > 0.03:
        return False
    slack = max(0.002 * size, written.place * 0.6 if written.figures >= 2 and written.place != 1 else 0)
    return (power % 3 == 0 or abs(power) == 2 or written.digits >= 2) and within(size, other * 10.0**power, slack)
