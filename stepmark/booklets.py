"""Writes a printable answer booklet for a scheme."""

from pathlib import Path

from grader.book.safe_writing import replacing
from ingest.errors import InputError
from ingest.scripts.class_list import read_class_list
from schemes.loading import load_scheme
from schemes.model.parts import Scheme

_USUAL_ID_DIGITS = 4


def write_booklet(
    scheme: Scheme | str | Path,
    output: str | Path,
    *,
    options_only: bool = False,
    class_list: str | Path | None = None,
    id_digits: int | None = None,
    overwrite: bool = False,
) -> list[Path]:
    """Writes the blank booklet, and with a class list a second file of named copies. Returns the files.

    The blank is what `grade` takes as `booklet`. An id has as many figures as the longest on the list, or else 4.
    """
    from reports.booklet.booklet_pdf import MOST_ID_DIGITS, PrintedBooklet

    blank = Path(output)
    students = read_class_list(Path(class_list)) if class_list else []
    files = [blank, *([blank.with_stem(f"{blank.stem}-named")] if students else [])]
    for file in files:
        if file.exists() and not overwrite:
            raise InputError(file, "it exists, and scripts may have been written on it. Name another, or use --force.")
    if id_digits is None:
        lengths = (len(student.id) for student in students if student.id.isdecimal())
        id_digits = min(max(lengths, default=_USUAL_ID_DIGITS), MOST_ID_DIGITS)
    loaded = scheme if isinstance(scheme, Scheme) else load_scheme(scheme)
    booklet = PrintedBooklet(loaded, id_digits, options_only=options_only)
    for file in files:
        with replacing(file) as draft:
            draft.write_bytes(booklet.blank() if file is blank else booklet.named_copies(students))
    return files
