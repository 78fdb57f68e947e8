"""Reads a table of marks given blind or agreed: `candidate, question, marks`, a candidate being an id or a code."""

from pathlib import Path
from typing import NamedTuple

from grader.results import Results
from ingest.errors import InputError
from ingest.formats.tables import read_table
from ingest.text.labels import question_id
from reports.filled_sheets import RefusedCell, read_mark, refusal
from reports.moderation.sample import code_of
from reports.wording import shortened


class TabledMark(NamedTuple):
    candidate: str
    question: str
    marks: float


def read_second_marks(path: Path, results: Results) -> list[TabledMark]:
    if not (found := read_tabled_marks(path, results)):
        raise InputError(path, "it holds no marks. Fill in its column “Marks”, and save it.")
    return found


def read_tabled_marks(path: Path, results: Results) -> list[TabledMark]:
    """Reads the rows that have a mark. If any is refused, the error lists each one."""
    answered = {each.id: {answer.question for answer in each.answers} for each in results.candidates}
    ids = {code_of(results.exam, id): id for id in answered} | {id: id for id in answered}
    found: dict[tuple[str, str], tuple[int, float]] = {}
    causes = []
    for row in read_table(path, needs=("candidate", "question", "marks")):
        who, label, typed = (row.cells.get(heading, "").strip() for heading in ("candidate", "question", "marks"))
        if not typed:
            continue
        try:
            candidate, question = ids.get(who) or ids.get(who.upper()), question_id(label)
            if candidate is None:
                raise RefusedCell(f"“{shortened(who, 30)}” is not a candidate or a code of this exam.")
            if question not in answered[candidate]:
                raise RefusedCell(f"{who} has no answer to “{shortened(label, 30)}”.")
            marks = read_mark(typed, results.scheme, question)
            first_row, first = found.setdefault((candidate, question), (row.number, marks))
            if first != marks:
                raise RefusedCell(f"row {first_row} gives another mark to the same answer.")
        except RefusedCell as cause:
            causes.append(f"row {row.number}: {cause}")
    if causes:
        raise refusal(path, causes)
    return [TabledMark(*answer, marks) for answer, (_, marks) in found.items()]
