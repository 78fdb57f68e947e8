"""Sets a task again on the candidate's own wrong answer to an earlier part, as "Hence solve…" needs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from grader.algebra.task import Task, task_of
from grader.earlier_answers import EarlierAnswers
from grader.surroundings import Surroundings
from schemes.model.parts import Part
from solver.algebra.carried_answers import Link, carried_forward, with_numbers_carried
from solver.algebra.compare import Value
from solver.algebra.conclusions import conclusion_of
from solver.algebra.keys import key_of
from solver.algebra.likeness import filled_blanks
from solver.algebra.problems import read_problem
from solver.algebra.truth import key_for
from solver.expressions import Expr, Number
from solver.notation.algebra.algebra_statements import Statement, read_lines
from solver.values.answer_tests import AnswerTest
from solver.values.kinds.formulas import Formula
from solver.values.kinds.lists import Listing
from solver.values.sampling import variables
from solver.values.verdicts import SAME

_NUMBER = re.compile(r"(?<![\w.)])-?\d{1,6}(?:\.\d{1,6})?")
_REFERS_BACK = re.compile(r"(?i)\b(?:hence|your (?:answer|result|value)s?|part \(?\w{1,3}\)|above|deduce)\b")


@dataclass(frozen=True, slots=True)
class CarriedTask:
    part: str
    """The earlier part that it takes the candidate's answer from."""
    task: Task
    is_sure: bool
    """A rule was found that joins the two parts. Otherwise they only share some numbers."""


class FollowingOn:
    def __init__(self, task: Task, surroundings: Surroundings) -> None:
        self._task, self._around = task, surroundings

    @cached_property
    def is_possible(self) -> bool:
        """The part may use the result of an earlier one."""
        text = self._around.part.text
        own = read_problem(text)
        stands_alone = (own.expressions or own.equations or own.definitions) and not _REFERS_BACK.search(text)
        links = (self._link(source) for source in self._sources.values())
        return bool(self._around.earlier) and (
            not stands_alone or any(carried_forward(link, link.earlier) for link in links)
        )

    @cached_property
    def _sources(self) -> dict[str, Task]:
        parts = (part for part in self._around.earlier if part.is_algebra)
        return {part.id: task for part in parts if (task := task_of(part, part.text, self._stem_of(part)))}

    def _stem_of(self, part: Part) -> str:
        return self._around.stem.partition(part.text)[0] if part.text else self._around.stem

    def wrong_parts(self, earlier: EarlierAnswers) -> list[Part]:
        """Returns the earlier parts whose answers are not the scheme's, even if they earned their marks."""
        answered = ((part, earlier.marking(part.id)) for part in self._around.earlier if part.id in earlier.texts)
        return [part for part, marking in answered if marking.marks < part.max_marks or marking.carried_from]

    def tasks(self, earlier: EarlierAnswers, text: str) -> Iterator[CarriedTask]:
        """Yields the tasks that the candidate's own earlier answers make of this one, the surest first."""
        pairs = [(part.id, *pair) for part in self.wrong_parts(earlier)[::-1] for pair in self._own(part, earlier)]
        for id, link, own in pairs:
            if expected := carried_forward(link, own):
                yield CarriedTask(id, self._carried(link, own, expected), is_sure=True)
        task = self._task
        written = conclusion_of(read_lines(text, task.problem.conventions), task.test, task.expected)
        for id, link, own in pairs:
            for expected in with_numbers_carried(link, own):
                if written and replace(task, expected=expected, is_carried=True).judge(written.value) == SAME:
                    yield CarriedTask(id, self._carried(link, own, expected), is_sure=False)
                    return

    def _own(self, part: Part, earlier: EarlierAnswers) -> Iterator[tuple[Link, Value]]:
        """Yields each result of an earlier part that this one may use, with the candidate's own value for it."""
        if source := self._sources.get(part.id):
            lines = read_lines(earlier.texts[part.id], source.problem.conventions)
            if own := conclusion_of(lines, source.test, source.expected, source.problem.form):
                yield self._link(source), own.value
            return
        printed = {step.name: step.printed or step.formula or "" for step in part.steps}
        for name, text in earlier.marking(part.id).own_values:
            right, mine = (self._number(each) for each in (printed.get(name, ""), text.partition(" ")[0]))
            if right and mine:
                yield Link(Formula(right, name), self._task.expected, self._task.problem, self._working), Formula(mine)

    def _number(self, text: str) -> Expr | None:
        found = conclusion_of(read_lines(text, self._task.problem.conventions), AnswerTest())
        return found.value.expr if found and isinstance(found.value, Formula) else None

    @property
    def _working(self) -> tuple[Statement, ...]:
        return tuple(self._task.model.statements)

    def _link(self, source: Task) -> Link:
        heads = (key_for(each.chains[0].members[0]) for each in source.model.statements if each.chains[0].signs)
        asked = (key_for(each) for each in source.problem.expressions[-1:])
        subject = getattr(source.expected, "name", "") or next(filter(None, chain(asked, heads)), "")
        numbers = [Number(float(each)) for each in _NUMBER.findall(self._around.part.text.replace("−", "-"))]
        return Link(source.expected, self._task.expected, self._task.problem, self._working, numbers, subject)

    def _carried(self, link: Link, own: Value, expected: Value) -> Task:
        task = self._task
        meanings = {} if isinstance(own, Listing) else link.meanings(own)
        if isinstance(own, Formula) and isinstance(expected, Formula):  # Their own constants now have values.
            constants = variables(own.expr) - variables(expected.expr)
            meanings |= filled_blanks([own.expr], [expected.expr], constants) or {}
        problem = replace(task.problem, equations=(), regions=(), definitions=task.problem.definitions | meanings)
        return replace(task, expected=expected, problem=problem, key=key_of(problem, (), expected), is_carried=True)
