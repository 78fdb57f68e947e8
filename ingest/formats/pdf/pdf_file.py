"""Opens a PDF, and takes what is on each page from PyMuPDF."""

from __future__ import annotations

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.pdf.bars_and_strikeouts import read_bars
from ingest.formats.pdf.headers_and_footers import without_furniture
from ingest.formats.pdf.hidden_text_doubts import Sight
from ingest.formats.pdf.page import Page
from ingest.formats.pdf.row_pieces import pieces_of
from ingest.formats.pdf.spans import Raw, Span, interleaved, printed_once, spans_of, text_of
from ingest.formats.pdf.tall_brackets import join_brackets, read_matrices
from ingest.formats.pdf.unknown_glyphs import UNKNOWN, name_glyphs
from ingest.formats.pdf.vector_graphics import Ink, figures_of, ink_of
from ingest.formats.pdf.visibility import leaves_no_mark
from ingest.text.lines import Box

if TYPE_CHECKING:
    import pymupdf

_TEXT_BLOCK, _VECTOR_BLOCK = 0, 3
_SMALLEST_TYPE = 2
_NEARLY_WHITE = 0xF8F8F8
_INLINE_PICTURE = re.compile(rb"BI\s{1,2}/")
_MOST_RULES = 1500
"""More than this on a page are the hatching or the graph paper of a drawing."""


def open_pdf(file: File) -> pymupdf.Document:
    import pymupdf

    # MuPDF would print its complaints about a file that it can still read on standard output.
    pymupdf.TOOLS.mupdf_display_errors(False)
    file.refuse_if_empty()
    try:
        document = pymupdf.open(file.path, None if file.path else file.read(), filetype="pdf")
        pages = 0 if document.needs_pass else document.page_count
    except _faults() as error:
        raise InputError(file.name, "it is damaged, or is not a PDF.") from error
    if document.needs_pass:
        cause = "it is encrypted with a password. Ask for a copy without one."
    elif not document.is_pdf or not pages:
        cause = "it is damaged: no page can be found in it."
    elif pages > file_limits.MOST_PAGES:
        cause = f"it has {pages:,} pages, and the limit is {file_limits.MOST_PAGES:,}. Split it."
    else:
        return document
    document.close()
    raise InputError(file.name, cause)


def _faults() -> tuple[type[Exception], ...]:
    import pymupdf

    return RuntimeError, IndexError, pymupdf.mupdf.FzErrorBase


def read_pages(file: File) -> list[Page]:
    with open_pdf(file) as document:
        return list(pages_of(document, file.name))


def pages_of(
    document: pymupdf.Document, name: str, numbers: range | None = None, *, as_seen: bool = False
) -> Iterator[Page]:
    """Reads some pages. With `as_seen`, as a script needs, what is covered or crossed through becomes a doubt."""
    numbers = numbers or range(1, document.page_count + 1)
    return without_furniture(_read_page(document, number, name, as_seen) for number in numbers)


def turn_of(page: pymupdf.Page) -> int:
    """Returns the degrees clockwise by which a page must be turned for its text to be upright."""
    return _Sheet(page, turn=0).turn_needed()


def _read_page(document: pymupdf.Document, number: int, name: str, as_seen: bool) -> Page:
    try:
        sheet = _Sheet(document[number - 1], turn=0)
        if turn := sheet.turn_needed():
            sheet = _Sheet(sheet.page, turn)
        if as_seen:
            sheet.keep_to_painted_text()
    except _faults() as error:
        raise InputError(name, "it is damaged.", f"page {number}") from error
    if sum(len(line["spans"]) for line in sheet.lines) > file_limits.MOST_MARKS_ON_PAGE:
        cause = f"it holds more than {file_limits.MOST_MARKS_ON_PAGE:,} runs of text, the limit."
        raise InputError(name, cause, f"page {number}")
    try:
        sight = Sight(sheet.page, sheet.matrix, sheet.lines, sheet.replaced) if as_seen else None
    except _faults() as error:
        raise InputError(name, "it is damaged.", f"page {number}") from error
    ink = ink_of(sheet.vectors())
    if len(ink.levels) + len(ink.uprights) > _MOST_RULES:
        ink = Ink(curves=ink.curves + ink.levels + ink.uprights, shades=ink.shades)
    ink.levels += sheet.pictured_rules()
    bars, roots = ink.bars, ink.root_shapes
    spans = printed_once(sheet.spans(bars + ink.uprights, ink.shades + ink.curves, sight))
    brackets = join_brackets(spans)
    meaningful = {*bars, *roots}.difference(read_bars(spans, bars, roots)) if bars or roots else set()
    read_matrices(spans, brackets)
    if signs := meaningful.intersection(roots):
        ink.erase(signs)
    rules = [rule for rule in ink.levels + ink.uprights if rule not in meaningful]
    pieces = pieces_of(spans, ink.uprights)
    return Page(
        number,
        sheet.width,
        sheet.height,
        tuple(pieces),
        rules=tuple(rules),
        figures=tuple(figures_of(ink, rules, pieces, sheet.width)),
        turn=sheet.turn,
        doubts=tuple(sight.doubts) if sight else (),
        unread=tuple(sight.unread) if sight else (),
    )


class _Sheet:
    """One page's contents, turned clockwise by `turn` degrees from the way that it is shown."""

    def __init__(self, page: pymupdf.Page, turn: int) -> None:
        import pymupdf

        self.page, self.turn = page, turn
        shown, turning = page.rect, pymupdf.Matrix(turn)
        self.width, self.height = (shown.height, shown.width) if turn % 180 else (shown.width, shown.height)
        self.matrix = None
        if turn or page.rotation:
            corner = shown * turning
            self.matrix = page.rotation_matrix * turning * pymupdf.Matrix(1, 0, 0, 1, -corner.x0, -corner.y0)
        self.text, self.blocks = self._extracted()
        self.lines = _lines(self.blocks)
        self.replaced: list[Raw] = []
        """Lines that the file offers for copying in place of what it paints."""

    def _extracted(self, flags: int = 0) -> tuple[pymupdf.TextPage, list[Raw]]:
        import pymupdf

        flags |= pymupdf.TEXT_COLLECT_VECTORS | (pymupdf.TEXT_MEDIABOX_CLIP if self.matrix is None else 0)
        text = self.page.get_textpage((0, 0, self.width, self.height), flags, self.matrix)
        return text, text.extractDICT()["blocks"]

    @cached_property
    def _contents(self) -> bytes:
        return bytes(self.page.read_contents()) if self.lines else b""

    def keep_to_painted_text(self) -> None:
        """Reads the letters that are painted, if the file says that they stand for other words or numbers."""
        import pymupdf

        if b"/ActualText" not in self._contents:
            return
        text, blocks = self._extracted(pymupdf.TEXT_IGNORE_ACTUALTEXT)
        painted = "".join(map(text_of, _lines(blocks)))
        if UNKNOWN not in painted:  # Otherwise they stand for a ligature or a sign that the font does not name.
            shown = _letters_and_digits(painted)
            self.replaced = [line for line in self.lines if _letters_and_digits(text_of(line)) not in shown]
        if self.replaced:
            self.text, self.blocks, self.lines = text, blocks, _lines(blocks)

    @cached_property
    def lettered(self) -> list[Raw]:
        """The lines with each letter's own place, which is costly to find."""
        return _lines(self.text.extractRAWDICT()["blocks"])

    def _name_unknown_glyphs(self) -> None:
        import pymupdf

        if any(UNKNOWN in span["text"] for line in self.lines for span in line["spans"]):
            coded, _ = self._extracted(pymupdf.TEXT_CID_FOR_UNKNOWN_UNICODE)
            self.lines = self.lettered
            name_glyphs(self.page, self.lines, _lines(coded.extractRAWDICT()["blocks"]))

    def turn_needed(self) -> int:
        letters: Counter[int] = Counter()
        if any(line["dir"][0] < 0.99 for line in self.lines):
            for line in self.lines:
                angle = round(-math.degrees(math.atan2(line["dir"][1], line["dir"][0]))) % 360
                letters[angle] += sum(len(span["text"]) for span in line["spans"] if span["alpha"])
        turn = max((0, 90, 180, 270), key=lambda angle: letters[angle])
        # A few sideways words are a notice in the margin, unless the page was typed upright and then turned.
        return turn if letters[turn] > 40 or (turn + self.page.rotation) % 360 == 0 else 0

    def vectors(self) -> list[Raw]:
        """Returns the page's lines and curves.

        MuPDF allows room round a stroke for sharp corners, which can make a fraction bar seem a frame. Such a box is
        put right from the drawing that has the same middle.
        """
        import pymupdf

        vectors = [block for block in self.blocks if block["type"] == _VECTOR_BLOCK]
        roomy = [
            each for each in vectors if each["stroked"] and min(Box(*each["bbox"]).width, Box(*each["bbox"]).height) > 4
        ]
        if roomy and len(vectors) <= _MOST_RULES:
            drawn = [
                pymupdf.Rect(each["rect"]) * (self.matrix or 1)
                for each in self.page.get_cdrawings()
                if "s" in each["type"]
            ]
            by_middle = {_middle(box): tuple(box) for box in drawn}
            for vector in roomy:
                vector["bbox"] = by_middle.get(_middle(vector["bbox"]), vector["bbox"])
        return vectors

    def pictured_rules(self) -> list[Box]:
        """Finds the level lines that are set as pictures one dot high, as some typesetters set fraction bars."""
        import pymupdf

        if not _INLINE_PICTURE.search(self._contents):
            return []
        shown = (pymupdf.Rect(picture["bbox"]) * (self.matrix or 1) for picture in self.page.get_image_info())
        return [Box(*box) for box in shown if box.height < 1 and box.width > 3][:_MOST_RULES]

    def spans(self, rules: Sequence[Box], grounds: Sequence[Box], sight: Sight | None) -> Iterator[Span]:
        """Yields the upright text that a reader of the page can see.

        Watermarks slant, and margin notices run upwards.
        """

        def letters(line: int, span: int) -> Callable[[], list[Raw]]:
            return lambda: self.lettered[line]["spans"][span]["chars"]

        self._name_unknown_glyphs()
        before = None
        mixed = interleaved(raw for line in self.lines for raw in line["spans"] if not raw["text"].isspace())
        for line_index, line in enumerate(self.lines):
            for span_index, raw in enumerate(line["spans"] if line["dir"][0] >= 0.99 else ()):
                if raw["text"].isspace():
                    if before and raw["bbox"][0] - before.right < before.size:
                        before.text += " "
                elif leaves_no_mark(raw) if sight else not self._is_visible(raw, grounds):
                    continue
                elif sight and sight.leaves_out:
                    for part in sight.seen_parts(self.lettered[line_index]["spans"][span_index]):
                        for before in spans_of(part, rules, partial(part.__getitem__, "chars"), id(raw) in mixed):
                            yield before
                else:
                    for before in spans_of(raw, rules, letters(line_index, span_index), id(raw) in mixed):
                        yield before

    def _is_visible(self, span: Raw, grounds: Sequence[Box]) -> bool:
        """Says whether a span's own ink shows. A scanner's OCR does not, and must not pass for typing."""
        if not span["alpha"] or span["size"] < _SMALLEST_TYPE:
            return False
        if span["color"] & _NEARLY_WHITE != _NEARLY_WHITE:
            return True
        return any(ground.holds_middle_of(Box(*span["bbox"])) for ground in grounds)


def _letters_and_digits(text: str) -> str:
    return re.sub(r"[^0-9A-Za-z]", "", unicodedata.normalize("NFKC", text))


def _lines(blocks: list[Raw]) -> list[Raw]:
    return [line for block in blocks if block["type"] == _TEXT_BLOCK for line in block["lines"]]


def _middle(box: Sequence[float]) -> tuple[float, float]:
    return round(box[0] + box[2], 1), round(box[1] + box[3], 1)
