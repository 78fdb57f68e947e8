"""Defines an entry: a row of a document, in the one form that every reader gives."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from schemes.documents.margin_marks import margin_marks
from schemes.solutions.mark_notation import PrintedMark, Style
from schemes.solutions.printed_marks import mark_beside

_FOOT = 0.88


@dataclass(frozen=True)
class Entry:
    text: str = ""
    label: str = ""
    """What stands in a column of question numbers. A label that opens a plain line stays in `text`."""
    margin: str = ""
    """What stands in a column of marks."""
    total: float | None = None
    """The marks of the whole part, from a column of totals or a closing `[3]`."""
    aside: str = ""
    """What stands in a column of notes."""
    tags: str = ""
    """What stands in the columns of course outcomes and Bloom levels."""
    column: Literal["question", "answer", "result"] | None = None
    """`result` is a column of final answers, beside one of working."""
    in_table: bool = False
    emphasised: bool = False
    unread: bool = False
    """Something is printed here that could not be read."""
    scanned: bool = False
    left: float | None = None
    heights: tuple[float, float] | None = None
    """Its top and foot on a PDF's page, as shares of the page's height."""
    cell: tuple[int, int] | None = None
    """Names the ruled row of a table that it is in: the page, and the height of the rule above."""
    page: int | None = None
    number: int | None = None

    @cached_property
    def mark(self) -> PrintedMark | None:
        """The mark in its margin, or else beside its text."""
        if not (marks := margin_marks(self.margin)):
            return mark_beside(self.text)
        style = Style.CODE if marks[0].code else Style.BARE
        return PrintedMark(self.text, self.margin, sum(mark.marks or 0 for mark in marks), style, True, marks[0].code)

    @property
    def mark_in_margin(self) -> bool:
        return bool(self.mark and self.mark.written == self.margin)

    @property
    def is_marked(self) -> bool:
        """Says whether it surely carries marks."""
        return self.total is not None or bool(self.mark and self.mark.sure)

    @property
    def is_blank(self) -> bool:
        return not (self.text or self.margin or self.aside or self.tags or self.unread or self.total is not None)

    @property
    def is_at_foot(self) -> bool:
        return bool(self.heights and self.heights[0] > _FOOT)

    @property
    def place(self) -> str:
        return f"page {self.page}" if self.page else f"line {self.number}" if self.number else ""
