"""Checks that a point's words are paired and ordered in the answer as they are in the scheme."""

from collections.abc import Sequence
from itertools import combinations, groupby, pairwise

from grader.prose.conflicts import Pair
from grader.prose.english import small_words as small
from grader.prose.words import Kind, Place, Word

_NO_LINK = small.ARTICLES | {"and", "also", "it", "its"}


def moves(pairs: Sequence[Pair], words: Sequence[Word]) -> int | None:
    """Counts the harmless ways in which the words have moved. None if a move may change what is said of what.

    `words` are all those of the answer's statement.
    """
    pairs = sorted(pairs, key=lambda pair: _position(pair.term.word))
    if _is_mirrored(pairs):
        return 0
    things = [pair for pair in pairs if not pair.word.direction and pair.word.kind is not Kind.VAGUE]
    stated = [pair for pair in pairs if not pair.term.word.optional]
    splits = [(one, other) for one, other in pairwise(stated) if _is_split(one, other)]
    inversions = [(one, other) for one, other in combinations(things, 2) if _is_inverted(one, other)]
    if (
        any(_has_partner(one, pairs, words) and _has_partner(other, pairs, words) for one, other in splits)
        or any(_trade_places(one, other, things) for one, other in inversions)
        or not (len(stated) == 1 or all(_keeps_role(pair, pairs) for pair in pairs))
    ):
        return None
    changed_roles = sum(_changes_role(pair, stated) for pair in things) if len(stated) > 1 else 0
    return len(splits) + len({one.term for one, _ in inversions if not one.term.word.is_given}) + changed_roles


def are_interleaved(one: Sequence[Word], other: Sequence[Word]) -> bool:
    """Says whether two points' words alternate in one run, as in "iron wood metal fuel", which pairs nothing."""
    own = [(word, side) for side, words in enumerate((one, other)) for word in words if not word.direction]
    own = sorted((each for each in own if (each[0] in one) != (each[0] in other)), key=lambda each: _position(each[0]))
    for _, run in groupby(own, lambda each: (each[0].phrase, each[0].run)):
        if len(list(groupby(side for _, side in run))) > 3:
            return True
    return False


def _is_mirrored(pairs: Sequence[Pair]) -> bool:
    """Says whether the point is "A is proportional to B", or the like, and the answer has B first."""
    stated = [pair for pair in pairs if not pair.term.word.optional and not pair.term.word.is_given]
    if len(stated) != 3 or stated[1].term.word.text not in small.SYMMETRIC:
        return False
    first, link, last = (pair.word for pair in stated)
    return last.start < link.start < first.start and last.phrase == first.phrase


def _position(word: Word) -> tuple[int, int]:
    return word.statement, word.start


def _is_split(one: Pair, other: Pair) -> bool:
    """Says whether two words of one phrase of the point are in two of the answer. A label joins what follows it."""
    return _are_joined(one.term.word, other.term.word) and not _are_joined(one.word, other.word)


def _are_joined(one: Word, other: Word) -> bool:
    return one.phrase == other.phrase or (one.is_label and one.phrase + 1 == other.phrase)


def _has_partner(pair: Pair, pairs: Sequence[Pair], words: Sequence[Word]) -> bool:
    """Says whether a word's phrase in the answer also holds a word that is no part of the point."""
    used = {each.word for each in pairs}
    return any(word.phrase == pair.word.phrase and word not in used and word.kind is not Kind.VAGUE for word in words)


def _is_inverted(one: Pair, other: Pair) -> bool:
    return _position(one.word) > _position(other.word) and not one.term.word.optional and not other.term.word.optional


def _trade_places(one: Pair, other: Pair, things: Sequence[Pair]) -> bool:
    """Says whether two words have swapped round a third, as in "B heats A", or round a link, as in "B because A"."""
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
    """Says whether an amount is of the same thing, a cause is still the cause, and "from" has not become "to"."""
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
    return not _changes_role(pair, pairs) or _roles(own) | _roles(word) == {"to"} or word.place is Place.BELOW


def _changes_role(pair: Pair, pairs: Sequence[Pair]) -> bool:
    """Says whether a word has another "by", "from" or "to" than its term. "A to B" may become "from A to B"."""
    own, said = _roles(pair.term.word), _roles(pair.word)
    if pair is pairs[0] and own | said == {"to"}:  # "To store energy" is "stores energy".
        return False
    if not own and said == {"from"} and any(_roles(other.term.word) == {"to"} for other in pairs):
        return False
    return own != said and not pair.term.word.optional


def _roles(word: Word) -> set[str]:
    return {small.ROLES[text] for text in word.lead if text in small.ROLES}
