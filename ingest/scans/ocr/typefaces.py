"""Draws each character in the stock typefaces, which come with PyMuPDF, for comparing with the ink."""

import io
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import cv2
import numpy as np
import pymupdf
from PIL import Image, ImageDraw, ImageFont

from ingest.scans.ocr.glyphs import SUPERSCRIPTS
from ingest.scans.ocr.ink_darkness import INK, kernel
from ingest.scans.ocr.networks import ALPHABET, Pixels

_FACES = ("tiro", "tibo", "tiit", "helv", "hebo", "heit", "cour", "cobo", "symb")
"""Serif, sans-serif and typewriter, in plain, bold and italic, and Symbol."""
_EM, _BASELINE = 64, 90
_SIDE = 14


class Specimens(NamedTuple):
    """Holds the shape and size of each character in each face, a row for each."""

    characters: Pixels
    shapes: Pixels
    heights: Pixels
    """In ems."""
    depths: Pixels
    """Ems from the baseline down to its foot."""


def shapes_of(letters: Sequence[Pixels]) -> Pixels:
    """Returns each letter's shape as a row, whatever its size.

    The product of two rows is 1 where they have the same shape.
    """
    squares = np.zeros((len(letters), _SIDE + 4, _SIDE + 4), np.float32)
    for square, darkness in zip(squares, letters, strict=True):
        # Typefaces differ most in width, so a letter is stretched part of the way to a square.
        width, height = (max(round(_SIDE * (side / max(darkness.shape)) ** 0.6), 1) for side in darkness.shape[::-1])
        small = cv2.resize(darkness.astype(np.float32), (width, height), interpolation=cv2.INTER_AREA)
        shift = np.array([[1, 0, 2 + (_SIDE - width) / 2], [0, 1, 2 + (_SIDE - height) / 2]])
        square[:] = cv2.GaussianBlur(cv2.warpAffine(small, shift, square.shape), (0, 0), 0.8)
    rows = squares.reshape(len(letters), -1)
    rows -= rows.mean(axis=1, keepdims=True)
    return np.asarray(rows / (np.linalg.norm(rows, axis=1, keepdims=True) + 1e-6))


@cache
def specimens() -> Specimens:
    characters, letters, depths = zip(*(each for face in _FACES for each in _printed(pymupdf.Font(face))), strict=True)
    heights = np.array([len(letter) for letter in letters])
    return Specimens(np.array(characters), shapes_of(letters), heights / _EM, np.array(depths) / _EM)


def _printed(face: pymupdf.Font) -> Iterator[tuple[str, Pixels, int]]:
    """Yields each character as it was cut, and as a scanner thickens it, with its depth below the baseline."""
    font = ImageFont.truetype(io.BytesIO(face.buffer), _EM, layout_engine=ImageFont.Layout.BASIC)
    for character in ALPHABET:
        if character not in SUPERSCRIPTS + " " and face.has_glyph(ord(character)):
            sheet = Image.new("L", (2 * _EM, 2 * _EM))
            ImageDraw.Draw(sheet).text((_EM // 2, _BASELINE), character, 255, font, anchor="ls")
            for darkness in (np.asarray(sheet), cv2.dilate(np.asarray(sheet), kernel(3, 3))):
                left, top, width, height = cv2.boundingRect((darkness > INK).astype(np.uint8))
                yield character, darkness[top : top + height, left : left + width], top + height - _BASELINE
