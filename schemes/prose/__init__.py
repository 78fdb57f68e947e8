"""A written model answer, to points."""

from collections.abc import Sequence

from schemes.points import Point, PointList
from schemes.printed_marks import ModelLine


def find_points(lines: Sequence[ModelLine], question: str, marks: float | None) -> tuple[Point | PointList, ...]:
    """Points that add up to `marks`, or, where that is None, to the marks printed beside the lines."""
    said = [line for line in lines if line.text.strip() and line.text != question]
    return tuple(Point(says=line.text, marks=marks / len(said) if marks else line.marks or 1) for line in said)
