"""Marking the text of one answer against one leaf, by whichever of its solutions serves the candidate best."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from grader.awards import Award, Marking, Outcome
from grader.options import mark_option
from grader.working import WorkingMarker
from schemes.model import Part, Scheme, Solution
from schemes.own_units import own_units

_Mark = Callable[[str], Marking]


class Marker:
    """Prepares each leaf when it is first met, so keep one for a whole batch."""

    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme
        self._own_units = own_units(scheme.units)
        self._prepared: dict[str, list[list[_Mark]]] = {}

    def mark(self, leaf: str, text: str) -> Marking:
        part = self.scheme.by_id[leaf]
        if not text.strip():
            return Marking((Award("answer", "Answer", 0, part.max_marks, Outcome.WITHHELD, "Nothing is written."),))
        if leaf not in self._prepared:
            self._prepared[leaf] = [self._markers(part, solution) for solution in part.solutions()]
        markings = [sum((mark(text) for mark in markers), Marking()) for markers in self._prepared[leaf]]
        if not markings:
            reason = "The scheme has no solution for this part."
            return Marking((Award("answer", "Answer", 0, part.max_marks, Outcome.REFERRED, reason),))
        return max(markings, key=lambda marking: (marking.marks, marking.confidence))

    def _markers(self, part: Part, solution: Solution) -> list[_Mark]:
        policy = self.scheme.policy
        if solution.key:
            return [partial(mark_option, part, solution.key, policy=policy)]
        markers: list[_Mark] = []
        if solution.steps:
            markers.append(WorkingMarker(solution, part.text, policy, self._own_units).mark)
        if solution.points:
            from grader.prose import PointMarker

            markers.append(PointMarker(solution.points, part.text, part.answer, policy).mark)
        if solution.drawing:
            markers.append(lambda _: _refer_drawing(solution))
        return markers


def _refer_drawing(solution: Solution) -> Marking:
    reason = "A drawing is marked by the examiner."
    return Marking(
        tuple(
            Award(f"drawing {number}", component.shows, 0, component.marks, Outcome.REFERRED, reason)
            for number, component in enumerate(solution.drawing, 1)
        )
    )
