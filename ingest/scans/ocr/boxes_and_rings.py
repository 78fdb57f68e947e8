"""Erases the boxes and rings round answers, and the grids of tables."""

import cv2
import numpy as np

from ingest.scans.ocr.components import Component, box_around, components_of
from ingest.scans.ocr.ink_darkness import kernel
from ingest.scans.ocr.networks import Pixels


def without_frames(darkness: Pixels, size: float) -> Pixels:
    """Erases the frames that writing fills. An outline with little inside is a drawing."""
    clear = darkness.copy()
    components = components_of(darkness)
    for component in components:
        if component.width < 2 * size or component.height < 1.5 * size:
            continue
        lines = _walls(component, size) | _outline(component, size) | _grid(component, size)
        if not lines.any():
            continue
        touching = component.only(lines == 0)
        box = box_around([component])
        inside = [other for other in (*components, *touching) if other is not component and other.is_within(box)]
        written = sum(other.width * other.height for other in inside if _is_lettering(other, size))
        if written > (0.1 if component.height < 7 * size else 0.04) * component.width * component.height:
            clear[component.window][component.darkness > 0] = 0
            for piece in touching:
                if min(piece.width, piece.height) > 0.3 * size:
                    clear[piece.window] |= piece.darkness
    return clear


def _is_lettering(component: Component, size: float) -> bool:
    return component.height < 3 * size and bool(component.ink.mean() > 0.12)


def _walls(component: Component, size: float) -> Pixels:
    """Returns the ink round each hole that is large enough to write in."""
    contours, family = cv2.findContours(component.ink, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    rooms, walls = np.zeros_like(component.darkness), np.zeros_like(component.darkness)
    for contour, (*_, parent) in zip(contours, family[0], strict=True):
        _, _, width, height = cv2.boundingRect(contour)
        if (
            parent >= 0
            and width > 1.8 * size
            and height > 1.1 * size
            and cv2.contourArea(contour) > 0.5 * width * height
        ):
            cv2.fillConvexPoly(rooms, cv2.convexHull(contour), 1)
            cv2.polylines(walls, [cv2.convexHull(contour)], True, 1, 3)
    reach = 2 * _pen_width(component) + 7
    return np.asarray(walls | (cv2.dilate(rooms, kernel(reach, reach)) - rooms))


def _outline(component: Component, size: float) -> Pixels:
    """Returns the band round a component's edge, if ink runs nearly all the way along it, as in a ring that is not
    quite
    closed.
    """
    ink = component.ink
    hull = cv2.convexHull(cv2.findNonZero(ink))
    band = np.zeros_like(ink)
    edge = cv2.polylines(np.zeros_like(ink), [hull], True, 1)
    is_inked = (cv2.distanceTransform(1 - ink, cv2.DIST_L2, 3)[edge > 0] < max(0.2 * size, 3)).mean() > 0.8
    if is_inked and component.height < 7 * size and ink.sum() < 0.3 * cv2.contourArea(hull):
        cv2.polylines(band, [hull], True, 1, round(2 * _pen_width(component) + 0.3 * size))
    return band


def _grid(component: Component, size: float) -> Pixels:
    """Returns a component's long level and upright lines, if it is little else."""
    ink = cv2.dilate(component.ink, kernel(3, 3))
    level = cv2.morphologyEx(ink, cv2.MORPH_OPEN, kernel(3 * size, 1), borderValue=0)
    upright = cv2.morphologyEx(ink, cv2.MORPH_OPEN, kernel(1, 2.2 * size), borderValue=0)
    lines = cv2.bitwise_or(level, upright)
    is_grid = (
        component.width > 10 * size and upright.any() and (lines * component.ink).sum() > 0.8 * component.ink.sum()
    )
    return np.asarray(lines if is_grid else np.zeros_like(lines))


def _pen_width(component: Component) -> float:
    return 2 * float(component.ink.sum()) / component.perimeter
