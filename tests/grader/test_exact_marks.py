import json
from fractions import Fraction

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import stepmark
from grader.book import shared_folders
from grader.exact_marks import add_marks
from ingest.errors import InputError


@pytest.fixture
def mark(tmp_path):
    def grade(questions, answers, name="answers.csv", **policy):
        (tmp_path / "scheme.yaml").write_text(json.dumps({"policy": policy, "questions": questions}))
        (tmp_path / name).write_text("candidate,question,answer\n" + answers)
        stepmark.grade(tmp_path / "scheme.yaml", [tmp_path / name], tmp_path / "exam", jobs=1)
        return stepmark.Exam(tmp_path / "exam")

    return grade


@given(st.lists(st.builds(Fraction, st.integers(-60, 60), st.sampled_from([1, 2, 3, 4, 6, 7, 10])), max_size=200))
def test_a_sum_of_marks_is_the_sum_of_their_fractions(marks):
    assert add_marks(map(float, marks)) == float(sum(marks))


def test_thirds_add_up_and_are_not_taken_for_edits_to_the_sheet(mark):
    questions = [{"id": number, "marks": 1, "key": "b"} for number in range(1, 10)]
    exam = mark(questions, "".join(f"x,{n},{'A' if n < 7 else 'B'}\n" for n in range(1, 10)), wrong_option="1/3")
    assert exam.candidate("x").total == 1
    assert exam.load_review() == ()


def test_figures_are_those_of_the_rightly_rounded_value(mark):
    step = {"name": "F", "formula": "m * a", "unit": "N", "figures": 3, "marks": 1}
    question = {"id": 1, "given": {"m": "123.4 kg", "a": "19 m/s2"}, "steps": [step]}
    written = {"right": "2340 N", "prefixed": "2.34 kN", "up": "2350 N", "prefixed-up": "2.35 kN"}
    exam = mark([question], "".join(f"{who},1,F = 123.4 * 19 = {text}\n" for who, text in written.items()))
    assert {each.id: each.total for each in exam.totals()} == {"right": 1, "prefixed": 1, "up": 0.5, "prefixed-up": 0.5}
    assert not exam.answer("right", "1").review


def test_places_are_those_of_the_rightly_rounded_value(mark):
    step = {"name": "a", "formula": "F / m", "unit": "m/s2", "places": 2, "marks": 1}
    question = {"id": 1, "given": {"F": "58.1 N", "m": "7 kg"}, "steps": [step]}
    other = question | {"id": 2, "given": {"F": "58.1 N", "m": "6 kg"}}
    written = {"1,a = 58.1/7 = 8.30 m/s2": 1, "1,a = 58.1/7 = 8.3 m/s2": 0.5, "2,a = 58.1/6 = 9.68 m/s2": 1}
    written |= {"2,a = 58.1/6 = 9.683 m/s2": 0.5, "2,a = 58.1/6 = 9.69 m/s2": 0.5, "2,a = 58.1/6 = 968 cm/s2": 1}
    exam = mark([question, other], "".join(f"c{at},{text}\n" for at, text in enumerate(written)))
    assert [each.total for each in exam.totals()] == list(written.values())
    assert not exam.answer("c0", "1").review
    assert exam.answer("c1", "1").awards[0].reason.endswith("The answer should have 2 decimal places.")


@pytest.mark.parametrize("texts", [("Find the force.", "Find the power."), ("", "")])
def test_decisions_are_flagged_when_questions_swap_numbers(mark, texts):
    first, second = ({"marks": 2, "text": text, "answer": it} for text, it in zip(texts, ("6 N", "9 W"), strict=True))
    mark([{"id": 1, **first}, {"id": 2, **second}], "x,1,no idea\n").decide(stepmark.SetMarks("x", "1", 1))
    mended = first | {"text": first["text"].replace("the", "this")}
    assert not mark([{"id": 1, **mended}, {"id": 2, **second}], "x,1,no idea\n").answer("x", "1").flags
    swapped = mark([{"id": 1, **second}, {"id": 2, **mended}], "x,1,no idea\n").answer("x", "1")
    assert swapped.flags == ("The examiner gave 1 for the question that is now 2.",)


def test_mending_a_key_is_not_taken_for_a_swap(mark):
    def with_keys(*keys):
        return mark([{"id": at, "marks": 1, "key": key} for at, key in enumerate(keys, 1)], "x,1,no idea\n")

    with_keys("b", "c", "b").decide(stepmark.SetMarks("x", "1", 1))
    assert not with_keys("b or d", "c", "b").answer("x", "1").flags
    assert with_keys("c", "b", "b").answer("x", "1").flags == ("The examiner gave 1 for the question that is now 2.",)


def test_a_filled_sheet_loads_after_a_late_script_unless_its_row_has_changed(mark, tmp_path):
    questions = [{"id": 1, "marks": 2, "answer": "6 N"}]
    exam = mark(questions, "x,1,7 N\ny,1,7 N\n")
    for candidate in "xy":
        book = openpyxl.load_workbook(exam.folder / "marks.xlsx")
        rows = list(book["Marks"].iter_rows())
        column = next(cell.column for row in rows for cell in row if cell.value == "1")
        next(row for row in rows if row[0].value == candidate)[column - 1].value = 1
        book.save(tmp_path / f"{candidate}.xlsx")
    mark(questions, "z,1,6 N\n", "late.csv")
    mark(questions, "x,1,7 N\ny,1,8 N\n")
    exam.load_review(tmp_path / "x.xlsx")
    assert exam.candidate("x").total == 1
    with pytest.raises(InputError, match="marked again"):
        exam.load_review(tmp_path / "y.xlsx")


@pytest.mark.parametrize(
    ("folder", "warning"),
    [("OneDrive - College/exam", "synced"), ("share/exam", "network drive"), ("share/local/exam", None), ("x", None)],
)
def test_a_shared_folder_draws_a_warning(folder, warning, tmp_path, monkeypatch):
    mounts = [("/", "ext4"), (str(tmp_path / "share"), "cifs"), (str(tmp_path / "share/local"), "ext4")]
    monkeypatch.setattr(shared_folders, "_mounts", lambda: mounts)
    said = shared_folders.sharing_warning(tmp_path / folder)
    assert warning in said if warning else said is None
