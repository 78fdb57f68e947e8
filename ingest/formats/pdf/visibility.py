"""Finds the letters of a page that its reader cannot see, by asking the rendered page.

A letter is seen if the page looks different there without its text. Only a page whose paint could hide a letter is
rendered, so an ordinary page costs one more pass over its contents.
"""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ingest.formats.pdf.spans import Raw
from ingest.text.appearance import FAINTEST, SMALLEST_TYPE
from ingest.text.lines import Box

if TYPE_CHECKING:
    from PIL.Image import Image
    from pymupdf import Page

_THIN = 2.2
"""Points. A line no thicker hides no letter."""
_DARK, _LIGHT = 0.65, 0.85
"""Ink with some red, green or blue below the first shows on any ground with all three above the second."""
_ZOOM, _MOST_PIXELS_A_SIDE = 2, 3000
_MOST_COVERS = 300
"""With more than this on a page, every letter is looked up in the rendering instead of against each."""
_INVISIBLE = 3
"""The text mode in which a scanner lays its own OCR over a picture."""
_CLIPS = 64
"""MuPDF's flag for text that is a clipping path."""


class Letter(NamedTuple):
    text: str
    origin: tuple[float, float]
    box: Box
    """Its body, clear of its neighbours and of the lines above and below."""
    order: int
    """When it was painted."""
    size: float
    is_pale: bool
    is_unpainted: bool


class _Cover(NamedTuple):
    box: Box
    order: int
    is_light: bool


def is_inked_plainly(span: Raw) -> bool:
    """Says whether a span would show on white paper: large enough, opaque, and dark in some colour."""
    return bool(span["alpha"] == 255 and span["color"] & 0x808080 != 0x808080 and not leaves_no_mark(span))


def leaves_no_mark(span: Raw) -> bool:
    """Says whether a span is squashed flat, or only clips what is painted next. Its letters would tell neither."""
    return bool(span["size"] < SMALLEST_TYPE or (span["char_flags"] & _CLIPS and not span["alpha"]))


def may_be_covered(spans: Sequence[Raw], log: Sequence[tuple[str, Box]], paths: Sequence[Raw]) -> bool:
    boxes = [Box(*span["bbox"]) for span in spans]
    return any(cover.box.touches(box) for cover in _covers(log, paths) for box in boxes)


def letters_of(page: Page, heights: Container[int] | None = None) -> list[Letter]:
    """Returns the page's letters in the order painted, placed as on the page before any rotation.

    With `heights`, only those whose baseline is at one of them, in whole points.
    """
    letters = []
    for span in page.get_texttrace():
        is_pale = span["opacity"] < _LIGHT or min(span["color"] or (1,)) > _DARK or span["colorspace"] == 4
        size, is_level = span["size"], span["dir"][0] > 0.99
        for code, _, origin, (left, top, right, bottom) in span["chars"]:
            if (heights is None or int(origin[1]) in heights) and 32 < code <= 0x10FFFF and not chr(code).isspace():
                edge = 0.15 * (right - left)
                if is_level:
                    left, top, right, bottom = (
                        left + edge,
                        origin[1] - 0.72 * size,
                        right - edge,
                        origin[1] + 0.2 * size,
                    )
                box = Box(left, top, right, bottom)
                letters.append(Letter(chr(code), origin, box, span["seqno"], size, is_pale, span["type"] == _INVISIBLE))
    return letters


def unseen(page: Page, letters: Sequence[Letter], log: Sequence[tuple[str, Box]], paths: Sequence[Raw]) -> set[int]:
    """Returns the indices of the letters that cannot be seen. `log` lists the kind and box of all that is painted."""
    found = {at for at, letter in enumerate(letters) if letter.is_unpainted or letter.size < SMALLEST_TYPE}
    covers = list(_covers(log, paths))
    is_crowded = len(covers) > _MOST_COVERS
    near = {
        order: [cover for cover in covers if cover.box.touches(log[order][1])]
        for order in ({letter.order for letter in letters if letter.order < len(log)} if not is_crowded else ())
    }
    doubtful = {}
    for at, letter in enumerate(letters):
        around = [cover for cover in near.get(letter.order, ()) if cover.box.holds_middle_of(letter.box)]
        is_at_risk = any(cover.order > letter.order or not cover.is_light for cover in around)
        if at not in found and (is_crowded or letter.is_pale or is_at_risk):
            doubtful[at] = [cover for cover in around if cover.order > letter.order]
    if not doubtful:
        return found
    difference, zoom = _made_by_text(page)
    rows: dict[int, list[Letter]] = {}
    for letter in letters:
        rows.setdefault(int(letter.box.top // 20), []).append(letter)
    for at, above in doubtful.items():
        letter, row = letters[at], int(letters[at].box.top // 20)
        beside = (other for index in (row - 1, row, row + 1) for other in rows.get(index, ()))
        if not _shows(letter, above, difference, zoom) or (above and _is_retyped(letter, above, beside)):
            found.add(at)
    return found


def _covers(log: Sequence[tuple[str, Box]], paths: Sequence[Raw]) -> Iterator[_Cover]:
    for order, (kind, box) in enumerate(log):
        if kind in ("fill-image", "fill-imgmask", "fill-shade"):
            yield _Cover(box, order, is_light=False)
    for path in paths:
        box, width = Box(*path["rect"]), path.get("width") or 0
        if "f" in path["type"] and min(box.width, box.height) > _THIN:
            yield _Cover(box, path["seqno"], min(path.get("fill") or (0,)) > _LIGHT)
        elif "s" in path["type"] and width > _THIN:
            reach = width / 2
            box = Box(box.left - reach, box.top - reach, box.right + reach, box.bottom + reach)
            yield _Cover(box, path["seqno"], is_light=False)


def _made_by_text(page: Page) -> tuple[Image, float]:
    """Returns how much the text changes each pixel of the page, and the pixels to a point."""
    import pymupdf
    from PIL import Image, ImageChops

    zoom = min(_ZOOM, _MOST_PIXELS_A_SIDE / max(page.rect.width, page.rect.height, 1))

    def rendered(page: Page) -> Image.Image:
        pixels = page.get_pixmap(matrix=pymupdf.Matrix(zoom, zoom), alpha=False)
        return Image.frombytes("RGB", (pixels.width, pixels.height), pixels.samples)

    with pymupdf.open() as copy:
        copy.insert_pdf(page.parent, from_page=page.number, to_page=page.number, links=False)
        copy.bake()
        bare = copy[0]
        bare.set_rotation(0)
        whole = rendered(bare)
        bare.add_redact_annot(bare.rect, fill=False, cross_out=False)
        bare.apply_redactions(images=0, graphics=0)
        red, green, blue = ImageChops.difference(whole, rendered(bare)).split()
    return ImageChops.lighter(ImageChops.lighter(red, green), blue), zoom


def _shows(letter: Letter, above: Sequence[_Cover], difference: Image, zoom: float) -> bool:
    """Says whether a letter leaves a mark. A sliver that sticks out from under a box is not enough."""
    left, top, right, bottom = letter.box
    for box in (cover.box for cover in above if cover.box.height > 0.5 * letter.size and letter.text.isalnum()):
        top, bottom = max(top, box.top + 1), min(bottom, box.bottom - 1)
    corners = (int(left * zoom), int(top * zoom), int(right * zoom) + 1, int(bottom * zoom) + 1)
    if corners[2] <= corners[0] or corners[3] <= corners[1]:
        return False
    return any(difference.crop(corners).histogram()[int(255 * FAINTEST) :])


def _is_retyped(letter: Letter, above: Sequence[_Cover], beside: Iterator[Letter]) -> bool:
    """Says whether the mark in a covered letter's place is that of another, typed on the cover."""
    covered = min(cover.order for cover in above)
    return any(other.order > covered and other.box.touches(letter.box, 0.2 * letter.size) for other in beside)
