"""Sorts components of ink into the rows that they were written in."""

from collections.abc import Sequence

import cv2
import numpy as np

from ingest.scans.ocr.components import Built, Component, box_around, clusters, merged
from ingest.scans.ocr.networks import Pixels, find_spines

Row = list[Component]
_FINDER_LETTER_HEIGHT = 12
_LONGEST_FINDER_SIDE = 1600


def rows_of(components: Sequence[Component], size: float) -> list[Row]:
    """Groups components into rows, from top to bottom. Columns that stand side by side are read across."""
    written = [component for component in components if not isinstance(component, Built)]
    runs, strays = _along_spines(written, size) if written else ([], [])
    runs += [[component] for component in components if isinstance(component, Built)]
    specks = [component for component in strays if component.is_speck(size)]
    runs += clusters([component for component in strays if not component.is_speck(size)], 0.8 * size, 0.3 * size)
    rows = _linked(runs, size)
    _add_specks(rows, specks, size)
    return _in_order(rows, size)


def height_at(row: Sequence[Component], x: float, size: float) -> float:
    """Returns the middle of the writing nearest to a place along a row, which may slope or sag."""
    letters = [component for component in row if not component.is_speck(size)] or row
    nearest = sorted(letters, key=lambda component: abs(component.x - x))[:7]
    return float(np.median([component.y for component in nearest]))


def _along_spines(components: Sequence[Component], size: float) -> tuple[list[Row], list[Component]]:
    """Returns the components on each spine that the network finds, and those on none."""
    page = merged(components)
    zoom = min(_FINDER_LETTER_HEIGHT / size, _LONGEST_FINDER_SIDE / max(page.width, page.height))
    _, spines = cv2.connectedComponents(find_spines(page.darkness, zoom).astype(np.uint8))
    runs: dict[int, Row] = {}
    for component in components:
        under = spines[
            component.top - page.top : component.bottom - page.top,
            component.left - page.left : component.right - page.left,
        ]
        for spine, piece in _shared_out(component, under, size):
            runs.setdefault(spine, []).append(piece)
    strays = runs.pop(0, [])
    strays += [
        component for run in runs.values() if all(component.is_speck(size) for component in run) for component in run
    ]
    return [run for run in runs.values() if not all(component.is_speck(size) for component in run)], strays


def _shared_out(component: Component, spines: Pixels, size: float) -> list[tuple[int, Component]]:
    """Gives a component to the spine that it lies on. Letters of two lines that touch are cut apart."""
    shares = np.bincount((spines * component.ink).ravel(), minlength=2)
    shares[0] = 0
    first, second = np.argsort(-shares, kind="stable")[:2].tolist()
    if component.height < 2 * size or shares[second] < max(0.25 * shares[first], 1):
        return [(first, component)]
    to_first, to_second = (
        cv2.distanceTransform((spines != spine).astype(np.uint8), cv2.DIST_L2, 3) for spine in (first, second)
    )
    nearer = to_first <= to_second
    return [(first, piece) for piece in component.only(nearer)] + [(second, piece) for piece in component.only(~nearer)]


def _linked(runs: list[Row], size: float) -> list[Row]:
    """Joins runs that are level where they face each other, the closest first, but never one above another."""
    boxes = [box_around(run) for run in runs]
    ends = [
        (height_at(run, box.left, size), height_at(run, box.right, size)) for run, box in zip(runs, boxes, strict=True)
    ]
    links = []
    for one, box in enumerate(boxes):
        for other, next_box in enumerate(boxes):
            if (box.left, one) < (
                next_box.left,
                other,
            ) and next_box.top < box.bottom + size > box.top < next_box.bottom + size:
                gap = next_box.left - box.right
                level = ends[one][1] if gap > 0 else height_at(runs[one], next_box.left, size)
                step = abs(level - ends[other][0])
                if step < size * (1.0 if gap < 6 * size else 0.8):
                    links.append((max(gap, 0) + 6 * step, one, other))
    rows = [[index] for index in range(len(runs))]
    for _, one, other in sorted(links):
        if rows[one] is not rows[other] and not any(
            _is_stacked(runs[a], runs[b], size) for a in rows[one] for b in rows[other]
        ):
            joined = rows[one] + rows[other]
            for index in joined:
                rows[index] = joined
    return [
        [component for index in row for component in runs[index]] for first, row in enumerate(rows) if first == min(row)
    ]


def _is_stacked(one: Row, other: Row, size: float) -> bool:
    a, b = box_around(one), box_around(other)
    left, right = max(a.left, b.left), min(a.right, b.right)
    middle = (left + right) / 2
    return right - left > size and abs(height_at(one, middle, size) - height_at(other, middle, size)) > 0.9 * size


def _add_specks(rows: Sequence[Row], specks: Sequence[Component], size: float) -> None:
    """Adds each dot to the row of the writing beside it. One on its own is dirt."""
    letters = [(row, component) for row in rows for component in row if not component.is_speck(size)]
    if not letters:
        return
    lefts, tops, rights, bottoms = np.array([box_around([component]) for _, component in letters]).T
    for speck in specks:
        across = np.maximum(np.maximum(lefts - speck.x, speck.x - rights), 0)
        down = np.maximum(np.maximum(tops - speck.y, speck.y - bottoms), 0)
        distance = np.hypot(across, 1.3 * down)
        if distance.min() < 0.8 * size:
            letters[distance.argmin()][0].append(speck)


def _in_order(rows: list[Row], size: float) -> list[Row]:
    return sorted(rows, key=lambda row: (height_at(row, box_around(row).left, size), box_around(row).left))
