from pathlib import Path

from scripts.public_surface import surface


def test_nothing_that_was_released_has_gone():
    released = Path(__file__).with_name("public_surface.txt").read_text(encoding="utf-8").splitlines()
    assert released and set(released) - set(surface()) == set()
