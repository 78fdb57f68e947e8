"""Marking written answers by points."""

from collections.abc import Sequence

from rapidfuzz import fuzz

from grader.awards import Award, Doubt, Marking, Outcome
from schemes.points import Point, PointList
from schemes.policy import Policy


class PointMarker:
    """Made once for a part, and used for every answer to it."""

    def __init__(self, points: Sequence[Point | PointList], question: str, model_answer: str, policy: Policy) -> None:
        self.points = [
            point for item in points for point in (item.of[: item.any] if isinstance(item, PointList) else [item])
        ]

    def mark(self, text: str) -> Marking:
        awards = []
        for number, point in enumerate(self.points, 1):
            made = fuzz.token_set_ratio(point.says.lower(), text.lower()) > 70
            outcome, reason = (
                (Outcome.AWARDED, "The point is made.") if made else (Outcome.WITHHELD, "The point is not made.")
            )
            awards.append(Award(f"point {number}", point.says, point.marks * made, point.marks, outcome, reason))
        return Marking(tuple(awards), (Doubt("Marked by its words alone.", 0.5),))
