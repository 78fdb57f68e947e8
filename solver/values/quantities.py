"""Defines a value with its unit and written precision, and decides when two such values agree."""

from __future__ import annotations

import math
from functools import lru_cache

from solver.records import record
from solver.units.unit import NO_DIMENSION, Unit
from solver.values.evaluate import Value

_BOUNDARY = 1 + 1e-9
"""Lets a value that lies exactly on the limit in decimals lie within it in binary too."""


@record
class Quantity:
    value: Value
    unit: Unit | None = None
    place: float = 0.0
    """The size of the last digit written, or 0 for an exact or a computed value."""

    @property
    def figures(self) -> int:
        """Counts the significant figures written, trailing zeros included."""
        if not self.place or not self.value:
            return 15
        return max(1, math.floor(math.log10(abs(self.value) / self.place * _BOUNDARY)) + 1)

    @property
    def digits(self) -> int:
        """Counts its significant figures without trailing zeros.

        The more, the less likely it is to turn up by chance.
        """
        return len(leading_digits(abs(self.value), 10))

    @property
    def rounding(self) -> float:
        """Returns how far the true value may lie from it, had it been rounded.

        `1100` may be 1091, but `200` is not 240.
        """
        if self.place < 1 or not self.value:
            return self.place / 2
        digits = f"{abs(self.value) / self.place:.0f}"
        zeros = len(digits) - len(digits.rstrip("0"))
        return max(self.place / 2, min(self.place * 10.0**zeros / 2, 0.015 * abs(self.value)))

    def to(self, unit: Unit | None) -> Quantity | None:
        """Returns the same quantity in another unit, or None if the dimensions differ. No unit means a pure number."""
        mine, theirs = self.unit or _PURE, unit or _PURE
        if mine.dimension != theirs.dimension:
            return None
        ratio = mine.factor / theirs.factor
        return Quantity(self.value * ratio + (mine.offset - theirs.offset) / theirs.factor, unit, self.place * ratio)

    def __str__(self) -> str:
        gap = "" if self.unit and self.unit.written in ("%", "°") else " "
        return show_value(self.value, self.place) + (gap + self.unit.written if self.unit else "")


_PURE = Unit(1.0, NO_DIMENSION)


@lru_cache(maxsize=8192)
def leading_digits(value: float, most: int) -> str:
    """Returns up to `most` significant figures of a value, without the point or trailing zeros."""
    return f"{value:.{most - 1}e}".partition("e")[0].replace(".", "").rstrip("0")


def within(value: Value, reference: Value, allowance: float) -> bool:
    return abs(value - reference) <= allowance * _BOUNDARY + 1e-12 * abs(reference)


def agrees(written: Quantity, reference: Value, tolerance: float) -> bool:
    """Says whether a written value is within a relative tolerance of the reference, or is the reference rounded to two
    figures or more.
    """
    rounding = written.rounding if written.figures >= 2 and written.value else 0.0
    return within(written.value, reference, max(tolerance * abs(reference), rounding))


def show_value(value: Value, place: float = 0.0) -> str:
    """Formats a value for a person: to the written place if there is one, or else to four or five figures."""
    if isinstance(value, complex):
        return f"{show_value(value.real)} {'-' if value.imag < 0 else '+'} j{show_value(abs(value.imag))}"
    size = abs(value)
    if size == 0 or not math.isfinite(size):
        return f"{size:g}"
    power = math.floor(math.log10(size))
    decimals = max(0, round(-math.log10(place))) if place else max(0, 3 - power)
    if not -5 < power < 10:
        figures = min(max(power - round(math.log10(place)), 0), 6) if place else 3
        mantissa, exponent = f"{value:.{figures}e}".split("e")
        return f"{mantissa}×10^{int(exponent)}"
    text = f"{value:{',' if size >= 10_000 else ''}.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text and not place else text
