"""Writes one sheet of a workbook from the top down. Only the latest row is held in memory."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from reports import report_limits
from reports.writers.xlsx.cells import Cell, Formula, Style, Styled, Value, cell_text

if TYPE_CHECKING:
    from xlsxwriter import Workbook
    from xlsxwriter.format import Format

_TALLEST_ROW = 409
_PORTRAIT_WIDTH = 110
_LEGIBLE_WIDTH = 260
_CELLS_REMEMBERED = 8192
_A4 = 9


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


class _Dressed(NamedTuple):
    value: Value
    look: "Format"
    lines: int
    xml: str
    """Empty for a formula."""


class Sheet:
    def __init__(self, book: "Workbook", name: str, layout: Layout, format_of: Callable[[Style], "Format"]) -> None:
        from reports.writers.xlsx.quick_rows import QuickWorksheet

        self.name, self.layout, self.columns = name, layout, list(layout.columns)
        self.rows = 0
        self.entries: list[Entry] = []
        self.chart: BarChart | None = None
        self.worksheet: QuickWorksheet = book.add_worksheet(name, QuickWorksheet)
        self._book, self._format_of = book, format_of
        self._dressed = lru_cache(_CELLS_REMEMBERED)(self._dress)
        self._table_ends = 0
        for row in layout.headings:
            self.append(row)

    def append(self, cells: Sequence[Cell]) -> None:
        """Adds a row. Text is written as text, whatever it starts with: only a `Formula` is a formula."""
        dressed = list(map(self._dressed, cells, self.columns))
        xml, lines = [cell.xml for cell in dressed], max([cell.lines for cell in dressed], default=1)
        height = _height(lines) if lines > 1 else None
        if not all(xml):
            self._write_cells(dressed, height)
        elif dressed:
            self.worksheet.write_whole_row(self.rows, xml, height)
        self.rows = self._table_ends = self.rows + 1

    def _dress(self, cell: Cell, column: Column) -> _Dressed:
        value, style = cell if isinstance(cell, Styled) else (cell, column.style)
        look, lines = self._format_of(style), 1
        if isinstance(value, str):
            lines = _lines(value, style, column.width) if style.wrap else 1
            value = cell_text(value) or None
        return _Dressed(value, look, lines, "" if isinstance(value, Formula) else self.worksheet.cell_xml(value, look))

    def _write_cells(self, cells: Sequence[_Dressed], height: float | None) -> None:
        sheet, row = self.worksheet, self.rows
        for column, (value, look, _, _) in enumerate(cells):
            if value is None:
                sheet.write_blank(row, column, None, look)
            elif isinstance(value, str):
                sheet.write_string(row, column, value, look)
            elif isinstance(value, Formula):
                # LibreOffice trusts a stored value, and XlsxWriter's default is 0. An empty one is worked out.
                sheet.write_formula(row, column, value.text, look, "" if value.value is None else value.value)
            else:
                sheet.write_number(row, column, value, look)
        if height:
            sheet.set_row(row, height)
        # The row above is now on disk, but XlsxWriter would keep its height in memory to the end.
        sheet.row_info.pop(row - 1, None)
        sheet.row_sizes.pop(row - 1, None)

    def append_across(self, text: str, style: Style) -> None:
        """Adds a paragraph as wide as the sheet."""
        if self.rows == report_limits.SHEET_ROWS:
            return
        last_shown = max(index for index, column in enumerate(self.columns) if column.width)
        self.worksheet.set_row(self.rows, _height(_lines(text, style, self._width), style.size))
        self.worksheet.merge_range(self.rows, 0, self.rows, last_shown, "", self._format_of(style))
        if text:
            self.worksheet.write_string(self.rows, 0, cell_text(text), self._format_of(style))
        self.rows += 1

    def widen(self, index: int, width: float) -> None:
        if width > self.columns[index].width:
            self.columns[index] = self.columns[index]._replace(width=width)

    @property
    def _width(self) -> float:
        return sum(column.width for column in self.columns)

    def finish(self) -> None:
        """Sets what could not be known until the last row was written."""
        self._set_view()
        self._set_printing()
        for entry in self.entries:
            limit = {"criteria": "between", "minimum": f"={entry.least}", "maximum": f"={entry.most}"}
            self.worksheet.data_validation(entry.cells, {"validate": "decimal", "error_message": entry.message} | limit)
        if self.chart:
            self._draw(self.chart)

    def _set_view(self) -> None:
        sheet, layout, headings = self.worksheet, self.layout, len(self.layout.headings)
        for index, (width, _) in enumerate(self.columns):
            sheet.set_column(index, index, width or None, None, {"hidden": not width})
        sheet.hide_gridlines(2)
        if headings:
            sheet.freeze_panes(headings, layout.frozen_columns)
        if layout.filtered:
            # Hidden columns are included, so that sorting keeps each row whole.
            sheet.autofilter(headings - 1, 0, self._table_ends - 1, len(self.columns) - 1)
        if layout.locked:
            sheet.protect("", {"format_columns": True, "format_rows": True, "autofilter": True, "objects": True})
        # Ids are meant to be text, and totals to leave out their neighbours. Excel takes one such rule for a cell.
        sheet.ignore_errors({"number_stored_as_text": "A1:B1048576", "formula_range": "C1:XFD1048576"})

    def _set_printing(self) -> None:
        sheet = self.worksheet
        sheet.set_paper(_A4)
        sheet.set_margins(left=0.5, right=0.5, top=0.6, bottom=0.7)
        sheet.fit_to_pages(1 + int(self._width / _LEGIBLE_WIDTH), 0)
        if self._width > _PORTRAIT_WIDTH:
            sheet.set_landscape()
        if self.layout.headings:
            sheet.repeat_rows(0, len(self.layout.headings) - 1)
            sheet.repeat_columns(0)
        # A footer holds 255 characters, and `&` starts a code in it.
        footer = cell_text(self.layout.footer[:110]).replace("&", "&&").replace("&[", "& [")
        sheet.set_footer(f"&L{footer}&R&A, page &P")

    def _draw(self, bars: BarChart) -> None:
        chart, last = self._book.add_chart({"type": "column"}), len(bars.values)
        labels = {"categories": [self.name, 1, 0, last, 0], "categories_data": list(bars.labels)}
        values = {"values": [self.name, 1, 1, last, 1], "values_data": list(bars.values)}
        chart.add_series({**labels, **values, "fill": {"color": "#3F6C9E"}, "gap": 30})
        chart.set_title({"name": bars.title, "name_font": {"size": 10}})
        chart.set_legend({"none": True})
        chart.set_y_axis({"major_gridlines": {"visible": False}})
        chart.set_size({"width": 640, "height": 280})
        self.worksheet.insert_chart(bars.top, 0, chart)


def _lines(text: str, style: Style, width: float) -> int:
    """Estimates the lines that wrapped text takes, as not every spreadsheet fits a row to its text on opening."""
    fitting = max(int(width * 10.7 / style.size), 10)
    if "\n" not in text:
        return max(len(text) - 1, 0) // fitting + 1
    return sum(max(len(line) - 1, 0) // fitting + 1 for line in text.split("\n"))


def _height(lines: int, size: int = 10) -> float:
    return min(lines * size * 1.25 + 3, _TALLEST_ROW)
