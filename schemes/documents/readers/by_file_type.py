"""Reads a scheme document into entries, by choosing the reader for its kind of file."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path

from ingest.any_file import read_lines
from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.plain_text import read_text
from ingest.formats.tables import TABLE_SUFFIXES
from ingest.formats.tables.grid import read_sheets
from ingest.formats.word.word_file import read_word
from ingest.scans import ScanOptions
from ingest.text.lines import Line, Origin
from schemes.documents.entries import Entry
from schemes.documents.readers.column_roles import Role, roles_of
from schemes.documents.readers.text_entries import text_entries
from schemes.model.base import FIGURE
from schemes.scheme_limits import LARGEST_FILE, LONGEST_LINE, MOST_ENTRIES


def entry_readings(path: Path, scans: ScanOptions) -> Iterator[list[Entry]]:
    """Yields the document's entries, and then any other way in which they can be read."""
    file = File.of(path)
    if file.suffix == ".pdf":
        from schemes.documents.readers.pdf_entries import pdf_readings

        readings = pdf_readings(file, scans)
    else:
        lines = _lines(file, scans)
        if long := next((line for line in lines if len(line.text) > LONGEST_LINE), None):
            raise InputError(path, f"this line is longer than {LONGEST_LINE:,} characters, the limit.", long.number)
        readings = iter([text_entries(lines)])
    for entries in readings:
        if len(entries) > MOST_ENTRIES:
            raise InputError(path, f"it has more than {MOST_ENTRIES:,} lines, the limit for a scheme. Split it.")
        yield entries


def holds_table(file: File) -> bool:
    """Says whether a file is a spreadsheet, or a text file that opens with a scheme's headings between commas."""
    if file.suffix != ".txt":
        return file.suffix in TABLE_SUFFIXES
    first = read_text(file, LARGEST_FILE).lstrip().partition("\n")[0][:LONGEST_LINE]
    return any(Role.LABEL in (roles_of(first.split(separator)) or ()) for separator in ",;")


def _lines(file: File, scans: ScanOptions) -> list[Line]:
    if holds_table(file):
        return _sheet_lines(file)
    lines = read_word(file, scans, keep_cells=True).lines if file.suffix == ".docx" else read_lines(file, scans)
    return [
        replace(line, text=FIGURE if line.origin is Origin.FIGURE else line.text.replace("\xa0", " ")) for line in lines
    ]


def _sheet_lines(file: File) -> list[Line]:
    """Writes each row of a spreadsheet as one line, with tabs between its cells."""
    rows = (row for sheet in read_sheets(file) for row in sheet if any(row[1]))
    return [
        Line(
            "\t".join(_as_cell(cell) for cell in (_whole(cells[0]), *cells[1:], "", "")[: max(len(cells), 3)]),
            number=number,
        )
        for number, cells in islice(rows, MOST_ENTRIES + 1)
    ]


def _whole(label: str) -> str:
    """Drops the `.0` that some tools add to a question's number."""
    return re.sub(r"^(\d+)\.0$", r"\1", label)


def _as_cell(text: str) -> str:
    return text.replace("\t", " ").replace("\xa0", " ").replace("\n", "<br>")
