"""Writes and reads the corner marks and the page code of our own booklets."""

from typing import NamedTuple

import cv2
import numpy as np
import zxingcpp

from ingest.scans.ocr.networks import Pixels
from ingest.text.lines import Box

WIDTH, HEIGHT = 595, 842
_SIDE, _INSET = 22, 22
CORNER_MARKS = tuple(
    Box(left, top, left + _SIDE, top + _SIDE)
    for top in (_INSET, HEIGHT - _INSET - _SIDE)
    for left in (_INSET, WIDTH - _INSET - _SIDE)
)
CODE = Box(491, 22, 537, 68)
OWNER = Box(56, 20, 545, 72)
"""The head of each page, which differs from one named copy to the next."""
_MARKS = cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_4X4_50)
_FEWEST_MARKS = 3


class PageCode(NamedTuple):
    booklet: str
    page: int
    candidate: str = ""


def corner_mark(index: int) -> Pixels:
    """Returns a corner mark's squares: true for each black one."""
    return np.asarray(cv2.aruco.generateImageMarker(_MARKS, index, 6) == 0)


def code_squares(code: PageCode) -> Pixels:
    """Returns the squares of a page's QR code: true for each black one."""
    barcode = zxingcpp.create_barcode(":".join(map(str, code)), zxingcpp.BarcodeFormat.QRCode)
    return np.asarray(np.asarray(zxingcpp.write_barcode_to_image(barcode, add_quiet_zones=False)) == 0)


def read_code(darkness: Pixels, scale: float) -> PageCode | None:
    """Reads the code of a page that has been aligned, and has `scale` pixels to a point."""
    left, top, right, bottom = (round(side * scale) for side in CODE)
    quiet = round(10 * scale)
    cut = 255 - darkness[top - quiet : bottom + quiet, left - quiet : right + quiet]
    for picture in (cut, cv2.resize(cut, None, fx=2, fy=2, interpolation=cv2.INTER_CUBIC)):
        for barcode in zxingcpp.read_barcodes(picture):
            booklet, page, candidate = [*barcode.text.split(":", 2), "", ""][:3]
            if page.isascii() and page.isdigit():
                return PageCode(booklet, int(page), candidate)
    return None


def by_corner_marks(darkness: Pixels, scale: float) -> Pixels | None:
    """Returns the matrix from the blank's pixels to a picture's, if the picture shows enough of the corner marks."""
    corners, ids, _ = cv2.aruco.ArucoDetector(_MARKS).detectMarkers(255 - darkness)
    indices = [] if ids is None else [int(index) for index in np.ravel(ids)]
    seen = {index: found.reshape(4, 2) for index, found in zip(indices, corners, strict=True) if index < 4}
    if len(seen) < _FEWEST_MARKS:
        return None
    boxes = (CORNER_MARKS[index] for index in seen)
    printed = [((b.left, b.top), (b.right, b.top), (b.right, b.bottom), (b.left, b.bottom)) for b in boxes]
    matrix, _ = cv2.findHomography(np.reshape(printed, (-1, 2)) * scale - 0.5, np.vstack(list(seen.values())))
    return None if matrix is None else np.asarray(matrix)
