"""Splits one long PDF of a whole class into each script's pages. Only one page is held at a time."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.scans.pdf_pages import read_region
from ingest.scans.progress import report
from ingest.scans.scan_options import ScanOptions
from ingest.text.lines import Line

if TYPE_CHECKING:
    from pymupdf import Page

_HEAD_SHARES = (0.15, 0.35, 1.0)
"""How much of each page is read, from the top: the least that holds the first cover's id."""
_PAGES_AT_A_TIME = 50
"""MuPDF keeps what it has parsed until the file is closed."""
_ALIKE = 75


class _Head(NamedTuple):
    candidate: str
    words: str


def split_bundle(file: File, scans: ScanOptions) -> Iterator[range]:
    """Yields the range of pages of each script in a bundle. Pages are counted from 1."""
    from ingest.formats.pdf import open_pdf

    with open_pdf(file) as document:
        pages = len(document)
    if isinstance(scans.split, int):
        if pages % scans.split:
            cause = f"its {pages:,} pages do not divide into scripts of {scans.split}, so one is missing or extra."
            raise InputError(file.name, f"{cause} Mend the file, or split it by cover.")
        yield from (range(first, first + scans.split) for first in range(1, pages + 1, scans.split))
        return
    start = 1
    for cover in _later_covers(file, pages, replace(scans, vision=None)):
        yield range(start, cover)
        start = cover
    yield range(start, pages + 1)


def _later_covers(file: File, pages: int, scans: ScanOptions) -> Iterator[int]:
    """Yields the number of each cover after the first page: one that names another candidate, or names none but is
    headed alike.
    """
    from rapidfuzz import fuzz

    each_page = _pages(file, pages)
    page = next(each_page)
    heads = ((share, _head(page, share, file, scans)) for share in _HEAD_SHARES)
    named = next(((share, head) for share, head in heads if head.candidate), None)
    share, first = named or (_HEAD_SHARES[1], _head(page, _HEAD_SHARES[1], file, scans))
    if not first.candidate and len(first.words) < 10:
        cause = "its first page has no id or heading to know the other covers by. Split it by a number of pages."
        raise InputError(file.name, cause)
    candidate = first.candidate
    for number, page in enumerate(each_page, 2):
        head = _head(page, share, file, scans)
        is_headed_alike = fuzz.ratio(head.words[:80], first.words[:80]) >= _ALIKE
        if head.candidate != candidate if head.candidate else is_headed_alike:
            candidate = head.candidate
            yield number
        report("Finding covers", number, pages)


def _pages(file: File, count: int) -> Iterator[Page]:
    from ingest.formats.pdf import open_pdf

    for first in range(0, count, _PAGES_AT_A_TIME):
        with open_pdf(file) as document:
            yield from document.pages(first, min(first + _PAGES_AT_A_TIME, count))


def _head(page: Page, share: float, file: File, scans: ScanOptions) -> _Head:
    import pymupdf

    from ingest.scripts.ids_from_pages import identify

    top = pymupdf.Rect(0, 0, page.rect.width, share * page.rect.height)
    if page.get_images():
        lines = read_region(page, top, file.name, scans)
    else:
        typed = page.get_text(clip=top * page.derotation_matrix, sort=True)
        lines = [Line(text) for text in typed.splitlines()]
    return _Head(identify(lines).candidate, re.sub(r"[\W\d_]", "", "".join(line.text for line in lines)).lower())
