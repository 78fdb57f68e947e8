"""Chooses names and titles for the givens and steps that tracing finds."""

from __future__ import annotations

import re
from itertools import pairwise, takewhile

from solver.errors import MathsError
from solver.expressions import Binary, Symbol
from solver.notation.strict_parsing import parse_formula, parse_unit
from solver.notation.vocabulary import LINKING_WORDS
from solver.symbols import symbol_key
from solver.tracing.traced_results import Result

_FILLERS = (LINKING_WORDS - {"before", "after", "up"}) | frozenset(
    "a i ii iii iv know ans data first next finally per each every soln because substituting putting solving".split()
)
_NOT_ADJECTIVES = _FILLERS | frozenset(
    """above after assume assuming before below between calculate carries carry carrying consider determine estimate
    find given having more its over take taking their these this through transmits transmitting under up use what when
    whose""".split()
)
_QUANTITIES = {
    "m": "length breadth clearance deflection depth dia diameter displacement distance eccentricity elongation "
    "extension height lead module pitch radius separation size span thickness wavelength width",
    "kg": "mass",
    "s": "time life period",
    "N": "force effort load pull reaction tension thrust weight",
    "Pa": "pressure limit modulus strength stress",
    "J": "energy heat moment torque work",
    "W": "power",
    "m/s": "speed velocity",
    "m/s2": "acceleration deceleration",
    "m2": "area",
    "m3": "volume",
    "K": "temperature",
    "Hz": "frequency speed rate",
    "V": "voltage emf",
    "A": "current",
    "Ω": "resistance",
    "F": "capacitance",
    "C": "charge",
    "kg m/s": "momentum impulse",
    "kg/m3": "density",
    "mol": "amount",
}
"""The quantities that each unit measures. The first names a value of which only the unit is known."""
_OTHER_QUANTITIES = """angle capacity coefficient concentration conductivity constant cost efficiency factor feed
    friction index level price ratio stiffness strain viscosity"""
_NOUNS = frozenset(" ".join([*_QUANTITIES.values(), _OTHER_QUANTITIES]).split())
_MEASURES = {"long": "length", "wide": "width", "thick": "thickness", "deep": "depth", "high": "height"}
_MEASURES |= {"tall": "height", "times": "factor"}
_LONGEST_TITLE, _LONGEST_NAME = 8, 3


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
        return self.unique(*symbols, "_".join(_words_for(result)), _named_by_unit(result), fallback)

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
    """Makes a title of the words before a value: `Therefore the core dia is` gives `core dia`."""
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


def _words_for(result: Result) -> list[str]:
    """Returns the words that say what a value is, as in `20 mm diameter`, `6 m long`, `a tensile stress of 80 MPa` and
    `12 studs`.
    """
    around = result.mentions[0].words if result.mentions and not result.names else ""
    after = around.removeprefix(f"{result.label.lower()} ").split()
    if after and (noun := _MEASURES.get(after[0], after[0])) in _NOUNS and _fits(noun, result):
        return [noun]
    if len(after) > 1 and _is_adjective(after[0]) and after[1] in _measured_by(result):
        return after[:2]
    if phrase := _noun_phrase(re.findall(r"[^\W\d_]+", result.label.lower()), result):
        return phrase
    title = [] if result.is_given and not result.names else _content_words(title_of(result.label).lower().split())
    is_name = not any(word in _NOT_ADJECTIVES or (word in _NOUNS and not _fits(word, result)) for word in title)
    if title and is_name and len(title) <= _LONGEST_NAME:
        return title
    counted = after[1:2] if after[:1] == ["of"] else [] if result.mentions and result.quantity.unit else after[:1]
    return [word for word in _content_words(counted) if word not in _NOT_ADJECTIVES and len(word) > 2]


def _content_words(words: list[str]) -> list[str]:
    return [word for word in words if word.isalpha() and word not in _FILLERS and (len(word) > 2 or not word.isascii())]


def _noun_phrase(label: list[str], result: Result) -> list[str]:
    """Finds in a label the quantity that suits the value's unit, with the adjectives before it.

    A step's comes first, and a given's last.
    """
    ends = [
        index + 1
        for index, (word, following) in enumerate(pairwise([*label, ""]))
        if word in _NOUNS and _fits(word, result) and not (following in _NOUNS and _fits(following, result))
    ]
    if result.is_given:
        # A noun that opens a long label follows the value before, and is that one's.
        ends = [end for end in ends[-1:] if end > len(label) - 5 and (end > 1 or len(label) <= 4)]
    if not ends:
        return []
    *before, noun = label[: ends[0]][-_LONGEST_NAME:]
    adjectives = list(takewhile(lambda word: word != noun and _is_adjective(word), reversed(before)))
    return [*reversed(adjectives[: 1 if result.is_given and not result.names else None]), noun]


def _is_adjective(word: str) -> bool:
    return len(word) > 2 and word not in _NOT_ADJECTIVES and not re.search("[^su]s$", word)


def _fits(noun: str, result: Result) -> bool:
    """Says whether a noun suits a value's unit. A value in kilograms is no velocity, whatever words stand before it."""
    measured = _measured_by(result)
    return not measured or noun in measured or noun in _OTHER_QUANTITIES.split()


def _measured_by(result: Result) -> list[str]:
    unit = result.quantity.unit if result.mentions else None
    fitting = (
        nouns for spelling, nouns in _QUANTITIES.items() if unit and parse_unit(spelling).dimension == unit.dimension
    )
    return next(fitting, "").split()


def _named_by_unit(result: Result) -> str:
    unit = result.quantity.unit if result.mentions else None
    if unit is None:
        return "ratio" if _is_ratio(result) else ""
    if re.fullmatch(r"k?N.?[cm]?m", unit.written):
        return "moment"
    if unit.is_degree or unit.is_percent:
        return "angle" if unit.is_degree else "percentage"
    if re.search("bit|bps|B/", unit.written):
        return "rate"
    return "speed" if unit.written.lower() == "rpm" else next(iter(_measured_by(result)), "")


def _is_ratio(result: Result) -> bool:
    """Says whether a result's formula is one symbol over another, as `T1/T2` is."""
    formula = result.formula
    return (
        isinstance(formula, Binary)
        and formula.operator == "/"
        and all(isinstance(side, Symbol) for side in (formula.left, formula.right))
    )


def _is_usable(name: str) -> bool:
    try:
        return bool(name) and parse_formula(name) == Symbol(symbol_key(name))
    except MathsError:
        return False
