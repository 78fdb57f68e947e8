"""Reads a model answer in algebra: the lines of each step, and the value that they end in."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from solver.algebra.compare import Value
from solver.algebra.conclusions import conclusion_of
from solver.algebra.meanings import gathered
from solver.notation.algebra.conventions import Conventions
from solver.notation.algebra.statements import Line, Statement, read_lines
from solver.values.answer_tests import WRITTEN_AS_TEXT, AnswerTest
from solver.values.kinds.formulas import Formula


@dataclass(frozen=True, slots=True)
class ModelAnswer:
    steps: tuple[tuple[Line, ...], ...]
    final: Value | None
    """None if it could not be read."""

    @property
    def statements(self) -> list[Statement]:
        return [statement for lines in self.steps for line in lines for statement in line.statements]


def read_model(texts: Sequence[str], finals: int, test: AnswerTest, conventions: Conventions) -> ModelAnswer:
    """Reads each step's text. The last `finals` of them together give the final answer."""
    lines = read_lines("\n".join(texts), conventions)
    owners = [index for index, text in enumerate(texts) for _ in text.split("\n")]
    steps = tuple(tuple(line for line in lines if owners[line.number - 1] == index) for index in range(len(texts)))
    found = [conclusion_of(own, test) for own in steps[-finals:]]
    values = [each.value for each in found if each]
    if len(values) < finals or not (test.comparison in WRITTEN_AS_TEXT or steps[-1][-1].is_whole):
        return ModelAnswer(steps, None)
    formulas = [each for each in values if isinstance(each, Formula)]
    return ModelAnswer(steps, values[0] if finals == 1 else gathered(formulas) if formulas == values else None)
