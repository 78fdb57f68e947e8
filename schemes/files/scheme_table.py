"""Reads a scheme as a table with the columns question, text, answer and marks."""

import re
from itertools import islice, pairwise
from pathlib import Path

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.tables import Row, read_table
from ingest.formats.tables.grid import read_sheets
from ingest.formats.tables.headings import ROWS_ABOVE_HEADINGS, meaning_of
from ingest.text.labels import question_id
from ingest.text.typed_marks import read_marks
from schemes.documents.label_candidates import is_label
from schemes.documents.readers.column_roles import Role, roles_of
from schemes.error_wording import quoted
from schemes.model.parts import Part, Scheme
from schemes.scheme_limits import DEEPEST_ID, MOST_MARKS
from schemes.solutions.printed_marks import model_lines
from schemes.solutions.written_keys import are_keys, written_key

_MOST_FOR_A_KEY = 2
_TOTAL_ROW = ("total", "total.marks", "grand.total")
_PART_ALONE = re.compile(r"\((?:[a-z]|[ivx]+)\)")
_READ_AS = {
    Role.LABEL: ("question", "part", "serial"),
    Role.QUESTION: ("text",),
    Role.ANSWER: ("answer",),
    Role.RESULT: (),
    Role.MARKS: ("marks",),
    Role.NOTES: ("about",),
}
"""For each kind of column in a document, what the table form must take its heading to mean."""


def read_scheme_table(file: Path) -> Scheme | None:
    """Reads a scheme from a table, or returns None if the table is in another form.

    Dotted ids make groups. The model answers are not yet traced.
    """
    if _is_laid_out_as_a_document(file):
        return None
    rows = list(read_table(file))
    if not rows or "question" not in rows[0].cells or not {"answer", "marks"} & rows[0].cells.keys():
        return None
    if "candidate" in rows[0].cells:
        raise InputError(
            file, "it has a candidate column, so it holds answers. Give the scheme first, then the scripts."
        )
    parts: dict[str, Part] = {}
    first_rows: dict[str, int] = {}
    total = None
    for row in rows:
        part = _part(row, file)
        if part.id in _TOTAL_ROW:
            total = part.marks
        elif part.id in parts:
            cause = f"question {part.id} is already in row {first_rows[part.id]}."
            hint = "Put other answers in the same cell, with a line OR between them."
            raise InputError(file, f"{cause} {hint}", f"row {row.number}")
        elif part.id:
            parts[part.id], first_rows[part.id] = part, row.number
    if not parts:
        raise InputError(file, "it holds no questions.")
    among_keys = are_keys(part.answer for part in parts.values())
    is_marked = any(part.marks is not None for part in parts.values())
    checked = [_with_key(part) if among_keys else part for part in parts.values()]
    checked = [_with_marks_noted(part, first_rows[part.id]) if is_marked else part for part in checked]
    scheme = Scheme(marks=total, questions=_nested(checked, 1))
    for group in scheme.by_id.values():
        if group.parts and group.answer:
            cause = (
                f"question {group.id} has an answer and also a part, {group.parts[0].id}. Make the answer a part too."
            )
            raise InputError(file, cause, f"row {first_rows[group.id]}")
    return scheme


def _with_key(part: Part) -> Part:
    given = written_key(part.answer, is_expected=True) if (part.marks or 1) <= _MOST_FOR_A_KEY else None
    return part.model_copy(update={"key": given.key, "options": given.options}) if given else part


def _with_marks_noted(part: Part, row: int) -> Part:
    """Flags an answer whose marks cell is empty, in a table that gives the others' marks."""
    if part.marks is not None or not part.answer or any(line.marks for line in model_lines(part.answer)):
        return part
    note = f"Its marks cell, in row {row}, is empty. Its marks are a guess."
    return part.model_copy(update={"marks_assumed": True, "notes": (note,)})


def _is_laid_out_as_a_document(file: Path) -> bool:
    """Says whether a table has a scheme's headings over numbered questions, and columns that the table form
    would lose.
    """
    for sheet in read_sheets(File.of(file)):
        rows = [cells for _, cells in islice(sheet, 2 * ROWS_ABOVE_HEADINGS) if any(cells)]
        for headings, below in pairwise(rows):
            if roles := roles_of(headings):
                columns = [(role, (meaning_of(text) or [""])[0]) for role, text in zip(roles, headings, strict=True)]
                is_numbered = any(
                    role is Role.LABEL and is_label(cell) for role, cell in zip(roles, below, strict=False)
                )
                loses = any(meaning not in _READ_AS[role] for role, meaning in columns if role in _READ_AS)
                loses |= below[0][:1].isdigit() and any(_PART_ALONE.fullmatch(cells[0]) for cells in rows)
                return is_numbered and loses and (None, "candidate") not in columns
    return False


def _part(row: Row, file: Path) -> Part:
    cells = {heading: cell.strip() for heading, cell in row.cells.items()}
    label, text, answer, written = (cells.get(heading, "") for heading in ("question", "text", "answer", "marks"))
    id, marks, place = question_id(label), read_marks(written), f"row {row.number}"
    if not id and (text or answer):
        raise InputError(file, "it has no question number. Keep all the lines of an answer in one cell.", place)
    if id.count(".") >= DEEPEST_ID:
        raise InputError(file, f'{quoted(label)} is too long for a question number. Its wording goes in "text".', place)
    if written and (marks is None or marks > MOST_MARKS):
        raise InputError(file, f"the marks must be a number from 0 to {MOST_MARKS:,}, not {quoted(written)}.", place)
    outcome, bloom = cells.get("outcome") or None, cells.get("bloom") or None
    return Part(id=id, text=text, answer=answer, marks=marks, outcome=outcome, bloom=bloom)


def _nested(parts: list[Part], depth: int) -> tuple[Part, ...]:
    families: dict[str, list[Part]] = {}
    for part in parts:
        families.setdefault(".".join(part.id.split(".")[:depth]), []).append(part)
    nested = []
    for id, family in families.items():
        head = next((part for part in family if part.id == id), None) or Part(id=id)
        below = [part for part in family if part is not head]
        nested.append(head.model_copy(update={"parts": _nested(below, depth + 1)}) if below else head)
    return tuple(nested)
