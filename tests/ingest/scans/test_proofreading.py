import pytest
from PIL import Image

from ingest.scans.ocr import line_images
from ingest.scans.ocr.glyphs import Glyph
from ingest.scans.ocr.pipeline import read_offline


@pytest.mark.parametrize("face", ["helv", "tiro", "cour", "tibi"])
def test_print_is_proofread(scan, working, face):
    lines = read_offline(scan([], lambda page: page.insert_text((20, 30), working, fontname=face, lineheight=2)))
    assert [line.is_proofread for line in lines] == [True] * 3


@pytest.mark.parametrize(
    ("written", "misread"),
    [("3", "8"), ("6", "5"), (".", ""), ("-", ""), ("-", "+"), ("k", ""), ("3", "31"), ("N", "W")],
)
def test_a_misreading_is_caught(scan, monkeypatch, written, misread):
    def respelt(views, faithfully=line_images.respelt):
        return [
            Glyph(letter, glyph.x, 1.0)
            for glyph in faithfully(views)
            for letter in (misread if glyph.text == written else glyph.text)
        ]

    monkeypatch.setattr(line_images, "respelt", respelt)
    (line,) = read_offline(scan(["Force = 40 - 3.6 kN"]))
    assert line.text.replace(" ", "") == "Force=40-3.6kN".replace(written, misread)
    assert not line.is_proofread


def test_print_has_the_exponents_and_subscripts_of_typed_text(scan):
    def scripts(page):
        page.insert_text((38, 32.5), "c", fontsize=8)
        page.insert_text((46, 30), "= 40")
        page.insert_text((68.5, 25.5), "2", fontsize=8)
        page.insert_text((77, 30), "+ 102")

    (line,) = read_offline(scan(["A"], scripts))
    assert (line.text.replace(" ", ""), line.is_proofread) == ("A_c=40^2+102", True)


def test_faint_writing_that_was_not_read_puts_its_neighbours_in_doubt(scan):
    def pencil(page):
        page.insert_text((30, 74), "d = 36 mm", color=(0.72, 0.72, 0.72))

    lines = read_offline(scan(["Torque on the shaft", "Find the diameter", "", "The key is safe"], pencil))
    assert [line.is_proofread for line in lines] == [True, False, False]


def test_handwriting_is_not_proofread(reference_data):
    with Image.open(reference_data / "handwriting" / "circuits-hw1-s21-q1-5-2.png") as page:
        assert not any(line.is_proofread for line in read_offline(page))
