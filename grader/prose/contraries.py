"""Finds the words of an answer that say the opposite of others in it."""

from collections.abc import Iterator, Sequence

from grader.prose.english.thesaurus import SAME_ROOT, likeness, stem
from grader.prose.words import DENIED, Kind, Place, Word


def contraries(words: Sequence[Word], others: Sequence[Word]) -> Iterator[Word]:
    """Yields those of `others` that oppose one of `words`, unless they are said of another of the things compared."""
    for other in others:
        if other.place is not Place.AFTER_THAN and any(_oppose(word, other) for word in words):
            yield other


def _oppose(word: Word, other: Word) -> bool:
    if word.names_subject or word.subject != other.subject or (word.start, word.phrase) == (other.start, other.phrase):
        return False
    is_denied_once = (word.stance == DENIED) != (other.stance == DENIED)
    if word.direction and other.direction:
        same_thing = not other.about or any(one.key == two.key for one in word.about for two in other.about)
        return same_thing and (word.direction != other.direction) != is_denied_once
    if word.kind is not Kind.PLAIN or other.kind is not Kind.PLAIN:
        return False
    if word.stance == DENIED and word.phrase != other.phrase and word.key == other.key and word.is_given:
        return False
    alike = max(likeness(word.key, other.key), likeness(stem(word.text), stem(other.text)), key=abs)
    return abs(alike) >= SAME_ROOT and (alike < 0) != is_denied_once
