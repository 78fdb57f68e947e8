"""Decides which column has each meaning, where headings compete for one or depend on what is under them."""

import re
from collections.abc import Sequence

from ingest.errors import InputError
from ingest.formats.tables.headings import Cells, meaning_of

ABOUT_CANDIDATE = ("candidate", "email", "name", "first name", "last name")


def columns_of(headings: Sequence[str], rows: Sequence[Cells], file: str, heading_row: int) -> dict[str, int]:
    claims: dict[str, list[tuple[bool, int, int]]] = {}
    for index, heading in enumerate(headings):
        if found := meaning_of(heading):
            is_empty = not any(cells[index].strip() for _, cells in rows)
            claims.setdefault(found[0], []).append((is_empty, found[1], index))
    columns = {}
    for meaning, rivals in claims.items():
        (is_empty, rank, index), *others = sorted(rivals)
        is_tied = others and others[0][:2] == (False, rank) and any(c[index] != c[others[0][2]] for _, c in rows)
        if is_tied and (meaning in ("question", "answer", "marks") or (meaning == "candidate" and rank == 0)):
            cause = (
                f'both "{headings[index]}" and "{headings[others[0][2]]}" could be the {meaning}. Rename or remove one.'
            )
            raise InputError(file, cause, f"row {heading_row}")
        if not (is_empty and rows and meaning in ABOUT_CANDIDATE):
            columns[meaning] = index
        if meaning == "question" and others and "text" not in claims:
            columns["text"] = others[0][2]
    return _disambiguated(columns, headings, rows)


def _disambiguated(columns: dict[str, int], headings: Sequence[str], rows: Sequence[Cells]) -> dict[str, int]:
    """Resolves headings whose meaning depends on the table: `ID`, `No.`, `Part`, and `Question` over a question's
    wording.
    """
    is_bare_id = "candidate" in columns and headings[columns["candidate"]].casefold() == "id"
    if is_bare_id and any(heading.casefold() == "start time" for heading in headings):
        columns["serial"] = columns.pop("candidate")  # Microsoft Forms numbers its responses.
    labels = [cells[columns["question"]] for _, cells in rows[:50]] if "question" in columns else []
    is_wording = 2 * sum(len(re.findall(r"[^\W\d]{3,}", label)) > 1 for label in labels) > len(labels)
    numbering = ["part", "serial", *(["candidate"] if is_bare_id and "marks" in columns else [])]
    stand_in = next((meaning for meaning in numbering if meaning in columns), None)
    if stand_in and (is_wording or ("question" not in columns and ("answer" in columns or stand_in == "part"))):
        if is_wording:
            columns.setdefault("text", columns["question"])
        if stand_in == "part" or not (columns.keys() - {stand_in}) & set(ABOUT_CANDIDATE):
            columns["question"] = columns.pop(stand_in)
    return columns
