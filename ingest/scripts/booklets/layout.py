"""Defines where answers go on a blank paper. Boxes are in points, and pages are counted from 1."""

from dataclasses import dataclass

from ingest.text.lines import Box

EMBEDDED_FILE = "stepmark-layout.json"
"""The attachment in which one of our own booklets carries its layout."""


@dataclass(frozen=True, slots=True)
class Region:
    """What is written here answers this part. A part may have several regions."""

    part: str
    page: int
    box: Box


@dataclass(frozen=True, slots=True)
class AnswerLine:
    """A line or box to write on, and the print that it lends to what is written, as in `u = ...... m/s`."""

    page: int
    box: Box
    before: str = ""
    after: str = ""
    runs_on: bool = False
    """The next answer line goes on with the same answer, as in `( ...... , ...... )`."""


@dataclass(frozen=True, slots=True)
class PrintedOption:
    part: str
    letter: str
    page: int
    box: Box
    """Round its letter and its words."""


@dataclass(frozen=True, slots=True)
class Bubble:
    part: str
    """Empty for a bubble of the candidate's id."""
    value: str
    page: int
    box: Box
    place: int = 0
    """Which figure of the id it gives, counted from 0."""


@dataclass(frozen=True, slots=True)
class Layout:
    regions: tuple[Region, ...]
    answer_lines: tuple[AnswerLine, ...] = ()
    options: tuple[PrintedOption, ...] = ()
    bubbles: tuple[Bubble, ...] = ()
    code: str = ""
    """What the page codes of one of our own booklets begin with. Empty for any other paper."""
