"""Reads an Excel workbook into rows of text, each cell as the sheet shows it."""

import datetime
import io
import re
import warnings
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple
from xml.etree.ElementTree import ParseError

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.file_bytes import ZIP_FAULTS, File, open_package
from ingest.formats.styled_cells import CellText, with_comment
from ingest.formats.tables.excel_styles import Looks, hidden_in
from ingest.formats.tables.headings import Cells

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_DAMAGE = (*ZIP_FAULTS, ParseError, SyntaxError, KeyError, IndexError, ValueError, TypeError, OSError)
"""openpyxl has no error of its own for a damaged workbook."""


class _Layout(NamedTuple):
    """All that bears on how one sheet's cells are shown. Rows and columns are counted from 1."""

    looks: Looks
    merged: dict[int, list[tuple[int, int]]]
    hidden_rows: set[int]
    hidden_columns: set[int]
    comments: dict[int, dict[int, str]]
    inline_runs: dict[tuple[int, int], Any]


def workbook_sheets(file: File) -> list[list[Cells]]:
    """Returns the rows of each sheet that is not hidden."""
    open_package(file, "an Excel workbook", file_limits.LARGEST_TABLE).close()
    content = file.read()
    try:
        with warnings.catch_warnings(action="ignore"):
            typed, computed = _load(content, computed=False), None
            sheets, looks = [], Looks(typed)
            for sheet in typed.worksheets:
                if sheet.sheet_state == "visible":
                    with sheet._get_source() as source:
                        xml = source.read()
                    if re.search(rb"<(?:\w+:)?f[ >]", xml):
                        computed = computed or _load(content, computed=True)
                    layout = _Layout(looks, _merged(xml), *hidden_in(xml), _comments(sheet), _inline_runs(xml))
                    sheets.append(list(_rows(sheet, computed and computed[sheet.title], layout, file.name)))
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


def _inline_runs(xml: bytes) -> dict[tuple[int, int], Any]:
    """Returns the styled runs of cells that hold their own text. Streaming, openpyxl would read 12² there as 122."""
    from openpyxl.worksheet._reader import WorkSheetParser

    if not re.search(rb"<(?:\w{1,9}:)?rPr>", xml):
        return {}
    rows = WorkSheetParser(io.BytesIO(xml), defaultdict(str), rich_text=True).parse()
    cells = (cell for _, row in rows for cell in row if isinstance(cell["value"], list))
    return {(cell["row"], cell["column"]): cell["value"] for cell in cells}


def _comments(sheet: Any) -> dict[int, dict[int, str]]:
    """Returns the comments by row and column, which openpyxl leaves out of a workbook that it streams."""
    from openpyxl.comments.comment_sheet import CommentSheet
    from openpyxl.packaging.relationship import get_dependents, get_rels_path
    from openpyxl.utils import coordinate_to_tuple
    from openpyxl.xml.constants import COMMENTS_NS
    from openpyxl.xml.functions import fromstring

    archive, links = sheet.parent._archive, get_rels_path(sheet._worksheet_path)
    parts = get_dependents(archive, links).find(COMMENTS_NS) if links in archive.NameToInfo else ()
    found: dict[int, dict[int, str]] = defaultdict(dict)
    for part in parts:
        for place, comment in CommentSheet.from_tree(fromstring(archive.read(part.target))).comments:
            row, column = coordinate_to_tuple(place)
            found[row][column] = comment.text
    return found


def _rows(sheet: Any, computed: Any, layout: _Layout, name: str) -> Iterator[Cells]:
    spilling: dict[int, tuple[str, int]] = {}
    results = computed.iter_rows() if computed else None
    count = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        count += len(row)
        if count > file_limits.MOST_CELLS:
            raise InputError(name, f"it has more than {file_limits.MOST_CELLS:,} cells, the limit.")
        pairs = enumerate(zip(row, next(results) if results else row, strict=True), 1)
        cells = [_styled(cell, result, (number, column), layout) for column, (cell, result) in pairs]
        for column, comment in layout.comments.get(number, {}).items():
            cells += [""] * (column - len(cells))
            cells[column - 1] = with_comment(cells[column - 1], comment)
        spilling = {column: spill for column, spill in spilling.items() if spill[1] >= number}
        if any(cells):
            for column, (text, _) in spilling.items():
                cells += [""] * (column + 1 - len(cells))
                cells[column] = text
            merged = layout.merged.get(number, ())
            spilling |= {column: (cells[column], last) for column, last in merged if column < len(cells)}
            yield number, cells


def _styled(cell: Any, result: Any, place: tuple[int, int], layout: _Layout) -> str:
    """Returns a cell's text, with what of it is seen.

    Working that starts with `=` is taken for a formula, and gives an error or was never computed.
    """
    value, text = layout.inline_runs.get(place, cell.value), CellText()
    if cell.data_type == "f" and result.value is not None and result.data_type != "e":
        value = result.value
    if value is not None:
        look = layout.looks.of_cell(cell)
        if place[0] in layout.hidden_rows or place[1] in layout.hidden_columns:
            look = replace(look, is_hidden=True)
        for run in value if isinstance(value, list) else [value]:
            text.write(_shown(run, cell.number_format or ""), layout.looks.in_font(getattr(run, "font", None), look))
    return text.cell()


def _shown(value: Any, format: str) -> str:
    """Returns a value as it was typed or is shown."""
    match value:
        case bool():
            return str(value).upper()
        case int() | float():
            return number_shown(value, format)
        case datetime.datetime() if value.time() == datetime.time():
            return value.date().isoformat()
    text = re.sub(r"(?:_x000D_|\r)\n?|_x000[ABC]_", "\n", str(getattr(value, "text", value)))
    return re.sub(r"_x00[01][0-9A-F]_", "", text)  # Excel's way to store a control character.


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
