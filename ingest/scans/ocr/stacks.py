"""Stacked fractions and root signs, rebuilt as `(a)/(b)` and `sqrt(a)`."""

import re
from collections.abc import Sequence

import numpy as np

from ingest.lines import Box
from ingest.scans.ocr.blots import Blot, Built, Reading, box_around, level_strokes, merged
from ingest.scans.ocr.strips import read_run

_SINGLE = re.compile(r"[\d.]+|[^\W\d]\d?|sqrt\([^()]*\)|\([^()]*\)")


def with_stacks_built(blots: Sequence[Blot], size: float) -> list[Blot]:
    """The narrowest first, so that each becomes one blot of the stack around it."""
    page = list(blots)
    for blot in sorted((blot for blot in blots if blot.width > 0.6 * size), key=lambda blot: blot.width):
        is_flat = blot.height < max(0.45 * size, 0.12 * blot.width)
        if not (is_flat or blot.width > 1.5 * size) or blot not in page:
            continue
        around = Box(blot.left - 4 * size, blot.top - 5 * size, blot.right + 4 * size, blot.bottom + 5 * size)
        near = [other for other in page if other is not blot and _overlaps(other, around)]
        built = _fraction(blot, [], near, size) if is_flat else _root(blot, near, size) or _joined(blot, near, size)
        if built:
            stack, used = built
            page = [other for other in page if other is not blot and other not in used] + [stack]
    return page


def _joined(blot: Blot, near: list[Blot], size: float) -> tuple[Built, list[Blot]] | None:
    """A fraction whose figures touch its bar."""
    for stroke in level_strokes(blot, max(1.2 * size, min(0.5 * blot.width, 2 * size)))[:1]:
        if stroke.any(axis=0).mean() > 0.8:
            pieces = [piece for piece in blot.only(~stroke) if not piece.is_speck(size)]
            for bar in blot.only(stroke)[:1]:
                if pieces and bar.height < max(0.6 * size, 0.15 * bar.width):
                    return _fraction(bar, pieces, near, size)
    return None


def _fraction(bar: Blot, touching: list[Blot], near: list[Blot], size: float) -> tuple[Built, list[Blot]] | None:
    near = near + touching
    above, below = _tier(bar, near, size, side=-1), _tier(bar, near, size, side=1)
    if not above or not below or not {*touching} <= {*above, *below}:
        return None
    rest = [blot for blot in near if blot not in above and blot not in below]
    widest = max(box.right - box.left for box in (box_around(above), box_around(below)))
    if widest < 0.4 * bar.width or not _stands_in_a_line(bar, rest, size):
        return None
    if _runs_on(above, bar, rest, size) + _runs_on(below, bar, rest, size) > (bar.width > 2.5 * size):
        return None
    whole = merged([bar, *above, *below])
    if whole.height < 1.8 * size:
        return None
    top, bottom = read_run(above, size), read_run(below, size)
    if not top.text or not bottom.text or "=" in top.text + bottom.text:
        return None
    reading = Reading.of(f"{_bracketed(top.text)}/{_bracketed(bottom.text)}", (top, bottom))
    return Built(whole.left, whole.top, whole.darkness, reading, bar.y), above + below


def _tier(bar: Blot, near: Sequence[Blot], size: float, side: int) -> list[Blot]:
    """The writing just above a bar (side -1) or just below it."""

    def gap(blot: Blot) -> float:
        return bar.y - blot.bottom if side < 0 else blot.top - bar.y

    slack = 0.2 * size
    over = [blot for blot in near if bar.left - slack < blot.x < bar.right + slack and side * (blot.y - bar.y) > 0]
    over = [blot for blot in over if blot.width < bar.width + size and gap(blot) > -0.4 * size - bar.height / 2]
    letters = [blot for blot in over if blot.height > 0.45 * size and gap(blot) < 0.9 * size + bar.height / 2]
    if not letters:
        return []
    nearest = min(map(gap, letters))
    box = box_around(blot for blot in letters if gap(blot) < nearest + 0.6 * size)
    return [blot for blot in over if box.top - 0.3 * size < blot.y < box.bottom + slack or blot in letters]


def _stands_in_a_line(bar: Blot, rest: Sequence[Blot], size: float) -> bool:
    """Something is written level with it, as nothing is with an underline."""
    return any(
        abs(blot.y - bar.y) < (0.6 if blot.top < bar.y < blot.bottom - 0.2 * size else 0.4) * size
        and -0.3 * size < max(blot.left - bar.right, bar.left - blot.right) < 2.5 * size
        and not blot.is_speck(size)
        for blot in rest
    )


def _runs_on(tier: Sequence[Blot], bar: Blot, rest: Sequence[Blot], size: float) -> int:
    """At how many of the bar's ends the writing goes on, as the next line does past a minus sign or an underline."""
    box = box_around(tier)
    beside = [
        blot
        for blot in rest
        if box.top < blot.y < box.bottom
        and abs(blot.y - bar.y) > max(0.6 * size, blot.height / 2 + 0.15 * size)
        and max(blot.left - box.right, box.left - blot.right) < 0.7 * size
        and blot.height > 0.5 * size
    ]
    return len({blot.x < bar.x for blot in beside})


def _root(sign: Blot, near: Sequence[Blot], size: float) -> tuple[Built, list[Blot]] | None:
    """A tick on the left, and a roof over the rest."""
    if sign.height < size:
        return None
    ink = sign.ink[:, 1:-1]
    depth = len(ink) - ink[::-1].argmax(axis=0)
    roof = depth < max(0.3 * sign.height, 0.08 * sign.width)
    tick = int(np.flatnonzero(~roof[: int(0.9 * len(roof))]).max(initial=0))
    starts_low = ink[:, : max(tick // 4, 1)].any(axis=1).argmax() > 0.25 * sign.height
    if not 0.3 * size < tick < min(2.5 * size, 0.6 * sign.width) or not starts_low:
        return None
    shelter = Box(sign.left + tick, sign.top + 0.15 * sign.height, sign.right + 0.2 * size, sign.bottom + 0.2 * size)
    under = [blot for blot in near if blot.is_within(shelter)]
    if not any(blot.height > 0.5 * size for blot in under):
        return None
    inside = read_run(under, size)
    whole = merged([sign, *under])
    axis = float(np.median([blot.y for blot in under]))
    return Built(whole.left, whole.top, whole.darkness, Reading.of(f"sqrt({inside.text})", [inside]), axis), under


def _overlaps(blot: Blot, box: Box) -> bool:
    return blot.left < box.right and blot.right > box.left and blot.top < box.bottom and blot.bottom > box.top


def _bracketed(text: str) -> str:
    return text if _SINGLE.fullmatch(text) else f"({text})"
