"""Groups of like answers, through the Python API. The answers are model-written."""

import shutil
import sqlite3
from contextlib import closing

import pytest

import stepmark
from tests.stepmark.small_exam import write_exam

GUESS, OTHER = "I = 5 + 4 = 9 A", "I = 3 + 8 = 11 A"
ANSWERS = {"A": OTHER, "B": OTHER, "C": "I = 4 + 5 = 9 A", "D": GUESS, "E": GUESS, "F": "I = 12 / 4 = 3 A"}


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("groups")
    scheme, table = write_exam(folder, [(candidate, "2", text) for candidate, text in ANSWERS.items()])
    stepmark.grade(scheme, [table], folder / "marks", jobs=1, write=False)
    return folder / "marks"


@pytest.fixture
def exam(marked, tmp_path):
    return stepmark.Exam(shutil.copytree(marked, tmp_path / "marks"))


def members(groups):
    return ["".join(group.candidates) for group in groups]


def test_the_largest_group_comes_first_and_identical_texts_are_one_variant(exam):
    assert members(exam.groups("2")) == ["DEC", "AB"]
    assert [len(variant) for variant in exam.groups("2")[0].variants] == [2, 1]
    assert members(exam.groups("2", settled=True)) == ["DEC", "AB", "F"]
    assert members(exam.groups("2", among=["A", "B", "C"])) == ["AB", "C"]
    assert exam.group_of("C", "2") == exam.groups("2")[0]
    assert [(each.candidate, each.size, each.review) for each in exam.group_queue("2", among=list("ABCF"))] == [
        ("A", 2, True),
        ("C", 1, True),
        ("F", 1, False),
    ]
    assert (exam.like("C", "2"), exam.like("C", "1")) == (["D", "E"], [])


def test_one_decision_marks_a_group_and_one_undo_takes_it_back(exam):
    before = exam.groups("2")
    exam.decide(*before[0].without("C").marked(1.5, comment="Divide."))
    assert [(exam.answer(each, "2").marks, exam.answer(each, "2").comment) for each in "DE"] == [(1.5, "Divide.")] * 2
    assert members(exam.groups("2")) == ["AB", "C"]
    exam.undo()
    assert exam.groups("2") == before


def test_a_group_can_be_marked_by_its_steps(exam):
    exam.decide(*exam.groups("2")[1].marked(steps={"I": 0.5}))
    assert [exam.answer(each, "2").awards[0].marks for each in "AB"] == [0.5, 0.5]


def test_a_group_is_refused_whole_if_somebody_has_decided_one_of_it(exam):
    group = exam.groups("2")[0]
    exam.decide(stepmark.SetMarks("C", "2", 1), by="another")
    with pytest.raises(stepmark.ConflictError):
        exam.decide(*group.marked())
    assert not exam.answer("D", "2").decided


def test_a_corrected_answer_changes_its_group(exam):
    exam.decide(stepmark.CorrectLine("C", "2", 1, OTHER))
    assert members(exam.groups("2", settled=True)) == ["ABC", "DE", "F"]


def test_only_a_member_can_be_pulled_out(exam):
    with pytest.raises(stepmark.StepmarkError, match='"A" has no answer in this group'):
        exam.groups("2")[0].without("A")


def test_a_book_that_kept_no_kinds_has_the_same_groups(exam):
    before = exam.groups("2")
    with closing(sqlite3.connect(exam.folder / "markbook.sqlite")) as db:
        db.execute("DROP TABLE kinds")
    assert (exam.groups("2"), exam.group_of("C", "2")) == (before, before[0])
    assert [each.size for each in exam.group_queue("2")] == [3, 2, 1]
    exam.decide(stepmark.Comment("C", "2", "Divide."))
    assert members(exam.groups("2")) == ["DEC", "AB"]


def test_a_step_s_marks_change_for_everyone_after_the_moves_are_shown(exam):
    scheme = stepmark.reweighted(exam.scheme, "Q2", {"I": 3})
    assert scheme.by_id["2"].marks == 3
    moves = exam.mark_again(scheme, dry_run=True).moved
    assert ("F", 2, 3) in [(move.candidate, move.before, move.after) for move in moves]
    assert exam.answer("F", "2").marks == 2


@pytest.mark.parametrize(("marks", "cause"), [({"V": 1}, "It has: I"), ({"I": -1}, "not -1")])
def test_marks_for_no_step_or_below_nothing_are_refused(exam, marks, cause):
    with pytest.raises(stepmark.StepmarkError, match=cause):
        stepmark.reweighted(exam.scheme, "2", marks)
