"""The scheme, mark book and mark sheet that release 0.1 made of one small model-written exam must open whole."""

import json
import shutil
from pathlib import Path

import openpyxl
import pytest
import yaml

import stepmark
from stepmark.web.desk import desk_app

RELEASED = Path(__file__).with_name("released")


@pytest.fixture
def exam(tmp_path):
    return stepmark.Exam(shutil.copytree(RELEASED, tmp_path / "exam"))


def holds(now, then):
    """Says whether all that was written then is there now, whatever has been added."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def test_the_scheme_keeps_every_field(tmp_path):
    stepmark.save_scheme(stepmark.load_scheme(RELEASED / "scheme.yaml"), tmp_path / "scheme.yaml")
    now, then = (yaml.safe_load((each / "scheme.yaml").read_text(encoding="utf-8")) for each in (tmp_path, RELEASED))
    assert holds(now, then)


def test_the_mark_book_gives_the_results_that_it_gave(exam):
    exam.write()
    now, then = (json.loads((each / "results.json").read_bytes()) for each in (exam.folder, RELEASED))
    assert holds(now, then)
    assert [type(each.change).__name__ for each in exam.history() if not each.undone] == [
        *("SetMarks", "Comment", "Identify", "Undo", "CorrectLine", "Grace")
    ]


def test_the_desk_shows_its_groups_without_writing_to_it(exam):
    client = desk_app(exam.folder, "t").test_client()
    client.get("/?token=t")
    (candidate,) = client.get("/review/3/queue?grouped=1").json["candidates"]
    assert "a great deal" in client.get(f"/review/3/answer?grouped=1&candidate={candidate}").json["html"]
    assert [client.get(page).status_code for page in ("/", "/team", "/spot-check", "/candidates")] == [200] * 4
    assert (exam.folder / "markbook.sqlite").read_bytes() == (RELEASED / "markbook.sqlite").read_bytes()


def test_its_review_sheet_loads_and_every_decision_outlasts_marking_again(exam):
    book = openpyxl.load_workbook(exam.folder / "marks.xlsx")
    next(row for row in book["Review"].iter_rows() if (row[0].value, row[1].value) == ("0103", "3"))[7].value = 0.5
    book.save(exam.folder / "marks.xlsx")
    exam.load_review()
    history = exam.history()
    assert exam.mark_again(exam.folder / "scheme.yaml").flagged == ()
    assert exam.history() == history
    assert {each.question: each.marks for each in exam.candidate("0102").answers} == {"1.a": 2, "2": 0, "3": 1}
    assert (exam.candidate("0103").total, exam.answer("0102", "3").comment) == (2, "Give two.")
