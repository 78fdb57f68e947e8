import json
import shutil
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import stepmark
from stepmark import Comment, CorrectLine, Drop, Exam, Grace, Scale, SetMarks
from tests.stepmark.small_exam import ANSWERS, SCHEME, TOTALS, totals, write_exam


def marked(folder):
    scheme, table = write_exam(folder)
    stepmark.grade(scheme, [table], folder / "marks")
    return Exam(folder / "marks")


@pytest.fixture
def exam(tmp_path):
    return marked(tmp_path)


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


def test_settings_outlast_marking_again_with_the_same_scheme(tmp_path):
    scheme, table = write_exam(tmp_path, [("A1", "2", "I = 12 / 4 = 3")])
    stepmark.grade(scheme, [table], tmp_path / "marks", settings={"missing_unit": "accept"})
    exam = Exam(tmp_path / "marks")
    exam.mark_again()
    assert totals(exam) == {"A1": 2}


ANSWER = st.sampled_from([answer[:2] for answer in ANSWERS])
CHANGE = st.one_of(
    st.builds(lambda answer, marks: SetMarks(*answer, marks), ANSWER, st.sampled_from([0, 0.5, 1, 2])),
    st.builds(lambda answer: Comment(*answer, "See me."), ANSWER),
    st.sampled_from([Scale(1.1), Grace(1), Drop("2", "all"), None]),
)


@settings(max_examples=12)
@given(st.lists(CHANGE, min_size=1, max_size=6, unique=True))
def test_no_decision_is_lost_and_totals_agree(tmp_path_factory, changes):
    exam = marked(tmp_path_factory.mktemp("exam"))
    for change in changes:
        exam.decide(change, why="Moderated.") if change else exam.mark_again()
    before = totals(exam)
    exam.mark_again()
    assert [each.change for each in exam.history()] == [change for change in changes if change]
    written = json.loads((exam.folder / "results.json").read_text(encoding="utf-8"))
    assert {each["id"]: each["total"] for each in written["candidates"]} == totals(exam) == before


def test_a_mark_book_of_format_1_opens_whole(tmp_path):
    shutil.copy(Path(__file__).parent / "released" / "markbook-1.sqlite", tmp_path / "markbook.sqlite")
    exam = Exam(tmp_path)
    assert totals(exam) == {"A1": 6, "B2": 4, "C3": 3}
    assert [each.change for each in exam.history()] == [SetMarks("B2", "2", 1), Comment("B2", "1", "Go on."), Grace(1)]
    assert exam.answer("A1", "2").text == "I = 12 / 4 = 3 A"
    assert list(exam.scheme.by_id) == ["1", "2"]
    exam.write()
    assert (tmp_path / "marks.xlsx").is_file()
