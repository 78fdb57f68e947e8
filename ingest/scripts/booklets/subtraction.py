"""Takes a page's print away from an aligned picture of it, and leaves the candidate's ink."""

import cv2
import numpy as np

from ingest.scans.ocr.ink_darkness import kernel
from ingest.scans.ocr.networks import Pixels
from ingest.scripts.booklets.blank_pictures import PRINT

INK = 50
"""Darker than this, where nothing is printed, is the candidate's."""
_COPIES_DARKEN = 2.2
"""A copier may make a watermark this many times as dark."""
_SPREAD = 5
"""Pixels: the width of the square within which print may stray."""
_WIDEST_CROSSING = 11
_EDGE, _MARGIN = 0.025, 0.1
"""Of the page. The paper's edge and staples lie within the first, and punched holes within the second."""


def as_dark_as_print(darkness: Pixels, printed: Pixels) -> Pixels:
    """Takes the paper's grain out of a picture, and darkens a pale one until its print is as dark as the blank's."""
    grain = float(np.median(darkness[::8, ::8]))
    solid = printed[::2, ::2] > 200
    full = float(np.percentile(darkness[::2, ::2][solid], 85)) if solid.any() else 255
    gain = np.clip(235 / max(full - grain, 1), 1, 2)
    return cv2.LUT(darkness, np.clip((np.arange(256) - grain) * gain, 0, 255).astype(np.uint8))


def without_print(darkness: Pixels, printed: Pixels) -> Pixels:
    near = cv2.dilate(printed, kernel(_SPREAD, _SPREAD))
    limit = cv2.LUT(near, np.clip(_COPIES_DARKEN * np.arange(256) + INK, 0, 255).astype(np.uint8))
    ink = _without_debris((darkness > limit).astype(np.uint8), near)
    # A stroke that crosses a printed line was cut by it, and is joined again.
    for bridge in (kernel(3, _WIDEST_CROSSING), kernel(_WIDEST_CROSSING, 1)):
        ink[(cv2.morphologyEx(ink, cv2.MORPH_CLOSE, bridge) > 0) & (darkness > INK)] = 1
    return np.asarray(darkness * cv2.dilate(ink, kernel(3, 3)))


def _without_debris(ink: Pixels, near: Pixels) -> Pixels:
    """Removes the fringes of print, the paper's edge, staples and punched holes."""
    count, labels, stats, _ = cv2.connectedComponentsWithStats(ink)
    clear_of_print = cv2.dilate((near > PRINT / 2).astype(np.uint8), kernel(3, 3)) == 0
    own = np.bincount(labels[(ink > 0) & clear_of_print], minlength=count)
    lefts, tops, widths, heights, areas = stats.T
    rows, columns = ink.shape
    from_edge = np.minimum.reduce([lefts, tops, columns - lefts - widths, rows - tops - heights]) / columns
    depth = np.minimum.reduce([lefts + widths, tops + heights, columns - lefts, rows - tops]) / columns
    is_hole = (depth < _MARGIN) & (areas > 0.7 * widths * heights) & (np.minimum(widths, heights) > 20)
    is_edge = (depth < 2 * _EDGE) & (from_edge < _EDGE)
    is_edge |= (from_edge < 0.004) & (np.maximum(widths, heights) > 0.3 * columns)
    kept = (own >= np.maximum(3, 0.2 * areas)) & ~is_hole & ~is_edge
    kept[0] = False
    return np.asarray(kept.astype(np.uint8)[labels])
