"""Each kind of file, to entries."""

import re
from dataclasses import replace
from itertools import islice
from pathlib import Path

from ingest.errors import InputError
from ingest.files import read_lines
from ingest.lines import Line, Origin
from ingest.scans import ScanOptions
from ingest.storage import File
from ingest.tables import TABLE_SUFFIXES
from ingest.tables.grid import read_sheets
from ingest.word.document import read_word
from schemes.base import FIGURE
from schemes.documents.entries import Entry
from schemes.documents.limits import LONGEST_LINE, MOST_ENTRIES
from schemes.documents.readers.text import text_entries


def read_entries(path: Path, scans: ScanOptions) -> list[Entry]:
    file = File.of(path)
    if file.suffix == ".pdf":
        from schemes.documents.readers.pdf import pdf_entries

        entries = pdf_entries(file, scans)
    else:
        lines = _lines(file, scans)
        if long := next((line for line in lines if len(line.text) > LONGEST_LINE), None):
            raise InputError(path, f"this line is longer than {LONGEST_LINE:,} characters, the limit.", long.number)
        entries = text_entries(lines)
    if len(entries) > MOST_ENTRIES:
        raise InputError(path, f"it has more than {MOST_ENTRIES:,} lines, the limit for a scheme. Split it.")
    return entries


def _lines(file: File, scans: ScanOptions) -> list[Line]:
    if file.suffix in TABLE_SUFFIXES:
        return _sheet_lines(file)
    lines = read_word(file, scans, keep_cells=True).lines if file.suffix == ".docx" else read_lines(file, scans)
    return [
        replace(line, text=FIGURE if line.origin is Origin.FIGURE else line.text.replace("\xa0", " ")) for line in lines
    ]


def _sheet_lines(file: File) -> list[Line]:
    """Each row as a Markdown table would have it, with tabs between its cells."""
    rows = (row for sheet in read_sheets(file) for row in sheet if any(row[1]))
    return [
        Line(
            "\t".join(_as_cell(cell) for cell in (_whole(cells[0]), *cells[1:], "", "")[: max(len(cells), 3)]),
            number=number,
        )
        for number, cells in islice(rows, MOST_ENTRIES + 1)
    ]


def _whole(label: str) -> str:
    """Some tools save question 1 as `1.0`."""
    return re.sub(r"^(\d+)\.0$", r"\1", label)


def _as_cell(text: str) -> str:
    return text.replace("\t", " ").replace("\xa0", " ").replace("\n", "<br>")
