"""Each kind of file, to entries."""

from pathlib import Path

from ingest.files import read_lines
from schemes.documents.entries import Entry
from schemes.documents.readers.text import text_entries


def read_entries(path: Path) -> list[Entry]:
    return text_entries(read_lines(path))
