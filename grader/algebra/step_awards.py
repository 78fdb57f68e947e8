"""Gives each step its marks, by what became of it, its mark code and the policy."""

from __future__ import annotations

import math
from dataclasses import replace

from grader.algebra.checked_answer import CheckedAnswer
from grader.algebra.credit import Credit, Fate, share_of_answer
from grader.algebra.task import Task
from grader.awards import Award, Outcome, Slip
from schemes.model.policy import Policy
from solver.algebra.compare import expressions_in
from solver.algebra.slips import Fault
from solver.expressions import Negation
from solver.notation.printing import as_typed
from solver.values.answer_tests import Comparison, Form
from solver.values.kinds.formulas import Formula
from solver.values.kinds.lists import Listing
from solver.values.sampling import agree, variables
from solver.values.terms import base_of, calls_in, is_sum, terms_of
from solver.values.verdicts import CannotTell, Differs, may_be_same

_SLIPS = {Fault.SIGN: Slip.SIGN, Fault.REVERSAL: Slip.SIGN, Fault.NUMBER: Slip.ARITHMETIC}


def price(task: Task, answer: CheckedAnswer, credits: list[Credit], policy: Policy) -> list[Award]:
    pricer = _Pricer(task, answer, credits, policy)
    awards: list[Award] = []
    for index in range(len(task.steps)):
        awards.append(pricer.with_dependence(index, pricer.award(index), awards))
    return awards


def is_unsupported(task: Task, answer: CheckedAnswer, policy: Policy) -> bool:
    """Says whether a right answer comes with no working, where the scheme has some and the policy wants it."""
    is_in_the_answer = all(
        index in answer.progress.seen
        or (not task.landmarks.can_be_seen(index) and bool(answer.progress.seen.keys() & set(task.method)))
        or (task.steps[-1].shows or "").startswith(task.steps[index].shows or "")
        for index in task.method
    )
    is_free = (
        (is_in_the_answer and not task.asks_for_working)
        or not task.method
        or task.is_piecemeal
        or task.is_all_or_nothing
        or policy.answer_only == "full"
    )
    return may_be_same(answer.verdict) and not (answer.has_working or is_free or task.is_to_show)


def follows_through(task: Task, index: int, policy: Policy) -> bool:
    """Says whether a step is earned with the candidate's own wrong values."""
    step = task.steps[index]
    if policy.follow_through == "never" and step.code not in ("M", "C"):
        return False
    if step.follow_through is not None:
        return step.follow_through
    is_method = step.code in ("M", "C") or (step.code is None and index in task.method)
    return is_method or task.model.steps[index].takes_own_values or policy.follow_through == "always"


class _Pricer:
    def __init__(self, task: Task, answer: CheckedAnswer, credits: list[Credit], policy: Policy) -> None:
        self.task, self.answer, self.credits, self.policy = task, answer, credits, policy
        self.steps, self.last = task.steps, len(task.steps) - 1

    def award(self, index: int) -> Award:
        credit = self.credits[index]
        line = credit.statement.statement.line if credit.statement else None
        line = line or (self.answer.final_line if index == self.last else None)
        if credit.fate in (Fate.SEEN, Fate.IMPLIED) and not self.task.is_carried:
            return self._unless_unsupported(index, line)
        if credit.fate is Fate.ABSENT:
            return self._absent(index, line)
        if credit.fate is Fate.SLIPPED:
            return self._slipped(index, line)
        if not follows_through(self.task, index, self.policy):
            return self._lost(index, "This mark is only for the right value.", line=line)
        return replace(self._earned(index, "Follows from your earlier line.", line), followed_through=True)

    def with_dependence(self, index: int, award: Award, before: list[Award]) -> Award:
        """Withholds an A mark, or any that is `dep`, where the M mark before it is lost."""
        step = self.steps[index]
        methods = [each for each, other in zip(before, self.steps, strict=False) if other.code == "M"]
        is_implying = self.credits[index].fate in (Fate.SEEN, Fate.IMPLIED) and not step.dependent
        is_implying &= not may_be_same(self.answer.verdict) or self.task.asks_for_several
        if (step.code == "A" or step.dependent) and methods and not methods[-1].marks and not is_implying:
            reason = "This mark depends on the method mark before it."
            return self._lost(index, reason, line=award.line) if award.marks else award
        return award

    def _unless_unsupported(self, index: int, line: int | None) -> Award:
        """Pays a step that is right. With no working, a B mark stands, and the policy decides the rest."""
        if is_unsupported(self.task, self.answer, self.policy) and not self.answer.has_sentences:
            is_answer = index not in self.task.method
            is_own_working = isinstance(self.task.expected, Formula) and variables(self.task.expected.expr)
            is_kept = is_answer and (self.policy.answer_only == "last_step" or self.steps[index].code == "B")
            if not is_kept and not (is_own_working and self.steps[index].code and not self.task.asks_for_working):
                return self._lost(index, "The answer is right, but no working is shown.")
        return self._earned(index, "Right." if line else "Shown by your later working.", line)

    def _slipped(self, index: int, line: int | None) -> Award:
        slip = self.credits[index].statement
        assert slip is not None and slip.diagnosis is not None
        fault = slip.diagnosis.fault
        if self._keeps_its_method(index, fault):
            return replace(self._earned(index, "The method is right.", line), followed_through=True)
        is_alone = len(self.answer.checked) == 1 and not self.answer.has_working
        reason = self._why_wrong() if is_alone and not fault else f"Line {line}: {slip.diagnosis.sentence}"
        is_followed = any(each.fate is Fate.FOLLOWED for each in self.credits) or (fault and self.answer.has_working)
        kept = max(self.steps[index].marks - 1, 0) if is_followed else self._part_marks(index, bool(fault))
        return replace(self._lost(index, reason, kept, line), slip=_SLIPS[fault] if fault else None)

    def _keeps_its_method(self, index: int, fault: Fault | None) -> bool:
        """Says whether a slip spares the method mark, as it does unless it is in the method itself.

        That is taken to be so of a sign that spoils a rearrangement, and wherever the next step is marked `ft`.
        """
        is_paid_for = not follows_through(self.task, self.last, self.policy) and not may_be_same(self.answer.verdict)
        if self.steps[index].code not in ("M", "C") or not is_paid_for:
            return False
        is_its_line = self.answer.progress.tried.get(index) is self.credits[index].statement
        if not is_its_line:
            return any(each.fate is Fate.FOLLOWED for each in self.credits[index:])
        is_rearranging = not (
            self.task.landmarks.states_a_value(index) or self.task.model.steps[index].solves_a_quadratic
        )
        is_allowed = self.answer.has_working and (fault is Fault.NUMBER or not is_rearranging)
        return is_allowed and not any(step.follow_through for step in self.steps[index + 1 : index + 2])

    def _absent(self, index: int, line: int | None) -> Award:
        if index in self.task.method and not self.task.is_piecemeal:
            return self._lost(index, "No line reaches this step.")
        return self._lost(index, self._why_wrong(), self._part_marks(index, is_near=False), line)

    def _part_marks(self, index: int, is_near: bool) -> float:
        """Returns what a last step keeps when its answer is partly right, or right in the wrong form."""
        most, verdict = self.steps[index].marks, self.answer.verdict
        if index != self.last or not isinstance(verdict, Differs) or self.answer.is_copy or self.task.is_to_show:
            return 0
        if self.task.is_all_or_nothing:
            return 0
        if verdict.in_form_only:
            is_constant = self.task.test.comparison is Comparison.ANTIDERIVATIVE
            ends = expressions_in(self.answer.conclusion.value) if self.answer.conclusion else []
            if Form.FACTORISED in self.task.test.forms and most > 1:
                return 0 if any(map(is_sum, ends)) else self._down(most / 2)
            return max(most - (self.policy.smallest_mark if is_constant else 1), 0)
        share = max(share_of_answer(self.task, self.answer), 0.5 * is_near)
        if most <= 1 or share < (0.5 if not verdict.share else 1e-9):
            return 0
        return self._down(most * share)

    def _down(self, marks: float) -> float:
        return math.floor(marks / self.policy.smallest_mark + 1e-9) * self.policy.smallest_mark

    def _why_wrong(self) -> str:
        verdict = self.answer.verdict
        if self.task.is_to_show:
            return "This is what was to be shown, and the working does not lead to it."
        if self.answer.is_copy:
            return "This is the question, copied out."
        return verdict.reason + self._why_the_roots_differ() if isinstance(verdict, Differs | CannotTell) else ""

    def _why_the_roots_differ(self) -> str:
        """Explains a root that is lost or gained although every line follows from the one above."""
        answer, expected = self.answer, self.task.expected
        if answer.conclusion is None or answer.slips or len(answer.checked) < 2:
            return ""
        said, wanted = len(expressions_in(answer.conclusion.value)), len(expressions_in(expected))
        if said > wanted and any(calls_in(each.difference, "sqrt", "abs") for each in self.task.problem.equations):
            return " Squaring can bring in a false root, so try each in the first equation."
        if said >= wanted or not isinstance(expected, Listing) or not any(each.narrows for each in answer.checked):
            return ""
        first, *rest = expressions_in(expected)
        narrowing = next(index for index, each in enumerate(answer.checked) if each.narrows)
        above = answer.checked[narrowing - 1].statement.members if narrowing else []
        has_a_square = any(
            is_sum(base_of(each)) and base_of(each) is not each for side in above for each in terms_of(side)
        )
        if len(rest) == 1 and (has_a_square or agree(first, Negation(rest[0]))):
            return " A square root can have either sign."
        return " Dividing by something that may be zero loses a solution."

    def _earned(self, index: int, reason: str, line: int | None) -> Award:
        return self._award(index, self.steps[index].marks, Outcome.AWARDED, reason, line)

    def _lost(self, index: int, reason: str, marks: float = 0, line: int | None = None) -> Award:
        return self._award(index, marks, Outcome.WITHHELD, reason, line)

    def _award(self, index: int, marks: float, outcome: Outcome, reason: str, line: int | None) -> Award:
        step, conclusion = self.steps[index], self.answer.conclusion
        evidence = self.answer.written_on(line) if line else ""
        value = ", ".join(map(as_typed, expressions_in(conclusion.value))) if conclusion and index == self.last else ""
        title = step.title or step.name
        return Award(
            step.name, title, marks, step.marks, outcome, reason, line, evidence, value=value, expected=step.shows or ""
        )
