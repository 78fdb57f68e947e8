"""A scheme with a wrong formula, and a class that works the question rightly."""

import shutil

import pytest

import stepmark
from stepmark import CorrectLine, Exam, Reason, SetMarks
from stepmark.cli.run_report import report
from stepmark.web.desk import desk_app
from tests.stepmark.small_exam import SCHEME, write_exam

MISPRINTED = SCHEME.replace("V / R", "16 * V / R")
SOUND = [("A1", "2", "I = 12 / 4 = 3 A"), ("B2", "2", "I = 12/4 = 3.0 A"), ("C3", "2", "I = V / R = 12 / 4 = 3 A")]
AS_PRINTED = [("D4", "2", "I = 16 * 12 / 4 = 48 A")]


def graded(home, answers):
    scheme, table = write_exam(home, answers)
    scheme.write_text(MISPRINTED, encoding="utf-8")
    return stepmark.grade(scheme, [table], home / "marks", jobs=1, write=False)


def disputed(exam):
    codes = {candidate: [each.code for each in answer.referrals] for candidate, answer in exam.answers("2")}
    return [candidate for candidate in codes if Reason.COHORT_DISAGREES in codes[candidate]]


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    home = tmp_path_factory.mktemp("exam")
    return home / "marks", graded(home, SOUND + AS_PRINTED)


@pytest.fixture
def exam(whole, tmp_path):
    return Exam(shutil.copytree(whole[0], tmp_path / "marks"))


def test_those_who_agree_are_referred_together_with_their_marks_unchanged(whole, exam, capsys):
    report(whole[1], exam.folder, dry_run=False)
    assert "3 of 4 reach 3 A; the scheme says 48 A." in capsys.readouterr().out
    assert disputed(exam) == ["A1", "B2", "C3"]
    for candidate, question, text in SOUND:
        assert exam.answer(candidate, question).marks == stepmark.check(exam.scheme, question, text).marks


def test_a_late_script_gives_what_one_run_would_and_so_does_leaving_it_out(whole, tmp_path):
    assert graded(tmp_path, AS_PRINTED + SOUND[:0:-1]).disputes == ()
    (late := tmp_path / "A1.txt").write_text(f"Q2\n{SOUND[0][2]}\n")
    exam = Exam(tmp_path / "marks")
    assert exam.mark_again(scripts=[late], write=False).disputes == whole[1].disputes
    assert disputed(exam) == ["A1", "B2", "C3"]
    assert exam.mark_again(scripts=[tmp_path / "answers.csv"], only=True, write=False).disputes == ()
    assert disputed(exam) == []


def test_a_decided_answer_still_counts_and_stays_closed(exam):
    exam.decide(SetMarks("A1", "2", 2, "I"))
    assert (disputed(exam), exam.answer("A1", "2").review) == (["B2", "C3"], False)
    assert exam.results().disputes[0].reaching == 3
    exam.decide(SetMarks("B2", "2", 2), SetMarks("C3", "2", 2))
    assert exam.results().disputes == ()
    exam.undo()
    assert disputed(exam) == ["B2", "C3"]


def test_a_corrected_line_is_counted_again(exam):
    exam.decide(CorrectLine("A1", "2", 1, AS_PRINTED[0][2]), learn=False)
    assert (disputed(exam), exam.results().disputes) == ([], ())
    exam.undo(learn=False)
    assert disputed(exam) == ["A1", "B2", "C3"]


def test_mending_the_scheme_ends_it(exam, tmp_path):
    (scheme := tmp_path / "scheme.yaml").write_text(SCHEME, encoding="utf-8")
    assert exam.mark_again(scheme, write=False).disputes == ()
    assert [(exam.answer(each, "2").marks, exam.answer(each, "2").review) for each, *_ in SOUND] == [(2, False)] * 3


def test_the_desk_shows_it_on_the_overview(exam):
    page = desk_app(exam.folder, "t").test_client().get("/?token=t", follow_redirects=True)
    assert "3 of 4 reach 3 A; the scheme says 48 A." in page.text
