"""Marking one question's answers in the light of those that the examiner has marked."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from grader.awards import Award, Doubt, Marking, Outcome
from grader.learning.attempts import Attempt
from grader.learning.regression import estimate
from grader.learning.wording import Likeness, Vector, is_written, same_answers
from grader.reasons import Condition, Reason
from grader.referral import examined, unproved
from schemes.model import Part
from schemes.policy import Policy

_MOST_EXAMPLES = 300
"""More than this adds time, and next to no accuracy."""
_ENOUGH_TO_OVERRULE = 5
_RESEMBLES = 0.25
_CLOSE = 0.75
_BEYOND_THE_TEXT = (Reason.EARLIER_PART, Reason.DRAWING, Reason.MAY_BE_MISREAD, Reason.MAY_BE_MISFILED)
"""Doubts about one candidate's own script, which the marks of the same text in another script do not answer."""
_NOT_BY_WORDS = (*_BEYOND_THE_TEXT, Reason.LEFT_TO_EXAMINER, None)
_BY_LIKENESS = Doubt("Its marks are suggested by its likeness to other answers.", code=Reason.MARKED_BY_LIKENESS)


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
    referred = (award for award in attempt.marking.awards if award.outcome is Outcome.REFERRED)
    return is_written(part) and any(award.referral in _NOT_BY_WORDS for award in referred)


def _example(group: Sequence[Attempt]) -> _Example | None:
    marked = sorted((attempt for attempt in group if attempt.examiner is not None), key=lambda one: one.candidate)
    return _Example(marked, [attempt.examiner or 0 for attempt in marked]) if marked else None


def _inherited(attempt: Attempt, example: _Example) -> Marking:
    """The examiner has marked this very text, which answers every doubt about the text alone."""
    doubts = [doubt for doubt in attempt.marking.doubts if doubt.code in _BEYOND_THE_TEXT]
    if len(set(example.marks)) > 1:
        doubts.append(unproved(Reason.MARKED_DIFFERENTLY, "The same answer has been given different marks."))
    answered = replace(attempt.marking, awards=tuple(map(_answered, attempt.marking.awards)), doubts=())
    reason = f"The examiner gave {example.usual:g} to the same answer."
    return examined(_adjusted(answered, example.usual, reason, [example]), frozenset(Condition), *doubts)


def _answered(award: Award) -> Award:
    if award.outcome is not Outcome.REFERRED or award.referral in _BEYOND_THE_TEXT:
        return award
    return replace(award, outcome=Outcome.AWARDED if award.marks == award.max else Outcome.WITHHELD, referral=None)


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
                learned[attempt.candidate] = _resembling(attempt.marking, marks, nearest)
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


def _resembling(marking: Marking, marks: float, nearest: list[tuple[float, _Example]]) -> Marking:
    """Likeness only suggests. It answers no doubt, and a mark that it changes is referred."""
    examples = [example for _, example in nearest]
    if examples:
        *others, last = (f"{example.usual:g}" for example in examples)
        listed = f"{', '.join(others)} and {last}" if others else last
        reason = f"It resembles {'answers' if others else 'an answer'} to which the examiner gave {listed}."
    else:
        manner = "generously" if marks > marking.marks else "strictly"
        reason = f"The examiner has marked this question more {manner} than the scheme's points alone would."
    doubts = () if marks == marking.marks else (_BY_LIKENESS,)
    return examined(_adjusted(marking, marks, reason, examples), frozenset({Condition.UNRIVALLED}), *doubts)


def _adjusted(marking: Marking, marks: float, reason: str, examples: list[_Example]) -> Marking:
    """The scheme's awards stay, so that the change can be seen."""
    change = round(marks - marking.marks, 4)
    outcome = Outcome.WITHHELD if change < 0 else Outcome.AWARDED
    like = f"Like {', '.join(map(str, examples))}" if examples else ""
    lesson = Award("learned", "Like marked answers", change, 0, outcome, reason, expected=like)
    return replace(marking, awards=(*marking.awards, lesson))
