"""Reads bubbles by their ink. Only one that is plainly filled, among others that are plainly empty, is certain."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ingest.scripts.booklets.layout import Bubble
from ingest.scripts.booklets.sheets import Sheet
from ingest.text.lines import Box

# In radii of the bubble.
_INSIDE = 0.7
_OUTSIDE = (1.45, 1.85)
"""The band that a cross reaches into, and careless filling does not."""
# Shares of the inside, or of that band.
_FILLED, _TOUCHED, _SPILT = 0.6, 0.06, 0.025
# Darkness.
_DARK, _SMUDGED = 105, 22


class Chosen(NamedTuple):
    values: tuple[str, ...]
    """Of the bubbles that have any ink, the fullest first."""
    doubt: str
    box: Box


class _Ink(NamedTuple):
    dark: float
    touched: float
    spilt: float
    shade: float


def read_bubbles(bubbles: Sequence[Bubble], sheet: Sheet) -> Chosen:
    """Reads the bubbles of one question, or of one figure of the id."""
    inks = {bubble: _ink(bubble, sheet) for bubble in bubbles}
    lightest = min(ink.shade for ink in inks.values())
    marked = [
        bubble
        for bubble, ink in sorted(inks.items(), key=lambda each: -each[1].shade)
        if ink.touched > _TOUCHED or ink.shade > lightest + _SMUDGED or ink.spilt > 6 * _SPILT
    ]
    doubt = ""
    if len(marked) > 1:
        doubt = "More than one bubble is marked."
    elif marked and inks[marked[0]].spilt > _SPILT:
        doubt = "The bubble may be crossed out."
    elif marked and inks[marked[0]].dark < _FILLED:
        doubt = "The bubble is faint, or only partly filled."
    return Chosen(tuple(bubble.value for bubble in marked), doubt, Box.around(bubble.box for bubble in bubbles))


def _ink(bubble: Bubble, sheet: Sheet) -> _Ink:
    radius = bubble.box.width / 2
    window = sheet.window(bubble.box, radius)
    added, whole = sheet.ink[window], (sheet.ink if sheet.whole is None else sheet.whole)[window]
    rows, columns = np.indices(added.shape)
    away = np.hypot(rows - (added.shape[0] - 1) / 2, columns - (added.shape[1] - 1) / 2) / (radius * sheet.blank.scale)
    inside, outside = away < _INSIDE, (away > _OUTSIDE[0]) & (away < _OUTSIDE[1])
    return _Ink(
        float((whole[inside] > _DARK).mean()),
        float((added[inside] > _DARK / 2).mean()),
        float((added[outside] > _DARK / 2).mean()),
        float(whole[inside].mean()),
    )
