"""Loads a scheme from any file that holds one: YAML, a table or a document."""

from pathlib import Path

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.plain_text import read_text
from ingest.scans import ScanOptions
from schemes.files.scheme_from_text import scheme_from_text, with_solutions
from schemes.files.spreadsheet_slips import without_dates
from schemes.model.documents import Document
from schemes.model.parts import Scheme
from schemes.scheme_limits import LARGEST_FILE

YAML_SUFFIXES = (".yaml", ".yml", ".json")


def load_scheme(
    path: str | Path,
    question_paper: str | Path | None = None,
    *,
    scans: ScanOptions | None = None,
    total: float | None = None,
) -> Scheme:
    """Reads a scheme file, a table, or a mark scheme document with perhaps its question paper.

    `total` is what the paper is known to be worth. A document or a table is checked against it.
    """
    path = Path(path)
    if path.is_dir():
        raise InputError(path, "it is a folder. Give the scheme's file first, and then any scripts.")
    if path.suffix.lower() in YAML_SUFFIXES:
        scheme = scheme_from_text(read_text(File.of(path), LARGEST_FILE), str(path))
        return scheme.with_documents(lambda document: document.found_from(path.parent))
    from schemes.documents.readers.by_file_type import holds_table

    is_table = holds_table(File.of(path))
    if is_table and not question_paper:
        from schemes.files.scheme_table import read_scheme_table

        if table := read_scheme_table(path):
            return with_solutions(without_dates(table.model_copy(update={"marks": total}) if total else table))
    from schemes.documents.document_import import import_document

    scheme = import_document(path, Path(question_paper) if question_paper else None, scans, total)
    scheme = without_dates(scheme) if is_table else scheme
    files = {"document": path, "question_paper": Path(question_paper or "")}
    return scheme.model_copy(update={name: Document.of(file) for name, file in files.items() if _is_pdf(file)})


def _is_pdf(path: Path) -> bool:
    return path.suffix.lower() == ".pdf"
