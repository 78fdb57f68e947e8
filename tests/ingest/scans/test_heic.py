from pathlib import Path

import pytest

from ingest.errors import InputError
from ingest.scans.picture_files import pages_of

HEIC = Path(__file__).with_name("black-corner.heic").read_bytes()


def test_a_heic_photograph_is_decoded():
    (page,) = pages_of(HEIC, "photo.heic")
    assert page.size == (96, 64)
    assert [page.convert("L").getpixel(place) > 128 for place in ((10, 10), (80, 50))] == [False, True]


@pytest.mark.parametrize("length", [40, len(HEIC) - 20])
def test_a_damaged_one_is_named(length):
    with pytest.raises(InputError, match=r"photo\.heic"):
        list(pages_of(HEIC[:length], "photo.heic"))
