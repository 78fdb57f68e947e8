"""Finding where the candidate drew."""

import math
from collections.abc import Sequence

from ingest.lines import Box
from ingest.scans.ocr.blots import Blot, Built, box_around, clusters


def take_drawings(blots: Sequence[Blot], size: float) -> tuple[list[Blot], list[Box]]:
    """What is left, and the place of each drawing."""
    large = [blot for blot in blots if not isinstance(blot, Built) and _is_drawn(blot, size)]
    places = [box_around(group) for group in clusters(large, 4 * size, 2 * size)]
    return [blot for blot in blots if blot not in large and not _is_stray_line(blot, size)], places


def _is_drawn(blot: Blot, size: float) -> bool:
    """Far larger than a letter, and more than one short stroke, such as a tick or a tall bracket."""
    length = math.hypot(blot.width, blot.height)
    is_large = min(blot.height, 1.5 * blot.width) > 4 * size or (blot.height > 3 * size and blot.width > 10 * size)
    return is_large and (length > 10 * size or blot.perimeter > 2.8 * length)


def _is_stray_line(blot: Blot, size: float) -> bool:
    """An underline, or what is left of a margin."""
    is_level = blot.width > 3 * size and blot.height < max(0.5 * size, 0.05 * blot.width)
    return is_level or (blot.height > 3 * size and blot.width < 0.5 * size)
