"""Checks that a point's words are paired and ordered in the answer as they are in the scheme."""

from collections.abc import Sequence
from itertools import combinations, groupby, pairwise

from grader.prose.conflicts import Pair
from grader.prose.english import small_words as small
from grader.prose.words import Kind, Place, Word

_ROLES = {"by": "by", "from": "from", "to": "to", "into": "to", "onto": "to"}
_NO_LINK = small.ARTICLES | {"and", "also", "it", "its"}


def moves(pairs: Sequence[Pair], words: Sequence[Word]) -> int | None:
    """Counts the harmless ways in which the words have moved. None if a move may change what is said of what.

    `words` are all those of the answer's statement.
    """
    pairs = sorted(pairs, key=lambda pair: _position(pair.term.word))
    things = [pair for pair in pairs if not pair.word.direction and pair.word.kind is not Kind.VAGUE]
    splits = [(one, other) for one, other in pairwise(pairs) if _is_split(one, other)]
    inversions = [(one, other) for one, other in combinations(things, 2) if _is_inverted(one, other)]
    if (
        any(_has_partner(one, pairs, words) and _has_partner(other, pairs, words) for one, other in splits)
        or any(_trade_places(one, other, things) for one, other in inversions)
        or not all(_keeps_role(pair, pairs) for pair in pairs)
    ):
        return None
    changed_roles = sum(_roles(pair.term.word) != _roles(pair.word) for pair in things)
    return len(splits) + len({one.term for one, _ in inversions if not one.term.word.is_given}) + changed_roles


def are_interleaved(one: Sequence[Word], other: Sequence[Word]) -> bool:
    """Whether two points' words alternate in one run, as in "iron wood metal fuel", which pairs nothing."""
    own = [(word, side) for side, words in enumerate((one, other)) for word in words if not word.direction]
    own = sorted((each for each in own if (each[0] in one) != (each[0] in other)), key=lambda each: _position(each[0]))
    for _, run in groupby(own, lambda each: (each[0].phrase, each[0].run)):
        if len(list(groupby(side for _, side in run))) > 3:
            return True
    return False


def _position(word: Word) -> tuple[int, int]:
    return word.statement, word.start


def _is_split(one: Pair, other: Pair) -> bool:
    """Whether two words of one phrase of the point are in two of the answer. A label belongs to what follows it."""
    return _are_joined(one.term.word, other.term.word) and not _are_joined(one.word, other.word)


def _are_joined(one: Word, other: Word) -> bool:
    return one.phrase == other.phrase or (one.is_label and one.phrase + 1 == other.phrase)


def _has_partner(pair: Pair, pairs: Sequence[Pair], words: Sequence[Word]) -> bool:
    """Whether its phrase in the answer joins it to a word that is no part of the point."""
    used = {each.word for each in pairs}
    return any(word.phrase == pair.word.phrase and word not in used and word.kind is not Kind.VAGUE for word in words)


def _is_inverted(one: Pair, other: Pair) -> bool:
    return _position(one.word) > _position(other.word) and not one.term.word.optional and not other.term.word.optional


def _trade_places(one: Pair, other: Pair, things: Sequence[Pair]) -> bool:
    """Whether they have swapped round a word, as in "B heats A", or round a link, as in "B because A"."""
    first, second = one.term.word, other.term.word
    if first.phrase != second.phrase:
        same_link = first.is_reason != second.is_reason and first.is_reason == other.word.is_reason
        return (same_link and second.is_reason == one.word.is_reason) or any(
            "then" in w.lead for w in (second, one.word)
        )
    link = set(second.lead) - _NO_LINK - small.COPULAS
    if link and link == set(one.word.lead) - _NO_LINK - small.COPULAS:
        return True
    between = things[things.index(one) + 1 : things.index(other)]
    return any(_position(other.word) < _position(pair.word) < _position(one.word) for pair in between)


def _keeps_role(pair: Pair, pairs: Sequence[Pair]) -> bool:
    """Whether an amount is of the same thing, a cause is still the cause, and "from" has not become "to"."""
    own, word = pair.term.word, pair.word
    partners = {other.term.word: other.word for other in pairs}
    things = [partners[thing] for thing in own.about if thing in partners]
    if things and word.about and not any(thing in word.about for thing in things):
        return False
    if own.place is not word.place and Place.NONE not in (own.place, word.place):
        return False
    for one, other in ((own.lead, word.lead), (word.lead, own.lead)):
        if not small.CAUSES.isdisjoint(one) and not small.EFFECTS.isdisjoint(other):
            return False
    roles = _roles(own), _roles(word)
    return roles[0] == roles[1] or roles[0] | roles[1] == {"to"} or word.place is Place.BELOW


def _roles(word: Word) -> set[str]:
    return {_ROLES[text] for text in word.lead if text in _ROLES}
