"""A mark book that an earlier release wrote, marked again by this one."""

import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

import stepmark
from grader.awards import Marking
from grader.book.codec import pack, unpack
from stepmark import Exam, SetMarks
from stepmark.cli.run_report import report
from tests.stepmark.small_exam import SCHEME, totals


@pytest.fixture
def exam(tmp_path):
    shutil.copy(Path(__file__).parent / "released" / "markbook-1.sqlite", tmp_path / "markbook.sqlite")
    return Exam(tmp_path)


def decide_when_the_release_gave(exam, suggested, change):
    with closing(sqlite3.connect(exam.folder / "markbook.sqlite")) as db, db:
        query = """SELECT markings.rowid, marking FROM markings JOIN answers USING (writing)
            JOIN candidates USING (script) WHERE id = ? AND question = ?"""
        row, packed = db.execute(query, (change.candidate, change.question)).fetchone()
        (award,) = unpack(packed, Marking).awards
        db.execute(
            "UPDATE markings SET marking = ? WHERE rowid = ?", (pack(Marking((replace(award, marks=suggested),))), row)
        )
    exam.decide(change, learn=False)


def test_every_answer_is_marked_again_once(exam):
    before, history = totals(exam), exam.history()
    run = exam.mark_again()
    assert (run.answers_marked, run.flagged, totals(exam), exam.history()) == (5, (), before, history)
    assert "Another release" in run.notes[-1]
    again = exam.mark_again()
    assert (again.answers_marked, again.notes, again.moved_reviews) == (0, (), ())


@pytest.mark.parametrize("step", [None, "I"])
def test_a_new_suggestion_reopens_no_decision_until_the_scheme_changes(exam, tmp_path, step):
    decide_when_the_release_gave(exam, 0.5, SetMarks("C3", "2", 1, step))
    assert exam.mark_again().flagged == ()
    exam.decide(stepmark.Comment("C3", "2", "Good."))
    assert (exam.answer("C3", "2").marks, exam.answer("C3", "2").review) == (1, False)
    (scheme := tmp_path / "scheme.yaml").write_text(SCHEME.replace("V / R", "V + R"))
    assert "C3" in [each.change.candidate for each in exam.mark_again(scheme).flagged]
    assert exam.answer("C3", "2").referrals[0].code is stepmark.Reason.DECISION_OVERTAKEN


def test_a_scheme_changed_along_with_the_release_flags_its_decisions(exam, tmp_path):
    (scheme := tmp_path / "scheme.yaml").write_text(SCHEME.replace("V / R", "V * R"))
    assert [each.change.candidate for each in exam.mark_again(scheme).flagged] == ["B2"]


def test_an_answer_that_is_referred_with_the_same_mark_is_listed(tmp_path, capsys):
    (scheme := tmp_path / "scheme.yaml").write_text("questions: [{id: 1, marks: 1, key: B}]")
    (table := tmp_path / "answers.csv").write_text("candidate,question,answer\nA1,1,B?\n")
    stepmark.grade(scheme, [table], tmp_path / "marks", settings={"refer_below": "0"}, jobs=1, write=False)
    run = Exam(tmp_path / "marks").mark_again(scheme, settings={}, write=False)
    report(run, tmp_path, dry_run=False)
    assert run.moved == ()
    assert "A1, 1: still 1, now referred. Line 1 may deny" in capsys.readouterr().out
