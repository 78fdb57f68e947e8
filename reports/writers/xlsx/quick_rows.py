"""Extends XlsxWriter's worksheet to write a row at a time.

A mark sheet repeats the same titles, marks and reasons for every candidate. XlsxWriter still words each cell's XML, but
only once for each value and format.
"""

import io
from collections.abc import Sequence
from functools import lru_cache

from xlsxwriter.format import Format
from xlsxwriter.worksheet import CellBlankTuple, CellNumberTuple, CellStringTuple, Worksheet

from reports.writers.xlsx.cells import column_name

_REMEMBERED = 8192
_OPENING = '<c r="A1"'


class QuickWorksheet(Worksheet):  # type: ignore[misc]
    """For a workbook in `constant_memory` mode. Rows may be written either way, from the top down."""

    def __init__(self) -> None:
        super().__init__()
        self._cell_xml = lru_cache(_REMEMBERED)(self._new_cell_xml)

    def write_whole_row(self, row: int, cells: Sequence[tuple[str | float | None, Format]]) -> None:
        """Writes text, numbers and blanks. The row's height, if it has one, must be set first."""
        if row > self.previous_row:
            self._write_single_row(row)
        self._check_dimensions(row, 0)
        self._check_dimensions(row, len(cells) - 1)
        self._write_row(row, None, self.row_info.pop(row, None))
        self.row_sizes.pop(row, None)
        xml, number = self._cell_xml, row + 1
        self.fh.write("".join([f'<c r="{column_name(at)}{number}"{xml(*cell)}' for at, cell in enumerate(cells)]))
        self._xml_end_tag("row")

    def _new_cell_xml(self, value: str | float | None, look: Format) -> str:
        """Returns all that follows a cell's place."""
        kind = CellStringTuple if isinstance(value, str) else CellNumberTuple
        sheet_file, self.fh = self.fh, io.StringIO()  # type: ignore[has-type]
        try:
            self._write_cell(0, 0, CellBlankTuple(look) if value is None else kind(value, look))
            return self.fh.getvalue().removeprefix(_OPENING)
        finally:
            self.fh = sheet_file
