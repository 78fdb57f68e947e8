"""Works out how the cells of an Excel workbook look: their colours and size, and which rows and columns are hidden."""

import re
from dataclasses import replace
from typing import Any

from ingest import file_limits
from ingest.text.appearance import WHITE, Colour, Look, colour_of
from ingest.text.inline_maths import Level

SHOWS_NOTHING = re.compile(r";{2,3}")
"""The number format that leaves a cell blank."""

_LEVELS = {"superscript": Level.RAISED, "subscript": Level.LOWERED}
_ROW_OR_COLUMN = re.compile(rb"<(?:\w{1,9}:)?(row|col) ([^<>]{0,500})>")
_SHUT = re.compile(rb'\bhidden="(?:1|true)"|\b(?:ht|width)="0(?:\.0{1,20})?"')
_NUMBERED = re.compile(rb'\b(r|min|max)="(\d{1,7})"')
_THEME_ORDER = "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink".split()
_THEME_COLOUR = re.compile(rb'<a:(\w{3,8})>\s{0,99}<a:\w{3,4}Clr [^<>]{0,99}?(?:val|lastClr)="([0-9A-Fa-f]{6})"')


def hidden_in(xml: bytes) -> tuple[set[int], set[int]]:
    """Returns the rows and the columns that a sheet hides, counted from 1. Rows under a filter are only out of view."""
    rows, columns = set[int](), set[int]()
    for found in _ROW_OR_COLUMN.finditer(xml):
        if _SHUT.search(found[2]):
            numbers = {name: int(number) for name, number in _NUMBERED.findall(found[2])}
            if found[1] == b"row":
                rows.add(numbers.get(b"r", 0))
            else:
                columns.update(range(numbers.get(b"min", 0), min(numbers.get(b"max", 0), file_limits.MOST_COLUMNS) + 1))
    return set() if b"filterColumn " in xml else rows, columns


class Looks:
    def __init__(self, workbook: Any) -> None:
        theme = {name.decode(): rgb.decode() for name, rgb in _THEME_COLOUR.findall(workbook.loaded_theme or b"")}
        theme = {"lt1": "FFFFFF", "dk1": "000000"} | theme
        self._theme = {index: theme.get(name, "") for index, name in enumerate(_THEME_ORDER)}
        self._palette = dict(enumerate(workbook._colors))
        self._by_style: dict[int, Look] = {}

    def of_cell(self, cell: Any) -> Look:
        if cell._style_id not in self._by_style:
            is_filled = getattr(cell.fill, "patternType", None) == "solid"
            ground = self._colour(cell.fill.fgColor) if is_filled else None
            blank = Look(is_hidden=bool(SHOWS_NOTHING.fullmatch(cell.number_format or "")), ground=ground or WHITE)
            # A cell that is all raised is no exponent of anything.
            self._by_style[cell._style_id] = replace(self.in_font(cell.font, blank), level=Level.BASE)
        return self._by_style[cell._style_id]

    def in_font(self, font: Any, outer: Look) -> Look:
        """Returns the look of a run of text, whose font takes the place of its cell's."""
        if font is None:
            return outer
        level = _LEVELS.get(font.vertAlign, Level.BASE)
        ink, size = self._colour(font.color), font.sz or outer.size
        return replace(outer, is_struck=bool(font.strike), level=level, size=size, ink=ink)

    def _colour(self, colour: Any) -> Colour | None:
        if colour is None or colour.type == "auto":
            return None
        table = self._theme if colour.type == "theme" else self._palette
        written = colour.value if colour.type == "rgb" else table.get(colour.value, "")
        if (pure := colour_of(written[-6:])) is None:
            return None
        red, green, blue = (each + (1 - each if colour.tint > 0 else each) * colour.tint for each in pure)
        return red, green, blue
