"""The desk and the practice page show a part as its documents print it."""

import io

import pymupdf
import pytest
from PIL import Image

import stepmark
from stepmark.practice import Practice
from stepmark.web.desk import desk_app
from stepmark.web.practice import practice_app
from tests.schemes.documents import layouts

ROWS = [("Question", "Answer", "Marks"), ("1", "A = 3 × 4 / 2 = 6 cm^2", "2"), ("2", "isosceles", "1")]


@pytest.fixture
def scheme_path(tmp_path):
    with pymupdf.open() as paper:
        page = paper.new_page()
        page.insert_text((60, 100), "1 Find the area of this triangle. [2]")
        page.draw_polyline([(100, 120), (100, 220), (220, 220), (100, 120)])
        page.insert_text((60, 400), "2 Name a triangle that has two equal sides. [1]")
        paper.save(tmp_path / "paper.pdf")
    path = tmp_path / "out" / "scheme.yaml"
    stepmark.import_scheme(layouts.pdf_table(ROWS, tmp_path / "ms.pdf"), path, question_paper=tmp_path / "paper.pdf")
    return path


def height_of(response):
    assert response.mimetype == "image/png"
    return Image.open(io.BytesIO(response.data)).height


def test_parts_keep_their_regions_and_the_file_names_its_documents_from_its_folder(scheme_path):
    first, second = stepmark.load_scheme(scheme_path).leaves()
    assert "file: ../ms.pdf" in scheme_path.read_text(encoding="utf-8")
    assert first.region[0][1] < second.region[0][1] < second.region[0][2] < 0.3
    assert first.question_region[0][1] < 120 / 842 < 220 / 842 < first.question_region[0][2] < 400 / 842


def test_the_practice_page_shows_the_figure_and_only_from_the_question_paper(scheme_path, client_of):
    client = client_of(practice_app(Practice(stepmark.load_scheme(scheme_path)), ["localhost"]))
    assert "/questions/1/printed/0" in client.get("/questions/1").text
    assert "/printed/" not in client.get("/questions/2").text
    assert height_of(client.get("/questions/1/printed/0")) > 3 * height_of(client.get("/questions/2/printed/0"))
    assert client.get("/questions/1/printed/1").status_code == 404


def test_a_document_that_has_changed_is_not_shown(scheme_path, client_of):
    layouts.pdf_text("Something private", scheme_path.parents[1] / "paper.pdf")
    client = client_of(practice_app(Practice(stepmark.load_scheme(scheme_path)), ["localhost"]))
    assert "/printed/" not in client.get("/questions/1").text
    assert client.get("/questions/1/printed/0").status_code == 404


def test_the_desk_shows_both_documents_with_the_answers(scheme_path, tmp_path, client_of):
    (tmp_path / "answers.csv").write_text("candidate,question,answer\n1,1,12\n1,2,equal\n", encoding="utf-8")
    stepmark.grade(scheme_path, [tmp_path / "answers.csv"], tmp_path / "exam", jobs=1)
    client = client_of(desk_app(tmp_path / "exam", "secret", ["localhost"]))
    page = client.get("/review/1/answer?candidate=1&token=secret").json["html"]
    for url in ("/printed/1/scheme/0", "/printed/1/paper/0"):
        assert url in page
        assert height_of(client.get(url)) > 10
    assert client.get("/printed/9/scheme/0").status_code == 404
