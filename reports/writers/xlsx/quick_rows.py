"""Extends XlsxWriter's worksheet to write a row at a time.

A mark sheet repeats the same titles, marks and reasons for every candidate. XlsxWriter still words each cell's XML,
which can then be used again.
"""

import io
from collections.abc import Sequence

from xlsxwriter.format import Format
from xlsxwriter.worksheet import CellBlankTuple, CellNumberTuple, CellStringTuple, Worksheet

from reports.writers.xlsx.cells import column_name

_OPENING = '<c r="A1"'


class QuickWorksheet(Worksheet):  # type: ignore[misc]
    """For a workbook in `constant_memory` mode. Rows may be written either way, from the top down."""

    def cell_xml(self, value: str | float | None, look: Format) -> str:
        """Returns all that follows a cell's place, for text, a number or a blank."""
        kind = CellStringTuple if isinstance(value, str) else CellNumberTuple
        sheet_file, self.fh = self.fh, io.StringIO()  # type: ignore[has-type]
        try:
            self._write_cell(0, 0, CellBlankTuple(look) if value is None else kind(value, look))
            return self.fh.getvalue().removeprefix(_OPENING)
        finally:
            self.fh = sheet_file

    def write_whole_row(self, row: int, cells: Sequence[str], height: float | None) -> None:
        """Writes a row of what `cell_xml` gave."""
        if row > self.previous_row:
            self._write_single_row(row)
        self._check_dimensions(row, 0)
        self._check_dimensions(row, len(cells) - 1)
        number, tall = row + 1, f' ht="{height:g}" customHeight="1"' if height else ""
        placed = "".join([f'<c r="{column_name(at)}{number}"{xml}' for at, xml in enumerate(cells)])
        self.fh.write(f'<row r="{number}"{tall}>{placed}</row>')
