"""Parses the unit that follows a value: `N-mm`, `N/mm2`, `m s⁻¹`, `J/(kg K)`, `miles per hour`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import reduce
from operator import mul

from solver.notation.tokens import Kind, Token
from solver.units.unit import OwnUnits, Unit, unit_factors

_POWER_WORDS = {"square": 2, "sq": 2, "cubic": 3, "cu": 3}
_TEMPERATURE_SCALES = {
    "c": "°C",
    "celsius": "°C",
    "centigrade": "°C",
    "f": "°F",
    "fahrenheit": "°F",
    "k": "K",
    "kelvin": "K",
}
_OFTEN_BELOW = frozenset("min h hr day yr L l mL m cm mm km g C".split())
_MOST_FACTORS = 8
_NO_UNIT = (Kind.END, Kind.NUMBER, Kind.OPERATOR, Kind.EQUALS, Kind.CLOSE)
Read = tuple[Unit, int]
"""A unit, and the index of the token after it."""


class UnitReader:
    """Reads from a list of tokens that ends with an END token."""

    def __init__(self, tokens: Sequence[Token], own: OwnUnits | None = None) -> None:
        self.tokens, self.own = tokens, own

    def read(self, at: int) -> Read | None:
        token = self.tokens[at]
        reciprocal = token.text == "per" or (token.text == "/" and not token.spaced)
        if token.kind in _NO_UNIT and not reciprocal:
            return None
        found = self._product(at + reciprocal, reciprocal, bracketed=False)
        if found is None:
            return None
        unit, end = found
        written = "".join((" " if token.spaced else "") + token.text for token in self.tokens[at:end]).strip()
        return unit.spelled(re.sub(r"\^\((-?\d)\)", r"^\1", written) if "(" in written else written), end

    def _product(self, at: int, dividing: bool, bracketed: bool) -> Read | None:
        found = self._factor(at, dividing, first=not dividing and not bracketed)
        if found is None:
            return None
        unit, at = found[0] ** (-1 if dividing else 1), found[1]
        for _ in range(_MOST_FACTORS):
            token = self.tokens[at]
            joined = token.text in ("/", "per", "·", "*") or (token.text in ("-", ".") and not token.spaced)
            if joined and token.text in ("-", ".") and self.tokens[at + 1].spaced:
                break
            below = token.text in ("/", "per") or (dividing and token.text != "*")
            found = self._factor(at + joined, below, first=False) if joined or not unit.is_degree else None
            if found is None or (not joined and not bracketed and self._starts_something_else(at, found[1])):
                break
            unit, at, dividing = unit * found[0] ** (-1 if below else 1), found[1], below
        return unit, at

    def _starts_something_else(self, at: int, end: int) -> bool:
        """Says whether the next word is no part of the unit, as in `5 mm t = 3` and `20 km in 2 hours`."""
        token, after = self.tokens[at], self.tokens[end]
        if token.kind in (Kind.LINK, Kind.OPEN) or token.text in ("t", "l", "M", "T", "H", "S", "F", "%", "°"):
            return True
        return token.kind is Kind.NAME and token.text[0] in "ACLVW" and after.kind is Kind.EQUALS

    def _factor(self, at: int, below: bool, first: bool) -> Read | None:
        token = self.tokens[at]
        if token.text == "(" and not first and self.tokens[at + 1].text != "(":
            inner = self._product(at + 1, dividing=False, bracketed=True)
            if inner is None or self.tokens[inner[1]].text != ")":
                return None
            power, end = self._power(inner[1] + 1)
            return inner[0] ** power, end
        if token.text in _POWER_WORDS:
            found = self._named(at + 1 + (self.tokens[at + 1].text == "."), below)
            return (found[0] ** _POWER_WORDS[token.text], found[1]) if found else None
        return self._named(at, below)

    def _named(self, at: int, below: bool) -> Read | None:
        token = self.tokens[at]
        if token.kind in _NO_UNIT:
            return None
        spelling, after = token.text, self.tokens[at + 1]
        if spelling == "in" and after.kind not in (Kind.END, Kind.OPERATOR, Kind.EQUALS, Kind.CLOSE, Kind.SIGN):
            return None
        if spelling in ("°", "deg", "degree", "degrees") and after.text.lower() in _TEMPERATURE_SCALES:
            spelling, at = _TEMPERATURE_SCALES[after.text.lower()], at + 1
        elif spelling == "per" and after.text == "cent":
            spelling, at = "%", at + 1
        elif spelling in ("k", "M", "m", "μ", "micro", "kilo") and after.text in ("Ω", "ohm", "ohms", "F", "farad"):
            spelling, at = spelling + after.text, at + 1
        glued_power = re.fullmatch(r"(.*?[A-Za-z])([234])?", spelling) if spelling[-1] in "234" else None
        if glued_power and not re.search("m$|^s$|^sec$|^ft$|^in$", glued_power[1]):
            return None
        power, end = (int(glued_power[2]), at + 1) if glued_power else self._power(at + 1)
        factors = self._factors(glued_power[1] if glued_power else spelling.replace(".", ""), power, below)
        return (reduce(mul, (*factors[:-1], factors[-1] ** power)), end) if factors else None

    def _factors(self, spelling: str, power: float, below: bool) -> tuple[Unit, ...]:
        if (spelling == "ms" and power < 0) or (spelling == "mK" and below):
            return tuple(unit_factors(letter)[0] for letter in spelling)
        return unit_factors(spelling, self.own)

    def _is_flattened_power(self, at: int) -> bool:
        """Says whether a dash and a figure are a power, as in `m s-1`.

        After some units they are one only if another unit comes first: `μmol min-1`.
        """
        unit = self.tokens[at - 1].text
        is_second = at > 1 and self.tokens[at - 2].kind is Kind.NAME and self.tokens[at + 1].text in ("1", "2", "3")
        return unit in ("s", "ms", "mol", "K", "kg", "dm") or (is_second and unit in _OFTEN_BELOW)

    def _power(self, at: int) -> tuple[float, int]:
        token = self.tokens[at]
        flattened = token.text == "-" and not token.spaced and self._is_flattened_power(at)
        if token.text != "^" and not flattened:
            return 1, at
        texts = [token.text for token in self.tokens[at + (not flattened) : at + 5]]
        for length in (4, 3, 2, 1):
            if written := re.fullmatch(r"\((-?\d)\)|(-?\d)", "".join(texts[:length])):
                return int(written[1] or written[2]), at + (not flattened) + min(length, len(texts))
        return 1, at
