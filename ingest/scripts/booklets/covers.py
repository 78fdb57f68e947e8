"""Finds whose booklet it is: from the code of a named copy, the id's bubbles, or the fields of the cover."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ingest.formats.pdf.page import Page
from ingest.scans import ScanOptions
from ingest.scripts.booklets.answer_lines import DOTS
from ingest.scripts.booklets.bubbles import Chosen
from ingest.scripts.booklets.sheets import Sheet
from ingest.scripts.booklets.writing import Word, read_words
from ingest.scripts.ids_from_pages import Identity
from ingest.text.cue_words import COVER_FIELD
from ingest.text.lines import Box, Line

_FIELD = re.compile(COVER_FIELD, re.IGNORECASE)
_ONE_TO_A_BOX = re.compile(r"\w(?:\s{1,9}\w){2,20}")
# In points.
_ABOVE = 22
_TWO_LINE_LABEL = 14


def read_cover(words: Sequence[Word], sheet: Sheet, page: Page, scans: ScanOptions) -> tuple[list[Line], list[Line]]:
    """Returns the fields that are filled in, each after its printed name, and any other writing."""
    fields: dict[str, list[Word]] = {}
    for word in words:
        fields.setdefault(_field_of(word.box, page), []).append(word)
    others = read_words(fields.pop("", []), sheet, scans)
    filled = [
        replace(line, text=f"{name}: {''.join(line.text.split()) if _ONE_TO_A_BOX.fullmatch(line.text) else line.text}")
        for name, written in fields.items()
        for line in read_words(written, sheet, scans)
    ]
    return list(map(sheet.placed, filled)), list(map(sheet.placed, others))


def id_in_bubbles(figures: Sequence[Chosen]) -> Identity | None:
    """Reads an id. It is certain only if each of its figures is, and none is left out between them."""
    text = "".join(figure.values[0] if figure.values else "_" for figure in figures).strip("_")
    is_certain = len(text) == len(figures) and "_" not in text and not any(figure.doubt for figure in figures)
    return Identity(text, is_certain=is_certain) if text else None


def _field_of(box: Box, page: Page) -> str:
    """Returns the printed name of the field that a box is in: the nearest to its left, or just above it."""
    middle = (box.top + box.bottom) / 2
    named = [piece.box for piece in page.pieces if _FIELD.search(piece.text) and len(DOTS.sub("", piece.text)) < 60]
    before = [each for each in named if each.left < box.left + 5 and each.top - 12 < middle < each.bottom + _ABOVE]
    nearest = min(before, key=lambda each: box.left - each.left + 6 * abs(each.bottom - middle), default=None)
    if nearest is None:
        return ""
    stacked = [
        piece
        for piece in sorted(page.pieces, key=lambda piece: piece.baseline)
        if abs(piece.box.left - nearest.left) < 3 and 0 <= nearest.top - piece.box.top < _TWO_LINE_LABEL
    ]
    names = [name.strip(" :") for name in DOTS.split(" ".join(piece.text for piece in stacked)) if name.strip(" :")]
    share = max(box.left - nearest.left, 0) / max(nearest.width, 1)
    return names[min(int(share * len(names)), len(names) - 1)]
