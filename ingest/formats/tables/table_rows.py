"""Reads a table into rows of text keyed by meaning, and undoes what spreadsheets do to ids and numbers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.plain_text import read_text
from ingest.formats.tables.grid import Grid, read_grids
from ingest.formats.tables.headings import count_known
from ingest.text.accounts import CANVAS_TEST_STUDENT, Accounts
from ingest.text.html import html_lines
from ingest.text.html_tags import is_html, unescaped
from ingest.text.inline_maths import FULL_WIDTH
from ingest.text.labels import question_id
from ingest.text.lines import Line

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")

MADE_A_DATE = re.compile(
    r"\d{4}-\d\d-\d\d(?: 00:00:00)?|(?:\d\d?-)?(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)-\d\d"
    r"|\d\d?-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)|\d\d?/\d\d?/(?:19|20)\d\d|\d\d:\d\d:00|#(?:NAME\?|VALUE!|ERROR!)"
)
"""What a spreadsheet makes of a cell such as `3/4`, `3:4`, `2041-03` or `=F`."""
_SUMMARY = re.compile(
    r"(?:overall |group |class )?(?:average|mean|total|maximum|max(?:imum|\.)? marks)|points possible", re.I
)
_PARTICIPANT = re.compile(r"Participant ?(\d{1,20})")
_WANTED = {"candidate": 'the candidate ("Candidate" or "Roll No.")', "question": 'the question ("Question")'}


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    cells: dict[str, str]
    """By meaning: `candidate`, `name`, `question`, `text`, `answer`, `marks`, and the others of `headings`."""


class CandidateRow(NamedTuple):
    number: int
    cells: list[str]
    candidate: str
    name: str
    accounts: Accounts


def is_table(file: File) -> bool:
    """Says whether a file is a table. Excel's "Unicode Text" is a table with tabs, saved as `.txt`."""
    if file.suffix != ".txt" or b"\t" not in file.start():
        return file.suffix in TABLE_SUFFIXES
    headings = read_text(file).lstrip().partition("\n")[0].split("\t")
    return count_known(headings) > 2 and not any(":" in heading for heading in headings)


def read_table(file: File | Path, needs: Sequence[str] = ()) -> list[Row]:
    """Returns the rows of every sheet that has the columns needed.

    Where `candidate`, `question` and one more are needed, a table with a column for each question serves too.
    """
    grids = read_grids(File.of(file))
    if not needs:
        return list(_rows(max(grids, key=lambda grid: ("question" in grid.columns, not grid.has_candidates))))
    fitting = [grid for grid in grids if not _lacks(grid, needs)]
    if fitting:
        return [row for grid in fitting for row in _rows(grid)]
    values = [need for need in needs if need not in ("candidate", "question")]
    wide = [grid for grid in grids if "question" in needs and len(values) == 1 and _question_columns(grid)]
    if not wide:
        lacking = _lacks(grids[0], needs)[0]
        raise grids[0].lacking(_WANTED.get(lacking, f'"{lacking}"'))
    return [row for grid in wide for row in _melted(grid, values[0])]


def _lacks(grid: Grid, needs: Sequence[str]) -> list[str]:
    return [need for need in needs if not (grid.has_candidates if need == "candidate" else need in grid.columns)]


def _question_columns(grid: Grid) -> list[int]:
    if not grid.has_candidates or "question" in grid.columns:
        return []
    label = re.compile(r"(?:\d+|[ivx]+)(?:\.(?:\d+|[a-z]|[ivx]+))*")
    return [index for index in grid.other_columns if label.fullmatch(_unmarked(grid.headings[index]))]


def _unmarked(heading: str) -> str:
    """Returns the id in `Q1(a) /4` or `1a (4 marks)`."""
    return question_id(re.sub(r"(?i)\s*(?:/\s*[\d.]+|[(\[][\d.]+ ?(?:marks?|m)[)\]]|\[[\d.]+\])$", "", heading))


def _melted(grid: Grid, meaning: str) -> Iterator[Row]:
    questions = {index: _unmarked(grid.headings[index]) for index in _question_columns(grid)}
    for number, cells, candidate, name, _ in with_candidates(grid):
        for index, question in questions.items():
            if cells[index].strip() not in ("", "-"):
                value = _cleaned(meaning, cells[index])
                yield Row(number, {"candidate": candidate, "name": name, "question": question, meaning: value})


def _rows(grid: Grid) -> Iterator[Row]:
    for (number, cells, candidate, name, _), label in with_labels(grid):
        found = {meaning: _cleaned(meaning, cells[index]) for meaning, index in grid.columns.items()}
        found |= {"question": label} if "question" in found else {}
        yield Row(number, found | ({"candidate": candidate, "name": name} if grid.has_candidates else {}))


def with_labels(grid: Grid) -> Iterator[tuple[CandidateRow, str]]:
    """Yields each row with its question's label. A question may be written once, above the rows of its parts."""
    question = ""
    for row in with_candidates(grid):
        written, part = (grid.cell(row.cells, meaning) for meaning in ("question", "part"))
        question = re.sub(r"^(\d+)\.0$", r"\1", written) or (question if part else "")
        yield row, f"{question} {part}".strip()


def with_candidates(grid: Grid) -> Iterator[CandidateRow]:
    """Yields each row with its candidate's id and name.

    In a long table an id may be written once, above its other rows.
    """
    candidate, name, accounts = "", "", Accounts()
    headings = {heading.casefold().replace("_", " "): index for index, heading in enumerate(grid.headings)}
    is_canvas = not headings.keys().isdisjoint(("sis user id", "sis id", "sis login id", "n correct"))
    canvas, moodle = headings.get("id") if is_canvas else None, headings.get("identifier")
    for number, cells in grid.rows:
        full_name = grid.cell(cells, "name") or f"{grid.cell(cells, 'first name')} {grid.cell(cells, 'last name')}"
        own_name, own_id = _plain(full_name), _id(_plain(grid.cell(cells, "candidate")), grid.file, number)
        participant = None if moodle is None else _PARTICIPANT.fullmatch(cells[moodle].strip())
        own_accounts = Accounts(
            moodle=participant[1] if participant else "",
            canvas="" if canvas is None else _id(cells[canvas].strip(), grid.file, number),
            email=_named(grid.cell(cells, "email")) or (own_id if "@" in own_id else ""),
        )
        own_name, own_id = _named(own_name), "" if participant and own_id == participant[0] else _named(own_id)
        is_test_student = is_canvas and own_id in ("", own_accounts.canvas) and CANVAS_TEST_STUDENT.fullmatch(own_name)
        if _SUMMARY.fullmatch(own_id or own_name) or is_test_student:
            continue
        own = own_id or own_accounts.canvas or own_accounts.email or own_accounts.moodle or own_name
        if "question" not in grid.columns or own_id or (own and (own_name != name or not own_name)):
            candidate, name, accounts = own, own_name or (name if own == candidate else ""), own_accounts
        yield CandidateRow(number, cells, candidate, name, accounts)


def _named(cell: str) -> str:
    """Returns an id or a name, unless it is only what a form writes where it has none."""
    return "" if cell.casefold() in ("anonymous", "-") else cell


def _plain(cell: str) -> str:
    """Returns an id or a name on one line, without HTML, and with full-width letters and digits as ordinary ones."""
    text = " ".join(line.text for line in html_lines(cell)) if is_html(cell) else unescaped(cell)
    return " ".join((text if text.isascii() else text.translate(FULL_WIDTH)).split())


def _id(text: str, file: str, number: int) -> str:
    if re.fullmatch(r"\d(?:[.,]\d+)?[Ee]\+\d\d", text):
        cause = f"a spreadsheet has cut the id down to {text}. Format the column as text, and enter the ids again."
        raise InputError(file, cause, f"row {number}")
    kept = re.fullmatch(r"""="(.*)"|'(.+)|(\d+)[.,]0{1,2}""", text)
    return kept[kept.lastindex or 0] if kept else text


def _cleaned(meaning: str, cell: str) -> str:
    if meaning in ("answer", "text"):
        return "\n".join(line.text for line in cell_lines(cell))
    if meaning == "marks":
        return re.sub(r"^(\d+),(\d{1,2})$", r"\1.\2", cell.strip())
    return cell.strip()


def cell_lines(cell: str, file: str = "", number: int | None = None) -> list[Line]:
    """Splits a cell into lines.

    Blank lines are kept, even at the top, so that a line's number is the one that its writer would count.
    """
    if is_html(cell):
        lines = [replace(line, file=file, number=number) for line in html_lines(cell)]
    else:
        # The apostrophe keeps a spreadsheet from taking working for a formula.
        text = unescaped(cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell).replace("\xa0", " ")
        lines = [Line(line.rstrip(), file, number=number) for line in text.split("\n")]
    while lines and lines[-1] == Line("", file, number=number):
        lines.pop()
    return lines
