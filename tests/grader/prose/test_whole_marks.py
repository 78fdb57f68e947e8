"""Points under a policy that gives only whole marks."""

import pytest

from tests.grader.marking import marking_of


@pytest.mark.parametrize(
    ("model", "answer", "marks"),
    [
        ("resistance (of the wire)  B1", "the length of the wire", 0),
        ("resistance (of the wire)  B1", "its resistance", 1),
        ("limewater turns milky with gas bubbled through  B1", "gas is bubbled", 0),
        ("energy needed / work per unit charge moved  B1", "work per unit charge moved", 1),
        ("force on / push on a unit area  B1", "a push on unit area", 1),
        ("inner wall / inner surface is painted black  B1", "the inner wall", 0),
        ("inner wall / inner surface is painted black  B1", "the inner wall is painted black", 1),
    ],
)
def test_a_short_point_is_all_or_nothing(model, answer, marks):
    assert marking_of(answer, model, 1, preset="cambridge-science").marks == marks


def test_a_coded_line_ends_its_point():
    model = "current proportional to voltage  M1\neither temperature is constant\nor conditions do not change  A1"
    marking = marking_of("The current is proportional to the voltage.", model, 2, preset="cambridge-science")
    assert [award.marks for award in marking.awards] == [1, 0]
