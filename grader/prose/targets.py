"""The scheme's points, made ready to be looked for."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from grader.prose.wordings import Weigher, Wording, alternatives, keys_of
from grader.prose.words import Statement
from schemes.model.points import Point, PointList

_MANY_POINTS = 5
_FRAGMENT = 0.65
_ASKS_FOR_LIST = re.compile(
    r"\b(?:list|enlist|name|mention|enumerate|(?:dis)?advantages|(?:de)?merits|uses|applications|functions?|types)\b",
    re.IGNORECASE,
)


@dataclass(slots=True, eq=False)
class Target:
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
    """It is an item of a list or of a stated choice, so making another point does not imply it."""

    def all_wordings(self) -> list[Wording]:
        return [*self.wordings, *(way for term in self.key_terms for way in term), *self.rejected, *self.ignored]


@dataclass(slots=True)
class Group:
    """Points of which so many count. A point that stands alone is a group of one."""

    targets: list[Target]
    count: int


def points_in(item: Point | PointList) -> Sequence[Point]:
    return item.of if isinstance(item, PointList) else [item]


def prepare(items: Sequence[Point | PointList], question: str, read: Callable[[str], list[Statement]]) -> list[Group]:
    points = [point for item in items for point in points_in(item)]
    keys = {point.says: keys_of(read(point.says)) for point in points}
    weigher, evenly = Weigher(keys_of(read(question)), list(keys.values())), Weigher(set(), [])
    asks_for_list = bool(_ASKS_FOR_LIST.search(question))
    is_list = len(points) >= (3 if asks_for_list else _MANY_POINTS)

    def wordings(texts: Sequence[str], weigher: Weigher, own: set[str]) -> list[Wording]:
        found = []
        for text in texts:
            ways = [weigher.wording(read(way), own) for way in alternatives(text)]
            for way in ways:
                way.is_fragment = len(way.terms) + 1 < _FRAGMENT * max(len(other.terms) + 1 for other in ways)
            found += ways
        return [wording for wording in found if wording.weight]

    def target(step: str, point: Point, item: Point | PointList) -> Target:
        together = [", ".join(term.replace("|", "/") for term in point.terms)] if len(point.terms) > 1 else []
        return Target(
            step,
            point,
            wordings([*([] if point.refer else [point.says]), *point.also, *together], weigher, keys[point.says]),
            [ways for term in point.terms if (ways := wordings(term.split("|"), evenly, set()))],
            wordings(point.reject, evenly, set()),
            wordings(point.ignore, evenly, set()),
            (is_list and point.marks <= 1) or point.says.rstrip(".").endswith("etc"),
            asks_for_list,
            (is_list and asks_for_list) or (isinstance(item, PointList) and not item.notes),
        )

    steps = (f"point {number}" for number in range(1, len(points) + 1))
    return [
        Group(
            [target(next(steps), point, item) for point in points_in(item)],
            item.any if isinstance(item, PointList) else 1,
        )
        for item in items
    ]
