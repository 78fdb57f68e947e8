import io

import pymupdf
import pytest
from PIL import Image

WORKING = ["Q.1 Torque on the shaft", "T = 250 x 48 = 12000 N mm", "The key is safe in shear."]


@pytest.fixture
def working():
    return WORKING


@pytest.fixture
def scan():
    """A picture at 200 dpi of some typed lines, and of whatever `draw` adds to the page."""

    def scanned(lines=WORKING, draw=lambda _: None, size=(260, 130)):
        page = pymupdf.open().new_page(width=size[0], height=size[1])
        for number, text in enumerate(lines):
            page.insert_text((30, 30 + 22 * number), text)
        draw(page)
        pixels = page.get_pixmap(dpi=200)
        return Image.frombytes("RGB", (pixels.width, pixels.height), pixels.samples)

    return scanned


@pytest.fixture
def saved():
    def save(image, kind="PNG", **options):
        image.save(content := io.BytesIO(), kind, **options)
        return content.getvalue()

    return save
