"""Names the tests that a step can apply to an answer, and reads them from a scheme's `test`."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache

from solver.errors import UnreadableError


class Comparison(StrEnum):
    """What it takes to be the same value."""

    EQUIVALENT = "equivalent"
    ANTIDERIVATIVE = "antiderivative"
    GENERAL_SOLUTION = "general solution"
    DIRECTION = "up to scale"
    INTERVAL = "interval"
    MONEY = "money"
    CLOCK = "clock time"
    DURATION = "duration"
    BASE = "base"
    CHEMICAL = "chemical"


class Form(StrEnum):
    """How the value must be written."""

    FACTORISED = "factorised"
    EXPANDED = "expanded"
    SIMPLIFIED = "simplified"
    PARTIAL_FRACTIONS = "partial fractions"
    SINGLE_FRACTION = "single fraction"
    COMPLETED_SQUARE = "completed square"
    LOWEST_TERMS = "lowest terms"
    EXACT = "exact"
    SURD = "surd"
    STANDARD_FORM = "standard form"
    PRIME_FACTORS = "prime factors"
    SUBJECT = "subject"
    AS_SHOWN = "as shown"


WRITTEN_AS_TEXT = frozenset(
    {Comparison.MONEY, Comparison.CLOCK, Comparison.DURATION, Comparison.BASE, Comparison.CHEMICAL}
)
"""The kinds of value that are not algebra, and have readers of their own."""
_COUNTED = re.compile(r"(?P<count>\d{1,2}) (?P<what>place|figure)s?|base (?P<base>[2-9]|1[0-6])")
NAMES = (*(each for each in (*Comparison, *Form) if each != Comparison.BASE), "2 places", "3 figures", "base 16")


@dataclass(frozen=True, slots=True)
class AnswerTest:
    comparison: Comparison = Comparison.EQUIVALENT
    forms: tuple[Form, ...] = ()
    places: int | None = None
    figures: int | None = None
    base: int = 10


@lru_cache(maxsize=256)
def read_test(text: str) -> AnswerTest:
    """Reads names parted by commas, as in `standard form, 3 figures`."""
    comparison, forms, counts, base = Comparison.EQUIVALENT, [], {}, 10
    for name in (" ".join(each.lower().replace("factorized", "factorised").split()) for each in text.split(",")):
        if (counted := _COUNTED.fullmatch(name)) and counted["base"]:
            comparison, base = Comparison.BASE, int(counted["base"])
        elif counted:
            counts[counted["what"]] = int(counted["count"])
        elif name in set(Form):
            forms.append(Form(name))
        elif name in NAMES:
            comparison = Comparison(name)
        else:
            raise UnreadableError(f'"{name}" is not a known test')
    return AnswerTest(comparison, tuple(forms), counts.get("place"), counts.get("figure"), base)
