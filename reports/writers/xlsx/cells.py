"""Defines what a workbook's cells hold, and how they look."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from reports import report_limits

_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, slots=True, eq=False)
class Style:
    number: str = "General"
    bold: bool = False
    italic: bool = False
    size: int = 10
    colour: str = "000000"
    fill: str | None = None
    align: Literal["general", "left", "center", "right", "fill"] = "general"
    wrap: bool = False
    ruled: bool = True

    def properties(self) -> dict[str, object]:
        """Gives the style in XlsxWriter's terms."""
        font = {"font_size": self.size, "font_color": f"#{self.colour}", "bold": self.bold, "italic": self.italic}
        found: dict[str, object] = {**font, "num_format": self.number, "valign": "top", "text_wrap": self.wrap}
        if self.align != "general":
            found["align"] = self.align
        if self.fill:
            found["bg_color"] = f"#{self.fill}"
        if self.ruled:
            found |= {"right": 1, "bottom": 1, "right_color": "#D5DAE0", "bottom_color": "#D5DAE0"}
        return found


class Formula(NamedTuple):
    text: str
    """Without the `=`."""
    value: float | str | None = None
    """What it comes to, for a viewer that does not calculate."""


Value = str | float | Formula | None


class Styled(NamedTuple):
    value: Value
    style: Style


Cell = Value | Styled


@cache
def column_name(index: int) -> str:
    """Returns a column's letters: A for 0, Z for 25, AA for 26."""
    before, last = divmod(index, 26)
    return (column_name(before - 1) if before else "") + chr(ord("A") + last)


def cell_text(text: str) -> str:
    """Makes text fit for a cell: cut to Excel's limit, with a stand-in for each character that XML cannot hold."""
    if not text.isprintable():
        text = _NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text.replace("\r\n", "\n").replace("\r", "\n"))
    if len(text) <= report_limits.CELL_CHARACTERS // 2:
        return text
    units = text.encode("utf-16-le")
    if len(units) <= 2 * report_limits.CELL_CHARACTERS:
        return text
    return units[: 2 * (report_limits.CELL_CHARACTERS - 1)].decode("utf-16-le", "ignore") + "…"
