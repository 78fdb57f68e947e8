"""Reads a page of a scheme's table into entries. Labels, marks and notes go with the text at their height."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ingest.formats.pdf import Page, Piece
from ingest.formats.pdf.page import rows_of
from ingest.text.line_wrapping import reads_on
from schemes.documents import phrases
from schemes.documents.entries import Entry
from schemes.documents.label_candidates import is_label
from schemes.documents.margin_marks import margin_marks
from schemes.documents.readers.column_roles import Role, tag_under, verdict_under
from schemes.documents.readers.inner_tables import take_inner_tables
from schemes.documents.readers.pdf_table_columns import Grid, cell_around, edges_beside, middle

_SAME_HEIGHT, _NEXT_LINE, _LOWEST_LABEL, _LINE_HEIGHT = 0.75, 1.75, 3.2, 1.1
"""In ems."""
_NARROWEST_NOTES = 90
_OPENS_NOTE = re.compile(r"(?i)(?:allow|accept|condone|ignore|reject|do not|award|apply|dep on|[-−–]\d)\b")
_LEFT_OPEN = re.compile(r"(?i)(?:\b(?:not|but|of|to|for|if|and|or|as|e\.g\.|allow|accept|ignore|reject)|[,:/=])$")
_CODE = re.compile(r"[ABMP][1-6](?: ?ft)?")
_SCALE_LEFT_OPEN = re.compile(r"D?[AB] ?\d(?:, ?\d){0,3},")
_CONTINUED = re.compile(r"(?i)\(?cont(?:inued|'?d)?\.?\)?")
_CLOSES_POINT = re.compile(r"(?:[;✓✔]| \(\d\))$")
_OPENS_POINT = re.compile(r"MP? ?\d|o [A-Z]|\(?(?i:or|any \w+ (?:from|of))\W*$")
_BROKEN_ENDING = re.compile(r"(?!(?:a|an|as|at|by|if|in|is|it|of|on|or|to|m)\b)[a-z]{1,2}\b|(?:ion|ons|ing|ent)\b")


@dataclass(frozen=True, slots=True)
class Stretch:
    """A row of one column, or a paragraph of such rows."""

    text: str
    first: Piece
    last: Piece
    edge: float
    """Where its column ends."""
    ceiling: int
    """The height of the rule above it."""


def table_entries(page: Page, placed: Sequence[tuple[Piece, Grid]]) -> list[tuple[float, Entry]]:
    """Returns the entries in a page's table, each with its height on the page."""
    inner_rows, placed = take_inner_tables(page, placed)
    columns = _columns(page, placed)
    labels = _raised(page, [row for row in columns[Role.LABEL] if _is_label_or_marker(row.text)], columns[Role.MARKS])
    answers = columns[Role.ANSWER] + [
        row for row in columns[Role.LABEL] if not (_is_label_or_marker(row.text) or _CONTINUED.fullmatch(row.text))
    ]
    marks = _paragraphs(columns[Role.MARKS], labels, _continues_instruction)
    starts = labels + [row for row in marks if margin_marks(row.text)]
    entries = [(middle(first), replace(_blank(page, first, first), text=text)) for first, text in inner_rows]
    for rows, asked in ((columns[Role.QUESTION], True), (answers, False)):
        for row in _paragraphs(sorted(rows, key=lambda row: row.first.baseline), starts, _wraps):
            entry = replace(
                _blank(page, row.first, row.last), text=row.text, left=row.first.box.left, emphasised=row.first.is_bold
            )
            height = _under_label(row, labels) if asked else middle(row.first)
            entries.append((height, replace(entry, column="question") if asked else entry))
    notes = _paragraphs(columns[Role.NOTES], labels, _continues_note)
    for field, rows in (("label", labels), ("margin", marks), ("tags", columns[Role.TAG]), ("aside", notes)):
        for row in rows:
            _attach(entries, field, row, _blank(page, row.first, row.last))
    for row in _paragraphs(columns[Role.RESULT], labels, _continues_result):
        result = replace(_blank(page, row.first, row.last), text=row.text, column="result")
        entries.append((_foot_of(page, row, labels), result))
    return sorted(entries, key=lambda placed_entry: placed_entry[0])


def _blank(page: Page, first: Piece, last: Piece) -> Entry:
    """Makes an empty entry at the place of some text."""
    top, bottom = cell_around(page, first)
    return Entry(
        in_table=True,
        heights=(first.box.top / page.height, last.box.bottom / page.height),
        cell=(page.number, round(top)) if top and bottom < page.height else None,
        page=page.number,
    )


def _is_label_or_marker(text: str) -> bool:
    return is_label(text) or bool(phrases.ANSWER_MARKER.fullmatch(text.strip(" .")))


def _columns(page: Page, placed: Sequence[tuple[Piece, Grid]]) -> dict[Role, list[Stretch]]:
    grids = dict(placed)
    pieces: dict[tuple[Role, int, int], list[Piece]] = defaultdict(list)
    for piece, grid in placed:
        column = grid.column_of(piece)
        role = grid.roles[column] or Role.ANSWER
        if role is Role.NOTES and _spans_answers(piece, grid):
            role = Role.ANSWER
        beside = _notes_to_the_left(page, piece, grid) if role is Role.NOTES else 0
        pieces[role, column if role in (Role.NOTES, Role.TAG) else 0, beside].append(piece)
    columns: dict[Role, list[Stretch]] = defaultdict(list)
    for (role, column, beside), held in sorted(pieces.items(), key=lambda item: item[0][1:]):
        for row in rows_of(held):
            grid = grids[row[-1]]
            if role is Role.MARKS:
                row = tuple(piece for piece in row if grids[piece].column_of(piece) == grids[row[0]].column_of(row[0]))
            text = ("   " if role is Role.ANSWER else " ").join(piece.text for piece in row)
            if role is Role.TAG:
                text = tag_under(grid.headings[column], text)
            elif beside and _CODE.match(text):
                text = f"or {text}"
            elif role is Role.NOTES and not (columns[role] and _is_next_line(columns[role][-1], row[0])):
                text = verdict_under(grid.headings[column]) + text
            edge = grid.edges[grid.column_of(row[-1]) + 1]
            if role is Role.NOTES:
                edge = min(
                    (wall for wall in edges_beside(page, row[-1]) if wall >= row[-1].box.right - 2), default=edge
                )
            ceiling = round(cell_around(page, row[0])[0])
            columns[role].append(Stretch(re.sub(r"^(\S{1,4})   ", r"\1 ", text), row[0], row[-1], edge, ceiling))
    return columns


def _spans_answers(piece: Piece, grid: Grid) -> bool:
    """Says whether a piece under a heading of notes is in a cell that runs on across the column of answers."""
    column = grid.column_of(piece)
    answers = [index for index, role in enumerate(grid.roles) if role is Role.ANSWER and index > column]
    return bool(answers) and grid.edges[answers[0]] == grid.edges[answers[0] + 1]


def _notes_to_the_left(page: Page, piece: Piece, grid: Grid) -> int:
    """Counts the wide cells of notes before a piece. A column of notes is divided where two methods earn one mark."""
    start = grid.edges[grid.column_of(piece)]
    walls = [start, *(wall for wall in edges_beside(page, piece) if start < wall < piece.box.left + 2)]
    return sum(right - left > _NARROWEST_NOTES for left, right in pairwise(walls))


def _raised(page: Page, labels: list[Stretch], marks: Sequence[Stretch]) -> list[Stretch]:
    """Moves to the top of its row each label that is set a line or two below it, or alone in the middle of its cell."""
    cells = [cell_around(page, label.first) for label in labels]
    raised = []
    for label, (top, bottom) in zip(labels, cells, strict=True):
        height = middle(label.first)
        is_central = abs(height - (top + bottom) / 2) <= max(5, (bottom - top) / 5) and cells.count((top, bottom)) == 1
        if not is_central:
            beside = replace(label.first, box=label.first.box._replace(left=label.edge + label.first.size))
            top = max(top, cell_around(page, beside)[0])
        is_first = not any(top < middle(other.first) < height - 1 for other in labels)
        is_marked_above = any(top < middle(mark.first) < height - _SAME_HEIGHT * label.first.size for mark in marks)
        depth = (height - top) / label.first.size
        if top and is_first and (is_central or ((is_marked_above or depth > _NEXT_LINE) and depth <= _LOWEST_LABEL)):
            label = replace(label, first=replace(label.first, baseline=top + label.first.size))
        raised.append(label)
    return raised


def _under_label(row: Stretch, labels: Sequence[Stretch]) -> float:
    """Returns the height at which a question's row sorts.

    A question in a column of its own comes before the answer beside it, however long it is.
    """
    top = max((middle(label.first) for label in labels if middle(label.first) < row.first.baseline), default=0)
    return top - 1 + (row.first.baseline - top) / 1000


def _foot_of(page: Page, row: Stretch, labels: Sequence[Stretch]) -> float:
    """Returns the height at which a final answer's row sorts.

    A final answer in a column of its own comes after the working beside it.
    """
    below = [label.first.box.top for label in labels if label.first.box.top > row.first.baseline]
    return min(cell_around(page, row.first)[1], *below, page.height) - 1 + row.first.baseline / 1000


def _paragraphs(
    rows: Sequence[Stretch], starts: Sequence[Stretch], continues: Callable[[Stretch, Stretch], bool]
) -> list[Stretch]:
    paragraphs: list[Stretch] = []
    for row in rows:
        before = paragraphs[-1] if paragraphs else None
        follows = before and before.ceiling == row.ceiling and _is_next_line(before, row.first)
        if before and follows and not _beside_any(row, starts) and continues(before, row):
            broken = (
                before.text[-1].isalpha()
                and before.last.box.right > before.edge - 14
                and " " not in before.last.text
                and _BROKEN_ENDING.match(row.text)
            )
            paragraphs[-1] = replace(before, text=before.text + ("" if broken else " ") + row.text, last=row.last)
        else:
            paragraphs.append(row)
    return paragraphs


def _is_next_line(before: Stretch, piece: Piece) -> bool:
    """Says whether a piece is on the line below. A fraction makes its line taller."""
    spare = piece.box.top - before.last.box.bottom
    return piece.baseline > before.last.baseline and spare <= (_NEXT_LINE - _LINE_HEIGHT) * piece.size


def _beside_any(row: Stretch, others: Sequence[Stretch]) -> bool:
    return any(abs(other.first.baseline - row.first.baseline) < 0.5 * row.first.size for other in others)


def _wraps(before: Stretch, row: Stretch) -> bool:
    closed = _CLOSES_POINT.search(before.text) or phrases.OR.fullmatch(before.text) or _OPENS_POINT.match(row.text)
    if "=" in before.text and row.text.startswith(("or ", "OR ")):
        return False
    closes_bracket = before.text.count("(") > before.text.count(")") and row.text.count(")") > row.text.count("(")
    if closes_bracket or before.text.endswith(" /"):
        return not closed
    return _is_full(before, row) and not closed and "   " not in row.text and reads_on(before.text, row.text)


def _is_full(before: Stretch, row: Stretch) -> bool:
    """Says whether a line is full: the next row's first word would not have fitted on it."""
    word = row.first.box.width * (len(row.text.partition(" ")[0]) + 1) / max(len(row.first.text), 1)
    return before.last.box.right + word + 1.5 * row.first.size > before.edge


def _continues_note(before: Stretch, row: Stretch) -> bool:
    if row.text.startswith("or ") and _CODE.match(row.text[3:]):
        return False
    if _CODE.fullmatch(row.first.text) and row.first.box.left <= before.first.box.left + 1:
        return not _CODE.match(before.text) and bool(_LEFT_OPEN.search(before.text))
    if _LEFT_OPEN.search(before.text) or row.text.startswith("e.g"):
        return True
    return _is_full(before, row) and not _OPENS_NOTE.match(row.text)


def _continues_result(before: Stretch, row: Stretch) -> bool:
    """Says whether a line runs on from the one above, as lines often do in a narrow column of final answers."""
    is_words = before.text[-1].isalpha() and row.text[0].islower() and "=" not in before.text + row.text
    return is_words or bool(_LEFT_OPEN.search(before.text)) or before.text[-1] in "+−–×("


def _continues_instruction(before: Stretch, row: Stretch) -> bool:
    """Says whether a row can continue the instruction above it.

    A mark on a line of its own is part of an instruction only in the middle of its words.
    """
    if _SCALE_LEFT_OPEN.fullmatch(before.text) or (row.text.lower() in ("ft", "dep") and _CODE.search(before.text)):
        return True
    if margin_marks(before.text):
        return not margin_marks(row.text) and bool(re.match(r"(?!max)[a-z]{3}", row.text))
    return True


def _attach(entries: list[tuple[float, Entry]], field: str, row: Stretch, blank: Entry) -> None:
    """Puts a cell's text in the entry at its height, or in one of its own."""
    height = middle(row.first)
    near = [
        (abs(at - height), index)
        for index, (at, entry) in enumerate(entries)
        if abs(at - height) <= _SAME_HEIGHT * row.first.size
        and (field in ("aside", "tags") or not getattr(entry, field))
    ]
    if not near:
        entries.append((height, blank))
    asked = [(0.0, index) for _, index in near if entries[index][1].column == "question"]
    index = min(asked or near)[1] if near else len(entries) - 1
    at, entry = entries[index]
    at = min(at, height) if field == "label" else at
    entries[index] = at, replace(entry, **{field: f"{getattr(entry, field)}\n{row.text}".strip()})  # type: ignore[arg-type]
