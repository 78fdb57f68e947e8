"""Finds the notes on a copy of a page, and the text there that is hidden or crossed through."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ingest.formats.pdf import pages_of
from ingest.scripts.booklets.typed_text import Mark
from ingest.text.lines import Box, Line

if TYPE_CHECKING:
    from pymupdf import Page


def doubts_on(page: Page, file: str) -> tuple[Line, ...]:
    """Returns a line for each way in which a page differs from what its reader sees."""
    number = (page.number or 0) + 1
    (read,) = pages_of(page.parent, file, range(number, number + 1), as_seen=True)
    return read.doubts


def is_about_print(doubt: Line, printed: Iterable[Mark], added: Iterable[Mark]) -> bool:
    """Says whether a doubt is only that the paper's own words are covered or crossed through."""

    def holds(letters: Iterable[Mark]) -> bool:
        return any(doubt.box and doubt.box.touches(Box(x, y, x, y), 1) for _, x, y in letters)

    return not doubt.text and holds(printed) and not holds(added)
