"""Finds where the candidate drew."""

import math
import re
from collections.abc import Sequence

from ingest.scans.ocr.components import Built, Component, box_around, clusters
from ingest.text.lines import COLUMN_GAP, Box, Line

_LONGEST_CAPTION = 12
_LABEL = re.compile(r"(?:Q|Ans)\W*\d|\(?\w{1,3} ?[.)](?!\d)|\d+ ?\(?[a-z]\)|\d\d? ?[a-h] [ivx]+$")


def take_drawings(components: Sequence[Component], size: float) -> tuple[list[Component], list[Box]]:
    """Returns the ink that is not drawing, and the place of each drawing."""
    large = [component for component in components if not isinstance(component, Built) and _is_drawn(component, size)]
    places = [box_around(group) for group in clusters(large, 4 * size, 2 * size)]
    return [
        component for component in components if component not in large and not _is_stray_line(component, size)
    ], places


def take_captions(lines: Sequence[Line], drawings: Sequence[Box], size: float) -> tuple[list[Line], list[Box]]:
    """Returns the other lines, and each drawing with its letters and dimensions, which could pass for labels or
    answers.
    """
    short = [line.box for line in lines if line.box and _may_be_caption(line.text)]
    captions = [[box for box in short if box.touches(drawing, 1.5 * size)] for drawing in drawings]
    kept = [line for line in lines if not any(line.box in boxes for boxes in captions)]
    return kept, [Box.around([drawing, *boxes]) for drawing, boxes in zip(drawings, captions, strict=True)]


def _may_be_caption(text: str) -> bool:
    is_short = all(len(cell) <= _LONGEST_CAPTION for cell in text.split(COLUMN_GAP))
    return is_short and "=" not in text and not _LABEL.match(text)


def _is_drawn(component: Component, size: float) -> bool:
    """Says whether ink is far larger than a letter, and more than one short stroke such as a tick or a tall bracket."""
    length = math.hypot(component.width, component.height)
    is_large = min(component.height, 1.5 * component.width) > 4 * size or (
        component.height > 3 * size and component.width > 10 * size
    )
    return is_large and (length > 10 * size or component.perimeter > 2.8 * length)


def _is_stray_line(component: Component, size: float) -> bool:
    """Says whether ink is an underline, or what is left of a margin."""
    is_level = component.width > 3 * size and component.height < max(0.5 * size, 0.05 * component.width)
    return is_level or (component.height > 3 * size and component.width < 0.5 * size)
