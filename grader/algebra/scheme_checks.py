"""Checks a scheme's own lines of algebra against its question, and writes them out for its self-test."""

from __future__ import annotations

from collections.abc import Iterator

from grader.algebra.task import task_of
from schemes.model.parts import Solution
from schemes.model.steps import Step
from solver.algebra.keys import key_of
from solver.algebra.line_checks import check_lines
from solver.algebra.meanings import is_equation
from solver.algebra.problems import Problem
from solver.algebra.step_ways import Checkpoint, is_template
from solver.notation.algebra.algebra_statements import Statement
from solver.values.answer_tests import WRITTEN_AS_TEXT
from solver.values.kinds.chemistry import Chemical, imbalance
from solver.values.kinds.inequalities import Region
from solver.values.kinds.lists import Listing
from solver.values.sampling import variables


def faulty_steps(solution: Solution, question: str, stem: str) -> Iterator[tuple[Step, str]]:
    """Yields the first step that does not follow from the question and the steps before it, with a sentence."""
    task = task_of(solution, question, stem)
    if task is None:
        return
    if isinstance(task.expected, Chemical) and (name := imbalance(task.expected)):
        yield task.steps[-1], f"The {name} does not balance."
    if any(step.code for step in task.steps):
        return  # Coded lines are what earns each mark, by any of several methods, and no one derivation.
    steps = list(zip(task.steps, task.model.steps, strict=True))[-1 if task.is_piecemeal else 0 :]
    lines = {line.number: (step, line) for step, checkpoint in steps for line in checkpoint.lines}
    if task.test.comparison in WRITTEN_AS_TEXT or not all(line.is_whole for _, line in lines.values()):
        return
    statements = [statement for _, checkpoint in steps for statement in _first_way(checkpoint)]
    has_one_way = {line.number for _, checkpoint in steps if len(checkpoint.ways) == 1 for line in checkpoint.lines}
    slips = (each for each in check_lines(statements, task.problem, key_of(task.problem)) if each.diagnosis)
    slip = next(slips, None)
    if slip and slip.diagnosis and slip.statement.line in has_one_way and _must_hold(slip.statement, task.problem):
        step, line = lines[slip.statement.line]
        yield step, f'In "{line.written}", {slip.diagnosis.sentence}'


def _must_hold(statement: Statement, problem: Problem) -> bool:
    """Says whether the question's symbols alone decide a statement. One that comes from its words cannot be judged."""
    chain = statement.chains[0]
    letters = variables(*statement.members)
    posed = variables(*(each.difference for each in problem.equations), *(s for r in problem.regions for s in r.sides))
    if chain.is_equality and (chain.name or not is_equation(chain)):
        return chain.name not in problem.definitions and (
            not chain.name or chain.name.endswith("'") or letters <= posed
        )
    return letters <= posed and not problem.definitions


def model_script(solution: Solution, question: str) -> str:
    """Writes a solution as a candidate would: one way to each step, and no advice on method or open signs."""
    task = task_of(solution, question)
    if task is None or task.test.comparison in WRITTEN_AS_TEXT:
        return "\n".join(step.shows or "" for step in solution.steps)
    *method, last = task.model.steps[-1:] if task.is_piecemeal else task.model.steps
    is_whole = len(last.ways) < 2 or isinstance(task.expected, Listing | Region)
    return "\n".join([*(text for each in method for text in _as_written(each, False)), *_as_written(last, is_whole)])


def _first_way(checkpoint: Checkpoint) -> tuple[Statement, ...]:
    return next((way for way in checkpoint.ways if not any(map(is_template, way))), ())


def _as_written(checkpoint: Checkpoint, is_whole_answer: bool) -> Iterator[str]:
    if is_whole_answer or (len(checkpoint.ways) == 1 and _first_way(checkpoint)):
        yield from (line.written for line in checkpoint.lines)
        return
    yield from map(checkpoint.text_of, _first_way(checkpoint))
