"""Finding where the candidate drew."""

import math
import re
from collections.abc import Sequence

from ingest.lines import COLUMN_GAP, Box, Line
from ingest.scans.ocr.blots import Blot, Built, box_around, clusters

_LONGEST_CAPTION = 12
_LABEL = re.compile(r"(?:Q|Ans)\W*\d|\(?\w{1,3} ?[.)](?!\d)|\d+ ?\(?[a-z]\)|\d\d? ?[a-h] [ivx]+$")


def take_drawings(blots: Sequence[Blot], size: float) -> tuple[list[Blot], list[Box]]:
    """What is left, and the place of each drawing."""
    large = [blot for blot in blots if not isinstance(blot, Built) and _is_drawn(blot, size)]
    places = [box_around(group) for group in clusters(large, 4 * size, 2 * size)]
    return [blot for blot in blots if blot not in large and not _is_stray_line(blot, size)], places


def take_captions(lines: Sequence[Line], drawings: Sequence[Box], size: float) -> tuple[list[Line], list[Box]]:
    """The other lines, and each drawing with its letters and dimensions, which could pass for labels or answers."""
    short = [line.box for line in lines if line.box and _may_be_caption(line.text)]
    captions = [[box for box in short if box.touches(drawing, 1.5 * size)] for drawing in drawings]
    kept = [line for line in lines if not any(line.box in boxes for boxes in captions)]
    return kept, [Box.around([drawing, *boxes]) for drawing, boxes in zip(drawings, captions, strict=True)]


def _may_be_caption(text: str) -> bool:
    is_short = all(len(cell) <= _LONGEST_CAPTION for cell in text.split(COLUMN_GAP))
    return is_short and "=" not in text and not _LABEL.match(text)


def _is_drawn(blot: Blot, size: float) -> bool:
    """Far larger than a letter, and more than one short stroke, such as a tick or a tall bracket."""
    length = math.hypot(blot.width, blot.height)
    is_large = min(blot.height, 1.5 * blot.width) > 4 * size or (blot.height > 3 * size and blot.width > 10 * size)
    return is_large and (length > 10 * size or blot.perimeter > 2.8 * length)


def _is_stray_line(blot: Blot, size: float) -> bool:
    """An underline, or what is left of a margin."""
    is_level = blot.width > 3 * size and blot.height < max(0.5 * size, 0.05 * blot.width)
    return is_level or (blot.height > 3 * size and blot.width < 0.5 * size)
