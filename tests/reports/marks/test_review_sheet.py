from dataclasses import replace
from datetime import date

import openpyxl
import pytest

from grader.decisions import Comment, SetMarks
from ingest.errors import InputError
from reports import report_limits
from reports.mark_files import write_marks
from reports.marks.sheet_edits import holds_edits, read_review
from tests.reports.cohorts import answer, flat_scheme, results_of


def results_with(first=None, **fields):
    scripts = {"007": [first or answer("1", 2, review=True), answer("2", 4)], "008": [answer("1", 1, review=True)]}
    return results_of(flat_scheme(), scripts, **fields)


@pytest.fixture
def edited(tmp_path):
    def edit(cells):
        path = tmp_path / "marks.xlsx"
        write_marks(results_with(), path, tmp_path / "results.json")
        if cells is not None:
            book = openpyxl.load_workbook(path)
            for address, value in cells.items():
                sheet, cell = address.split("!")
                book[sheet][cell] = value
            book.save(path)
        return path

    return edit


@pytest.mark.parametrize("cells", [None, {}, {"Review!H2": " "}, {"Marks!E3": 2.0}])
def test_a_sheet_without_edits(edited, cells):
    assert read_review(edited(cells), results_with()) == []
    assert not holds_edits(edited(cells), results_with())


@pytest.mark.parametrize(
    ("typed", "marks"), [(3, 3), (0, 0), (" 2.5 ", 2.5), ("2,5", 2.5), ("2½", 2.5), ("½", 0.5), ("OK", 2), (2, 2)]
)
def test_marks_as_examiners_type_them(edited, typed, marks):
    path = edited({"Review!H2": typed})
    (edit,) = read_review(path, results_with())
    assert (edit.cell, edit.change) == ("Review!H2", SetMarks("007", "1", marks, version="v1"))
    assert holds_edits(path, results_with())


def test_comments_and_marks_typed_over(edited):
    edits = read_review(edited({"Marks!F3": 4.5, "Review!I3": "Units, please."}), results_with())
    assert [edit.change for edit in edits] == [
        SetMarks("007", "2", 4.5, version="v1"),
        Comment("008", "1", "Units, please.", version="v1"),
    ]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"Review!H2": 5.5}, "Review!H2: 5.5 is out of range: 1 takes 0 to 5."),
        ({"Review!H2": -1}, "Review!H2: -1 is out of range"),
        ({"Review!H2": "three"}, "Review!H2: “three” is not a mark."),
        ({"Review!H2": True}, "Review!H2: “True” is not a mark."),
        ({"Review!H2": date(2025, 5, 3)}, "Review!H2: “2025-05-03 00:00:00” is not a mark."),
        ({"Review!H2": 3, "Review!A2": "008"}, "Review!H2: this row was written for 007"),
        ({"Review!H2": 3, "Review!B2": "2"}, "Review!H2: this row was written for 007"),
        ({"Review!H9": 3, "Review!A9": "007", "Review!B9": "2"}, "Review!H9: Stepmark did not write this row."),
        ({"Marks!E3": 3, "Review!H2": 4}, "Review!H2: Marks!E3 says otherwise"),
        ({"Marks!E3": None}, "Marks!E3: the mark has been cleared."),
        ({"Marks!G3": 1}, "Marks!G3: 007 has no answer to 3."),
        ({"Marks!C3": 9}, "Marks!C3: a total cannot be typed over."),
    ],
)
def test_a_refused_cell_stops_the_whole_sheet(edited, cells, cause):
    path = edited({"Review!H3": 2, **cells})
    with pytest.raises(InputError, match="1 cell refused, so nothing was loaded") as raised:
        read_review(path, results_with())
    assert cause in str(raised.value)
    assert holds_edits(path, results_with())


@pytest.mark.parametrize(
    ("now", "cause"),
    [
        (results_with(exam="other"), "another exam's sheet"),
        (results_with(run=2), "marked again since this sheet was written"),
        (results_with(answer("1", 5, version="v2")), "has changed since the sheet was written, and now has 5"),
    ],
)
def test_a_sheet_from_elsewhere_or_earlier_is_refused_cell_by_cell(edited, now, cause):
    with pytest.raises(InputError, match=f"(?s)Review!H2: .*{cause}.*Review!I2: .*{cause}"):
        read_review(edited({"Review!H2": 3, "Review!I2": "Good"}), now)


def test_a_suggestion_that_was_learned_anew_does_not_stop_a_typed_mark(edited):
    (edit,) = read_review(edited({"Review!H2": "ok"}), results_with(answer("1", 2.5, review=True)))
    assert edit.change.marks == 2


def test_edits_already_loaded_are_not_edits(edited):
    loaded = answer("1", 3, version="v2", comment="Good")
    now = results_with(replace(loaded, decided_awards=loaded.awards), run=2)
    assert not holds_edits(edited({"Review!H2": 3, "Review!I2": "Good"}), now)


def test_a_sheet_saved_by_libreoffice(edited, recalculated):
    (saved,) = recalculated([edited({"Review!H2": "=1+2"})])
    assert [edit.change.marks for edit in read_review(saved, results_with())] == [3]


def test_columns_and_rows_may_be_added(edited):
    path = edited({"Review!H2": 3})
    book = openpyxl.load_workbook(path)
    book["Review"].insert_cols(1)
    book["Review"].insert_rows(1, 2)
    book.save(path)
    assert [edit.cell for edit in read_review(path, results_with())] == ["Review!I4"]


def test_files_that_are_not_mark_sheets(tmp_path, edited, monkeypatch):
    path = tmp_path / "other.xlsx"
    assert not holds_edits(path, results_with())
    with pytest.raises(InputError, match="no such file"):
        read_review(path, results_with())
    path.write_text("candidate,marks")
    with pytest.raises(InputError, match="cannot be read as a workbook"):
        holds_edits(path, results_with())
    openpyxl.Workbook().save(path)
    with pytest.raises(InputError, match="not a mark sheet that Stepmark wrote"):
        read_review(path, results_with())
    monkeypatch.setattr(report_limits, "UNPACKED_SHEET_BYTES", 1000)
    with pytest.raises(InputError, match="unpacks to more than"):
        read_review(edited({}), results_with())
