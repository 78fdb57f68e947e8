"""Reads whole numbers in other bases: `0xDB`, `1101 1011₂`, `(333)_8`."""

from __future__ import annotations

import re
from dataclasses import dataclass

from solver.values.verdicts import SAME, CannotTell, Differs, Verdict

_MARKED = {"0x": 16, "#": 16, "h": 16, "hex": 16, "0b": 2, "binary": 2, "0o": 8, "octal": 8}
_NUMERAL = re.compile(
    r"(?P<prefix>0x|0o|0b(?=[01 ]{2,80}$)|#)?\(?(?P<digits>[0-9a-f]{1,64}(?: [0-9a-f]{2,8}(?![a-z])){0,15})\)?"
    r"(?: ?\(?(?:(?:_|(?:in )?base )(?P<base>\d\d?)|(?:in )?(?P<suffix>hex|h|binary|octal))\)?)?"
)


@dataclass(frozen=True, slots=True)
class Numeral:
    digits: str
    base: int


def read_numeral(text: str, base: int) -> Numeral | None:
    """Reads a number in another base. `base` is taken where the text names none."""
    found = _NUMERAL.fullmatch(text.lower())
    if not found:
        return None
    named = int(found["base"]) if found["base"] else _MARKED.get(found["prefix"] or found["suffix"], base)
    return Numeral(found["digits"].replace(" ", ""), named)


def compare_numerals(expected: Numeral, written: Numeral) -> Verdict:
    if written.base != expected.base:
        return Differs(f"This is not in base {expected.base}.")
    if written.digits.lstrip("0") != expected.digits.lstrip("0"):
        return Differs("These are not the right digits.")
    if len(written.digits) < len(expected.digits):
        return CannotTell("The answer leaves out the scheme's leading zeros.", is_likely_same=True)
    return SAME
