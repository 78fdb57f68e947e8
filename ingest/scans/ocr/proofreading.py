"""Checks the text that was read against the ink, by a method that owes nothing to the network.

Each character that was read must have ink of its own, that ink must look like the character in some stock typeface and
no more like another, and no ink may be left over. Print passes. Handwriting, and print that was misread, do not.
"""

from __future__ import annotations

import string
from collections.abc import Iterator, Sequence
from statistics import fmean, median

from ingest.scans.ocr.components import Component
from ingest.scans.ocr.glyphs import Glyph
from ingest.scans.ocr.letter_ink import Letter, letters_of
from ingest.text.inline_maths import Level, on_one_line

_ALIKE, _ALIKE_ON_AVERAGE = 0.7, 0.85
"""The least likeness of a letter to its specimen."""
_RIVALRY = 0.06
"""How much more like another character it may be."""
_SAME_SHAPE = "oO0° lI|1[] ij xX× .·• ,' -_ pPρ vVν yYγ cC sS uU wW zZ kK φΦ".split()
_SMALL_TWINS = dict(zip("TWVXZ", "τwvxz", strict=True))
"""Symbols that the network takes for capitals."""
_STANDS_HIGH = "*^'\"°·"
_SMALL = 0.87
"""Of the line's type: the most that a subscript is."""


def proofread(glyphs: Sequence[Glyph], components: Sequence[Component], size: float) -> str | None:
    """Returns the text with its exponents and subscripts, if the ink bears it out."""
    letters = letters_of(glyphs, components, size)
    likenesses = [letter.like(letter.text) for letter in letters]
    if not letters or not all(likenesses) or fmean(likenesses) < _ALIKE_ON_AVERAGE:
        return None
    written = [letter for letter in letters if letter.text.isalnum()] or letters
    em = sorted(letter.em for letter in written)[len(written) * 2 // 3]
    letters = [_by_size(letter, em) for letter in letters]
    if not all(map(_is_unmistakable, letters)):
        return None
    return on_one_line(_runs(letters, [letter for letter in written if letter.em > _SMALL * em], em))


def _by_size(letter: Letter, em: float) -> Letter:
    twin = letter._replace(text=_SMALL_TWINS.get(letter.text, letter.text))
    return twin if letter.opens_word and letter.em < _SMALL * em < twin.em < em / _SMALL else letter


def _is_unmistakable(letter: Letter) -> bool:
    own = letter.like(next((same for same in _SAME_SHAPE if letter.text in same), letter.text))
    is_nearest_figure = not letter.text.isdigit() or own >= letter.like(string.digits)
    return is_nearest_figure and bool(own >= max(_ALIKE, letter.likeness.max() - _RIVALRY))


def _runs(letters: Sequence[Letter], full_size: Sequence[Letter], em: float) -> Iterator[tuple[Level, str]]:
    feet = [(letter.ink.x, letter.baseline(em)) for letter in full_size]
    before = None
    for letter in letters:
        near = sorted(feet, key=lambda foot: abs(foot[0] - letter.ink.x))[:7]
        rise = (median(baseline for _, baseline in near) - letter.baseline(em)) / em
        level = _level(letter, rise, em) if before else Level.BASE
        if before and letter.opens_word and level in (Level.BASE, before):
            yield level, " "
        yield level, letter.text
        before = level


def _level(letter: Letter, rise: float, em: float) -> Level:
    if rise > 0.2 and letter.text not in _STANDS_HIGH:
        return Level.RAISED
    return Level.LOWERED if rise < -0.1 and letter.text.isalnum() and letter.em < _SMALL * em else Level.BASE
