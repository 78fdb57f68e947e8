"""Reads a ruled table inside an answer, such as a comparison of two things."""

from __future__ import annotations

import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ingest.formats.pdf import Page, Piece
from ingest.formats.pdf.page import rows_of
from schemes.documents.entries import Entry
from schemes.documents.readers.column_roles import Role
from schemes.documents.readers.pdf_table_columns import Grid, cell_around, edges_beside

_Placed = tuple[Piece, Grid]
_INSET = 12
"""A rule nearer than this to its column's edge is a border, and divides no cells."""


def take_inner_tables(page: Page, placed: Sequence[_Placed]) -> tuple[list[tuple[Piece, str]], list[_Placed]]:
    """Returns the first piece of each row with its cells between tabs, and the pieces that are in no inner table."""
    rows: dict[int, dict[int, list[Piece]]] = defaultdict(lambda: defaultdict(list))
    for piece, grid in placed:
        if walls := _walls_beside(page, piece, grid):
            rows[round(cell_around(page, piece)[0])][bisect(walls, piece.box.left + 2)].append(piece)
    tabled = [[cells[column] for column in sorted(cells)] for cells in rows.values() if len(cells) > 1]
    taken = {piece for cells in tabled for cell in cells for piece in cell}
    texts = [(rows_of(cells[0])[0][0], "\t".join(map(_text, cells))) for cells in tabled]
    return texts, [(piece, grid) for piece, grid in placed if piece not in taken]


def _walls_beside(page: Page, piece: Piece, grid: Grid) -> list[float]:
    column = grid.column_of(piece)
    if not grid.ruled or grid.roles[column] not in (Role.ANSWER, None):
        return []
    left, right = grid.edges[column : column + 2]
    return [edge for edge in edges_beside(page, piece) if left + _INSET < edge < right - _INSET]


def _text(cell: Sequence[Piece]) -> str:
    return re.sub(r"(?<=[a-z]-) (?=[a-z])", "", " ".join(piece.text for row in rows_of(cell) for piece in row))


def with_rows_rejoined(entries: Sequence[Entry]) -> list[Entry]:
    """Joins the halves of a row that runs over to the next page, where it goes on in mid-sentence with its first
    columns empty.
    """
    joined: list[Entry] = []
    for entry in entries:
        above = joined[-1].text.split("\t") if joined and joined[-1].page != entry.page else []
        cells = entry.text.split("\t")
        if (
            1 < len(cells) <= len(above)
            and any(cell[:1].islower() for cell in cells)
            and not (entry.label or entry.margin)
        ):
            cells = [""] * (len(above) - len(cells)) + cells
            joined[-1] = replace(
                joined[-1], text="\t".join(" ".join(pair).strip() for pair in zip(above, cells, strict=True))
            )
        else:
            joined.append(entry)
    return joined
