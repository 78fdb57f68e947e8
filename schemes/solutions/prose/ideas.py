"""Defines ideas and sections: what a written model answer says, before it has its marks."""

from dataclasses import dataclass, field

from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.prose.sentences import without_bullet


@dataclass(slots=True)
class Idea:
    """Holds a sentence, list item or table row, which becomes a point once it has its marks."""

    text: str
    line: ModelLine
    listed: bool = False
    marks: float | None = None
    remarks: dict[str, list[str]] = field(default_factory=dict)
    """Wordings for `also`, `ignore` and `reject`."""

    @property
    def is_bulleted(self) -> bool:
        return without_bullet(self.line.text) != self.line.text

    def add(self, kind: str, wording: str) -> None:
        self.remarks.setdefault(kind, []).append(wording)


@dataclass(slots=True)
class Section:
    """Holds the ideas that share some marks."""

    title: str = ""
    ideas: list[Idea] = field(default_factory=list)
    marks: float | None = None
    any: int | None = None
    each: float | None = None
    is_table: bool = False
    others: str = ""
    """Its words that admit answers which it does not list."""

    @property
    def is_list(self) -> bool:
        return sum(idea.listed for idea in self.ideas) * 2 > len(self.ideas)
