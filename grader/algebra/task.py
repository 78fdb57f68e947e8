"""Prepares what one solution asks of a candidate, once for all its answers."""

from __future__ import annotations

import re
from dataclasses import dataclass

from grader.algebra.steps_shown import Landmarks
from ingest.text.cue_words import ASKS_FOR_WORKING, ASKS_TO_SHOW
from schemes.model.parts import Solution
from schemes.model.steps import Step
from solver.algebra.compare import Value, compare, expressions_in, size_of
from solver.algebra.forms import check_form
from solver.algebra.keys import Key, key_of
from solver.algebra.meanings import meaning_of
from solver.algebra.model_checkpoints import ModelAnswer, read_model
from solver.algebra.problems import Problem, read_problem
from solver.expressions import Symbol, numbers_in, walk
from solver.values.answer_tests import AnswerTest, Comparison, Form, read_test
from solver.values.kinds.arrays import has_arrays
from solver.values.kinds.equations import Equation
from solver.values.kinds.formulas import ROUGHLY_ROUNDED, Formula
from solver.values.kinds.lists import Assignment
from solver.values.sampling import variables
from solver.values.special_symbols import DEGREE
from solver.values.verdicts import SAME, CannotTell, Differs, Verdict

_ASKING = r"(?:find|state|determine|calculate|obtain|evaluate|write down|work out)"
_SEVERAL = re.compile(
    rf"(?is)\b{_ASKING}\b[^.=]{{0,120}}\band (?![^\W\d](?![\w'′(])|[-−(\d])"
    rf"|\b(?:{_ASKING}|express|show|solve|factori[sz]e)\b.{{0,300}}\b(?:{_ASKING}|hence)\b"
)
_TO_SHOW = re.compile(rf"(?i)\b{ASKS_TO_SHOW}\b")
_TO_DERIVE = re.compile(r"(?i)\b(?:derive|establish|deduce|verify|show)\b")
_FOR_WORKING = re.compile(rf"(?i)\b{ASKS_FOR_WORKING}")
_BY_A_METHOD = re.compile(
    r"(?i)\bby (?:first )?[a-z]{3,12}ing\b|\bby (?:parts|substitution|elimination|induction|the method)"
    r"|\bfirst principles|\b(?:by|use|using) (?:[\w'’-]{1,14} ){0,4}(?:rule|method|theorem|formula|substitution)\b"
)
_FOR_EQUATION = re.compile(rf"(?i)\b{_ASKING} (?:the|an|its) equation\b")
_MOST_GUESSED = 3
_MOST_UNWORKED = 2
"""How many more numbers than the scheme's a value may have, as `4 1/2` has for `4.5`."""
_IN_RADIANS = re.compile(r"[<≤] ?\d?(?:π|\\?pi\b)|\bradians\b")


@dataclass(frozen=True, slots=True)
class Task:
    steps: tuple[Step, ...]
    finals: int
    """How many of the last steps give the final answer."""
    test: AnswerTest
    problem: Problem
    model: ModelAnswer
    landmarks: Landmarks
    expected: Value
    key: Key
    is_to_show: bool
    """The question prints the result, so only the way to it earns marks."""
    asks_for_several: bool
    """A step before the last may be an answer in its own right, as in "Find dy/dx and the gradient at P"."""
    asks_for_working: bool
    dictates_method: bool
    """It says how, as in "Solve by completing the square", so another route may earn nothing."""
    asks_for_radians: bool
    asks_for_equation: bool
    words: frozenset[str]
    """Those of the question and the model answer, with which a candidate may name their answer."""
    is_carried: bool = False
    """What is `expected` follows from the candidate's own answer to an earlier part, and is not the scheme's."""

    @property
    def method(self) -> list[int]:
        """The steps before the final answer that carry marks."""
        return [index for index, step in enumerate(self.steps[: -self.finals]) if step.marks]

    @property
    def is_piecemeal(self) -> bool:
        """Its marks are for pieces of the answer, and its last step only puts them together."""
        return not self.steps[-1].marks and bool(self.method)

    @property
    def is_all_or_nothing(self) -> bool:
        return sum(step.marks for step in self.steps) <= 1

    @property
    def can_be_guessed(self) -> bool:
        """Its answer is one short value, which wrong working may meet by luck."""
        exprs = expressions_in(self.expected)
        digits = sum(len(number.written.replace(".", "").strip("0")) for expr in exprs for number in numbers_in(expr))
        return len(exprs) == 1 and size_of(self.expected) <= _MOST_GUESSED and digits <= _MOST_GUESSED

    def judge(self, written: Value) -> Verdict:
        """Compares a final answer with the expected one, in value and then in form."""
        verdict = compare(self.expected, written, self.test, self.problem.letters)
        is_rounded = self.test.places is not None or self.test.figures is not None
        if isinstance(verdict, CannotTell) and verdict.reason == ROUGHLY_ROUNDED:
            if is_rounded:
                return Differs("This is not rounded as the question asks.")
            if {Form.EXACT, Form.SURD} & set(self.test.forms):
                return Differs("The value is near, but it is not exact.", 1.0, in_form_only=True)
        if verdict != SAME:
            return verdict
        exprs = expressions_in(written)
        if self.asks_for_radians and any(DEGREE in walk(each) for each in exprs):
            return Differs("The angle is right, but the question is in radians.", 1.0, in_form_only=True)
        if self.asks_for_equation and isinstance(written, Formula) and not written.name:
            return Differs("This is right, but it is not written as an equation.", 1.0, in_form_only=True)
        is_worked_out = variables(*exprs) or size_of(written) <= size_of(self.expected) + _MOST_UNWORKED * len(exprs)
        if self.method and not is_worked_out:
            return CannotTell("The value is right, but its sum is not worked out.")
        return check_form(self.expected, written, self.test, is_rounded=not self.is_carried)


def task_of(solution: Solution, question: str, stem: str = "") -> Task | None:
    """Returns None if the solution's last step cannot be read. `stem` is what the paper says before the question."""
    texts = [step.shows or "" for step in solution.steps]
    test = read_test(solution.steps[-1].test or "")
    problem = read_problem(f"{stem}\n{question}", "\n".join(texts), question)
    model = read_model(texts, solution.final_lines, test, problem)
    if model.final is None:
        return None
    is_unique = test.comparison is not Comparison.DIRECTION
    scalar = [each for each in model.statements if not any(map(has_arrays, each.members))]
    is_to_show = _TO_SHOW.search(question) or (_TO_DERIVE.search(question) and _is_printed(model.final, problem))
    return Task(
        solution.steps,
        solution.final_lines,
        test,
        problem,
        model,
        Landmarks(solution.steps, model, problem),
        model.final,
        key_of(problem, model.statements, model.final) if is_unique else key_of(problem, scalar),
        is_to_show=bool(is_to_show),
        asks_for_several=bool(_SEVERAL.search(question)) and not isinstance(model.final, Assignment),
        asks_for_working=bool(_FOR_WORKING.search(question)),
        dictates_method=bool(_BY_A_METHOD.search(question)) and "otherwise" not in question,
        asks_for_radians=bool(_IN_RADIANS.search(question))
        and any(Symbol("π") in walk(each) for each in expressions_in(model.final)),
        asks_for_equation=bool(_FOR_EQUATION.search(question)) and getattr(model.final, "name", "") == "y",
        words=frozenset(re.findall(r"[a-z]{2,30}", f"{question} {' '.join(texts)}".lower())),
    )


def _is_printed(final: Value, problem: Problem) -> bool:
    printed = (meaning_of(each) for each in problem.statements if each.chains[0].signs)
    return any(isinstance(each, Formula | Equation) and compare(final, each) == SAME for each in printed)
