"""Draws pages with text, shapes and pictures at given places. Lengths are in points, from the top left."""

import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import pymupdf

from ingest.text.lines import Box
from reports.writers.pdf.html_text import CSS

A4_WIDTH, A4_HEIGHT = 595.0, 842.0
_CREATOR = "Stepmark"
_ENDLESS = 1e6
_MEASURED_AT_ONCE = 200

Point = tuple[float, float]


class Placed(NamedTuple):
    markup: str
    top: float
    height: float


class Stroke(NamedTuple):
    points: Sequence[Point]
    colour: str
    width: float = 0.5
    dotted: bool = False


class Original(NamedTuple):
    """A page of another PDF."""

    page: pymupdf.Page
    box: Box


@dataclass
class Page:
    """Holds what is to be drawn on one page.

    Fills lie under strokes, strokes under text, and text under pictures and originals.
    """

    width: float = A4_WIDTH
    height: float = A4_HEIGHT
    fills: list[tuple[Box, str]] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    texts: list[tuple[str, float, float, float]] = field(default_factory=list)
    pictures: list[tuple[bytes, Box]] = field(default_factory=list)
    original: Original | None = None

    def write(self, markup: str, left: float, top: float, width: float) -> None:
        self.texts.append((markup, left, top, width))

    def write_column(self, blocks: Iterable[Placed], left: float, width: float) -> None:
        """Writes a column of blocks as one story, since each story costs time and a copy of its fonts."""
        markup, bottom = "", 0.0
        for block in blocks:
            markup += f'<div style="padding-top: {max(block.top - bottom, 0):.2f}pt">{block.markup}</div>'
            bottom = max(block.top, bottom) + block.height
        if markup:
            self.write(markup, left, 0, width)


def heights(blocks: Sequence[str], width: float) -> list[float]:
    found: list[float] = []

    def record(element: Any) -> None:
        if element.open_close & 2:
            found.append(element.rect[3] - element.rect[1])

    for start in range(0, len(blocks), _MEASURED_AT_ONCE):
        batch = blocks[start : start + _MEASURED_AT_ONCE]
        _story("".join(f'<div id="block">{block}</div>' for block in batch), 0, 0, width).element_positions(record)
    return found


def save_pdf(pages: Sequence[Page], path: Path, title: str) -> None:
    with _typeset(pages) as document:
        document.subset_fonts()
        for page, printed in zip(pages, document, strict=True):
            _draw(page, printed)
        document.set_metadata({"title": title, "creator": _CREATOR})
        path.write_bytes(document.tobytes(garbage=3, deflate=True, use_objstms=1, no_new_id=True))


def is_ours(path: Path) -> bool:
    try:
        with pymupdf.open(path) as document:
            return (document.metadata or {}).get("creator") == _CREATOR
    except pymupdf.FileDataError:
        return False


def _story(markup: str, left: float, top: float, width: float) -> pymupdf.Story:
    story = pymupdf.Story(markup, CSS)
    story.place(pymupdf.Rect(left, top, left + width, _ENDLESS))
    return story


def _typeset(pages: Sequence[Page]) -> pymupdf.Document:
    writer = pymupdf.DocumentWriter(out := io.BytesIO())
    for page in pages:
        device = writer.begin_page(pymupdf.Rect(0, 0, page.width, page.height))
        for text in page.texts:
            _story(*text).draw(device)
        writer.end_page()
    writer.close()
    return pymupdf.open(stream=out.getvalue())


def _draw(page: Page, printed: pymupdf.Page) -> None:
    shape = printed.new_shape()
    for box, colour in page.fills:
        shape.draw_rect(pymupdf.Rect(box))
        shape.finish(fill=_rgb(colour), color=None, width=0)
    for points, colour, width, dotted in page.strokes:
        shape.draw_polyline(points)
        dashes = "[0.1 2.5] 0" if dotted else None
        shape.finish(color=_rgb(colour), width=width, dashes=dashes, closePath=False, lineCap=1, lineJoin=1)
    shape.commit(overlay=False)
    for picture, box in page.pictures:
        printed.insert_image(pymupdf.Rect(box), stream=picture)
    if page.original:
        source, box = page.original
        # PyMuPDF would cut off a page that has a rotation of its own.
        turn = source.rotation
        source.set_rotation(0)
        printed.show_pdf_page(pymupdf.Rect(box), source.parent, source.number, rotate=-turn)


def _rgb(colour: str) -> list[float]:
    return [level / 255 for level in bytes.fromhex(colour)]
