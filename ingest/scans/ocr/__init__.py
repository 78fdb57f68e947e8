"""Offline OCR: a picture of a page to its lines."""

from dataclasses import replace

import cv2
from PIL.Image import Image

from ingest.lines import Box, Line, Origin
from ingest.scans.limits import MOST_BLOTS
from ingest.scans.ocr.blots import blots_of
from ingest.scans.ocr.crossing_out import take_crossed_passages, take_struck_words
from ingest.scans.ocr.drawings import take_captions, take_drawings
from ingest.scans.ocr.frames import without_frames
from ingest.scans.ocr.page_doubts import doubted_beside_unread_ink, doubted_unless_print
from ingest.scans.ocr.page_lines import lines_of, unwrapped, with_place, with_struck_words
from ingest.scans.ocr.paper import darkness_of, letter_height
from ingest.scans.ocr.rows import rows_of
from ingest.scans.ocr.ruling import without_margins, without_ruled_paper
from ingest.scans.ocr.stacks import with_stacks_built
from ingest.scans.ocr.upright import upright

cv2.setNumThreads(1)  # Workers are processes, a core each.


def read_offline(image: Image) -> list[Line]:
    """Boxes are in the image's pixels. Throughout this package, `size` is the height of a usual letter."""
    darkness = darkness_of(image)
    if not darkness.any():
        return []
    if cv2.connectedComponents(cv2.inRange(darkness, 128, 255))[0] > MOST_BLOTS:
        return [Line("", box=Box(0, 0, *image.size), origin=Origin.UNREAD, confidence=0)]
    sheet = upright(darkness, image.width)
    darkness = without_ruled_paper(sheet.darkness, letter_height(sheet.darkness))
    size = letter_height(darkness)
    darkness = without_margins(without_frames(darkness, size), size)
    blots, crossed = take_crossed_passages(blots_of(darkness), size)
    blots, struck = take_struck_words(blots, size)
    blots, drawings = take_drawings(with_stacks_built(blots, size), size)
    lines, drawings = take_captions(lines_of(rows_of(blots, size), size), drawings, size)
    lines = with_struck_words(unwrapped(lines, darkness.shape[1]), struck, size)
    for origin, places in ((Origin.FIGURE, drawings), (Origin.UNREAD, crossed)):
        for place in places:
            lines = with_place(lines, Line("", box=place, origin=origin, confidence=0), size)
    lines = doubted_beside_unread_ink(doubted_unless_print(lines), darkness, size)
    return [replace(line, box=line.box and sheet.box_in_picture(line.box)) for line in lines]
