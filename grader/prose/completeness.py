"""Decides whether a match has all that a point of one whole mark needs. Such a point is all or nothing."""

import re
from collections.abc import Sequence

from grader.prose.conflicts import Pair
from grader.prose.english.thesaurus import SAME_ROOT, kinds_of
from grader.prose.word_matching import Match, Search
from grader.prose.words import Kind, Place, Statement, Word
from schemes.solutions.prose.word_equations import read_equation

_MOST_MISSING = 0.2
"""The share of its needed words that may be missing. Of four words or fewer, none may."""
_IN_OTHER_WORDS = 0.5
"""What a missing word counts for, where another word may stand for it."""
_AMOUNT_IN_PLACE = 0.5
_COORDINATES = re.compile(r"\( ?(-?[\d.]{1,9}), ?(-?[\d.]{1,9}) ?\)")
_AFTER_FORMULA = re.compile(r"[,;]| (?:where|and|with) ")


def is_complete(match: Match, search: Search) -> bool:
    """Says whether enough of the needed words are in place. Those that paid for another point are not enough alone."""
    needed = match.wording.needed
    pairs = [pair for pair in match.pairs if pair.term in needed and _is_in_place(pair, match, search.statements)]
    found = {pair.term for pair in pairs if abs(pair.likeness) >= SAME_ROOT}
    if all(pair.word in search.taken for pair in pairs if pair.term in found) or _lacks_division(match):
        return False
    point, answer = match.wording.text, search.statements[match.home].text
    if _has_other_formula(point, answer) or not _pairs_in(point) <= (_pairs_in(answer) or _pairs_in(point)):
        return False
    missing = [term for term in needed if term not in found]
    if any(term.word.kind is not Kind.PLAIN for term in missing):
        return False
    related = len(pairs) - len(found)
    has_own_name = any(kinds_of(term.word.key) for term in missing)
    others = len(_spare_words(match, search)) if len(found) >= max(2, len(missing)) and not has_own_name else 0
    return len(missing) - _IN_OTHER_WORDS * min(len(missing), max(related, others)) <= _MOST_MISSING * len(needed)


def _spare_words(match: Match, search: Search) -> list[Word]:
    """Returns the words beside the match that are none of the scheme's or the question's, and may stand for a term."""
    phrases = {pair.word.phrase for pair in match.pairs if pair.value}
    known = {word for hits in search.hits.values() for found in hits.values() for word, alike in found if alike == 1}
    known |= {pair.word for pair in match.pairs if abs(pair.likeness) >= SAME_ROOT}
    beside = (word for word in search.statements[match.home].words if word.phrase in phrases and word not in known)
    return [word for word in beside if word.kind is Kind.PLAIN and not word.is_given]


def _is_in_place(pair: Pair, match: Match, statements: Sequence[Statement]) -> bool:
    """Says whether a word agrees with its term, is near the rest of the point, and is the amount of the right thing."""
    first, last = sorted((pair.word.statement, match.home))
    runs_on = statements[first].line == statements[last].line or statements[last].refers_back
    if pair.agreement < 0 or not pair.value or last - first > 1 or not runs_on:
        return False
    if pair.word.kind not in (Kind.DIRECTION, Kind.NUMBER) or pair.value >= _AMOUNT_IN_PLACE:
        return True
    if pair.word.about:
        return any(other.word in pair.word.about for other in match.pairs)
    return all(thing.is_given or thing.optional for thing in pair.term.word.about)


def _lacks_division(match: Match) -> bool:
    """Says whether the point is one thing per another, and the answer has both and divides nothing."""
    below = [pair for pair in match.pairs if pair.term.word.place is Place.BELOW and not pair.term.word.optional]
    return bool(below) and all(pair.word.place is Place.NONE and pair.word.text != "unit" for pair in below)


def _has_other_formula(point: str, answer: str) -> bool:
    """Says whether the answer relates the symbols of the point's formula in another way, as `T = k/x` does `T = kx`."""
    own, written = _powers(point), _powers(answer)
    turned = {symbol: -power for symbol, power in written.items()}
    return bool(own) and own.keys() == written.keys() and own not in (written, turned)


def _pairs_in(text: str) -> set[tuple[str, str]]:
    """Returns the coordinates in a text, whose order and signs the matching of words leaves out."""
    return set(_COORDINATES.findall(text))


def _powers(text: str) -> dict[str, int]:
    """Returns the power of each letter in the formula that opens a text, if it only multiplies and divides."""
    equation = read_equation(_AFTER_FORMULA.split(text)[0]) if "=" in text else None
    factors = equation.factors if equation and all(len(each.name) <= 3 for each in equation.factors) else ()
    return {letter: factor.power for factor in factors for letter in factor.name if letter.isalpha()}
