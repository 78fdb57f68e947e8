"""Gives hints, one step at a time. None holds a value that the student is to find."""

from collections.abc import Collection
from dataclasses import dataclass

from grader.awards import Marking, Outcome
from grader.practice.worked_solutions import Chain, WorkedSolution
from schemes.model.points import Point

_OPENING_WORDS = 3


@dataclass(frozen=True, slots=True)
class Hint:
    number: int
    """Its place among the solution's hints."""
    text: str
    rule: tuple[Chain, ...] = ()


def next_hint(solution: WorkedSolution, marking: Marking, seen: Collection[int], *, revealing: bool) -> Hint | None:
    """Returns the first hint not yet seen for something not yet earned.

    Unless it may be `revealing`, a hint only names the next thing to find.
    """
    earned = {
        award.title for award in marking.awards if award.outcome is Outcome.AWARDED and award.marks >= award.max > 0
    }
    hints = [(step.title, f"Next: {step.title}.", step.rule if revealing else ()) for step in solution.steps]
    if revealing:
        points = [point for item in solution.points for point in ((item,) if isinstance(item, Point) else item.of)]
        hints += [(point.says, f"One point begins “{_opening(point.says)} …”", ()) for point in points]
        hints += [(shows, f"Your drawing should show: {shows}.", ()) for shows in solution.drawing]
    for number, (title, text, rule) in enumerate(hints):
        if number not in seen and title not in earned:
            return Hint(number, text, rule)
    return None


def _opening(point: str) -> str:
    words = point.split()
    return " ".join(words[: min(_OPENING_WORDS, len(words) // 2)]) or point[: len(point) // 3]
