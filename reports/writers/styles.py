"""Defines the colours and cell styles that all reports share."""

from collections.abc import Mapping
from dataclasses import replace

from reports.writers.xlsx.cells import Cell, Style, Styled
from reports.writers.xlsx.sheet import Column, Entry, Layout
from schemes.model.parts import Scheme

INK = "1F3A5F"
BLUE = "3F6C9E"
PALE = "E9EFF6"
GREY = "667080"
RULE = "C9D0D9"
GREEN = "1B7A3D"
RED = "B3261E"
AMBER = "9A5B00"
PALE_AMBER = "FFEBC2"

TITLE = Style(bold=True, size=14, colour=INK, ruled=False, wrap=True)
SUBTITLE = Style(bold=True, size=11, colour=INK, ruled=False, wrap=True)
NOTE = Style(colour=GREY, ruled=False, wrap=True)
PARAGRAPH = Style(ruled=False, wrap=True)
HEADING = Style(bold=True, colour="FFFFFF", fill=INK, wrap=True)
CENTRED_HEADING = replace(HEADING, align="center")

# The text format keeps a cell as text when it is edited, too.
LABEL = Style(number="@", align="left")
PROSE = Style(align="left", wrap=True)
NUMBER = Style(align="center")
DECIMAL = Style(number="0.00", align="center")
PERCENT = Style(number="0%", align="center")
TO_FILL = Style(align="center", fill="FFFDE7")
TO_WRITE = Style(number="@", align="left", fill="FFFDE7", wrap=True)
BOOKKEEPING = Style(number=";;;", align="fill", ruled=False)
"""Shows nothing. Hiding a column is not enough, as LibreOffice spills its text into empty cells beside it."""


def id_width(id: str) -> float:
    return min(len(id) * 1.15 + 2, 40)


def marks_entry(cells: str, out_of: str, scheme: Scheme) -> Entry:
    """Returns the rule that limits what may be typed in cells for marks.

    `out_of` is the cell that holds the maximum for the first of the cells.
    """
    least = f"-{out_of}" if scheme.policy.wrong_option else "0"
    return Entry(cells, least, out_of, "A mark must be a number, and no more than the part is out of.")


def headings(columns: Mapping[str, Column]) -> list[Cell]:
    return [
        Styled(name, CENTRED_HEADING if column.style.align == "center" else HEADING) for name, column in columns.items()
    ]


def table_layout(columns: Mapping[str, Column], footer: str, frozen_columns: int = 1) -> Layout:
    return Layout(list(columns.values()), [headings(columns)], frozen_columns, filtered=True, footer=footer)
