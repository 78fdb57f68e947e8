"""Finds the strips of a PDF's pages on which a part is printed."""

from collections.abc import Sequence
from itertools import groupby

from schemes.documents.entries import Entry
from schemes.model.documents import Band

_MARGIN = 0.012


def region_of(entries: Sequence[Entry]) -> tuple[Band, ...]:
    """Returns a band for each page that the rows are on. A scanned page is taken whole."""
    placed = sorted((entry for entry in entries if entry.page and not _is_page_number(entry)), key=_page)
    bands = []
    for page, rows in groupby(placed, _page):
        heights = [height for entry in rows for height in entry.heights or ((0, 1) if entry.scanned else ())]
        if heights:
            bands.append((page, round(max(min(heights) - _MARGIN, 0), 3), round(min(max(heights) + _MARGIN, 1), 3)))
    return tuple(bands)


def _page(entry: Entry) -> int:
    return entry.page or 0


def _is_page_number(entry: Entry) -> bool:
    return entry.is_at_foot and not entry.in_table and entry.text.isdecimal()
