"""Reads a PDF into entries: the scheme's table by its columns, and everything else line by line."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.pdf import Page, Piece, open_pdf, pages_of
from ingest.formats.pdf.reading_order import lines_of
from ingest.scans import ScanOptions, complete_page
from ingest.text.lines import Box, Line, Origin
from schemes.documents.entries import Entry
from schemes.documents.readers.inner_tables import with_rows_rejoined
from schemes.documents.readers.pdf_table_cells import table_entries
from schemes.documents.readers.pdf_table_columns import Grid, headings_on, placed_by_headings, unheaded_grid
from schemes.documents.readers.pdf_tables_by_content import placed_by_content
from schemes.model.base import FIGURE
from schemes.scheme_limits import MOST_PAGES

if TYPE_CHECKING:
    import pymupdf

_SMALLEST_FIGURE, _TALLEST_TERM = 14, 40
_FEWEST_LETTERS = 25
_MARGIN = 0.9


def pdf_readings(file: File, scans: ScanOptions) -> Iterator[list[Entry]]:
    """Yields the entries with the columns known by their headings, and then with them known by their content."""
    with open_pdf(file) as document:
        if document.page_count > MOST_PAGES:
            raise InputError(
                file.name, f"it has {document.page_count:,} pages, and the limit for a scheme is {MOST_PAGES}."
            )
        pages = _without_side_notes(list(pages_of(document, file.name)))
        pictures = _pictures(document)
        headings = [headings_on(page) for page in pages]
        grid = None if any(headings) else unheaded_grid(pages)
        is_typed = 2 * sum(_letters(page) >= _FEWEST_LETTERS for page in pages) > len(pages)
        sheets: list[Page | list[Entry]] = []
        entries: list[Entry] = []
        for page, on_page, shown in zip(pages, headings, pictures, strict=True):
            if _is_scan(page, shown, in_table=grid is not None, among_typed=is_typed):
                lines = complete_page(document[page.number - 1], [], file.name, scans)
                sheets.append(scanned := list(map(line_entry, lines)))
                entries += scanned
            else:
                sheets.append(typed := _with_pictures(page, shown))
                entries += _page_entries(typed, *placed_by_headings(typed, on_page, grid))
            grid = on_page[-1].grid if on_page else grid
    yield _tidied(entries)
    by_content = [
        entry
        for sheet in sheets
        for entry in (_page_entries(sheet, *placed_by_content(sheet)) if isinstance(sheet, Page) else sheet)
    ]
    if by_content != entries:
        yield _tidied(by_content)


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

    An equation with a picture for one of its terms would be misread, so it counts as a figure too.
    """
    equations = [row for row in page.rows if pictures and any("=" in piece.text for piece in row)]
    holed = [[piece for piece in row if "=" in piece.text or not piece.text.isalnum()] for row in equations]
    holed = [row for row in holed if any(_is_inside(picture, row) for picture in pictures)]
    figures = [box for box in pictures if min(box.width, box.height) >= _SMALLEST_FIGURE]
    figures += [Box.around(piece.box for piece in row) for row in holed]
    pieces = tuple(piece for piece in page.pieces if not any(piece in row for row in holed))
    return replace(page, pieces=pieces, figures=(*page.figures, *figures), turn=0)


def _is_inside(picture: Box, row: Sequence[Piece]) -> bool:
    is_level = picture.top < row[0].baseline < picture.bottom + 2 and picture.height < _TALLEST_TERM
    return is_level and row[0].box.left < picture.left and picture.right < row[-1].box.right


def _is_scan(page: Page, pictures: Sequence[Box], in_table: bool, among_typed: bool) -> bool:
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
        and not (in_table and page.rules)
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
