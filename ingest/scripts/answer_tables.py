"""Reads a table of answers into scripts. It has a row for each answer (long), or for each candidate (wide)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.styled_cells import StyledCell, seen_lines
from ingest.formats.tables.grid import Grid, read_grids
from ingest.formats.tables.table_rows import MADE_A_DATE, CandidateRow, cell_lines, with_candidates, with_labels
from ingest.scripts.filing import label_at_start
from ingest.scripts.quiz_exports import as_answered, is_unattempted, lateness, points_columns, records_attempts
from ingest.scripts.script import Answer, Script, crossed_out_of
from ingest.text.accounts import Accounts
from ingest.text.label_tree import Node, Paper
from ingest.text.labels import question_id
from ingest.text.lines import Line, Origin

_RESPONSE = re.compile(r"response (\d{1,4})", re.IGNORECASE)
_NOT_ANSWERS = re.compile(
    r"right answer \d+|.*\[(?:score|feedback)\]|(?:points|feedback) - .*|.* (?:marks?|score)", re.I
)
_SAME_WORDING = 90


@dataclass(slots=True)
class _Draft:
    candidate: str
    name: str
    file: str
    answers: list[Answer] = field(default_factory=list)
    unplaced: list[Line] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    id_is_certain: bool = True
    accounts: Accounts = field(default_factory=Accounts)

    def add(self, question: str, cell: str, row: int, *, is_from_moodle: bool = False) -> None:
        lines = seen_lines(cell, self.file, row) if isinstance(cell, StyledCell) else cell_lines(cell, self.file, row)
        lines = list(as_answered(lines)) if is_from_moodle else lines
        if not question:
            self.unplaced += lines
        elif lines:
            if MADE_A_DATE.fullmatch(cell.strip()):
                self.problems.append(
                    f'Row {row}: a spreadsheet may have changed the answer to {question} into "{cell}".'
                )
                lines.append(Line("", self.file, number=row, origin=Origin.UNREAD))
            self.answers.append(Answer(question, tuple(lines), crossed_out_of(lines)))

    def script(self) -> Script:
        answers, unplaced, problems = tuple(self.answers), tuple(self.unplaced), tuple(self.problems)
        if is_date := bool(MADE_A_DATE.fullmatch(self.candidate)):
            problems += (
                "A spreadsheet may have turned this id into a date. Format the column as text, and retype it.",
            )
        is_certain, is_made_up = self.id_is_certain and not is_date, not self.id_is_certain
        return Script(
            self.candidate,
            self.file,
            answers,
            self.name,
            unplaced,
            problems,
            is_certain,
            id_is_made_up=is_made_up,
            accounts=self.accounts,
        )


def scripts_in_table(file: File, paper: Paper) -> Iterator[Script]:
    grids = read_grids(file)
    with_answers = [
        grid for grid in grids if grid.has_candidates and (_is_long(grid) or any(_questions(grid, paper).values()))
    ]
    if not with_answers:
        grid = next((grid for grid in grids if grid.has_candidates), None)
        if not grid:
            raise grids[0].lacking('the candidate ("Candidate" or "Roll No.")')
        raise grid.lacking('answers: either "Question" and "Answer", or one headed by each question\'s number')
    if not any(grid.rows for grid in with_answers):
        raise InputError(file.name, "it has headings, and no rows under them.")
    for grid in with_answers:
        yield from (draft.script() for draft in (_long if _is_long(grid) else _wide)(grid, paper))


def _is_long(grid: Grid) -> bool:
    return "question" in grid.columns and "answer" in grid.columns


def _long(grid: Grid, paper: Paper) -> Iterator[_Draft]:
    drafts: dict[str, _Draft] = {}
    ids: dict[str, list[str]] = {}
    for (number, cells, candidate, name, accounts), label in with_labels(grid):
        answer = cells[grid.columns["answer"]]
        if not candidate:
            if answer.strip():
                raise InputError(grid.file, "this answer has no candidate.", f"row {number}")
            continue
        if candidate not in drafts:
            drafts[candidate] = _Draft(candidate, name, grid.file, accounts=accounts)
        draft = drafts[candidate]
        if name and draft.name and name.casefold() != draft.name.casefold():
            draft.problems[:] = [f'Row {number} gives this id to "{name}", and an earlier row to "{draft.name}".']
        if label not in ids:
            ids[label] = _ids(_part_named(label, paper)) or [question_id(label) or label]
        if not label and answer.strip():
            draft.problems.append(f"Row {number} names no question. Its text is kept as unplaced.")
        for id in ids[label]:
            draft.add(id, answer, number)
    yield from drafts.values()


def _wide(grid: Grid, paper: Paper) -> Iterator[_Draft]:
    questions, has_attempts = _questions(grid, paper), records_attempts(grid)
    is_from_moodle = any(_RESPONSE.fullmatch(heading) for heading in grid.headings)

    def written(row: CandidateRow) -> dict[int, str]:
        cells = {index: row.cells[index] for index in questions}
        return {at: cell for at, cell in cells.items() if cell.strip() not in ("", "-") or isinstance(cell, StyledCell)}

    attempts: dict[object, list[CandidateRow]] = {}
    for row in with_candidates(grid):
        if written(row) or (row.candidate and not is_unattempted(grid, row.cells)):
            # A name alone does not show that two rows are one person's.
            is_known = has_attempts and row.candidate not in ("", row.name)
            attempts.setdefault((row.candidate, row.name, row.accounts) if is_known else row.number, []).append(row)
    for rows in attempts.values():
        *earlier, row = sorted(rows, key=lambda row: (bool(written(row)), lateness(grid, row))) if rows[1:] else rows
        draft = _Draft(row.candidate or f"row-{row.number}", row.name, grid.file, accounts=row.accounts)
        if not row.candidate:
            draft.id_is_certain = False
            draft.problems.append(f"Row {row.number} names no candidate.")
        for index, cell in written(row).items():
            for id in questions[index]:
                draft.add(id, cell, row.number, is_from_moodle=is_from_moodle)
            if not questions[index]:
                draft.add("", f"{grid.headings[index]}: {cell}".removeprefix(": "), row.number)
        if earlier:
            rule = f"The last finished one, in row {row.number}, is marked. To mark another, delete that row."
            draft.problems.append(f"There are {len(rows)} attempts. {rule}")
        yield draft


def _questions(grid: Grid, paper: Paper) -> dict[int, list[str]]:
    """Returns the ids for each column that may hold answers, or none where its heading names no question."""
    headings = {index: grid.headings[index] for index in sorted({*grid.other_columns} - points_columns(grid))}
    responses = {index: int(found[1]) for index, heading in headings.items() if (found := _RESPONSE.fullmatch(heading))}
    if responses:
        # Moodle numbers a quiz's questions from 1, whatever the paper calls them.
        in_order = sorted(responses.values()) == list(range(1, len(paper.leaves) + 1))
        return {
            index: [paper.leaves[number - 1].id] if in_order else _ids(paper.find(str(number))) or [str(number)]
            for index, number in responses.items()
        }
    if not headings and "answer" in grid.columns and len(paper.leaves) == 1:
        return {grid.columns["answer"]: [paper.leaves[0].id]}
    named = {
        index: _ids(_part_named(heading, paper)) or _unknown_label(heading)
        for index, heading in headings.items()
        if paper.find(heading) or len(heading) > 30 or not _NOT_ANSWERS.fullmatch(heading)
        if not heading.lower().endswith(("[score]", "[feedback]"))
        and not heading.startswith(("Points - ", "Feedback - "))
    }
    return named | _in_canvas_order(grid, named, paper)


def _in_canvas_order(grid: Grid, found: dict[int, list[str]], paper: Paper) -> dict[int, list[str]]:
    """Takes a Canvas quiz's questions in the paper's order, if there are as many and no wording says otherwise."""
    columns = sorted(index - 1 for index in points_columns(grid))
    in_order = {index: [leaf.id] for index, leaf in zip(columns, paper.leaves, strict=False)}
    agrees = all(found.get(index, []) in ([], ids) for index, ids in in_order.items())
    return in_order if agrees and len(columns) == len(paper.leaves) else {}


def _unknown_label(heading: str) -> list[str]:
    id = question_id(heading)
    return [id] if re.fullmatch(r"\d+(?:\.(?:\d+|[a-z]|[ivx]+)){0,3}", id) else []


def _ids(node: Node | None) -> list[str]:
    return [] if not node else [node.id] if node.is_listed else [leaf.id for leaf in node.leaves()]


def _part_named(heading: str, paper: Paper) -> Node | None:
    """Finds the part that a heading names: by its label, by a label before its wording, or by its wording alone, as a
    form has it.
    """
    node = paper.find(heading)
    if node or len(re.findall(r"[^\W\d]{3,}", heading)) < 1 or _unknown_label(heading):
        return node
    heading = re.sub(r"^\d{3,}: ", "", heading)  # Canvas puts its own number first.
    return label_at_start(heading, paper) or _worded(heading, paper)


def _worded(heading: str, paper: Paper) -> Node | None:
    from rapidfuzz.fuzz import ratio

    wording = " ".join(heading.casefold().split())
    likeness = {node: ratio(wording, " ".join(node.text.casefold().split())) for node in paper.nodes.values()}
    alike = [node for node, score in likeness.items() if score == 100] or [
        node for node, score in likeness.items() if score >= _SAME_WORDING
    ]
    return alike[0] if len(alike) == 1 else None
