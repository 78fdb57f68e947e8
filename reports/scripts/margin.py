"""Adds a margin to a page, and sets notes in it as near their lines as they will go."""

from collections.abc import Sequence
from typing import NamedTuple

from ingest.text.lines import Box
from reports.scripts.margin_notes import COLOURS, Note, Sign
from reports.writers import styles
from reports.writers.pdf.page_drawing import Page, Placed, Point, Stroke

WIDTH = 330.0
_SIGN_AT, _TEXT_AT = 24.0, 38.0
TEXT_WIDTH = WIDTH - _TEXT_AT - 12
_EDGE = 18.0

_HOOK = [(1.8, 2.4), (2.4, 0.7), (4, 0), (5.7, 0.6), (6.2, 2.2), (5.4, 3.6), (4, 4.6), (4, 5.8)]
_TICK = [(0, 4.5), (3, 8), (9, 0)]
_SIGNS: dict[Sign, list[Sequence[Point]]] = {
    "tick": [_TICK],
    "half": [_TICK, [(3.6, 1.6), (8.4, 6)]],
    "cross": [[(0.5, 0.5), (7.5, 7.5)], [(0.5, 7.5), (7.5, 0.5)]],
    "query": [_HOOK, [(4, 8.2), (4, 8.4)]],
}


class Pinned(NamedTuple):
    note: Note
    height: float
    beside: Box


def add_margin(page: Page, pinned: Sequence[Pinned], writing: Sequence[Box]) -> None:
    """Adds a margin of notes to a page.

    The page grows to hold the margin, and grows longer too if the notes need it.
    """
    pinned = sorted(pinned, key=lambda each: each.beside.top)
    edge = page.width
    page.width += WIDTH
    page.height = max(page.height, sum(each.height for each in pinned) + 2 * _EDGE)
    page.fills.append((Box(edge, 0, page.width, page.height), "FAFBFC"))
    page.strokes.append(Stroke([(edge, 0), (edge, page.height)], styles.RULE))
    tops = _spread(pinned, page.height)
    for (note, height, beside), top in zip(pinned, tops, strict=True):
        if note.is_heading:
            page.fills.append((Box(edge + _SIGN_AT - 2, top, page.width - 8, top + height - 2.5), styles.PALE))
        if note.sign:
            for stroke in _SIGNS[note.sign]:
                points = [(edge + _SIGN_AT + x, top + 1 + y) for x, y in stroke]
                page.strokes.append(Stroke(points, COLOURS[note.sign], 1.3))
        if note.points_at_line:
            page.strokes.append(Stroke(_leader(beside, writing, edge, top + 5), styles.GREY, 0.7, dotted=True))
    placed = [Placed(each.note.markup, top, each.height) for each, top in zip(pinned, tops, strict=True)]
    page.write_column(placed, edge + _TEXT_AT, TEXT_WIDTH)


def _spread(pinned: Sequence[Pinned], page_height: float) -> list[float]:
    """Returns the top of each note.

    Each note starts level with its line, is pushed down by those above, and back up by the foot of the page.
    """
    tops, free = [], _EDGE
    for note, height, beside in pinned:
        tops.append(max(beside.top - height * note.is_heading, free))
        free = tops[-1] + height
    ceiling = page_height - _EDGE
    for at in reversed(range(len(tops))):
        ceiling = tops[at] = min(tops[at], ceiling - pinned[at].height)
    return tops


def _leader(line: Box, writing: Sequence[Box], edge: float, note: float) -> list[Point]:
    level = (line.top + line.bottom) / 2
    ends = [box.right for box in (line, *writing) if box.top <= level <= box.bottom]
    return [(min(max(ends) + 6, edge), level), (edge, level), (edge + _SIGN_AT - 4, note)]
