"""Finds the connected components of ink, from which the page's layout is worked out."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import cv2
import numpy as np

from ingest.scans.ocr.ink_darkness import FAINT, INK, kernel
from ingest.scans.ocr.networks import Pixels
from ingest.text.lines import Box


@dataclass(frozen=True, eq=False)
class Component:
    left: int
    top: int
    darkness: Pixels
    """Its own ink alone."""

    @property
    def width(self) -> int:
        return int(self.darkness.shape[1])

    @property
    def height(self) -> int:
        return int(self.darkness.shape[0])

    @property
    def right(self) -> int:
        return self.left + self.width

    @property
    def bottom(self) -> int:
        return self.top + self.height

    @property
    def x(self) -> float:
        return self.left + self.width / 2

    @property
    def y(self) -> float:
        return self.top + self.height / 2

    @property
    def window(self) -> tuple[slice, slice]:
        return slice(self.top, self.bottom), slice(self.left, self.right)

    @property
    def ink(self) -> Pixels:
        return (self.darkness > FAINT).astype(np.uint8)

    @property
    def perimeter(self) -> float:
        contours, _ = cv2.findContours(self.ink, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)
        return max(sum(cv2.arcLength(contour, True) for contour in contours), 1)

    def is_within(self, box: Box) -> bool:
        return box.left <= self.x <= box.right and box.top <= self.y <= box.bottom

    def is_speck(self, size: float) -> bool:
        return max(self.width, self.height) < 0.4 * size

    def only(self, kept: Pixels) -> list[Component]:
        """Returns the pieces that are left of it under a mask."""
        pieces = components_of(np.where(kept, self.darkness, 0).astype(np.uint8))
        return [replace(piece, left=self.left + piece.left, top=self.top + piece.top) for piece in pieces]


@dataclass(frozen=True, slots=True)
class Recognised:
    text: str
    confidence: float
    """That of its least certain figure, or of its letters as a whole."""
    is_proofread: bool = False

    @classmethod
    def of(cls, text: str, parts: Sequence[Recognised]) -> Recognised:
        """Makes recognised text from its parts. It is as sure as the least sure of them."""
        confidence = min((part.confidence for part in parts if part.text), default=1.0)
        return cls(text, confidence, all(part.is_proofread for part in parts))


@dataclass(frozen=True, eq=False)
class Built(Component):
    """A fraction or a root, already read. It stands in its line as one component."""

    recognised: Recognised
    axis: float
    """The height at which it meets its line."""

    @property
    def y(self) -> float:
        return self.axis


def components_of(darkness: Pixels) -> list[Component]:
    _, labels, stats, _ = cv2.connectedComponentsWithStats((darkness > FAINT).astype(np.uint8))
    components = []
    for label in np.unique(labels[darkness > INK]):
        left, top, width, height, area = stats[label].tolist()
        if area >= 4:
            window = np.s_[max(top - 1, 0) : top + height + 1, max(left - 1, 0) : left + width + 1]
            own = cv2.dilate((labels[window] == label).astype(np.uint8), kernel(3, 3))
            components.append(Component(window[1].start, window[0].start, darkness[window] * own))
    return components


def box_around(components: Iterable[Component]) -> Box:
    lefts, tops, rights, bottoms = zip(
        *((component.left, component.top, component.right, component.bottom) for component in components), strict=True
    )
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def merged(components: Sequence[Component]) -> Component:
    left, top, right, bottom = map(int, box_around(components))
    darkness = np.zeros((bottom - top, right - left), np.uint8)
    for component in components:
        place = darkness[component.top - top : component.bottom - top, component.left - left : component.right - left]
        np.maximum(place, component.darkness, out=place)
    return Component(left, top, darkness)


def clusters(components: Sequence[Component], across: float, down: float) -> list[list[Component]]:
    """Groups the components whose boxes come within the given distances of each other."""
    if not components:
        return []
    left, top, right, bottom = (int(side) // 2 for side in box_around(components))
    covered = np.zeros((bottom - top + 1, right - left + 1), np.uint8)
    for component in components:
        covered[
            component.top // 2 - top : component.bottom // 2 - top + 1,
            component.left // 2 - left : component.right // 2 - left + 1,
        ] = 1
    _, labels = cv2.connectedComponents(cv2.dilate(covered, kernel(across / 2, down / 2)))
    groups: dict[int, list[Component]] = {}
    for component in components:
        groups.setdefault(int(labels[component.top // 2 - top, component.left // 2 - left]), []).append(component)
    return list(groups.values())


def level_strokes(component: Component, shortest: float) -> list[Pixels]:
    """Returns a mask for each roughly level stroke in a component, the longest first."""
    ink = np.pad(component.ink, ((2, 2), (1, 1)))
    level = cv2.morphologyEx(cv2.dilate(ink, kernel(1, 3)), cv2.MORPH_OPEN, kernel(shortest, 1), borderValue=0)
    count, labels, stats, _ = cv2.connectedComponentsWithStats(level[2:-2, 1:-1])
    return [labels == label for label in sorted(range(1, count), key=lambda label: -stats[label, 2])]
