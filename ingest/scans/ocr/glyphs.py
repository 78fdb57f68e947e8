"""Turns the network's odds for a line image into characters, and into the likelihood of any text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ingest.scans.ocr.networks import ALPHABET, Odds, Pixels

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
LOWERED = str.maketrans(SUPERSCRIPTS, "0123456789-")
_PLACES = {letter: place for place, letter in enumerate(ALPHABET)}


class Glyph(NamedTuple):
    text: str
    x: float
    chance: float


class View(NamedTuple):
    """Holds the network's odds from one look at a line image."""

    odds: Odds
    xs: Pixels
    """Where each frame is on the page."""

    def between(self, left: float, right: float) -> View:
        frames = (self.xs > left) & (self.xs <= right)
        return View(self.odds[frames], self.xs[frames])


def glyphs_of(view: View) -> list[Glyph]:
    """Returns the likeliest character of each frame, without gaps and repeats."""
    best = view.odds.argmax(axis=1)
    starts = np.flatnonzero(np.diff(best, prepend=-1)).tolist()
    return [
        Glyph(ALPHABET[best[start]], float(view.xs[start:end].mean()), float(view.odds[start:end, best[start]].max()))
        for start, end in zip(starts, [*starts[1:], len(best)], strict=False)
        if best[start]
    ]


def log_likelihoods(odds: Odds, texts: Sequence[str]) -> Pixels:
    """Returns the log likelihood of each text, summed over every way of laying it on the frames.

    Case and spaces are ignored.
    """
    odds = odds.astype(np.float64)
    lower, upper = (slice(_PLACES[first], _PLACES[last] + 1) for first, last in ("az", "AZ"))
    odds[:, lower] = odds[:, upper] = odds[:, lower] + odds[:, upper]
    odds[:, 0] += odds[:, 1]
    spelt = [[_PLACES[letter] for letter in text if letter != " "] for text in texts]
    ends = 2 * np.array([len(letters) for letters in spelt])
    states = np.zeros((len(texts), ends.max() + 3), int)  # Two to start from, then gaps and letters by turns.
    for row, letters in enumerate(spelt):
        states[row, 3 : 3 + 2 * len(letters) : 2] = letters
    may_skip = (states[:, 2:] != 0) & (states[:, 2:] != states[:, :-2])
    reached = np.zeros(states.shape)
    reached[:, 2] = 1
    for frame in odds:
        reached[:, 2:] = (reached[:, 2:] + reached[:, 1:-1] + reached[:, :-2] * may_skip) * frame[states[:, 2:]]
    rows = np.arange(len(texts))
    return np.asarray(np.log(reached[rows, ends + 2] + reached[rows, ends + 1] + 1e-40))
