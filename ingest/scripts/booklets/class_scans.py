"""Splits one scan of a whole class's booklets at each copy of the blank's first page."""

import hashlib
from itertools import pairwise
from pathlib import Path

from ingest.formats.file_bytes import File
from ingest.formats.pdf import open_pdf
from ingest.scans.cache import cached_numbers, key_of
from ingest.scans.progress import report
from ingest.scans.scan_options import READER_VERSION
from ingest.scripts.booklets.blank import Booklet

_PAGES_AT_A_TIME = 50
"""MuPDF keeps what it has parsed until the file is closed."""


def may_hold_class(file: File, booklet: Booklet) -> bool:
    """Says whether a PDF is long enough for two booklets, even with a page or two missing."""
    with open_pdf(file) as document:
        return len(document) > 1.5 * len(booklet.pages)


def split_at_first_pages(file: File, booklet: Booklet, cache: Path | None) -> list[range]:
    """Returns the range of pages of each script. Pages are counted from 1."""
    content = hashlib.sha256()
    with file.open() as stream:
        while block := stream.read(1 << 20):
            content.update(block)
    key = key_of(content.digest(), booklet.digest, str(READER_VERSION))
    return [range(start, stop) for start, stop in pairwise(cached_numbers(cache, key, lambda: _starts(file, booklet)))]


def _starts(file: File, booklet: Booklet) -> list[int]:
    """Returns the page on which each script starts, and the one after the last."""
    from ingest.scripts.booklets.sheets import is_first_page

    with open_pdf(file) as document:
        count = len(document)
    starts = [1]
    for first in range(2, count + 1, _PAGES_AT_A_TIME):
        with open_pdf(file) as document:
            for number in range(first, min(first + _PAGES_AT_A_TIME, count + 1)):
                # A first page that follows a first page was fed twice, unless the booklet has no other.
                is_double = len(booklet.pages) > 1 and number == starts[-1] + 1
                if not is_double and is_first_page(document[number - 1], file.name, booklet):
                    starts.append(number)
                report("Finding first pages", number, count)
    return [*starts, count + 1]
