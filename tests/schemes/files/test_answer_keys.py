"""Plain answer keys, and what spreadsheets do to them."""

import datetime

import pytest

from grader.marker import Marker
from schemes.loading import load_scheme
from schemes.solutions.written_keys import written_key
from tests.schemes.documents.layouts import workbook


def keys(scheme):
    return [leaf.key for leaf in scheme.leaves()]


@pytest.mark.parametrize(
    ("line", "key"),
    [
        ("B - gradient", "b"),
        ("(a), (c)", "a, c"),
        ("Both A and D", "a, d"),
        ("(b) or (c)", "b or c"),
        ("E. coli", None),
        ("A - B", None),
        ("A - anode, B - cathode", None),
    ],
)
def test_a_written_key(line, key):
    found = written_key(line)
    assert (found and found.key) == key


@pytest.mark.parametrize("with_paper", [False, True])
@pytest.mark.parametrize("name", ["key.csv", "key.txt"])
def test_a_key_with_a_column_of_types(name, with_paper, tmp_path):
    (tmp_path / name).write_text('Question_Number,Type,Correct_Answer\n1,MCQ,B\n2,MCQ,C - red\n3,MSQ,"(a), (c)"\n')
    asked = "".join(f"{number}. Which colour is it?\nA. blue\nB. green\nC. red\n" for number in (1, 2, 3))
    (paper := tmp_path / "paper.txt").write_text(asked)
    assert keys(load_scheme(tmp_path / name, paper if with_paper else None)) == ["b", "c", "a, c"]


@pytest.mark.parametrize(
    "text",
    [
        "1. B - gradient\n2. A - area\n3. D - speed\n4. C - mass\n",
        "question,answer\n1,B. gradient\n2,A. area\n3,D. speed\n4,C. mass\n",
        "1 B\n2 A\n3 D\n4 C\n",
        "1,B\n2,A\n3,D\n4,C\n",
        "Q1: b\nQ2: a\nQ3: d\nQ4: c\n",
    ],
)
@pytest.mark.parametrize("name", ["key.txt", "key.csv"])
def test_the_usual_shapes_of_key(text, name, tmp_path):
    (tmp_path / name).write_text(text)
    assert keys(load_scheme(tmp_path / name)) == list("badc")


def test_an_answer_that_became_a_date_is_reported_and_referred(tmp_path):
    rows = [("question", "answer", "marks"), ("1", datetime.datetime(2026, 4, 3), 1), ("2", "0.5", 1)]
    scheme = load_scheme(workbook(rows, tmp_path / "scheme.xlsx"))
    assert "question 1 is the date 2026-04-03" in scheme.doubts[0]
    assert Marker(scheme).mark("1", "3/4").needs_review(0.5)


def test_an_empty_marks_cell_is_noted(tmp_path):
    (tmp_path / "scheme.csv").write_text("question,answer,marks\n1,10 N,\n2,0.5,1\n")
    first, second = load_scheme(tmp_path / "scheme.csv").leaves()
    assert (first.marks_assumed, second.marks_assumed) == (True, False)
    assert "row 2, is empty" in first.notes[0]
