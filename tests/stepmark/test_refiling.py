"""Giving stretches of a page to questions, and putting option letters right. The script is model-written."""

import shutil

import pymupdf
import pytest

import stepmark
from stepmark import ChooseOption, FileRegion

SCHEME = """\
format: 1
questions:
  - {id: "1", key: b}
  - {id: "2", key: c}
  - {id: "3", points: [{says: It absorbs shock, marks: 1}]}
  - {id: "4", points: [{says: It stores energy, marks: 1}]}
"""
LINES = {100: "Q1", 120: "D", 140: "or so I recall", 200: "Q3", 220: "It absorbs shock", 260: "It stores energy"}
LAST_LINE = (0, 245, 595, 270)


def write_script(file, lines=LINES):
    with pymupdf.open() as document:
        page = document.new_page()
        for down, text in lines.items():
            page.insert_text((60, down), text)
        document.new_page()
        document.save(file)


def graded(folder):
    (folder / "scheme.yaml").write_text(SCHEME)
    write_script(folder / "0101.pdf")
    stepmark.grade(folder / "scheme.yaml", [folder / "0101.pdf"], folder / "marks", jobs=1, write=False)
    return folder / "marks"


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    return graded(tmp_path_factory.mktemp("refiling"))


@pytest.fixture
def exam(marked, tmp_path):
    return stepmark.Exam(shutil.copytree(marked, tmp_path / "marks"))


def texts(exam):
    return {answer.question: answer.text for answer in exam.candidate("0101").answers}


def test_pages_show_what_was_filed_where_and_include_the_empty_one(exam):
    first, second = exam.pages("0101")
    assert [question for question, _ in first.lines] == ["1", "1", "3", "3"]
    assert (second.number, second.lines) == (2, ())


def test_a_region_splits_an_answer_and_undo_joins_it(exam):
    before = texts(exam)
    exam.decide(FileRegion("0101", "4", 1, LAST_LINE))
    assert texts(exam) == before | {"3": "It absorbs shock", "4": "It stores energy"}
    assert exam.candidate("0101").total == 2
    exam.undo()
    assert texts(exam) == before


def test_lines_that_come_back_take_their_place_on_the_page(exam):
    before, first_line = texts(exam), (0, 205, 595, 230)
    exam.decide(FileRegion("0101", "", 1, first_line))
    assert [line.text for line in exam.candidate("0101").unplaced] == ["It absorbs shock"]
    exam.decide(FileRegion("0101", "3", 1, first_line))
    assert (texts(exam), exam.candidate("0101").unplaced) == (before, ())


@pytest.mark.parametrize(("page", "box"), [(2, (50, 50, 500, 300)), (1, (0, 245, 595, 600))])
def test_a_stretch_that_was_not_read_is_referred_with_its_picture(exam, page, box):
    exam.decide(FileRegion("0101", "4", page, box))
    answer = exam.answer("0101", "4")
    assert answer.review
    assert (answer.lines[-1].page, answer.lines[-1].box) == (page, box)


def test_taking_a_decided_answer_away_whole_leaves_nothing_flagged(exam):
    exam.decide(stepmark.SetMarks("0101", "3", 1))
    exam.decide(FileRegion("0101", "4", 1, (0, 205, 595, 270)))
    assert "3" not in texts(exam)
    assert not any(decision.flag for decision in exam.history())


def test_a_region_is_not_undone_under_a_later_decision_on_what_it_left(exam):
    (given,) = exam.decide(FileRegion("0101", "4", 1, LAST_LINE))
    exam.decide(stepmark.SetMarks("0101", "3", 1))
    with pytest.raises(stepmark.ConflictError):
        exam.undo(given.action, if_latest=True)


def test_corrections_are_flagged_and_not_applied_to_a_replaced_script(tmp_path):
    exam = stepmark.Exam(graded(tmp_path))
    exam.decide(FileRegion("0101", "4", 1, LAST_LINE), ChooseOption("0101", "1", "B"))
    write_script(tmp_path / "0101.pdf", LINES | {120: "A", 260: "and vibration"})
    run = exam.mark_again(scripts=[tmp_path / "0101.pdf"], write=False)
    assert len(run.flagged) == 2
    assert texts(exam) == {"1": "A\nor so I recall", "3": "It absorbs shock\nand vibration"}


def test_the_grid_corrects_a_letter_adds_a_missed_one_and_loses_no_writing(exam):
    cells = exam.options("0101")
    assert [(cell.question, cell.option, cell.key) for cell in cells] == [("1", "D", "B"), ("2", "", "C")]
    assert cells[0].more == "or so I recall"
    exam.decide(*stepmark.checked_options(cells, {"1": "B", "2": "A"}))
    assert [(exam.answer("0101", each).marks, exam.answer("0101", each).review) for each in "12"] == [
        (1, False),
        (0, False),
    ]
    assert [line.text for line in exam.candidate("0101").unplaced] == ["or so I recall"]
    assert stepmark.checked_options(exam.options("0101")) == []
    exam.decide(*stepmark.checked_options(exam.options("0101"), {"1": ""}))
    assert "1" not in texts(exam)


def test_a_doubtful_answer_with_no_letter_is_never_confirmed_as_blank():
    unread = stepmark.OptionCell("0101", "1", "B", "", True, "v")
    assert stepmark.checked_options([unread]) == []
    assert stepmark.checked_options([unread], {"1": ""}) == [ChooseOption("0101", "1", "", version="v")]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (ChooseOption("0101", "1", "Z"), "not among its options, A, B, C, D, E"),
        (ChooseOption("0101", "3", "A"), "not a multiple-choice"),
        (FileRegion("0101", "4", 1, (0, 300, 595, 200)), "left, top, right and bottom"),
        (FileRegion("0101", "4", 1, LAST_LINE, "other.pdf"), 'no pages in "other.pdf"'),
        (FileRegion("0101", "9", 1, LAST_LINE), 'no question "9"'),
    ],
)
def test_a_change_that_cannot_be_meant_is_refused(exam, change, cause):
    with pytest.raises(stepmark.DecisionError, match=cause):
        exam.decide(change)
