"""Doubts a line that passed its proofreading, where the rest of its page gives cause."""

from collections.abc import Sequence
from dataclasses import replace

import cv2
import numpy as np

from ingest.scans.ocr.ink_darkness import FAINT
from ingest.scans.ocr.networks import Pixels
from ingest.text.lines import Box, Line

_EDGE = 0.02
"""Of the page. A scanner's own shadow lies there."""


def doubted_unless_print(lines: Sequence[Line]) -> list[Line]:
    """Withdraws every line's proofreading unless the page is print.

    A handwritten `1` or `0` may look like type by chance.
    """
    is_print = sum(len(line.text) if line.is_proofread else -len(line.text) / 3 for line in lines) > 0
    return [line if is_print else replace(line, is_proofread=False) for line in lines]


def doubted_beside_unread_ink(lines: Sequence[Line], darkness: Pixels, size: float) -> list[Line]:
    """Withdraws the proofreading of lines beside unread ink.

    Faint pencil, or a stroke that was passed over, may belong to the line just above it or just below.
    """
    boxes = [line.box for line in lines if line.box]
    doubted = set()
    for mark in _marks(darkness, size) if any(line.is_proofread for line in lines) else ():
        if not any(box.holds_middle_of(mark) for box in boxes):
            above = sum(box.top <= mark.bottom for box in boxes)
            doubted |= {above - 1, above}
    return [replace(line, is_proofread=False) if at in doubted else line for at, line in enumerate(lines)]


def _marks(darkness: Pixels, size: float) -> list[Box]:
    """Returns the boxes of the marks that are as tall as a letter, but not so tall as a margin."""
    rows, columns = darkness.shape
    page = Box(_EDGE * columns, _EDGE * rows, (1 - _EDGE) * columns, (1 - _EDGE) * rows)
    _, _, stats, _ = cv2.connectedComponentsWithStats((darkness > 0.7 * FAINT).astype(np.uint8))
    marks = (Box(left, top, left + width, top + height) for left, top, width, height, _ in stats[1:].tolist())
    return [mark for mark in marks if 0.55 * size < mark.height < 8 * size and page.holds_middle_of(mark)]
