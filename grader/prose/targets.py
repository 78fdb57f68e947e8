"""Prepares the scheme's points, so that each can be looked for in an answer."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from grader.prose.english.rewordings import rewordings
from grader.prose.phrasings import Phrasing, phrasings
from grader.prose.wordings import Weigher, Wording, keys_of
from grader.prose.words import Statement
from ingest.text.cue_words import ASKS_FOR_DEFINITION, ASKS_FOR_EXAMPLE, ASKS_FOR_LIST, TO_EXAMINERS
from schemes.model.points import Point, PointList, every_point

_MANY_POINTS = 5
_LONGEST_REWORDED = 16
_MOST_REWORDINGS = 24
_LONG_POINT, _PIECE_OF_IT = 4, 0.4
"""Beside a point of this weight, another wording with less than this share of it may stand for only some words."""
_ASKS_FOR_LIST = re.compile(rf"\b{ASKS_FOR_LIST}\b", re.IGNORECASE)
_ASKS_FOR_DEFINITION = re.compile(rf"\b{ASKS_FOR_DEFINITION}\b", re.IGNORECASE)
_ASKS_FOR_EXAMPLE = re.compile(rf"\b{ASKS_FOR_EXAMPLE}\b", re.IGNORECASE)
_ADMITS_OTHERS = re.compile(rf"\b(?:{TO_EXAMINERS}|e\.?g|etc|such as|other|any)\b", re.IGNORECASE)

_Read = Callable[[str], list[Statement]]


@dataclass(slots=True, eq=False)
class Target:
    """Holds a point with its wordings, and how it is to be marked."""

    step: str
    point: Point
    wordings: list[Wording]
    key_terms: list[list[Wording]]
    """One of each must be there."""
    rejected: list[Wording]
    ignored: list[Wording]
    is_item: bool
    """It is an item of a list, which a candidate may give in a word or two."""
    is_asked_for: bool
    """The question itself asks for a list."""
    is_separate: bool
    """It is an item of a list or has a mark of its own, so making another point does not imply it."""
    is_whole_mark: bool
    """It is worth one mark, which cannot be divided."""
    is_closed: bool
    """The scheme gives every right answer to it, so a rival thing is a wrong one."""

    def all_wordings(self) -> list[Wording]:
        return [*self.wordings, *(way for term in self.key_terms for way in term), *self.rejected, *self.ignored]


@dataclass(slots=True)
class Group:
    """Holds points of which only `count` earn marks. A point that stands alone is a group of one."""

    targets: list[Target]
    count: int


def prepare(
    items: Sequence[Point | PointList], question: str, stem: str, read: _Read, smallest: float, has_own_marks: bool
) -> list[Group]:
    """Makes a group of each point or list.

    `smallest` is the smallest mark that may be given. Points that the examiner set apart have `has_own_marks`.
    """
    points = every_point(items)
    is_terse = smallest >= 1 or any(point.code for point in points)
    writer = _WordingWriter(points, question, stem, read, is_terse)
    asks_for_list = bool(_ASKS_FOR_LIST.search(question))
    is_list = len(points) >= (3 if asks_for_list else _MANY_POINTS)
    are_separate = is_terse or has_own_marks or (is_list and asks_for_list)
    steps = (f"point {number}" for number in range(1, len(points) + 1))

    def target(point: Point, item: Point | PointList) -> Target:
        return Target(
            next(steps),
            point,
            writer.of_point(point),
            [ways for term in point.terms if (ways := writer.literal(term.split("|")))],
            writer.literal(point.reject),
            writer.literal(point.ignore),
            is_item=(is_list and point.marks <= 1) or point.says.rstrip(".").endswith("etc"),
            is_asked_for=asks_for_list,
            is_separate=are_separate or (isinstance(item, PointList) and not item.notes),
            is_whole_mark=point.marks == 1 and (smallest >= 1 or bool(point.code)),
            is_closed=point is item and not _ASKS_FOR_EXAMPLE.search(question) and not _is_open(point),
        )

    return [
        Group([target(point, item) for point in every_point([item])], item.any if isinstance(item, PointList) else 1)
        for item in items
    ]


class _WordingWriter:
    """Turns the texts of one part's points into wordings."""

    def __init__(self, points: Sequence[Point], question: str, stem: str, read: _Read, is_terse: bool) -> None:
        self._read, self._is_terse = read, is_terse
        self._defines = bool(_ASKS_FOR_DEFINITION.search(question))
        self._keys = {point.says: keys_of(read(point.says)) for point in points}
        openings = Counter(word.key for point in points for each in read(point.says)[:1] for word in each.words[:1])
        subjects = {key for key, count in openings.items() if count > 1} & keys_of(read(stem)) if is_terse else set()
        self._weigher = Weigher(keys_of(read(question)) | subjects, list(self._keys.values()))

    def of_point(self, point: Point) -> list[Wording]:
        """Returns the wordings that make the point: the scheme's own, and then the same in other words."""
        together = [", ".join(term.replace("|", "/") for term in point.terms)] if len(point.terms) > 1 else []
        own, others = self._phrasings([] if point.refer else [point.says]), self._phrasings([*point.also, *together])
        first, allowed, reworded = (
            list(self._wordings(each, self._weigher, self._keys[point.says]))
            for each in (own, others, list(islice(_reworded([*own, *others]), _MOST_REWORDINGS)))
        )
        least = min((wording.weight for wording in first), default=0)
        for wording in allowed if self._is_terse and least >= _LONG_POINT else ():
            wording.is_sure &= wording.weight >= _PIECE_OF_IT * least
        return [*first, *allowed, *reworded]

    def literal(self, texts: Sequence[str]) -> list[Wording]:
        """Returns wordings in which every word counts alike, for key terms and what is rejected or ignored."""
        return list(self._wordings(self._phrasings(texts), Weigher(set(), []), set()))

    def _phrasings(self, texts: Sequence[str]) -> list[Phrasing]:
        return list(dict.fromkeys(each for text in texts for each in phrasings(text, self._is_terse, self._defines)))

    def _wordings(self, ways: Sequence[Phrasing], weigher: Weigher, own: set[str]) -> Iterator[Wording]:
        for way in ways:
            wording = weigher.wording(self._read(way.text), own)
            wording.is_sure = way.is_sure
            if wording.weight:
                yield wording


def _is_open(point: Point) -> bool:
    """Says whether a point only describes its answers, or gives some as examples."""
    return point.refer or any(_ADMITS_OTHERS.search(text) for text in (point.says, *point.also))


def _reworded(ways: Sequence[Phrasing]) -> Iterator[Phrasing]:
    seen = {way.text for way in ways}
    for way in ways:
        for other in rewordings(way.text) if len(way.text.split()) <= _LONGEST_REWORDED else ():
            if other.text not in seen:
                seen.add(other.text)
                yield Phrasing(other.text, way.is_sure and other.is_exact)
