"""Checks one answer against a task: its final answer, how sound each line is, and which steps it shows."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from grader.algebra.steps_shown import Progress
from grader.algebra.task import Task
from solver.algebra.compare import expressions_in
from solver.algebra.conclusions import Conclusion, conclusion_of, earlier_conclusions
from solver.algebra.likeness import is_written_alike
from solver.algebra.line_checks import check_lines
from solver.algebra.slips import Diagnosis
from solver.algebra.soundness import Checked, Soundness, shorthand_in
from solver.algebra.truth import expanded
from solver.expressions import Call, Expr, children
from solver.notation.algebra.algebra_statements import Line, Statement, statements_in
from solver.values.answer_tests import WRITTEN_AS_TEXT
from solver.values.kinds.formulas import Formula
from solver.values.kinds.inequalities import Region
from solver.values.sampling import variables
from solver.values.special_symbols import name_of
from solver.values.verdicts import SAME, CannotTell, Differs, Verdict, may_be_same

_MOST_WORDS_OF_A_LABEL = 2


@dataclass(frozen=True, slots=True)
class CheckedAnswer:
    lines: tuple[Line, ...]
    checked: tuple[Checked, ...]
    conclusion: Conclusion | None
    verdict: Verdict
    progress: Progress
    novel: tuple[Expr, ...]
    """The expressions in its sound working that neither copy the question nor are the final answer."""
    is_copy: bool
    """Its final answer is only the question, copied out."""

    @property
    def slips(self) -> list[Checked]:
        return [each for each in self.checked if each.soundness is Soundness.SLIP]

    @property
    def concluding(self) -> tuple[Statement, ...]:
        return self.conclusion.statements if self.conclusion else ()

    @property
    def final_line(self) -> int | None:
        return self.conclusion.line if self.conclusion else None

    @property
    def has_working(self) -> bool:
        """Something that could be working stands beside the final answer, right or wrong."""
        if self.novel or any(each.statement not in self.concluding for each in self.checked):
            return True
        chains = (chain for each in self.concluding for chain in each.chains if chain.is_equality)
        worked = (chain.members[bool(variables(chain.members[0])) :] for chain in chains)
        return any(sum(not name_of(member) for member in members) > 1 for members in worked)

    @property
    def has_sentences(self) -> bool:
        """It says enough in words to describe a method, which is not checked."""
        return sum(len(re.findall(r"[a-z]{4,30}", line.text)) for line in self.lines) > _MOST_WORDS_OF_A_LABEL

    def comes_before(self, first: Checked, second: Checked) -> bool:
        order = [each.statement for each in self.checked]
        return order.index(first.statement) < order.index(second.statement)

    def written_on(self, number: int) -> str:
        return next((line.written for line in self.lines if line.number == number), "")


def check_answer(task: Task, lines: tuple[Line, ...]) -> CheckedAnswer:
    conclusion = conclusion_of(lines, task.test, task.expected, task.problem.form)
    if conclusion and task.steps[-1].ignore_later_working and (right := _right_earlier(task, conclusion, lines)):
        conclusion, lines = right, tuple(line for line in lines if line.number <= right.line)
    working = lines[:-1] if task.test.comparison in WRITTEN_AS_TEXT else lines
    checked = tuple(check_lines(statements_in(working), task.problem, task.key))
    conclusion = conclusion and _written_out(conclusion, checked, task)
    progress = task.landmarks.progress(checked, conclusion.value if conclusion else None)
    is_out_of_order = conclusion and task.asks_for_several and _answers_another_step(conclusion, progress, task)
    if conclusion and (is_out_of_order or task.model.steps[-1].is_worded):
        conclusion = _right_earlier(task, conclusion, lines) or conclusion
    verdict = task.judge(conclusion.value) if conclusion else CannotTell("No final answer was found.")
    if verdict == SAME and conclusion and not task.is_to_show:
        checked = tuple(_as_judged(each) if each.statement in conclusion.statements else each for each in checked)
    if isinstance(verdict, Differs) and not task.is_carried and not task.is_to_show:
        checked, progress = _with_wrong_substitution(checked, progress)
    given = task.problem.members
    concluding = conclusion.statements if conclusion else ()
    ends = [chain.members[-1] for each in concluding for chain in each.chains]
    novel = [
        member
        for each in checked
        if each.soundness is not Soundness.SLIP and not (task.is_to_show and each.soundness is Soundness.UNCHECKED)
        for member in each.statement.members
        if children(member) and not name_of(member) and not _is_among(_operand_of(member), (*given, *ends))
    ]
    model_ends = [chain.members[-1] for each in task.model.steps[-1].statements[-1:] for chain in each.chains]
    is_copy = bool(ends) and all(
        children(end) and _is_among(end, given) and not _is_among(end, model_ends) for end in ends
    )
    is_copy |= (
        bool(ends)
        and all(task.landmarks.is_copy(chain) for each in concluding for chain in each.chains)
        and verdict != SAME
    )
    return CheckedAnswer(lines, checked, conclusion, verdict, progress, tuple(dict.fromkeys(novel)), is_copy)


def _with_wrong_substitution(checked: tuple[Checked, ...], progress: Progress) -> tuple[tuple[Checked, ...], Progress]:
    """Makes a slip of a sum that holds in itself, but is the scheme's with one number or sign wrong."""
    wrong = next((progress.tried[index] for index in sorted(progress.near)), None)
    if wrong is None or any(each.soundness is Soundness.SLIP for each in checked):
        return checked, progress
    slip = Checked(wrong.statement, Soundness.SLIP, Diagnosis("a number or a sign in this sum is not the right one."))
    tried = {index: slip if each is wrong else each for index, each in progress.tried.items()}
    return tuple(slip if each is wrong else each for each in checked), replace(progress, tried=tried)


def _as_judged(checked: Checked) -> Checked:
    """Counts a right final value as sound, whatever the checking of lines made of it."""
    is_a_value = all(
        len(chain.members) == 1 or (chain.name and len(chain.members) == 2) for chain in checked.statement.chains
    )
    is_doubted = checked.soundness >= Soundness.UNCHECKED
    return Checked(checked.statement, Soundness.SOUND) if is_a_value and is_doubted else checked


def _operand_of(member: Expr) -> Expr:
    """Returns what an integral or a limit is of, since to write the question's expression under one is no working."""
    return member.arguments[0] if isinstance(member, Call) and member.function in ("integral", "limit") else member


def _is_among(expr: Expr, others: Sequence[Expr]) -> bool:
    return any(is_written_alike(expr, other) for other in others)


def _right_earlier(task: Task, conclusion: Conclusion, lines: tuple[Line, ...]) -> Conclusion | None:
    """Finds the right answer above a conclusion that is not."""
    if may_be_same(task.judge(conclusion.value)):
        return None
    earlier = earlier_conclusions(conclusion, lines, isinstance(task.expected, Region))
    return next((each for each in earlier if task.judge(each.value) == SAME), None)


def _answers_another_step(conclusion: Conclusion, progress: Progress, task: Task) -> bool:
    """Says whether the last thing written belongs to an earlier step, as where results come in another order."""
    found = progress.tried | progress.seen
    return any(found[index].statement in conclusion.statements for index in task.method if index in found)


def _written_out(conclusion: Conclusion, checked: Sequence[Checked], task: Task) -> Conclusion:
    """Writes out the letters that a proof brings in for brevity, as `s` for `sin θ`, and the `y` in a derivative."""
    if not isinstance(conclusion.value, Formula):
        return conclusion
    expected_letters = variables(*expressions_in(task.expected))
    shorthand = shorthand_in(checked, expected_letters | task.problem.letters) if task.is_to_show else {}
    function = conclusion.value.name.rstrip("'")
    if function != conclusion.value.name and function in task.problem.definitions.keys() - expected_letters:
        shorthand[function] = task.problem.definitions[function]
    if not variables(conclusion.value.expr) & shorthand.keys():
        return conclusion
    return replace(conclusion, value=replace(conclusion.value, expr=expanded(conclusion.value.expr, shorthand)))
