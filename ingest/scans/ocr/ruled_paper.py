"""Erases the ruling and the margins of a page, and leaves the writing that crosses them."""

import cv2
import numpy as np

from ingest.scans.ocr.crossing_out import runs_through_letters
from ingest.scans.ocr.ink_darkness import FAINT, kernel
from ingest.scans.ocr.networks import Pixels

_Rule = tuple[tuple[slice, slice], Pixels]
"""A window on the page, and the band in it that a line runs along."""
_FEWEST_RULES = 5
_MOST_DIVIDERS = 10
"""Ruled paper has more lines than this."""


def without_ruled_paper(darkness: Pixels, size: float) -> Pixels:
    """Erases the lines of ruled or squared paper.

    Many lines that cross the page are the paper's own, even where they run through writing.
    """
    clear = darkness.copy()
    for page in (clear, clear.T):
        rules = _level_lines(np.ascontiguousarray(page), size, share=0.7)
        if len(rules) >= _FEWEST_RULES:
            shades = [_shade(page[window], band) for window, band in rules]
            for (window, band), shade in zip(rules, shades, strict=True):
                _erase(page[window], band, min(shade, 1.3 * float(np.median(shades))))
    return clear


def dividing_rules(darkness: Pixels, size: float) -> list[float]:
    """Returns the height, at its left end, of each rule that was drawn across plain paper."""
    rules = _level_lines(darkness, size, share=0.7)
    if len(rules) > _MOST_DIVIDERS:
        return []
    return [rows.start + float(np.nonzero(band[:, : round(8 * size)])[0].mean()) for (rows, _), band in rules]


def without_margins(darkness: Pixels, size: float) -> Pixels:
    """Erases any other line that runs for about half the page, unless it strikes out writing."""
    clear = darkness.copy()
    for page in (clear.T, clear):
        for window, band in _level_lines(np.ascontiguousarray(page), size, share=0.45):
            if page is not clear or not runs_through_letters(page[window] > FAINT, band, size):
                _erase(page[window], band, 255)
    return clear


def _level_lines(darkness: Pixels, size: float, share: float) -> list[_Rule]:
    """Finds the level lines that cross more than a share of the page's width, though they bend a little or
    have gaps.
    """
    thickened = cv2.dilate((darkness > FAINT / 2).astype(np.uint8), kernel(1, 3))
    level = cv2.morphologyEx(thickened, cv2.MORPH_OPEN, kernel(2.5 * size, 1))
    level = cv2.morphologyEx(level, cv2.MORPH_TOPHAT, kernel(2.5 * size, max(0.7 * size, 11)))
    _, labels, stats, _ = cv2.connectedComponentsWithStats(cv2.dilate(level, kernel(4 * size, 3)))
    rules = []
    for label, (left, top, width, height, _) in enumerate(stats.tolist()):
        if label and width > max(share * darkness.shape[1], 16 * size):
            window = np.s_[max(top - round(size), 0) : top + height + round(size), left : left + width]
            band = labels[window] == label
            if (band & (darkness[window] > FAINT / 2)).any(axis=0).mean() > 0.55:
                rules.append((window, band))
    return rules


def _shade(darkness: Pixels, band: Pixels) -> float:
    return float(np.percentile((darkness * band).max(axis=0), 60))


def _erase(darkness: Pixels, band: Pixels, shade: float) -> None:
    """Erases a ruled line, keeping whatever is thicker or darker than it."""
    inside = darkness * band
    thickness = float(np.median((inside > 0.4 * _shade(darkness, band)).sum(axis=0)))
    crossing = cv2.morphologyEx(np.ascontiguousarray(darkness), cv2.MORPH_OPEN, kernel(1, thickness + 3))
    line = band & (darkness < 1.2 * shade + 25)
    darkness[line] = crossing[line]
