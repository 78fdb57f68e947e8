"""Finds what was typed on a copy of a page: as its text, as annotations or in form fields."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from ingest.formats.pdf.bars_and_strikeouts import read_bars
from ingest.formats.pdf.page import Piece
from ingest.formats.pdf.row_pieces import pieces_of
from ingest.formats.pdf.spans import Raw, Span, spans_of
from ingest.formats.pdf.vector_graphics import ink_of
from ingest.scripts.booklets.answer_lines import DOTS
from ingest.text.lines import Box

if TYPE_CHECKING:
    from collections.abc import Callable

    import pymupdf

_TEXT_BLOCK, _VECTOR_BLOCK = 0, 3
_SMALLEST_TYPE = 2

Mark = tuple[str, int, int]
"""A letter or a stroke, and where it stands to the nearest point."""


class Additions(NamedTuple):
    pieces: list[Piece]
    accounted: list[Box]
    """The fraction bars, strike-outs and frames that go with the typing."""
    scribbles: list[Box]


class Content:
    """The letters and strokes of one page, its annotations and form fields included."""

    def __init__(self, page: pymupdf.Page) -> None:
        import pymupdf

        blocks = page.get_textpage(flags=pymupdf.TEXT_COLLECT_VECTORS).extractRAWDICT()["blocks"]
        self._lines = [line for block in blocks if block["type"] == _TEXT_BLOCK for line in block["lines"]]
        self._vectors = [block for block in blocks if block["type"] == _VECTOR_BLOCK]

    def letters(self) -> frozenset[Mark]:
        return frozenset(_letter(char) for line in self._lines for char in _chars(line) if not char["c"].isspace())

    def strokes(self) -> frozenset[Mark]:
        return frozenset(map(_stroke, self._vectors))

    def dotted_lines(self) -> Iterator[Box]:
        """Yields each run of dots, with its baseline for a bottom."""
        for chars in map(_chars, self._lines):
            for found in DOTS.finditer("".join(char["c"][:1] or " " for char in chars)):
                first, last = chars[found.start()], chars[found.end() - 1]
                yield Box(first["bbox"][0], first["origin"][1] - 3, last["bbox"][2], first["origin"][1])

    def without(self, printed: frozenset[Mark], shows: Callable[[Box], bool]) -> Additions:
        """Returns what is not among the printed marks. `shows` says whether any new ink is to be seen in a box."""
        ink = ink_of(vector for vector in self._vectors if _stroke(vector) not in printed)
        bars = ink.bars
        spans = [span for span in self._spans(printed, bars) if shows(span.box)]
        meaningful = set(bars).difference(read_bars(spans, bars)) if bars else set()
        frames = [frame for frame in ink.frames + ink.shades if any(frame.holds_middle_of(s.box) for s in spans)]
        return Additions(pieces_of(spans), [*meaningful, *frames], ink.curves)

    def _spans(self, printed: frozenset[Mark], bars: list[Box]) -> Iterator[Span]:
        def is_printed(char: Raw) -> bool:
            return _letter(char) in printed

        for raw in (span for line in self._lines if line["dir"][0] > 0.99 for span in line["spans"]):
            if not raw["alpha"] or raw["size"] < _SMALLEST_TYPE:
                continue
            for is_print, group in groupby(raw["chars"], is_printed):
                chars = list(group)
                if not is_print and (text := "".join(char["c"] for char in chars)).strip():
                    box = Box.around(Box(*char["bbox"]) for char in chars)
                    part = {**raw, "text": text, "bbox": box, "origin": chars[0]["origin"]}
                    yield from spans_of(part, bars, chars.copy)


def _chars(line: Raw) -> list[Raw]:
    return [char for span in line["spans"] for char in span["chars"]]


def _letter(char: Raw) -> Mark:
    return char["c"], round(char["origin"][0]), round(char["origin"][1])


def _stroke(vector: Raw) -> Mark:
    left, top, right, bottom = map(round, vector["bbox"])
    return f"{right - left}×{bottom - top}", left, top
