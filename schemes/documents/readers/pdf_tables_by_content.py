"""Knows the columns of a page's tables by what they hold.

This needs no headings, and lets each table have columns of its own.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ingest.formats.pdf import Page, Piece
from ingest.formats.pdf.page import rows_of
from ingest.text.lines import Box
from schemes.documents import phrases
from schemes.documents.label_candidates import is_label
from schemes.documents.margin_marks import margin_marks
from schemes.documents.readers.column_roles import Role, role_of
from schemes.documents.readers.pdf_table_columns import Grid, Placing, middle
from schemes.documents.readers.pdf_table_finders import SNAP, Table

_NARROWEST_TABLE = 0.55
"""As a share of the page's width."""
_NARROW, _WIDEST_MARGIN = 0.2, 0.27
"""As a share of the table's width."""
_TALLEST_HEADING = 70
_WORDED_MARK = re.compile(r"^\W{0,3}(?:\w\) ?)?[\d½/]{1,4} ?(?:marks?|M)\b")
_OPENS_NOTE = re.compile(r"(?i)[✓✔]|(?:allow|accept|ignore|reject|do not)\b")


@dataclass(frozen=True, slots=True)
class _Column:
    left: float
    right: float
    texts: tuple[str, ...]
    """Each row of text in its cells."""
    heading: Role | None

    @property
    def width(self) -> float:
        return self.right - self.left


def placed_by_content(page: Page, tables: Sequence[Table]) -> Placing:
    """Places the pieces of each table that has labels and answers."""
    placed: list[tuple[Piece, Grid]] = []
    loose = [piece for piece in page.pieces if piece.text]
    for boxes in tables:
        table = Box.around(boxes)
        inside = [piece for piece in loose if _holds(table, piece)]
        cells = {box: [piece for piece in inside if _holds(box, piece)] for box in boxes}
        headings = _heading_cells(cells)
        if table.width >= _NARROWEST_TABLE * page.width and (grid := _grid(_columns(cells, headings), table)):
            named = {piece for box in headings for piece in cells[box]}
            across = {piece for box in boxes if _spans_labels(box, grid) for piece in cells[box]}
            whole = Grid((table.left, table.right), (Role.ANSWER,), ("",))
            placed += [(piece, whole if piece in across else grid) for piece in inside if piece not in named]
            loose = [piece for piece in loose if not _holds(table, piece)]
    return placed, loose


def _spans_labels(cell: Box, grid: Grid) -> bool:
    """Says whether a cell runs from the labels across most of the table, as one of notes does. It holds no label."""
    return cell.left < grid.edges[1] - SNAP and cell.right > grid.edges[1] + _NARROW * (grid.edges[-1] - grid.edges[0])


def _holds(box: Box, piece: Piece) -> bool:
    return box.left <= piece.box.left + 2 < box.right and box.top <= middle(piece) < box.bottom


def _rows(pieces: Sequence[Piece]) -> list[str]:
    return [" ".join(piece.text for piece in row) for row in rows_of(pieces)]


def _heading_cells(cells: dict[Box, list[Piece]]) -> dict[Box, Role]:
    """Finds the cells that name their columns: those of a row in which two or more do."""
    rows: dict[int, dict[Box, Role]] = defaultdict(dict)
    for box, pieces in cells.items():
        if box.height < _TALLEST_HEADING and (role := role_of(" ".join(_rows(pieces)))):
            rows[round(box.top)][box] = role
    named = [row for row in rows.values() if {Role.LABEL, Role.QUESTION, Role.MARKS} & set(row.values())]
    return {box: role for row in named if len(set(row.values())) > 1 for box, role in row.items()}


def _columns(cells: dict[Box, list[Piece]], headings: dict[Box, Role]) -> list[_Column]:
    """Groups the cells that have the same sides, from left to right. Cells that span columns form a group too."""
    stacks: dict[tuple[float, float], list[Box]] = defaultdict(list)
    for box in cells:
        stacks[box.left, box.right].append(box)
    return [
        _Column(
            *sides,
            tuple(text for box in boxes if box not in headings for text in _rows(cells[box])),
            next((headings[box] for box in boxes if box in headings), None),
        )
        for sides, boxes in sorted(stacks.items())
    ]


def _grid(columns: Sequence[_Column], table: Box) -> Grid | None:
    """Returns a table's columns, if it has labels down its left side, or an empty column for them, and then answers."""
    start = table.left
    for column in columns:
        is_next = column.left <= start and column.right - table.left < _NARROW * table.width
        is_gap = not column.texts and any(other.left == column.left > table.left and other.texts for other in columns)
        if is_next and not is_gap and _holds_labels(column, is_first=column.left == table.left):
            start = max(start, column.right)
    body = [column for column in columns if column.left >= start]
    if start == table.left or not body or max(column.width for column in body) < _NARROW * table.width:
        return None
    edges: dict[float, Role] = {table.left: Role.LABEL, start: Role.ANSWER}
    if marks := _marks_column([column for column in body if column.left > start], table):
        edges |= {marks.left: Role.MARKS, marks.right: Role.NOTES}
        before = [column for column in body if column.right == marks.left and column.left > start]
        if before and _holds_notes(before[-1]):
            edges[before[-1].left] = Role.NOTES
        elif before and marks.right < table.right and any(_is_working(column, start, before[-1]) for column in body):
            edges[before[-1].left] = Role.RESULT
    elif _is_commentary(body[0], table):
        edges[start] = Role.NOTES
    elif notes := next((column for column in body if column.left > start and _holds_notes(column)), None):
        edges[notes.left] = Role.NOTES
    edges.pop(table.right, None)
    lefts = sorted(edges)
    return Grid((*lefts, table.right), tuple(edges[left] for left in lefts), ("",) * len(lefts))


def _holds_labels(column: _Column, is_first: bool) -> bool:
    labels = sum(is_label(text) or bool(phrases.OR.fullmatch(text)) for text in column.texts)
    return 2 * labels >= len(column.texts) and (is_first or column.heading in (None, Role.LABEL))


def _marks_column(columns: Sequence[_Column], table: Box) -> _Column | None:
    """Picks the column that is headed as marks, or else the narrow one that holds the most, numbers before codes."""

    def likeness(column: _Column) -> tuple[bool, bool, float, float]:
        marks = [mark for text in column.texts for mark in margin_marks(text)[:1] if 0 < (mark.marks or 0) <= 40]
        worded = sum(bool(_WORDED_MARK.search(text)) for text in column.texts if not margin_marks(text))
        share = (len(marks) + worded) / max(len(column.texts), 1)
        is_numbers = share > 0.5 and not any(mark.code for mark in marks)
        return column.heading is Role.MARKS, is_numbers, round(share, 1), -column.width

    narrow = [column for column in columns if _is_narrow(column, table) and column.heading is not Role.TAG]
    best = max(narrow, key=likeness, default=None)
    if best and (best.heading is Role.MARKS or likeness(best)[2] > 0.25):
        return best
    # On a page that only goes on with a long answer, the last column may hold words or nothing.
    return next((column for column in narrow if column.right == table.right and not _holds_tags(column)), None)


def _is_narrow(column: _Column, table: Box) -> bool:
    return column.width < (_WIDEST_MARGIN if column.right == table.right else _NARROW) * table.width


def _holds_tags(column: _Column) -> bool:
    return any(re.fullmatch(r"(?:CO|L|AO) ?\d", text) for text in column.texts)


def _is_working(column: _Column, start: float, answers: _Column) -> bool:
    return column.left == start and column.right == answers.left and column.width > answers.width


def _is_commentary(first: _Column, table: Box) -> bool:
    """Says whether a table explains marks that were given elsewhere: it has their codes first, and then words."""
    coded = sum(any(mark.code for mark in margin_marks(text)) for text in first.texts)
    return first.width < _NARROW * table.width and 2 * coded > len(first.texts)


def _holds_notes(column: _Column) -> bool:
    return column.heading is Role.NOTES or 4 * sum(bool(_OPENS_NOTE.match(text)) for text in column.texts) > len(
        column.texts
    )
