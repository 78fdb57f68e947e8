"""Reads a PDF into entries: the scheme's table by its columns, and everything else line by line."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.pdf import Page, Piece, open_pdf, pages_of
from ingest.formats.pdf.reading_order import lines_of
from ingest.scans import ScanOptions, complete_page
from ingest.text.lines import Box, Line, Origin
from schemes.documents.entries import Entry
from schemes.documents.label_candidates import is_label
from schemes.documents.readers.inner_tables import with_rows_rejoined
from schemes.documents.readers.pdf_table_cells import table_entries
from schemes.documents.readers.pdf_table_columns import Grid, Placing, headings_on, placed_by_headings
from schemes.documents.readers.pdf_table_finders import ruled_tables, unruled_tables
from schemes.documents.readers.pdf_tables_by_content import placed_by_content
from schemes.model.base import FIGURE
from schemes.scheme_limits import MOST_PAGES

if TYPE_CHECKING:
    import pymupdf

_SMALLEST_FIGURE, _TALLEST_TERM = 14, 40
_FEWEST_LETTERS = 25
_MARGIN, _FEWEST_SIDES = 0.9, 3


_Sheet = Page | list[Entry]
"""A typed page, or the lines that were read from a scanned one."""


def pdf_readings(file: File, scans: ScanOptions) -> Iterator[list[Entry]]:
    """Yields the entries with the columns known by their headings, and then by their content in the tables found."""
    with open_pdf(file) as document:
        if document.page_count > MOST_PAGES:
            raise InputError(
                file.name, f"it has {document.page_count:,} pages, and the limit for a scheme is {MOST_PAGES}."
            )
        sheets = _sheets(document, file.name, scans)
        yield _tidied(by_headings := _by_headings(sheets))
        typed = [sheet for sheet in sheets if isinstance(sheet, Page)]
        ruled = {page.number: placed_by_content(page, ruled_tables(page)) for page in typed}
        if (by_content := _entries(sheets, ruled)) != by_headings:
            yield _tidied(by_content)
        unruled = [page for page in typed if sum(rule.height > rule.width for rule in page.rules) < _FEWEST_SIDES]
        if 2 * len(unruled) > len(typed):
            found = {
                page.number: placed_by_content(page, unruled_tables(document[page.number - 1])) for page in unruled
            }
            if any(placed for placed, _ in found.values()):
                yield _tidied(_entries(sheets, ruled | found))


def _sheets(document: pymupdf.Document, name: str, scans: ScanOptions) -> list[_Sheet]:
    pages = _without_side_notes(list(pages_of(document, name)))
    is_typed = 2 * sum(_letters(page) >= _FEWEST_LETTERS for page in pages) > len(pages)
    return [
        list(map(line_entry, complete_page(document[page.number - 1], [], name, scans)))
        if _is_scan(page, shown, among_typed=is_typed)
        else _with_pictures(page, shown)
        for page, shown in zip(pages, _pictures(document), strict=True)
    ]


def _by_headings(sheets: Sequence[_Sheet]) -> list[Entry]:
    placings, grid = {}, None
    for page in (sheet for sheet in sheets if isinstance(sheet, Page)):
        headings = headings_on(page)
        placings[page.number] = placed_by_headings(page, headings, grid)
        grid = headings[-1].grid if headings else grid
    return _entries(sheets, placings)


def _entries(sheets: Sequence[_Sheet], placings: Mapping[int, Placing]) -> list[Entry]:
    return [
        entry
        for sheet in sheets
        for entry in (_page_entries(sheet, *placings[sheet.number]) if isinstance(sheet, Page) else sheet)
    ]


def _tidied(entries: list[Entry]) -> list[Entry]:
    return with_rows_rejoined(_without_back_matter(_without_footers(entries)))


def line_entry(line: Line, page: Page | None = None) -> Entry:
    return Entry(
        FIGURE if line.origin is Origin.FIGURE else line.text,
        emphasised=bool(page and line.box and _is_bold(page, line.box)),
        unread=line.origin is Origin.UNREAD,
        scanned=line.origin in (Origin.OCR, Origin.VISION),
        left=line.box and line.box.left,
        heights=(line.box.top / page.height, line.box.bottom / page.height) if page and line.box else None,
        page=line.page,
    )


def _is_bold(page: Page, line: Box) -> bool:
    pieces = [piece for piece in page.pieces if line.holds_middle_of(piece.box)]
    return bool(pieces) and all(piece.is_bold for piece in pieces)


def _without_side_notes(pages: list[Page]) -> list[Page]:
    """Drops the words that most pages print at the same place in their right margin."""

    def notes(page: Page) -> dict[Piece, tuple[str, int]]:
        outside = (piece for piece in page.pieces if piece.box.left > _MARGIN * page.width and piece.text[:3].isalpha())
        return {piece: (piece.text, round(piece.baseline / 4)) for piece in outside}

    times = Counter(note for page in pages for note in notes(page).values())
    usual = {note for note, count in times.items() if count > max(2, len(pages) / 2)}
    found = [{piece for piece, note in notes(page).items() if note in usual} for page in pages]
    return [
        replace(page, pieces=tuple(piece for piece in page.pieces if piece not in dropped)) if dropped else page
        for page, dropped in zip(pages, found, strict=True)
    ]


def _pictures(document: pymupdf.Document) -> list[list[Box]]:
    """Finds where each page shows a picture, other than a logo or watermark that most pages have."""
    import pymupdf

    shown = [
        [Box(*map(round, pymupdf.Rect(picture["bbox"]) * page.rotation_matrix)) for picture in page.get_image_info()]
        if page.get_images()
        else []
        for page in document.pages()
    ]
    times = Counter(box for boxes in shown for box in set(boxes))
    return [[box for box in boxes if times[box] <= max(2, len(shown) / 3)] for boxes in shown]


def _with_pictures(page: Page, pictures: Sequence[Box]) -> Page:
    """Adds a page's pictures to its figures.

    An equation with a picture for one of its terms would be misread, so it counts as a figure too. Some
    programs put a picture behind each tick.
    """
    ticks = [piece.box for piece in page.pieces if "✓" in piece.text]
    pictures = [box for box in pictures if box.height > _TALLEST_TERM or not any(map(box.touches, ticks))]
    rows = (row[1:] if is_label(row[0].text) else row for row in page.rows if pictures)
    equations = [row for row in rows if any("=" in piece.text for piece in row)]
    holed = [[piece for piece in row if "=" in piece.text or not piece.text.isalnum()] for row in equations]
    holed = [row for row in holed if any(_is_inside(picture, row) for picture in pictures)]
    figures = [box for box in pictures if min(box.width, box.height) >= _SMALLEST_FIGURE]
    figures += [Box.around(piece.box for piece in row) for row in holed]
    pieces = tuple(piece for piece in page.pieces if not any(piece in row for row in holed))
    return replace(page, pieces=pieces, figures=(*page.figures, *figures), turn=0)


def _is_inside(picture: Box, row: Sequence[Piece]) -> bool:
    is_level = picture.top < row[0].baseline < picture.bottom + 2 and picture.height < _TALLEST_TERM
    return is_level and row[0].box.left < picture.left and picture.right < row[-1].box.right


def _is_scan(page: Page, pictures: Sequence[Box], among_typed: bool) -> bool:
    """Says whether a page is a scan: it has next to no text of its own, and is not just a row of the table that a
    figure fills. Among typed pages, one with their header or footer is blank or holds a figure.
    """
    text = "".join(piece.text for piece in page.pieces)
    if 4 * text.count("\ufffd") > len(text):
        return True
    if (
        among_typed
        and page.furniture
        and not any(2 * box.width * box.height > page.width * page.height for box in pictures)
    ):
        return False
    covered = sum(box.width * box.height for box in (*pictures, *page.figures)) / (page.width * page.height)
    return (
        len(text) < _FEWEST_LETTERS
        and not (among_typed and page.rules)
        and (covered > 0.5 or not (text or page.furniture))
    )


def _letters(page: Page) -> int:
    return sum(len(piece.text) for piece in page.pieces)


def _page_entries(page: Page, placed: Sequence[tuple[Piece, Grid]], loose: Sequence[Piece]) -> list[Entry]:
    lines = lines_of(replace(page, pieces=tuple(loose)), "")
    if not placed:
        return [line_entry(line, page) for line in lines]
    outside = [(line.box.top + 5, line_entry(line, page)) for line in lines if line.box]
    entries = sorted([*table_entries(page, placed), *outside], key=lambda at: at[0] + 12 * (at[1].text == FIGURE))
    return [entry for _, entry in entries]


def _without_footers(entries: list[Entry]) -> list[Entry]:
    """Drops the footers that stand too far from the page's edge to have been known by their place."""
    return [entry for entry in entries if not re.fullmatch(rf"[^=]{{0,80}}\s\sPage {entry.page}", entry.text)]


def _without_back_matter(entries: list[Entry]) -> list[Entry]:
    """Drops the pages after the last row of a scheme's table, which hold only the publisher's notices."""
    in_table = [entry.page or 0 for entry in entries if entry.in_table]
    after = [entry for entry in entries if (entry.page or 0) > max(in_table, default=0)]
    if len(in_table) > len(entries) / 3 and not any(entry.is_marked for entry in after):
        return entries[: len(entries) - len(after)]
    return entries
