"""What the examiner's marks on scanned answers do to the other answers."""

from dataclasses import replace

import pytest

import stepmark
from grader.batch import read_scripts
from grader.batch.read_scripts import ReadSource
from grader.book.codec import pack, unpack
from ingest.scripts.script import Script
from ingest.text.lines import Origin
from tests.stepmark.small_exam import SCHEME, write_exam

PROSE = """\
  - id: "3"
    marks: 2
    answer: A flywheel stores energy.
"""
OWN_WORDS = "It keeps the shaft turning evenly between strokes."
CONFIDENCE = {"scan": 0.95, "blur": 0.5}


class ReadAsScanned(ReadSource):
    """Stands in for OCR: a candidate's id says how clearly their lines were read."""

    def __call__(self, unread):
        return [read._replace(packed=pack(scanned(unpack(read.packed, Script)))) for read in super().__call__(unread)]


def scanned(script):
    if not (confidence := CONFIDENCE.get(script.candidate[:4])):
        return script
    answers = [
        replace(answer, lines=tuple(replace(line, origin=Origin.OCR, confidence=confidence) for line in answer.lines))
        for answer in script.answers
    ]
    return replace(script, answers=tuple(answers))


@pytest.fixture
def exam(tmp_path, monkeypatch):
    monkeypatch.setattr(read_scripts, "ReadSource", ReadAsScanned)
    answers = {"2": "I = 12 * 4 = 48 A", "3": OWN_WORDS}
    rows = [(id, *answer) for id in ("scan1", "scan2", "blur1", "typed") for answer in answers.items()]
    scheme, table = write_exam(tmp_path, rows)
    scheme.write_text(SCHEME + PROSE, encoding="utf-8")
    stepmark.grade(scheme, [table], tmp_path / "marks", write=False)
    return stepmark.Exam(tmp_path / "marks")


def standing(exam, question):
    return {candidate: (answer.marks, answer.review) for candidate, answer in exam.answers(question)}


def test_clearly_read_prose_teaches_and_learns_but_is_still_referred(exam):
    before = standing(exam, "3")
    assert all(marks < 2 and review for marks, review in before.values())
    exam.decide(stepmark.SetMarks("scan1", "3", 2))
    assert standing(exam, "3") == before | {"scan1": (2, False), "typed": (2, False), "scan2": (2, True)}


def test_working_and_unclear_readings_teach_nothing(exam):
    before = [standing(exam, question)["typed"] for question in "23"]
    exam.decide(stepmark.SetMarks("scan1", "2", 2), stepmark.SetMarks("blur1", "3", 2))
    assert [standing(exam, question)["typed"] for question in "23"] == before
