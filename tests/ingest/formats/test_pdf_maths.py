import pymupdf
import pytest

from ingest.formats.file_bytes import File
from ingest.formats.pdf.pdf_file import read_pages
from ingest.formats.pdf.row_pieces import pieces_of
from ingest.formats.pdf.spans import Span
from ingest.formats.pdf.tall_brackets import join_brackets, read_matrices


@pytest.fixture
def read(tmp_path):
    def read(draw):
        with pymupdf.open() as document:
            draw(document.new_page())
            document.save(tmp_path / "page.pdf")
        [page] = read_pages(File.of(tmp_path / "page.pdf"))
        return [" ".join(piece.text for piece in row) for row in page.rows], page.figures

    return read


def typed(page, left, baseline, text):
    page.insert_text((left, baseline), text, fontsize=10, fontname="cour")


def test_digits_and_signs_that_are_set_apart_are_read_in_their_order(read):
    def draw(page):
        typed(page, 100, 200, "7 3 1")
        typed(page, 106, 200, "- +")

    assert read(draw)[0] == ["7-3+1"]


def test_a_drawn_root_is_read_and_is_no_figure(read):
    def draw(page):
        typed(page, 80, 200, "c =")
        page.draw_polyline([(102, 197), (105, 202), (109, 190), (147, 190)], width=0.5)
        typed(page, 110, 200, "9 + 16")

    assert read(draw) == (["c = √(9 + 16)"], ())


def test_a_bar_with_room_for_sharp_corners_is_still_a_bar(read):
    def draw(page):
        typed(page, 100, 194, "3x")
        typed(page, 103, 207, "7")
        page.draw_line((99, 197), (113, 197), width=0.5)
        stream = page.get_contents()[-1]
        page.parent.update_stream(stream, b"38 M " + page.parent.xref_stream(stream))

    assert read(draw)[0] == ["(3x)/(7)"]


def test_a_ring_round_an_answer_is_no_root(read):
    def draw(page):
        page.draw_oval((104, 189, 140, 204), width=0.5)
        typed(page, 110, 200, "25 m")

    assert read(draw)[0] == ["25 m"]


def test_an_underlined_word_above_a_short_one_is_no_fraction(read):
    def draw(page):
        typed(page, 100, 200, "sum/total")
        page.draw_line((100, 201), (118, 201), width=0.5)
        typed(page, 102, 212, "or")

    assert read(draw)[0] == ["sum/total", "or"]


def span(text, left, baseline, size=10):
    return Span(
        text, left, left + 0.5 * size * len(text), baseline, size, baseline - 0.85 * size, baseline + 0.25 * size
    )


def tall(pieces, left):
    return [span(piece, left, 94 + 7 * index) for index, piece in enumerate(pieces)]


@pytest.mark.parametrize(
    ("inside", "text"),
    [
        ([span("1", 106, 94), span("-2", 122, 94), span("3", 106, 108), span("4", 125, 108)], "[[1, -2], [3, 4]]"),
        ([span("500", 112, 94), span("-12", 112, 108)], "[[500], [-12]]"),
        ([span("a + 2b", 105, 101)], "(a + 2b)"),
        ([span("a + 2b", 105, 101), span("2", 140, 90, 7)], "(a + 2b)^2"),
    ],
)
def test_tall_brackets_hold_together_with_what_is_in_them(inside, text):
    spans = [*tall("⎛⎜⎝", 100), *inside, *tall("⎞⎟⎠", 135)]
    read_matrices(spans, join_brackets(spans))
    assert [piece.text for piece in pieces_of(spans)] == [text]


def test_a_whole_number_before_a_proper_fraction_is_a_mixed_number(read):
    def draw(page):
        typed(page, 92, 200, "2")
        typed(page, 100, 194, "3")
        typed(page, 100, 207, "5")
        page.draw_line((99, 197), (107, 197), width=0.5)

    assert read(draw)[0] == ["2 3/5"]


def test_glyphs_that_map_to_no_letter_are_read_by_their_names(read):
    def draw(page):
        typed(page, 100, 200, "fAxB")
        differences = "<</Differences[65/lpar/rpar]>>"
        page.parent.xref_set_key(page.get_fonts()[0][0], "Encoding", differences)

    assert read(draw)[0] == ["f(x)"]


def test_a_frame_round_the_page_is_no_figure(read):
    def draw(page):
        page.draw_rect((30, 30, 565, 810), radius=0.02, width=0.5)
        page.draw_circle((200, 200), 30, width=0.5)

    [figure] = read(draw)[1]
    assert figure.width < 80
