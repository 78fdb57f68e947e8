import pytest

from ingest.errors import StepmarkError
from schemes.model.policy import PRESETS, Policy, read_settings


def applied(*pairs, policy=None):
    return (policy or Policy()).with_settings(read_settings(list(pairs)))


def test_the_defaults_are_the_indian_preset():
    assert Policy() == Policy(**PRESETS["indian"])


@pytest.mark.parametrize(
    ("pair", "field", "value"),
    [
        ("missing_unit=accept", "missing_unit", "accept"),
        ("Missing-Unit = Accept", "missing_unit", "accept"),
        ("tolerance=2%", "tolerance", 0.02),
        ("wrong_option=1/4", "wrong_option", 0.25),
        ("preset=ese", "attempts", "first"),
        ("preset=cambridge-science", "answer_only", "full"),
        ("preset=edexcel-maths", "crossed_out", "unless_replaced"),
    ],
)
def test_settings(pair, field, value):
    assert getattr(applied(pair), field) == value


def test_a_preset_yields_to_other_settings_and_keeps_what_it_does_not_cover():
    policy = applied("smallest_mark=0.25", "preset=cambridge-maths", policy=Policy(preset="ese", tolerance=0.05))
    assert (policy.smallest_mark, policy.attempts, policy.tolerance) == (0.25, "last", 0.05)


@pytest.mark.parametrize(
    ("pair", "said"),
    [
        ("missing_units=accept", 'Did you mean "missing_unit"?'),
        ("x=1", "The settings are preset, "),
        ("missing_unit=acept", '"deduct", "last_mark" or "accept", not "acept". Did you mean "accept"?'),
        ("tolerance", "Write KEY=VALUE"),
        ("tolerance=5", "less than 1"),
        ("wrong_option=1/0", "must be a number"),
        ("preset=mit", '"indian"'),
    ],
)
def test_a_faulty_setting(pair, said):
    with pytest.raises(StepmarkError) as caught:
        applied(pair)
    assert said in str(caught.value)
