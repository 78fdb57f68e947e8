"""Finds the two things that a question compares, and which of them each word speaks of."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby, product

from grader.prose.english.misspellings import Speller
from grader.prose.statements import read
from grader.prose.words import Kind, Place, Statement, Word

_NAME = r"((?:[\w-]+ ){0,3}?[\w-]+)"
_END = r"(?= (?:in|on|with|for|by|giving|based|as)\b|\s*(?:[^\w\s-]|$))"
_COMPARED = re.compile(
    rf"(?i)\b(?:between|compare(?: and contrast)?(?: the \w{{1,20}} of)?) {_NAME} (?:and|&|with|to) {_NAME}{_END}"
)
_ASKS_FOR_DIFFERENCE = re.compile(r"(?i)differ|disting|compar|contrast")
_PREFERRED = re.compile(
    rf"(?i)\b(?:of|using|is|are) {_NAME} "
    rf"(?:over|rather than|instead of|versus|vs\.?|(?:compared|preferred) (?:to|with)) {_NAME}{_END}"
)
_WHY_MORE = re.compile(rf"\bwhy {_NAME} (?:is|are|has|have) [\w -]{{1,60}} than {_NAME}{_END}", re.IGNORECASE)
_JOINT = re.compile(r" and (?:the )?(?!how|wh|its|their|give|state|explain)")
_SIDES = re.compile(r"; |,? (?:whereas|while|but) ")


class Subjects:
    def __init__(self, question: str, points: Sequence[str], speller: Speller) -> None:
        self._speller = speller
        about_first = _WHY_MORE.search(question) or _PREFERRED.search(question)
        about_both = _COMPARED.search(question) if _ASKS_FOR_DIFFERENCE.search(question) else None
        self._usual = 0 if about_first and not about_both else None
        """The subject of a sentence that names none, as in an answer to "Give the advantages of A over B"."""
        pairs = [
            *((self._keys(found[1]), self._keys(found[2])) for found in (about_both, about_first) if found),
            *self._contrasted(points),
            *self._paired(question, points),
            *self._compared(points),
        ]
        first, second = next(((a - b, b - a) for a, b in pairs if a - b and b - a), (set(), set()))
        self._named = dict.fromkeys(first, 0) | dict.fromkeys(second, 1)

    def __contains__(self, word: Word) -> bool:
        return word.key in self._named

    def attribute(self, statements: Sequence[Statement]) -> None:
        """Gives each word the subject that its phrase names first, or else that of its sentence, heading or column."""
        if not self._named:
            return
        heading = last = None
        columns: dict[int, int | None] = {}
        for statement in statements:
            named = [self._named[word.key] for word in statement.words if word in self]
            is_heading = len(set(named)) == 1 and len(statement.words) <= len(named) + 1
            if statement.column is not None and is_heading and statement.column not in columns:
                columns[statement.column] = named[0]
            if statement.column in columns:
                self._attribute(statement, columns[statement.column], is_known=True)
                continue
            heading = named[0] if is_heading else heading
            last = self._attribute(statement, last if statement.refers_back else heading if not named else None)

    def _attribute(self, statement: Statement, subject: int | None, is_known: bool = False) -> int | None:
        """Returns the subject that an "it" in the next sentence would mean, if that is plain."""
        phrases = [list(words) for _, words in groupby(statement.words, lambda word: word.phrase)]
        named = [None if is_known else self._subject_of(phrase) for phrase in phrases]
        if named and named[0] is not None and phrases[0][0].is_label:  # "Nut: it fits on a bolt" is about the nut.
            named[1:] = [self._subject_of(phrase[:2]) for phrase in phrases[1:]]
        if subject is None:
            subject = next((found for found in named if found is not None), self._usual)
        for phrase, found in zip(phrases, named, strict=True):
            subject = subject if found is None else found
            for word in phrase:
                word.subject, word.names_subject = subject, word in self
        return subject if len(set(named) - {None}) < 2 else None

    def _subject_of(self, phrase: list[Word]) -> int | None:
        for word in phrase:
            if word in self and not word.optional:
                return 1 - self._named[word.key] if word.place is Place.AFTER_THAN else self._named[word.key]
        return None

    def _words(self, text: str) -> list[Word]:
        return [word for statement in read(text, self._speller) for word in statement.words]

    def _keys(self, text: str) -> set[str]:
        return {word.key for word in self._words(text) if word.kind in (Kind.PLAIN, Kind.SYMBOL)}

    def _contrasted(self, points: Sequence[str]) -> Iterable[tuple[set[str], set[str]]]:
        """Returns the two openings that several two-sided points share, as in "A shaft ...; an axle ..."."""
        openings = []
        for point in points:
            sides = [self._words(side)[:2] for side in _SIDES.split(point)]
            if len(sides) == 2 and all(sides):
                same = sides[0][0].key == sides[1][0].key
                openings.append((sides[0][-same].key, sides[1][-same].key))
        return [({first}, {second}) for first, second in openings if openings.count((first, second)) > 1]

    def _paired(self, question: str, points: Sequence[str]) -> Iterable[tuple[set[str], set[str]]]:
        """Yields two things that the question joins by "and", each of which opens points of its own."""
        openings = [{word.key for word in self._words(point)[:3]} for point in points]
        for joint, size in product(_JOINT.finditer(question), range(1, 6)):
            if "," in question[: joint.start()][-30:]:
                continue
            before = self._keys(" ".join(question[: joint.start()].split()[-size:]))
            after = self._keys(" ".join(question[joint.end() :].split()[:size]))
            first, second = _opening(before - after, openings), _opening(after - before, openings)
            if not any(opening & first and opening & second for opening in openings):
                yield first, second

    def _compared(self, points: Sequence[str]) -> Iterable[tuple[set[str], set[str]]]:
        """Yields the names on the two sides of a "than" that differ by one word: "dry sand ... than wet sand"."""
        for point in points:
            words = self._words(point)
            before = [word.key for word in words if word.place is Place.BEFORE_THAN][:2]
            after = [word.key for word in words if word.place is Place.AFTER_THAN][:2]
            if len(before) == len(after) == 2 and (before[0] == after[0] or before[1] == after[1]):
                yield set(before), set(after)


def _opening(keys: set[str], openings: Sequence[set[str]]) -> set[str]:
    """Returns those of the keys that are common to all the points that any of them opens."""
    opened = [opening for opening in openings if opening & keys]
    return keys.intersection(*opened) if opened else set()
