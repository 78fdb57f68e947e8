"""Finds what was typed on a copy of a page: as its text, as annotations or in form fields."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from operator import itemgetter
from typing import TYPE_CHECKING, NamedTuple

from ingest.formats.pdf.bars_and_strikeouts import read_bars
from ingest.formats.pdf.page import Piece
from ingest.formats.pdf.row_pieces import pieces_of
from ingest.formats.pdf.spans import Raw, Span, spans_of
from ingest.formats.pdf.vector_graphics import ink_of
from ingest.scripts.booklets.answer_lines import DOTS
from ingest.text.lines import Box, Line, hidden_line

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
    hidden: list[Line]
    """A line for each run of added text that leaves no ink."""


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
        spans: list[Span] = []
        hidden: list[Line] = []
        for raw, chars, is_seen in self._added(printed, shows):
            text, box = "".join(char["c"] for char in chars), Box.around(Box(*char["bbox"]) for char in chars)
            if not is_seen:
                hidden += (replace(line, box=box) for line in hidden_line(text))
            elif text.strip():
                spans += spans_of({**raw, "text": text, "bbox": box, "origin": chars[0]["origin"]}, bars, chars.copy)
        meaningful = set(bars).difference(read_bars(spans, bars)) if bars else set()
        frames = [frame for frame in ink.frames + ink.shades if any(frame.holds_middle_of(s.box) for s in spans)]
        return Additions(pieces_of(spans), [*meaningful, *frames], ink.curves, hidden)

    def _added(self, printed: frozenset[Mark], shows: Callable[[Box], bool]) -> Iterator[tuple[Raw, list[Raw], bool]]:
        """Yields each run of letters that is not print, with its span, and whether it is seen."""
        for raw in (span for line in self._lines if line["dir"][0] > 0.99 for span in line["spans"]):
            for is_print, group in groupby(raw["chars"], lambda char: _letter(char) in printed):
                if is_print:
                    continue
                chars = list(group)
                is_legible = raw["alpha"] and raw["size"] >= _SMALLEST_TYPE
                is_seen = bool(is_legible and shows(Box.around(Box(*char["bbox"]) for char in chars)))
                # A stop may fall on a printed dot and add no ink, so only letters and figures are asked one by one.
                seen = [is_seen and (not char["c"].isalnum() or shows(Box(*char["bbox"]))) for char in chars]
                for is_seen, pairs in groupby(zip(seen, chars, strict=True), itemgetter(0)):
                    run = [char for _, char in pairs]
                    if is_seen or not all(_is_nearly_printed(char, printed) for char in run):
                        yield raw, run, is_seen


def _is_nearly_printed(char: Raw, printed: frozenset[Mark]) -> bool:
    """Says whether a letter is within a point of its place in the print, as in a copy that was saved again."""
    text, x, y = _letter(char)
    return text.isspace() or any(
        (text, x + across, y + down) in printed for across in (-1, 0, 1) for down in (-1, 0, 1)
    )


def _chars(line: Raw) -> list[Raw]:
    return [char for span in line["spans"] for char in span["chars"]]


def _letter(char: Raw) -> Mark:
    return char["c"], round(char["origin"][0]), round(char["origin"][1])


def _stroke(vector: Raw) -> Mark:
    left, top, right, bottom = map(round, vector["bbox"])
    return f"{right - left}×{bottom - top}", left, top
