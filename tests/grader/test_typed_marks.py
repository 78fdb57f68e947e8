import pytest

from grader.typed_marks import typed_number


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
    assert typed_number(typed) == number
