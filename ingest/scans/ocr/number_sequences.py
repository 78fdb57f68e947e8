"""Reads the numbers of a column or grid together, since each is most likely one more than the last."""

from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

import numpy as np

from ingest.scans.ocr.networks import Pixels
from ingest.text.lines import Box

# Costs are in natural logarithms of the odds.
_ILLEGIBLE = 7.0
"""The most that one number's look can count against a reading."""
_SKIP, _JUMP = 5.0, 9.0
"""Of passing over a few numbers, and of any other break in the run."""
_LONGEST_SKIP = 5
_SURE = 4.0
"""By how much a reading must beat the best one that gives this entry another number."""


class Numbered(NamedTuple):
    number: int
    is_sure: bool


def numbered(boxes: Sequence[Box], likelihoods: Sequence[Pixels]) -> list[Numbered]:
    """Numbers each entry, given the log likelihood of every number from 1 up for it.

    The run may go down the columns or along the rows, whichever fits better.
    """
    looks = np.array(likelihoods)
    looks = np.maximum(looks - np.maximum(looks.max(axis=1, keepdims=True), -3), -_ILLEGIBLE)
    height = median(box.height for box in boxes)
    lefts, middles = [box.left for box in boxes], [(box.top + box.bottom) / 2 for box in boxes]
    orders = (_in_bands(lefts, middles, 2 * height), _in_bands(middles, lefts, 0.6 * height))
    scores = max((_best_through(looks[order])[np.argsort(order)] for order in orders), key=np.max)
    runners_up, bests = np.sort(scores, axis=1)[:, -2:].T
    return [
        Numbered(int(row.argmax()) + 1, bool(best - runner_up > _SURE))
        for row, best, runner_up in zip(scores, bests, runners_up, strict=True)
    ]


def _in_bands(across: Sequence[float], along: Sequence[float], gap: float) -> Pixels:
    """Orders entries band by band, where a gap parts one band from the next."""
    order = np.argsort(across)
    bands = np.cumsum(np.diff(np.asarray(across)[order], prepend=min(across)) > gap)[np.argsort(order)]
    return np.lexsort(np.array([along, bands]))


def _best_through(looks: Pixels) -> Pixels:
    """Returns, for each entry and number, the score of the best run that gives the entry that number."""
    numbers = np.arange(looks.shape[1])
    rise = numbers[None] - numbers[:, None]
    steps = np.where(rise == 1, 0, np.where((rise > 1) & (rise <= _LONGEST_SKIP), -_SKIP, -_JUMP))
    before, after = np.zeros_like(looks), np.zeros_like(looks)
    for at in range(1, len(looks)):
        before[at] = ((before[at - 1] + looks[at - 1])[:, None] + steps).max(axis=0)
        after[-at - 1] = (steps + (after[-at] + looks[-at])[None]).max(axis=1)
    return np.asarray(before + looks + after)
