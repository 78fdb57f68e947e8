"""Reads and records a table of the examiner's own marks, which override Stepmark's."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from grader.book import decision_log, queries
from grader.book.actions import Action
from grader.book.recompute import Recomputer
from grader.book.refusals import RefusedError, check_marks, part_named
from grader.decisions import SetMarks
from ingest.errors import InputError
from ingest.formats.tables import read_table
from ingest.text.typed_marks import read_given_mark
from schemes.model.parts import Scheme

WHY = "Given in a table of the examiner's marks."


@dataclass(frozen=True, slots=True)
class GivenMark:
    place: str
    change: SetMarks


def read_given_marks(path: Path, scheme: Scheme) -> list[GivenMark]:
    """Reads a table of the examiner's marks.

    A row with no marks is passed over. If any row is wrong, the error lists each such row.
    """
    given: dict[tuple[str, str], GivenMark] = {}
    causes = []
    for row in read_table(path, needs=("candidate", "question", "marks")):
        if not row.cells["marks"].strip():
            continue
        try:
            part, marks = part_named(scheme, row.cells["question"], leaf=True), _number(row.cells["marks"])
            check_marks(scheme, part, marks, part.max_marks)
            mark = GivenMark(f"{path}:{row.number}", SetMarks(row.cells["candidate"].strip(), part.id, marks))
            if (first := given.setdefault((mark.change.candidate, part.id), mark)).change != mark.change:
                raise RefusedError(f"{first.place} gives other marks to the same answer.")
        except RefusedError as refusal:
            causes.append(f"row {row.number}: {refusal}")
    if causes:
        raise InputError(path, "\n  ".join(["its marks cannot be used.", *causes]))
    return list(given.values())


def record_given_marks(recomputer: Recomputer, given: Sequence[GivenMark], by: str) -> tuple[set[str], list[str]]:
    """Records the examiner's marks as decisions.

    A mark is recorded once, so giving the table again overrules nothing decided since.

    Returns the leaves whose marks were set, and the rows that name no candidate in the exam.
    """
    recorded = {
        (entry.script, change.question): change.marks
        for entry in decision_log.entries(recomputer.db, "kind = 'SetMarks' AND why = ?", (WHY,))
        if isinstance(change := entry.decision.change, SetMarks)
    }
    changes, strangers = [], []
    for mark in given:
        script = queries.script_of(recomputer.db, mark.change.candidate)
        if script is None:
            strangers.append(f'{mark.place}: there is no script from "{mark.change.candidate}", so its mark is unused.')
        elif recorded.get((script, mark.change.question)) != mark.change.marks:
            changes.append(mark.change)
    action = Action(recomputer, by, WHY)
    action.record(changes)
    return action.leaves, strangers


def _number(text: str) -> float:
    if (marks := read_given_mark(text)) is None:
        raise RefusedError(f'"{text.strip():.40}" is not a number.')
    return marks
