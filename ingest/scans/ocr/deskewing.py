"""Turns a page upright and level, and maps its boxes back to the original picture."""

from __future__ import annotations

from dataclasses import dataclass

import cv2
import numpy as np

from ingest.scans.ocr.ink_darkness import INK, kernel, letter_height, resized
from ingest.scans.ocr.networks import STRIP_HEIGHT, Pixels, read_strip
from ingest.text.lines import Box

_MOST_SKEW = 15
_SMALL_LETTERS = 16


@dataclass(frozen=True)
class Sheet:
    darkness: Pixels
    to_picture: Pixels
    """The 3×3 matrix from these pixels to the picture's."""

    def box_in_picture(self, box: Box) -> Box:
        corners = np.array([(x, y, 1) for x in (box.left, box.right) for y in (box.top, box.bottom)])
        placed = np.maximum(corners @ self.to_picture.T, 0)[:, :2].round(1)
        return Box(*placed.min(axis=0).tolist(), *placed.max(axis=0).tolist())

    def turned(self, degrees: float, zoom: float = 1) -> Sheet:
        height, width = self.darkness.shape
        matrix = np.vstack([cv2.getRotationMatrix2D((0, 0), degrees, zoom), (0, 0, 1)])
        corners = np.array([(x, y, 1) for x in (0, width - 1) for y in (0, height - 1)]) @ matrix.T
        matrix[:2, 2] -= corners.min(axis=0)[:2]
        across, down = (round(side) + 1 for side in np.ptp(corners, axis=0)[:2])
        darkness = cv2.warpAffine(self.darkness, matrix[:2], (across, down), flags=cv2.INTER_CUBIC)
        return Sheet(darkness, self.to_picture @ np.linalg.inv(matrix))


def upright(darkness: Pixels, picture_width: int, *, is_known: bool = False) -> Sheet:
    """Turns a page upright, unless it is known to be so, and enlarges small writing."""
    scale = picture_width / darkness.shape[1]
    sheet = Sheet(darkness, np.diag([scale, scale, 1]))
    size = letter_height(darkness)
    letters = _letters(darkness, size)
    quarter = 90 if not is_known and _runs_downwards(letters, size) else 0
    skew = 0 if is_known else _skew(np.rot90(letters) if quarter else letters, size)
    zoom = min(_SMALL_LETTERS * 1.25 / size, 3000 / max(darkness.shape)) if size < _SMALL_LETTERS else 1
    if quarter or skew or zoom != 1:
        sheet = sheet.turned(quarter + skew, zoom)
    return sheet.turned(180) if not is_known and _is_upside_down(sheet.darkness, size * zoom) else sheet


def _letters(darkness: Pixels, size: float) -> Pixels:
    """Returns a mask of the ink without specks, ruling or drawings."""
    _, labels, stats, _ = cv2.connectedComponentsWithStats((darkness > INK).astype(np.uint8))
    longest = stats[:, 2:4].max(axis=1)
    kept = (longest > 0.3 * size) & (longest < 5 * size)
    kept[0] = False
    return np.asarray(kept.astype(np.uint8)[labels])


def _runs_downwards(letters: Pixels, size: float) -> bool:
    """Says whether the lines of writing run down the page.

    Smeared along its lines, writing runs together into a few long pieces.
    """
    across, down = (
        cv2.connectedComponents(cv2.dilate(letters, smear))[0] - 1
        for smear in (kernel(0.6 * size, 1), kernel(1, 0.6 * size))
    )
    return across >= 10 and down < 0.7 * across


def _skew(letters: Pixels, size: float) -> float:
    """Returns the turn that packs the ink into the fewest rows."""
    ys, xs = np.argwhere(letters[::2, ::2]).T.astype(float)
    if not xs.size or 2 * np.ptp(xs) < 12 * size:
        return 0
    every = xs.size // 20_000 + 1
    xs, ys = xs[::every] * 2.0, ys[::every] * 2.0 + np.arange(len(ys[::every])) % 2

    def packing(degrees: float) -> float:
        rows = (ys * np.cos(np.radians(degrees)) - xs * np.sin(np.radians(degrees))) / 2
        return float(np.square(np.bincount((rows - rows.min()).astype(int))).sum())

    rough = max(range(-_MOST_SKEW, _MOST_SKEW + 1), key=packing)
    best = max((rough + tenths / 10 for tenths in range(-8, 9)), key=packing)
    return best if abs(best) > 0.15 and packing(best) > 1.04 * packing(0) else 0


def _is_upside_down(darkness: Pixels, size: float) -> bool:
    """Says whether a few of a page's longest stretches of writing read better the other way up."""
    _, _, stats, _ = cv2.connectedComponentsWithStats(cv2.dilate(_letters(darkness, size), kernel(1.5 * size, 1)))
    stretches = sorted(stats[1:].tolist(), key=lambda stretch: (stretch[3] > 3 * size, -stretch[2]))[:4]
    as_it_is = turned = 0.0
    for left, top, width, height, _ in stretches:
        piece = darkness[top : top + height, left : left + min(width, round(14 * size))]
        piece = np.pad(piece, height // 6 + 1)
        strip = np.pad(resized(piece, STRIP_HEIGHT / piece.shape[0]), ((0, 0), (8, 8)))
        as_it_is += _legibility(strip)
        turned += _legibility(strip[::-1, ::-1])
        if abs(as_it_is - turned) > 8:
            break
    return turned > 1.15 * as_it_is + 2


def _legibility(strip: Pixels) -> float:
    """Estimates how many characters are read with certainty."""
    odds = read_strip(strip)
    best = odds.argmax(axis=1)
    starts = (best > 1) & (best != np.roll(best, 1))
    return float((odds.max(axis=1)[starts] ** 6).sum())
