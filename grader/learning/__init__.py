"""Marking one question's answers in the light of those that the examiner has marked."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from grader.awards import Award, Marking, Outcome
from schemes.model import Part
from schemes.policy import Policy


@dataclass(frozen=True, slots=True)
class Attempt:
    """One candidate's answer to the question."""

    candidate: str
    text: str
    marking: Marking
    """By the scheme alone, never an earlier result of `learn`."""
    examiner: float | None = None
    """The examiner's own marks, where they have given any."""


def learn(part: Part, attempts: Sequence[Attempt], policy: Policy) -> dict[str, Marking]:  # noqa: ARG001
    """New markings, by candidate, for the unmarked answers on which the examiner's marks bear."""
    marked = {_wording(attempt): attempt.examiner for attempt in attempts if attempt.examiner is not None}
    learned = {}
    for attempt in attempts:
        if attempt.examiner is None and (marks := marked.get(_wording(attempt))) is not None:
            reason = f"The examiner gave {marks:g} to the same answer."
            change = Award("learned", "Like marked answers", marks - attempt.marking.marks, 0, Outcome.AWARDED, reason)
            learned[attempt.candidate] = Marking((*attempt.marking.awards, change))
    return learned


def group_alike(part: Part, attempts: Sequence[Attempt]) -> list[list[str]]:  # noqa: ARG001
    """Candidates whose answers say the same: the largest group first, each led by its most typical answer."""
    groups = defaultdict(list)
    for attempt in attempts:
        groups[_wording(attempt)].append(attempt.candidate)
    return sorted(groups.values(), key=len, reverse=True)


def most_telling_first(part: Part, attempts: Sequence[Attempt]) -> list[str]:
    """The candidates whose answers are unmarked, those whose marks would teach the most about the rest first."""
    groups = group_alike(part, [attempt for attempt in attempts if attempt.examiner is None])
    return [group[0] for group in groups] + [candidate for group in groups for candidate in group[1:]]


def _wording(attempt: Attempt) -> str:
    return " ".join(attempt.text.split())
