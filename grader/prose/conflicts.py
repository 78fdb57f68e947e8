"""Finds where an answer has a point's words but another meaning: a denial, a reversal, or the wrong thing."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise

from grader.prose.english import small_words as small
from grader.prose.english.thesaurus import EQUIVALENT, SAME_ROOT, are_rivals, kinds_of, likeness
from grader.prose.wordings import Term, Wording
from grader.prose.words import AFFIRMED, PERHAPS_DENIED, Kind, Place, Statement, Word

_OPTIONAL_WORD = 0.87
_PERHAPS_DENIED_WORD = 0.5
_REACH = 4
_LONGEST_EXACT = 14
"""In a longer wording than this, a rival of one term is as likely to be a further remark."""
_PASSING = 0.15
"""A term with less of its wording's weight than this is said in passing."""
_SPOILS = 0.62
"""The share of a match that must be in conflict for the whole point to be lost."""


class Conflict(StrEnum):
    """Names a way in which an answer gets a point wrong. Its value is the reason that the candidate is given."""

    OPPOSITE = "This says the opposite of the point."
    DIRECTION = "This has a change or comparison the wrong way round."
    SUBJECT = "This is said of the wrong one of the two things."
    ORDER = "This has two things in the wrong order."
    NUMBER = "This gives a wrong number."
    OTHER_THING = "This names something else in place of what the point needs."
    REJECTED = "The scheme does not accept this wording."
    CONTRADICTED = "The point is made, but it is also contradicted."


@dataclass(slots=True)
class Pair:
    """Holds a term and the answer's word that stands for it."""

    term: Term
    word: Word
    likeness: float
    value: float
    agreement: float
    """Above 0 if they agree, 0 if there is no telling, and down to -1 if they disagree."""

    @property
    def held(self) -> float:
        return self.term.weight * self.value * (_OPTIONAL_WORD if self.term.word.optional else 1)

    @property
    def swaps_subject(self) -> bool:
        return _swaps_subject(self.term.word, self.word)

    @property
    def is_reversed(self) -> bool:
        return self.likeness < 0 or self.word.direction != self.term.word.direction


def agreement(own: Word, word: Word, likeness: float) -> float:
    """Returns 1 if a word says what a term does, -1 if it says the opposite, and less than either if that is unclear.

    Two reversals cancel: "not open" is "closed", and "B is weaker" is "A is stronger".
    """
    if own.names_subject:
        return 0 if likeness > 0 else PERHAPS_DENIED
    same = likeness > 0 and own.direction == word.direction
    if same and own.subject == word.subject:
        return own.stance * word.stance
    stances = [own.stance, word.stance]
    if not same:  # The denial in "not joined to the positive end" does not reach as far as "positive".
        stances = [AFFIRMED if stance == PERHAPS_DENIED else stance for stance in stances]
    sign = stances[0] * stances[1] * (1 if same else -1)
    if not sign and not same:
        return PERHAPS_DENIED
    return -sign if _swaps_subject(own, word) else sign


def _swaps_subject(own: Word, word: Word) -> bool:
    return own.subject is not None and word.subject is not None and own.subject != word.subject


def resolve_conflicts(
    wording: Wording, pairs: list[Pair], statements: Sequence[Statement], home: int, taken: Collection[Word]
) -> Conflict | None:
    """Names the conflict that spoils the point. A lesser one only takes the value from the terms near it."""
    moved = [pair for pair in pairs if pair.word.place is not pair.term.word.place]
    if len(moved) > 1 and (_crossed(moved, Place.ABOVE, Place.BELOW) or _crossed(moved, Place.FROM, Place.TO)):
        return Conflict.ORDER
    if len(wording.named_things) > 1 and _is_turned_round(wording, statements[home]):
        return Conflict.ORDER
    _forgive_converses(wording, pairs)
    faults = list(_wrong_numbers(wording, pairs, statements)) if wording.numbers else []
    if len(wording.terms) <= _LONGEST_EXACT and (wording.named_things or wording.labels):
        faults += [(term, Conflict.OTHER_THING) for term in _displaced(wording, pairs, statements[home])]
    faults += [(pair.term, Conflict.ORDER) for pair in pairs if _goes_other_way(pair, home)]
    faults += [
        (pair.term, _conflict_in(pair))
        for pair in pairs
        if pair.agreement <= -1 and pair.word not in taken and _is_telling(pair, pairs, home, wording)
    ]
    spoilt = {near for term, _ in faults for near in _around(term, wording)}
    if faults:
        kinds = [kind for _, kind in faults]
        lost = sum(pair.held for pair in pairs if pair.term in spoilt)
        if lost >= (_SPOILS / 2 if Conflict.SUBJECT in kinds else _SPOILS) * sum(pair.held for pair in pairs):
            return kinds[0]
    for pair in pairs:
        if pair.agreement < 0 or pair.term in spoilt:
            pair.value *= _PERHAPS_DENIED_WORD if pair.agreement == PERHAPS_DENIED and not pair.is_reversed else 0
    return None


def _displaced(wording: Wording, pairs: Sequence[Pair], home: Statement) -> Iterator[Term]:
    """Yields each term whose place a rival has taken, as "mass" has that of "force" in "mass per unit area"."""
    things = (word for word in home.words if word.kind is Kind.SYMBOL or kinds_of(word.key))
    used = {pair.word for pair in pairs if pair.likeness >= SAME_ROOT}
    free = [word for word in things if word not in used and not word.optional and word.stance >= 0]
    for term in (*wording.named_things, *wording.labels) if free else ():
        if rivals := [word for word in free if _is_rival(term.word, word)]:
            found = [pair.word for pair in pairs if pair.term is term and pair.word in used and pair.word in home.words]
            is_elsewhere = not {word.phrase for word in found} >= {word.phrase for word in rivals}
            if is_elsewhere and _company(term, wording, rivals, home) > _company(term, wording, found, home):
                yield term


def _company(term: Term, wording: Wording, words: Sequence[Word], home: Statement) -> float:
    """Weighs the rest of a term's phrase that stands beside one of these words, taking the word with the most."""
    rest = [each for each in wording.terms if each.word.main_phrase == term.word.main_phrase and each is not term]
    phrases = ([other.key for other in home.words if other.main_phrase == word.main_phrase] for word in words)
    return max(
        (
            sum(each.weight for each in rest if not each.word.optional and _has_like(each.word.key, keys))
            for keys in phrases
        ),
        default=0,
    )


def _has_like(key: str, keys: Sequence[str]) -> bool:
    return any(likeness(key, other) >= SAME_ROOT for other in keys)


def _is_rival(own: Word, word: Word) -> bool:
    if own.kind is Kind.SYMBOL:
        return word.kind is Kind.SYMBOL and word.is_given and word.key != own.key
    return not word.is_given and are_rivals(own.key, word.key)


def _is_turned_round(wording: Wording, home: Statement) -> bool:
    """Says whether two things of one kind have changed places round a "to", as in "colourless to orange"."""
    own, said = _changes([term.word for term in wording.terms]), _changes(home.words)
    return any((end, start) in said and (start, end) not in said and are_rivals(start, end) for start, end in own)


def _goes_other_way(pair: Pair, home: int) -> bool:
    """Says whether the point has "to" a thing where the answer has "from" it, or the reverse."""
    own, word = pair.term.word, pair.word
    if own.optional or word.statement != home or pair.likeness < EQUIVALENT or not (own.lead and word.lead):
        return False
    roles = [{small.ROLES.get(text) for text in each.lead} & {"to", "from"} for each in (own, word)]
    return all(roles) and roles[0].isdisjoint(roles[1])


def _changes(words: Sequence[Word]) -> set[tuple[str, str]]:
    return {(one.key, other.key) for one, other in pairwise(words) if other.lead[-1:] in (("to",), ("into",))}


def _around(term: Term, wording: Wording) -> list[Term]:
    """Returns the terms that a fault in this one spoils."""
    sentence = [other for other in wording.terms if other.word.statement == term.word.statement]
    if wording.is_conditional and term.word.direction and sum(bool(other.word.direction) for other in sentence) == 2:
        return sentence
    index = wording.terms.index(term)
    near = wording.terms[max(0, index - _REACH) : index + _REACH + 1]
    phrases = {term.word.phrase}
    following = [other for other in sentence if other.word.phrase == term.word.phrase + 1]
    if term.word.direction and len(following) == 1:  # "It reduces noise and vibration."
        phrases.add(term.word.phrase + 1)
    return [other for other in near if other.word.phrase in phrases]


def _conflict_in(pair: Pair) -> Conflict:
    if pair.swaps_subject:
        return Conflict.SUBJECT
    return Conflict.DIRECTION if pair.word.direction else Conflict.OPPOSITE


def _is_telling(pair: Pair, pairs: Sequence[Pair], home: int, wording: Wording) -> bool:
    """Says whether a disagreement counts. A stray opposite, far from the rest of the point, contradicts nothing."""
    own, word = pair.term.word, pair.word
    if abs(pair.likeness) < SAME_ROOT or own.kind is Kind.VAGUE or own.optional:
        return False
    if pair.swaps_subject and not pair.is_reversed and not own.direction:
        return not own.is_given and pair.term.weight >= 0.5 and word.statement == home
    in_passing = pair.term.weight < _PASSING * wording.weight
    if in_passing and (word.statement != home or (own.about and all(thing.is_given for thing in own.about))):
        return False
    if not own.direction and pair.likeness > 0 and (word.statement != home or _agrees_elsewhere(pair, pairs)):
        return False
    phrases = word.phrase, own.phrase
    if any(other is not pair and (other.word.phrase, other.term.word.phrase) == phrases for other in pairs):
        return True
    return word.statement == home and (pair.likeness > 0 or len(pairs) == 1 or word.key in ("yes", "nope"))


def _agrees_elsewhere(pair: Pair, pairs: Sequence[Pair]) -> bool:
    same = (other for other in pairs if other.term.word.key == pair.term.word.key)
    return any(other.agreement > 0 and other.term.weight > pair.term.weight for other in same)


def _forgive_converses(wording: Wording, pairs: list[Pair]) -> None:
    """Restores the agreement of a converse: "the shorter, the faster" says "the longer, the slower"."""
    if all(pair.agreement >= 0 for pair in pairs) and not any(pair.word.place is Place.AFTER_THAN for pair in pairs):
        return
    if _crossed(pairs, Place.BEFORE_THAN, Place.AFTER_THAN):
        for pair in pairs:
            if (pair.word.direction or pair.likeness < 0) and not pair.term.word.names_subject:
                pair.agreement = -pair.agreement
    changes = [term for term in wording.terms if term.word.direction]
    turned = [pair for pair in pairs if pair.agreement <= -1 and pair.is_reversed]
    for pair in turned if wording.is_conditional and len(turned) == 2 >= len(changes) else ():
        pair.agreement = 1
    cancelled = {pair.word.phrase for pair in pairs if pair.agreement > 0 and (pair.is_reversed or pair.swaps_subject)}
    for pair in pairs:
        if pair.word.phrase in cancelled and pair.likeness > 0 and not pair.word.direction:
            pair.agreement = max(pair.agreement, 0)


def _crossed(pairs: Sequence[Pair], first: Place, second: Place) -> bool:
    """Says whether a term from each side of a relation has gone over to the other. A formula may be rearranged."""
    moves = {
        (pair.term.word.place, pair.word.place)
        for pair in pairs
        if pair.word.place is not pair.term.word.place
        and pair.likeness >= SAME_ROOT
        and not (pair.word.direction or pair.word.names_subject)
        and (pair.word.kind is not Kind.SYMBOL or first is not Place.ABOVE)
    }
    return (first, second) in moves and (second, first) in moves


def _wrong_numbers(
    wording: Wording, pairs: Sequence[Pair], statements: Sequence[Statement]
) -> Iterator[tuple[Term, Conflict]]:
    """Yields each number of the wording to whose quantity the answer gives another number."""
    for term in wording.numbers:
        own = term.word
        thing = next((pair.word for pair in pairs if pair.term.word in own.about and pair.likeness >= SAME_ROOT), None)
        if thing is None:
            continue
        numbers = [
            word
            for word in statements[thing.statement].words
            if word.kind is Kind.NUMBER and word.phrase == thing.phrase
        ]
        expected = {other.word.key for other in wording.terms if other.word.phrase == own.phrase}
        is_right = any(pair.term is term and pair.word.phrase == thing.phrase for pair in pairs)
        if not is_right and any(thing in word.about and word.key not in expected for word in numbers):
            yield term, Conflict.NUMBER
