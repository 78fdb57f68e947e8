"""Streams an `.xlsx` file through XlsxWriter, in flat memory."""

from collections.abc import Sequence
from contextlib import ExitStack
from datetime import datetime
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from reports import report_limits
from reports.writers.xlsx.cells import Cell
from reports.writers.xlsx.seal import seal
from reports.writers.xlsx.sheet import Layout, Sheet

_CREATED = datetime(2000, 1, 1)
"""The date is fixed, so that the same marks give the same bytes."""


class Workbook(ExitStack):
    """Use it in a `with` block, which removes its temporary files. Nothing is written to `path` until `save`."""

    def __init__(self, path: Path) -> None:
        import xlsxwriter

        super().__init__()
        self.sheets: list[Sheet] = []
        self._path = path
        options = {
            "constant_memory": True,
            "tmpdir": self.enter_context(TemporaryDirectory(prefix="stepmark-", ignore_cleanup_errors=True)),
            "use_zip64": True,
            "default_format_properties": {"font_name": "Arial", "font_size": 10},
        }
        book = self._book = xlsxwriter.Workbook(path, options)
        book.set_properties({"author": "Stepmark", "created": _CREATED})
        self._format_of = cache(lambda style: book.add_format(style.properties()))

    def add_sheet(self, name: str, layout: Layout, after: Sheet | None = None) -> Sheet:
        sheet = Sheet(self._book, name, layout, self._format_of)
        self.callback(sheet.worksheet.row_data_fh.close)
        self.sheets.insert(self.sheets.index(after) + 1 if after else len(self.sheets), sheet)
        return sheet

    def save(self) -> None:
        from xlsxwriter.exceptions import FileCreateError

        # XlsxWriter keeps sheets in the order made, but one that a long table ran on to belongs beside its first.
        self._book.worksheets()[:] = [sheet.worksheet for sheet in self.sheets]
        for index, sheet in enumerate(self.sheets):
            sheet.worksheet.index = index
            sheet.finish()
        try:
            self._book.close()
        except FileCreateError as error:
            raise error.args[0] from None  # The OSError that it wraps, such as a full disk.
        seal(self._path)


class LongTable:
    """A table that runs on to "Name 2", "Name 3" and so on when a sheet is full."""

    def __init__(self, book: Workbook, name: str, layout: Layout) -> None:
        self._book = book
        self.sheets = [book.add_sheet(name, layout)]

    def next_row(self) -> int:
        return self._sheet_with_room().rows + 1

    def append(self, cells: Sequence[Cell]) -> None:
        self._sheet_with_room().append(cells)

    def _sheet_with_room(self) -> Sheet:
        first, last = self.sheets[0], self.sheets[-1]
        if last.rows == report_limits.SHEET_ROWS:
            self.sheets.append(self._book.add_sheet(f"{first.name} {len(self.sheets) + 1}", first.layout, after=last))
        return self.sheets[-1]

    def widen(self, index: int, width: float) -> None:
        for sheet in self.sheets:
            sheet.widen(index, width)
