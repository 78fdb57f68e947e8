"""A scheme as a table."""

import csv

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.totals import max_marks
from ingest.errors import InputError
from schemes.files.scheme_from_text import scheme_from_text
from schemes.files.yaml_writer import scheme_text
from schemes.loading import load_scheme


@pytest.fixture
def load(tmp_path):
    def load(rows, heading="question,text,answer,marks"):
        path = tmp_path / "scheme.csv"
        path.write_text(f"{heading}\n{rows}\n", encoding="utf-8")
        return load_scheme(path)

    return load


def test_dotted_ids_make_groups(load):
    scheme = load("Q1,A shaft.,,\n1(a)(i),,5 m,1\n2,,b,1\n1 a ii,,6 m,2\n1.b,,7 m,½\n,,,\nTotal,,,4.5")
    assert list(scheme.by_id) == ["1", "1.a", "1.a.i", "1.a.ii", "1.b", "2"]
    assert scheme.by_id["1"].text == "A shaft."
    assert max_marks(scheme) == scheme.marks == 4.5


def test_a_model_answer_is_traced_and_a_missing_one_is_left_to_the_examiner(load):
    worked, blank = load("1,,F = 2 x 3 = 6 N,2\n2,Draw it.,,3").leaves()
    assert sum(step.marks for step in worked.steps) == 2
    assert (blank.solutions(), blank.max_marks) == ([], 3)


def test_tags(load):
    part = load("1,5 m,2,CO1,L3", "question,answer,marks,outcome,bloom").by_id["1"]
    assert (part.outcome, part.bloom) == ("CO1", "L3")


def test_thousands_of_rows(load):
    assert max_marks(load("\n".join(f"{row // 9 + 1}.{row % 9 + 1},,,1" for row in range(5000)))) == 5000


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [("Question", "Text", "Answer", "Marks"), (1, None, 42, 2), ("2a", "Why?", None, 1.5)]:
        book.active.append(row)
    book.save(tmp_path / "scheme.xlsx")
    leaves = load_scheme(tmp_path / "scheme.xlsx").leaves()
    assert [(leaf.id, leaf.answer, leaf.marks) for leaf in leaves] == [("1", "42", 2), ("2.a", "", 1.5)]


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("1,,5,two", 'row 2: the marks must be a number from 0 to 100,000, not "two"'),
        ("1,,5,-1", "row 2: the marks"),
        ("1a,,5,1\n1(a),,6,1", "row 3: question 1.a is already in row 2"),
        ("1,,5,1\n,,6,", "row 3: it has no question number"),
        ("1,,5,1\n1a,,6,1", "row 2: question 1 has an answer and also a part"),
        ("Why is a hollow shaft better than a solid one for this?,,,2", "too long for a question number"),
    ],
)
def test_a_faulty_row(load, rows, said):
    with pytest.raises(InputError) as caught:
        load(rows)
    assert said in str(caught.value)


def test_answers_given_in_place_of_the_scheme(load):
    with pytest.raises(InputError, match="Give the scheme first"):
        load("0429,1,5 m", "candidate,question,answer")


CELLS = st.sampled_from(["", "1", "1a", "(b)", "2.1", "Total", "1½", "-1", "x = 2 × 3 = 6 N", "It floats.", "OR"])


@given(st.lists(st.lists(CELLS | st.text(max_size=8), max_size=5), max_size=5))
def test_any_rows_are_refused_or_give_a_scheme_that_loads(tmp_path_factory, rows):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([["question", "text", "answer", "marks"], *rows])
    try:
        scheme = load_scheme(path)
    except InputError as error:
        assert "any.csv" in str(error)
    else:
        assert list(scheme_from_text(scheme_text(scheme)).by_id) == list(scheme.by_id)
