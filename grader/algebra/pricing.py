"""Gives each step its marks, and says whether the scheme and the policy leave any choice in them."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from grader.algebra.attempt import Attempt
from grader.algebra.task import Task
from grader.awards import Award, Outcome, Slip
from schemes.model.policy import Policy
from solver.algebra.compare import compare, expressions_in
from solver.algebra.forms import check_form, outline
from solver.algebra.line_checks import Checked, Standing
from solver.algebra.meanings import meaning_of
from solver.algebra.slips import Fault
from solver.expressions import Negation
from solver.notation.printing import as_typed
from solver.values.answer_tests import Comparison, Form
from solver.values.kinds.lists import Listing
from solver.values.sampling import agree
from solver.values.terms import calls_in, is_sum, terms_of
from solver.values.verdicts import SAME, CannotTell, Differs, may_be_same

_SLIPS = {Fault.SIGN: Slip.SIGN, Fault.REVERSAL: Slip.SIGN, Fault.NUMBER: Slip.ARITHMETIC}
_METHOD_MARKS = "The working may earn more or fewer method marks than are suggested."
_MAY_BE_WANTED = "The last answer is right. Check that no earlier result, which was not found, is wanted too."
_MOST_SLIPS_FOLLOWED = 2


@dataclass(frozen=True, slots=True)
class Priced:
    awards: tuple[Award, ...]
    first_error_line: int | None = None
    judgement: str = ""
    """What is left to an examiner's judgement, if anything is."""


def price(task: Task, attempt: Attempt, policy: Policy) -> Priced:
    pricer = _Pricer(task, attempt, policy)
    verdict = attempt.verdict
    if task.is_to_show:
        return pricer.proof()
    if attempt.is_copy:
        return pricer.copy()
    if may_be_same(verdict):
        return pricer.right()
    return pricer.wrong_form(verdict) if isinstance(verdict, Differs) and verdict.in_form_only else pricer.wrong()


class _Pricer:
    def __init__(self, task: Task, attempt: Attempt, policy: Policy) -> None:
        self.task, self.attempt, self.policy = task, attempt, policy
        self.steps, self.last = task.steps, len(task.steps) - 1
        self.method = [index for index in range(len(task.steps) - task.finals) if task.steps[index].marks]
        self.is_all_or_nothing = sum(step.marks for step in task.steps) <= 1
        self.line = attempt.conclusion.line if attempt.conclusion else None
        self.furthest = max((index for index in attempt.reached if index <= self.last - task.finals), default=-1)

    def right(self) -> Priced:
        awards = [self._earned(index) for index in range(len(self.steps))]
        concluding = self.attempt.conclusion.statements if self.attempt.conclusion else ()
        has_working = self.attempt.novel or len(self.attempt.checked) > max(len(concluding), 1)
        is_one_line = all(
            (self.steps[-1].shows or "").startswith(self.steps[index].shows or "") for index in self.method
        )
        if has_working or is_one_line or self.is_all_or_nothing or self.policy.answer_only == "full":
            unseen = [self.steps[index] for index in self.method if index not in self.attempt.reached]
            is_wanted = any(self.task.asks_for_several or step.code == "B" for step in unseen)
            return Priced(tuple(awards), None, _MAY_BE_WANTED if is_wanted else "")
        reason = "The answer is right, but no working is shown."
        for index in self.method if self.policy.answer_only == "last_step" else range(len(awards)):
            awards[index] = self._lost(index, reason)
        return Priced(tuple(awards), None, f"{reason} Decide whether it needed any.")

    def copy(self) -> Priced:
        reason = "This is the question, copied out."
        awards = tuple(self._so_far(index, reason) for index in range(len(self.steps)))
        return Priced(awards, self.line, _METHOD_MARKS if self.attempt.novel and not self.is_all_or_nothing else "")

    def wrong_form(self, verdict: Differs) -> Priced:
        """The form costs the last step, or one mark of it. A missing constant costs the smallest mark."""
        is_constant = self.task.test.comparison is Comparison.ANTIDERIVATIVE
        most = self.steps[self.last].marks
        cost = self.policy.smallest_mark if is_constant and not self.is_all_or_nothing else 1
        ends = expressions_in(self.attempt.conclusion.value) if self.attempt.conclusion else []
        is_begun = Form.FACTORISED not in self.task.test.forms or not any(map(is_sum, ends))
        is_worked = is_constant or bool(self.attempt.novel) or (len(self.method) < 2 and is_begun)
        awards = [self._earned(index) if is_worked else self._so_far(index) for index in range(self.last)]
        awards.append(self._lost(self.last, verdict.reason, max(most - cost, 0) if is_begun else 0, self.line))
        is_clear = self.is_all_or_nothing or (self.furthest == self.last - 1 >= 0 and most <= 1)
        return Priced(tuple(awards), self.line, "" if is_clear else _METHOD_MARKS)

    def proof(self) -> Priced:
        """Marks an answer whose result was printed in the question: by an unbroken chain, or else step by step."""
        attempt = self.attempt
        is_followed = self.furthest >= 0 or all(each.standing <= Standing.SOUND for each in attempt.checked)
        least = max(len(self.method) - 1, 1) if is_followed else 2 * len(self.method)
        is_unbroken = not attempt.slips and len(attempt.novel) >= least
        if is_unbroken and (may_be_same(attempt.verdict) or self._ends_in_the_result()):
            is_the_schemes = all(index in attempt.reached for index in self.method[:-1]) and self.furthest >= 0
            judgement = "" if is_the_schemes else "Check that the working shows enough on its way to the result."
            return Priced(tuple(self._earned(index) for index in range(len(self.steps))), None, judgement)
        reason = "This is what was to be shown, and the working does not lead to it."
        awards = [self._so_far(index, reason if index == self.last else "") for index in range(len(self.steps))]
        if attempt.slips and self.furthest < self.last:
            awards[self.furthest + 1] = self._paying_for(self.furthest + 1, attempt.slips[0])
            for index in range(self.furthest + 2, self.last) if self.furthest >= 0 else ():
                awards[index] = self._followed(index) if self._follows_through(index) else awards[index]
        is_empty = not attempt.novel and not attempt.slips
        return Priced(tuple(awards), self._first_error(), "" if is_empty else _METHOD_MARKS)

    def _ends_in_the_result(self) -> bool:
        conclusion = self.attempt.conclusion
        return conclusion is not None and any(
            may_be_same(compare(goal, conclusion.value))
            for goal in map(meaning_of, self.task.problem.statements[-1:])
            if goal
        )

    def wrong(self) -> Priced:
        attempt, verdict = self.attempt, self.attempt.verdict
        reason = verdict.reason + self._why_the_roots_differ() if isinstance(verdict, Differs | CannotTell) else ""
        awards = [self._so_far(index, reason if index not in self.method else "") for index in range(len(self.steps))]
        if self.is_all_or_nothing:
            return Priced(tuple(self._with_diagnosis(awards)), self._first_error())
        if self._is_carried_through():
            return self._carried_through()
        share = verdict.share if isinstance(verdict, Differs) else 0.0
        if not attempt.slips and (attempt.novel or self.method == []) and share:
            awards[: self.last] = [self._earned(index) for index in range(self.last)]
        is_an_attempt = len(attempt.checked) > 1 or self._looks_alike()
        slip = attempt.slips[0].diagnosis if attempt.slips and is_an_attempt else None
        if share or (slip and slip.fault):
            kept = self._down(self.steps[self.last].marks * (share or 0.5))
            awards[self.last] = self._lost(self.last, reason, kept if self.steps[self.last].marks > 1 else 0, self.line)
        is_bare = len(attempt.checked) <= 1 and not attempt.novel and not attempt.reached
        is_clear = is_bare and not share and not any(award.marks for award in awards) and not self._looks_alike()
        return Priced(tuple(self._with_diagnosis(awards)), self._first_error(), "" if is_clear else _METHOD_MARKS)

    def _why_the_roots_differ(self) -> str:
        """Explains a root that is lost or gained although every line follows from the one above."""
        conclusion, expected = self.attempt.conclusion, self.task.expected
        if conclusion is None or self.attempt.slips or len(self.attempt.checked) < 2:
            return ""
        said, wanted = len(expressions_in(conclusion.value)), len(expressions_in(expected))
        if said > wanted and any(calls_in(each.difference, "sqrt", "abs") for each in self.task.problem.equations):
            return " Squaring can bring in a false root, so try each in the first equation."
        if (
            said >= wanted
            or not isinstance(expected, Listing)
            or not any(each.narrows for each in self.attempt.checked)
        ):
            return ""
        first, *rest = expressions_in(expected)
        if len(rest) == 1 and agree(first, Negation(rest[0])):
            return " A square root can have either sign."
        return " Dividing by something that may be zero loses a solution."

    def _looks_alike(self) -> bool:
        """Says whether the answer shares a term with the scheme's, or its shape. Boards give a mark for that."""
        conclusion = self.attempt.conclusion
        said, wanted = expressions_in(conclusion.value) if conclusion else [], expressions_in(self.task.expected)
        pieces = [{outline(term) for each in exprs for term in terms_of(each)} - {""} for exprs in (said, wanted)]
        return bool(pieces[0] & pieces[1])

    def _is_carried_through(self) -> bool:
        """Says whether a sound method has a slip or two in it, and goes on from them to an answer."""
        attempt, slips = self.attempt, self.attempt.slips
        if not 0 < len(slips) <= _MOST_SLIPS_FOLLOWED or attempt.conclusion is None or not self.method:
            return False
        is_small = all(slip.diagnosis and slip.diagnosis.fault for slip in slips)
        is_finished = isinstance(attempt.verdict, Differs) and bool(attempt.novel or len(attempt.checked) > 1)
        return is_finished and (is_small or (len(slips) == 1 and self.furthest >= 0))

    def _carried_through(self) -> Priced:
        attempt = self.attempt
        unreached = [index for index, step in enumerate(self.steps) if index > self.furthest and step.marks]
        unreached = [index for index in unreached if index not in attempt.reached] or [self.last]
        is_strict = not self._follows_through(self.last)
        is_at_end = attempt.slips[0].statement in (attempt.conclusion.statements if attempt.conclusion else ())
        paying = unreached[-len(attempt.slips) :] if is_strict or is_at_end else unreached[: len(attempt.slips)]
        awards = [
            self._earned(index) if index < paying[0] else self._followed(index) for index in range(len(self.steps))
        ]
        for index in unreached:
            if index > paying[0] and not self._follows_through(index):
                awards[index] = self._lost(index, "This mark is only for the right value.")
        for index, slip in zip(paying, attempt.slips, strict=False):
            awards[index] = self._paying_for(index, slip, max(self.steps[index].marks - 1, 0))
        diagnosis = attempt.slips[0].diagnosis
        is_clear = len(attempt.slips) == 1 and bool(diagnosis and diagnosis.fault) and self.furthest >= 0
        is_clear = is_clear and not is_strict and self.steps[paying[0]].marks == 1 and self._has_the_form()
        return Priced(tuple(awards), self._first_error(), "" if is_clear else _METHOD_MARKS)

    def _has_the_form(self) -> bool:
        conclusion = self.attempt.conclusion
        if conclusion is None or len(expressions_in(conclusion.value)) != len(expressions_in(self.task.expected)):
            return False
        return check_form(self.task.expected, conclusion.value, self.task.test) == SAME

    def _follows_through(self, index: int) -> bool:
        step = self.steps[index]
        if step.follow_through is not None or self.policy.follow_through == "never":
            return bool(step.follow_through) and self.policy.follow_through != "never"
        is_method = step.code in ("M", "C") or (step.code is None and index in self.method)
        return self.policy.follow_through == "always" or is_method

    def _first_error(self) -> int | None:
        faulty = self.attempt.slips or [each for each in self.attempt.checked if each.narrows]
        return faulty[0].statement.line if faulty else self.line

    def _with_diagnosis(self, awards: list[Award]) -> list[Award]:
        """Puts the first slip's sentence on the first step that loses marks, if the slip is in the working."""
        slips = self.attempt.slips
        index = next((index for index, award in enumerate(awards) if award.marks < award.max), None)
        if slips and index is not None and (slips[0].statement.line != self.line or len(self.attempt.checked) > 1):
            awards[index] = self._paying_for(index, slips[0], awards[index].marks)
        return awards

    def _down(self, marks: float) -> float:
        return math.floor(marks / self.policy.smallest_mark + 1e-9) * self.policy.smallest_mark

    def _so_far(self, index: int, reason: str = "") -> Award:
        """Awards a step if the working got as far as it."""
        if index <= self.furthest or (index in self.attempt.reached and self.task.finals > 1):
            return self._earned(index)
        return self._lost(index, reason or "No line reaches this step.", line=self.line if reason else None)

    def _earned(self, index: int) -> Award:
        statement = self.attempt.reached.get(index)
        line = self.line if index == self.last else statement.line if statement else None
        reason = "Right." if line else "Shown by your later working."
        return self._award(index, self.steps[index].marks, Outcome.AWARDED, reason, line)

    def _followed(self, index: int) -> Award:
        if index in self.attempt.reached:
            return self._earned(index)
        line = self.line if index == self.last else None
        award = self._award(index, self.steps[index].marks, Outcome.AWARDED, "Follows from your earlier line.", line)
        return replace(award, followed_through=True)

    def _paying_for(self, index: int, slip: Checked, marks: float = 0) -> Award:
        line, diagnosis = slip.statement.line, slip.diagnosis
        assert diagnosis is not None
        award = self._lost(index, f"Line {line}: {diagnosis.sentence}", marks, line)
        return replace(award, slip=_SLIPS[diagnosis.fault] if diagnosis.fault else None)

    def _lost(self, index: int, reason: str, marks: float = 0, line: int | None = None) -> Award:
        return self._award(index, marks, Outcome.WITHHELD, reason, line)

    def _award(self, index: int, marks: float, outcome: Outcome, reason: str, line: int | None) -> Award:
        step, conclusion = self.steps[index], self.attempt.conclusion
        evidence = self.attempt.written_on(line) if line else ""
        value = ", ".join(map(as_typed, expressions_in(conclusion.value))) if conclusion and index == self.last else ""
        title = step.title or step.name
        return Award(
            step.name, title, marks, step.marks, outcome, reason, line, evidence, value=value, expected=step.shows or ""
        )
