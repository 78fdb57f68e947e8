import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.awards import Reached
from grader.cohort import agreeing


def reached(values):
    return {f"c{number:02}": Reached(value, f"{value:g}", "12") for number, value in enumerate(values)}


@pytest.mark.parametrize(
    ("values", "answered", "sizes"),
    [
        ([36, 36.1, 35.9, 7], 10, [3]),
        ([-36, -36.1, -35.9, 36], 10, [3]),
        ([0, 0, 0], 4, [3]),
        ([36, 36], 2, []),
        ([36] * 7, 30, []),
        ([36] * 4 + [9] * 3, 10, [4, 3]),
        ([100, 101.5, 103, 104.5, 106], 5, []),
    ],
)
def test_enough_candidates_must_reach_one_value(values, answered, sizes):
    assert [len(group) for group in agreeing(reached(values), answered, 0.01)] == sizes


@given(st.lists(st.integers(98, 106), max_size=20), st.randoms())
def test_the_order_of_the_scripts_does_not_matter(values, random):
    items = list(reached(values).items())
    shuffled = dict(random.sample(items, len(items)))
    assert agreeing(shuffled, len(items), 0.01) == agreeing(dict(items), len(items), 0.01)
