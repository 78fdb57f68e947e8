"""Typed pages as an office scanner would return them."""

import io
import random
from pathlib import Path

import numpy as np
import pymupdf
from PIL import Image, ImageFilter

DPI = 200
MOST_SKEW = 1.5
JPEG_QUALITY = 60


def scan_of(page: pymupdf.Page, chance: random.Random) -> bytes:
    """A JPEG with a little skew, blur and grain."""
    pixels = page.get_pixmap(dpi=DPI, colorspace=pymupdf.csGRAY)
    image = Image.frombytes("L", (pixels.width, pixels.height), pixels.samples)
    image = image.rotate(chance.uniform(-MOST_SKEW, MOST_SKEW), Image.Resampling.BICUBIC, fillcolor=255)
    grain = np.random.default_rng(chance.getrandbits(32)).normal(0, 4, (image.height, image.width))
    shades = 20 + 0.88 * np.asarray(image.filter(ImageFilter.GaussianBlur(0.5))) + grain
    Image.fromarray(shades.clip(0, 255).astype(np.uint8)).save(jpeg := io.BytesIO(), "JPEG", quality=JPEG_QUALITY)
    return jpeg.getvalue()


def scan_pdf(typed: Path, scanned: Path, seed: int) -> int:
    """Returns the number of pages."""
    chance = random.Random(f"{seed} {typed.name}")
    with pymupdf.open(typed) as source, pymupdf.open() as scan:
        for page in source:
            sheet = scan.new_page(width=page.rect.width, height=page.rect.height)
            sheet.insert_image(sheet.rect, stream=scan_of(page, chance))
        scan.save(scanned, no_new_id=True)
        return len(scan)
