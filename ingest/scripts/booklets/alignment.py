"""Finds which page of the blank a picture shows, and lays the picture exactly over that page."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import cv2
import numpy as np

from ingest.scans.ocr.ink_darkness import kernel, resized
from ingest.scans.ocr.networks import Pixels
from ingest.scripts.booklets.blank_pictures import PRINT, SMALL, BlankPage, features_of
from ingest.scripts.booklets.page_codes import by_corner_marks

_FEWEST_MATCHES = 12
_PAGES_TRIED = 4
_FOUND = 0.85
"""The least share of a page's print that a copy of it shows."""
_MISSING_COSTS = 4
"""Print that is missing counts this many times as much against a page as print that is found counts for it."""
_A_TIE = 0.002
_TILE, _REACH = 220, 14
"""Pixels: the side of the squares that are matched one by one, and how far each may be from its place."""
_ALIKE = 0.5
_TO_SMALL = np.diag([SMALL, SMALL, 1])


class Match(NamedTuple):
    page: BlankPage
    matrix: Pixels
    """From the blank's pixels to the picture's."""


def match_page(
    darkness: Pixels, pages: Sequence[BlankPage], expected: int, *, has_marks: bool, only_expected: bool = False
) -> Match | None:
    """Finds the page that a picture shows. Of pages that are printed alike, the `expected` number is preferred."""
    small = resized(darkness, SMALL)
    inked = cv2.dilate((small > 35).astype(np.uint8), kernel(7, 7))
    in_turn = sorted(pages, key=lambda page: (page.number - expected) % len(pages))
    for matrix in _rough_matrices(darkness, small, in_turn[:1] if only_expected else in_turn, has_marks):
        # Pages share their frames and footers, so a matrix that was found for one page serves to try them all.
        found = [_print_found(inked, matrix, page) for page in in_turn]
        scores = [count - _MISSING_COSTS * (total - count) if count > _FOUND * total else 0 for count, total in found]
        if max(scores) > 0:
            page = next(
                page for page, score in zip(in_turn, scores, strict=True) if score >= (1 - _A_TIE) * max(scores)
            )
            return Match(page, np.linalg.inv(_TO_SMALL) @ matrix @ _TO_SMALL)
    return None


def laid_over(darkness: Pixels, match: Match, printed: Pixels) -> Pixels:
    """Returns a picture in the blank's pixels. It is matched square by square, as paper curls and feeders slip."""
    height, width = printed.shape
    rough = cv2.warpPerspective(darkness, match.matrix, (width, height), flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)
    shifts = list(_shifts(rough, printed))
    if len(shifts) < 3:
        return rough
    places, moves = np.array(shifts)[:, :2], np.array(shifts)[:, 2:]
    apart = np.linalg.norm(places[:, None] - places[None], axis=2)
    usual = np.array([np.median(moves[np.argsort(row)[:7]], axis=0) for row in apart])
    agree = np.linalg.norm(moves - usual, axis=1) < 4
    if not agree.any():
        return rough
    coarse = np.stack(np.meshgrid(np.linspace(0, width, 24), np.linspace(0, height, 32)), axis=2)
    weights = 1 / (np.square(coarse[:, :, None] - places[agree]).sum(axis=3) + (_TILE / 2) ** 2) ** 3
    field = cv2.resize(
        (weights @ moves[agree] / weights.sum(axis=2, keepdims=True)).astype(np.float32), (width, height)
    )
    field[..., 0] += np.arange(width, dtype=np.float32)
    field[..., 1] += np.arange(height, dtype=np.float32)[:, None]
    across, down = cv2.split(cv2.perspectiveTransform(field, match.matrix))
    return cv2.remap(darkness, across, down, cv2.INTER_LINEAR)


def _rough_matrices(darkness: Pixels, small: Pixels, pages: Sequence[BlankPage], has_marks: bool) -> Iterator[Pixels]:
    """Yields guesses at the matrix between the small pictures, the cheapest first."""
    if has_marks and (matrix := by_corner_marks(darkness, pages[0].scale)) is not None:
        yield _TO_SMALL @ matrix @ np.linalg.inv(_TO_SMALL)
    features = features_of(small)
    yield from _fitted(_pairs(pages[0], features))
    for pairs in sorted((_pairs(page, features) for page in pages[1:]), key=len, reverse=True)[:_PAGES_TRIED]:
        yield from _fitted(pairs)


def _pairs(page: BlankPage, features: tuple[Pixels, Pixels | None]) -> Pixels:
    """Returns the corners of a page that have one clear likeness in the picture, each with that likeness."""
    (printed, described), (seen, descriptions) = page.features, features
    if described is None or descriptions is None or len(seen) < 2:
        return np.empty((0, 2, 2))
    nearest = cv2.BFMatcher(cv2.NORM_HAMMING).knnMatch(described, descriptions, k=2)
    return np.array([(printed[a.queryIdx], seen[a.trainIdx]) for a, b in nearest if a.distance < 0.8 * b.distance])


def _fitted(pairs: Pixels) -> Iterator[Pixels]:
    """Yields the fit for a flat scan, and for a photograph at an angle, the better first.

    Where a page has little print, the second can be wild away from it.
    """
    if len(pairs) < _FEWEST_MATCHES:
        return
    printed, seen = pairs[:, 0].copy(), pairs[:, 1].copy()
    flat, flat_fits = cv2.estimateAffine2D(printed, seen, ransacReprojThreshold=2.5)
    angled, angled_fits = cv2.findHomography(printed, seen, cv2.RANSAC, 2.5)
    fits = [] if flat is None else [(1.15 * int(flat_fits.sum()), np.vstack([flat, (0, 0, 1)]))]
    fits += [] if angled is None else [(int(angled_fits.sum()), angled)]
    for count, matrix in sorted(fits, key=lambda fit: -fit[0]):
        if count >= _FEWEST_MATCHES and 0.1 < np.linalg.det(matrix[:2, :2]) < 6:
            yield matrix


def _print_found(inked: Pixels, matrix: Pixels, page: BlankPage) -> tuple[int, int]:
    """Counts the points of a page's print at which a picture has ink, and all that it should have."""
    if not len(places := page.print_places[::3]):
        return 0, 0
    xs, ys = cv2.perspectiveTransform(places[None].astype(np.float32), matrix)[0].T
    within = (xs >= 0) & (xs < inked.shape[1]) & (ys >= 0) & (ys < inked.shape[0])
    count = int(inked[ys[within].astype(int), xs[within].astype(int)].sum())
    return count, max(int(within.sum()), round(0.6 * len(places)))


def _shifts(rough: Pixels, printed: Pixels) -> Iterator[tuple[float, float, float, float]]:
    """Yields the middle of each square that has print, and how far from there the picture has it."""
    seen, blank = (cv2.GaussianBlur(resized(each, 0.5), (3, 3), 0) for each in (rough, printed))
    tile, reach = _TILE // 2, _REACH // 2
    seen = np.pad(seen, reach)
    # Along a rule or a dotted line every shift fits, and the least is wanted.
    straying = 0.004 * np.hypot(*np.mgrid[-reach : reach + 1, -reach : reach + 1])
    for top in range(0, blank.shape[0] - tile // 2, tile):
        for left in range(0, blank.shape[1] - tile // 2, tile):
            square = blank[top : top + tile, left : left + tile]
            if (square > PRINT / 2).sum() < 40:
                continue
            window = seen[top : top + square.shape[0] + 2 * reach, left : left + square.shape[1] + 2 * reach]
            fit = cv2.matchTemplate(window, square, cv2.TM_CCOEFF_NORMED) - straying
            y, x = map(int, np.unravel_index(fit.argmax(), fit.shape))
            if fit[y, x] > _ALIKE and min(x, y) > 0 and max(x, y) < 2 * reach:
                across, down = x - reach + _peak(fit[y, x - 1 : x + 2]), y - reach + _peak(fit[y - 1 : y + 2, x])
                yield 2 * left + square.shape[1], 2 * top + square.shape[0], 2 * across, 2 * down


def _peak(three: Pixels) -> float:
    """Returns how far from the middle of three values the parabola through them peaks."""
    before, middle, after = three.tolist()
    return float((after - before) / max(2 * (2 * middle - before - after), 1e-6))
