"""Sets components of ink out on a clean, level line image, and has the network read it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

import cv2
import numpy as np

from ingest.scans.ocr.components import Built, Component, Recognised, merged
from ingest.scans.ocr.exponents import with_exponents
from ingest.scans.ocr.glyphs import Glyph, View, glyphs_of
from ingest.scans.ocr.networks import FRAME_WIDTH, STRIP_HEIGHT, read_strip
from ingest.scans.ocr.proofreading import proofread
from ingest.scans.ocr.word_choice import respelt

_VIEWS = ((0.16, 1.0), (0.08, 1.25), (0.3, 1.2))
"""The margin above and below, and the stretch. The later ones are tried only when the first leaves doubt."""
_LABEL_VIEW = (0.25, 1.4)
"""Unstretched, `ii` can read as `i`, which files an answer under the wrong part."""
_LONGEST_LABEL = 9
_SURE = 0.8
_FRAMES_TO_A_LETTER = 2.0
_INVERSE = re.compile(r"(?:(?<=sin)|(?<=cos)|(?<=tan))(?=-1 ?\()")


def recognise(components: Sequence[Component], size: float) -> Recognised:
    recognitions: list[Recognised] = []
    for is_built, group in groupby(
        sorted(components, key=lambda component: component.x), key=lambda component: isinstance(component, Built)
    ):
        run = list(group)
        if is_built:
            recognitions += [component.recognised for component in run if isinstance(component, Built)]
        elif not all(component.is_speck(size) for component in run):
            recognitions.append(_read_plain(run, size))
    return Recognised.of(" ".join(" ".join(recognised.text for recognised in recognitions).split()), recognitions)


def _read_plain(components: Sequence[Component], size: float) -> Recognised:
    levelled = _levelled(components, size)
    strip = _trimmed(merged(_with_subscripts_lifted(levelled, size)), size)
    glyphs = with_exponents(spelt := respelt(_views(strip, size)), levelled, size)
    proof = proofread(spelt, components, size)
    text = proof or _INVERSE.sub("^", "".join(glyph.text for glyph in glyphs))
    return Recognised(text, _confidence(glyphs), is_proofread=bool(proof))


def _views(strip: Component, size: float) -> list[View]:
    """Looks at a line once, or three times if that leaves doubt.

    The network drops letters that have too few frames each, as in a cramped hand with long tails. Such a line is
    stretched further, and its first look is not used.
    """
    first = view_of(strip, size, *(_LABEL_VIEW if strip.width < _LONGEST_LABEL * size else _VIEWS[0]))
    if min((glyph.chance for glyph in glyphs_of(first) if glyph.text.isalnum()), default=0) >= _SURE:
        return [first]
    second = view_of(strip, size, *_VIEWS[1])
    crowding = _FRAMES_TO_A_LETTER * len(glyphs_of(second)) / len(first.odds)
    if crowding <= 1:
        return [first, second, view_of(strip, size, *_VIEWS[2])]
    return [second, *(view_of(strip, size, margin, crowding * stretch) for margin, stretch in _VIEWS[::2])]


def view_of(strip: Component, size: float, margin: float, stretch: float) -> View:
    """Has the network look at some ink, with a margin above and below, and stretched along the line."""
    height = max(strip.height, 1.2 * size)
    above, beside = round((height * (1 + 2 * margin) - strip.height) / 2), round(0.4 * height)
    padded = np.pad(strip.darkness, ((above, above), (beside, beside)))
    frames = max(round(padded.shape[1] * stretch * STRIP_HEIGHT / len(padded) / FRAME_WIDTH), 2)
    way = cv2.INTER_AREA if len(padded) > STRIP_HEIGHT else cv2.INTER_CUBIC
    odds = read_strip(cv2.resize(padded, (frames * FRAME_WIDTH, STRIP_HEIGHT), interpolation=way))
    return View(odds, strip.left - beside + (np.arange(len(odds)) + 0.5) * padded.shape[1] / len(odds))


def _levelled(components: Sequence[Component], size: float) -> list[Component]:
    """Moves each component up or down to undo the line's slope and sag, and shortens tall brackets."""
    letters = [component for component in components if 0.5 * size < component.height < 2.2 * size]
    length = max(component.x for component in letters) - min(component.x for component in letters) if letters else 0
    if len(letters) >= 6 and length > 6 * size:
        xs, ys = np.array([(component.x, component.y) for component in letters]).T
        degree = 3 if len(letters) > 24 else 2 if len(letters) > 14 else 1
        curve = np.polynomial.Polynomial.fit(xs, ys, min(degree, len(set(xs)) - 1))
        if np.ptp(curve(xs)) > 0.4 * size:
            drift = curve(np.clip([component.x for component in components], xs.min(), xs.max())) - ys.mean()
            components = [
                replace(component, top=component.top - round(by))
                for component, by in zip(components, drift, strict=True)
            ]
    tallest = 2 * max(float(np.median([component.height for component in letters or components])), size)
    return [
        _shortened(component, round(tallest)) if component.height > tallest else component for component in components
    ]


def _with_subscripts_lifted(components: Sequence[Component], size: float) -> list[Component]:
    """Lifts subscripts on to the line. The network passes over small letters that hang below the line."""
    letters = [component for component in components if component.height > 0.55 * size]
    lifted = {}
    for base, component in pairwise(letters):
        if component.left - base.right < 0.4 * size and component.top > base.top + 0.4 * base.height:
            foot = float(
                np.percentile([other.bottom for other in letters if abs(other.x - component.x) < 6 * size], 40)
            )
            if foot - 0.65 * size < component.top < foot - 0.15 * size and component.bottom > foot + 0.12 * size:
                lifted[component] = replace(component, top=round(foot) - component.height)
    return [lifted.get(component, component) for component in components]


def _trimmed(strip: Component, size: float) -> Component:
    """Crops a line image to the band of its writing. A stray mark above or below would make the writing small."""
    ink = np.cumsum(strip.darkness.sum(axis=1, dtype=float))
    first, last = np.searchsorted(ink, (0.04 * ink[-1], 0.96 * ink[-1])).tolist()
    top, bottom = max(first - round(0.45 * size), 0), last + round(0.5 * size) + 1
    return Component(strip.left, strip.top + top, strip.darkness[top:bottom])


def _shortened(component: Component, height: int) -> Component:
    darkness = cv2.resize(component.darkness, (component.width, height), interpolation=cv2.INTER_AREA)
    return Component(component.left, round(component.y - height / 2), darkness)


def _confidence(glyphs: Sequence[Glyph]) -> float:
    chances = [glyph.chance for glyph in glyphs if glyph.text != " "]
    figures = [glyph.chance for glyph in glyphs if glyph.text.isdigit()]
    return min([sum(chances) / len(chances), *figures]) if chances else 0.0
