"""Finds the cells of `marks.xlsx` that are not as Stepmark wrote them."""

import warnings
import zlib
from collections.abc import Container, Iterable, Sequence
from contextlib import closing
from pathlib import Path
from typing import NamedTuple
from zipfile import BadZipFile, ZipFile

from ingest.errors import InputError
from reports import report_limits
from reports.marks import marks_sheet, review_sheet
from reports.marks.review_sheet import CANDIDATE, COMMENT, PART, YOUR_MARK
from reports.marks.row_stamps import STAMP_HEADING, Stamp, read_stamp
from reports.writers.xlsx.cells import column_name
from reports.writers.xlsx.seal import is_untouched

_DAMAGE = (BadZipFile, zlib.error, KeyError, ValueError, TypeError, SyntaxError, OSError, EOFError)
"""What openpyxl and the readers beneath it raise for a broken workbook."""
_HEADING_WITHIN = 10

_Row = Sequence[object]


class TypedCell(NamedTuple):
    address: str
    heading: str
    value: object
    candidate: str
    question: str
    stamp: Stamp | None


def typed_cells(path: Path, leaves: Container[str]) -> list[TypedCell]:
    if not path.is_file():
        raise InputError(path, "there is no such file.")
    try:
        return [] if is_untouched(path) else _read(path, leaves)
    except _DAMAGE as error:
        raise InputError(
            path, "it cannot be read as a workbook. If it has a password, save it without; if not, move it away."
        ) from error


def text_of(value: object) -> str:
    return "" if value is None else str(value).strip()


def _read(path: Path, leaves: Container[str]) -> list[TypedCell]:
    from openpyxl import load_workbook

    with ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > report_limits.UNPACKED_SHEET_BYTES:
            raise InputError(path, f"it unpacks to more than {report_limits.UNPACKED_SHEET_BYTES // 2**30} GB.")
    with (
        path.open("rb") as file,
        warnings.catch_warnings(action="ignore"),
        closing(load_workbook(file, read_only=True, data_only=True)) as book,
    ):
        found = [_in_sheet(sheet.title, sheet.values, leaves) for sheet in book.worksheets]
    if all(cells is None for cells in found):
        raise InputError(path, "it is not a mark sheet that Stepmark wrote, or its hidden column has been deleted.")
    return [cell for cells in found for cell in cells or ()]


def _in_sheet(name: str, rows: Iterable[_Row], leaves: Container[str]) -> list[TypedCell] | None:
    """Returns a sheet's edited cells, or None if it takes no edits.

    Sheets and columns are known by their headings, so they may move.
    """
    numbered = enumerate(rows, 1)
    for number, row in numbered:
        columns = {text_of(heading): index for index, heading in enumerate(row)}
        if {CANDIDATE, STAMP_HEADING} <= columns.keys() or YOUR_MARK in columns:
            break
        if number == _HEADING_WITHIN:
            return None
    else:
        return None
    is_review = YOUR_MARK in columns or name.startswith(review_sheet.NAME)
    found = []
    for number, row in numbered:
        cells = {heading: row[index] for heading, index in columns.items() if index < len(row)}
        stamp, candidate = read_stamp(cells.get(STAMP_HEADING)), text_of(cells.get(CANDIDATE))
        for heading in _filled_in(cells) if is_review else _typed_over(cells, stamp, leaves):
            question = text_of(cells.get(PART)) if is_review else heading
            address = f"{name}!{column_name(columns[heading])}{number}"
            found.append(TypedCell(address, heading, cells[heading], candidate, question, stamp))
    return found


def _filled_in(cells: dict[str, object]) -> list[str]:
    return [heading for heading in (YOUR_MARK, COMMENT) if text_of(cells.get(heading))]


def _typed_over(cells: dict[str, object], stamp: Stamp | None, leaves: Container[str]) -> list[str]:
    if stamp is None:
        return []
    changed = [
        heading
        for heading, value in cells.items()
        if (heading in leaves or heading in stamp.marks) and _differs(value, stamp.marks.get(heading))
    ]
    total = cells.get(marks_sheet.TOTAL)
    if not changed and isinstance(total, int | float) and round(total - (stamp.total or 0), 3):
        return [marks_sheet.TOTAL]
    return changed


def _differs(value: object, written: float | None) -> bool:
    """Says whether a cell no longer holds its mark. A spreadsheet keeps only 15 figures of a third."""
    if isinstance(value, int | float) and written is not None:
        return abs(value - written) > 1e-9
    return (value if text_of(value) else None) != written
