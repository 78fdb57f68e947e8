"""Reads a workbook of Excel 97 to 2003 into rows of text, each cell as the sheet shows it."""

import io
import struct
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

import xlrd
from xlrd.compdoc import CompDocError

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.styled_cells import CellText, with_comment
from ingest.formats.tables.excel_files import number_shown
from ingest.formats.tables.excel_styles import SHOWS_NOTHING
from ingest.formats.tables.headings import Cells
from ingest.text.appearance import WHITE, Colour, Look
from ingest.text.inline_maths import Level

_LEVELS = {1: Level.RAISED, 2: Level.LOWERED}
_SOLID = 1
_TWIPS_IN_A_POINT = 20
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
            yield row + 1, [_styled(book, sheet, tops.get((row, at), row), at) for at in range(sheet.ncols)]


def _styled(book: Any, sheet: Any, row: int, column: int) -> str:
    """Returns a cell's text, with what of it is seen."""
    cell, note = sheet.cell(row, column), sheet.cell_note_map.get((row, column))
    style, text = book.xf_list[cell.xf_index], CellText()
    format, fill = book.format_map[style.format_key].format_str, style.background
    is_shut = any(each and each.hidden for each in (sheet.rowinfo_map.get(row), sheet.colinfo_map.get(column)))
    ground = _colour(book, fill.pattern_colour_index) if fill.fill_pattern == _SOLID else None
    blank = Look(is_hidden=is_shut or bool(SHOWS_NOTHING.fullmatch(format)), ground=ground or WHITE)
    shown = _shown(book, cell, format)
    starts = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), ()), (len(shown), 0)]
    for (at, font), (end, _) in pairwise(starts):
        look = _in_font(book, book.font_list[font], blank)
        text.write(shown[at:end].replace("\r\n", "\n"), look if at else replace(look, level=Level.BASE))
    return with_comment(text.cell(), note.text if note else "")


def _shown(book: Any, cell: Any, format: str) -> str:
    match cell.ctype:
        case xlrd.XL_CELL_NUMBER:
            return number_shown(cell.value, format)
        case xlrd.XL_CELL_DATE:
            return str(xlrd.xldate_as_datetime(cell.value, book.datemode)).removesuffix(" 00:00:00")
        case xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value)).upper()
        case xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
    return str(cell.value)


def _in_font(book: Any, font: Any, outer: Look) -> Look:
    level, ink = _LEVELS.get(font.escapement, Level.BASE), _colour(book, font.colour_index)
    return replace(outer, is_struck=bool(font.struck_out), level=level, size=font.height / _TWIPS_IN_A_POINT, ink=ink)


def _colour(book: Any, index: int) -> Colour | None:
    rgb = book.colour_map.get(index)
    return (rgb[0] / 255, rgb[1] / 255, rgb[2] / 255) if rgb else None
