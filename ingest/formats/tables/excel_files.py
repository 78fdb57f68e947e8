"""Reads an Excel workbook into rows of text, each cell as the sheet shows it."""

import datetime
import io
import re
import warnings
from collections import defaultdict
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import ParseError

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.file_bytes import ZIP_FAULTS, File, open_package
from ingest.formats.tables.headings import Cells
from ingest.text.inline_maths import Level, on_one_line

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_LEVELS = {"superscript": Level.RAISED, "subscript": Level.LOWERED}
_DAMAGE = (*ZIP_FAULTS, ParseError, SyntaxError, KeyError, IndexError, ValueError, TypeError, OSError)
"""openpyxl has no error of its own for a damaged workbook."""


def workbook_sheets(file: File) -> list[list[Cells]]:
    """Returns the rows of each sheet that is not hidden."""
    open_package(file, "an Excel workbook", file_limits.LARGEST_TABLE).close()
    content = file.read()
    try:
        with warnings.catch_warnings(action="ignore"):
            typed, computed = _load(content, computed=False), None
            sheets = []
            for sheet in typed.worksheets:
                if sheet.sheet_state == "visible":
                    with sheet._get_source() as source:
                        xml = source.read()
                    if re.search(rb"<(?:\w+:)?f[ >]", xml):
                        computed = computed or _load(content, computed=True)
                    sheets.append(list(_rows(sheet, computed and computed[sheet.title], _merged(xml), file.name)))
    except _DAMAGE as error:
        raise InputError(file.name, "it is damaged, or is not an Excel workbook.") from error
    return sheets


def _load(content: bytes, *, computed: bool) -> Any:
    from openpyxl import load_workbook

    workbook = load_workbook(io.BytesIO(content), read_only=True, data_only=computed, rich_text=True, keep_links=False)
    for sheet in workbook.worksheets:
        sheet.reset_dimensions()  # Some tools state them wrongly.
    return workbook


def _merged(xml: bytes) -> dict[int, list[tuple[int, int]]]:
    """Returns, for each row, the cells merged downwards from it: their column, and their last row."""
    from openpyxl.utils import range_boundaries

    merged = defaultdict(list)
    for reference in _MERGED.findall(xml):
        column, first, _, last = range_boundaries(reference.decode())
        merged[first].append((column - 1, last))
    return merged


def _rows(sheet: Any, computed: Any, merged: dict[int, list[tuple[int, int]]], name: str) -> Iterator[Cells]:
    spilling: dict[int, tuple[str, int]] = {}
    results = computed.iter_rows() if computed else None
    count = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        count += len(row)
        if count > file_limits.MOST_CELLS:
            raise InputError(name, f"it has more than {file_limits.MOST_CELLS:,} cells, the limit.")
        cells = [_shown(cell, result) for cell, result in zip(row, next(results) if results else row, strict=True)]
        spilling = {column: spill for column, spill in spilling.items() if spill[1] >= number}
        if any(cells):
            for column, (text, _) in spilling.items():
                cells += [""] * (column + 1 - len(cells))
                cells[column] = text
            spilling |= {
                column: (cells[column], last) for column, last in merged.get(number, ()) if column < len(cells)
            }
            yield number, cells


def _shown(cell: Any, result: Any) -> str:
    """Returns a cell's text as it was typed or is shown.

    Working that starts with `=` is taken for a formula, and gives an error or was never computed.
    """
    value = cell.value
    if cell.data_type == "f" and result.value is not None and result.data_type != "e":
        value = result.value
    match value:
        case None:
            return ""
        case bool():
            return str(value).upper()
        case int() | float():
            return number_shown(value, cell.number_format or "")
        case datetime.datetime() if value.time() == datetime.time():
            return value.date().isoformat()
        case list():
            return on_one_line(
                (_LEVELS.get(getattr(getattr(run, "font", None), "vertAlign", ""), Level.BASE), str(run))
                for run in value
            )
    return re.sub(r"(?:_x000D_|\r)\n?", "\n", str(getattr(value, "text", value)))


def number_shown(value: float, format: str) -> str:
    """Writes a number with the zeros that its format shows, as in the id `0429`, but never with fewer digits than it
    has.
    """
    if format.endswith("%"):
        return f"{value * 100:.15g}%"
    text = f"{value:.15g}"
    if zeros := re.fullmatch(r"(0+)(?:\.(0+))?", format):
        whole, _, decimals = text.partition(".")
        if "e" not in text:
            return f"{whole.zfill(len(zeros[1]))}.{decimals.ljust(len(zeros[2] or ''), '0')}".rstrip(".")
    return text
