"""Defines a scheme as a tree of parts, whose leaves carry the marks and the solutions."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from itertools import takewhile
from typing import Any, Literal, Self

from pydantic import Field, PositiveInt

from schemes.model.base import Located, Model
from schemes.model.documents import Band, Document
from schemes.model.points import Point, PointList, marks_of
from schemes.model.policy import Policy
from schemes.model.rules import Rule
from schemes.model.steps import Step

_OPTION = re.compile(r"[a-z]|[1-9]")

_SHARED = ("given", "assume", "carried")
FORMAT = 1

Place = tuple[str | int, ...]
"""The way from a scheme to one of its values: `("questions", 0, "steps", 2, "unit")`."""


class Component(Located):
    """Something in a drawing that earns marks."""

    shows: str = Field(description="What the examiner looks for.")
    marks: float = Field(ge=0)


class Solution(Model):
    """One way of earning a part's marks. It may mix working, points and a drawing."""

    given: dict[str, str] = Field(default={}, description="The question's data by symbol: `d: 60 mm`.")
    assume: dict[str, tuple[str, ...]] = Field(
        default={}, description="Values that a candidate may choose, the usual one first: `g: [9.81 m/s2, 9.8, 10]`."
    )
    carried: dict[str, str] = Field(
        default={},
        description="The givens that an earlier part finds, each with that part and its step: `T: 1.a torque`.",
    )
    steps: tuple[Step, ...] = Field(default=(), description="The working, in order.")
    points: tuple[Point | PointList, ...] = Field(default=(), description="The points of a written answer.")
    drawing: tuple[Component, ...] = Field(default=(), description="Always referred to the examiner.")
    key: str | None = Field(default=None, description="The right option: `b`, `a or c` for either, `a, c` for both.")

    @property
    def is_empty(self) -> bool:
        return not (self.steps or self.points or self.drawing or self.key)

    @property
    def is_algebra(self) -> bool:
        """Its steps are lines of algebra, in which every letter is a variable. The last has the `test`."""
        return bool(self.steps) and self.steps[-1].test is not None

    @property
    def final_lines(self) -> int:
        """How many of the last steps of a solution in algebra give its final answer."""
        return max(len(list(takewhile(lambda step: step.final, reversed(self.steps)))), 1)

    @property
    def allotted(self) -> float:
        """The marks that its steps, points and drawing add up to."""
        drawn = sum(component.marks for component in self.drawing)
        return sum(step.marks for step in self.steps) + sum(map(marks_of, self.points)) + drawn


class Choice(Model):
    """Which of a group's parts count. With none of these, all do."""

    choose: int | None = Field(default=None, ge=1, description="How many parts count, compulsory ones included.")
    compulsory: tuple[str, ...] = Field(default=(), description="Parts that hold their place whether answered or not.")
    sections: dict[str, tuple[str, ...]] = Field(default={}, description="The parts in each named section.")
    from_each_section: int = Field(default=0, ge=0, description="The fewest optional parts to count from each section.")
    choose_from: dict[str, PositiveInt] = Field(
        default={}, description="How many parts count from a section, compulsory ones included: `B: 5`."
    )
    either: tuple[tuple[str, ...], ...] = Field(
        default=(), description="Sets of parts joined by OR: one of each counts."
    )

    @property
    def offers_choice(self) -> bool:
        return bool(self.choose or self.choose_from or self.either)

    @property
    def held_places(self) -> list[tuple[str, ...]]:
        """For each compulsory place, the parts that may fill it: one part, or its whole OR set."""
        places = (next((ids for ids in self.either if id in ids), (id,)) for id in self.compulsory)
        return list(dict.fromkeys(places))


class Part(Solution, Choice, Located):
    """A group if it has `parts`, and otherwise a leaf."""

    id: str = Field(description="Its full id, such as `1.a.ii`.")
    marks: float | None = Field(
        default=None, ge=0, description="A leaf's marks. On a group, the printed total, to be audited."
    )
    marks_assumed: bool = Field(
        default=False, description="Nothing in the document confirms `marks`, so it is a guess. Delete it once checked."
    )
    vouched: bool = Field(
        default=False, description="The examiner has checked this leaf, so it is trusted whatever its self-test finds."
    )
    text: str = Field(default="", description="The question.")
    answer: str = Field(default="", description="The model answer as a teacher writes it.")
    options: dict[str, str] = Field(default={}, description="The options of a multiple-choice question, by letter.")
    routes: tuple[Solution, ...] = Field(default=(), description="Other solutions. They share the part's givens.")
    rules: tuple[Rule, ...] = Field(default=(), description="Guidance that decides marks, applied after the solution.")
    outcome: str | None = Field(default=None, description="Its course outcome, such as CO2.")
    bloom: str | None = Field(default=None, description="Its Bloom level, L1 to L6.")
    region: tuple[Band, ...] = Field(default=(), description="Where it is in the scheme's PDF: `[page, top, foot]`.")
    question_region: tuple[Band, ...] = Field(default=(), description="Where it is in the question paper's PDF.")
    parts: tuple[Part, ...] = Field(default=(), description="The parts of a group.")

    @property
    def max_marks(self) -> float:
        """A leaf's marks."""
        return self.marks if self.marks is not None else self.allotted or (1 if self.key else 0)

    def solutions(self) -> list[Solution]:
        """Returns its own solution and its other routes, each with all the givens that it may use."""
        routes = [
            route.model_copy(update={name: getattr(self, name) | getattr(route, name) for name in _SHARED})
            for route in self.routes
        ]
        return [solution for solution in (self, *routes) if not solution.is_empty]

    def walk(self) -> Iterator[Part]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def leaves(self) -> list[Part]:
        return [part for part in self.walk() if not part.parts]


class Scheme(Choice):
    format: Literal[1] = Field(default=1, description="The version of this file format.")
    title: str = ""
    marks: float | None = Field(default=None, ge=0, description="The paper's printed total, to be audited.")
    policy: Policy = Field(default_factory=Policy)
    units: dict[str, str] = Field(default={}, description="Units of your own: `chain: 20.1168 m`.")
    notes: tuple[str, ...] = ()
    document: Document | None = Field(default=None, description="The PDF that it was imported from.")
    question_paper: Document | None = Field(default=None, description="The PDF of its question paper.")
    doubts: tuple[str, ...] = Field(
        default=(), description="Why its import is not sure of the parts or their marks. Delete it once checked."
    )
    questions: tuple[Part, ...]

    @cached_property
    def by_id(self) -> dict[str, Part]:
        """Every part and group, in the paper's order."""
        return {part.id: part for question in self.questions for part in question.walk()}

    def with_documents(self, change: Callable[[Document], Document]) -> Self:
        held = {"document": self.document, "question_paper": self.question_paper}
        return self.model_copy(update={name: change(each) for name, each in held.items() if each})

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        copy = super().model_copy(update=update, deep=deep)
        copy.__dict__.pop("by_id", None)  # Pydantic would carry the old parts over.
        return copy

    def leaves(self) -> list[Part]:
        return [leaf for question in self.questions for leaf in question.leaves()]


def carried_source(given: str, source: str) -> tuple[str, str]:
    """Splits an entry of `carried` into a part and a step. Where no step is named, it has the given's name."""
    part, _, step = source.strip().partition(" ")
    return part, step.strip() or given


def right_choices(key: str) -> list[frozenset[str]]:
    """Returns each set of options that a key accepts: `b`, `a or c` for either, `a, c` for both.

    Empty if it is no key.
    """
    alternatives = re.split(r"\bor\b|[/|]", key.lower())
    choices = [frozenset(re.findall(r"\w+", alternative)) - {"and"} for alternative in alternatives]
    return choices if all(choice and all(map(_OPTION.fullmatch, choice)) for choice in choices) else []
