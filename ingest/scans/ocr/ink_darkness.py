"""Measures the darkness of the ink in a picture, whatever the light, the paper's colour or a highlighter did."""

import cv2
import numpy as np
from PIL.Image import Image

from ingest.scans.ocr.networks import Pixels

INK = 110
"""Darker than this is ink. Show-through and faint ruling are lighter."""
FAINT = 60
"""Darker than this is ink where it joins some."""
_LONGEST_SIDE = 2400
_LEAST_CONTRAST = 45


def darkness_of(image: Image) -> Pixels:
    grey = np.asarray(image.convert("L"))
    if max(grey.shape) > _LONGEST_SIDE:
        grey = resized(grey, _LONGEST_SIDE / max(grey.shape))
    darkness = _against_paper(grey)
    if np.median(grey) < 100 and _is_light_on_dark(grey):
        darkness = _against_paper(255 - grey)
    parting, _ = cv2.threshold(darkness, 0, 255, cv2.THRESH_OTSU)
    strokes = darkness[darkness > max(parting, _LEAST_CONTRAST)]
    if not strokes.size:
        return np.zeros_like(darkness)
    grain = float(np.median(darkness[::4, ::4]))
    full = max(float(np.percentile(strokes, 80)), grain + 1.5 * _LEAST_CONTRAST)
    return cv2.LUT(darkness, np.clip((np.arange(256) - grain) * 255 / (full - grain), 0, 255).astype(np.uint8))


def letter_height(darkness: Pixels) -> float:
    """Returns the height of a usual letter, in pixels: the yardstick for everything else on the page."""
    _, _, stats, _ = cv2.connectedComponentsWithStats((darkness > INK).astype(np.uint8))
    widths, heights, areas = stats[1:, 2], stats[1:, 3], stats[1:, 4]
    letters = (heights >= 6) & (areas >= 15) & (widths < 6 * heights) & (heights < max(darkness.shape) / 6)
    if not letters.any():
        return max(int(max(darkness.shape)) / 80, 12)
    heights = np.sort(heights[letters])
    weights = np.cumsum(np.minimum(heights, 2 * np.percentile(heights, 75)))  # Specks count for little.
    return float(heights[np.searchsorted(weights, weights[-1] / 2)])


def resized(pixels: Pixels, zoom: float) -> Pixels:
    size = (max(round(pixels.shape[1] * zoom), 1), max(round(pixels.shape[0] * zoom), 1))
    return cv2.resize(pixels, size, interpolation=cv2.INTER_AREA if zoom < 1 else cv2.INTER_CUBIC)


def kernel(width: float, height: float) -> Pixels:
    """Returns a rectangle with odd sides, so that opening and closing by it move nothing."""
    return np.ones((int(height) | 1, int(width) | 1), np.uint8)


def _against_paper(grey: Pixels) -> Pixels:
    """Measures darkness against the paper, which at each place is the lightest shade nearby."""
    reach = max(max(grey.shape) / 100, 15)
    paper = cv2.morphologyEx(cv2.GaussianBlur(grey, (3, 3), 0), cv2.MORPH_CLOSE, kernel(reach, reach))
    return 255 - cv2.divide(cv2.add(grey, np.full_like(grey, 8)), cv2.add(paper, np.full_like(grey, 8)), scale=255)


def _is_light_on_dark(grey: Pixels) -> bool:
    """Says whether the writing is lighter than its surroundings."""
    small = resized(grey, min(1, 1000 / max(grey.shape)))
    difference = small.astype(np.int16) - cv2.medianBlur(small, 21)
    return bool((difference > _LEAST_CONTRAST).sum() > 2 * (difference < -_LEAST_CONTRAST).sum())
