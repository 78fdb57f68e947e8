"""Checks a scheme's own lines of algebra against its question, and writes them out for its self-test."""

from __future__ import annotations

from collections.abc import Iterator

from grader.algebra.task import task_of
from schemes.model.parts import Solution
from schemes.model.steps import Step
from solver.algebra.checkpoints import Checkpoint, is_template
from solver.algebra.keys import key_of
from solver.algebra.line_checks import Soundness, check_lines
from solver.notation.algebra.statements import Statement
from solver.values.answer_tests import WRITTEN_AS_TEXT
from solver.values.kinds.chemistry import Chemical, imbalance


def faulty_steps(solution: Solution, question: str, stem: str) -> Iterator[tuple[Step, str]]:
    """Yields the first step that does not follow from the question and the steps before it, with a sentence."""
    task = task_of(solution, question, stem)
    if task is None:
        return
    if isinstance(task.expected, Chemical) and (name := imbalance(task.expected)):
        yield task.steps[-1], f"The {name} does not balance."
    steps = list(zip(task.steps, task.model.steps, strict=True))[-1 if task.is_piecemeal else 0 :]
    lines = {line.number: (step, line) for step, checkpoint in steps for line in checkpoint.lines}
    if task.test.comparison in WRITTEN_AS_TEXT or not all(line.is_whole for _, line in lines.values()):
        return
    statements = [statement for _, checkpoint in steps for statement in _first_way(checkpoint)]
    for each in check_lines(statements, task.problem, key_of(task.problem)):
        if each.soundness is Soundness.SLIP and each.diagnosis:
            step, line = lines[each.statement.line]
            yield step, f'In "{line.written}", {each.diagnosis.sentence}'
            return


def model_script(solution: Solution, question: str) -> str:
    """Writes a solution as a candidate would: one way to each step, and no advice on method or open signs."""
    task = task_of(solution, question)
    if task is None or task.test.comparison in WRITTEN_AS_TEXT:
        return "\n".join(step.shows or "" for step in solution.steps)
    checkpoints = task.model.steps[-1:] if task.is_piecemeal else task.model.steps
    return "\n".join(
        text for checkpoint in checkpoints for text in _as_written(checkpoint, checkpoint is checkpoints[-1])
    )


def _first_way(checkpoint: Checkpoint) -> tuple[Statement, ...]:
    return next((way for way in checkpoint.ways if not any(map(is_template, way))), ())


def _as_written(checkpoint: Checkpoint, is_last: bool) -> Iterator[str]:
    if (len(checkpoint.ways) == 1 and _first_way(checkpoint)) or (is_last and len(checkpoint.ways) != 1):
        yield from (line.written for line in checkpoint.lines)
        return
    texts = {line.number: line.text for line in checkpoint.lines}
    for each in _first_way(checkpoint):
        yield texts[each.line][each.chains[0].span[0] : each.chains[-1].span[1]]
