"""Reads a picture of a page into lines: from the cache, by OCR, or by the vision model."""

from __future__ import annotations

import logging
from typing import TYPE_CHECKING

from ingest.scans.cache import cached_lines, key_of
from ingest.scans.scan_options import READER_VERSION, ScanOptions
from ingest.text.lines import Line

if TYPE_CHECKING:
    from PIL.Image import Image

_log = logging.getLogger(__name__)


def read_image(image: Image, scans: ScanOptions, *, is_upright: bool = False) -> list[Line]:
    """Returns the lines in a picture of a page.

    Boxes are in the image's pixels. A blank page is never sent to the vision model.
    """
    content = key_of(image.tobytes(), str(image.size)) if scans.cache else ""
    key = key_of(content, str(READER_VERSION), str(is_upright))
    offline = cached_lines(scans.cache, key, lambda: _read_offline(image, is_upright))
    if not (endpoint := scans.vision) or not offline:
        return offline
    from ingest.scans.vision import VisionError, transcribe

    try:
        return cached_lines(
            scans.cache, key_of(content, scans.fingerprint), lambda: transcribe(image, endpoint, offline)
        )
    except VisionError as error:
        _log.warning("The vision model failed on a page, which was read offline instead: %s.", error)
        return offline


def _read_offline(image: Image, is_upright: bool) -> list[Line]:
    from ingest.scans.ocr.pipeline import read_offline

    return read_offline(image, is_upright=is_upright)
