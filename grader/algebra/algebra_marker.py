"""Marks one answer against one solution in algebra."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice

from grader.algebra.attempt import attempt_at
from grader.algebra.following_on import FollowingOn
from grader.algebra.pricing import price
from grader.algebra.proof import doubts
from grader.algebra.task import Task, task_of
from grader.answer_limits import past_a_limit
from grader.awards import Doubt, Marking
from grader.earlier_answers import EarlierAnswers
from grader.reasons import Reason
from grader.referral import BY_A_MARKER, examined, unproved
from grader.surroundings import Surroundings
from schemes.model.parts import Solution
from schemes.model.policy import Policy
from solver.notation.algebra.statements import Line, read_lines
from solver.tracing.trace import Trace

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
        if marking.marks >= self._most or not self._following_on.is_possible or self._policy.follow_through == "never":
            return marking
        if earlier is not None:
            for part, task in self._following_on.tasks(earlier):
                if (own := self._on_either_reading(task, text)).marks > marking.marks:
                    return self._followed_from(part, own)
            if not self._following_on.wrong_parts(earlier):
                return marking
        sentence = "The answer may follow from the candidate's own answer to an earlier part."
        return examined(marking, BY_A_MARKER, unproved(Reason.EARLIER_PART, sentence))

    def _followed_from(self, part: str, marking: Marking) -> Marking:
        reason = f"Follows from your answer to {part}."
        awards = tuple(
            replace(award, followed_through=True, reason=reason) if award.marks == award.max else award
            for award in marking.awards
        )
        marking = replace(marking, awards=awards, carried_from=(part,))
        if self._policy.follow_through == "always" or (self._task and self._task.steps[-1].follow_through):
            return marking
        sentence = f"The answer follows from the candidate's own answer to {part}. Check that the scheme allows that."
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
        attempt = attempt_at(task, lines)
        priced = price(task, attempt, self._policy)
        awards = tuple(award for award in priced.awards if award.max) or priced.awards
        marking = Marking(awards, (), priced.first_error_line)
        found = list(islice(doubts(task, attempt, marking.marks), _MOST_DOUBTS))
        if priced.judgement and not found:
            found.append(unproved(Reason.METHOD_MARKS, priced.judgement))
        return examined(marking, BY_A_MARKER, *found)
