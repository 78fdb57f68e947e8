"""Holds what is known of one candidate's answer to a question."""

from dataclasses import dataclass

from grader.awards import Marking


@dataclass(frozen=True, slots=True)
class ClassAnswer:
    candidate: str
    text: str
    marking: Marking
    """By the scheme alone, never an earlier result of `learn`."""
    examiner: float | None = None
    """The examiner's own marks, where they have given any."""
