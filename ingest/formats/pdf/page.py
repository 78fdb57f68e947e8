"""Defines a page as pieces of text, each with its place and style."""

from collections.abc import Iterable

from ingest.text.lines import Box, Line
from solver.records import record

_SAME_ROW = 0.45
"""Baselines this many ems apart, or fewer, are in one row."""


@record
class Piece:
    """A stretch of one row, ended by a wide gap or an upright rule."""

    text: str
    """With exponents, subscripts and fractions rebuilt, and without what is struck out."""
    box: Box
    baseline: float
    size: float
    bold: tuple[str, ...] = ()
    """The phrases that are in bold, and likewise below."""
    underlined: tuple[str, ...] = ()
    struck: tuple[str, ...] = ()

    @property
    def is_bold(self) -> bool:
        """Says whether most of its text is bold."""
        return 2 * sum(map(len, self.bold)) > len(self.text)


Row = tuple[Piece, ...]


@record
class Page:
    number: int
    width: float
    height: float
    pieces: tuple[Piece, ...]
    furniture: tuple[Piece, ...] = ()
    """Running headers, footers and page numbers."""
    rules: tuple[Box, ...] = ()
    """Thin straight lines, level or upright, other than underlines and fraction bars."""
    figures: tuple[Box, ...] = ()
    """Drawings made of lines and curves."""
    turn: int = 0
    """Degrees clockwise by which a page that is shown sideways was turned to read it. Every box is as turned."""
    doubts: tuple[Line, ...] = ()
    """Its notes, and where it differs from what was read. Their boxes are as the page is shown."""
    unread: tuple[Line, ...] = ()
    """Its pen strokes and stamps, likewise."""

    @property
    def rows(self) -> tuple[Row, ...]:
        return rows_of(self.pieces)

    def as_shown(self, box: Box) -> Box:
        width, height = self.width, self.height
        for _ in range(self.turn // 90):
            box = Box(box.top, width - box.right, box.bottom, width - box.left)
            width, height = height, width
        return box


def rows_of(pieces: Iterable[Piece]) -> tuple[Row, ...]:
    """Groups pieces into rows, from top to bottom and each from left to right."""
    rows: list[list[Piece]] = []
    for piece in sorted(pieces, key=lambda piece: piece.baseline):
        if rows and piece.baseline - rows[-1][0].baseline <= _SAME_ROW * min(piece.size, rows[-1][0].size):
            rows[-1].append(piece)
        else:
            rows.append([piece])
    return tuple(tuple(sorted(row, key=lambda piece: piece.box.left)) for row in rows)
