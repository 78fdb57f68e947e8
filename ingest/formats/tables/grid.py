"""Finds a table's headings and the rows under them, with the meaning of each column."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, zip_longest

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.file_bytes import COMPOUND_FILE, File
from ingest.formats.plain_text import decode_rows
from ingest.formats.tables.column_meanings import ABOUT_CANDIDATE, columns_of
from ingest.formats.tables.csv_files import delimited_rows
from ingest.formats.tables.headings import ROWS_ABOVE_HEADINGS, Cells, count_known, meaning_of

_PART_LABEL = re.compile(r"\(?(?:[a-h]|[ivx]{1,4})\)?(?:[ .]?\(?[ivx]{1,4}\)?)?", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Grid:
    file: str
    headings: list[str]
    columns: dict[str, int]
    """By meaning."""
    rows: list[Cells]
    """Each as wide as the headings, and none empty."""

    @property
    def has_candidates(self) -> bool:
        return any(meaning in self.columns for meaning in ABOUT_CANDIDATE)

    @property
    def other_columns(self) -> list[int]:
        """Lists the columns whose headings have no known meaning. In a wide table they are the questions."""
        return [index for index, heading in enumerate(self.headings) if not meaning_of(heading)]

    def cell(self, cells: Sequence[str], meaning: str) -> str:
        return cells[self.columns[meaning]].strip() if meaning in self.columns else ""

    def lacking(self, wanted: str) -> InputError:
        about = (heading for heading in self.headings if (known := meaning_of(heading)) and known[0] == "candidate")
        if not self.has_candidates and (unfilled := next(about, None)):
            return InputError(self.file, f'its column "{unfilled}" is empty.')
        found = ", ".join(f'"{heading[:30]}"' for heading in self.headings[:8] if heading)
        return InputError(self.file, f"it has no column for {wanted}. Its headings are {found}.")


def read_sheets(file: File) -> Sequence[Iterable[Cells]]:
    """Returns the numbered rows of each sheet, as they stand."""
    start = file.start(4)
    if file.suffix == ".ods" or b"opendocument.spreadsheet" in file.start(100):
        from ingest.formats import open_document

        return open_document.read_sheets(file)
    if start == b"PK\x03\x04" or file.suffix in (".xlsx", ".xlsm"):
        from ingest.formats.tables.excel_files import workbook_sheets

        return workbook_sheets(file)
    if start == COMPOUND_FILE:
        from ingest.formats.tables.old_excel_files import old_workbook_sheets

        return old_workbook_sheets(file)
    return [delimited_rows(decode_rows(file.read(file_limits.LARGEST_TABLE), file.name), file.name)]


def read_grids(file: File) -> list[Grid]:
    """Returns a grid for each sheet that holds anything."""
    grids = [grid for sheet in read_sheets(file) if (grid := _grid(sheet, file.name))]
    if not grids:
        raise InputError(file.name, "it is empty.")
    return grids


def _grid(sheet: Iterable[Cells], file: str) -> Grid | None:
    filled = (row for row in sheet if any(cell.strip() for cell in row[1]))
    top = list(islice(filled, ROWS_ABOVE_HEADINGS))
    if not top:
        return None
    at = _heading_row(top)
    (number, written), below = top[at], top[at + 1 :]
    if len(written) > file_limits.MOST_COLUMNS and any(written[file_limits.MOST_COLUMNS :]):
        raise InputError(file, f"it has more than {file_limits.MOST_COLUMNS:,} columns, the limit.")
    headings = [" ".join(cell.split()) for cell in written[: file_limits.MOST_COLUMNS]]
    if below and _holds_parts(below[0][1], headings):
        headings = _with_parts(headings, below.pop(0)[1])
    rows = list(_under(headings, chain(below, filled), written, file))
    return Grid(file, headings, columns_of(headings, rows, file, number), rows)


def _heading_row(top: Sequence[Cells]) -> int:
    """Finds the row of headings.

    A title above the headings may hold a known word too, but is narrower than the table.
    """
    widths = [sum(bool(cell.strip()) for cell in cells) for _, cells in top]
    fitness = [count_known(cells) for _, cells in top]
    for index, width in enumerate(widths):
        is_bettered = any(fitness[other] > fitness[index] and widths[other] > width for other in range(index, len(top)))
        if fitness[index] and not is_bettered and (fitness[index] > 2 or fitness[index] == max(fitness)):
            return index
    return 0


def _holds_parts(cells: Sequence[str], headings: Sequence[str]) -> bool:
    """Says whether a row is a second row of headings, with `a`, `b` under a merged `Q1`."""
    pairs = [(heading, cell.strip()) for heading, cell in zip_longest(headings, cells, fillvalue="")]
    parts = [(heading, cell) for heading, cell in pairs if cell and cell != heading]
    is_merged = any(not heading for heading, _ in parts)
    return is_merged and all(_PART_LABEL.fullmatch(cell) and not meaning_of(heading) for heading, cell in parts)


def _with_parts(headings: Sequence[str], parts: Sequence[str]) -> list[str]:
    joined, above = [], ""
    for heading, part in zip_longest(headings, parts, fillvalue=""):
        above = heading or above
        joined.append(f"{above} {part.strip()}" if part.strip() not in ("", heading) else heading)
    return joined


def _under(headings: Sequence[str], rows: Iterable[Cells], heading_row: list[str], file: str) -> Iterator[Cells]:
    width = len(headings)
    for count, (number, cells) in enumerate(rows):
        if count * width > file_limits.MOST_CELLS:
            raise InputError(file, f"it has more than {file_limits.MOST_CELLS:,} cells, the limit.")
        if beyond := next((cell for cell in cells[width:] if cell.strip()), None):
            cause = (
                f'"{beyond[:30]}" is under no heading. Give its column one, or put quotes round a cell with a comma.'
            )
            raise InputError(file, cause, f"row {number}")
        if cells != heading_row:
            yield number, cells[:width] + [""] * (width - len(cells))
