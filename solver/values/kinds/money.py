"""Reads sums of money, which are compared exactly: `60p`, `£0.60`, `Rs 1.2 lakh`."""

from __future__ import annotations

import re
from dataclasses import dataclass
from decimal import Decimal

from solver.values.verdicts import SAME, CannotTell, Differs, Verdict

_CURRENCIES = {
    "£": ("£", "gbp", "pound"),
    "$": ("$", "usd", "us$", "dollar"),
    "€": ("€", "eur", "euro"),
    "₹": ("₹", "rs", "inr", "rupee", "re"),
}
_MAIN = {spelling: sign for sign, spellings in _CURRENCIES.items() for spelling in spellings}
_HUNDREDTHS = {"p": "£₹", "pence": "£", "c": "$€", "¢": "$€", "cent": "$€", "paise": "₹", "paisa": "₹"}
_SCALES = {"k": 3, "thousand": 3, "lakh": 5, "lac": 5, "m": 6, "million": 6, "cr": 7, "crore": 7, "bn": 9, "billion": 9}


def _any(spellings: dict[str, str] | dict[str, int]) -> str:
    return "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))


_SUM = re.compile(
    rf"(?P<minus>-)?(?:(?P<before>{_any(_MAIN)})s?\.? ?)?(?P<digits>\d{{1,12}}(?:,\d{{2,3}}){{0,5}}(?:\.\d{{1,9}})?)"
    rf"(?: ?(?P<scale>{_any(_SCALES)})s?)?(?: ?(?P<after>{_any(_MAIN | _HUNDREDTHS)})s?)?(?: ?/-)?(?: only)?"
)


@dataclass(frozen=True, slots=True)
class Money:
    amount: Decimal
    """In the main unit."""
    currencies: str
    """The sign of each currency that it may be in. Empty for a bare number."""


def read_money(text: str) -> Money | None:
    found = _SUM.fullmatch(text.lower())
    if not found or (found["before"] and found["after"] in _HUNDREDTHS):
        return None
    power = _SCALES.get(found["scale"], 0) - 2 * (found["after"] in _HUNDREDTHS)
    amount = Decimal((found["minus"] or "") + found["digits"].replace(",", "")).scaleb(power)
    return Money(amount, (_MAIN | _HUNDREDTHS).get(found["before"] or found["after"], ""))


def compare_money(expected: Money, written: Money) -> Verdict:
    if written.currencies and not set(written.currencies) & set(expected.currencies):
        return CannotTell("The answer is in another currency.", written.amount == expected.amount)
    if written.amount == expected.amount:
        return SAME
    if not written.currencies and written.amount == 100 * expected.amount:
        return CannotTell("The answer has no unit, and is right if it is in hundredths.", is_likely_same=True)
    if abs(written.amount - expected.amount) < Decimal("0.01"):
        return CannotTell("The answer is not rounded as the scheme's is.")
    return Differs("This is not the right sum of money.")
