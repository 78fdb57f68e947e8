"""Finds the columns of a scheme's table on the pages of a PDF."""

from __future__ import annotations

from bisect import bisect
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from ingest.formats.pdf import Page, Piece
from ingest.formats.pdf.page import rows_of
from ingest.text.lines import Box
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


Placing = tuple[list[tuple[Piece, Grid]], list[Piece]]
"""The pieces of a page that are in the scheme's table, each with its columns, and those that are outside it."""


def _widest(edges: Sequence[float]) -> int:
    return max(range(len(edges) - 1), key=lambda column: edges[column + 1] - edges[column])


@dataclass(frozen=True, slots=True)
class Heading:
    grid: Grid
    pieces: tuple[Piece, ...]

    @property
    def top(self) -> float:
        return min(piece.box.top for piece in self.pieces)


def placed_by_headings(page: Page, headings: Sequence[Heading], carried: Grid | None) -> Placing:
    """Places each piece under the columns that were last headed above it."""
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
    # A heading in two tiers ends where its tallest cell does, and its lower tier divides the columns.
    first = replace(named, box=named.box._replace(left=edges[0] + _THICKEST_RULE))
    bottom = max(bottom, foot) if (foot := cell_around(page, first)[1]) - top <= _TALLEST_HEADING else bottom
    inside = [piece for row in rows_of(pieces) for piece in row if top < middle(piece) < bottom]
    edges = max(edges, edges_beside(page, inside[-1]), key=len) if inside else edges
    texts = [
        " ".join(piece.text for piece in inside if left <= piece.box.left + 2 < right and not _spans(piece, right))
        for left, right in pairwise(edges)
    ]
    roles = roles_of(texts)
    return Heading(Grid(tuple(edges), tuple(roles), tuple(texts)), tuple(inside)) if roles else None


def _spans(piece: Piece, edge: float) -> bool:
    """Says whether a heading of marks runs on over the edge of a column, and so heads several."""
    return piece.box.right > edge + _THICKEST_RULE and role_of(piece.text) is Role.MARKS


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


def middle(piece: Piece) -> float:
    return piece.baseline - 0.3 * piece.size


def cell_around(page: Page, piece: Piece) -> tuple[float, float]:
    """Returns the heights of the rules above and below a piece."""
    levels, _ = _thin_rules(page.rules)
    across, split = piece.box.left + 2, bisect(levels, middle(piece), key=lambda rule: rule.top)
    return (
        next((rule.top for rule in reversed(levels[:split]) if rule.left <= across <= rule.right), 0),
        next((rule.top for rule in levels[split:] if rule.left <= across <= rule.right), page.height),
    )


@lru_cache(maxsize=4)
def _thin_rules(rules: tuple[Box, ...]) -> tuple[list[Box], list[Box]]:
    """Returns a page's level rules from the top, and its upright ones from the left."""
    levels = sorted((rule for rule in rules if rule.height < _THICKEST_RULE), key=lambda rule: rule.top)
    return levels, sorted(rule for rule in rules if rule.width < _THICKEST_RULE < rule.height)


def edges_beside(page: Page, piece: Piece) -> list[float]:
    height = middle(piece)
    lefts = [rule.left for rule in _thin_rules(page.rules)[1] if rule.top - 1.5 <= height <= rule.bottom + 1.5]
    return [left for before, left in pairwise([-99.0, *lefts]) if left - before > _THICKEST_RULE]
