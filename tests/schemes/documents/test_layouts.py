"""The same scheme comes from a board's layout whether it is in a PDF, a Word file or a workbook."""

import pytest

from grader.audit import audit_scheme
from grader.marker import Marker
from grader.totals import max_marks
from schemes.loading import load_scheme
from schemes.model.points import every_point
from tests.schemes.documents import layouts

WRITERS = {"pdf": layouts.pdf_table, "docx": layouts.word_table, "xlsx": layouts.workbook}
# Each part's marks, and an answer that earns them.
EXPECTED = {
    "NUMBERED_WITH_POINTS": {
        "1.1": (1, "drag"),
        "1.2": (2, "W = 60 × 9.8 = 588 N"),
        "1.3": (2, "a wet road, worn brakes"),
        "2.1": (2, "The resistance increases, so the current decreases."),
        "2.2": (3, "R = 12 / 0.5 = 24 ohm"),
    },
    "TICKS_AND_GUIDANCE": {
        "1.a.i": (2, "The particles move faster. They collide more often."),
        "1.a.ii": (2, "E = 0.5 × 1 × 9 = 4.5 J"),
        "1.b": (2, "Add a lid. Use a shiny can."),
        "2": (1, "C"),
    },
    "BARE_LABELS_AND_TOTALS": {
        "1.a.i": (1, "a = 12 / 4 = 3 m/s2"),
        "1.a.ii": (2, "F = 80 × 3 = 240 N"),
        "1.b": (2, "Drag grows with speed. The forces balance at last."),
        "2.a": (2, "v = 680 / 2 = 340 m/s"),
    },
    "MARKS_IN_BRACKETS": {
        "1.a.i": (3, "d = 12 × 5 = 60 m"),
        "1.a.ii": (1, "The forces are balanced."),
        "1.b": (2, "The mass is smaller, so the acceleration is greater."),
        "2": (1, "sonar"),
    },
    "CODES_AND_TOTALS": {
        "1.a": (2, "s = 0.5 × 4 × 9 = 18 m"),
        "1.b": (3, "v = 4 × 3 = 12 m/s\nAir resistance is ignored."),
        "2": (1, "x = 18 / 6 = 3"),
    },
    "WORKING_BESIDE_ANSWER": {
        "1.a": (2, "240 / 8 × 3 = 90"),
        "1.b": (1, "0.35"),
        "2": (3, "12 × 5 = 60\n60 - 18 = 42"),
    },
}


def assert_as_expected(scheme, expected):
    marker = Marker(scheme)
    assert {leaf.id: leaf.max_marks for leaf in scheme.leaves()} == {id: marks for id, (marks, _) in expected.items()}
    assert {id: (marker.mark(id, answer).marks, answer) for id, (_, answer) in expected.items()} == expected
    assert not audit_scheme(scheme).findings


@pytest.mark.parametrize("suffix", WRITERS)
@pytest.mark.parametrize("layout", EXPECTED)
def test_a_table(layout, suffix, tmp_path):
    scheme = load_scheme(WRITERS[suffix](getattr(layouts, layout), tmp_path / f"scheme.{suffix}"))
    assert_as_expected(scheme, EXPECTED[layout])


@pytest.mark.parametrize("suffix", WRITERS)
def test_split_marks_beside_a_column_of_totals(suffix, tmp_path):
    scheme = load_scheme(WRITERS[suffix](layouts.VALUE_POINTS, tmp_path / f"scheme.{suffix}"))
    assert [max_marks(question) for question in scheme.questions] == [1, 2, 3, 2]
    assert (scheme.by_id["1"].key, len(scheme.by_id["4"].routes)) == ("c", 1)


def test_a_sheet_with_a_title_questions_and_a_total(tmp_path):
    scheme = load_scheme(layouts.workbook(layouts.SHEET, tmp_path / "scheme.xlsx"))
    expected = {
        "1.a": (2, "Two equal and opposite parallel forces."),
        "1.b": (3, "M = 40 × 0.5 = 20 N m"),
        "2": (4, "roller, pin"),
    }
    assert_as_expected(scheme, expected)
    assert (scheme.title, scheme.marks, scheme.by_id["1.b"].outcome) == ("Statics: class test 2", 9, "CO2")


@pytest.mark.parametrize(("write", "suffix"), [(layouts.word_text, "docx"), (layouts.pdf_text, "pdf")])
def test_a_solution_sheet(write, suffix, tmp_path):
    scheme = load_scheme(write(layouts.SOLUTION_SHEET, tmp_path / f"solutions.{suffix}"))
    expected = {
        "1.a": (10, "Q = 2 × 4.18 × 30 = 250.8 kJ"),
        "1.b": (5, "P = 250.8 / 600 = 0.418 kW"),
        "2": (10, "The change in internal energy equals the heat added minus the work done."),
    }
    assert_as_expected(scheme, expected)
    assert scheme.by_id["1.b"].given == {"time": "600 s", "Q": "250.8 kJ"}


def test_a_ruled_comparison_inside_an_answer(tmp_path):
    rows = [("Q. No.", "Answer" + " " * 50, "Marks"), ("1", "Compare a belt with a chain.", "2"), ("", "\n" * 6, "")]
    inner = [("Belt", "Chain"), ("It may slip\nunder load", "It cannot slip"), ("It is quiet", "It is noisy")]
    scheme = load_scheme(layouts.pdf_table(rows, tmp_path / "scheme.pdf", inner))
    assert [point.says for point in every_point(scheme.by_id["1"].points)] == [
        "Belt: It may slip under load; Chain: It cannot slip",
        "Belt: It is quiet; Chain: It is noisy",
    ]
