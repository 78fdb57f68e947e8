"""Defines a part of the paper while it is being read."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from schemes.documents.entries import Entry
from schemes.model.parts import Choice
from schemes.solutions.printed_marks import ModelLine


@dataclass(eq=False)
class Draft:
    path: tuple[str, ...]
    opening: Entry = field(default_factory=Entry)
    """The row of its label."""
    entries: list[Entry] = field(default_factory=list)
    """Its own rows, without its label or its parts' rows."""
    asked: list[Entry] = field(default_factory=list)
    """Its rows in the question paper, where there is one."""
    parts: list[Draft] = field(default_factory=list)
    follows_or: bool = False
    section: str = ""
    rubric: str = ""
    """The heading and instructions of its section."""
    question: str = ""
    lines: list[ModelLine] = field(default_factory=list)
    key: str | None = None
    options: dict[str, str] = field(default_factory=dict)
    marks: float | None = None
    """Printed for the part as a whole, or inferred."""
    marks_assumed: bool = False
    """Its marks are a guess, which nothing printed confirms."""
    step_marks: float = 0
    """The sum of the marks printed beside its lines."""
    choice: Choice = field(default_factory=Choice)
    equal_parts: bool = False
    """Its parts are alternatives, and so worth the same."""
    outcome: str | None = None
    bloom: str | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def id(self) -> str:
        return ".".join(self.path)

    def walk(self) -> Iterator[Draft]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def leaves(self) -> list[Draft]:
        return [draft for draft in self.walk() if draft.path and not draft.parts]
