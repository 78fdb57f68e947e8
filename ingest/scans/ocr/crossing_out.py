"""Finds what the candidate crossed out, and leaves it out."""

from collections.abc import Sequence

import cv2
import numpy as np

from ingest.scans.ocr.components import Component, box_around, level_strokes
from ingest.scans.ocr.networks import Pixels
from ingest.text.lines import Box


def take_struck_words(components: Sequence[Component], size: float) -> tuple[list[Component], list[Component]]:
    """Returns the ink that is left, and each stretch of words with a line through it."""
    kept, struck, places = [], [], []
    for component in components:
        span = _struck_span(component, size) if component.width > 2 * size and component.height < 4 * size else None
        if span is None:
            kept.append(component)
            continue
        columns = np.arange(component.width)
        beyond = (columns < span.start - 0.3 * size) | (columns > span.stop + 0.3 * size)
        kept += [piece for piece in component.only(beyond[None]) if piece.height > 0.5 * size]
        struck.append(component)
        places.append(
            Box(
                component.left + span.start,
                component.y - 0.6 * size,
                component.left + span.stop,
                component.y + 0.6 * size,
            )
        )
    return [component for component in kept if not any(component.is_within(box) for box in places)], struck


def take_crossed_passages(components: Sequence[Component], size: float) -> tuple[list[Component], list[Box]]:
    """Takes out the lines under a long slanting stroke or a cross.

    Where it ends is a guess, so its place is returned.
    """
    kept, places = list(components), []
    for component in components:
        if component.height > 2.5 * size and component.width > 4 * size and component in kept:
            box = box_around([component])
            under = {other for other in kept if other.is_within(box)}
            letters = sum(other.width for other in under if other is not component and not other.is_speck(size))
            if letters > max(0.1 * component.width * component.height / size, 6 * size) and _is_slash(component, size):
                kept = [other for other in kept if other not in under]
                places.append(box)
    return kept, places


def runs_through_letters(ink: Pixels, stroke: Pixels, size: float) -> bool:
    """Says whether letter after letter crosses a stroke.

    An underline or the foot of joined writing has letters on one side only.
    """
    columns = np.flatnonzero((stroke & (ink > 0)).any(axis=0))
    ink, stroke = ink[:, columns] > 0, stroke[:, columns]
    rows = np.arange(len(ink))[:, None]
    middle = (rows * stroke).sum(axis=0) / stroke.sum(axis=0)
    course = np.polynomial.Polynomial.fit(columns, middle, 1 if len(columns) < 8 * size else 3)(columns)
    depth = rows - course
    pen = float(np.percentile((ink & (abs(depth) < 0.4 * size)).sum(axis=0), 15))
    if pen > 0.35 * size or (ink & (abs(depth) <= pen / 2 + 1.5)).any(axis=0).mean() < 0.95:
        return False
    reach = pen / 2 + max(0.08 * size, 1.5)
    above, below = ((ink & (abs(side * depth - reach - 1) <= 1)).any(axis=0) for side in (-1, 1))
    if (ink & (abs(depth) > 0.9 * size)).any(axis=0).mean() > 0.3:
        return False  # A fraction whose figures touch its bar.
    near = np.ones(round(0.3 * size) | 1)
    crossing = above & (np.convolve(below, near, "same") > 0)
    crossings = np.count_nonzero(np.diff(crossing.astype(int), prepend=0) > 0)
    return bool(crossings >= max(3, 0.45 * len(columns) / size))


def _struck_span(component: Component, size: float) -> range | None:
    for stroke in level_strokes(component, 1.4 * size)[:2]:
        columns = np.flatnonzero(stroke.any(axis=0))
        if len(columns) > max(2.2 * size, min(0.85 * component.width, 5 * size)) and runs_through_letters(
            component.ink, stroke, size
        ):
            return range(columns[0], columns[-1] + 1)
    return None


def _is_slash(component: Component, size: float) -> bool:
    """Says whether a stroke runs from corner to corner, with no long level or upright side as a drawing would have."""
    ink = component.ink
    upright = cv2.morphologyEx(ink, cv2.MORPH_OPEN, np.ones((round(2.5 * size), 1), np.uint8))
    if upright.any() or level_strokes(component, max(0.5 * component.width, 4 * size)):
        return False
    along = np.linspace(0.1, 0.9, 40)
    rows, columns = (along * component.height).astype(int), (along * component.width).astype(int)
    distance = cv2.distanceTransform(1 - ink, cv2.DIST_L2, 3)
    near = max(0.6 * size, 0.06 * min(component.width, component.height))
    return any((distance[way, columns] < near).mean() > 0.9 for way in (rows, rows[::-1]))
