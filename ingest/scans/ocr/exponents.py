"""Exponents, which the network mostly reads as ordinary figures: 10⁶ as `106`."""

import re
from collections.abc import Iterator, Sequence
from statistics import fmean, median

from ingest.scans.ocr.blots import Blot
from ingest.scans.ocr.glyphs import LOWERED, SUPERSCRIPTS, Glyph

_EXPONENT = re.compile(r"\d+(?:[./]\d+)*")


def with_exponents(glyphs: Sequence[Glyph], blots: Sequence[Blot], size: float) -> list[Glyph]:
    """With `^` before each run of figures that stands above the character before it."""
    glyphs = list(glyphs)
    for raised in _raised_runs(blots, size):
        figures = [blot for blot in raised if not _is_dash(blot) and not blot.is_speck(size)]
        if figures and (span := _glyphs_at(glyphs, figures, size)):
            text = "".join(glyph.text for glyph in glyphs[span]).translate(LOWERED)
            start, sign = span.start, "-" * _is_dash(raised[0])
            while start > 1 and glyphs[start - 1].text in (" ", "^", *("-", "⁻") * bool(sign)):
                start -= 1
            if glyphs[start - 1].text[-1].isalnum() or glyphs[start - 1].text in ")]":
                power = f"^({sign}{text})" if "/" in text else f"^{sign}{text}"
                glyphs[start : span.stop] = [Glyph(power, figures[0].x, min(glyph.chance for glyph in glyphs[span]))]
    return list(_with_carets(glyphs))


def _raised_runs(blots: Sequence[Blot], size: float) -> Iterator[list[Blot]]:
    letters = [blot for blot in blots if blot.height > 0.6 * size]
    base: Blot | None = None
    run: list[Blot] = []
    for blot in sorted(blots, key=lambda blot: blot.x):
        is_close = base and blot.left < (run[-1] if run else base).right + 0.8 * size
        if base and is_close and (_is_above(blot, base, letters, size) or (run and _is_level(blot, run[-1], size))):
            if run or not blot.is_speck(size) or _is_dash(blot):
                run.append(blot)
        elif blot in letters:
            yield run
            base, run = blot, []
    yield run


def _is_above(blot: Blot, base: Blot, letters: Sequence[Blot], size: float) -> bool:
    """Clear of the line's foot too, since whatever follows a subscript stands above that."""
    if blot.x < base.right - 0.1 * size or blot.bottom > base.bottom - 0.3 * base.height:
        return False
    if blot.bottom > base.y and blot.height > 0.8 * base.height:
        return False
    if blot.y > base.top + 0.4 * base.height:
        return False
    near = sorted((other for other in letters if other is not blot), key=lambda other: abs(other.x - base.x))[:5]
    return blot.bottom < median(other.bottom for other in near) - 0.3 * size


def _is_level(blot: Blot, raised: Blot, size: float) -> bool:
    return abs(blot.y - raised.y) < 0.2 * size and blot.height < 1.3 * max(raised.height, 0.7 * size)


def _glyphs_at(glyphs: Sequence[Glyph], figures: Sequence[Blot], size: float) -> slice | None:
    """The end of the number that was read nearest to them, a character for each. The network's places are rough."""
    middle, last = fmean(blot.x for blot in figures), figures[-1].x
    if any(glyph.text in "°'\"*%^" and abs(glyph.x - middle) < 0.8 * size for glyph in glyphs):
        return None
    text = "".join(glyph.text[0] for glyph in glyphs).translate(LOWERED)
    numbers = [found for found in _EXPONENT.finditer(text) if abs(glyphs[found.end() - 1].x - last) < 1.3 * size]
    if not numbers:
        return None
    number = min(numbers, key=lambda found: abs(glyphs[found.end() - 1].x - last))
    count = sum(max(int(blot.width / (0.7 * blot.height)), 1) for blot in figures)
    start = max(number.end() - count, number.start())
    if start > number.start() and text[start - 1] in "./" and len(figures) > 1:
        start -= 1
    start -= text[start] in "./"
    return slice(start, number.end()) if start and text[start - 1] not in "./" else None


def _with_carets(glyphs: Sequence[Glyph]) -> Iterator[Glyph]:
    """Some exponents the network does read as such."""
    was_raised = False
    for glyph in glyphs:
        is_raised = glyph.text in SUPERSCRIPTS
        yield glyph._replace(text="^" * (is_raised and not was_raised) + glyph.text.translate(LOWERED))
        was_raised = is_raised or glyph.text.startswith("^")


def _is_dash(blot: Blot) -> bool:
    return blot.width > 1.4 * blot.height
