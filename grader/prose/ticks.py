"""Decides which points an answer makes, and how fully."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from operator import itemgetter
from typing import NamedTuple

from grader.prose.completeness import is_complete
from grader.prose.conflicts import Conflict
from grader.prose.english.thesaurus import EQUIVALENT, SAME_ROOT
from grader.prose.targets import Target
from grader.prose.word_matching import Match, Search
from grader.prose.wordings import Term, Wording
from grader.prose.words import Kind, Word

_ENOUGH = 0.72
"""The share of a short wording that makes its point."""
_SHORT = 1.6
_LESS_OF_LONGER = 0.2
_MORE_FOR_MORE_MARKS = 0.08
_LESS_OF_AN_ITEM = 0.85
_MOST_NEEDED = 0.85
# The share that is counted for one whole ...
_PHRASE_OF_ITEM = 0.6
_PHRASE = 0.3
_CLAIM = 0.6

_LEAST = 0.35
"""The fullness at which a small point's marks begin: among many, some words match by chance."""
_BEYOND_DOUBT = 1.4
_IN_CONFLICT, _IN_CONFLICT_UNSURE = 0.85, 0.6
_PAYS = 0.5
_NEARLY = 0.7
_LONGEST_WHOLE = 7
_LONGEST_NAME = 3


class Forfeit(StrEnum):
    """Names a rule that takes a point's marks. Its value is the reason that the candidate is given."""

    BARE = "Key words are listed, but nothing is said with them."
    BOTH_WAYS = "The point is given together with its opposite."
    SEVERAL = "A wrong answer is given beside the right one."
    KEY_TERM = "A term that the scheme insists on is missing."
    INCOMPLETE = "The mark is for the whole point, and some of it is missing."
    DEPENDS = "This mark depends on an earlier one, which was not earned."
    MISPLACED = "This word is given in the wrong place."
    LATE = "Only as many items count as were asked for, from the first."


@dataclass(slots=True, eq=False)
class Tick:
    target: Target
    match: Match | None = None
    fullness: float = 0.0
    """How much of the point is there, where 1 is enough."""
    credit: float = 0.0
    """The share of its marks that it earns."""
    forfeit: Forfeit | None = None
    marks: float = 0.0
    has_benefit: bool = False
    """Some of its marks rest on the benefit of the doubt."""

    @property
    def is_whole(self) -> bool:
        return self.marks == self.target.point.marks

    @property
    def conflict(self) -> Conflict | None:
        return self.match.conflict if self.match and self.fullness >= _PAYS else None

    @property
    def is_open(self) -> bool:
        """Says whether the point lacks marks only because some of its words were not found."""
        is_reversed = self.match is not None and self.credit > 0 and _right_way_round(self.match) < 1
        return not (self.is_whole or self.conflict or self.forfeit or is_reversed)

    @property
    def words(self) -> list[Word]:
        return [pair.word for pair in self.match.pairs if pair.value] if self.match else []


class _Found(NamedTuple):
    fullness: float
    match: Match


def tick_points(targets: Sequence[Target], search: Search) -> dict[Target, Tick]:
    """Ticks each point. Those that are best made take their words first, and the rest are tried again without them."""
    ticks = {target: _tick(target, search) for target in targets}
    for first in sorted(ticks.values(), key=_claim_to_words, reverse=True):
        tick = first
        if (tick.credit or tick.conflict) and not search.taken.isdisjoint(tick.words):
            tick = ticks[tick.target] = _tick(tick.target, search)
        if tick.match and (tick.credit >= _PAYS or tick.conflict):
            search.take(tick.match)
    return ticks


def _claim_to_words(tick: Tick) -> tuple[bool, bool, float]:
    """Ranks a tick: a point that is made comes first, and one in its own words before one in synonyms."""
    return tick.credit >= 1, tick.match is not None and tick.credit >= 1 and _is_all_there(tick.match), tick.fullness


def _tick(target: Target, search: Search) -> Tick:
    ignored = {word for wording in target.ignored for word in exact_words(wording, search)}
    search = _without(search, ignored, target) if ignored else search
    best = _best_match(target, search)
    if best is None:
        return Tick(target)
    fullness, match = best
    if rejected := next((found for wording in target.rejected if (found := _exact(wording, search))), None):
        return Tick(target, replace(rejected, conflict=Conflict.REJECTED), 1)
    if len(ignored) > 1 and ignored.issuperset(pair.word for pair in match.pairs) and not _is_all_there(match):
        return Tick(target)
    if not all(any(_is_there(way, search) for way in term) for term in target.key_terms):
        return Tick(target, match, fullness, forfeit=Forfeit.KEY_TERM if fullness >= _PAYS else None)
    if _is_all_or_nothing(match.wording, target) and not match.conflict:
        if fullness < 1:
            return Tick(target, match, fullness, forfeit=Forfeit.INCOMPLETE if fullness >= _NEARLY else None)
        return Tick(target, match, fullness, float(_right_way_round(match) == 1))
    if target.is_separate and fullness < 1 and _has_nothing_fresh(match, search):
        return Tick(target, match, fullness)
    least = 0 if search.has_one_point or target.point.marks >= 2 else _LEAST
    credit = max(0.0, min(_right_way_round(match), (fullness - least) / (1 - least)))
    return Tick(target, match, fullness, 0 if match.conflict else credit)


def _has_nothing_fresh(match: Match, search: Search) -> bool:
    """Says whether every word of a match has paid for another point already, or is the question's."""
    said = [pair.word for pair in match.pairs if pair.value and pair.word.kind is not Kind.VAGUE]
    return all(word in search.taken or word.is_given for word in said) and not search.taken.isdisjoint(said)


def _right_way_round(match: Match) -> float:
    """Returns the share of the point's changes that the answer does not reverse, which is the most that it earns."""
    changes = [pair for pair in match.pairs if pair.term.word.direction and pair.word.statement == match.home]
    wrong = sum(pair.is_reversed and pair.agreement <= -1 and not pair.term.word.optional for pair in changes)
    return 1 - wrong / len(changes) if wrong else 1.0


def _best_match(target: Target, search: Search) -> _Found | None:
    """Returns the fullest match. Of several that are enough, it takes one that can prove the point."""
    tried = _tried(target, search)
    best = max(tried, key=_preference, default=None)
    if best is None or best.match.conflict is Conflict.CONTRADICTED:
        return best
    if best.match.conflict or best.fullness < 1:
        exact = next(filter(None, map(search.word_for_word, target.wordings)), None)
        return _Found(1, exact) if exact else best
    words = {pair.word for pair in best.match.pairs}
    for other in (
        tried if len(best.match.wording.needed) == 1 else ()
    ):  # "An orange flame" is no "flame" if it is lilac.
        if other.match.conflict is Conflict.OTHER_THING and words <= {pair.word for pair in other.match.pairs}:
            return other._replace(fullness=1)
    enough = (each for each in tried if each.fullness >= 1 and not each.match.conflict)
    return max(enough, key=lambda each: (each.match.wording.is_sure, _is_all_there(each.match), each.fullness))


def _tried(target: Target, search: Search) -> list[_Found]:
    """Matches each wording, but for those that could not be the best even with all their words in place."""
    hopes = [(hope, wording) for wording in target.wordings if (hope := _most_fullness(wording, target, search))]
    tried: dict[Wording, _Found] = {}
    to_beat = 0.0
    for hope, wording in sorted(hopes, key=itemgetter(0), reverse=True):
        if hope >= to_beat:
            match = search.match(wording)
            tried[wording] = _Found(_fullness(match, target, search), match)
            rank, can_prove = _preference(tried[wording])[0], wording.is_sure and _is_all_there(match)
            to_beat = max(to_beat, rank if can_prove and not match.conflict else min(1, rank))
    return [tried[wording] for _, wording in hopes if wording in tried]


def _preference(found: _Found) -> tuple[float, float]:
    """Ranks a match. Another wording outweighs a conflict, but only a clear one makes up for an upside-down ratio."""
    fullness, match = found
    if match.conflict is Conflict.ORDER:
        return min(fullness, _BEYOND_DOUBT), 0
    if match.conflict:
        return fullness * (_IN_CONFLICT if match.wording.is_sure else _IN_CONFLICT_UNSURE), fullness
    return fullness, fullness


def _is_all_there(match: Match) -> bool:
    return {pair.term for pair in match.pairs if pair.likeness >= EQUIVALENT}.issuperset(match.wording.needed)


def _most_fullness(wording: Wording, target: Target, search: Search) -> float:
    """Returns the most that a wording's fullness could be, or zero where too little of it is there to be tried."""
    hits = search.hits.get(wording)
    if not hits or sum(term.weight for term in hits) < min(0.8, 0.15 * wording.weight):
        return 0.0
    if len(target.wordings) == 1 or target.is_whole_mark:
        return math.inf
    return _fullness_of([(term, term.weight) for term in hits], wording, target) * (1 + 1e-9)


def _fullness(match: Match, target: Target, search: Search) -> float:
    """Measures how much of a point is there, where 1 is enough for its marks."""
    fullness = _fullness_of([(pair.term, pair.held) for pair in match.pairs], match.wording, target)
    if match.conflict or not _is_all_or_nothing(match.wording, target):
        return fullness
    return max(1, fullness) if is_complete(match, search) else min(_NEARLY, fullness)


def _is_all_or_nothing(wording: Wording, target: Target) -> bool:
    """Says whether a wording is short and worth one whole mark, or adds only one word to the question's."""
    is_one_word = len(wording.needed) == 1 and len(wording.terms) <= _LONGEST_NAME and wording.needed[0].weight >= _PAYS
    return is_one_word or (target.is_whole_mark and len(wording.needed) <= _LONGEST_WHOLE)


def _fullness_of(terms: list[tuple[Term, float]], wording: Wording, target: Target) -> float:
    """Measures fullness from how much of each term is held.

    The longer a point, the less of it is needed. For an item of a list, one whole phrase will do.
    """
    share = sum(held for _, held in terms) / wording.weight
    if len(wording.phrases) > 1 or sum(wording.phrases.values()) < wording.weight:
        for phrase, weight in wording.phrases.items():
            held = sum(held for term, held in terms if term.word.phrase == phrase)
            if weight >= (0.9 if target.is_item else 1.5):
                share = max(share, min(1, held / weight) ** 1.5 * (_PHRASE_OF_ITEM if target.is_item else _PHRASE))
    for claim, weight in wording.claims.items():
        held = sum(held for term, held in terms if term.word.claim == claim)
        share = max(share, min(1, held / max(_SHORT, weight)) * _CLAIM)
    enough = (
        _ENOUGH * min(1.0, _SHORT / wording.weight) ** _LESS_OF_LONGER * (_LESS_OF_AN_ITEM if target.is_item else 1)
    )
    return float(share / min(_MOST_NEEDED, enough * max(1, min(target.point.marks, 6)) ** _MORE_FOR_MORE_MARKS))


def _is_there(wording: Wording, search: Search) -> bool:
    hits = search.hits.get(wording, {})
    needed = (term for term in wording.terms if not term.word.optional)
    return all(any(abs(alike) >= SAME_ROOT for _, alike in hits.get(term, ())) for term in needed)


def _exact(wording: Wording, search: Search) -> Match | None:
    """Returns the match of a wording's own words.

    One to reject is often near the right one, so synonyms do not count.
    """
    match = search.match(wording)
    same = (pair for pair in match.pairs if pair.likeness >= EQUIVALENT and not pair.is_reversed)
    found = {pair.term for pair in same if pair.word.statement == match.home}
    is_whole = all(term in found for term in wording.terms if not term.word.optional)
    return match if is_whole and not match.conflict else None


def exact_words(wording: Wording, search: Search) -> list[Word]:
    match = _exact(wording, search)
    return [pair.word for pair in match.pairs] if match else []


def _without(search: Search, ignored: set[Word], target: Target) -> Search:
    """Returns the search in which the ignored words stand for no others, though they still count as themselves."""
    hits = dict(search.hits)
    for wording in target.wordings:
        kept = {
            term: [(word, alike) for word, alike in found if word not in ignored or alike == 1]
            for term, found in hits.get(wording, {}).items()
        }
        hits[wording] = {term: found for term, found in kept.items() if found}
    return replace(search, hits=hits)
