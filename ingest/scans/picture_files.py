"""Reads JPEG, HEIC, PNG and TIFF files into lines."""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING

from ingest.errors import InputError
from ingest.scans.image_reader import read_image
from ingest.scans.progress import report
from ingest.scans.scan_limits import MOST_FRAMES, MOST_PIXELS
from ingest.scans.scan_options import ScanOptions
from ingest.text.lines import Line

if TYPE_CHECKING:
    from PIL.Image import Image

PICTURE_SUFFIXES = frozenset({".jpg", ".jpeg", ".png", ".tif", ".tiff", ".bmp", ".webp", ".gif", ".heic", ".heif"})
_FORMATS = ("JPEG", "PNG", "TIFF", "BMP", "WEBP", "GIF")
_TOO_LARGE = f"the picture has more than {MOST_PIXELS:,} pixels. Scan it at 200 to 300 dpi."


def read_picture(data: bytes, file: str, scans: ScanOptions) -> Iterator[Line]:
    """Yields the lines of each page in turn. Boxes are in the pixels of the picture as a viewer shows it."""
    for number, image in enumerate(pages_of(data, file), 1):
        yield from read_page(image, file, number, scans)


def read_page(image: Image, file: str, number: int, scans: ScanOptions) -> list[Line]:
    return [replace(line, file=file, page=number) for line in read_image(image, scans)]


def pages_of(data: bytes, file: str, first: int = 1) -> Iterator[Image]:
    """Yields one page at a time, in RGB, turned as the camera recorded. Only a TIFF file has more than one."""
    from PIL import Image

    with _decoding(file):
        picture = Image.open(io.BytesIO(data), formats=_formats_for(data))
        count = getattr(picture, "n_frames", 1) if picture.format == "TIFF" else 1
    if count > MOST_FRAMES:
        raise InputError(file, f"it has more than {MOST_FRAMES:,} pages. Divide it into smaller files.")
    for index in range(first - 1, count):
        with _decoding(file):
            picture.seek(index)
            if picture.width * picture.height > MOST_PIXELS:
                raise InputError(file, _TOO_LARGE)
            page = _as_shown(picture)
        yield page
        report("Reading", index + 1, count)


def _formats_for(data: bytes) -> tuple[str, ...]:
    if data[4:8] != b"ftyp":
        return _FORMATS
    from pi_heif import register_heif_opener

    register_heif_opener(decode_threads=1)
    return ("HEIF",)


@contextmanager
def _decoding(file: str) -> Iterator[None]:
    from PIL import Image, UnidentifiedImageError

    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except Image.DecompressionBombError:
        raise InputError(file, _TOO_LARGE) from None
    except UnidentifiedImageError:
        raise InputError(file, "it is not a picture that can be read. Save it as JPEG, PNG or TIFF.") from None
    except (OSError, ValueError, SyntaxError, EOFError, TypeError, RuntimeError) as error:  # Decoders raise all these.
        raise InputError(file, f"the picture is damaged ({error}). Scan it again.") from error


def _as_shown(picture: Image) -> Image:
    from PIL import Image, ImageOps

    page = ImageOps.exif_transpose(picture)
    if page.mode.startswith("I"):
        page = page.convert("I").point(lambda level: level * (1 / 256))
    if page.has_transparency_data:
        page = Image.alpha_composite(Image.new("RGBA", page.size, "white"), page.convert("RGBA"))
    return page if page.mode == "RGB" else page.convert("RGB")
