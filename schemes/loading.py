"""Any file that holds a scheme, to a scheme."""

from pathlib import Path

from ingest.errors import InputError
from ingest.scans import ScanOptions
from ingest.storage import File
from ingest.text import read_text
from schemes.files.from_text import scheme_from_text, with_solutions
from schemes.limits import LARGEST_FILE
from schemes.model import Scheme

YAML_SUFFIXES = (".yaml", ".yml", ".json")


def load_scheme(
    path: str | Path, question_paper: str | Path | None = None, *, scans: ScanOptions | None = None
) -> Scheme:
    """Read a scheme file, a table, or a mark scheme document with perhaps its question paper."""
    path = Path(path)
    if path.is_dir():
        raise InputError(path, "it is a folder. Give the scheme's file first, and then any scripts.")
    if path.suffix.lower() in YAML_SUFFIXES:
        return scheme_from_text(read_text(File.of(path), LARGEST_FILE), str(path))
    from ingest.tables import TABLE_SUFFIXES

    if path.suffix.lower() in TABLE_SUFFIXES and not question_paper:
        from schemes.table import read_scheme_table

        if scheme := read_scheme_table(path):
            return with_solutions(scheme)
    from schemes.documents import import_document

    return import_document(path, Path(question_paper) if question_paper else None, scans)
