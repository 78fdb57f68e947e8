"""A scheme as a table with the columns question, text, answer and marks."""

import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from ingest.errors import InputError
from ingest.labels import question_id
from ingest.tables import Row
from schemes.limits import DEEPEST_ID, MOST_MARKS
from schemes.model import Part, Scheme
from schemes.wording import quoted

_MARKS = re.compile(
    r"[\[(]?(?:(?P<whole>\d{1,9}(?:[.,]\d{1,2}|\.\d*)?|\.\d+)(?![\d/]))?\s*(?:(?P<sign>[½¼¾])|(?P<over>\d)/(?P<under>[1-9]))?"
    r"\s*(?i:marks?|mks?|pts?|points?)?[\])]?",
    re.ASCII,
)
_TOTAL_ROW = ("total", "total.marks", "grand.total")


def read_marks(text: str) -> float | None:
    """`3`, `1.5`, `1,5`, `1½`, `1 1/2` or `2 marks`."""
    found = _MARKS.fullmatch(text.strip())
    if not found or not any(found.groups()):
        return None
    fraction = (
        unicodedata.numeric(found["sign"]) if found["sign"] else int(found["over"] or 0) / int(found["under"] or 1)
    )
    return float((found["whole"] or "0").replace(",", ".")) + fraction


def is_scheme_table(rows: Sequence[Row]) -> bool:
    return bool(rows) and "question" in rows[0].cells and bool({"answer", "marks"} & rows[0].cells.keys())


def scheme_from_rows(rows: Sequence[Row], file: Path) -> Scheme:
    """Dotted ids make groups. The model answers are not yet traced."""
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
    return Scheme(marks=total, questions=_nested(list(parts.values()), 1))


def _part(row: Row, file: Path) -> Part:
    cells = {heading.strip().lower(): (cell or "").strip() for heading, cell in row.cells.items() if heading}
    label, text, answer, written = (cells.get(heading, "") for heading in ("question", "text", "answer", "marks"))
    id, marks, place = question_id(label), read_marks(written), f"row {row.number}"
    if not id and (text or answer):
        raise InputError(file, "it has no question number. Keep all the lines of an answer in one cell.", place)
    if id.count(".") >= DEEPEST_ID:
        raise InputError(file, f'{quoted(label)} is too long for a question number. Its wording goes in "text".', place)
    if written and (marks is None or marks > MOST_MARKS):
        raise InputError(file, f"the marks must be a number from 0 to {MOST_MARKS:,}, not {quoted(written)}.", place)
    outcome, bloom = cells.get("outcome") or cells.get("co") or None, cells.get("bloom") or None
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
