"""Any file that holds a scheme, to a scheme."""

from pathlib import Path

from ingest.errors import InputError
from ingest.tables import read_table
from schemes.files.reading import SchemeFile
from schemes.limits import LARGEST_FILE
from schemes.model import Part, Scheme
from schemes.table import is_scheme_table, scheme_from_rows

YAML_SUFFIXES = (".yaml", ".yml")
_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm")


def load_scheme(path: str | Path, question_paper: str | Path | None = None) -> Scheme:
    """Read a scheme file, a table, or a mark scheme document with perhaps its question paper."""
    path = Path(path)
    if path.suffix.lower() in YAML_SUFFIXES:
        return scheme_from_text(file_text(path), str(path))
    if (
        not question_paper
        and path.suffix.lower() in _TABLE_SUFFIXES
        and is_scheme_table(rows := list(read_table(path)))
    ):
        return _traced(scheme_from_rows(rows, path))
    from schemes.documents import import_document

    return import_document(path, Path(question_paper) if question_paper else None)


def scheme_from_text(text: str, file: str = "scheme") -> Scheme:
    """Read a scheme file's text. `file` is its name in errors."""
    return _traced(SchemeFile(text, file).scheme())


def file_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(path, f"it cannot be read: {error.strerror}.") from error
    if len(content) > LARGEST_FILE:
        raise InputError(path, f"it is larger than {LARGEST_FILE // 10**6} MB, the limit for a scheme file.")
    return content.decode("utf-8-sig")


def _traced(scheme: Scheme) -> Scheme:
    return scheme.model_copy(update={"questions": tuple(map(_with_solution, scheme.questions))})


def _with_solution(part: Part) -> Part:
    if part.parts:
        return part.model_copy(update={"parts": tuple(map(_with_solution, part.parts))})
    if part.solutions() or not part.answer.strip():
        return part
    from schemes.model_answers import solved
    from schemes.printed_marks import model_lines

    return solved(part, model_lines(part.answer, part.marks))
