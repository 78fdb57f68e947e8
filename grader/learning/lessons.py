"""Marking one question's answers in the light of those that the examiner has marked."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from grader.awards import Award, Doubt, Marking, Outcome
from grader.learning.attempts import Attempt
from grader.learning.regression import estimate
from grader.learning.wording import Likeness, Vector, is_written, same_answers
from schemes.model import Part
from schemes.policy import Policy

_MOST_EXAMPLES = 300
"""More than this adds time, and next to no accuracy."""
_ENOUGH_TO_OVERRULE = 5
_RESEMBLES = 0.25
_CLOSE = 0.75


@dataclass(frozen=True, slots=True)
class _Example:
    """Marked answers that are all the same."""

    marked: list[Attempt]
    marks: list[float]

    @property
    def usual(self) -> float:
        return statistics.median_high(self.marks)

    def __str__(self) -> str:
        return f"{self.marked[0].candidate} ({self.marks[0]:g})"


def learn(part: Part, attempts: Sequence[Attempt], policy: Policy) -> dict[str, Marking]:
    """New markings, by candidate, for the unmarked answers on which the examiner's marks bear."""
    readable = [attempt for attempt in attempts if attempt.text.strip() and not _needs_eyes(part, attempt)]
    groups = same_answers(part, readable)
    examples = {index: example for index, group in enumerate(groups) if (example := _example(group))}
    learned = {
        attempt.candidate: _inherited(attempt, example)
        for index, example in examples.items()
        for attempt in groups[index]
        if attempt.examiner is None
    }
    if is_written(part) and part.max_marks and 0 < len(examples) < len(groups):
        learned |= _by_likeness(part, groups, examples, policy)
    return learned


def _needs_eyes(part: Part, attempt: Attempt) -> bool:
    """Its marks hang on something that its text does not show, such as a drawing."""
    if any(solution.drawing for solution in part.solutions()) or not part.solutions():
        return True
    return is_written(part) and any(award.outcome is Outcome.REFERRED for award in attempt.marking.awards)


def _example(group: Sequence[Attempt]) -> _Example | None:
    marked = sorted((attempt for attempt in group if attempt.examiner is not None), key=lambda one: one.candidate)
    return _Example(marked, [attempt.examiner or 0 for attempt in marked]) if marked else None


def _inherited(attempt: Attempt, example: _Example) -> Marking:
    doubts = (Doubt("The same answer has been given different marks.", 0.6),) if len(set(example.marks)) > 1 else ()
    reason = f"The examiner gave {example.usual:g} to the same answer."
    return _adjusted(attempt.marking, example.usual, reason, [example], doubts)


def _by_likeness(
    part: Part, groups: list[list[Attempt]], examples: dict[int, _Example], policy: Policy
) -> dict[str, Marking]:
    most = part.max_marks
    marked = sorted(examples, key=lambda index: (-len(groups[index]), examples[index].marked[0].candidate))[
        :_MOST_EXAMPLES
    ]
    by_scheme = np.array([group[0].marking.marks / most for group in groups])
    given = np.array([statistics.fmean(examples[index].marks) / most for index in marked])
    found = estimate(Likeness(part, [group[0] for group in groups]), by_scheme, marked, given)
    learned = {}
    for index, group in enumerate(groups):
        if index in examples:
            continue
        marks = min(most, round(float(found.shares[index]) * most / policy.smallest_mark) * policy.smallest_mark)
        nearest = [(alike, examples[marked[column]]) for alike, column in _nearest(found.likeness[index])]
        for attempt in group:
            if _gives_way(attempt.marking, marks, nearest, len(marked), policy):
                learned[attempt.candidate] = _resembling(attempt.marking, marks, nearest, most)
    return learned


def _nearest(likeness: Vector) -> list[tuple[float, int]]:
    columns = np.argsort(-likeness, kind="stable")[:3]
    return [(float(likeness[column]), int(column)) for column in columns if likeness[column] >= _RESEMBLES]


def _gives_way(
    marking: Marking, marks: float, nearest: list[tuple[float, _Example]], examples: int, policy: Policy
) -> bool:
    """A settled mark stands unless a like answer got other marks, or enough marks show another standard."""
    if marking.needs_review(policy.refer_below):
        return bool(nearest) or marks != marking.marks
    change = marks - marking.marks
    if any(alike >= _CLOSE and (example.usual - marking.marks) * change > 0 for alike, example in nearest):
        return True
    return examples >= _ENOUGH_TO_OVERRULE and abs(change) > max(policy.smallest_mark, 0.2 * max(marks, marking.marks))


def _resembling(marking: Marking, marks: float, nearest: list[tuple[float, _Example]], most: float) -> Marking:
    examples = [example for _, example in nearest]
    if examples:
        *others, last = (f"{example.usual:g}" for example in examples)
        listed = f"{', '.join(others)} and {last}" if others else last
        reason = f"It resembles {'answers' if others else 'an answer'} to which the examiner gave {listed}."
    else:
        manner = "generously" if marks > marking.marks else "strictly"
        reason = f"The examiner has marked this question more {manner} than the scheme's points alone would."
    close = [example for alike, example in nearest if alike >= _CLOSE]
    agreed = all(abs(example.usual - marks) <= 0.1 * most for example in examples)
    if (
        close
        and agreed
        and close[0].marked[0].marking.marks == marking.marks
        and abs(close[0].usual - marks) < 0.05 * most
    ):
        doubts: tuple[Doubt, ...] = (Doubt("It is marked by its likeness to other answers.", 0.2),)
    elif marks == marking.marks:
        doubts = marking.doubts
    else:
        doubts = (*marking.doubts, Doubt("Its marks are changed by its likeness to other answers.", 0.4))
    return _adjusted(marking, marks, reason, examples, doubts)


def _adjusted(
    marking: Marking, marks: float, reason: str, examples: list[_Example], doubts: tuple[Doubt, ...]
) -> Marking:
    """The scheme's awards stay, so that the change can be seen. The examiner has now answered what they referred."""
    change = round(marks - marking.marks, 4)
    outcome = Outcome.WITHHELD if change < 0 else Outcome.AWARDED
    like = f"Like {', '.join(map(str, examples))}" if examples else ""
    awards = [
        replace(award, outcome=Outcome.AWARDED if award.marks == award.max else Outcome.WITHHELD)
        if award.outcome is Outcome.REFERRED
        else award
        for award in marking.awards
    ]
    lesson = Award("learned", "Like marked answers", change, 0, outcome, reason, expected=like)
    return replace(marking, awards=(*awards, lesson), doubts=doubts)
