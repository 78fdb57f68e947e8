"""Reads a piece of ink that can only be an option's letter, or only a question's number."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np

from ingest.scans.ocr.components import Component, merged
from ingest.scans.ocr.glyphs import log_likelihoods
from ingest.scans.ocr.ink_darkness import resized
from ingest.scans.ocr.line_images import view_of
from ingest.scans.ocr.networks import Pixels

HIGHEST_NUMBER = 200
_SPELLINGS = {"A": "A4", "B": "B8", "C": "C(", "D": "D0", "E": "E"}
"""Each letter, and the signs that the network takes it for when no word stands round it."""
_LOOKS = ((0.15, 1.0), (0.35, 1.25))
"""The margin and the stretch of each look at the ink."""
_NUMBERS = [str(number) for number in range(1, HIGHEST_NUMBER + 1)]
_IN_A_ROW, _ROW_HEIGHT = 10, 40
_IN_EACH_LOOK, _IN_ALL_LOOKS = 0.8, 0.95
"""The least share that a clear letter has of all the letters' odds."""
_AMONG_ALL_TEXTS = 0.5
_A_LETTER_AT_ALL = 0.02
_DENSER_THAN_PEERS = 1.3


class Letter(NamedTuple):
    text: str
    chance: float
    """That the ink is this letter and nothing more, of all that it could be."""
    is_clear: bool
    strokes: float
    """How much the pen drew, in heights of the letter. A letter that is written over another has more."""

    @property
    def is_plausible(self) -> bool:
        return self.chance > _A_LETTER_AT_ALL


def read_letters(inks: Sequence[Sequence[Component]]) -> list[Letter]:
    """Chooses an option letter for each of one writer's pieces of ink.

    Each is looked at alone, and in a row with the others, which shows the network the writer's hand. A letter is
    clear if every look agrees, together they leave no doubt, and it holds no more ink than others of its kind.
    """
    whole = [merged(components) for components in inks]
    in_rows = [odds for at in range(0, len(whole), _IN_A_ROW) for odds in _looks_in_a_row(whole[at : at + _IN_A_ROW])]
    letters = [
        _letter(ink, [*(view_of(ink, ink.height / 1.2, *look).odds for look in _LOOKS), *looks])
        for ink, looks in zip(whole, in_rows, strict=True)
    ]

    def usual(letter: Letter) -> float:
        peers = [other.strokes for other in letters if other.text == letter.text and other is not letter]
        return float(np.median(peers if len(peers) > 1 else [1.2 * other.strokes for other in letters]))

    return [
        letter._replace(is_clear=letter.is_clear and letter.strokes < _DENSER_THAN_PEERS * usual(letter))
        for letter in letters
    ]


def _looks_in_a_row(inks: Sequence[Component]) -> list[list[Pixels]]:
    """Sets the letters side by side at one height, and returns the frames of each from each look."""
    placed: list[Component] = []
    for ink in inks:
        left = placed[-1].right + _ROW_HEIGHT // 2 if placed else 0
        placed.append(Component(left, 0, resized(ink.darkness, _ROW_HEIGHT / ink.height)))
    views = [view_of(merged(placed), _ROW_HEIGHT / 1.2, *look) for look in _LOOKS]
    edges = [-np.inf, *(each.left - _ROW_HEIGHT / 4 for each in placed[1:]), np.inf]
    return [[view.between(*span).odds for view in views] for span in pairwise(edges)]


def _letter(ink: Component, looks: Sequence[Pixels]) -> Letter:
    chances = np.array([[_chance(odds, signs) for signs in _SPELLINGS.values()] for odds in looks])
    shares = chances / chances.sum(axis=1, keepdims=True)
    best = int(shares.mean(axis=0).argmax())
    chance = float(chances[:, best].mean())
    is_agreed = shares[:, best].min() > _IN_EACH_LOOK and shares[:, best].mean() > _IN_ALL_LOOKS
    is_clear = is_agreed and chance > _AMONG_ALL_TEXTS and ink.width < 1.5 * ink.height and not _is_blotted(ink)
    strokes = float(ink.darkness.sum()) / 255 / max(ink.height, ink.width)
    return Letter(list(_SPELLINGS)[best], chance, bool(is_clear), strokes)


def number_likelihoods(components: Sequence[Component]) -> Pixels:
    """Returns the log likelihood of each number from 1 up. A ring round it, or a stop after it, is passed over."""
    ink = merged(components)
    odds = [view_of(each, each.height / 1.2, 0.25, 1.3).odds for each in (ink, *_inside_ring(ink))]
    forms = ("{}", "{}.", "{})", "({})")
    scores = [log_likelihoods(each, [form.format(n) for n in _NUMBERS]) for each in odds for form in forms]
    return np.asarray(np.logaddexp.reduce(scores, axis=0))


def _chance(odds: Pixels, signs: str) -> float:
    letter, *alike = (np.exp(log_likelihoods(odds, [sign, f"{sign}.", f"{sign})"])).sum() for sign in signs)
    return float(letter + 0.3 * sum(alike))


def _is_blotted(ink: Component) -> bool:
    """Says whether a letter has more closed loops than a B, as it has when it is struck out or written over."""
    contours, family = cv2.findContours((ink.darkness > 128).astype(np.uint8), cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    return bool(contours) and int((family[0][:, 3] >= 0).sum()) > 3


def _inside_ring(ink: Component) -> list[Component]:
    """Returns what lies inside a ring, if ink runs nearly all the way round the edge."""
    mask = ink.ink
    hull = cv2.convexHull(cv2.findNonZero(mask))
    edge = cv2.polylines(np.zeros_like(mask), [hull], True, 1)
    if (cv2.distanceTransform(1 - mask, cv2.DIST_L2, 3)[edge > 0] < 0.07 * ink.height).mean() < 0.85:
        return []
    inside = ink.only(cv2.polylines(np.zeros_like(mask), [hull], True, 1, round(0.24 * ink.height)) == 0)
    figures = [piece for piece in inside if piece.height > 0.25 * ink.height]
    return [merged(figures)] if figures else []
