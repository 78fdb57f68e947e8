"""Reads one answer against a task: its final answer, how each line stands, and which steps it reaches."""

from __future__ import annotations

from dataclasses import dataclass

from grader.algebra.task import Task
from solver.algebra.compare import compare
from solver.algebra.conclusions import Conclusion, conclusion_of
from solver.algebra.forms import outline
from solver.algebra.line_checks import Checked, Standing, check_lines
from solver.algebra.meanings import meaning_of
from solver.expressions import Expr, children, numbers_in
from solver.notation.algebra.statements import Line, Statement, statements_in
from solver.values.answer_tests import WRITTEN_AS_TEXT
from solver.values.kinds.formulas import Formula
from solver.values.kinds.lists import Listing
from solver.values.sampling import agree, variables
from solver.values.verdicts import SAME, CannotTell, Verdict


@dataclass(frozen=True, slots=True)
class Attempt:
    lines: tuple[Line, ...]
    checked: tuple[Checked, ...]
    conclusion: Conclusion | None
    verdict: Verdict
    reached: dict[int, Statement]
    """For each step that a sound statement reaches, by index, that statement."""
    novel: tuple[Expr, ...]
    """The expressions in its sound working that neither copy the question nor are the final answer."""
    is_copy: bool
    """Its final answer is only the question, copied out."""

    @property
    def slips(self) -> list[Checked]:
        return [each for each in self.checked if each.standing is Standing.SLIP]

    def written_on(self, number: int) -> str:
        return next(line.written for line in self.lines if line.number == number)


def attempt_at(task: Task, lines: tuple[Line, ...]) -> Attempt:
    conclusion = conclusion_of(lines, task.test, task.expected)
    verdict = task.judge(conclusion.value) if conclusion else CannotTell("No final answer was found.")
    working = lines[:-1] if task.test.comparison in WRITTEN_AS_TEXT else lines
    checked = tuple(check_lines(statements_in(working), task.problem, task.key))
    given = [member for each in task.problem.statements for member in _members(each)]
    ends = [chain.members[-1] for each in (conclusion.statements if conclusion else ()) for chain in each.chains]
    novel = [
        member
        for each in checked
        if each.standing is not Standing.SLIP
        for member in _members(each.statement)
        if children(member) and not any(is_written_alike(member, other) for other in (*given, *ends))
    ]
    model_ends = [chain.members[-1] for chain in task.model.statements[-1].chains] if task.model.statements else []
    is_copy = bool(ends) and all(
        children(end)
        and any(is_written_alike(end, other) for other in given)
        and not any(is_written_alike(end, other) for other in model_ends)
        for end in ends
    )
    reached = _reached(task, [each.statement for each in checked if each.standing <= Standing.SOUND], given)
    return Attempt(lines, checked, conclusion, verdict, reached, tuple(dict.fromkeys(novel)), is_copy)


def is_written_alike(first: Expr, second: Expr) -> bool:
    """Says whether two expressions are the same but for the order of their terms and factors."""
    numbers = [sorted(number.value for number in numbers_in(each)) for each in (first, second)]
    is_alike = numbers[0] == numbers[1] and outline(first) == outline(second)
    return first == second or (is_alike and bool(agree(first, second)))


def _members(statement: Statement) -> list[Expr]:
    return [member for chain in statement.chains for member in chain.members[chain.inherited :]]


def _reached(task: Task, sound: list[Statement], given: list[Expr]) -> dict[int, Statement]:
    """Finds the steps that the candidate's sound statements reach.

    All the lines of a rearrangement are equivalent, so there a step is reached only by a line of its own shape.
    """
    fresh = [
        each
        for each in sound
        if not all(any(is_written_alike(member, other) for other in given) for member in _members(each))
    ]
    reached: dict[int, Statement] = {}
    before = list(task.problem.statements)
    for index, lines in enumerate(task.model.steps):
        own = [each for each in statements_in(lines) if each.chains[0].signs or children(each.chains[0].members[0])]
        if own:
            needs_shape = any(_say_the_same(other, own[-1]) for other in before)
            found = (each for each in fresh if _reaches(each, own[-1], needs_shape))
            if statement := next(found, None):
                reached[index] = statement
        before += own
    return reached


def _reaches(statement: Statement, step: Statement, needs_shape: bool) -> bool:
    wanted = step.chains[-1].members[-2:] if not step.chains[-1].name else step.chains[-1].members[-1:]
    shaped = [each for each in wanted if children(each) and variables(each)][-1:]
    if shaped and any(is_written_alike(shaped[0], member) for member in _members(statement)):
        return True
    return not needs_shape and _say_the_same(step, statement)


def _say_the_same(first: Statement, second: Statement) -> bool:
    one, other = meaning_of(first), meaning_of(second)
    if isinstance(one, Formula) and isinstance(other, Formula) and not variables(one.expr) and one.name != other.name:
        return False
    if isinstance(one, Listing) != isinstance(other, Listing):
        return False
    return one is not None and other is not None and compare(one, other) == SAME
