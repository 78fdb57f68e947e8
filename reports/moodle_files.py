"""Writes what a Moodle assignment takes back: its grading worksheet, and a zip of feedback files."""

import csv
import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from grader.book.owners import Owner
from grader.results import Results
from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.tables.grid import read_grids
from ingest.text.typed_marks import read_given_mark
from reports.gradebooks import as_text, feedback, left_out
from reports.wording import figure

IDENTIFIER, GRADE, MODIFIED = "Identifier", "Grade", "Last modified (grade)"
"""The columns without which Moodle refuses a worksheet."""
_FEEDBACK = "Feedback comments"
_NO_NUMBER = "Moodle's participant number is not known. Mark again with the worksheet as --class-list"


def write_worksheet(results: Results, owners: Sequence[Owner], blank: Path | None, path: Path) -> list[str]:
    """Fills in the worksheet that Moodle gave, or writes one afresh. Returns what Moodle could not match."""
    present = [owner for owner in owners if owner.source]
    headings, rows = _read(blank) if blank else _afresh(present)
    numbers = [re.sub(r"\D", "", row[IDENTIFIER]) for row in rows]
    by_number = dict(zip(numbers, rows, strict=True))
    by_email = {row["Email address"].casefold(): row for row in rows if row.get("Email address")}
    row_of, taken = {}, set()
    for owner in present:
        row = by_number.get(owner.accounts.moodle or "none") or by_email.get(owner.accounts.email.casefold())
        if row is not None and id(row) not in taken:
            taken.add(id(row))
            row_of[owner.candidate] = row
    for candidate in results.candidates:
        if (row := row_of.get(candidate.id)) is not None:
            row |= {GRADE: figure(candidate.total)} | ({_FEEDBACK: feedback(candidate)} if _FEEDBACK in row else {})
    with path.open("w", newline="", encoding="utf-8", errors="replace") as file:
        csv.writer(file).writerows([headings, *([row[heading] for heading in headings] for row in rows)])
    unmatched = [owner for owner in present if owner.candidate not in row_of]
    warnings = left_out(unmatched, "the worksheet has no row for them" if blank else _NO_NUMBER)
    return warnings + _about_the_range(rows, results)


def _read(blank: Path) -> tuple[list[str], list[dict[str, str]]]:
    grid = read_grids(File.of(blank))[0]
    if lacking := next((heading for heading in (IDENTIFIER, GRADE, MODIFIED) if heading not in grid.headings), None):
        raise InputError(blank, f'it has no column "{lacking}", so it is not Moodle\'s grading worksheet in English.')
    return grid.headings, [dict(zip(grid.headings, cells, strict=True)) for _, cells in grid.rows]


def _afresh(owners: Sequence[Owner]) -> tuple[list[str], list[dict[str, str]]]:
    headings = [IDENTIFIER, "Full name", GRADE, MODIFIED, _FEEDBACK]
    names = {owner.accounts.moodle: owner.name for owner in owners if owner.accounts.moodle}
    rows = ([f"Participant {number}", as_text(name), "", "-", ""] for number, name in names.items())
    return headings, [dict(zip(headings, row, strict=True)) for row in rows]


def _about_the_range(rows: Sequence[Mapping[str, str]], results: Results) -> list[str]:
    most = next(
        filter(None, (read_given_mark(row.get("Maximum grade", row.get("Maximum Grade"))) for row in rows)), None
    )
    warnings = []
    if most and abs(most - results.max) > 0.005:
        warnings.append(f"The assignment is out of {figure(most)}, and these marks are out of {figure(results.max)}.")
    if any(row[GRADE].startswith("-") and row[GRADE] != "-" for row in rows):
        warnings.append("Some totals are below 0, and Moodle skips such a grade.")
    return warnings


def write_feedback_zip(scripts: Iterable[tuple[Owner, Path]], path: Path) -> list[str]:
    """Packs marked scripts under the names by which Moodle finds their owners. Returns whom it could not find."""
    unmatched, packed = [], set()
    with zipfile.ZipFile(path, "w") as archive:
        for owner, script in scripts:
            if not owner.accounts.moodle or owner.accounts.moodle in packed:
                unmatched.append(owner)
                continue
            packed.add(owner.accounts.moodle)
            # Moodle splits the name at underscores, and reads all but the first piece.
            archive.write(script, f"Participant_{owner.accounts.moodle}_assignsubmission_file_marked-script.pdf")
    return left_out(unmatched, _NO_NUMBER)
