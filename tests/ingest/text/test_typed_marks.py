import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.text.typed_marks import read_given_mark, read_marks


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        *[(typed, 2.5) for typed in (2.5, " 2.5 ", "2,5", "2½", "2 ½", "+2.5", "25e-1", "２．５")],
        *[(typed, -0.25) for typed in ("-.25", "−¼")],
        ("3.", 3),
        *[(typed, None) for typed in ("", "-", ".", "AB", "nan", "inf", "1/2", "½2", "9" * 500, True, None)],
    ],
)
def test_a_typed_mark(typed, number):
    assert read_given_mark(typed) == number


@pytest.mark.parametrize(
    ("text", "marks"),
    [("3", 3), ("２", 2), (".5", 0.5), ("1,5", 1.5), ("1/2", 0.5), ("2 1/2", 2.5), ("1½", 1.5), ("[4 marks]", 4)]
    + [(text, None) for text in ("", "marks", "-1", "1/0", "11/2", "1,000", "nan")],
)
def test_marks_as_typed(text, marks):
    assert read_marks(text) == marks


@given(st.text("0125.,/½-e[] m", max_size=7))
def test_a_scheme_and_a_sheet_never_read_one_text_as_two_marks(text):
    assert len({read_marks(text), read_given_mark(text)} - {None}) <= 1
