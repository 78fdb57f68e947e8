"""Gives a later part the candidate's own answers to the earlier parts of its question."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from grader.awards import Marking
from grader.reasons import Reason
from schemes.model.parts import Part


@dataclass(frozen=True, slots=True)
class EarlierAnswers:
    texts: Mapping[str, str]
    """What the candidate wrote, by leaf. A part that they did not answer is left out."""
    marking: Callable[[str], Marking]
    """Marks the answer to one of those leaves, itself with follow-through from the parts before it."""


def may_follow_on(part: Part, alone: Marking) -> bool:
    """Says whether the earlier answers could change the marking that an answer gets on its own.

    A marker asks for them by its doubts, as a number from nowhere may come from them.
    Most answers need none, so like answers share one marking.
    """
    if any(doubt.code in (Reason.EARLIER_PART, Reason.UNTRACED_NUMBER) for doubt in alone.doubts):
        return True
    is_done = alone.marks >= part.max_marks and alone.confidence == 1
    return not is_done and any(solution.carried for solution in (part, *part.routes))
