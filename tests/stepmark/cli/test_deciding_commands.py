"""Decisions from the command line, and from a table of the examiner's marks."""

import shutil

import pytest
from typer.testing import CliRunner

import stepmark
from stepmark.cli import app
from tests.stepmark.small_exam import TOTALS, totals, write_exam


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    scheme, table = write_exam(home := tmp_path_factory.mktemp("exam"))
    stepmark.grade(scheme, [table], home / "marks")
    return home


@pytest.fixture
def exam(home, tmp_path):
    return stepmark.Exam(shutil.copytree(home / "marks", tmp_path / "marks"))


def run(exam, command, *words):
    return CliRunner().invoke(app, [command, str(exam.folder), *words], catch_exceptions=False).stdout


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["mark", "B2", "Q2", "1.5"], TOTALS | {"B2": 3.5}),
        (["mark", "B2", "1", "1", "--step", "sigma"], TOTALS | {"B2": 3}),
        (["confirm", "B2", "2"], TOTALS),
        (["comment", "B2", "2", "Divide."], TOTALS),
        (["correct", "B2", "2", "1", "I = 12 / 4 = 3 A"], TOTALS | {"B2": 4}),
        (["move", "A1", "2", "unplaced"], TOTALS | {"A1": 4}),
        (["identify", "C3", "D4"], {"A1": 6, "B2": 2, "D4": 2}),
        (["drop", "2", "--credit", "all"], TOTALS | {"B2": 4}),
        (["scale", "1.5"], {"A1": 6, "B2": 3, "C3": 3}),
        (["grace", "1", "-c", "C3"], TOTALS | {"C3": 3}),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_each_decision_is_recorded_and_undone(exam, words, expected):
    assert "Recorded as action 1" in run(exam, *words, "--why", "A reason.")
    assert totals(exam) == expected
    run(exam, "undo")
    assert totals(exam) == TOTALS
    assert all(part in run(exam, "history").splitlines()[0] for part in ("[undone]", "Why: A reason."))


def test_an_undo_needs_its_number_once_somebody_has_decided_since(exam):
    run(exam, "mark", "B2", "2", "1", "--by", "first")
    run(exam, "mark", "B2", "2", "2", "--by", "second")
    with pytest.raises(stepmark.StepmarkError, match=r"second has decided on it since.*give its number"):
        run(exam, "undo", "--by", "first")
    assert "Action 1 is undone." in run(exam, "undo", "1", "--by", "first")


def test_a_table_of_marks_stands_but_overrules_nothing_decided_since(exam, home, tmp_path):
    (table := tmp_path / "mine.csv").write_text("candidate,question,marks\nB2,Q2,1½\nA1,2,\nZ9,2,1\n", encoding="utf-8")
    (problem,) = stepmark.grade(home / "scheme.yaml", [], exam.folder, marked=table).problems
    assert 'no script from "Z9"' in problem
    assert totals(exam) == TOTALS | {"B2": 3.5}
    exam.decide(stepmark.SetMarks("B2", "2", 0))
    stepmark.grade(home / "scheme.yaml", [], exam.folder, marked=table)
    assert totals(exam) == TOTALS


def test_a_table_of_marks_is_refused_row_by_row(exam, home, tmp_path):
    (table := tmp_path / "mine.csv").write_text("candidate,question,marks\nB2,2,AB\nB2,2,3\nB2,7,1\nA1,2,1\nA1,2,2\n")
    with pytest.raises(stepmark.InputError) as refusal:
        stepmark.grade(home / "scheme.yaml", [], exam.folder, marked=table)
    assert [line.split(":")[0].strip() for line in str(refusal.value).splitlines()[1:]] == [f"row {n}" for n in "2346"]
    assert exam.history() == []
