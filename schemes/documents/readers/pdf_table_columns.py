"""Finds the columns of a scheme's table on the pages of a PDF."""

from __future__ import annotations

from bisect import bisect
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from ingest.formats.pdf import Page, Piece
from ingest.formats.pdf.page import rows_of
from schemes.documents.label_candidates import is_label
from schemes.documents.margin_marks import margin_marks
from schemes.documents.readers.column_roles import Role, role_of, roles_of

_THICKEST_RULE = 4
_TALLEST_HEADING = 70
_DRIFT = 0.16
"""The share of a table's width by which a column's edge may move from one page to another."""


@dataclass(frozen=True, slots=True)
class Grid:
    edges: tuple[float, ...]
    roles: tuple[Role | None, ...]
    headings: tuple[str, ...]
    ruled: bool = True

    def column_of(self, piece: Piece) -> int:
        return min(max(bisect(self.edges, piece.box.left + 2) - 1, 0), len(self.roles) - 1)

    def at(self, page: Page, piece: Piece) -> Grid | None:
        """Returns this grid as it is ruled beside a piece, if the piece is in it.

        An inner table's rules are passed over.
        """
        if not self.ruled:
            return self
        found = edges_beside(page, piece)
        width = self.edges[-1] - self.edges[0]
        if len(found) < 3 or found[-1] - found[0] < 0.7 * width:
            return None
        if len(found) == len(self.edges) and _widest(found) in (_widest(self.edges), len(found) - 2):
            return Grid(tuple(found), self.roles, self.headings)
        edges = [found[0]]
        for edge, (before, after) in zip(self.edges[1:], pairwise(self.roles), strict=False):
            on_left = before is Role.LABEL
            expected = edge + (found[0] - self.edges[0] if on_left else found[-1] - self.edges[-1])
            nearest = min(
                (other for other in found[1:-1] if other > edges[-1]),
                key=lambda other: abs(other - expected),
                default=found[-1],
            )
            if abs(nearest - expected) < _DRIFT * width * (0.5 if before is after else 1) and (
                after is not Role.NOTES or nearest < found[-2] or self.roles[-1] is Role.NOTES
            ):
                edges.append(nearest)
            else:
                edges.append(edges[-1] if on_left else found[-1])
        # A column that is not ruled off here has no width.
        for index in range(len(edges) - 2, 0, -1):
            edges[index] = min(edges[index], edges[index + 1])
        return Grid((*edges, found[-1]), self.roles, self.headings)


def _widest(edges: Sequence[float]) -> int:
    return max(range(len(edges) - 1), key=lambda column: edges[column + 1] - edges[column])


@dataclass(frozen=True, slots=True)
class Heading:
    grid: Grid
    pieces: tuple[Piece, ...]

    @property
    def top(self) -> float:
        return min(piece.box.top for piece in self.pieces)


def placed_by_headings(
    page: Page, headings: Sequence[Heading], carried: Grid | None
) -> tuple[list[tuple[Piece, Grid]], list[Piece]]:
    """Returns the pieces in the scheme's table, each with the columns last headed above it, and the pieces outside."""
    placed, loose = [], []
    for piece in page.pieces:
        if not piece.text or any(piece in heading.pieces for heading in headings):
            continue
        grid = next((heading.grid for heading in reversed(headings) if heading.top < piece.baseline), carried)
        if here := grid and grid.at(page, piece):
            placed.append((piece, here))
        else:
            loose.append(piece)
    return placed, loose


def headings_on(page: Page) -> list[Heading]:
    """Finds the heading rows of the scheme's tables, from the top.

    One that is on every page counts as its furniture.
    """
    pieces = page.pieces + page.furniture
    found: list[Heading] = []
    for row in rows_of(pieces):
        named = [piece for piece in row if role_of(piece.text) in (Role.ANSWER, Role.MARKS)]
        if named and not (found and named[0] in found[-1].pieces):
            heading = _ruled_heading(page, pieces, named[0]) or _unruled_heading(page, row)
            found += [heading] if heading else []
    return found


def _ruled_heading(page: Page, pieces: Sequence[Piece], named: Piece) -> Heading | None:
    edges = edges_beside(page, named)
    top, bottom = cell_around(page, named)
    if len(edges) < 3 or bottom - top > _TALLEST_HEADING:
        return None
    inside = [piece for row in rows_of(pieces) for piece in row if top < middle(piece) < bottom]
    texts = [
        " ".join(piece.text for piece in inside if left <= piece.box.left + 2 < right)
        for left, right in pairwise(edges)
    ]
    roles = roles_of(texts)
    return Heading(Grid(tuple(edges), tuple(roles), tuple(texts)), tuple(inside)) if roles else None


def _unruled_heading(page: Page, row: Sequence[Piece]) -> Heading | None:
    """Reads a row as the headings of a table without rules.

    A column's edge is where the fewest pieces below cross between two headings.
    """
    texts = [piece.text for piece in row]
    roles = roles_of(texts)
    if not roles or None in roles or len(row) < 3 or edges_beside(page, row[0]):
        return None
    below = [piece.box for piece in page.pieces if piece.baseline > row[0].baseline]
    edges = [0.0]
    for before, after in pairwise(row):
        starts = Counter(
            round(box.left) for box in (*below, after.box) if before.box.left + 10 < box.left <= after.box.right
        )
        edges.append(min(starts, key=lambda x: (sum(box.left + 1 < x < box.right for box in below), -starts[x], x)) - 4)
    return Heading(Grid((*edges, page.width), tuple(roles), tuple(texts), ruled=False), tuple(row))


def unheaded_grid(pages: Sequence[Page]) -> Grid | None:
    """Finds the scheme's table where it has no headings: a ruled one with labels down one side and marks down the
    other.
    """
    rows = [(tuple(map(round, edges_beside(page, row[0]))), row) for page in pages[:6] for row in page.rows]
    edges = Counter(edges for edges, _ in rows if len(edges) > 3).most_common(1)
    if not edges:
        return None
    usual = edges[0][0]
    columns = [
        [piece.text for at, row in rows if at == usual for piece in row if left <= piece.box.left + 2 < right]
        for left, right in pairwise(usual)
    ]
    roles: list[Role | None] = [None] * len(columns)
    for index, texts in enumerate(columns[:-2]):
        if sum(map(is_label, texts)) <= len(texts) / 3:
            break
        roles[index] = Role.LABEL
    roles[-1] = Role.MARKS
    marked = sum(bool(margin_marks(text)) for text in columns[-1]) > len(columns[-1]) / 3
    widest = max(right - left for left, right in pairwise(usual)) > (usual[-1] - usual[0]) * 0.4
    return Grid(usual, tuple(roles), ("",) * len(roles)) if roles[0] and marked and widest else None


def middle(piece: Piece) -> float:
    return piece.baseline - 0.3 * piece.size


def cell_around(page: Page, piece: Piece) -> tuple[float, float]:
    """Returns the heights of the rules above and below a piece."""
    levels = [
        rule.top
        for rule in page.rules
        if rule.height < _THICKEST_RULE and rule.left <= piece.box.left + 2 <= rule.right
    ]
    return (
        max((level for level in levels if level < middle(piece)), default=0),
        min((level for level in levels if level > middle(piece)), default=page.height),
    )


def edges_beside(page: Page, piece: Piece) -> list[float]:
    height = middle(piece)
    lefts = sorted(
        rule.left
        for rule in page.rules
        if rule.top - 1.5 <= height <= rule.bottom + 1.5 and rule.width < _THICKEST_RULE < rule.height
    )
    return [left for before, left in pairwise([-99.0, *lefts]) if left - before > _THICKEST_RULE]
