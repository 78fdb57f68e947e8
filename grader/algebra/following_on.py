"""Sets a task again on the candidate's own wrong answer to an earlier part, as "Hence solve…" needs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from grader.algebra.task import Task, task_of
from grader.earlier_answers import EarlierAnswers
from grader.surroundings import Surroundings
from solver.algebra.carrying import carried_forward
from solver.algebra.conclusions import conclusion_of
from solver.algebra.keys import key_of
from solver.algebra.problems import read_problem
from solver.notation.algebra.statements import read_lines

_REFERS_BACK = re.compile(r"(?i)\b(?:hence|your (?:answer|result|value)s?|part \(?\w{1,3}\)|above|deduce)\b")


class FollowingOn:
    def __init__(self, task: Task, surroundings: Surroundings) -> None:
        self._task, self._parts = task, surroundings.earlier
        earlier = ((part.id, task_of(part, part.text, surroundings.stem)) for part in self._parts if part.is_algebra)
        self._sources = {
            id: source
            for id, source in earlier
            if source and carried_forward(source.expected, source.expected, task.expected, task.problem)
        }
        own = read_problem(surroundings.part.text)
        stands_alone = bool(own.expressions or own.equations or own.definitions) and not _REFERS_BACK.search(
            surroundings.part.text
        )
        self.is_possible = bool(self._sources) or (bool(self._parts) and not stands_alone)
        """The part may use the result of an earlier one."""

    def wrong_parts(self, earlier: EarlierAnswers) -> list[str]:
        """Returns the earlier parts that the candidate answered for less than full marks."""
        answered = (part for part in self._parts if part.id in earlier.texts)
        return [part.id for part in answered if earlier.marking(part.id).marks < part.max_marks]

    def tasks(self, earlier: EarlierAnswers) -> Iterator[tuple[str, Task]]:
        """Yields each earlier part whose own wrong answer changes this task, and the task that it makes."""
        task = self._task
        for id in (each for each in reversed(self.wrong_parts(earlier)) if each in self._sources):
            source = self._sources[id]
            own = conclusion_of(read_lines(earlier.texts[id], source.problem.conventions), source.test, source.expected)
            if own and (expected := carried_forward(source.expected, own.value, task.expected, task.problem)):
                problem = replace(task.problem, equations=(), regions=())
                yield id, replace(task, expected=expected, problem=problem, key=key_of(problem, (), expected))
