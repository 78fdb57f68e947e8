"""Finds where a writer shows that a new answer starts: a label out in the margin, or a rule across the page."""

import re
from collections.abc import Sequence

import numpy as np

from ingest.scans.ocr.components import Component, Recognised, box_around, clusters
from ingest.scans.ocr.line_images import recognise
from ingest.scans.ocr.option_letters import number_likelihoods
from ingest.scans.ocr.rows import Row, height_at

_FEWEST_ROWS = 3
_WIDEST_LABEL = 5
"""In letter heights."""
_A_NUMBER = -4.0
"""The least log likelihood at which a label that was read as nonsense is taken for a number."""
_NO_LIKENESS = -12.0
_MOST_NUMBERS = 24
_WELL_FORMED = re.compile(r"\(?[a-hivx]{1,4} ?[.)]|(?:Q|Ans).{0,9}|\(?\d{1,2}(?:[.)]|\W{0,2}[a-h](?:\W.{0,6})?)?")


def margin_labels(rows: Sequence[Row], size: float) -> list[list[Component]]:
    """Returns the ink of each row that hangs out to the left of the page's writing. Most rows have none."""
    lefts = [box_around(row).left for row in rows if box_around(row).width > _WIDEST_LABEL * size]
    if len(lefts) < _FEWEST_ROWS:
        return [[] for _ in rows]
    edge, outermost = float(np.median(lefts)), min(lefts)
    labels = []
    for row in rows:
        label = [each for word in clusters(row, 0.4 * size, size) if box_around(word).right < edge for each in word]
        label = label or [each for each in row if each.right < edge - 0.3 * size]
        box = box_around(label or row)
        hangs = box.left < min(edge - size, outermost + 1.5 * size)
        labels.append(label if hangs and box.width < _WIDEST_LABEL * size and box.height > 0.6 * size else [])
    return labels


def rows_under_rules(rows: Sequence[Row], rules: Sequence[float], size: float) -> set[int]:
    """Returns the index of the first row under each rule that has writing above it too."""
    heights = [height_at(row, box_around(row).left, size) for row in rows]
    firsts = (next((at for at, height in enumerate(heights) if height > rule), 0) for rule in rules)
    return {at for at in firsts if at}


def read_label(label: Sequence[Component], size: float) -> Recognised:
    """Reads a label in the margin. What makes no sense as it stands is most likely a number."""
    recognised = recognise(label, size)
    if recognised.is_proofread or _WELL_FORMED.fullmatch(recognised.text):
        return recognised
    likelihoods = number_likelihoods(label)
    if likelihoods.max() < _A_NUMBER:
        return recognised
    return Recognised(f"{likelihoods.argmax() + 1}.", float(np.exp(likelihoods.max())))


def first_word(row: Row, size: float) -> list[Component]:
    """Returns the ink that opens a row, unless it is too wide for a label."""
    word = min(clusters(row, 0.4 * size, size), key=lambda word: box_around(word).left)
    return word if box_around(word).width < _WIDEST_LABEL * size else []


def possible_numbers(label: Sequence[Component], *, has_figure: bool) -> tuple[tuple[int, float], ...]:
    """Returns the numbers that a label could be, each with its log likelihood. The paper will narrow them down.

    A label in which a figure was read is some number, however little it looks like any.
    """
    likelihoods = number_likelihoods(label)
    likelihoods += has_figure * max(_A_NUMBER - likelihoods.max(), 0)
    likeliest = np.argsort(-likelihoods, kind="stable")[:_MOST_NUMBERS].tolist()
    return tuple((at + 1, round(float(likelihoods[at]), 1)) for at in likeliest if likelihoods[at] > _NO_LIKENESS)
