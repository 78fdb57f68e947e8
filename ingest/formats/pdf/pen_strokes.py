"""Finds what a pen or a drawing tool has done to a typed page: the letters it crosses out, and what it writes."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ingest.formats.pdf.spans import Raw
from ingest.formats.pdf.vector_graphics import clusters
from ingest.formats.pdf.visibility import Letter
from ingest.text.lines import Box

Point = tuple[float, float]

_MOST_PATHS = 1500
"""More than this on a page are a drawing, which is referred as one."""
_PIECES_OF_A_RING = 10
_THIN = 2.2
_SMALLEST_WRITING = 5
"""Points. A bullet is lower."""
_LETTER_GAP = 12


def may_be_by_pen(path: Raw, spans: Sequence[Raw]) -> bool:
    """Says whether a path could write or strike anything. Rules, underlines and fraction bars cannot."""
    left, top, right, bottom = path["rect"]
    return _is_drawn(path) or any(
        top <= span["origin"][1] - 0.15 * span["size"]
        and bottom >= span["origin"][1] - 0.55 * span["size"]
        and left < span["bbox"][2]
        and span["bbox"][0] < right
        for span in spans
    )


def _is_drawn(path: Raw) -> bool:
    return any(item[0] == "c" or (item[0] == "l" and _slants(*item[1:])) for item in path["items"])


def crossed_out(letters: Sequence[Letter], paths: Sequence[Raw]) -> set[int]:
    """Returns the indices of the letters that a cross, a slash or a scribble strikes.

    A plain line through the words is left to `bars_and_strikeouts`. One that is thick, or runs on past them, is not.
    """
    found: set[int] = set()
    rows: dict[int, list[int]] = {}
    for at, letter in enumerate(letters):
        rows.setdefault(round(letter.origin[1]), []).append(at)
    for path in paths if len(paths) <= _MOST_PATHS else ():
        box = Box(*path["rect"])
        strokes = None
        for baseline, row in rows.items():
            size = letters[row[0]].size
            if box.top > baseline - 0.15 * size or box.bottom < baseline - 0.55 * size:
                continue
            strokes = list(_strokes(path, size)) if strokes is None else strokes
            under = [at for at in row if box.left < letters[at].box.right and letters[at].box.left < box.right]
            is_crossed = any(_crosses(stroke, letters[at]) for stroke in strokes for at in under)
            if is_crossed and _is_deletion(path, [letters[at] for at in under]):
                found.update(under)
    return found


def _is_deletion(path: Raw, under: Sequence[Letter]) -> bool:
    box, is_later = Box(*path["rect"]), path["seqno"] > under[0].order
    if box.height > _THIN:
        return is_later or "f" not in path["type"]
    overshoots = box.width - Box.around(letter.box for letter in under).width > 1.5 * under[0].size
    is_thick = "s" in path["type"] and (path.get("width") or 0) > 1
    return is_later and (overshoots or is_thick)


def _strokes(path: Raw, size: float) -> Iterator[tuple[Point, Point]]:
    """Yields the straight pieces of a path that could strike text out. Rings, frames and highlighters cannot."""
    items, box = path["items"], Box(*path["rect"])
    is_translucent = min(path.get("stroke_opacity") or 1, path.get("fill_opacity") or 1) < 0.6
    if is_translucent or (path.get("width") or 0) > 0.6 * size or box.width <= _THIN:
        return
    if box.height < 0.45 * size and len(items) <= 4:
        middle = (box.top + box.bottom) / 2
        yield (box.left, middle), (box.right, middle)
    elif not _is_ring(path):
        for kind, *points in items:
            for start, end in pairwise(_along(points) if kind == "c" else points if kind == "l" else ()):
                if abs(start[0] - end[0]) > 0.1 and abs(start[1] - end[1]) > 0.1:
                    yield start, end


def _is_ring(path: Raw) -> bool:
    items = path["items"]
    if not 2 < len(items) <= _PIECES_OF_A_RING or any(item[0] not in ("l", "c") for item in items):
        return False
    is_closed = abs(complex(*items[0][1]) - complex(*items[-1][-1])) < 1
    return is_closed or "f" in path["type"]


def _along(controls: Sequence[Point]) -> list[Point]:
    """Returns five points along a Bézier curve."""
    a, b, c, d = (complex(*point) for point in controls)
    on_curve = (
        (1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t**2 * c + t**3 * d for t in (0, 0.25, 0.5, 0.75, 1)
    )
    return [(point.real, point.imag) for point in on_curve]


def _crosses(stroke: tuple[Point, Point], letter: Letter) -> bool:
    (x0, y0), (x1, y1) = sorted(stroke)
    left, right = max(x0, letter.box.left), min(x1, letter.box.right)
    if left > right or x0 == x1:
        return False
    low, high = sorted(y0 + (y1 - y0) * (x - x0) / (x1 - x0) for x in (left, right))
    return low < letter.origin[1] - 0.15 * letter.size and high > letter.origin[1] - 0.55 * letter.size


def pen_writing(letters: Sequence[Letter], paths: Sequence[Raw]) -> list[Box]:
    """Returns the box of each run of curves that stands clear of the text, as flattened handwriting does."""
    typed = [letter.box for letter in letters if letter.text not in "._…"]
    strokes = {}
    for path in paths if len(paths) <= _MOST_PATHS else ():
        box = Box(*path["rect"])
        is_white = min(path.get("color") or path.get("fill") or (0,)) > 0.95
        if _is_drawn(path) and not is_white and not any(box.touches(letter, 3) for letter in typed):
            strokes[box] = 1 if _is_ring(path) else len(path["items"])
    return [
        box
        for box in clusters(strokes, _LETTER_GAP)
        if box.height >= _SMALLEST_WRITING and sum(n for each, n in strokes.items() if box.holds_middle_of(each)) > 1
    ]


def _slants(start: Point, end: Point) -> bool:
    return abs(start[0] - end[0]) > 0.1 and abs(start[1] - end[1]) > 0.1
