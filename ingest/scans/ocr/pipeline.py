"""Reads a picture of a page into lines, by running each stage of the offline OCR in turn."""

from dataclasses import replace

import cv2
from PIL.Image import Image

from ingest.scans.ocr.boxes_and_rings import without_frames
from ingest.scans.ocr.components import components_of
from ingest.scans.ocr.crossing_out import take_crossed_passages, take_struck_words
from ingest.scans.ocr.deskewing import upright
from ingest.scans.ocr.drawn_figures import take_captions, take_drawings
from ingest.scans.ocr.fractions import with_fractions_built
from ingest.scans.ocr.ink_darkness import darkness_of, letter_height
from ingest.scans.ocr.option_columns import take_option_columns
from ingest.scans.ocr.page_doubts import doubted_beside_unread_ink, doubted_unless_print
from ingest.scans.ocr.page_lines import lines_of, unwrapped, with_block, with_place, with_struck_words
from ingest.scans.ocr.rows import rows_of
from ingest.scans.ocr.ruled_paper import dividing_rules, without_margins, without_ruled_paper
from ingest.scans.scan_limits import MOST_COMPONENTS
from ingest.text.lines import Box, Line, Origin

cv2.setNumThreads(1)  # Workers are processes, a core each.


def read_offline(image: Image, *, is_upright: bool = False) -> list[Line]:
    """Reads the lines in a picture of a page.

    Boxes are in the image's pixels. Throughout this package, `size` is the height of a usual letter.
    """
    darkness = darkness_of(image)
    if not darkness.any():
        return []
    if cv2.connectedComponents(cv2.inRange(darkness, 128, 255))[0] > MOST_COMPONENTS:
        return [Line("", box=Box(0, 0, *image.size), origin=Origin.UNREAD, confidence=0)]
    sheet = upright(darkness, image.width, is_known=is_upright)
    darkness = without_ruled_paper(sheet.darkness, letter_height(sheet.darkness))
    size = letter_height(darkness)
    darkness, options = take_option_columns(darkness, size)
    darkness = without_margins(without_frames(darkness, size), size)
    components, crossed = take_crossed_passages(components_of(darkness), size)
    components, struck = take_struck_words(components, size)
    components, drawings = take_drawings(with_fractions_built(components, size), size)
    lines = lines_of(rows_of(components, size), dividing_rules(sheet.darkness, size), size)
    lines, drawings = take_captions(lines, drawings, size)
    lines = with_struck_words(unwrapped(lines, darkness.shape[1]), struck, size)
    for origin, places in ((Origin.FIGURE, drawings), (Origin.UNREAD, crossed)):
        for place in places:
            lines = with_place(lines, Line("", box=place, origin=origin, confidence=0), size)
    lines = doubted_beside_unread_ink(doubted_unless_print(lines), darkness, size)
    for block in options:
        lines = with_block(lines, block, size)
    return [replace(line, box=line.box and sheet.box_in_picture(line.box)) for line in lines]
