"""Finds the cells of a page's tables: ruled ones with pdfplumber, and shaded or open-sided ones with PyMuPDF."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ingest.formats.pdf import Page
from ingest.text.lines import Box

if TYPE_CHECKING:
    import pymupdf

Table = list[Box]
"""A table's cells."""

SNAP = 4
"""In points. Rules that are this near to one another are one."""
_SHORTEST_RULE = 8
_FEWEST_BANDS, _MOST_DRAWINGS = 3, 1500


def ruled_tables(page: Page) -> list[Table]:
    """Returns the tables whose cells have rules all round, the widest first."""
    from pdfplumber import table

    uprights = [rule for rule in page.rules if rule.height > max(rule.width, SNAP)]
    levels = [rule for rule in page.rules if rule.width > max(rule.height, _SHORTEST_RULE)]
    if len(uprights) < 2:
        return []
    # A table that runs over from one page to the next may be open at its top or its foot.
    left, top, right, bottom = Box.around(uprights)
    levels += [Box(left, top, right, top), Box(left, bottom, right, bottom)]
    edges = [*(_edge(rule, "v") for rule in uprights), *(_edge(rule, "h") for rule in levels)]
    corners = table.edges_to_intersections(table.merge_edges(edges, SNAP, SNAP, SNAP, SNAP), SNAP, SNAP)
    found = [[Box(*cell) for cell in cells] for cells in table.cells_to_tables(table.intersections_to_cells(corners))]
    return sorted(found, key=lambda cells: -Box.around(cells).width)


def _edge(rule: Box, orientation: str) -> dict[str, Any]:
    left, top, right, bottom = rule._replace(right=rule.left) if orientation == "v" else rule._replace(bottom=rule.top)
    sides = {"x0": left, "x1": right, "top": top, "bottom": bottom, "doctop": top}
    return sides | {"width": right - left, "height": bottom - top, "orientation": orientation, "object_type": "line"}


def unruled_tables(page: pymupdf.Page) -> list[Table]:
    """Returns the tables that show their cells by shading, or by level rules and the alignment of their text."""
    drawn = [Box(*drawing["rect"]) for drawing in page.get_cdrawings()]
    bands = {round(box.top) for box in drawn if box.width > page.rect.width / 3}
    if page.rotation or len(bands) < _FEWEST_BANDS or len(drawn) > _MOST_DRAWINGS:
        return []
    for columns in ("lines", "text"):
        found = page.find_tables(vertical_strategy=columns, horizontal_strategy="lines").tables
        if tables := [[Box(*cell) for cell in table.cells] for table in found if table.col_count > 1]:
            return tables
    return []
