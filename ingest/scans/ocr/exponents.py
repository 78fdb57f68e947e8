"""Finds exponents, which the network mostly reads as ordinary figures: 10⁶ as `106`."""

import re
from collections.abc import Iterator, Sequence
from statistics import fmean, median

from ingest.scans.ocr.components import Component
from ingest.scans.ocr.glyphs import LOWERED, SUPERSCRIPTS, Glyph

_EXPONENT = re.compile(r"\d+(?:[./]\d+)*")


def with_exponents(glyphs: Sequence[Glyph], components: Sequence[Component], size: float) -> list[Glyph]:
    """Puts `^` before the figures that stand above the character before them."""
    glyphs = list(glyphs)
    for raised in _raised_runs(components, size):
        figures = [component for component in raised if not _is_dash(component) and not component.is_speck(size)]
        if figures and (span := _glyphs_at(glyphs, figures, size)):
            text = "".join(glyph.text for glyph in glyphs[span]).translate(LOWERED)
            start, sign = span.start, "-" * _is_dash(raised[0])
            while start > 1 and glyphs[start - 1].text in (" ", "^", *("-", "⁻") * bool(sign)):
                start -= 1
            if glyphs[start - 1].text[-1].isalnum() or glyphs[start - 1].text in ")]":
                power = f"^({sign}{text})" if "/" in text else f"^{sign}{text}"
                glyphs[start : span.stop] = [Glyph(power, figures[0].x, min(glyph.chance for glyph in glyphs[span]))]
    return list(_with_carets(glyphs))


def _raised_runs(components: Sequence[Component], size: float) -> Iterator[list[Component]]:
    letters = [component for component in components if component.height > 0.6 * size]
    base: Component | None = None
    run: list[Component] = []
    for component in sorted(components, key=lambda component: component.x):
        is_close = base and component.left < (run[-1] if run else base).right + 0.8 * size
        if (
            base
            and is_close
            and (_is_above(component, base, letters, size) or (run and _is_level(component, run[-1], size)))
        ):
            if run or not component.is_speck(size) or _is_dash(component):
                run.append(component)
        elif component in letters:
            yield run
            base, run = component, []
    yield run


def _is_above(component: Component, base: Component, letters: Sequence[Component], size: float) -> bool:
    """Says whether ink is raised above its base, and clear of the line's foot too, since whatever follows a subscript
    stands above that.
    """
    if component.x < base.right - 0.1 * size or component.bottom > base.bottom - 0.3 * base.height:
        return False
    if component.bottom > base.y and component.height > 0.8 * base.height:
        return False
    if component.y > base.top + 0.4 * base.height:
        return False
    near = sorted((other for other in letters if other is not component), key=lambda other: abs(other.x - base.x))[:5]
    return component.bottom < median(other.bottom for other in near) - 0.3 * size


def _is_level(component: Component, raised: Component, size: float) -> bool:
    return abs(component.y - raised.y) < 0.2 * size and component.height < 1.3 * max(raised.height, 0.7 * size)


def _glyphs_at(glyphs: Sequence[Glyph], figures: Sequence[Component], size: float) -> slice | None:
    """Finds the characters that were read for some raised figures: the end of the nearest number.

    The network's places are rough.
    """
    middle, last = fmean(component.x for component in figures), figures[-1].x
    if any(glyph.text in "°'\"*%^" and abs(glyph.x - middle) < 0.8 * size for glyph in glyphs):
        return None
    text = "".join(glyph.text[0] for glyph in glyphs).translate(LOWERED)
    numbers = [found for found in _EXPONENT.finditer(text) if abs(glyphs[found.end() - 1].x - last) < 1.3 * size]
    if not numbers:
        return None
    number = min(numbers, key=lambda found: abs(glyphs[found.end() - 1].x - last))
    count = sum(max(int(component.width / (0.7 * component.height)), 1) for component in figures)
    start = max(number.end() - count, number.start())
    if start > number.start() and text[start - 1] in "./" and len(figures) > 1:
        start -= 1
    start -= text[start] in "./"
    return slice(start, number.end()) if start and text[start - 1] not in "./" else None


def _with_carets(glyphs: Sequence[Glyph]) -> Iterator[Glyph]:
    """Rewrites with `^` the exponents that the network did read as raised."""
    was_raised = False
    for glyph in glyphs:
        is_raised = glyph.text in SUPERSCRIPTS
        yield glyph._replace(text="^" * (is_raised and not was_raised) + glyph.text.translate(LOWERED))
        was_raised = is_raised or glyph.text.startswith("^")


def _is_dash(component: Component) -> bool:
    return component.width > 1.4 * component.height
