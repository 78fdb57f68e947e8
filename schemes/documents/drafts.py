"""Defines a part of the paper while it is being read."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from schemes.documents.entries import Entry
from schemes.documents.mark_sources import STEP_SOURCES, Source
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
    commentary: list[Entry] = field(default_factory=list)
    """Notes on it that are printed after the whole question."""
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
    total: float | None = None
    """Printed for a group or a whole question, and so a check on the marks that are read for its parts."""
    sources: dict[Source, float] = field(default_factory=dict)
    """What it is worth under each way of printing marks that its rows have."""
    asked_marks: float | None = None
    """What the question paper gives it."""
    marks_refitted: bool = False
    """Its marks come from one of those, and differ from what its rows first seemed to say."""
    marks_inferred: bool = False
    """Its marks follow from a total, and are not printed for it."""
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
    doubts: list[str] = field(default_factory=list)
    """Why the reading of the paper is not sure."""

    @property
    def id(self) -> str:
        return ".".join(self.path)

    @property
    def marks_as_read(self) -> float | None:
        return self.marks if self.marks is not None else self.step_marks or None

    @property
    def is_corroborated(self) -> bool:
        """Says whether its marks are printed twice: as a whole, and again in the question paper or among its steps."""
        whole = (self.sources.get(source) for source in (Source.FIRST_NUMBER, Source.LAST_BRACKET))
        shared = (self.sources.get(source) for source in STEP_SOURCES)
        is_asked = self.marks == self.asked_marks and self.marks in (self.step_marks, *self.sources.values())
        return self.marks is not None and (is_asked or (self.marks in whole and self.marks in shared))

    def copy(self) -> Draft:
        """Returns a tree that can be read further without changing this one."""
        lists = {name: list(value) for name, value in vars(self).items() if isinstance(value, list)}
        return replace(self, **lists | {"parts": [part.copy() for part in self.parts]})  # type: ignore[arg-type]

    def take_answer_of(self, other: Draft) -> None:
        """Takes all that was read from another reading of the same rows, and keeps its own marks."""
        kept = {
            name: value
            for name, value in vars(self).items()
            if name.startswith("marks") or name in ("sources", "asked_marks")
        }
        vars(self).update(vars(other) | kept)

    def walk(self) -> Iterator[Draft]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def leaves(self) -> list[Draft]:
        return [draft for draft in self.walk() if draft.path and not draft.parts]
