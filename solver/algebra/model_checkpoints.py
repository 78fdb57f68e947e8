"""Reads a model answer in algebra: the checkpoint of each step, and the value that they end in."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from solver.algebra.compare import Value
from solver.algebra.conclusions import conclusion_of
from solver.algebra.meanings import gathered, meaning_of
from solver.algebra.problems import Problem
from solver.algebra.step_ways import Checkpoint, checkpoint_of, results_of
from solver.notation.algebra.algebra_statements import Line, Statement, read_lines
from solver.values.answer_tests import WRITTEN_AS_TEXT, AnswerTest
from solver.values.kinds.arrays import Array
from solver.values.kinds.equations import Equation
from solver.values.kinds.formulas import Formula
from solver.values.kinds.lists import Assignment

_THEIR = re.compile(r"(?i)\btheir(?![a-z]) ?|[\"“”‘]|(?<![^\W\d_])(?<![)'’])['’]")
"""It marks a value as the candidate's own. Boards write the word, or put the value in quotes."""


@dataclass(frozen=True, slots=True)
class ModelAnswer:
    steps: tuple[Checkpoint, ...]
    final: Value | None
    """None if it could not be read."""

    @property
    def statements(self) -> list[Statement]:
        return [statement for step in self.steps for statement in step.statements]


def read_model(texts: Sequence[str], finals: int, test: AnswerTest, problem: Problem) -> ModelAnswer:
    """Reads each step's text. The last `finals` of them together give the final answer."""
    plain = [_THEIR.sub("", text).replace("\nor ", " or ").replace(" or\n", " or ") for text in texts]
    lines = read_lines("\n".join(plain), problem.conventions)
    owners = [index for index, text in enumerate(plain) for _ in text.split("\n")]
    steps = tuple(
        checkpoint_of([line for line in lines if owners[line.number - 1] == index], bool(_THEIR.search(text)))
        for index, text in enumerate(texts)
    )
    values = [value for step in steps[-finals:] if (value := _value_of(step, test, problem))]
    if len(values) < finals or not (test.comparison in WRITTEN_AS_TEXT or steps[-1].lines[-1].is_whole):
        return ModelAnswer(steps, None)
    if finals == 1:
        return ModelAnswer(steps, values[0])
    named = [each for value in values for each in (value.values if isinstance(value, Assignment) else [value])]
    formulas = [each for each in named if isinstance(each, Formula | Array)]
    return ModelAnswer(steps, gathered(formulas) if formulas == named else None)


def _value_of(step: Checkpoint, test: AnswerTest, problem: Problem) -> Value | None:
    """Reads the value that a step ends in. Where "or" joins unlike ways to write it, the first that is one counts."""
    last = step.lines[-1] if step.lines else None
    ways = [way for way in step.ways if meaning_of(way[-1])]
    curves = [meaning_of(each) for way in ways[:1] for each in results_of(way)]
    if len(ways) == 1 < len(curves) and all(isinstance(each, Equation) for each in curves):
        return gathered([each for each in curves if isinstance(each, Equation)])
    spellings: list[Sequence[Line]] = [step.lines]
    if last and last.statements and len(step.ways) > 1:
        is_one_list = len(ways) == len(step.ways) <= len(last.statements[-1].chains) and meaning_of(last.statements[-1])
        spellings = spellings if is_one_list else [[replace(last, statements=way)] for way in ways]
    found = (conclusion_of(lines, test, form=problem.form) for lines in spellings)
    return next((each.value for each in found if each), None)
