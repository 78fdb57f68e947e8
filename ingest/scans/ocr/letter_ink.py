"""Shares out a line's ink among the characters that were read in it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np

from ingest.scans.ocr.components import Component, merged
from ingest.scans.ocr.glyphs import LOWERED, Glyph
from ingest.scans.ocr.ink_darkness import INK
from ingest.scans.ocr.networks import Pixels
from ingest.scans.ocr.typefaces import shapes_of, specimens

_MOST_PIECES = 7
_FARTHEST = 1.2
"""Letter heights between a character's ink and the place where the network saw it."""


class Letter(NamedTuple):
    text: str
    opens_word: bool
    ink: Component
    likeness: Pixels
    """To each specimen."""

    def like(self, characters: str) -> float:
        return float(self.likeness[_rows(characters)].max(initial=0))

    @property
    def em(self) -> float:
        """The size of its type, in pixels."""
        return float(self.ink.height / specimens().heights[self._specimen])

    def baseline(self, em: float) -> float:
        return float(self.ink.bottom - em * specimens().depths[self._specimen])

    @property
    def _specimen(self) -> int:
        rows = _rows(self.text)
        return int(rows[self.likeness[rows].argmax()])


def letters_of(glyphs: Sequence[Glyph], components: Sequence[Component], size: float) -> list[Letter]:
    """Gives each character its ink, so that the letters look most like what was read.

    Returns none if ink is lacking or left over.
    """
    pieces = sorted(
        (piece for component in components for piece in _pieces(component, size)), key=lambda piece: piece.x
    )
    spans = list(_spans(pieces, size))
    if not spans:
        return []
    inks = [merged(pieces[start:end]) for start, end in spans]
    likeness = shapes_of([ink.darkness for ink in inks]) @ specimens().shapes.T
    middles = np.array([ink.x for ink in inks])
    # For each count of pieces used so far, the best sharing of them and its score.
    best: dict[int, tuple[float, tuple[Letter, ...]]] = {0: (0, ())}
    for before, glyph in pairwise([Glyph(" ", 0, 1), *glyphs]):
        if glyph.text == " ":
            continue
        reached: dict[int, tuple[float, tuple[Letter, ...]]] = {}
        for at in np.flatnonzero(abs(middles - glyph.x) < _FARTHEST * size).tolist():
            start, end = spans[at]
            if start in best:
                letter = Letter(glyph.text.translate(LOWERED), before.text == " ", inks[at], likeness[at])
                score = best[start][0] + letter.like(letter.text)
                if end not in reached or score > reached[end][0]:
                    reached[end] = (score, (*best[start][1], letter))
        best = reached
    return list(best[len(pieces)][1]) if len(pieces) in best else []


def _pieces(component: Component, size: float) -> Iterator[Component]:
    """Cuts a component wherever its ink is thin, to part letters that touch.

    Single letters are cut too, and are joined again later.
    """
    count, labels, stats, _ = cv2.connectedComponentsWithStats((component.darkness > INK).astype(np.uint8))
    for label in range(1, count):
        left, top, width, height, _ = stats[label].tolist()
        darkness = (component.darkness * (labels == label))[top : top + height, left : left + width]
        for start, end in pairwise([0, *_thin_places(darkness, size), width]):
            rows = np.flatnonzero(darkness[:, start:end].any(axis=1)).tolist()
            yield Component(
                component.left + left + start,
                component.top + top + rows[0],
                darkness[rows[0] : rows[-1] + 1, start:end],
            )


def _thin_places(darkness: Pixels, size: float) -> list[int]:
    thickness = darkness.sum(axis=0, dtype=float) / 255
    reach = max(round(0.2 * size), 2)
    cuts: list[int] = []
    for column in np.argsort(thickness, kind="stable").tolist() if min(darkness.shape) > 0.4 * size else ():
        is_neck = reach <= column <= len(thickness) - reach and thickness[column] < 0.35 * size
        is_neck = is_neck and thickness[column] <= thickness[column - 1 : column + 2].min()
        if is_neck and all(abs(column - cut) >= reach for cut in cuts):
            cuts.append(column)
    return sorted(cuts)


def _spans(pieces: Sequence[Component], size: float) -> Iterator[tuple[int, int]]:
    """Yields each range of pieces that may be one letter.

    A decimal point that was not read is too far off to join its digit.
    """
    for start, first in enumerate(pieces):
        right = first.right
        for end, piece in enumerate(pieces[start : start + _MOST_PIECES], start + 1):
            if piece.left > right + 1 or piece.right - first.left > 2.5 * size:
                break
            right = max(right, piece.right)
            yield start, end


@cache
def _rows(characters: str) -> Pixels:
    return np.flatnonzero(np.isin(specimens().characters, list(characters)))
