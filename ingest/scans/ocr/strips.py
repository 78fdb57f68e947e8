"""Reading a run of blots: they are set out on a clean, level strip, which the network reads."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

import cv2
import numpy as np

from ingest.scans.ocr.blots import Blot, Built, Reading, merged
from ingest.scans.ocr.exponents import with_exponents
from ingest.scans.ocr.glyphs import Glyph, View, glyphs_of
from ingest.scans.ocr.networks import FRAME_WIDTH, STRIP_HEIGHT, read_strip
from ingest.scans.ocr.proofreading import proofread
from ingest.scans.ocr.spelling import respelt

_VIEWS = ((0.16, 1.0), (0.08, 1.25), (0.3, 1.2))
"""The margin above and below, and the stretch. The later ones are tried only when the first leaves doubt."""
_LABEL_VIEW = (0.25, 1.4)
"""Unstretched, `ii` can read as `i`, which files an answer under the wrong part."""
_LONGEST_LABEL = 9
_SURE = 0.8
_INVERSE = re.compile(r"(?:(?<=sin)|(?<=cos)|(?<=tan))(?=-1 ?\()")


def read_run(blots: Sequence[Blot], size: float) -> Reading:
    readings: list[Reading] = []
    for is_built, group in groupby(sorted(blots, key=lambda blot: blot.x), key=lambda blot: isinstance(blot, Built)):
        run = list(group)
        if is_built:
            readings += [blot.reading for blot in run if isinstance(blot, Built)]
        elif not all(blot.is_speck(size) for blot in run):
            readings.append(_read_plain(run, size))
    return Reading.of(" ".join(" ".join(reading.text for reading in readings).split()), readings)


def _read_plain(blots: Sequence[Blot], size: float) -> Reading:
    levelled = _levelled(blots, size)
    strip = _trimmed(merged(_with_subscripts_lifted(levelled, size)), size)
    views = [_view(strip, size, *(_LABEL_VIEW if strip.width < _LONGEST_LABEL * size else _VIEWS[0]))]
    if min((glyph.chance for glyph in glyphs_of(views[0]) if glyph.text.isalnum()), default=0) < _SURE:
        views += [_view(strip, size, *view) for view in _VIEWS[1:]]
    glyphs = with_exponents(spelt := respelt(views), levelled, size)
    proof = proofread(spelt, blots, size)
    text = proof or _INVERSE.sub("^", "".join(glyph.text for glyph in glyphs))
    return Reading(text, _confidence(glyphs), is_proofread=bool(proof))


def _view(strip: Blot, size: float, margin: float, stretch: float) -> View:
    height = max(strip.height, 1.2 * size)
    above, beside = round((height * (1 + 2 * margin) - strip.height) / 2), round(0.4 * height)
    padded = np.pad(strip.darkness, ((above, above), (beside, beside)))
    frames = max(round(padded.shape[1] * stretch * STRIP_HEIGHT / len(padded) / FRAME_WIDTH), 2)
    way = cv2.INTER_AREA if len(padded) > STRIP_HEIGHT else cv2.INTER_CUBIC
    odds = read_strip(cv2.resize(padded, (frames * FRAME_WIDTH, STRIP_HEIGHT), interpolation=way))
    return View(odds, strip.left - beside + (np.arange(len(odds)) + 0.5) * padded.shape[1] / len(odds))


def _levelled(blots: Sequence[Blot], size: float) -> list[Blot]:
    """Each blot moved up or down to undo the line's slope and sag, and tall brackets shortened."""
    letters = [blot for blot in blots if 0.5 * size < blot.height < 2.2 * size]
    length = max(blot.x for blot in letters) - min(blot.x for blot in letters) if letters else 0
    if len(letters) >= 6 and length > 6 * size:
        xs, ys = np.array([(blot.x, blot.y) for blot in letters]).T
        degree = 3 if len(letters) > 24 else 2 if len(letters) > 14 else 1
        curve = np.polynomial.Polynomial.fit(xs, ys, min(degree, len(set(xs)) - 1))
        if np.ptp(curve(xs)) > 0.4 * size:
            drift = curve(np.clip([blot.x for blot in blots], xs.min(), xs.max())) - ys.mean()
            blots = [replace(blot, top=blot.top - round(by)) for blot, by in zip(blots, drift, strict=True)]
    tallest = 2 * max(float(np.median([blot.height for blot in letters or blots])), size)
    return [_shortened(blot, round(tallest)) if blot.height > tallest else blot for blot in blots]


def _with_subscripts_lifted(blots: Sequence[Blot], size: float) -> list[Blot]:
    """The network passes over small letters that hang below the line."""
    letters = [blot for blot in blots if blot.height > 0.55 * size]
    lifted = {}
    for base, blot in pairwise(letters):
        if blot.left - base.right < 0.4 * size and blot.top > base.top + 0.4 * base.height:
            foot = float(np.percentile([other.bottom for other in letters if abs(other.x - blot.x) < 6 * size], 40))
            if foot - 0.65 * size < blot.top < foot - 0.15 * size and blot.bottom > foot + 0.12 * size:
                lifted[blot] = replace(blot, top=round(foot) - blot.height)
    return [lifted.get(blot, blot) for blot in blots]


def _trimmed(strip: Blot, size: float) -> Blot:
    """A stray mark above or below would make the writing small."""
    ink = np.cumsum(strip.darkness.sum(axis=1, dtype=float))
    first, last = np.searchsorted(ink, (0.04 * ink[-1], 0.96 * ink[-1])).tolist()
    top, bottom = max(first - round(0.45 * size), 0), last + round(0.5 * size) + 1
    return Blot(strip.left, strip.top + top, strip.darkness[top:bottom])


def _shortened(blot: Blot, height: int) -> Blot:
    darkness = cv2.resize(blot.darkness, (blot.width, height), interpolation=cv2.INTER_AREA)
    return Blot(blot.left, round(blot.y - height / 2), darkness)


def _confidence(glyphs: Sequence[Glyph]) -> float:
    chances = [glyph.chance for glyph in glyphs if glyph.text != " "]
    figures = [glyph.chance for glyph in glyphs if glyph.text.isdigit()]
    return min([sum(chances) / len(chances), *figures]) if chances else 0.0
