"""One sheet of a workbook. Its rows wait in a temporary file until the workbook is saved."""

import shutil
from collections.abc import Sequence
from dataclasses import dataclass, field
from operator import getitem
from typing import IO, NamedTuple

from reports import limits
from reports.xlsx.cells import MAIN, Cell, Style, Styled, Styles, attribute, cell_xml, column_name, escaped

RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

_REMEMBERED_CELLS = 2048
_ROWS_AT_ONCE = 64
_TALLEST_ROW = 409
_PORTRAIT_WIDTH = 110
_LEGIBLE_WIDTH = 260


class Column(NamedTuple):
    width: float
    """In characters. A column of width 0 is hidden."""
    style: Style


class Entry(NamedTuple):
    """Cells that take only a number in a range."""

    cells: str
    least: str
    most: str
    message: str


class BarChart(NamedTuple):
    title: str
    labels: Sequence[str]
    values: Sequence[float]
    """They stand in columns A and B, under one row of headings."""
    top: int
    """The rows above it."""


@dataclass
class Layout:
    columns: Sequence[Column]
    headings: Sequence[Sequence[Cell]] = ()
    """Rows that stay in view, and are printed on every page."""
    frozen_columns: int = 0
    filtered: bool = False
    locked: bool = False
    """Without a password: it only tells the examiner that edits belong elsewhere."""
    footer: str = ""


class _ColumnCells(dict[Cell, tuple[str, int]]):
    """The XML of a column's recent cells, and the lines that each needs. Most cells repeat one above them."""

    def __init__(self, column: Column, styles: Styles) -> None:
        self._column, self._styles = column, styles

    def __missing__(self, cell: Cell) -> tuple[str, int]:
        if len(self) >= _REMEMBERED_CELLS:
            self.clear()
        value, style = cell if isinstance(cell, Styled) else (cell, self._column.style)
        lines = _lines(value, style, self._column.width) if style.wrap and isinstance(value, str) else 1
        found = self[cell] = (cell_xml(value, self._styles[style]), lines)
        return found


def _lines(text: str, style: Style, width: float) -> int:
    """An estimate, as not every spreadsheet fits a row to its text on opening."""
    fitting = max(int(width * 10.7 / style.size), 10)
    if "\n" not in text:
        return (len(text) - 1) // fitting + 1
    return sum(max(len(line) - 1, 0) // fitting + 1 for line in text.split("\n"))


def _height(lines: int, size: int = 10) -> str:
    return f' ht="{min(lines * size * 1.25 + 3, _TALLEST_ROW)}" customHeight="1"'


@dataclass
class Sheet:
    name: str
    layout: Layout
    _styles: Styles
    _spool: IO[bytes]
    rows: int = 0
    entries: list[Entry] = field(default_factory=list)
    chart: BarChart | None = None
    _merged: list[str] = field(default_factory=list)
    _waiting: list[str] = field(default_factory=list)
    _table_ends: int = 0

    def __post_init__(self) -> None:
        self.columns = list(self.layout.columns)
        self._cells = [_ColumnCells(column, self._styles) for column in self.columns]
        for row in self.layout.headings:
            self.append(row)

    def append(self, cells: Sequence[Cell]) -> None:
        self.rows += 1
        xml, lines = zip(*map(getitem, self._cells, cells), strict=True) if cells else ((), (1,))
        height = _height(tallest) if (tallest := max(lines)) > 1 else ""
        self._waiting.append(f'<row r="{self.rows}"{height}>{"".join(xml)}</row>')
        if len(self._waiting) >= _ROWS_AT_ONCE:
            self._flush()
        self._table_ends = self.rows

    def append_across(self, text: str, style: Style) -> None:
        """A paragraph as wide as the sheet."""
        if self.rows == limits.SHEET_ROWS:
            return
        self.rows += 1
        self._merged.append(f"A{self.rows}:{self._last_shown}{self.rows}")
        cell, height = cell_xml(text, self._styles[style]), _height(_lines(text or " ", style, self._width), style.size)
        self._waiting.append(f'<row r="{self.rows}"{height}>{cell}</row>')

    def _flush(self) -> None:
        self._spool.write("".join(self._waiting).encode())
        self._waiting.clear()

    def widen(self, index: int, width: float) -> None:
        if width > self.columns[index].width:
            self.columns[index] = self.columns[index]._replace(width=width)

    @property
    def _width(self) -> float:
        return sum(column.width for column in self.columns)

    @property
    def _last_shown(self) -> str:
        return column_name(max(index for index, column in enumerate(self.columns) if column.width))

    @property
    def quoted_name(self) -> str:
        return "'" + self.name.replace("'", "''") + "'"

    def defined_names(self) -> dict[str, str]:
        headings, names = len(self.layout.headings), {}
        if self.layout.filtered:
            names["_FilterDatabase"] = f"{self.quoted_name}!{self._filtered('$')}"
        if headings:
            names["Print_Titles"] = f"{self.quoted_name}!$A:$A,{self.quoted_name}!$1:${headings}"
        return names

    def _filtered(self, fixed: str = "") -> str:
        # Hidden columns are included, so that sorting keeps each row whole.
        last = column_name(len(self.columns) - 1)
        return f"{fixed}A{fixed}{len(self.layout.headings)}:{fixed}{last}{fixed}{self._table_ends}"

    def write(self, out: IO[bytes]) -> None:
        out.write(self._opening().encode())
        self._flush()
        self._spool.seek(0)
        shutil.copyfileobj(self._spool, out, 2**20)
        out.write(self._closing().encode())

    def _opening(self) -> str:
        columns = "".join(
            f'<col min="{number}" max="{number}" width="{width or 9:.1f}" customWidth="1" hidden="{not width:d}"/>'
            for number, (width, _) in enumerate(self.columns, 1)
        )
        return (
            f'<worksheet xmlns="{MAIN}" xmlns:r="{RELATIONSHIPS}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
            f'<dimension ref="A1:{column_name(len(self.columns) - 1)}{max(self.rows, 1)}"/>'
            f'<sheetViews><sheetView showGridLines="0" workbookViewId="0">{self._pane()}</sheetView></sheetViews>'
            f'<sheetFormatPr defaultRowHeight="15"/><cols>{columns}</cols><sheetData>'
        )

    def _pane(self) -> str:
        across, down = self.layout.frozen_columns, len(self.layout.headings)
        if not down:
            return ""
        split = f'xSplit="{across}" activePane="bottomRight"' if across else 'activePane="bottomLeft"'
        return f'<pane {split} ySplit="{down}" topLeftCell="{column_name(across)}{down + 1}" state="frozen"/>'

    def _closing(self) -> str:
        xml = "</sheetData>"
        if self.layout.locked:
            xml += '<sheetProtection sheet="1" formatColumns="0" formatRows="0" autoFilter="0"/>'
        if self.layout.filtered:
            xml += f'<autoFilter ref="{self._filtered()}"/>'
        if self._merged:
            xml += "<mergeCells>" + "".join(f'<mergeCell ref="{cells}"/>' for cells in self._merged) + "</mergeCells>"
        if self.entries:
            xml += "<dataValidations>" + "".join(map(_validation, self.entries)) + "</dataValidations>"
        # Ids are meant to be text, and totals are meant to leave out their neighbours.
        quiet = '<ignoredError sqref="A1:XFD1048576" numberStoredAsText="1" formulaRange="1" formula="1"/>'
        xml += f"{self._printing()}<ignoredErrors>{quiet}</ignoredErrors>"
        return xml + '<drawing r:id="rId1"/>' * bool(self.chart) + "</worksheet>"

    def _printing(self) -> str:
        orientation = "landscape" if self._width > _PORTRAIT_WIDTH else "portrait"
        # A footer holds 255 characters, and `&` starts a code in it.
        footer = escaped(self.layout.footer[:110].replace("&", "&&"))
        return (
            '<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.7" header="0.3" footer="0.3"/>'
            f'<pageSetup paperSize="9" orientation="{orientation}" '
            f'fitToWidth="{1 + int(self._width / _LEGIBLE_WIDTH)}" fitToHeight="0"/>'
            f"<headerFooter><oddFooter>&amp;L{footer}&amp;R&amp;A, page &amp;P</oddFooter></headerFooter>"
        )


def _validation(entry: Entry) -> str:
    return (
        f'<dataValidation type="decimal" allowBlank="1" showErrorMessage="1" error="{attribute(entry.message)}" '
        f'sqref="{entry.cells}"><formula1>{entry.least}</formula1><formula2>{entry.most}</formula2></dataValidation>'
    )
