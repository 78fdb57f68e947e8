import re

import pytest

from stepmark.exam import Exam
from stepmark.grading import grade
from stepmark.web.desk import desk_app

SCHEME = """questions:
  - id: 1
    marks: 2
    marks_assumed: true
    text: A cart does 3 m/s for 4 s. How far does it go?
    answer: s = 3 × 4 = 12 m
"""


@pytest.fixture(params=["unmarked", "marked"])
def folder(request, tmp_path):
    folder = tmp_path / "exam"
    folder.mkdir()
    (folder / "scheme.yaml").write_text(SCHEME, encoding="utf-8")
    if request.param == "marked":
        (tmp_path / "answers.csv").write_text("candidate,question,answer\n01,1,s = 3 * 4 = 12 m\n")
        grade(folder / "scheme.yaml", [tmp_path / "answers.csv"], folder, jobs=1)
    return folder


@pytest.fixture
def client(folder, client_of):
    client = client_of(desk_app(folder, "t"))
    client.get("/?token=t")
    return client


def change(client, action, **body):
    version = re.search(r'data-version="(\w+)"', client.get("/scheme/parts/1").text)[1]
    job = client.post(f"/scheme/parts/1{action}", json={"version": version, **body}).json
    while job.get("running"):
        job = client.get(f"/jobs/{job['number']}").json
    assert not job.get("error")


def is_untrusted(client, folder):
    is_listed = "so 2 is a guess" in client.get("/scheme").text
    assert not Exam.exists(folder) or Exam(folder).answer("01", "1").review == is_listed
    return is_listed


def test_a_part_is_vouched_for_and_the_vouch_taken_back(client, folder):
    assert is_untrusted(client, folder)
    change(client, "/vouch")
    assert not is_untrusted(client, folder)
    change(client, "/vouch", withdraw=True)
    assert is_untrusted(client, folder)


def test_giving_the_marks_mends_a_part_whose_marks_were_assumed(client, folder):
    change(client, "", fields={"marks": "2"}, agreed=True)
    assert not is_untrusted(client, folder)
