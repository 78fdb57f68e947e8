"""Checks a scheme's own lines of algebra against its question, for the audit."""

from __future__ import annotations

from collections.abc import Iterator

from grader.algebra.task import task_of
from schemes.model.parts import Solution
from schemes.model.steps import Step
from solver.algebra.keys import key_of
from solver.algebra.line_checks import Standing, check_lines
from solver.values.answer_tests import WRITTEN_AS_TEXT
from solver.values.kinds.chemistry import Chemical, imbalance


def faulty_steps(solution: Solution, question: str, stem: str) -> Iterator[tuple[Step, str]]:
    """Yields the first step that does not follow from the question and the steps before it, with a sentence."""
    task = task_of(solution, question, stem)
    if task is None:
        return
    if isinstance(task.expected, Chemical) and (name := imbalance(task.expected)):
        yield task.steps[-1], f"The {name} does not balance."
    lines = {line.number: (step, line) for step, own in zip(task.steps, task.model.steps, strict=True) for line in own}
    if task.test.comparison in WRITTEN_AS_TEXT or not all(line.is_whole for _, line in lines.values()):
        return
    for each in check_lines(task.model.statements, task.problem, key_of(task.problem)):
        if each.standing is Standing.SLIP and each.diagnosis:
            step, line = lines[each.statement.line]
            yield step, f'In "{line.written}", {each.diagnosis.sentence}'
            return
