"""Leaving out what the candidate crossed out."""

from collections.abc import Sequence

import cv2
import numpy as np

from ingest.lines import Box
from ingest.scans.ocr.blots import Blot, box_around, level_strokes
from ingest.scans.ocr.networks import Pixels


def take_struck_words(blots: Sequence[Blot], size: float) -> tuple[list[Blot], list[Blot]]:
    """What is left, and each run of words with a line through it."""
    kept, struck, places = [], [], []
    for blot in blots:
        span = _struck_span(blot, size) if blot.width > 2 * size and blot.height < 4 * size else None
        if span is None:
            kept.append(blot)
            continue
        columns = np.arange(blot.width)
        beyond = (columns < span.start - 0.3 * size) | (columns > span.stop + 0.3 * size)
        kept += [piece for piece in blot.only(beyond[None]) if piece.height > 0.5 * size]
        struck.append(blot)
        places.append(Box(blot.left + span.start, blot.y - 0.6 * size, blot.left + span.stop, blot.y + 0.6 * size))
    return [blot for blot in kept if not any(blot.is_within(box) for box in places)], struck


def take_crossed_passages(blots: Sequence[Blot], size: float) -> tuple[list[Blot], list[Box]]:
    """Several lines under one long slanting stroke or a cross. Where it ends is a guess, so its place is returned."""
    kept, places = list(blots), []
    for blot in blots:
        if blot.height > 2.5 * size and blot.width > 4 * size and blot in kept:
            box = box_around([blot])
            under = {other for other in kept if other.is_within(box)}
            letters = sum(other.width for other in under if other is not blot and not other.is_speck(size))
            if letters > max(0.1 * blot.width * blot.height / size, 6 * size) and _is_slash(blot, size):
                kept = [other for other in kept if other not in under]
                places.append(box)
    return kept, places


def runs_through_letters(ink: Pixels, stroke: Pixels, size: float) -> bool:
    """Letter after letter crosses it. An underline or the foot of joined writing has letters on one side only."""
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


def _struck_span(blot: Blot, size: float) -> range | None:
    for stroke in level_strokes(blot, 1.4 * size)[:2]:
        columns = np.flatnonzero(stroke.any(axis=0))
        if len(columns) > max(2.2 * size, min(0.85 * blot.width, 5 * size)) and runs_through_letters(
            blot.ink, stroke, size
        ):
            return range(columns[0], columns[-1] + 1)
    return None


def _is_slash(blot: Blot, size: float) -> bool:
    """It runs from corner to corner, and has no long level or upright side as a drawing would."""
    ink = blot.ink
    upright = cv2.morphologyEx(ink, cv2.MORPH_OPEN, np.ones((round(2.5 * size), 1), np.uint8))
    if upright.any() or level_strokes(blot, max(0.5 * blot.width, 4 * size)):
        return False
    along = np.linspace(0.1, 0.9, 40)
    rows, columns = (along * blot.height).astype(int), (along * blot.width).astype(int)
    distance = cv2.distanceTransform(1 - ink, cv2.DIST_L2, 3)
    near = max(0.6 * size, 0.06 * min(blot.width, blot.height))
    return any((distance[way, columns] < near).mean() > 0.9 for way in (rows, rows[::-1]))
