"""Prepares what one solution asks of a candidate, once for all its answers."""

from __future__ import annotations

import re
from dataclasses import dataclass

from schemes.model.parts import Solution
from schemes.model.steps import Step
from solver.algebra.compare import Value, compare
from solver.algebra.forms import check_form
from solver.algebra.keys import Key, key_of
from solver.algebra.model_answers import ModelAnswer, read_model
from solver.algebra.problems import Problem, read_problem
from solver.values.answer_tests import AnswerTest, Comparison, read_test
from solver.values.kinds.formulas import ROUGHLY_ROUNDED
from solver.values.kinds.lists import Assignment
from solver.values.verdicts import SAME, CannotTell, Differs, Verdict

_ASKING = r"(?:find|state|determine|calculate|obtain|evaluate|write down)"
_SEVERAL = re.compile(
    rf"(?is)\b{_ASKING}\b[^.=]{{0,120}}\band\b"
    rf"|\b(?:{_ASKING}|express|show|solve|factori[sz]e)\b.{{0,300}}\b(?:{_ASKING}|hence)\b"
)
_TO_SHOW = re.compile(r"(?i)\b(?:show that|prove|verify that|deduce that)\b")


@dataclass(frozen=True, slots=True)
class Task:
    steps: tuple[Step, ...]
    finals: int
    """How many of the last steps give the final answer."""
    test: AnswerTest
    problem: Problem
    model: ModelAnswer
    expected: Value
    key: Key
    is_to_show: bool
    """The question prints the result, so only the way to it earns marks."""
    asks_for_several: bool
    """A step before the last may be an answer in its own right, as in "Find dy/dx and the gradient at P"."""

    def judge(self, written: Value, expected: Value | None = None) -> Verdict:
        """Compares a final answer with the expected one, in value and then in form."""
        expected = expected or self.expected
        verdict = compare(expected, written, self.test, self.problem.letters)
        is_rounding = self.test.places is not None or self.test.figures is not None
        if is_rounding and isinstance(verdict, CannotTell) and verdict.reason == ROUGHLY_ROUNDED:
            return Differs("This is not rounded as the question asks.")
        return check_form(expected, written, self.test) if verdict == SAME else verdict


def task_of(solution: Solution, question: str, stem: str = "") -> Task | None:
    """Returns None if the solution's last step cannot be read. `stem` is what the paper says before the question."""
    texts = [step.shows or "" for step in solution.steps]
    test = read_test(solution.steps[-1].test or "")
    problem = read_problem(f"{stem}\n{question}", "\n".join(texts))
    model = read_model(texts, solution.final_lines, test, problem.conventions)
    if model.final is None:
        return None
    is_unique = test.comparison is not Comparison.DIRECTION
    key = key_of(problem, model.statements, model.final) if is_unique else key_of(problem)
    is_to_show = bool(_TO_SHOW.search(question))
    is_several = bool(_SEVERAL.search(question)) and not isinstance(model.final, Assignment)
    return Task(solution.steps, solution.final_lines, test, problem, model, model.final, key, is_to_show, is_several)
