"""Marks one answer against one solution in algebra."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice

from grader.algebra.algebra_follow_through import CarriedTask, FollowingOn
from grader.algebra.checked_answer import CheckedAnswer, check_answer
from grader.algebra.credit import credits
from grader.algebra.part_marks import left_to_judgement
from grader.algebra.proof import doubts
from grader.algebra.step_awards import price
from grader.algebra.task import Task, task_of
from grader.answer_limits import past_a_limit
from grader.awards import Doubt, Marking
from grader.earlier_answers import EarlierAnswers
from grader.reasons import Reason
from grader.referral import BY_A_MARKER, examined, unproved
from grader.surroundings import Surroundings
from schemes.model.parts import Solution
from schemes.model.policy import Policy
from solver.algebra.compare import size_of
from solver.notation.algebra.algebra_statements import Line, read_lines
from solver.tracing.trace import Trace
from solver.values.kinds.formulas import Formula
from solver.values.kinds.lists import Assignment
from solver.values.sampling import value_at
from solver.values.verdicts import Differs, may_be_same

_MOST_DOUBTS = 2


class AlgebraMarker:
    def __init__(self, solution: Solution, surroundings: Surroundings, policy: Policy) -> None:
        self._most, self._policy = solution.allotted, policy
        self._task = task_of(solution, surroundings.part.text, surroundings.stem)
        self._following_on = FollowingOn(self._task, surroundings) if self._task else None

    def mark(self, text: str, earlier: EarlierAnswers | None = None) -> Marking:
        """Marks an answer on the scheme's values and, if it loses marks, on the candidate's own earlier answers."""
        if self._task is None or self._following_on is None:
            sentence = "The scheme's last step could not be read."
            return Marking(doubts=(Doubt(sentence, code=Reason.SCHEME_FAULT),))
        marking = self._on_either_reading(self._task, text)
        if marking.marks < self._most and (refused := Trace(text).working.refused):
            return past_a_limit(self._task.steps, *min(refused.items()))
        if marking.marks >= self._most or self._policy.follow_through == "never" or not self._following_on.is_possible:
            return marking
        if earlier is not None:
            for carried in self._following_on.tasks(earlier, text):
                if (own := self._on_either_reading(carried.task, text)).marks > marking.marks:
                    return self._followed_from(carried, own)
            if not self._following_on.wrong_parts(earlier):
                return marking
        sentence = "The answer may follow from the candidate's own answer to an earlier part."
        return examined(marking, BY_A_MARKER, unproved(Reason.EARLIER_PART, sentence))

    def _followed_from(self, carried: CarriedTask, marking: Marking) -> Marking:
        reason = f"Follows from your answer to {carried.part}."
        awards = tuple(replace(each, reason=reason) if each.marks == each.max else each for each in marking.awards)
        marking = replace(marking, awards=awards, carried_from=(carried.part,))
        if carried.is_sure and marking.marks >= self._most:
            return marking
        sentence = f"The answer may follow from the candidate's own answer to {carried.part}. Check what that earns."
        return examined(marking, BY_A_MARKER, unproved(Reason.EARLIER_PART, sentence))

    def _on_either_reading(self, task: Task, text: str) -> Marking:
        """Refers an answer that would earn more if `1/2x` or the like were taken in its less usual sense."""
        lines = read_lines(text, task.problem.conventions)
        marking = self._marked(task, lines)
        ambiguous = next((line.number for line in lines if line.is_ambiguous), None)
        if ambiguous is None or marking.marks >= self._most:
            return marking
        other = self._marked(task, read_lines(text, replace(task.problem.conventions, other_reading=True)))
        if other.marks <= marking.marks:
            return marking
        sentence = f"Line {ambiguous} can be read in two ways, for want of brackets, and only the less usual is right."
        return examined(marking, BY_A_MARKER, unproved(Reason.RIVAL_EXPLANATION, sentence))

    def _marked(self, task: Task, lines: tuple[Line, ...]) -> Marking:
        answer = check_answer(task, lines)
        earned = credits(task, answer)
        awards = price(task, answer, earned, self._policy)
        marking = Marking(tuple(award for award in awards if award.max) or tuple(awards))
        found = list(islice(doubts(task, answer, earned, marking.marks), _MOST_DOUBTS))
        if not found and (sentence := left_to_judgement(task, answer, earned, awards, self._policy)):
            found.append(unproved(Reason.METHOD_MARKS, sentence))
        if marking.marks < self._most or task.is_carried:
            marking = replace(
                marking, first_error_line=_first_error(task, answer), own_values=_own_values(task, answer)
            )
        elif not found:
            marking = replace(marking, is_verified=_is_verified(task, answer))
        return examined(marking, BY_A_MARKER, *found)


def _is_verified(task: Task, answer: CheckedAnswer) -> bool:
    is_plain = answer.conclusion is not None and size_of(answer.conclusion.value) <= size_of(task.expected)
    return (answer.has_working or not task.method or task.is_piecemeal) and (is_plain or task.is_to_show)


def _first_error(task: Task, answer: CheckedAnswer) -> int | None:
    if may_be_same(answer.verdict) and not (answer.slips or answer.is_copy or task.is_to_show):
        return None
    faulty = answer.slips or [each for each in answer.checked if each.narrows]
    return faulty[0].statement.line if faulty else answer.final_line


def _own_values(task: Task, answer: CheckedAnswer) -> tuple[tuple[str, str], ...]:
    """Returns the wrong numbers that an answer ends in, by step, for a later part in numbers to carry on."""
    value = answer.conclusion.value if answer.conclusion else None
    found = value.values if isinstance(value, Assignment) else [value] if isinstance(value, Formula) else []
    if len(found) != task.finals or not (isinstance(answer.verdict, Differs) or task.is_carried):
        return ()
    sizes = zip(task.steps[-task.finals :], (value_at(each.expr) for each in found), strict=True)
    return tuple((step.name, f"{size:.10g}") for step, size in sizes if isinstance(size, float))
