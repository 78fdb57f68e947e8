"""Finds where the text of a question states its givens."""

import math
import re
from dataclasses import dataclass

from solver.notation.claims import read_working
from solver.units.unit import OwnUnits
from solver.values.quantities import Quantity

NUMERAL = re.compile(r"(?<![\w.^])\d+(?:,\d{2,3})*(?:\.\d+)?(?!\d)")


@dataclass(frozen=True, slots=True)
class Mention:
    span: tuple[int, int]
    """Of its leading digits: the `21` of `21×10^4 N/mm2`."""
    digits: float
    quantity: Quantity | None
    """None for a number that is only a piece of something: `20 × 30 mm`, `3:2`."""

    def states(self, given: Quantity) -> bool:
        if self.quantity is None:
            return False
        stated = self.quantity.to(given.unit)
        return stated is not None and is_same(stated.value, given.value)


def is_same(first: complex, second: complex) -> bool:
    return math.isclose(abs(first), abs(second), rel_tol=1e-9)


def numerals_in(text: str) -> list[float]:
    return [float(found[0].replace(",", "")) for found in NUMERAL.finditer(text)]


def find_mentions(text: str, own_units: OwnUnits) -> list[Mention]:
    working = read_working(text, own_units=own_units)
    starts = [0]
    for line in working.lines:
        starts.append(starts[-1] + len(line) + 1)
    quantities = {}
    for term in (term for claim in working.claims for term in claim.terms):
        start, end = (starts[term.line - 1] + edge for edge in term.span)
        if term.number and term.number.place and term.whole and (found := NUMERAL.search(text, start, end)):
            quantities[found.span()] = Quantity(term.number.value, term.unit, term.number.place)
    return [
        Mention(found.span(), float(found[0].replace(",", "")), quantities.get(found.span()))
        for found in NUMERAL.finditer(text)
    ]
