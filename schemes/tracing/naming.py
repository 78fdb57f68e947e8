"""Names and titles for the givens and steps that tracing finds."""

from __future__ import annotations

import re

from solver.errors import MathsError
from solver.formulas import parse_formula, parse_unit
from solver.symbols import symbol_key
from solver.tracing.results import Result
from solver.tree import Symbol
from solver.vocabulary import LINKING_WORDS

_FILLERS = (LINKING_WORDS - {"before", "after", "up"}) | {
    "a",
    "i",
    "know",
    "ans",
    "data",
    "first",
    "next",
    "finally",
    "per",
    "each",
    "every",
    "soln",
}
_BY_UNIT = {"m": "length", "kg": "mass", "s": "time", "N": "force", "Pa": "pressure", "J": "energy", "W": "power"}
_BY_UNIT |= {"m/s": "speed", "m/s2": "acceleration", "m2": "area", "m3": "volume", "K": "temperature", "Hz": "rate"}
_BY_UNIT |= {"V": "voltage", "A": "current", "Ω": "resistance", "F": "capacitance", "kg/m3": "density", "mol": "amount"}
_MEASURES = {
    "long": "length",
    "wide": "width",
    "thick": "thickness",
    "deep": "depth",
    "high": "height",
    "tall": "height",
}
_QUANTITIES = frozenset(
    """acceleration angle area capacitance capacity charge coefficient concentration conductivity constant cost current
    deceleration density depth diameter distance efficiency emf energy factor feed force frequency friction height
    index length level load mass module modulus moment period pitch power pressure price radius rate ratio resistance
    span speed stiffness strength stress temperature tension thickness time torque velocity viscosity voltage volume
    wavelength weight width""".split()
)
_LONGEST_TITLE = 8


class Names:
    """Hands out names that a formula can use, none twice."""

    def __init__(self) -> None:
        self._taken = {"π", "j"}

    def reserve(self, name: str) -> None:
        self._taken.add(symbol_key(name))

    def is_free(self, name: str) -> bool:
        return symbol_key(name) not in self._taken

    def name_for(self, result: Result, fallback: str) -> str:
        symbols = [name.written for name in reversed(result.names) if not _is_word(name)]
        words = (
            _content_words(title_of(result.label))[:3] if result.names or not result.is_given else _nouns_beside(result)
        )
        return self.unique(*symbols, "_".join(words), _named_by_unit(result), fallback)

    def unique(self, *wanted: str) -> str:
        stem = next(name for name in wanted if _is_usable(name))
        numbered = (f"{stem}{'' if '_' in stem and stem[-1].isalpha() else '_'}{number}" for number in range(2, 10_000))
        name = (
            stem
            if symbol_key(stem) not in self._taken
            else next(each for each in numbered if symbol_key(each) not in self._taken)
        )
        name = name if _is_usable(name) else self.unique("value")
        self.reserve(name)
        return name


def title_of(label: str) -> str:
    """`Therefore the core dia is` as `core dia`."""
    words = label.split()
    starts = [
        index + 1 for index, word in enumerate(words) if word.lower() in ("therefore", "so", "hence", "then", "that")
    ]
    words = words[max(starts, default=0) :][-_LONGEST_TITLE:]
    while words and words[0].lower() in _FILLERS:
        words.pop(0)
    while words and words[-1].lower() in _FILLERS:
        words.pop()
    if not any(len(word) > 2 for word in words):
        return ""
    return " ".join([words[0].lower() if words[0][1:].islower() else words[0], *words[1:]])


def _is_word(name: Symbol) -> bool:
    return (
        name.written.isascii()
        and len(name.written) > 3
        and name.written.isalpha()
        and name.key == name.written
        and bool(re.search("[aeiou]", name.written))
    )


def _content_words(text: str) -> list[str]:
    return [word for word in re.findall("[a-z]{3,}", text.lower()) if word not in _FILLERS]


def _nouns_beside(given: Result) -> list[str]:
    """`a mass of 24 kg`, `20 mm diameter` and `6 m long` say what they are, and `12 studs` what it counts."""
    before, after = given.label.lower().split(), given.mentions[0].words.split()[:1]
    if after and after[0] in {*_MEASURES, *_QUANTITIES}:
        return [_MEASURES.get(after[0], after[0])]
    # A noun that opens the label follows the value before, and is that one's.
    quantities = [word for word in before[len(before) > 2 :][-5:] if word in _QUANTITIES]
    by_unit = _named_by_unit(given)
    if quantities and not (by_unit and quantities[-1] in _BY_UNIT.values() and quantities[-1] != by_unit):
        return quantities[-1:]
    return _content_words(after[0]) if after and not given.quantity.unit else []


def _named_by_unit(result: Result) -> str:
    unit = result.quantity.unit if result.mentions else None
    if unit is None:
        return ""
    if re.fullmatch(r"k?N.?[cm]?m", unit.written):
        return "moment"
    if unit.is_degree or unit.is_percent:
        return "angle" if unit.is_degree else "share"
    return next((name for spelling, name in _BY_UNIT.items() if parse_unit(spelling).dimension == unit.dimension), "")


def _is_usable(name: str) -> bool:
    try:
        return bool(name) and parse_formula(name) == Symbol(symbol_key(name))
    except MathsError:
        return False
