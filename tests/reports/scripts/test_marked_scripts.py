from dataclasses import replace

import numpy as np
import pymupdf
import pytest

from grader.awards import Award, Outcome
from grader.decisions import Grace
from ingest.text.lines import Box, Line
from reports.moderation.anonymous_script import write_anonymous_script
from reports.safe_file_names import FileNames
from reports.scripts.marked_script import write_marked_script
from reports.scripts.original_pages import find_bundles
from tests.reports.cohorts import answer, flat_scheme, results_of

SLIP = Award("T", "Torque", 2, 5, Outcome.WITHHELD, "π/16 × 60³ is not √2 ≤ σ.", line=1, expected="SOLUTION")


def script_file(path, texts, turn=0, crop=False):
    """Gives a line for the text of each page, with its box as the page is shown."""
    lines = []
    with pymupdf.open() as document:
        for number, text in enumerate(texts, 1):
            page = document.new_page(width=842 if turn % 180 else 595, height=595 if turn % 180 else 842)
            if crop:
                page.set_cropbox(page.rect + (30, 50, -10, -20))  # noqa: RUF005 - This moves a rectangle's sides.
            page.set_rotation(turn)
            if text:
                for words, top in (("Seat 0429", 40), (text, 300)):
                    page.insert_text(pymupdf.Point(60, top) * page.derotation_matrix, words, rotate=turn)
            lines.append(Line(text, str(path), number, Box(60, 290, 200, 303)))
        document.save(path)
    return lines


def marked(tmp_path, results, index=0):
    path = tmp_path / "marked.pdf"
    problems = write_marked_script(results.candidates[index], results, find_bundles(results.candidates), path)
    return pymupdf.open(stream=path.read_bytes()), problems


def text_of(*pages):
    return " ".join(" ".join(page.get_text().split()) for page in pages)


def ink(page, clip):
    pixels = page.get_pixmap(colorspace="gray", clip=clip, matrix=pymupdf.Matrix(595 / clip.width, 595 / clip.width))
    rows, columns = np.nonzero(np.frombuffer(pixels.samples, np.uint8).reshape(pixels.h, pixels.w) < 110)
    return rows.min(), rows.max(), columns.min()


@pytest.mark.parametrize("crop", [False, True])
@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_notes_stand_beside_their_lines_and_cover_nothing(tmp_path, turn, crop):
    lines = script_file(tmp_path / "in.pdf", ["T = 2120 Nm"], turn, crop)
    document, _ = marked(tmp_path, results_of(flat_scheme(), {"0429": [answer("1", 2, awards=[SLIP], lines=lines)]}))
    page, original = document[1], pymupdf.open(tmp_path / "in.pdf")[0]
    (written,), (note,) = page.search_for("T = 2120 Nm"), page.search_for("Torque")
    assert note.x0 > 595
    assert abs(note.y0 - written.y0) < 8
    assert ink(page, pymupdf.Rect(0, 0, 595, 800)) == pytest.approx(ink(original, original.rect), abs=2)
    assert "π/16 × 60³ is not √2 ≤ σ." in text_of(page)
    assert "SOLUTION" not in text_of(*document)


def test_a_picture_is_scaled_to_the_page(tmp_path):
    pixels = pymupdf.Pixmap(pymupdf.csGRAY, (0, 0, 1190, 1684))
    pixels.clear_with(255)
    pixels.save(tmp_path / "in.png")
    lines = [Line("T = 2", str(tmp_path / "in.png"), 1, Box(100, 800, 400, 830))]
    document, _ = marked(tmp_path, results_of(flat_scheme(), {"a": [answer("1", 2, awards=[SLIP], lines=lines)]}))
    assert document[1].search_for("Torque")[0].y0 == pytest.approx(400, abs=4)


def test_every_page_of_a_file_is_kept_but_only_ones_own_of_a_bundle(tmp_path):
    first, _, second = script_file(tmp_path / "in.pdf", ["first script", "", "second script"])
    scripts = {"a": [answer("1", 5, lines=[first])], "b": [answer("1", 5, lines=[second])]}
    assert len(marked(tmp_path, results_of(flat_scheme(), {"a": scripts["a"]}))[0]) == 4
    document, _ = marked(tmp_path, results_of(flat_scheme(), scripts), index=1)
    assert (len(document), "second script" in text_of(*document), "first" in text_of(*document)) == (2, True, False)


def test_writing_done_as_an_annotation_is_kept(tmp_path):
    lines = script_file(tmp_path / "in.pdf", ["T = 2"])
    with pymupdf.open(tmp_path / "in.pdf") as source:
        source[0].add_freetext_annot((60, 400, 300, 430), "on a tablet")
        source.saveIncr()
    assert "on a tablet" in text_of(
        *marked(tmp_path, results_of(flat_scheme(), {"a": [answer("1", 5, lines=lines)]}))[0]
    )


def test_the_cover_and_a_typeset_copy(tmp_path):
    answers = [answer("1", 2, "=<b>τ = 3\x00", comment="See me."), answer("2", 1, "word " * 4000, review=True)]
    grace = [Grace(1, candidate="a"), Grace(2, candidate="other")]
    results = results_of(flat_scheme(choose=1), {"a": answers}, grace)
    cover, *pages = marked(tmp_path, results)[0]
    for words in ("Total: 3 out of 5", "the total was 2.", "provisional, not counted", "No answer was found to 3."):
        assert words in text_of(cover)
    assert "other" not in text_of(cover)
    assert all(words in text_of(*pages) for words in ("=<b>τ = 3", "Examiner: See me."))
    assert text_of(*pages).count("word") == 4000


def test_a_file_that_has_gone_is_named_and_its_answers_typeset(tmp_path):
    lines = [Line("T = 2120", str(tmp_path / "gone.pdf"), 1, Box(1, 1, 9, 9))]
    document, (problem,) = marked(tmp_path, results_of(flat_scheme(), {"a": [answer("1", 5, lines=lines)]}))
    assert "gone.pdf" in problem
    assert "T = 2120" in text_of(document[1])


def test_more_notes_than_fit_lengthen_the_page(tmp_path):
    awards = [replace(SLIP, step=str(n), reason=f"Reason {n}.") for n in range(120)]
    lines = script_file(tmp_path / "in.pdf", ["T = 2"])
    document, _ = marked(tmp_path, results_of(flat_scheme(), {"a": [answer("1", 2, awards=awards, lines=lines)]}))
    assert text_of(document[1]).count("Reason") == 120


@pytest.mark.parametrize("turn", [0, 90])
def test_the_second_markers_copy_has_no_name_and_no_marks(tmp_path, turn):
    lines = script_file(tmp_path / "in.pdf", ["T = 2120 Nm"], turn)
    answers = [answer("1", 2, awards=[SLIP], lines=lines), answer("2", 1, "Signed, test name (0429)")]
    results = results_of(flat_scheme(), {"0429": answers}, names={"0429": "Test Name"})
    write_anonymous_script(results.candidates[0], results, tmp_path / "out.pdf")
    with pymupdf.open(tmp_path / "out.pdf") as document:
        assert "Signed, […] ([…])" in text_of(*document)
        assert not any(words in text_of(*document) + str(document.metadata) for words in ("0429", "Torque"))
        (strip,) = (pymupdf.Pixmap(document, image[0]) for image in document[0].get_images())
        assert (strip.height, strip.is_unicolor) == (38, False)


def test_file_names_are_safe_and_distinct():
    names = FileNames()
    ids = ["0429", "ab", "AB", "../../x", "19/ME/07", "19\\ME\\07", "CON", "=1+1", "", "a.", "x" * 300, "छात्र"]
    found = [names.name_for(id) for id in ids]
    assert found[:2] == ["0429", "ab"]
    assert [name.partition("~")[0] for name in found[2:10]] == "AB x 19-ME-07 19-ME-07 CON 1-1 candidate a".split()
    assert len({name.lower() for name in found}) == len(ids)
    assert max(map(len, found)) < 60
