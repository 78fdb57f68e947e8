import numpy as np
import pymupdf
import pytest
from PIL import Image, ImageDraw, ImageOps

from ingest.scans.ocr.pipeline import read_offline
from ingest.text.lines import Origin


def bare(texts):
    return [text.replace(" ", "").replace("×", "x") for text in texts]


def read(image):
    return bare(line.text or f"[{line.origin}]" for line in read_offline(image))


def shaded(image):
    light = np.linspace(0.35, 1, image.width)[None, :, None]
    return Image.fromarray((np.asarray(image) * light).astype(np.uint8))


def ruled(image):
    pen = ImageDraw.Draw(image)
    for y in range(27, image.height, 61):
        pen.line((0, y, image.width, y), fill=(120, 150, 210), width=2)
    pen.line((70, 0, 70, image.height), fill=(200, 60, 60), width=2)
    return image


@pytest.mark.parametrize(
    "spoil",
    [
        pytest.param(lambda image: image, id="clean"),
        pytest.param(lambda image: image.rotate(6, Image.BICUBIC, expand=True, fillcolor="white"), id="skewed"),
        pytest.param(lambda image: image.rotate(90, expand=True), id="turned left"),
        pytest.param(lambda image: image.rotate(180), id="upside down"),
        pytest.param(lambda image: image.rotate(270, expand=True), id="turned right"),
        pytest.param(shaded, id="uneven light"),
        pytest.param(ruled, id="ruled, with a margin"),
        pytest.param(ImageOps.invert, id="light on dark"),
        pytest.param(lambda image: ImageOps.expand(image, 60, (40, 30, 20)), id="on a dark desk"),
    ],
)
def test_a_spoilt_page_reads_as_a_clean_one(scan, working, spoil):
    assert read(spoil(scan())) == bare(working)


def test_boxes_are_on_the_picture_as_it_was_given(scan):
    box = read_offline(scan().rotate(180))[0].box
    assert (box.right, box.bottom) == pytest.approx((722 - 84, 361 - 58), abs=8)


@pytest.mark.parametrize("size", [(1, 1), (2, 900), (800, 600)])
def test_a_blank_page_has_no_lines(size):
    grain = np.random.default_rng(0).normal(235, 4, (*size, 3))
    assert read_offline(Image.fromarray(grain.astype(np.uint8))) == []


def test_an_exponent_is_rebuilt(scan):
    def raise_six(page):
        page.insert_text((98, 25.5), "6", fontsize=8)
        page.insert_text((106, 30), "N mm")

    assert read(scan(["T = 2.12 x 10"], raise_six)) == ["T=2.12x10^6Nmm"]


def test_a_stacked_fraction_is_rebuilt(scan):
    def stack(page):
        page.insert_text((52, 44), "25 + 15")
        page.draw_line((50, 48), (92, 48), width=0.6)
        page.insert_text((68, 60), "8")
        page.insert_text((96, 52), "= 5 kN")

    assert read(scan(["", "W ="], stack)) == ["W=(25+15)/8=5kN"]


def test_a_root_sign_is_rebuilt(scan):
    def root(page):
        page.draw_polyline([(50, 47), (53, 46), (56, 54), (60, 40), (86, 40)], width=0.6, closePath=False)
        page.insert_text((63, 52), "144")
        page.insert_text((91, 52), "= 12 mm")

    assert read(scan(["", "d ="], root)) == ["d=sqrt(144)=12mm"]


def test_struck_words_are_left_out_and_kept_apart(scan, working):
    lines = read_offline(scan(draw=lambda page: page.draw_line((28, 71), (155, 71), width=0.7)))
    assert bare(line.text for line in lines) == [*bare(working[:2]), ""]
    assert lines[2].struck


@pytest.mark.parametrize(
    "mark",
    [
        pytest.param(lambda page: page.draw_line((28, 55), (168, 55), width=0.7), id="underlined"),
        pytest.param(lambda page: page.draw_rect((26, 39, 175, 57), width=0.7), id="boxed"),
        pytest.param(
            lambda page: page.draw_rect((26, 40, 175, 56), color=None, fill=(1, 1, 0), overlay=False), id="lit"
        ),
    ],
)
def test_emphasis_changes_nothing(scan, working, mark):
    assert read(scan(draw=mark)) == bare(working)


def test_a_passage_under_a_slash_is_left_out_and_reported(scan, working):
    image = scan([*working, *working[1:]], lambda page: page.draw_line((28, 122), (170, 64), width=0.8))
    assert read(image) == [*bare(working[:2]), "[unread]"]


def test_a_drawing_is_marked_where_it_stands(scan):
    def draw(page):
        page.draw_circle((90, 80), 35)
        page.draw_line((55, 80), (200, 110))
        page.insert_text((85, 70), "A")

    assert read(scan(["Q.2", "", "", "", "", "Q.3"], draw, size=(260, 160))) == ["Q.2", "[figure]", "Q.3"]


@pytest.mark.parametrize("label", ["4 a ii)", "Ans 1 a i", "Ans 4 b iii"])
def test_a_label_keeps_each_of_its_parts(scan, working, label):
    assert read_offline(scan([label, *working]))[0].text.split()[-1] == label.split()[-1]


def test_a_page_of_noise_is_unread():
    dots = np.full((1200, 1200), 255, np.uint8)
    dots[::5, ::5] = 0
    assert [line.origin for line in read_offline(Image.fromarray(dots))] == [Origin.UNREAD]


def test_a_clearly_written_misspelling_stays(scan):
    assert read(scan(["Selection of materail and safty"])) == ["Selectionofmaterailandsafty"]


def test_real_handwriting_loses_its_crossed_out_answer(reference_data):
    with Image.open(reference_data / "handwriting" / "exam-s12-p3.jpg") as page:
        texts = read(page.crop((0, 500, 2480, 1350)))
    assert "31." in texts
    assert not any("clustering" in text for text in texts)


def test_a_cramped_hand_loses_no_letters(reference_data):
    with pymupdf.open(reference_data / "exam" / "scripts" / "Student_49.pdf") as script:
        strip = script[1].get_pixmap(dpi=200, clip=(0, 385, 595, 700)).pil_image()
    assert "analysis" in " ".join(read(strip)).lower()


def test_a_looped_two_in_a_label_is_a_figure(reference_data):
    with Image.open(reference_data / "handwriting" / "exam-s03-p3.jpg") as page:
        assert read(page)[0].startswith("26.")
