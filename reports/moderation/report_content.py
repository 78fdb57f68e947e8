"""Defines what a report says, apart from how the PDF and the workbook show it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

Kind = Literal["text", "number", "decimal", "percent"]
Entry = str | float | None


class Field(NamedTuple):
    heading: str
    kind: Kind = "number"
    width: float = 10
    """In characters."""


@dataclass(frozen=True)
class Table:
    name: str
    """Its caption, and the name of its sheet."""
    fields: Sequence[Field]
    rows: Sequence[Sequence[Entry]]
    note: str = ""
    printed: int | None = None
    """The most rows that the PDF shows, if not all."""
    chart: str = ""
    """The title of a bar chart of its second column against its first."""

    def series(self) -> tuple[list[str], list[float]]:
        return [str(row[0]) for row in self.rows], [float(row[1] or 0) for row in self.rows]


@dataclass(frozen=True)
class Chart:
    """Stands for a table's chart in the PDF. The workbook draws it beside the table."""

    table: Table


class Section(NamedTuple):
    title: str
    contents: Sequence[str | Table | Chart]


class Report(NamedTuple):
    title: str
    about: str
    figures: dict[str, str]
    attention: list[str]
    chart: Chart
    sections: list[Section]
    spot_check: str


CANDIDATE = Field("Candidate", "text", 13)
PART = Field("Part", "text", 8)
