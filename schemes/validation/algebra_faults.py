"""Finds what cannot be used in a solution whose steps are lines of algebra."""

from collections.abc import Iterator

from schemes.error_wording import did_you_mean, quoted
from schemes.model.parts import Solution
from schemes.validation.fault import Fault
from solver.algebra.model_checkpoints import read_model
from solver.algebra.problems import read_problem
from solver.errors import MathsError
from solver.values.answer_tests import NAMES, read_test


def algebra_faults(solution: Solution, question: str) -> Iterator[Fault]:
    faults = list(_step_faults(solution))
    yield from faults or _answer_faults(solution, question)


def _step_faults(solution: Solution) -> Iterator[Fault]:
    steps = solution.steps
    for at, step in enumerate(steps):
        name = f"step {quoted(step.name)}"
        if not (step.shows or "").strip() or step.formula is not None or step.solve is not None:
            yield Fault((at,), f'{name} needs "shows" alone, as every step does in a solution that has a "test".')
        elif step.test is not None and at < len(steps) - 1:
            yield Fault((at, "test"), f'{name} has a "test". Only the last step, which gives the answer, can have one.')
        elif any(step.name == other.name for other in steps[:at]):
            yield Fault((at, "name"), f"{quoted(step.name)} already names an earlier step.")


def _answer_faults(solution: Solution, question: str) -> Iterator[Fault]:
    at, last = len(solution.steps) - 1, solution.steps[-1]
    try:
        test = read_test(last.test or "")
    except MathsError as error:
        hint = did_you_mean(last.test or "", NAMES) or f" The tests are {', '.join(NAMES)}."
        yield Fault((at, "test"), f"in step {quoted(last.name)}, {error}.{hint}")
        return
    texts = [step.shows or "" for step in solution.steps]
    if read_model(texts, solution.final_lines, test, read_problem(question, "\n".join(texts))).final is None:
        yield Fault(
            (at, "shows"), f"step {quoted(last.name)} cannot be read as an answer for {quoted(last.test or '')}."
        )
