"""Reads columns and grids of option letters: `1. B`, `2-D`, `3 → A`, or a circled number and a letter.

A lone figure or letter is hard to read. Here the numbers must count up, and the letters are few.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ingest.scans.ocr.components import Component, box_around, components_of, merged
from ingest.scans.ocr.glyphs import glyphs_of
from ingest.scans.ocr.line_images import view_of
from ingest.scans.ocr.networks import Pixels
from ingest.scans.ocr.number_sequences import Numbered, numbered
from ingest.scans.ocr.option_letters import Letter, number_likelihoods, read_letters
from ingest.scans.ocr.ruled_paper import without_margins
from ingest.text.lines import Box, Line, Origin

_FEWEST_ENTRIES = 3
_MOST_COMPONENTS = 3000
"""A page with more is full of small print."""
# Distances are in letter heights.
_WIDEST_GAP = 6
_WIDEST_ENTRY = 12
_WIDEST_WORD = 3.5
_FARTHEST_BELOW = 5
_NO_NUMBER = -6
"""A log likelihood. A short word at either end of a column, such as `MCQ`, has less for every number."""
_ENTRY = r"\W{0,2}[\dlIO]{1,3}\W{0,4}[A-Ea-e]\W{0,2}?"
_GRID_ROW = re.compile(rf"(?:{_ENTRY}){{2,12}}")
_LETTER_BEFORE_NUMBER = re.compile(r"[A-Ea-e](?=\W{0,4}\d)")

_Glyph = list[Component]


class _Entry(NamedTuple):
    components: list[Component]
    box: Box
    number: list[Component]
    letter: list[Component]
    """Empty where the number stands alone."""


def take_option_columns(darkness: Pixels, size: float) -> tuple[Pixels, list[list[Line]]]:
    """Returns the ink that is left, and for each column or grid a line such as `7. B` for each entry."""
    components = components_of(without_margins(darkness, size))
    if len(components) > _MOST_COMPONENTS:
        return darkness, []
    # On a page of circled numbers the rings, and not the letters, would give the size.
    heights: list[float] = [each.height for each in components if each.height > 0.3 * size]
    size = min(size, 1.3 * float(np.median(heights or [size])))
    cells = _cells([component for component in components if _may_be_writing(component, size)], size)
    entries, others = [], []
    for cell in cells:
        found = [entry for part in _split(cell, size) if (entry := _entry(part, size))]
        entries += found
        others += [] if found else [box_around(cell)]
    blocks = [read for block in _blocks(entries, others, size) if (read := _read_block(block))]
    left = darkness.copy()
    for component in (component for block in blocks for entry, _ in block for component in entry.components):
        left[component.window][component.darkness > 0] = 0
    return left, [[line for _, line in block] for block in blocks]


def _may_be_writing(component: Component, size: float) -> bool:
    return component.height < 3.5 * size and (component.width > 0.2 * size or component.height < 1.6 * size)


def _cells(components: Sequence[Component], size: float) -> list[list[Component]]:
    """Groups the components that stand level with each other and near. Dots join their neighbours, and link nothing."""
    cells: list[list[Component]] = []
    for component in sorted(components, key=lambda component: component.left):
        near = []
        for cell in cells:
            last = next((each for each in reversed(cell) if each.height > 0.5 * size), cell[0])
            if component.left - cell[-1].right < _WIDEST_GAP * size and abs(component.y - last.y) < 0.95 * size:
                near.append((abs(component.y - last.y), cell))
        if near:
            min(near, key=lambda each: each[0])[1].append(component)
        elif not component.is_speck(size):
            cells.append([component])
    return cells


def _glyphs(cell: Sequence[Component], gap: float) -> list[_Glyph]:
    glyphs: list[_Glyph] = []
    for component in sorted(cell, key=lambda component: component.left):
        if glyphs and component.left - box_around(glyphs[-1]).right < gap:
            glyphs[-1].append(component)
        else:
            glyphs.append([component])
    return glyphs


def _split(cell: list[Component], size: float) -> list[list[Component]]:
    """Splits a row of a grid into its entries. A row of words has none."""
    words = [box_around(word) for word in _glyphs(cell, 0.4 * size)]
    if max(word.width for word in words) > _WIDEST_WORD * size:
        return []
    if sum(each.height > 0.5 * size for each in cell) > 3:
        glyphs = [glyph for glyph in glyphs_of(view_of(merged(cell), size, 0.2, 1.0)) if glyph.text != " "]
        text = "".join(glyph.text for glyph in glyphs)
        if _GRID_ROW.fullmatch(text):
            starts = [-np.inf]
            for found in _LETTER_BEFORE_NUMBER.finditer(text):
                letter = glyphs[found.start()].x
                starts.append(next((word.left for word in words if word.left > letter + 0.3 * size), np.inf))
            parts = ([each for each in cell if a <= each.left < b] for a, b in pairwise([*starts, np.inf]))
            return [part for part in parts if part]
    return [cell] if box_around(cell).width < _WIDEST_ENTRY * size else []


def _entry(cell: list[Component], size: float) -> _Entry | None:
    """Parts a cell into its number and its letter at the widest gap, and leaves out any stop, dash or arrow."""
    glyphs = _glyphs([each for each in cell if not each.is_speck(size)], -1)
    signs = [glyph for glyph in glyphs if box_around(glyph).height > 0.45 * size]
    signs = [glyph for at, glyph in enumerate(signs) if at in (0, len(signs) - 1) or not _is_arrow(glyph)]
    if not 1 <= len(signs) <= 6:
        return None
    gaps = [box_around(after).left - box_around(before).right for before, after in pairwise(signs)]
    cut = int(np.argmax(gaps)) + 1 if gaps else 1
    dashes = [box_around(glyph) for glyph in glyphs if glyph not in signs]
    after = [
        glyph for glyph in signs[cut:-1] if not any(dash.touches(box_around(glyph), 0.3 * size) for dash in dashes)
    ]
    number, letter = signs[:cut], [*after, *signs[cut:][-1:]]
    return _Entry(cell, box_around(cell), *([each for glyph in part for each in glyph] for part in (number, letter)))


def _is_arrow(glyph: _Glyph) -> bool:
    """Says whether a sign is wide, and a single thin stroke for most of its width."""
    ink = merged(glyph).ink
    return bool(ink.shape[1] > 1.2 * ink.shape[0] and np.median(ink.sum(axis=0)) < 0.3 * ink.shape[0])


def _blocks(entries: Sequence[_Entry], others: Sequence[Box], size: float) -> Iterator[list[_Entry]]:
    """Groups entries that follow each other down a column, or along a row, with no other writing between them."""

    def are_neighbours(one: Box, other: Box) -> bool:
        if abs(one.top + one.bottom - other.top - other.bottom) < 2 * size:
            return True
        both = Box.around([one, other])
        is_under = abs(one.left - other.left) < 2 * size and one.touches(other, _FARTHEST_BELOW * size)
        return is_under and not any(box.width > 2 * size and box.touches(both, -0.5 * size) for box in others)

    left = list(entries)
    while left:
        block = [left.pop()]
        for entry in block:
            near = [other for other in left if are_neighbours(entry.box, other.box)]
            left = [other for other in left if not any(other is each for each in near)]
            block += near
        if sum(bool(entry.letter) for entry in block) >= _FEWEST_ENTRIES:
            yield block


def _read_block(block: Sequence[_Entry]) -> list[tuple[_Entry, Line]]:
    """Reads a block's entries, or nothing if they are not mostly letters after a run of numbers."""
    lettered = [at for at, entry in enumerate(block) if entry.letter]
    letters = dict(zip(lettered, read_letters([block[at].letter for at in lettered]), strict=True))
    if sum(letter.is_plausible for letter in letters.values()) < max(0.7 * len(letters), _FEWEST_ENTRIES):
        return []
    looks = [number_likelihoods(entry.number) for entry in block]
    kept = [at for at in range(len(block)) if looks[at].max() > _NO_NUMBER or (at in letters and letters[at].is_clear)]
    tops = [block[at].box.top for at in kept] or [0]
    kept += [at for at, entry in enumerate(block) if at not in kept and min(tops) < entry.box.top < max(tops)]
    if len(kept) < _FEWEST_ENTRIES:
        return []
    numbers = numbered([block[at].box for at in kept], [looks[at] for at in kept])
    if 2 * sum(number.is_sure for number in numbers) < len(block):
        return []
    return [
        (block[at], _line(block[at].box, number, letters.get(at)))
        for number, at in sorted(zip(numbers, kept, strict=True))
    ]


def _line(box: Box, number: Numbered, letter: Letter | None) -> Line:
    if letter is None:
        return Line(f"{number.number}.", box=box, origin=Origin.OCR, may_be_label=not number.is_sure)
    is_clear = letter.is_clear and number.is_sure
    confidence = 1 if is_clear else round(min(letter.chance, 0.5), 3)
    text = f"{number.number}. {letter.text}"
    return Line(
        text, box=box, origin=Origin.OCR, confidence=confidence, is_proofread=is_clear, may_be_label=not number.is_sure
    )
