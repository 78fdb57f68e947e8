"""Decides what on a PDF page has to be read from its picture, and reads it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ingest.errors import InputError
from ingest.scans.image_reader import read_image
from ingest.scans.progress import report
from ingest.scans.scan_limits import MOST_PICTURES_ON_A_PAGE, MOST_PIXELS
from ingest.scans.scan_options import ScanOptions
from ingest.text.lines import Box, Line, Origin

if TYPE_CHECKING:
    from PIL.Image import Image
    from pymupdf import Page, Rect

_DOTS_PER_POINT = 200 / 72
_LONGEST_SIDE = 2400
_SMALLEST_PICTURE = (24, 9)
"""Points. Anything narrower or lower is a bullet or a rule."""
_STAMP_LETTERS = 200
"""A scanner's stamp or a footer has fewer letters than this."""
_PEN_STROKES = 40


def complete_page(page: Page, typed: Sequence[Line], file: str, scans: ScanOptions, turn: int = 0) -> list[Line]:
    """Returns the page's lines in order: those of its text layer, and whatever only its pictures or pen strokes show.

    `turn` is how many degrees clockwise would put its text upright.
    """
    pictures = _pictures(page, file)
    letters = sum(len(line.text.strip()) for line in typed)
    if _has_pen_strokes(page, letters) or _is_scan(page, pictures, letters):
        lines = read_region(page, page.rect, file, scans)
        report("Reading", (page.number or 0) + 1, len(page.parent))
        return lines
    lines = list(typed)
    for picture in pictures:
        if not _is_background(picture, typed):
            place = _box(picture)
            at = next((at for at, line in enumerate(lines) if line.box and _follows(line.box, place, turn)), len(lines))
            figure = Line("", file, (page.number or 0) + 1, place, origin=Origin.FIGURE)
            lines[at:at] = read_region(page, picture, file, scans) or [figure]
    return lines


def read_region(page: Page, region: Rect, file: str, scans: ScanOptions) -> list[Line]:
    image = render(page, region, file)
    scale = region.width / image.width

    def on_page(box: Box) -> Box:
        return Box(
            *(round(start + side * scale, 1) for start, side in zip((region.x0, region.y0) * 2, box, strict=True))
        )

    return [
        replace(line, file=file, page=(page.number or 0) + 1, box=line.box and on_page(line.box))
        for line in read_image(image, scans)
    ]


def render(page: Page, region: Rect, file: str) -> Image:
    """Renders a region of the page as it is shown."""
    import pymupdf
    from PIL import Image

    _check_pixels(page, file)
    zoom = min(_DOTS_PER_POINT, _LONGEST_SIDE / max(region.width, region.height, 1))
    pixels = page.get_pixmap(matrix=pymupdf.Matrix(zoom, zoom), clip=region, alpha=False)
    pymupdf.TOOLS.store_shrink(100)  # Otherwise MuPDF keeps every page's decoded picture.
    return Image.frombytes("RGB", (pixels.width, pixels.height), pixels.samples)


def _check_pixels(page: Page, file: str) -> None:
    if any(width * height > MOST_PIXELS for _, _, width, height, *_ in page.get_images()):
        cause = f"a picture has more than {MOST_PIXELS:,} pixels. Scan it at 200 to 300 dpi."
        raise InputError(file, cause, f"page {(page.number or 0) + 1}")


def _pictures(page: Page, file: str) -> list[Rect]:
    """Returns where pictures are shown. Strips and layers of one picture are joined."""
    import pymupdf

    if not page.get_images():
        return []
    _check_pixels(page, file)
    joined: list[Rect] = []
    for found in page.get_image_info():
        place = (pymupdf.Rect(found["bbox"]) * page.rotation_matrix) & page.rect
        if place.is_empty:
            continue
        reach = pymupdf.Rect(place.x0 - 1, place.y0 - 1, place.x1 + 1, place.y1 + 1)
        for other in [other for other in joined if other.intersects(reach)]:
            joined.remove(other)
            place |= other
        joined.append(place)
        if len(joined) > 20 * MOST_PICTURES_ON_A_PAGE:
            break
    narrowest, lowest = _SMALLEST_PICTURE
    return [place for place in joined if place.width >= narrowest and place.height >= lowest]


def _is_scan(page: Page, pictures: Sequence[Rect], letters: int) -> bool:
    """Says whether a page is to be read whole as a scan.

    One with a typed footer or a scanner's stamp is read as a pasted picture instead.
    """
    if not pictures:
        return not letters and bool(page.get_image_info())
    is_in_pieces = len(pictures) > MOST_PICTURES_ON_A_PAGE
    return not letters or (is_in_pieces and letters < _STAMP_LETTERS)


def _has_pen_strokes(page: Page, letters: int) -> bool:
    """Says whether a page was written on a tablet, as ink annotations or as curves with little text."""
    import pymupdf

    if page.first_annot and any(True for _ in page.annots([pymupdf.mupdf.PDF_ANNOT_INK])):
        return True
    if letters >= _STAMP_LETTERS:
        return False
    paths = page.get_cdrawings()
    return bool(paths) if not letters else sum(len(path["items"]) > 4 for path in paths) >= _PEN_STROKES


def _is_background(picture: Rect, typed: Sequence[Line]) -> bool:
    """Says whether a picture is a watermark or letterhead, with the text typed over it."""
    over = [line for line in typed if line.box and _box(picture).holds_middle_of(line.box)]
    return sum(len(line.text) for line in over) >= min(_STAMP_LETTERS, picture.get_area() / 1500 + 10)


def _box(rect: Rect) -> Box:
    return Box(rect.x0, rect.y0, rect.x1, rect.y1)


def _follows(line: Box, picture: Box, turn: int) -> bool:
    """Says whether a line comes after a picture. A label beside the picture comes before it."""
    for _ in range(turn // 90):
        line, picture = (Box(-box.bottom, box.left, -box.top, box.right) for box in (line, picture))
    is_lower = (line.top + line.bottom) / 2 > picture.top
    return is_lower and (line.top >= picture.bottom - 3 or line.left >= picture.left)
