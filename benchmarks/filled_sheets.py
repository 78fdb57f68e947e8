"""Fills in our own booklets with seeded strokes, and makes photographs of them."""

import math
import random
from collections.abc import Sequence

import cv2
import numpy as np
import pymupdf
from numpy.typing import NDArray

from ingest.text.lines import Box

Picture = NDArray[np.uint8]


def fill(page: pymupdf.Page, box: Box, chance: random.Random, *, is_faint: bool = False) -> None:
    """Fills a bubble with a spiral or a zigzag, in pen or pencil, a little off its middle."""
    x, y = ((a + b) / 2 + chance.uniform(-0.7, 0.7) for a, b in ((box.left, box.right), (box.top, box.bottom)))
    radius, turn = box.width / 2 * chance.uniform(0.8, 1.05), chance.uniform(0, math.pi)
    if chance.random() < 0.5:
        polar = [(radius * step / 70, turn + step * 0.45) for step in range(70)]
    else:
        polar = [(radius, turn + (-1) ** step * math.acos(1 - step / 7)) for step in range(15)]
    shade = chance.uniform(0.72, 0.8) if is_faint else chance.uniform(0, 0.4)
    points = [(x + away * math.cos(angle), y + away * math.sin(angle)) for away, angle in polar]
    page.draw_polyline(points, color=(shade,) * 3, width=chance.uniform(1.1, 1.9), lineJoin=1, lineCap=1)


def cross_out(page: pymupdf.Page, box: Box) -> None:
    left, top, right, bottom = box.left - 3, box.top - 3, box.right + 3, box.bottom + 3
    page.draw_line((left, top), (right, bottom), width=1)
    page.draw_line((left, bottom), (right, top), width=1)


def photograph(page: pymupdf.Page, chance: random.Random) -> Picture:
    """Returns a page as a phone sees it: on a dark desk, turned, at an angle, shaded, blurred and grainy."""
    pixels = page.get_pixmap(dpi=170, colorspace="gray")
    flat = np.frombuffer(pixels.samples, np.uint8).reshape(pixels.height, pixels.width)
    height, width = flat.shape
    corners: Sequence[tuple[int, int]] = ((0, 0), (width, 0), (width, height), (0, height))
    moved = [(x + 130 + chance.uniform(-110, 110), y + 130 + chance.uniform(-110, 110)) for x, y in corners]
    matrix = cv2.getPerspectiveTransform(np.array(corners, np.float32), np.array(moved, np.float32))
    seen = cv2.warpPerspective(flat, matrix, (width + 260, height + 260), borderValue=(70,))
    light = np.array([[chance.uniform(0.55, 0.95) for _ in range(3)] for _ in range(3)], np.float32)
    shaded = cv2.GaussianBlur(seen, (0, 0), chance.uniform(0.5, 1)) * cv2.resize(light, seen.shape[::-1])
    grain = np.random.default_rng(chance.getrandbits(32)).standard_normal(seen.shape, np.float32)
    return np.asarray(np.clip(shaded + 3 * grain, 0, 255), np.uint8)
