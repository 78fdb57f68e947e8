"""Keeps the picture and the print of each page of a blank paper, to compare the candidates' pages with."""

from __future__ import annotations

import zlib
from functools import cached_property
from typing import TYPE_CHECKING

import cv2
import numpy as np

from ingest.formats.pdf import open_pdf
from ingest.scans.ocr.ink_darkness import kernel, resized
from ingest.scans.ocr.networks import Pixels
from ingest.scans.pdf_pages import render
from ingest.scripts.booklets.blank import Booklet
from ingest.scripts.booklets.notes_and_hidden_text import doubts_on
from ingest.scripts.booklets.typed_text import Content, Mark

if TYPE_CHECKING:
    from PIL.Image import Image
    from pymupdf import Document

SMALL = 0.5
"""Pages are told apart, and roughly aligned, at this share of their size."""
PRINT = 100
"""Darker than this is print that any copy shows. A watermark is lighter."""
_PAPER_REACH = 1 / 32
"""Of the page's longer side: wider than a filled bubble, so that one is not taken for a shadow."""
_DEEPEST_SHADE = 0.6
_FEATURES = 1500

_open: dict[str, list[BlankPage]] = {}


class BlankPage:
    """One page of the blank. Each of its pictures is made on first need, and the large ones are kept compressed."""

    def __init__(self, document: Document, number: int, file: str) -> None:
        self.number, self._document, self._file = number, document, file
        self.width, self.height = document[number - 1].rect[2:]
        self.is_turned = bool(document[number - 1].rotation)

    @property
    def grey(self) -> Pixels:
        shape, packed = self._packed
        return np.frombuffer(zlib.decompress(packed), np.uint8).reshape(shape)

    @property
    def shape(self) -> tuple[int, ...]:
        return self._packed[0]

    @property
    def scale(self) -> float:
        """Pixels to a point."""
        return float(self.shape[1] / self.width)

    @cached_property
    def marks(self) -> tuple[frozenset[Mark], frozenset[Mark]]:
        """Its letters and its strokes."""
        content = Content(self._document[self.number - 1])
        return content.letters(), content.strokes()

    @cached_property
    def doubts(self) -> frozenset[str]:
        """What is said of its own notes and hidden text, which are no doing of the candidate's."""
        return frozenset(line.doubt for line in doubts_on(self._document[self.number - 1], self._file))

    @cached_property
    def print_places(self) -> Pixels:
        """The x and y of its print in the small picture."""
        return np.argwhere(resized(darkness_of(self.grey), SMALL) > PRINT)[:, ::-1].astype(np.int16)

    @cached_property
    def features(self) -> tuple[Pixels, Pixels | None]:
        return features_of(resized(darkness_of(self.grey), SMALL))

    @cached_property
    def _packed(self) -> tuple[tuple[int, ...], bytes]:
        page = self._document[self.number - 1]
        grey = grey_of(render(page, page.rect, self._file))
        return grey.shape, zlib.compress(grey.tobytes(), 1)


def blank_pages(booklet: Booklet) -> list[BlankPage]:
    """Returns the pages of a blank. A process keeps those of the last blank that it used."""
    if booklet.digest not in _open:
        _open.clear()
        document = open_pdf(booklet.file)
        _open[booklet.digest] = [BlankPage(document, page.number, booklet.file.name) for page in booklet.pages]
    return _open[booklet.digest]


def grey_of(image: Image) -> Pixels:
    return np.asarray(image.convert("L"))


def darkness_of(grey: Pixels) -> Pixels:
    """Measures darkness against the paper nearby, whatever the light."""
    small = cv2.GaussianBlur(resized(grey, 0.25), (3, 3), 0)
    reach = max(_PAPER_REACH * max(small.shape), 3)
    paper = cv2.resize(cv2.morphologyEx(small, cv2.MORPH_CLOSE, kernel(reach, reach)), grey.shape[::-1])
    # The floor keeps the grain of a dark desk from being magnified into ink.
    light = np.maximum(paper, np.uint8(max(_DEEPEST_SHADE * np.percentile(small, 90), 1)))
    return cv2.divide(cv2.subtract(paper, grey), light, scale=255)


def features_of(darkness: Pixels) -> tuple[Pixels, Pixels | None]:
    """Returns the places of a picture's corners, and a description of each that holds however it is turned."""
    without_watermark = cv2.subtract(darkness, np.full_like(darkness, 40))
    finder = cv2.ORB.create(_FEATURES, nlevels=4, edgeThreshold=16)
    points, descriptions = finder.detectAndCompute(without_watermark, None)
    return np.array([point.pt for point in points], np.float32), descriptions
