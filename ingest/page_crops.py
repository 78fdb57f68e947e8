"""Cuts the picture of some lines from the file that they were read from."""

from __future__ import annotations

import io
from collections.abc import Iterable
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.scans.pdf_pages import render
from ingest.scans.picture_files import PICTURE_SUFFIXES, pages_of
from ingest.text.lines import Box, Line

if TYPE_CHECKING:
    from PIL.Image import Image
    from pymupdf import Document

_MARGIN = 0.015
"""Of the page's longer side, around the lines."""
_NARROWEST = 0.75
"""Of a page's width, so that a short line is not shown enlarged."""
_WIDEST = 1700


class PagePicture(NamedTuple):
    jpeg: bytes
    width: float
    """In the units of the boxes of its lines."""
    height: float


def picture_of(lines: Iterable[Line]) -> list[bytes]:
    """Returns a PNG for each page that the lines are on. Lines without a box have no picture."""
    pictures = []
    placed = [(line.file, line.page or 1, line.box) for line in lines if line.box]
    for (file, number), group in groupby(placed, key=lambda place: place[:2]):
        box = Box.around(box for _, _, box in group)
        image, width, height = _page(file, number)
        if box.left >= width or box.top >= height:
            raise _changed(file)
        margin, zoom = _MARGIN * max(width, height) + 1, image.width / width
        near = (max(box.left - margin, 0), max(box.top - margin, 0))
        far = (min(box.right + margin, width), min(box.bottom + margin, height))
        cut = image.crop(Box(*(side * zoom for side in (*near, *far))))
        pictures.append(_saved(cut, "PNG"))
    return pictures


def page_picture(file: str, number: int) -> PagePicture:
    image, width, height = _page(file, number)
    return PagePicture(_saved(image, "JPEG"), width, height)


def page_count(file: str) -> int:
    if File(file).suffix in PICTURE_SUFFIXES:
        return sum(1 for _ in pages_of(File(file).read(), file))
    with open_as_pdf(file) as document:
        return len(document)


def cut_from(picture: PagePicture, box: Box) -> PagePicture:
    from PIL import Image

    with Image.open(io.BytesIO(picture.jpeg)) as image:
        zoom = image.width / picture.width
        return PagePicture(_saved(image.crop(Box(*(side * zoom for side in box))), "JPEG"), box.width, box.height)


def band_picture(file: str, number: int, top: float, foot: float) -> bytes:
    """Returns a PNG of a strip across a PDF's page, upright and without its side margins.

    `top` and `foot` are shares of the upright page's height.
    """
    from PIL import ImageOps

    from ingest.formats.pdf.pdf_file import turn_of

    with open_as_pdf(file) as document:
        if number > len(document):
            raise _changed(file)
        page = document[number - 1]
        image = render(page, page.rect, file).rotate(-turn_of(page), expand=True)
    first = min(int(top * image.height), image.height - 1)
    strip = image.crop((0, first, image.width, max(int(foot * image.height), first + 1)))
    left, _, right, _ = ImageOps.invert(strip).getbbox() or (0, 0, strip.width, 0)
    spare = int(_MARGIN * image.width)
    right = min(max(right + spare, left + int(_NARROWEST * image.width)), image.width)
    return _saved(strip.crop((max(left - spare, 0), 0, right, strip.height)), "PNG")


def open_as_pdf(file: str) -> Document:
    """Opens a PDF as it is, or a picture file with a point for each pixel, so that the boxes of its lines fit."""
    import pymupdf

    from ingest.formats.pdf import open_pdf

    if File(file).suffix not in PICTURE_SUFFIXES:
        return open_pdf(File(file))
    document = pymupdf.open()
    for image in pages_of(File(file).read(), file):
        page = document.new_page(width=image.width, height=image.height)
        page.insert_image(page.rect, stream=_saved(image, "JPEG"))
    return document


def _page(file: str, number: int) -> tuple[Image, float, float]:
    if File(file).suffix in PICTURE_SUFFIXES:
        for image in pages_of(File(file).read(), file, first=number):
            return image, image.width, image.height
        raise _changed(file)
    with open_as_pdf(file) as document:
        if number > len(document):
            raise _changed(file)
        page = document[number - 1]
        return render(page, page.rect, file), page.rect.width, page.rect.height


def _saved(image: Image, kind: str) -> bytes:
    image.thumbnail((_WIDEST, 2 * _WIDEST))
    image.save(saved := io.BytesIO(), kind, quality=85, compress_level=3)
    return saved.getvalue()


def _changed(file: str) -> InputError:
    return InputError(file, "it has changed since it was read, so its picture cannot be shown.")
