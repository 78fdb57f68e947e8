"""Each kind of file, to entries."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ingest.errors import InputError
from ingest.files import read_lines
from ingest.scans import ScanOptions
from ingest.storage import File
from schemes.documents.entries import Entry
from schemes.documents.limits import LONGEST_LINE, MOST_ENTRIES
from schemes.documents.readers.text import text_entries

_CLOSING_TOTAL = re.compile(r"(?P<code>\b[BCMA]\d\)?)?\s*\[(?P<total>\d{1,2})\]\s*$")


def read_entries(path: Path, scans: ScanOptions) -> list[Entry]:
    file = File.of(path)
    if file.suffix == ".pdf":
        from schemes.documents.readers.pdf import pdf_entries

        entries = pdf_entries(file, scans)
    else:
        lines = read_lines(file, scans)
        if long := next((line for line in lines if len(line.text) > LONGEST_LINE), None):
            raise InputError(path, f"this line is longer than {LONGEST_LINE:,} characters, the limit.", long.number)
        entries = text_entries(lines)
    if len(entries) > MOST_ENTRIES:
        raise InputError(path, f"it has more than {MOST_ENTRIES:,} lines, the limit for a scheme. Split it.")
    return _with_closing_totals(entries)


def _with_closing_totals(entries: Sequence[Entry]) -> list[Entry]:
    """Where codes mark the steps, as in `A1 [3]`, a number in square brackets is its part's total."""
    endings = [_CLOSING_TOTAL.search((entry.margin or entry.text)[-20:]) for entry in entries]
    if not any(ending and ending["code"] for ending in endings):
        return list(entries)
    return [
        _closed(entry, float(ending["total"])) if ending else entry
        for entry, ending in zip(entries, endings, strict=True)
    ]


def _closed(entry: Entry, total: float) -> Entry:
    if entry.margin:
        return replace(entry, margin=entry.margin.rpartition("[")[0].strip(), total=total)
    return replace(entry, text=entry.text.rpartition("[")[0].strip(), total=total)
