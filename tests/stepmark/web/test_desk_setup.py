"""What the desk takes besides a scheme and scripts, so that no terminal is needed."""

import random
import re
import webbrowser
from queue import Empty, Queue

import cv2
import pymupdf
import pytest

import stepmark
from benchmarks.filled_sheets import fill, photograph
from stepmark import Exam
from stepmark.exam_booklet import ExamBooklet
from stepmark.web.browser import open_in_browser
from stepmark.web.desk import desk_app

SCHEME = """questions:
  # A comment.
  - {id: 1, marks: 1, key: B}
  - {id: 2, marks: 1, key: C}
"""
ANSWERS = b"candidate,question,answer\n1001,1,B\n1001,2,C\n"


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "exam").mkdir()
    (folder / "scheme.yaml").write_text(SCHEME)
    return folder


@pytest.fixture
def client(folder, client_of):
    client = client_of(desk_app(folder, "t"))
    client.get("/?token=t")
    return client


def finished(client, url, **body):
    job = client.post(url, json=body).json
    while job.get("running"):
        job = client.get(f"/jobs/{job['number']}").json
    return job


def send(client, url, content, **query):
    return client.post(f"{url}/files", query_string=query, data=content).json["name"]


def pdf(*pages):
    document = pymupdf.open()
    for lines in pages:
        document.new_page().insert_text((60, 100), lines, fontsize=12, lineheight=2)
    return document.tobytes()


def totals(folder):
    return {each.id: each.total for each in Exam(folder).totals()}


def use_class_list(client, text):
    return finished(client, "/scripts/class-list", name=send(client, "/scripts/class-list", text, name="class.csv"))


def test_a_class_list_is_taken_before_the_scripts_or_after_and_a_bad_one_changes_nothing(client, folder):
    use_class_list(client, b"id,name\n1001,Name-one\n1002,Name-two\n")
    assert "class.csv" in use_class_list(client, b"id,name\n")["error"]
    assert "2 candidates listed" in client.get("/scripts").text
    send(client, "/scripts", ANSWERS, name="answers.csv")
    finished(client, "/scripts/mark")
    assert (Exam(folder).totals()[0].name, Exam(folder).results().absent) == ("Name-one", (("1002", "Name-two"),))
    use_class_list(client, b"id,name\n1001,Name-one\n")
    assert Exam(folder).results().absent == ()


def test_doubtful_ids_are_counted_while_names_are_hidden_and_resolved_on_their_own_page(client, folder):
    use_class_list(client, b"id,name\n1001,Name-one\n52871,Name-two\n")
    send(client, "/scripts", ANSWERS, name="answers.csv")
    send(client, "/scripts", pdf(["Q1 B"]), name="52817.pdf")
    finished(client, "/scripts/mark")
    overview = client.get("/").text
    assert "1 script with an id in doubt" in overview and "52817" not in overview
    page = client.get("/scripts/ids").text
    assert '<option value="52871">Name-two' in page and "/candidate/picture?id=52817" in page
    assert "another script has" in client.post("/scripts/ids", json={"candidate": "52817", "to": "1001"}).json["error"]
    client.post("/scripts/ids", json={"candidate": "52817", "to": "52871"})
    assert totals(folder) == {"1001": 2, "52871": 1} and "in doubt" not in client.get("/").text
    finished(client, "/scripts/mark")
    assert Exam(folder).candidate("52871").name == "Name-two"
    Exam(folder).undo()
    assert Exam(folder).candidate("52817").name == ""


def test_a_bundle_stays_split_beside_whole_scripts_as_files_come_and_go(client, folder):
    bundle = pdf(["Roll No: 2001", "Q1 B"], ["Roll No: 2002", "Q1 A"])
    kept = send(client, "/scripts", bundle, name="class.pdf", split="1")
    send(client, "/scripts", pdf(["Q1 B"], ["Q2 C"]), name="2003.pdf")
    table = send(client, "/scripts", ANSWERS, name="answers.csv")
    finished(client, "/scripts/mark")
    assert totals(folder) == {"1001": 2, "2001": 1, "2002": 0, "2003": 2}
    finished(client, "/scripts/remove", name=table)
    assert totals(folder) == {"2001": 1, "2002": 0, "2003": 2}
    finished(client, "/scripts/remove", name=kept)
    assert totals(folder) == {"2003": 2}
    assert "not by" in client.post("/scripts/files?name=a.pdf&split=0", data=bundle).json["error"]


def test_a_booklet_is_printed_and_then_serves_as_the_blank_paper(client, folder):
    assert "class list first" in finished(client, "/scripts/blank/print", named=True)["error"]
    use_class_list(client, b"id,name\n1001,Name-one\n1002,Name-two\n")
    href = finished(client, "/scripts/blank/print", named=True)["result"]["href"]
    with client.get(href) as reply:
        text = "".join(page.get_text() for page in pymupdf.open(stream=reply.data))
    assert "Name-one" in text and "Name-two" in text
    name = re.search(r'id="use-printed" data-name="([^"]+)"', client.get("/scripts").text)[1]
    assert not finished(client, "/scripts/blank", name=name).get("error")
    kept = ExamBooklet(folder).blank
    assert kept.read_bytes() == (folder / name).read_bytes()
    broken = send(client, "/scripts/blank", b"Not a PDF", name="broken.pdf")
    assert "broken.pdf" in finished(client, "/scripts/blank", name=broken)["error"]
    assert kept.read_bytes() == (folder / name).read_bytes()
    finished(client, "/scripts/blank/remove")
    assert not kept.exists()


def test_a_photographed_bubble_sheet_is_marked_against_the_blank_printed_here(client, folder):
    finished(client, "/scripts/blank/print", options_only=True)
    name = re.search(r'id="use-printed" data-name="([^"]+)"', client.get("/scripts").text)[1]
    finished(client, "/scripts/blank", name=name)
    layout = ExamBooklet(folder).open(stepmark.load_scheme(folder / "scheme.yaml")).layout
    chosen = {("1", 0, "B"), ("2", 0, "A"), *(("", place, figure) for place, figure in enumerate("0429"))}
    page, chance = pymupdf.open(folder / name)[0], random.Random(0)
    for bubble in layout.bubbles:
        if (bubble.part, bubble.place, bubble.value) in chosen:
            fill(page, bubble.box, chance)
    send(client, "/scripts", cv2.imencode(".jpg", photograph(page, chance))[1].tobytes(), name="photo.jpg")
    finished(client, "/scripts/mark")
    assert (totals(folder), Exam(folder).queue()) == ({"0429": 1}, [])


def test_a_scheme_is_read_again_with_its_question_paper(client, folder):
    key = send(client, "/scheme", b"question,answer,marks\n1,6 N,2\n", name="key.csv")
    finished(client, "/scheme/document", document=key)
    offered = re.search(r'id="read-again" data-document="([^"]+)"', client.get("/scheme/new").text)[1]
    paper = send(client, "/scheme", pdf(["1 Find the force on the sledge. [2]"]), name="paper.pdf")
    assert not finished(client, "/scheme/document", document=offered, question_paper=paper).get("error")
    (part,) = stepmark.load_scheme(folder / "scheme.yaml").leaves()
    assert (part.text, part.answer) == ("Find the force on the sledge.", "6 N")


def test_every_rule_is_put_in_words(client):
    assert not re.findall(r">\w+_\w+<", client.get("/scheme/rules").text)


def test_files_that_are_left_out_are_counted_while_names_are_hidden(client):
    send(client, "/scripts", b"Q1 B", name="1001.txt")
    send(client, "/scripts", b"Q1 B", name="1001 (1).txt")
    finished(client, "/scripts/mark")
    summary = re.search(r"(?s)1 file left out.*?</details>", client.get("/scripts").text)[0]
    assert "a copy" in summary and "1001" not in summary


def test_the_rules_are_changed_after_showing_the_moves_and_replace_earlier_settings(client, folder, tmp_path):
    (tmp_path / "answers.csv").write_bytes(ANSWERS)
    settings = {"attempts": "first", "missing_unit": "accept"}
    stepmark.grade(folder / "scheme.yaml", [tmp_path / "answers.csv"], folder, settings=settings, jobs=1)
    page = client.get("/scheme/rules").text
    assert '<option value="accept" selected>' in page
    body = {"version": re.search(r'data-version="(\w+)"', page)[1], "policy": {"attempts": "last"}}
    assert "1, 2" in finished(client, "/scheme/rules", **body, choices={"paper": {"compulsory": "7"}})["error"]
    body["choices"] = {"paper": {"choose": "1"}}
    assert "1 total" in finished(client, "/scheme/rules", **body)["result"]["moves"]
    assert totals(folder) == {"1001": 2}
    finished(client, "/scheme/rules", **body, agreed=True)
    policy = Exam(folder).scheme.policy
    assert (totals(folder), policy.attempts, policy.missing_unit) == ({"1001": 1}, "last", "accept")
    assert "# A comment." in (folder / "scheme.yaml").read_text()
    assert client.post("/scheme/rules", json=body).status_code == 409


def test_another_scheme_keeps_the_vouches_on_its_unchanged_parts(client, folder):
    (folder / "scheme.yaml").write_text(SCHEME.replace("key:", "vouched: true, key:"))
    document = send(client, "/scheme", SCHEME.replace("key: C", "key: D").encode(), name="new.yaml")
    assert finished(client, "/scheme/document", document=document)["result"] == {}
    leaves = stepmark.load_scheme(folder / "scheme.yaml").leaves()
    assert [(leaf.key.upper(), leaf.vouched) for leaf in leaves] == [("B", True), ("D", False)]


def test_the_browser_is_opened_only_where_it_can_be_seen(monkeypatch):
    opened = Queue()
    monkeypatch.setattr(webbrowser, "open", opened.put)
    monkeypatch.setenv("DISPLAY", ":0")
    monkeypatch.setenv("SSH_CONNECTION", "remote")
    open_in_browser("over SSH")
    with pytest.raises(Empty):
        opened.get(timeout=0.2)
    monkeypatch.delenv("SSH_CONNECTION")
    open_in_browser("at the screen")
    assert opened.get(timeout=30) == "at the screen"
