"""Divides what a candidate added to a sheet into words, and reads some of those words into lines."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import cv2
import numpy as np
from PIL import Image

from ingest.formats.pdf.page import Page, Piece
from ingest.formats.pdf.reading_order import lines_of
from ingest.scans import ScanOptions
from ingest.scans.image_reader import read_image
from ingest.scans.ocr.components import Component, box_around, clusters, components_of, merged
from ingest.scans.ocr.option_letters import read_letters
from ingest.scripts.booklets.sheets import Sheet
from ingest.text.lines import Box, Line, Origin

# In points.
_WORD_GAP = 7
_SPECK = 4
_BORDER = 12
_LARGEST_LETTER = 30
_OVERLAID = "Typing here lies under other writing. Check which the candidate meant."


@dataclass(frozen=True, eq=False)
class Word:
    """A stretch of typing, or some ink that lies close together."""

    box: Box
    piece: Piece | None = None
    ink: tuple[Component, ...] = ()

    @property
    def middle(self) -> float:
        return (self.box.top + self.box.bottom) / 2

    @property
    def is_speck(self) -> bool:
        return not self.piece and max(self.box.width, self.box.height) < _SPECK

    @property
    def is_ring(self) -> bool:
        """Says whether its ink runs round its edge, and leaves the middle clear."""
        if not self.ink:
            return False
        ink = merged(self.ink).ink
        edge = cv2.polylines(np.zeros_like(ink), [cv2.convexHull(cv2.findNonZero(ink))], True, 1)
        away = cv2.distanceTransform(1 - ink, cv2.DIST_L2, 3)
        is_clear = away[len(ink) // 2, ink.shape[1] // 2] > 0.2 * min(ink.shape)
        return bool(is_clear and (away[edge > 0] < 0.12 * min(ink.shape)).mean() > 0.8)


def words_on(sheet: Sheet) -> list[Word]:
    scale = sheet.blank.scale
    # Pencil may be too faint throughout to count as ink among darker writing.
    components = components_of(cv2.add(sheet.pen, sheet.pen)) if sheet.pen.any() else []
    inked = [
        Word(Box(*(side / scale for side in box_around(group))), ink=tuple(group))
        for group in clusters(components, _WORD_GAP * scale, scale)
    ]
    return sorted([*inked, *(Word(piece.box, piece) for piece in sheet.typed)], key=lambda word: word.middle)


def read_words(words: Sequence[Word], sheet: Sheet, scans: ScanOptions) -> list[Line]:
    """Reads words into lines, with their boxes on the blank. Ink that OCR passes over is reported as unread."""
    pieces = tuple(word.piece for word in words if word.piece)
    page = Page(sheet.blank.number, sheet.blank.width, sheet.blank.height, pieces)
    lines = [_doubted_if_overlaid(line, pieces, sheet) for line in lines_of(page, sheet.file)]
    inked = [word for word in words if word.ink]
    if all(word.is_speck for word in inked):
        return lines
    read = _read_ink([component for word in inked for component in word.ink], sheet, scans)
    passed_over = [
        word.box
        for word in inked
        if not word.is_speck and not any(line.box and line.box.touches(word.box, 2) for line in read)
    ]
    if passed_over:
        read.append(Line("", box=Box.around(passed_over), origin=Origin.UNREAD, confidence=0))
    return sorted(lines + read, key=lambda line: line.box.top if line.box else 0) if lines else read


def read_lone_letter(words: Sequence[Word]) -> Line | None:
    """Reads ink as an option's letter, if there is just as much of it as one letter has."""
    written = [word for word in words if not word.is_speck]
    if len(written) != 1 or not written[0].ink or max(written[0].box.width, written[0].box.height) > _LARGEST_LETTER:
        return None
    (letter,) = read_letters([written[0].ink])
    if not letter.is_clear:
        return None
    return Line(letter.text, box=written[0].box, origin=Origin.OCR, is_proofread=True)


def _read_ink(components: Sequence[Component], sheet: Sheet, scans: ScanOptions) -> list[Line]:
    """Reads some ink on a strip as wide as the page, so that lines which wrap are still known by the margin."""
    scale, ink = sheet.blank.scale, merged(components)
    border = round(_BORDER * scale)
    strip = np.zeros((ink.height + 2 * border, sheet.pen.shape[1]), np.uint8)
    strip[border:-border, ink.left : ink.right] = sheet.pen[ink.window] * (ink.darkness > 0)
    corner = (0, ink.top - border) * 2
    return [
        replace(line, box=line.box and Box(*((side + by) / scale for side, by in zip(line.box, corner, strict=True))))
        for line in read_image(Image.fromarray(255 - strip).convert("RGB"), scans, is_upright=True)
    ]


def _doubted_if_overlaid(line: Line, pieces: Sequence[Piece], sheet: Sheet) -> Line:
    own = [piece.box for piece in pieces if line.box and line.box.holds_middle_of(piece.box)]
    others = [*(piece.box for piece in sheet.typed), *sheet.scribbles]
    is_overlaid = any(box is not other and box.touches(other, -0.4 * box.height) for box in own for other in others)
    return replace(line, doubt=_OVERLAID) if is_overlaid else line
