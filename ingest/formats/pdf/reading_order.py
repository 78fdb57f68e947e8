"""Turns pages into the lines that their writer typed: rows in reading order, with wrapped lines joined again."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ingest.formats.pdf.page import Page, Piece, Row, rows_of
from ingest.text.cue_words import ANSWER_WORD, QUESTION_WORD
from ingest.text.labels import question_id
from ingest.text.line_wrapping import reads_on
from ingest.text.lines import COLUMN_GAP, Box, Line, Origin

_NUMBERED = re.compile(
    rf"(?:(?:{QUESTION_WORD}|{ANSWER_WORD})[ .]{{0,2}}\d{{1,2}}\b(?! ?=)|\d{{1,2}}(?=[.)](?: |$)| ?\(?[a-h]\)))"
    r"(?:\.? ?\(?[a-h]\))?",
    re.IGNORECASE,
)
_RIGHT_ALIGNED = 0.7
"""A row that starts beyond this share of the way to the margin is set to the right, and carries on nothing."""


def lines_of(page: Page, file: str) -> list[Line]:
    lines = [line for column, margin in _columns(page) for line in _unwrapped(column, margin, page, file)]
    for box in sorted(page.figures, key=lambda box: box.top):
        after = [index for index, line in enumerate(lines) if line.box and _comes_before(line.box, box)]
        lines.insert(max(after, default=-1) + 1, Line("", file, page.number, box, origin=Origin.FIGURE))
    return [replace(line, box=line.box and page.as_shown(line.box)) for line in lines] if page.turn else lines


def with_doubts(lines: Sequence[Line], page: Page, file: str) -> list[Line]:
    """Puts each of a page's doubts after the line that it follows. What OCR or a figure stands for is no doubt."""
    placed = list(lines)
    pictured = [line.box for line in lines if line.box and line.origin is not Origin.TYPED]
    unread = [line for line in page.unread if line.box and not any(box.touches(line.box) for box in pictured)]
    notes, left_out = ([line for line in page.doubts if bool(line.text) is is_note] for is_note in (True, False))
    is_scan = len(pictured) == len(lines) > 0  # Some scanners put their OCR under the picture. Once is enough to say.
    for doubt in (*notes, *left_out[: 1 if is_scan else None], *unread):
        assert doubt.box
        middle = (doubt.box.top + doubt.box.bottom) / 2
        above = [(at, line.box) for at, line in enumerate(placed) if line.box and line.box.top < middle]
        reach = doubt.box.right + 0.1 * page.width  # A line further right is in the next column.
        after = max((at for at, box in above if box.left < reach), default=-1)
        placed.insert(after + 1, replace(doubt, file=file, page=page.number))
    return placed


def furniture_of(page: Page, file: str) -> list[Line]:
    """Returns the page's headers and footers as lines."""
    return [_line(row, page, file) for row in rows_of(page.furniture)]


def _comes_before(line: Box, figure: Box) -> bool:
    return line.top < figure.top + 6 and line.left < figure.right


def _columns(page: Page) -> list[tuple[Sequence[Row], float]]:
    """Returns each column's rows, with its right margin."""
    if not page.pieces:
        return []
    rows, middle = page.rows, page.width / 2
    left_margin = min(piece.box.left for piece in page.pieces)
    margin = max(page.width - max(left_margin, 36), *(piece.box.right for piece in page.pieces))
    crossing = [
        index for index, row in enumerate(rows) if any(p.box.left < middle - 4 < middle + 4 < p.box.right for p in row)
    ]
    heading = max(crossing, default=-1) + 1
    body = [piece for row in rows[heading:] for piece in row]
    left, right = [p for p in body if p.box.left < middle - 4], [p for p in body if p.box.left >= middle - 4]
    if not _are_columns(left, right, page):
        return _labelled_columns(rows, margin, page.width) or [(rows, margin)]
    return [(rows[:heading], margin), (rows_of(left), max(p.box.right for p in left)), (rows_of(right), margin)]


def _labelled_columns(rows: Sequence[Row], margin: float, width: float) -> list[tuple[Sequence[Row], float]]:
    """Finds columns of any length by their labels: each side opens questions that the other does not."""
    starts = [(at, piece) for at, row in enumerate(rows) for piece in row if _label(piece)]
    first = next(((at, piece) for at, piece in starts if 0.3 * width < piece.box.left < 0.7 * width), None)
    if not first:
        return []
    gutter = first[1].box.left - 6
    crossing = [at for at, row in enumerate(rows) if any(p.box.left < gutter < p.box.right for p in row)]
    top = max((at for at in crossing if at < first[0]), default=-1) + 1
    foot = min((at for at in crossing if at >= first[0]), default=len(rows))
    body = [piece for row in rows[top:foot] for piece in row]
    left, right = [p for p in body if p.box.left < gutter], [p for p in body if p.box.left >= gutter]
    on_left, on_right = ({_label(piece) for piece in side} - {""} for side in (left, right))
    if not on_left or not on_right or on_left & on_right:
        return []
    columns = [
        (rows_of(left), gutter),
        *(_labelled_columns(rows_of(right), margin, width) or [(rows_of(right), margin)]),
    ]
    return [(rows[:top], margin), *columns, (rows[foot:], margin)]


def _label(piece: Piece) -> str:
    found = _NUMBERED.match(piece.text)
    return question_id(found[0]) if found else ""


def _are_columns(left: list[Piece], right: list[Piece], page: Page) -> bool:
    """Says whether text runs to the foot of the page on the left and starts again on the right, as a
    table's does not.
    """
    if (
        len(left) < 12
        or len(right) < 3
        or any(abs(rule.left - page.width / 2) < 30 and rule.height < 0.6 * page.height for rule in page.rules)
    ):
        return False
    runs_to_foot = max(piece.baseline for piece in left) > 0.8 * page.height
    starts_at_top = min(piece.baseline for piece in right) < min(piece.baseline for piece in left) + 30
    return runs_to_foot and starts_at_top and min(piece.box.left for piece in right) < 0.58 * page.width


def _unwrapped(rows: Sequence[Row], margin: float, page: Page, file: str) -> list[Line]:
    lines: list[Line] = []
    for index, row in enumerate(rows):
        line = _line(row, page, file)
        if index and _wraps(rows[index - 1][-1], row, margin):
            lines[-1] = _joined(lines[-1], line)
        else:
            lines.append(line)
    return lines


def _line(row: Row, page: Page, file: str) -> Line:
    if len(row) == 1 and not row[0].struck:
        return Line(row[0].text, file, page.number, row[0].box)
    text = COLUMN_GAP.join(piece.text for piece in row if piece.text)
    struck = " ".join(phrase for piece in row for phrase in piece.struck)
    return Line(text, file, page.number, Box.around(piece.box for piece in row), struck=struck)


def _wraps(end: Piece, row: Row, margin: float) -> bool:
    """Says whether the row's first word is there only because it did not fit after `end`."""
    start = row[0]
    if not start.text or not end.text or start.baseline - end.baseline > 2.5 * end.size:
        return False
    word_width = start.box.width * (len(start.text.partition(" ")[0]) + 1) / len(start.text)
    if end.box.right + 1.15 * word_width + end.size < margin or end.box.width < 0.3 * (margin - start.box.left):
        return False
    if start.box.left > _RIGHT_ALIGNED * margin and end.box.width < start.box.left / 2:
        return False
    if len(row) > 1 or abs(start.size - end.size) > 1 or start.box.left > end.box.left + 4 * end.size:
        return False
    return reads_on(end.text, start.text)


def _joined(line: Line, rest: Line) -> Line:
    mid_word = line.text[-1] in "-/" and line.text[-2:-1].isalnum()
    return replace(
        line,
        text=line.text + ("" if mid_word else " ") + rest.text,
        box=Box.around(box for box in (line.box, rest.box) if box),
        struck=f"{line.struck} {rest.struck}".strip(),
    )
