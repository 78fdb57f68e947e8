"""Defines a line of text, and where it stood."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

COLUMN_GAP = "   "
"""Stands in a line for a wide gap, a tab, or the edge of a table's cell."""
_LONGEST_QUOTE = 80


class Box(NamedTuple):
    """Holds a rectangle: in points from the top left of the page as it is shown, or in pixels for a picture file."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @classmethod
    def around(cls, boxes: "Iterable[Box]") -> "Box":
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    def touches(self, other: "Box", reach: float = 0) -> bool:
        return (
            self.left - reach <= other.right
            and other.left <= self.right + reach
            and self.top - reach <= other.bottom
            and other.top <= self.bottom + reach
        )

    def holds_middle_of(self, other: "Box") -> bool:
        across, down = (other.left + other.right) / 2, (other.top + other.bottom) / 2
        return self.left <= across <= self.right and self.top <= down <= self.bottom


class Origin(StrEnum):
    TYPED = "typed"
    OCR = "ocr"
    VISION = "vision"
    FIGURE = "figure"
    """A drawing. It has a box and no text."""
    UNREAD = "unread"
    """Something is written here that could not be read."""


@dataclass(frozen=True, slots=True)
class Line:
    text: str
    """Without a line break. Exponents are written `10^6` and stacked fractions `(a)/(b)`."""
    file: str = ""
    page: int | None = None
    """Counted from 1."""
    box: Box | None = None
    number: int | None = None
    """Its line in a text file, or its row in a table, counted from 1."""
    origin: Origin = Origin.TYPED
    confidence: float = 1.0
    struck: str = ""
    """What was struck out on this line. It is no part of `text`."""
    is_proofread: bool = False
    """OCR's reading of it was checked against the ink, letter by letter, and no ink on or beside it was left unread."""
    may_be_label: bool = False
    """OCR may have missed or misread a label here, so what follows may answer another part."""
    doubt: str = ""
    """A sentence on how the file differs here from what was read, as where text is hidden. It refers the answer."""
    may_lack_exponents: bool = False
    """It came through a program that runs exponents into the line, so that 12² is `122`."""
    is_set_off: bool = False
    """On a scan it starts out in the margin, or under a rule across the page, as a new answer does."""
    numbers: tuple[tuple[int, float], ...] = ()
    """The numbers that a handwritten label at its start could be, each with its log likelihood."""

    @property
    def is_written(self) -> bool:
        """Says whether anything is here, read or not."""
        return bool(self.text.strip() or self.doubt) or self.origin is not Origin.TYPED

    def shares_page_with(self, other: "Line") -> bool:
        return (self.file, self.page) == (other.file, other.page)


@dataclass(frozen=True, slots=True)
class PageLines:
    lines: list[Line]
    furniture: list[Line]
    """Its headers and footers, which may give the candidate's id."""


def quoted(text: str) -> str:
    words = " ".join(text.split())
    return f'"{words}"' if len(words) <= _LONGEST_QUOTE else f'"{words[:_LONGEST_QUOTE]}…"'


PEN_STROKES = "There are pen strokes here, which were not read."


def hidden_line(text: str) -> list[Line]:
    """Returns the line that stands for some hidden text, or none if that has no letter or digit."""
    doubt = f"There is text that cannot be seen, which earns nothing: {quoted(text)}."
    return [Line("", doubt=doubt)] if any(map(str.isalnum, text)) else []


def noted_line(text: str) -> list[Line]:
    """Returns the lines of a sticky note or a comment in the margin, which may not be the candidate's answer."""
    doubt = f"A note is attached here: {quoted(text)}."
    return [Line(line.strip(), doubt=doubt) for line in text.splitlines() if line.strip()]


def row_lines(cells: Sequence[Sequence[Line]]) -> list[Line]:
    """Returns the lines of a table's row.

    A row of short cells is one line. Where a cell holds several lines, the cells follow one another.
    """
    filled = [[line for line in cell if line != Line("")] for cell in cells]
    lines = [line for cell in filled for line in cell]
    if not lines or any(len(cell) > 1 for cell in filled) or any(each.origin is not Origin.TYPED for each in lines):
        return lines
    struck = " ".join(line.struck for line in lines if line.struck)
    doubt = next((line.doubt for line in lines if line.doubt), "")
    return [Line(COLUMN_GAP.join(line.text for line in lines if line.text), struck=struck, doubt=doubt)]
