"""A document is read in the way that adds up, and is called sure only then."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

from grader.marker import Marker
from schemes.documents.margin_marks import margin_marks
from schemes.loading import load_scheme
from stepmark.cli import app
from tests.schemes.documents import layouts

HEADINGS = ("Question", "Answer" + " " * 40, "Marks")
TWO_QUESTIONS = """\
Q1 Name the two gases. [3 marks]
(a) Name the gas that burns. [1 mark]
Answer: hydrogen
(b) Name the gas that relights a splint. [{} marks]
Answer: oxygen
Q2 Name a noble gas. [2 marks]
(a) Name the lightest. [1 mark]
Answer: helium
(b) Name the next. [1 mark]
Answer: neon
"""
NO_TOTALS = "Q1 Name a metal. [2 marks]\nAnswer: zinc\nQ2 Name a gas. [3 marks]\nAnswer: argon\n"


def marks(scheme):
    return {leaf.id: leaf.max_marks for leaf in scheme.leaves()}


def from_text(text, folder, **options):
    (folder / "scheme.txt").write_text(text, encoding="utf-8")
    return load_scheme(folder / "scheme.txt", **options)


def from_table(rows, folder):
    return load_scheme(layouts.pdf_table(rows, folder / "scheme.pdf"))


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("2 (2 x AO1)", [(2, None)]),
        ("(1 x AO1, 2", []),
        ("P1", [(1, "M")]),
        ("*B1 DB1", [(1, "B"), (1, "B")]),
        ("M1dep", [(1, "M")]),
        ("B2, 1, 0", [(2, "B")]),
        ("ddM1A1 cso [4]", [(1, "M"), (1, "A")]),
        ("[1/2*4]", [(2, None)]),
        ("=6", [(6, None)]),
        ("3–4", []),
    ],
)
def test_a_cell_of_marks(cell, expected):
    assert [(mark.marks, mark.code) for mark in margin_marks(cell)] == expected


def test_totals_that_are_reached_make_a_reading_sure(tmp_path):
    scheme = from_text(TWO_QUESTIONS.format(2), tmp_path)
    assert (marks(scheme), scheme.doubts) == ({"1.a": 1, "1.b": 2, "2.a": 1, "2.b": 1}, ())


def test_only_the_question_that_does_not_add_up_is_doubted(tmp_path):
    scheme = from_text(TWO_QUESTIONS.format(4), tmp_path)
    assert "1 (5, not 3)" in scheme.doubts[0]
    assert [leaf.id for leaf in scheme.leaves() if leaf.marks_assumed] == ["1.a", "1.b"]
    assert Marker(scheme).mark("1.a", "hydrogen").needs_review(0.5)


@pytest.mark.parametrize(("total", "status", "first"), [(None, 1, "Not sure"), (6, 1, "Not sure"), (5, 0, "Wrote")])
def test_the_examiners_total_is_evidence(total, status, first, tmp_path):
    (document := tmp_path / "scheme.txt").write_text(NO_TOTALS)
    output = str(tmp_path / "scheme.yaml")
    result = CliRunner().invoke(app, ["import", str(document), "-o", output, *["--total", str(total)] * bool(total)])
    assert (result.exit_code, result.stdout.startswith(first)) == (status, True)
    assert json.loads(CliRunner().invoke(app, ["show", output, "--json"]).stdout)["sure"] == (status == 0)


def test_a_missing_question_is_never_sure(tmp_path):
    scheme = from_text(TWO_QUESTIONS.format(2).replace("Q2", "Q3"), tmp_path)
    assert scheme.doubts == ("These parts were not found: 2.",)


def test_a_total_after_the_last_question_is_never_sure(tmp_path):
    text = "".join(f"Q{n} Name a metal.\nAnswer: zinc [2 marks]\nTotal 2 marks\n" for n in (1, 2))
    assert from_text(text, tmp_path).doubts == ()
    (doubt,) = from_text(text + "Name a gas.\nAnswer: argon\nTotal 3 marks\n", tmp_path).doubts
    assert doubt == "The total on line 9 belongs to no question that was found."


def test_a_total_in_every_part_is_not_the_questions(tmp_path):
    part = "({}) Name a metal.\n[Total: {} marks]\nAnswer: zinc\n"
    scheme = from_text("Q1 Answer both.\n" + part.format("a", 6) + part.format("b", 4), tmp_path, total=10)
    assert (marks(scheme), scheme.doubts) == ({"1.a": 6, "1.b": 4}, ())


def test_other_methods_and_notes_under_the_same_labels_add_nothing(tmp_path):
    rows = [
        HEADINGS,
        ("1 (a)", "x = 12 / 4\nx = 3", "M1\nA1"),
        ("(b)", "y = 3 × 5\ny = 15", "M1\nA1"),
        ("", "ALT 1\ny = 60 / 4 = 15", "\nM1A1"),
        ("", "Total 4 marks", ""),
        ("(a)", "Condone a missing sign", "M1"),
        ("(b)", "Needs the product to be seen", "M1"),
        ("2", "z = 2 × 9\nz = 18", "P1\nA1"),
        ("2", "Alternative method 2\nz = 9 + 9 = 18", "\nB2"),
        ("", "Total 2 marks", ""),
    ]
    scheme = from_table(rows, tmp_path)
    assert (marks(scheme), scheme.doubts) == ({"1.a": 2, "1.b": 2, "2": 2}, ())
    assert "product to be seen" not in scheme.by_id["1.b"].answer


def test_a_column_of_marks_outranks_amounts_in_the_answer(tmp_path):
    rows = [
        ("Question", "Marking guidance" + " " * 30, "Mark"),
        ("01.1", "Correct answer of 40 = 2 marks\nAnswer of 4 = 1 mark", "2\n(2 x AO2)"),
        ("01.2", "Osmosis;", "1\n(AO1)"),
        ("02.1", "Thin wall;\nLarge area;\nGood blood supply;", "2 max\n(2 x AO1)"),
    ]
    assert marks(from_table(rows, tmp_path)) == {"1.1": 2, "1.2": 1, "2.1": 2}


def test_columns_without_headings_are_known_by_what_they_hold(tmp_path):
    rows = [
        ("1", "The wire warms up as charge flows through it", "2", "Ignore heat alone"),
        ("2", "The needle turns to lie along the field", "1", "Allow points north"),
        ("3", "The fuse melts and breaks the circuit", "3", "Reject blows up"),
    ]
    assert marks(from_table(rows, tmp_path)) == {"1": 2, "2": 1, "3": 3}


def test_a_second_set_of_the_same_numbers_is_left_out_and_reported(tmp_path):
    rows = [HEADINGS, *((str(number), "A sound reason is given", "2") for number in (1, 2, 3, 4, 2, 3, 4))]
    scheme = from_table(rows, tmp_path)
    assert marks(scheme) == dict.fromkeys("1234", 2)
    assert "2 to 4 are printed twice" in scheme.doubts[0]


def test_a_bilingual_scheme_with_ticks_and_bracketed_marks(tmp_path):
    text = """\
QUESTION 1/VRAAG 1
1.1   1.1.1   B ✓✓
1.1.2   D ✓✓   (2 x 2)   (4)
1.2   x + y = 5 . . .   (1)
x = 2 ✓
y = 3 ✓✓   (3)
[7]
QUESTION/VRAAG 2
2.1   t = 8 / 2 ✓
t = 4 ✓   (2)
OR/OF
t = 4 ✓✓   (2)
2.2   Friction ✓   (1)
[3]
TOTAL/TOTAAL: 10
"""
    scheme = from_text(text, tmp_path)
    assert (marks(scheme), scheme.doubts) == ({"1.1.1": 2, "1.1.2": 2, "1.2": 3, "2.1": 2, "2.2": 1}, ())


def test_parts_named_in_words_and_a_closing_product(tmp_path):
    text = """\
Q1 [5 Marks]
Given: a fair coin.
Part a) [3 Marks]
P = 0.5 × 0.5 = 0.25
Part b) [2 Marks]
P = 1 - 0.25 = 0.75
Q2 Answer each of these.
(a) Name a prime.
Answer: seven
(b) Name a square.
Answer: nine
2 x 2 = 4 marks.
"""
    assert marks(from_text(text, tmp_path)) == {"1.a": 3, "1.b": 2, "2.a": 2, "2.b": 2}


def test_the_top_band_is_the_marks(tmp_path):
    rows = [
        HEADINGS,
        ("1", "Prices rise as demand grows", "2"),
        ("", "Total 2 marks", ""),
        ("2", "A basic account\nA developed account", "1-3\n4-6"),
        ("3", "Wages fall as supply grows", "2"),
    ]
    scheme = load_scheme(layouts.pdf_table(rows, tmp_path / "scheme.pdf"), total=10)
    assert marks(scheme) == {"1": 2, "2": 6, "3": 2}


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.lists(st.lists(st.integers(1, 6), min_size=2, max_size=3), min_size=2, max_size=3), st.integers(0, 2))
def test_a_reading_is_sure_exactly_when_its_totals_hold(tmp_path_factory, questions, error):
    lines = []
    for number, parts in enumerate(questions, 1):
        lines.append(f"Q{number} Answer all parts.")
        for letter, worth in zip("abc", parts, strict=False):
            lines += [f"({letter}) Name a metal. [{worth} marks]", "Answer: zinc"]
        lines.append(f"Total for question {number} = {sum(parts) + error * (number == 1)} marks")
    scheme = from_text("\n".join(lines), tmp_path_factory.mktemp("totals"))
    assert list(marks(scheme).values()) == [worth for parts in questions for worth in parts]
    assert bool(scheme.doubts) == bool(error)
