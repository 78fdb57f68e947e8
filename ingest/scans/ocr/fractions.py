"""Rebuilds stacked fractions and root signs as `(a)/(b)` and `sqrt(a)`."""

import re
from collections.abc import Sequence

import numpy as np

from ingest.scans.ocr.components import Built, Component, Recognised, box_around, level_strokes, merged
from ingest.scans.ocr.line_images import recognise
from ingest.text.lines import Box

_SINGLE = re.compile(r"[\d.]+|[^\W\d]\d?|sqrt\([^()]*\)|\([^()]*\)")


def with_fractions_built(components: Sequence[Component], size: float) -> list[Component]:
    """Replaces each fraction or root by one component, the narrowest first, so that they can nest."""
    page = list(components)
    for component in sorted(
        (component for component in components if component.width > 0.6 * size), key=lambda component: component.width
    ):
        is_flat = component.height < max(0.45 * size, 0.12 * component.width)
        if not (is_flat or component.width > 1.5 * size) or component not in page:
            continue
        around = Box(
            component.left - 4 * size, component.top - 5 * size, component.right + 4 * size, component.bottom + 5 * size
        )
        near = [other for other in page if other is not component and _overlaps(other, around)]
        built = (
            _fraction(component, [], near, size)
            if is_flat
            else _root(component, near, size) or _joined(component, near, size)
        )
        if built:
            stack, used = built
            page = [other for other in page if other is not component and other not in used] + [stack]
    return page


def _joined(component: Component, near: list[Component], size: float) -> tuple[Built, list[Component]] | None:
    """Builds a fraction whose figures touch its bar."""
    for stroke in level_strokes(component, max(1.2 * size, min(0.5 * component.width, 2 * size)))[:1]:
        if stroke.any(axis=0).mean() > 0.8:
            pieces = [piece for piece in component.only(~stroke) if not piece.is_speck(size)]
            for bar in component.only(stroke)[:1]:
                if pieces and bar.height < max(0.6 * size, 0.15 * bar.width):
                    return _fraction(bar, pieces, near, size)
    return None


def _fraction(
    bar: Component, touching: list[Component], near: list[Component], size: float
) -> tuple[Built, list[Component]] | None:
    near = near + touching
    above, below = _tier(bar, near, size, side=-1), _tier(bar, near, size, side=1)
    if not above or not below or not {*touching} <= {*above, *below}:
        return None
    rest = [component for component in near if component not in above and component not in below]
    widest = max(box.right - box.left for box in (box_around(above), box_around(below)))
    if widest < 0.4 * bar.width or not _stands_in_a_line(bar, rest, size):
        return None
    if _runs_on(above, bar, rest, size) + _runs_on(below, bar, rest, size) > (bar.width > 2.5 * size):
        return None
    whole = merged([bar, *above, *below])
    if whole.height < 1.8 * size:
        return None
    top, bottom = recognise(above, size), recognise(below, size)
    if not top.text or not bottom.text or "=" in top.text + bottom.text:
        return None
    recognised = Recognised.of(f"{_bracketed(top.text)}/{_bracketed(bottom.text)}", (top, bottom))
    return Built(whole.left, whole.top, whole.darkness, recognised, bar.y), above + below


def _tier(bar: Component, near: Sequence[Component], size: float, side: int) -> list[Component]:
    """Returns the writing just above a bar (side -1) or just below it."""

    def gap(component: Component) -> float:
        return bar.y - component.bottom if side < 0 else component.top - bar.y

    slack = 0.2 * size
    over = [
        component
        for component in near
        if bar.left - slack < component.x < bar.right + slack and side * (component.y - bar.y) > 0
    ]
    over = [
        component
        for component in over
        if component.width < bar.width + size and gap(component) > -0.4 * size - bar.height / 2
    ]
    letters = [
        component
        for component in over
        if component.height > 0.45 * size and gap(component) < 0.9 * size + bar.height / 2
    ]
    if not letters:
        return []
    nearest = min(map(gap, letters))
    box = box_around(component for component in letters if gap(component) < nearest + 0.6 * size)
    return [
        component
        for component in over
        if box.top - 0.3 * size < component.y < box.bottom + slack or component in letters
    ]


def _stands_in_a_line(bar: Component, rest: Sequence[Component], size: float) -> bool:
    """Says whether something is written level with a bar, as nothing is with an underline."""
    return any(
        abs(component.y - bar.y) < (0.6 if component.top < bar.y < component.bottom - 0.2 * size else 0.4) * size
        and -0.3 * size < max(component.left - bar.right, bar.left - component.right) < 2.5 * size
        and not component.is_speck(size)
        for component in rest
    )


def _runs_on(tier: Sequence[Component], bar: Component, rest: Sequence[Component], size: float) -> int:
    """Counts the ends of a bar at which the writing goes on, as the next line does past a minus sign or an
    underline.
    """
    box = box_around(tier)
    beside = [
        component
        for component in rest
        if box.top < component.y < box.bottom
        and abs(component.y - bar.y) > max(0.6 * size, component.height / 2 + 0.15 * size)
        and max(component.left - box.right, box.left - component.right) < 0.7 * size
        and component.height > 0.5 * size
    ]
    return len({component.x < bar.x for component in beside})


def _root(sign: Component, near: Sequence[Component], size: float) -> tuple[Built, list[Component]] | None:
    """Builds a square root, if the sign has a tick on the left and a roof over the rest."""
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
    under = [component for component in near if component.is_within(shelter)]
    if not any(component.height > 0.5 * size for component in under):
        return None
    inside = recognise(under, size)
    whole = merged([sign, *under])
    axis = float(np.median([component.y for component in under]))
    return Built(whole.left, whole.top, whole.darkness, Recognised.of(f"sqrt({inside.text})", [inside]), axis), under


def _overlaps(component: Component, box: Box) -> bool:
    return (
        component.left < box.right
        and component.right > box.left
        and component.top < box.bottom
        and component.bottom > box.top
    )


def _bracketed(text: str) -> str:
    return text if _SINGLE.fullmatch(text) else f"({text})"
