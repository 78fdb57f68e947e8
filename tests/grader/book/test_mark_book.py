import shutil
from pathlib import Path

import pytest

import stepmark
from stepmark import Comment, CorrectLine, Exam, Grace, Move, SecondMark, SetMarks
from tests.stepmark.small_exam import SCHEME, TOTALS, totals, write_exam


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    scheme, table = write_exam(home := tmp_path_factory.mktemp("exam"))
    stepmark.grade(scheme, [table], home / "marks")
    return home / "marks"


@pytest.fixture
def exam(marked, tmp_path):
    return Exam(shutil.copytree(marked, tmp_path / "marks"))


def test_a_decision_is_undone_by_adding_to_the_history(exam):
    exam.decide(SetMarks("B2", "2", 1), by="examiner", why="Right law.")
    assert totals(exam) == TOTALS | {"B2": 3}
    exam.undo(by="examiner")
    assert totals(exam) == TOTALS
    assert [(each.why, each.undone) for each in exam.history()] == [("Right law.", True), ("", False)]


def test_one_bad_change_refuses_the_whole_action(exam):
    with pytest.raises(stepmark.DecisionError) as refused:
        exam.decide(SetMarks("B2", "2", 1), SetMarks("A1", "2", 9))
    assert list(refused.value.refusals) == [1]
    assert totals(exam) == TOTALS


def test_a_second_examiner_cannot_overwrite_unseen(exam):
    seen = exam.answer("B2", "2").version
    exam.decide(SetMarks("B2", "2", 1, version=seen))
    with pytest.raises(stepmark.ConflictError):
        exam.decide(SetMarks("B2", "2", 2, version=seen))


@pytest.mark.parametrize(
    ("later", "conflicts"),
    [
        (SetMarks("B2", "2", 2), True),
        (Move("B2", "1", "2"), True),
        (SetMarks("B2", "1", 3), False),
        (SetMarks("A1", "2", 1), False),
        (SecondMark("B2", "2", 2), False),
    ],
)
def test_an_undo_can_insist_that_nothing_was_decided_since(exam, later, conflicts):
    exam.decide(SetMarks("B2", "2", 1), by="first")
    exam.decide(later, by="second")
    if conflicts:
        with pytest.raises(stepmark.ConflictError, match=r"B2, \d: second has decided on it since, in action 2"):
            exam.undo(by="first", if_latest=True)
        exam.undo(by="second")
    exam.undo(by="first", if_latest=True)
    assert exam.history()[0].undone


def test_restoring_a_decision_is_checked_as_undoing_it_is(exam):
    exam.decide(SetMarks("B2", "2", 1))
    undo = exam.undo()
    exam.decide(SetMarks("B2", "2", 2))
    with pytest.raises(stepmark.ConflictError):
        exam.undo(undo.action, if_latest=True)


def test_a_corrected_line_is_marked_again(exam):
    exam.decide(CorrectLine("B2", "2", 1, "I = 12 / 4 = 3 A"))
    assert exam.answer("B2", "2").marks == 2


def test_a_changed_scheme_keeps_and_flags_decisions(exam, tmp_path):
    exam.decide(SetMarks("C3", "2", 1), learn=False)
    (tmp_path / "scheme.yaml").write_text(SCHEME.replace("V / R", "V * R"), encoding="utf-8")
    run = exam.mark_again(tmp_path / "scheme.yaml")
    assert exam.answer("C3", "2").marks == 1
    assert [each.change.candidate for each in run.flagged] == ["C3"]
    assert {move.candidate for move in run.moved} == {"A1", "B2"}


def test_late_scripts_join_without_redoing_the_rest(exam, tmp_path):
    (late := tmp_path / "D4.txt").write_text("Q2\nI = 12/4 = 3.00 A\n", encoding="utf-8")
    run = exam.mark_again(scripts=[late])
    assert (run.added, run.files_read, run.answers_marked) == (("D4",), 1, 1)
    assert totals(exam) == TOTALS | {"D4": 2}


def test_a_second_exam_in_one_folder_is_pointed_out_and_can_be_taken_back(exam, marked, tmp_path):
    exam.decide(SetMarks("B2", "2", 1))
    (other := tmp_path / "other.yaml").write_text("title: Optics\nquestions: [{id: 7, marks: 1, key: A}]")
    (script := tmp_path / "D4.txt").write_text("Q7\nA\n")
    assert "another paper" in exam.mark_again(other, [script]).notes[0]
    run = exam.mark_again(marked.with_name("scheme.yaml"), [marked.with_name("answers.csv")], only=True)
    assert (totals(exam), run.notes, run.flagged) == (TOTALS | {"B2": 3}, (), ())


def test_settings_outlast_marking_again_until_others_are_given(tmp_path):
    scheme, table = write_exam(tmp_path, [("A1", "2", "I = 12 / 4 = 3")])
    stepmark.grade(scheme, [table], tmp_path / "marks", settings={"missing_unit": "accept"})
    exam = Exam(tmp_path / "marks")
    for again in (None, stepmark.load_scheme(scheme), scheme):
        exam.mark_again(again)
        assert totals(exam) == {"A1": 2}
    exam.mark_again(scheme, settings={})
    assert totals(exam) == {"A1": 1.5}


def test_a_mark_book_of_format_1_opens_whole(tmp_path):
    shutil.copy(Path(__file__).parent / "released" / "markbook-1.sqlite", tmp_path / "markbook.sqlite")
    exam = Exam(tmp_path)
    assert totals(exam) == {"A1": 6, "B2": 4, "C3": 3}
    assert [each.change for each in exam.history()] == [SetMarks("B2", "2", 1), Comment("B2", "1", "Go on."), Grace(1)]
    assert exam.answer("A1", "2").text == "I = 12 / 4 = 3 A"
    assert list(exam.scheme.by_id) == ["1", "2"]
    exam.write()
    assert (tmp_path / "marks.xlsx").is_file()
