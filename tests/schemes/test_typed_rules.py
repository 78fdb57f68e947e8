import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ingest.errors import StepmarkError
from schemes.files.scheme_from_text import scheme_from_text
from schemes.model.policy import PRESETS, Policy
from schemes.typed_rules import PAPER, choice_as_typed, policy_as_typed, with_choice

SCHEME = scheme_from_text(
    """questions:
  - {id: 1, parts: [{id: 1.a, key: A}, {id: 1.b, key: B}]}
  - {id: 2, key: A}
  - {id: 3, key: A}
  - {id: 4, key: A}
""",
    "scheme.yaml",
)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.sampled_from(sorted(PRESETS)), st.integers(0, 999), st.fractions(0, 1, max_denominator=12))
def test_a_policy_reads_back_as_it_was_written(preset, tolerance, penalty):
    policy = Policy(preset=preset, tolerance=tolerance / 1000, wrong_option=float(penalty))
    assert Policy().with_settings(policy_as_typed(policy)) == policy


def test_a_choice_rule_is_read_from_any_spelling_and_reads_back():
    typed = {
        "choose": "3",
        "compulsory": "Q1",
        "either": "3 OR 4;",
        "sections": "A: 1,2; B : 3, 4",
        "choose_from": "B: 1",
    }
    scheme = with_choice(SCHEME, PAPER, typed)
    assert (scheme.choose, scheme.compulsory, scheme.either) == (3, ("1",), (("3", "4"),))
    assert (scheme.sections, scheme.choose_from) == ({"A": ("1", "2"), "B": ("3", "4")}, {"B": 1})
    assert with_choice(SCHEME, PAPER, choice_as_typed(scheme)) == scheme
    assert with_choice(SCHEME, "1", {"either": "(a) or 1(b)"}).by_id["1"].either == (("1.a", "1.b"),)


@pytest.mark.parametrize(
    ("group", "typed", "cause"),
    [
        (PAPER, {"choose": "two"}, 'The paper: "two" is not a number of parts'),
        (PAPER, {"choose": "0"}, "not a number of parts"),
        ("1", {"compulsory": "2"}, 'Question 1: "2" is not one of its parts, which are 1.a, 1.b'),
        (PAPER, {"sections": "1, 2"}, "name each section once"),
        (PAPER, {"title": "x"}, 'no field "title"'),
        ("2", {"choose": "1"}, 'no group "2"'),
    ],
)
def test_a_rule_that_cannot_be_read_says_where_and_why(group, typed, cause):
    with pytest.raises(StepmarkError, match=cause):
        with_choice(SCHEME, group, typed)
