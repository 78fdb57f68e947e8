"""A line of text, and where it stood."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple


class Box(NamedTuple):
    """In points from the top left of the page as it is shown; in pixels for a picture file."""

    left: float
    top: float
    right: float
    bottom: float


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
