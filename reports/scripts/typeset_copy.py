"""Makes a typeset copy of answers that have no pages of their own: those from tables, text files and Word."""

from collections.abc import Sequence
from typing import NamedTuple

from ingest.text.lines import Box
from reports.scripts import margin
from reports.scripts.margin import Pinned
from reports.scripts.margin_notes import Note, Passage
from reports.wording import line_in_words, pieces
from reports.writers.pdf import html_text as markup
from reports.writers.pdf.page_drawing import A4_WIDTH, Page, Placed, heights
from reports.writers.pdf.page_flow import BOTTOM, LEFT, TOP

_WIDTH = A4_WIDTH - LEFT - 24
_LINE_HEIGHT = 11
_WIDEST_LETTER = 6.5
"""Enough, on average, for the dots that lead to a note to start clear of the line."""


class _Row(NamedTuple):
    markup: str
    notes: list[Note]
    letters: int = 0
    is_heading: bool = False


def typeset_pages(passages: Sequence[Passage]) -> list[Page]:
    """Typesets passages as pages with their notes.

    Lines are spaced out where need be, so that each stays level with its notes.
    """
    rows = [row for passage in passages for row in _rows(passage)]
    note_heights = iter(heights([note.markup for row in rows for note in row.notes], margin.TEXT_WIDTH))
    filled: list[tuple[list[Placed], list[Pinned]]] = []
    top = BOTTOM
    for row, height in zip(rows, heights([row.markup for row in rows], _WIDTH), strict=True):
        notes = [(note, next(note_heights)) for note in row.notes]
        needed = max(height, sum(each for _, each in notes))
        top += 14 * row.is_heading
        if top + needed + 60 * row.is_heading > BOTTOM:
            filled.append(([], []))
            top = TOP
        beside = Box(LEFT, top + needed * row.is_heading, LEFT + row.letters * _WIDEST_LETTER, top + _LINE_HEIGHT)
        filled[-1][0].append(Placed(row.markup, top, height))
        filled[-1][1].extend(Pinned(note, each, beside) for note, each in notes)
        top += needed
    return [_page(lines, pinned) for lines, pinned in filled]


def _rows(passage: Passage) -> list[_Row]:
    heading = markup.block("caption", passage.heading, "padding-top: 2pt")
    rows = [_Row(heading, [note for note in passage.notes if note.is_heading], is_heading=True)]
    for at, line in enumerate(passage.lines):
        notes = [note for note in passage.notes if note.line == at and not note.is_heading]
        for piece in pieces(line_in_words(line)):
            rows.append(_Row(markup.block("written", piece), notes, len(piece)))
            notes = []
    return rows


def _page(lines: list[Placed], pinned: list[Pinned]) -> Page:
    page = Page()
    page.write(markup.block("note", "A typeset copy of the answers as they were read"), LEFT, TOP - 28, _WIDTH)
    page.write_column(lines, LEFT, _WIDTH)
    margin.add_margin(page, pinned, [])
    return page
