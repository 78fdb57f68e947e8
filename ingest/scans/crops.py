"""The picture of some lines, cut from the file that they were read from."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from ingest.errors import InputError
from ingest.lines import Box, Line
from ingest.scans.pdf_pages import render
from ingest.scans.picture_files import PICTURE_SUFFIXES, pages_of

if TYPE_CHECKING:
    from PIL.Image import Image
    from pymupdf import Document

_MARGIN = 0.015
"""Of the page's longer side, around the lines."""
_WIDEST = 1400


def picture_of(lines: Iterable[Line]) -> list[bytes]:
    """A PNG for each page that the lines are on. Lines without a box have no picture."""
    pictures = []
    placed = [(line.file, line.page or 1, line.box) for line in lines if line.box]
    for (file, page), group in groupby(placed, key=lambda place: place[:2]):
        lefts, tops, rights, bottoms = zip(*(box for _, _, box in group), strict=True)
        cut = _cut_from_picture if _is_picture(file) else _cut_from_pdf
        image = cut(file, page, Box(min(lefts), min(tops), max(rights), max(bottoms)))
        image.thumbnail((_WIDEST, 2 * _WIDEST))
        image.save(png := io.BytesIO(), "PNG", compress_level=3)
        pictures.append(png.getvalue())
    return pictures


def open_as_pdf(file: str) -> Document:
    """A PDF as it is, or a picture file with a point for each pixel, so that the boxes of its lines fit."""
    import pymupdf

    if _is_picture(file):
        document = pymupdf.open()
        for image in pages_of(_content(file), file):
            image.save(jpeg := io.BytesIO(), "JPEG", quality=85)
            page = document.new_page(width=image.width, height=image.height)
            page.insert_image(page.rect, stream=jpeg.getvalue())
        return document
    try:
        document = pymupdf.open(file) if Path(file).is_file() else pymupdf.open(stream=_content(file), filetype="pdf")
    except (pymupdf.FileDataError, OSError) as error:
        raise InputError(file, "it is not a PDF that can be opened.") from error
    if document.needs_pass:
        raise InputError(file, "it is locked with a password. Save a copy without one.")
    return document


def _is_picture(file: str) -> bool:
    return Path(file).suffix.lower() in PICTURE_SUFFIXES


def _cut_from_picture(file: str, number: int, box: Box) -> Image:
    image = next(pages_of(_content(file), file, first=number), None)
    if image is None:
        raise _changed(file)
    return image.crop(_widened(box, image.width, image.height, file))


def _cut_from_pdf(file: str, number: int, box: Box) -> Image:
    import pymupdf

    with open_as_pdf(file) as document:
        if number > len(document):
            raise _changed(file)
        page = document[number - 1]
        return render(page, pymupdf.Rect(_widened(box, page.rect.width, page.rect.height, file)))


def _widened(box: Box, width: float, height: float, file: str) -> Box:
    if box.left >= width or box.top >= height:
        raise _changed(file)
    margin = max(_MARGIN * max(width, height), 2)
    left, top = max(box.left - margin, 0), max(box.top - margin, 0)
    return Box(left, top, min(box.right + margin, width), min(box.bottom + margin, height))


def _changed(file: str) -> InputError:
    return InputError(file, "it has changed since it was read, so its picture cannot be shown.")


def _content(file: str) -> bytes:
    """The bytes of a file, which may be inside a zip or a Word file: `pile.zip/0429.docx/word/media/image1.png`."""
    path = Path(file)
    try:
        holder = next(place for place in (path, *path.parents) if place.exists())
        if holder == path:
            return path.read_bytes()
        return _member(holder, path.relative_to(holder).as_posix())
    except (OSError, StopIteration, zipfile.BadZipFile) as error:
        raise InputError(file, "it is no longer there, so its picture cannot be shown.") from error


def _member(holder: Path | io.BytesIO, name: str) -> bytes:
    with zipfile.ZipFile(holder) as archive:
        for entry in archive.infolist():
            if entry.filename == name:
                return archive.read(entry)
            if name.startswith(entry.filename + "/"):
                return _member(io.BytesIO(archive.read(entry)), name[len(entry.filename) + 1 :])
    raise FileNotFoundError(name)
