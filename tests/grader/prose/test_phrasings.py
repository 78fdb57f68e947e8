"""The ways of making a point that a scheme writes on one line."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.prose.english.rewordings import rewordings
from grader.prose.phrasings import phrasings


def sure(point, **options):
    return {each.text for each in phrasings(point, is_terse=True, **options) if each.is_sure}


@pytest.mark.parametrize(
    ("point", "ways"),
    [
        ("green / blue flame", {"green flame", "blue flame"}),
        ("air resistance / drag increases", {"air resistance increases", "drag increases"}),
        ("reusable / will not wear out", {"reusable", "will not wear out"}),
        ("inner wall / inner surface is black", {"inner wall is black", "inner surface is black"}),
        ("the gas is hot / the lid is loose", {"the gas is hot", "the lid is loose"}),
        ("if no (net) torque/for a rigid rod", {"if no (net) torque", "for a rigid rod"}),
        ("a smaller {gap / change in length}", {"a smaller gap", "a smaller change in length"}),
        ("it floats OR the gas escapes", {"it floats", "the gas escapes"}),
        ("lepton(s)", {"lepton"}),
        ("rises/falls AND warms/cools", {f"{a} and {b}" for a in ("rises", "falls") for b in ("warms", "cools")}),
        ("it moves at 3 m/s", {"it moves at 3 m/s"}),
        ("because pV / T is fixed", {"because pV / T is fixed"}),
    ],
)
def test_alternatives_are_written_out(point, ways):
    assert sure(point) == ways


def test_a_guessed_extent_proves_nothing():
    assert "not stopped by thin" not in sure("not stopped by thin / ordinary paper")


def test_a_slash_between_quantities_divides_them_in_a_definition():
    assert sure("charge / time", defines=True) == {"charge divided by time"}
    assert sure("charge / time") == {"charge", "time"}


def test_a_rewording_keeps_the_rest_of_the_point():
    assert ("no net torque", True) in rewordings("net torque is zero")
    assert ("the change is gives out heat", False) in rewordings("the change is exothermic")


@given(
    st.lists(st.sampled_from("gas the is more of (a) ( ) / OR AND { } = hot/cold".split()), max_size=14), st.booleans()
)
def test_any_point_has_a_few_phrasings(words, is_terse):
    assert 1 <= len(phrasings(" ".join(words), is_terse)) <= 48
