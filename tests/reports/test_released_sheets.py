"""Workbooks that release 0.1 wrote for the small exam of `tests/stepmark/small_exam.py` must go on loading."""

from pathlib import Path

import openpyxl
import pytest

from grader.decisions import Comment, SetMarks
from reports.marks.sheet_edits import holds_edits, read_review
from reports.writers.xlsx.seal import is_untouched
from schemes.model.parts import Part, Scheme
from tests.reports.cohorts import answer, results_of

RELEASED = Path(__file__).parent / "released"
VERSION = "f73ed6afb654aed6d8908c94"
RESULTS = results_of(
    Scheme(questions=[Part(id=1, marks=4), Part(id=2, marks=2)]),
    {
        "A1": {"1": 4, "2": 2},
        "B2": [answer("1", 2, most=4), answer("2", 0, most=2, review=True, version=VERSION)],
        "C3": {"2": 2, "1": 0},
    },
    exam="53f3095edca4f6c5",
)


@pytest.mark.parametrize("name", ["marks.xlsx", "second-marks.xlsx"])
def test_a_released_sheet_is_untouched_until_it_is_saved(name, tmp_path):
    assert is_untouched(RELEASED / name)
    openpyxl.load_workbook(RELEASED / name).save(tmp_path / name)
    assert not is_untouched(tmp_path / name)


def test_edits_to_a_released_sheet_load(tmp_path):
    book, path = openpyxl.load_workbook(RELEASED / "marks.xlsx"), tmp_path / "marks.xlsx"
    book["Review"]["H2"], book["Review"]["I2"], book["Marks"]["E5"] = 1, "Divide.", 0.5
    book.save(path)
    assert holds_edits(path, RESULTS) and not holds_edits(RELEASED / "marks.xlsx", RESULTS)
    assert [edit.change for edit in read_review(path, RESULTS)] == [
        SetMarks("C3", "1", 0.5, version="v1"),
        SetMarks("B2", "2", 1, version=VERSION),
        Comment("B2", "2", "Divide.", version=VERSION),
    ]
