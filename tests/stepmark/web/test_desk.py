import re
import shutil

import pytest

from grader.awards import Award, Marking, Outcome, Slip
from grader.results import AnswerResult
from stepmark.exam import Exam
from stepmark.grading import grade
from stepmark.web.desk import desk_app
from stepmark.web.desk.overview import spread_of
from stepmark.web.desk.pictures import shown

ANSWERS = """candidate,name,question,answer
01,Name-one,1.a,T = pi/16 x 50 x 60^3 = 2500000 N mm
01,Name-one,2,"<script>alert(1)</script>"
02,,2,A sleeve
03,,2,A sleeve
03,,1.b,Without one the wheel would spin freely
"""


@pytest.fixture(scope="module")
def marked(tmp_path_factory, scheme_file):
    home = tmp_path_factory.mktemp("marked")
    (home / "answers.csv").write_text(ANSWERS)
    grade(shutil.copy(scheme_file, home), [home / "answers.csv"], home / "exam", jobs=1)
    return home


@pytest.fixture
def exam(marked, tmp_path):
    return Exam(shutil.copytree(marked / "exam", tmp_path / "exam"))


@pytest.fixture
def client(exam, client_of):
    client = client_of(desk_app(exam.folder, "t"))
    client.get("/?token=t")
    return client


def finished(client, url, body):
    job = client.post(url, json=body).json
    while job.get("running"):
        job = client.get(f"/jobs/{job['number']}").json
    return job


def marks_for(exam, *candidates, **decision):
    seen = [{"candidate": each, "version": exam.answer(each, "2").version} for each in candidates]
    return {"question": "2", "answers": seen, **decision}


def test_text_is_escaped_and_names_are_hidden_until_asked_for(client):
    def pages():
        card = client.get("/review/2/answer?candidate=01").json["html"]
        return [card, client.get("/candidate?id=01").text, client.get("/candidates").text]

    assert all("&lt;script&gt;" in page and "<script>" not in page for page in pages()[:2])
    assert not any("Name-one" in page for page in pages())
    client.set_cookie("stepmark-names", "shown")
    assert all("Name-one" in page for page in pages())


@pytest.mark.parametrize(
    ("awards", "verdict"),
    [
        ([(1, Outcome.AWARDED, None)], "right"),
        ([(0, Outcome.WITHHELD, None)], "wrong"),
        ([(0.5, Outcome.WITHHELD, Slip.ARITHMETIC)], "wrong"),
        ([(1, Outcome.AWARDED, None), (0.5, Outcome.WITHHELD, None)], "unsure"),
        ([(0, Outcome.REFERRED, None)], "unsure"),
    ],
)
def test_a_line_is_shown_as_wrong_only_if_it_is(awards, verdict):
    marking = Marking(tuple(Award("", "", marks, 1, outcome, "", 1, slip=slip) for marks, outcome, slip in awards))
    assert shown("01", AnswerResult("1", (), marking, marking.marks, 2, review=False)).evidence == {1: verdict}


def test_an_undo_is_refused_once_another_marker_has_decided(client, exam):
    action = client.post("/decisions/marks", json=marks_for(exam, "02", marks=3)).json["action"]
    client.post("/decisions/marks", json=marks_for(exam, "02", marks=1))
    assert client.post("/decisions/undo", json={"question": "2", "action": action}).status_code == 409
    assert not any(decision.undone for decision in exam.history())


def test_a_second_marker_cannot_overwrite_what_they_have_not_seen(client, exam):
    first, second = marks_for(exam, "02", marks=3), marks_for(exam, "03", "02", marks=1)
    client.set_cookie("stepmark-marker", "Marker%20A")
    assert client.post("/decisions/marks", json=first).status_code == 200
    refusal = client.post("/decisions/marks", json=second)
    assert refusal.status_code == 409
    assert "Marker A" in refusal.json["error"]
    assert (exam.answer("02", "2").marks, exam.answer("03", "2").decided) == (3, False)


def test_like_answers_are_decided_and_undone_together(client, exam):
    steps = {award.step: marks for award, marks in zip(exam.answer("02", "2").awards, (2, 0), strict=True)}
    decision = marks_for(exam, "02", "03", marks=2, steps=steps, comment="No key")
    saved = client.post("/decisions/marks", json=decision).json
    answer = exam.answer("03", "2")
    assert ([award.marks for award in answer.awards], answer.comment, answer.review) == ([2, 0], "No key", False)
    assert client.get("/review/2/like?candidate=01").json["comments"] == ["No key"]
    client.post("/decisions/undo", json={**saved, "question": "2"})
    assert not any(exam.answer(each, "2").decided for each in ("02", "03"))


def test_a_mark_out_of_range_is_refused(client, exam):
    reply = client.post("/decisions/marks", json=marks_for(exam, "02", marks=4))
    assert reply.status_code == 422
    assert "from 0 to 3" in reply.json["error"]


def test_an_amendment_is_shown_first_and_never_touches_the_examiners_own_file(client, exam, marked, scheme_file):
    url = "/scheme/parts/1.b/accepted"
    body = {"title": "It stops the hub from turning on the shaft", "text": "Without one the wheel would spin freely"}
    assert "03" not in finished(client, url, body)["result"]["moves"]
    client.set_cookie("stepmark-names", "shown")
    assert re.search(r"03.*0 → <b>1</b>", finished(client, url, body)["result"]["moves"], re.S)
    assert (exam.answer("03", "1.b").marks, (exam.folder / "scheme.yaml").exists()) == (0, False)

    assert finished(client, url, {**body, "agreed": True})["result"] == {}
    assert exam.answer("03", "1.b").marks == 1
    assert "# The examiner's own comment." in (exam.folder / "scheme.yaml").read_text()
    assert (marked / "scheme.yaml").read_text() == scheme_file.read_text()


def test_a_part_edited_in_another_tab_is_not_overwritten(client):
    version = re.search(r'data-version="(\w+)"', client.get("/scheme/parts/1.a").text)[1]
    edit = {"version": version, "agreed": True}
    assert "result" in finished(client, "/scheme/parts/1.a", {**edit, "fields": {"steps.0.tolerance": "5%"}})
    assert client.post("/scheme/parts/1.a", json={**edit, "fields": {"steps.1.tolerance": "2%"}}).status_code == 409


def test_a_document_that_is_no_scheme_is_named_and_changes_nothing(client, exam):
    name = client.post("/scheme/files?name=menu.txt", data=b"Soup of the day").json["name"]
    assert finished(client, "/scheme/document", {"document": name, "agreed": True})["error"].startswith("menu.txt: ")
    assert not (exam.folder / "scheme.yaml").exists()


def test_a_late_script_joins_those_from_the_command_line_and_cannot_displace_them(client, exam):
    name = client.post("/scripts/files?name=../04.txt", data=b"Q3\nB").json["name"]
    finished(client, "/scripts/mark", {})
    assert [(row.id, row.total) for row in exam.totals()][3:] == [("04", 1)]
    assert "--only" in finished(client, "/scripts/remove", {"name": name})["error"]
    assert (len(exam.totals()), (exam.folder / name).exists()) == (4, True)


def test_a_script_dropped_by_mistake_can_be_removed(client_of, scheme_file, tmp_path):
    shutil.copy(scheme_file, tmp_path)
    client = client_of(desk_app(tmp_path, "t"))
    for name in ("01.txt", "02.txt"):
        client.post(f"/scripts/files?name={name}&token=t", data=f"Q2\nScript {name}")
    finished(client, "/scripts/mark", {})
    finished(client, "/scripts/remove", {"name": "uploads/01.txt"})
    assert [row.id for row in Exam(tmp_path).totals()] == ["02"]


@pytest.mark.parametrize("url", ["/", "/scheme", "/scheme/parts/1.b", "/scheme/parts/3", "/scripts", "/review/2"])
def test_each_page_opens_on_an_exam_marked_from_the_command_line(client, url):
    assert client.get(url).status_code == 200


@pytest.mark.parametrize(
    ("totals", "most", "counts"),
    [([0, 9.5, 10, 100], 100, [2, 1, 0, 0, 0, 0, 0, 0, 0, 1]), ([-1, 3], 3, [1, 0, 1]), ([], 0, [0])],
)
def test_every_total_falls_in_one_band(totals, most, counts):
    assert [band.count for band in spread_of(totals, most).bands] == counts
