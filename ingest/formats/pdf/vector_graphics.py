"""Sorts a page's lines and curves into ruled lines, shading and figures."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field

from ingest.formats.pdf.page import Piece
from ingest.formats.pdf.spans import Raw
from ingest.text.lines import Box

# In points.
_THIN = 2.2
_STROKES_MEET = 12
_SMALLEST_FIGURE = 24
_LOWEST_ROOT, _TALLEST_ROOT = 7, 45
_MOST_ROOTS, _MOST_STROKES = 120, 600
_WHITE = 0xFFFFFF
_FRAME, _UPRIGHT = 0.85, 1.4
"""A stroke round this share of an upright page, each way, is its frame."""


@dataclass(slots=True)
class Ink:
    levels: list[Box] = field(default_factory=list)
    uprights: list[Box] = field(default_factory=list)
    shades: list[Box] = field(default_factory=list)
    frames: list[Box] = field(default_factory=list)
    curves: list[Box] = field(default_factory=list)
    """Whatever is neither level nor upright."""

    @property
    def bars(self) -> list[Box]:
        """Returns the level lines that are no part of a table's grid."""
        return [
            level
            for line in _unbroken(self.levels)
            if not any(_is_corner(level, upright) for level in line for upright in self.uprights)
            for level in line
        ]

    @property
    def root_shapes(self) -> list[Box]:
        """Returns the box of each drawing that could be a root sign: one stroke, or a slant that meets a level line."""
        low = [curve for curve in self.curves if _LOWEST_ROOT < curve.height < _TALLEST_ROOT]
        if len(low) > _MOST_ROOTS:
            return []
        joined = [
            Box(slant.left - 4, level.top, level.right, slant.bottom)
            for slant in low
            for level in self.levels
            if abs(level.left - slant.right) < 2 and abs(level.top - slant.top) < 1 and slant.width < slant.height
        ]
        return [*joined, *(self._with_tick(curve) for curve in low if curve.width > _LOWEST_ROOT)]

    def _with_tick(self, sign: Box) -> Box:
        """Widens a root's long stroke by the short ones at its left."""
        tick = Box(sign.left - _LOWEST_ROOT, sign.top, sign.left + _LOWEST_ROOT, sign.bottom)
        return Box.around([sign, *(curve for curve in self.curves[:_MOST_STROKES] if _is_within(curve, tick))])

    def erase(self, signs: Collection[Box]) -> None:
        """Removes the strokes of signs that have been read as text."""
        for strokes in (self.curves, self.levels):
            strokes[:] = [each for each in strokes if not any(_is_within(each, sign) for sign in signs)]


def _is_within(stroke: Box, sign: Box) -> bool:
    return all(abs(a - b) < 2 for a, b in zip(Box.around((stroke, sign)), sign, strict=True))


def _unbroken(levels: Iterable[Box]) -> list[list[Box]]:
    """Groups level strokes into the lines that they form.

    A table's border is drawn a cell at a time, even where the cells have no sides.
    """
    lines: list[list[Box]] = []
    for level in sorted(levels, key=lambda level: (round(level.top), level.left)):
        last = lines[-1][-1] if lines else None
        if last and abs(last.top - level.top) < 0.5 and abs(level.left - last.right) < 1.5:
            lines[-1].append(level)
        else:
            lines.append([level])
    return lines


def ink_of(vectors: Iterable[Raw]) -> Ink:
    ink = Ink()
    for vector in vectors:
        box = Box(*vector["bbox"])
        if vector["color"] & _WHITE == _WHITE or not vector["alpha"] or max(box.width, box.height) <= _THIN:
            continue
        if box.height <= _THIN:
            ink.levels.append(box)
        elif box.width <= _THIN:
            ink.uprights.append(box)
        elif not vector["isrect"]:
            ink.curves.append(box)
        elif vector["stroked"]:
            ink.frames.append(box)
        else:
            ink.shades.append(box)
    for left, top, right, bottom in ink.frames:
        ink.levels += [Box(left, top, right, top), Box(left, bottom, right, bottom)]
        ink.uprights += [Box(left, top, left, bottom), Box(right, top, right, bottom)]
    return ink


def _is_corner(level: Box, upright: Box) -> bool:
    return upright.height > 8 and level.touches(upright, 1)


def figures_of(ink: Ink, rules: Sequence[Box], pieces: Sequence[Piece], page_width: float) -> list[Box]:
    """Returns the box of each figure on a page.

    Curves and slanting lines make a figure. Straight lines alone do so only with next to no text among them.
    """
    if not ink.curves and len(rules) < 5:
        return []
    strokes = [curve for curve in ink.curves if min(curve.width, curve.height / _UPRIGHT) < _FRAME * page_width]
    strokes += [rule for rule in rules if max(rule.width, rule.height) < 0.6 * page_width]
    figures = []
    for box in clusters(strokes, _STROKES_MEET):
        if min(box.width, box.height) < _SMALLEST_FIGURE:
            continue
        curves = sum(box.holds_middle_of(curve) for curve in ink.curves)
        written = sum(piece.box.width * piece.box.height for piece in pieces if box.holds_middle_of(piece.box))
        text_share = written / (box.width * box.height)
        if (text_share < 0.12 or curves > 4) if curves else (text_share < 0.02 and _is_open_sketch(box, rules)):
            figures.append(box)
    return figures


def _is_open_sketch(box: Box, rules: Sequence[Box]) -> bool:
    """Says whether straight lines form a sketch.

    An empty table or answer box has lines that all run its whole width or height.
    """
    inside = [rule for rule in rules if box.holds_middle_of(rule)]
    levels = [rule for rule in inside if rule.width > rule.height]
    partial = [rule for rule in inside if rule.width < 0.9 * box.width and rule.height < 0.9 * box.height]
    return len(inside) >= 5 and 0 < len(levels) < len(inside) and len(partial) >= 2


def clusters(boxes: Iterable[Box], reach: float) -> list[Box]:
    """Returns the box around each group of boxes that come within `reach` of one another."""
    finished: list[Box] = []
    growing: list[Box] = []
    for box in sorted(boxes, key=lambda box: box.top):
        finished += [group for group in growing if group.bottom + reach < box.top]
        growing = [group for group in growing if group.bottom + reach >= box.top]
        while met := [group for group in growing if group.touches(box, reach)]:
            growing = [group for group in growing if group not in met]
            box = Box.around([box, *met])
        growing.append(box)
    return finished + growing
