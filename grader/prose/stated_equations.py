"""Marks a stated equation, which the scheme gives in words, in any arrangement and in words or the usual symbols."""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import permutations

from grader import referral
from grader.awards import Award, Marking, Outcome
from grader.prose.english import small_words
from grader.prose.english.misspellings import Speller
from grader.prose.english.thesaurus import EQUIVALENT, SYNONYM, likeness, lines_of, stem
from grader.prose.statements import read
from grader.reasons import Reason
from schemes.model.points import Point
from schemes.solutions.prose.sentences import cells
from schemes.solutions.prose.word_equations import Factor, WordEquation, is_in_words, read_equation

_SYMBOL = re.compile(r"[Δ∆]?(?:KE|GPE|[^\W\d_](?:_\w)?)²?")
_SEVERAL = re.compile(r"\n|[,;] | (?:or|so|where) ")
_ADDS = re.compile(r"=[^=\n]{0,100} [-+−] ")
_MOST_FACTORS = 6
_UNLIKE, _LIKELY, _SURE = 0, 1, 2
"""How well a factor of the answer names one of the scheme's."""


class StatedEquation:
    """Compares answers with the equation that a part's only point gives."""

    def __init__(self, point: Point, equation: WordEquation) -> None:
        self._point, self._speller = point, Speller([point.says])
        self._number, self._factors = equation.number, list(_with_powers(equation, self._speller))

    @classmethod
    def of(cls, point: Point) -> "StatedEquation | None":
        equation = read_equation(point.says) if "=" in point.says else None
        is_short = equation and is_in_words(equation) and len(equation.factors) <= _MOST_FACTORS
        return cls(point, equation) if equation and is_short else None

    def mark(self, text: str) -> Marking | None:
        """Returns None if the answer has no equation that can be compared with the scheme's."""
        lines = [" ".join(cells(line)) for line in _SEVERAL.split(text) if line.strip()]
        judged = [found for line in lines if (equation := read_equation(line)) and (found := self._judge(equation))]
        if not judged and not _ADDS.search(text):
            return None
        is_right, point = bool(judged) and all(right for right, _ in judged), self._point
        reason = "The equation is right." if is_right else "The equation relates the quantities wrongly."
        outcome = Outcome.AWARDED if is_right else Outcome.WITHHELD
        award = Award("point 1", point.says, point.marks * is_right, point.marks, outcome, reason, expected=point.says)
        doubts = []
        if len(judged) < len(lines) or len({right for right, _ in judged}) > 1:
            doubts.append(
                referral.unproved(Reason.UNEXPLAINED_LINE, "Check what is written besides one plain equation.")
            )
        elif min(fit for _, fit in judged) < _SURE:
            doubts.append(referral.unproved(Reason.WORDING_UNSURE, "Check that each name or symbol is a usual one."))
        return referral.examined(Marking((award,)), referral.BY_A_MARKER, *doubts)

    def _judge(self, equation: WordEquation) -> tuple[bool, int] | None:
        """Returns whether it is right, and how sure its least sure factor is, under the best pairing of factors."""
        written = list(_with_powers(equation, self._speller))
        if len(written) != len(self._factors):
            return None
        fits = {(own, other): self._fit(own.name, other.name) for own in self._factors for other in written}
        pairings = (list(zip(self._factors, order, strict=True)) for order in permutations(written))
        found = [(self._agrees(pairs, equation.number), min(fits[pair] for pair in pairs)) for pairs in pairings]
        return max((each for each in found if each[1]), default=None)

    def _agrees(self, pairs: list[tuple[Factor, Factor]], number: Fraction) -> bool:
        return any(
            number == self._number**side and all(own.power == side * other.power for own, other in pairs)
            for side in (1, -1)
        )

    def _fit(self, name: str, written: str) -> int:
        own = self._keys(name)
        if _SYMBOL.fullmatch(written):
            usual = next((_symbols()[key] for key in reversed(own) if key in _symbols()), [])
            letter = written.lstrip("Δ∆").partition("_")[0]
            if letter in usual and not any(letter in each.split() for each in self._point.ignore + self._point.reject):
                return _SURE
            return _LIKELY if letter.lower() in (name[0], *map(str.lower, usual)) else _UNLIKE
        keys = self._keys(written)
        shared = [max(likeness(key, other) for other in keys) for key in own] if keys else []
        if len(keys) == len(own) and min(shared, default=0) >= EQUIVALENT:
            return _SURE
        return _LIKELY if max(shared, default=0) >= SYNONYM else _UNLIKE

    def _keys(self, name: str) -> list[str]:
        return [word.key for statement in read(name, self._speller) for word in statement.words]


def _with_powers(equation: WordEquation, speller: Speller) -> Iterator[Factor]:
    """Yields each factor with its square taken into its power, and each symbol of `mgh` as a factor."""
    for name, power in equation.factors:
        name = small_words.SPELT_SYMBOLS.get(name.lower(), name)
        is_words = any(speller.knows(word) for word in re.findall("[a-z]{3,30}", name.lower()))
        for each in [name] if is_words else _SYMBOL.findall(name):
            yield Factor(each.removesuffix("²"), power * (2 if each.endswith("²") else 1))


@cache
def _symbols() -> dict[str, list[str]]:
    named = (line.split(": ") for line in lines_of("symbols.txt"))
    return {stem(quantity): symbols.split() for quantity, symbols in named}
