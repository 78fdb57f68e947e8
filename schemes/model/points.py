"""Defines the points of a written answer."""

from collections.abc import Iterable

from pydantic import Field

from schemes.model.base import Located
from schemes.model.steps import MarkCode


class Point(Located):
    says: str = Field(description="The point, as the model answer puts it.")
    marks: float = Field(default=1, ge=0)
    terms: tuple[str, ...] = Field(
        default=(), description="Key terms that must all be there. `high | large` gives alternatives for one."
    )
    also: tuple[str, ...] = Field(default=(), description="Other ways of making the same point.")
    reject: tuple[str, ...] = Field(default=(), description="Wordings that lose the point.")
    ignore: tuple[str, ...] = Field(default=(), description="Wordings that neither earn nor lose it.")
    refer: bool = Field(
        default=False, description="It takes judgement, as `any other example` does. Only an `also` can settle it."
    )
    code: MarkCode | None = Field(default=None, description="The board's mark code.")


class PointList(Located):
    """As in "any four, 1 each"."""

    title: str = ""
    any: int = Field(ge=1, description="How many of its points count.")
    of: tuple[Point, ...]


def every_point(items: Iterable[Point | PointList]) -> list[Point]:
    return [point for item in items for point in (item.of if isinstance(item, PointList) else (item,))]


def marks_of(points: Point | PointList) -> float:
    if isinstance(points, Point):
        return points.marks
    return sum(sorted((point.marks for point in points.of), reverse=True)[: points.any])
