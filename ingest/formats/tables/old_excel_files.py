"""Reads a workbook of Excel 97 to 2003 into rows of text, each cell as the sheet shows it."""

import io
import struct
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd
from xlrd.compdoc import CompDocError

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.tables.excel_files import number_shown
from ingest.formats.tables.headings import Cells
from ingest.text.inline_maths import Level, on_one_line

_LEVELS = {1: Level.RAISED, 2: Level.LOWERED}
_DAMAGE = (xlrd.XLRDError, CompDocError, struct.error, AssertionError, LookupError, ValueError, OverflowError)


def old_workbook_sheets(file: File) -> list[list[Cells]]:
    """Returns the rows of each sheet that is not hidden."""
    content = file.read(file_limits.LARGEST_TABLE)
    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO())
        return [list(_rows(book, sheet)) for sheet in book.sheets() if not sheet.visibility]
    except _DAMAGE as error:
        raise InputError(file.name, "it is damaged or encrypted, or is not an Excel workbook.") from error


def _rows(book: Any, sheet: Any) -> Iterator[Cells]:
    tops = {(row, column): top for top, end, column, _ in sheet.merged_cells for row in range(top, end)}
    for row in range(sheet.nrows):
        if any(value != "" for value in sheet.row_values(row)):
            yield row + 1, [_shown(book, sheet, tops.get((row, at), row), at) for at in range(sheet.ncols)]


def _shown(book: Any, sheet: Any, row: int, column: int) -> str:
    cell = sheet.cell(row, column)
    match cell.ctype:
        case xlrd.XL_CELL_NUMBER:
            return number_shown(cell.value, book.format_map[book.xf_list[cell.xf_index].format_key].format_str)
        case xlrd.XL_CELL_DATE:
            return str(xlrd.xldate_as_datetime(cell.value, book.datemode)).removesuffix(" 00:00:00")
        case xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value)).upper()
        case xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
    text = str(cell.value)
    fonts = sheet.rich_text_runlist_map.get((row, column), ())
    starts = [(0, Level.BASE), *((at, _LEVELS.get(book.font_list[font].escapement, Level.BASE)) for at, font in fonts)]
    runs = ((level, text[at:end]) for (at, level), (end, _) in pairwise([*starts, (len(text), Level.BASE)]))
    return on_one_line(runs).replace("\r\n", "\n")
