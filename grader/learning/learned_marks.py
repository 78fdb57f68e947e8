"""Marks one question's answers in the light of one another, and of those that the examiner has marked."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from grader.awards import Award, Doubt, Marking, Outcome
from grader.exact_marks import exact
from grader.learning.answer_similarity import BEYOND_THE_TEXT, Likeness, Vector, same_answers
from grader.learning.answer_words import is_written
from grader.learning.class_answers import ClassAnswer
from grader.learning.regression import estimate, estimate_unaided
from grader.reasons import Condition, Reason
from grader.referral import examined, unproved
from schemes.model.parts import Part
from schemes.model.policy import Policy

_MOST_EXAMPLES = 300
"""More than this adds time, and next to no accuracy."""
_ENOUGH_TO_OVERRULE = 5
_RESEMBLES = 0.25
_CLOSE = 0.75
_NOT_BY_WORDS = (*BEYOND_THE_TEXT, Reason.LEFT_TO_EXAMINER, None)
_BY_LIKENESS = Doubt("Its marks are suggested by its likeness to other answers.", code=Reason.MARKED_BY_LIKENESS)


@dataclass(frozen=True, slots=True)
class _Example:
    """Marked answers that are all the same."""

    marked: list[ClassAnswer]
    marks: list[float]

    @property
    def usual(self) -> float:
        return statistics.median_high(self.marks)

    def __str__(self) -> str:
        return f"{self.marked[0].candidate} ({self.marks[0]:g})"


def learn(part: Part, class_answers: Sequence[ClassAnswer], policy: Policy) -> dict[str, Marking]:
    """Returns new markings, by candidate, for the unmarked answers on which the class or the examiner's marks bear."""
    readable = [
        class_answer
        for class_answer in class_answers
        if class_answer.text.strip() and not _needs_eyes(part, class_answer)
    ]
    groups = same_answers(part, readable)
    examples = {index: example for index, group in enumerate(groups) if (example := _example(group))}
    learned = {
        class_answer.candidate: _inherited(class_answer, example)
        for index, example in examples.items()
        for class_answer in groups[index]
        if class_answer.examiner is None
    }
    if is_written(part) and part.max_marks and len(examples) < len(groups):
        learned |= _by_likeness(part, groups, examples, policy) if examples else _by_classmates(part, groups, policy)
    return learned


def _needs_eyes(part: Part, class_answer: ClassAnswer) -> bool:
    """Says whether an answer's marks hang on something that its text does not show, such as a drawing."""
    if any(solution.drawing for solution in part.solutions()) or not part.solutions():
        return True
    referred = (award for award in class_answer.marking.awards if award.outcome is Outcome.REFERRED)
    return is_written(part) and any(award.referral in _NOT_BY_WORDS for award in referred)


def _example(group: Sequence[ClassAnswer]) -> _Example | None:
    marked = sorted(
        (class_answer for class_answer in group if class_answer.examiner is not None), key=lambda one: one.candidate
    )
    return _Example(marked, [class_answer.examiner or 0 for class_answer in marked]) if marked else None


def _inherited(class_answer: ClassAnswer, example: _Example) -> Marking:
    """Gives the mark that the examiner gave this very text, which answers every doubt about the text alone."""
    doubts = [doubt for doubt in class_answer.marking.doubts if doubt.code in BEYOND_THE_TEXT]
    if len(set(example.marks)) > 1:
        doubts.append(unproved(Reason.MARKED_DIFFERENTLY, "The same answer has been given different marks."))
    answered = replace(class_answer.marking, awards=tuple(map(_answered, class_answer.marking.awards)), doubts=())
    reason = f"The examiner gave {example.usual:g} to the same answer."
    return examined(_adjusted(answered, example.usual, reason, [example]), frozenset(Condition), *doubts)


def _answered(award: Award) -> Award:
    if award.outcome is not Outcome.REFERRED or award.referral in BEYOND_THE_TEXT:
        return award
    return replace(award, outcome=Outcome.AWARDED if award.marks == award.max else Outcome.WITHHELD, referral=None)


def _by_classmates(part: Part, groups: list[list[ClassAnswer]], policy: Policy) -> dict[str, Marking]:
    """Suggests marks before the examiner has given any. Only a referred answer's can move."""
    by_scheme = np.array([group[0].marking.marks / part.max_marks for group in groups])
    shares = estimate_unaided(Likeness(part, [group[0] for group in groups]), by_scheme)
    learned = {}
    for group, before, share in zip(groups, by_scheme, shares, strict=True):
        marks = _as_marks(share, part, policy)
        for class_answer in group if share != before else ():
            marking = class_answer.marking
            if marking.needs_review(policy.refer_below) and marks != marking.marks:
                manner = "more" if marks > marking.marks else "less"
                reason = f"It is {manner} like the class's best answers than the scheme's points alone show."
                adjusted = _adjusted(marking, marks, reason, [], "Likeness to the class")
                learned[class_answer.candidate] = examined(adjusted, frozenset({Condition.UNRIVALLED}), _BY_LIKENESS)
    return learned


def _as_marks(share: float, part: Part, policy: Policy) -> float:
    return min(part.max_marks, round(float(share) * part.max_marks / policy.smallest_mark) * policy.smallest_mark)


def _by_likeness(
    part: Part, groups: list[list[ClassAnswer]], examples: dict[int, _Example], policy: Policy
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
        marks = _as_marks(found.shares[index], part, policy)
        nearest = [(alike, examples[marked[column]]) for alike, column in _nearest(found.likeness[index])]
        for class_answer in group:
            if _gives_way(class_answer.marking, marks, nearest, len(marked), policy):
                learned[class_answer.candidate] = _resembling(class_answer.marking, marks, nearest)
    return learned


def _nearest(likeness: Vector) -> list[tuple[float, int]]:
    columns = np.argsort(-likeness, kind="stable")[:3]
    return [(float(likeness[column]), int(column)) for column in columns if likeness[column] >= _RESEMBLES]


def _gives_way(
    marking: Marking, marks: float, nearest: list[tuple[float, _Example]], examples: int, policy: Policy
) -> bool:
    """Says whether a marking yields to the learned marks.

    A settled mark stands unless a like answer got other marks, or enough marks show another standard.
    """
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


def _adjusted(
    marking: Marking, marks: float, reason: str, examples: list[_Example], title: str = "Like marked answers"
) -> Marking:
    """Adds an adjustment to the scheme's awards, which stay so that the change can be seen."""
    change = exact(marks - marking.marks)
    outcome = Outcome.WITHHELD if change < 0 else Outcome.AWARDED
    like = f"Like {', '.join(map(str, examples))}" if examples else ""
    lesson = Award("learned", title, change, 0, outcome, reason, expected=like)
    return replace(marking, awards=(*marking.awards, lesson))
