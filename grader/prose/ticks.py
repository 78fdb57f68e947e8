"""Which points an answer makes, and how fully."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from operator import itemgetter

from grader.prose.conflicts import Conflict
from grader.prose.english.thesaurus import SAME_ROOT
from grader.prose.targets import Target
from grader.prose.word_matching import Match, Search
from grader.prose.wordings import Term, Wording
from grader.prose.words import Word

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
_PAYS = 0.5


class Forfeit(StrEnum):
    """Each is the reason that the candidate is given."""

    BARE = "Key words are listed, but nothing is said with them."
    BOTH_WAYS = "The point is given together with its opposite."
    KEY_TERM = "A term that the scheme insists on is missing."
    INCOMPLETE = "The mark is for the whole point, and some of it is missing."
    DEPENDS = "This mark depends on an earlier one, which was not earned."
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
        """Whether it lacks marks only because some of its words were not found."""
        is_reversed = self.match is not None and self.credit > 0 and _right_way_round(self.match) < 1
        return not (self.is_whole or self.conflict or self.forfeit or is_reversed)

    @property
    def words(self) -> list[Word]:
        return [pair.word for pair in self.match.pairs if pair.value] if self.match else []


def tick_points(targets: Sequence[Target], search: Search) -> dict[Target, Tick]:
    """The points that are best made take their words first."""
    ticks = {target: _tick(target, search) for target in targets}
    for first in sorted(ticks.values(), key=lambda tick: (tick.credit >= 1, tick.fullness), reverse=True):
        tick = first
        if (tick.credit or tick.conflict) and not search.taken.isdisjoint(tick.words):
            tick = ticks[tick.target] = _tick(tick.target, search)
        if tick.match and (tick.credit >= _PAYS or tick.conflict):
            search.take(tick.match)
    return ticks


def _tick(target: Target, search: Search) -> Tick:
    if target.ignored:
        search = _without(search, {word for wording in target.ignored for word in exact_words(wording, search)}, target)
    best = _best_match(target, search)
    if best is None:
        return Tick(target)
    fullness, match = best
    if rejected := next((found for wording in target.rejected if (found := _exact(wording, search))), None):
        return Tick(target, replace(rejected, conflict=Conflict.REJECTED), 1)
    if not all(any(_is_there(way, search) for way in term) for term in target.key_terms):
        return Tick(target, match, fullness, forfeit=Forfeit.KEY_TERM if fullness >= _PAYS else None)
    least = 0 if search.has_one_point or target.point.marks >= 2 else _LEAST
    credit = max(0.0, min(_right_way_round(match), (fullness - least) / (1 - least)))
    return Tick(target, match, fullness, 0 if match.conflict else credit)


def _right_way_round(match: Match) -> float:
    """The share of the point's changes that its statement does not reverse, which is the most that it can earn."""
    changes = [pair for pair in match.pairs if pair.term.word.direction and pair.word.statement == match.home]
    wrong = sum(pair.is_reversed and pair.agreement <= -1 and not pair.term.word.optional for pair in changes)
    return 1 - wrong / len(changes) if wrong else 1.0


def _best_match(target: Target, search: Search) -> tuple[float, Match] | None:
    """Of equals, the first. A wording is not tried if, even with all its words in place, it could not be the best."""
    hopes = [(hope, wording) for wording in target.wordings if (hope := _most_fullness(wording, target, search))]
    tried: dict[Wording, tuple[float, Match]] = {}
    best = 0.0
    for hope, wording in sorted(hopes, key=itemgetter(0), reverse=True):
        if hope >= best:
            match = search.match(wording)
            tried[wording] = (_fullness(match, target), match)
            best = max(best, _preference(*tried[wording])[0])
    return max(
        (tried[wording] for _, wording in hopes if wording in tried),
        key=lambda found: _preference(*found),
        default=None,
    )


def _preference(fullness: float, match: Match) -> tuple[float, float]:
    """Another wording outweighs a conflict, but only a clear one makes up for a ratio that is upside down."""
    if match.conflict is Conflict.ORDER:
        return min(fullness, _BEYOND_DOUBT), 0
    return fullness * (0.85 if match.conflict else 1), fullness


def _most_fullness(wording: Wording, target: Target, search: Search) -> float:
    """Zero where too little of it is there to be worth a look."""
    hits = search.hits.get(wording)
    if not hits or sum(term.weight for term in hits) < min(0.8, 0.15 * wording.weight):
        return 0.0
    if len(target.wordings) == 1:
        return math.inf
    return _fullness_of([(term, term.weight) for term in hits], wording, target) * (1 + 1e-9)


def _fullness(match: Match, target: Target) -> float:
    """The longer a point, the less of it is needed. For an item of a list, one whole phrase will do."""
    return _fullness_of([(pair.term, pair.held) for pair in match.pairs], match.wording, target)


def _fullness_of(terms: list[tuple[Term, float]], wording: Wording, target: Target) -> float:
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
    """A wording to reject or ignore is often close to the right one, so its synonyms do not count."""
    match = search.match(wording)
    found = {pair.term for pair in match.pairs if pair.likeness == 1 and pair.word.statement == match.home}
    is_whole = all(term in found for term in wording.terms if not term.word.optional)
    return match if is_whole and not match.conflict else None


def exact_words(wording: Wording, search: Search) -> list[Word]:
    match = _exact(wording, search)
    return [pair.word for pair in match.pairs] if match else []


def _without(search: Search, ignored: set[Word], target: Target) -> Search:
    """The ignored words stand for no others, though they still count as themselves."""
    hits = dict(search.hits)
    for wording in target.wordings:
        kept = {
            term: [(word, alike) for word, alike in found if word not in ignored or alike == 1]
            for term, found in hits.get(wording, {}).items()
        }
        hits[wording] = {term: found for term, found in kept.items() if found}
    return replace(search, hits=hits)
