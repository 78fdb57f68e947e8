import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.live_steps import Reference
from grader.practice.new_numbers import with_new_numbers
from schemes.model.parts import Part

seeds = st.integers(1, 9999)


def part(text, given, *formulas, **more):
    steps = [{"marks": 1, **dict(zip(("name", "formula", "unit"), each, strict=True))} for each in formulas]
    return Part.model_validate({"id": "1", "text": text, "given": given, "steps": steps, **more})


def values(part):
    return Reference(part).computed.carried


SHAFT = part("A 60 mm shaft may carry 50 MPa.", {"d": "60 mm", "tau": "50 MPa"}, ("T", "pi/16 * tau * d^3", "N mm"))


@given(seeds)
def test_the_text_the_givens_and_the_result_change_together(seed):
    varied = with_new_numbers(SHAFT, seed, {})
    new = values(varied)
    assert varied.text == f"A {new['d']:g} mm shaft may carry {new['τ']:g} MPa." != SHAFT.text
    assert new["T"] == pytest.approx(math.pi / 16 * new["τ"] * new["d"] ** 3)
    assert new["d"] % 5 == 0
    assert 42 <= new["d"] <= 78


def test_a_seed_always_gives_the_same_question_and_seeds_differ():
    assert with_new_numbers(SHAFT, 7, {}) == with_new_numbers(SHAFT, 7, {})
    assert len({with_new_numbers(SHAFT, seed, {}).text for seed in range(1, 30)}) > 10


@given(seeds)
def test_a_bore_stays_inside_its_tube(seed):
    tube = part("A tube is 50 mm outside and 45 mm inside.", {"D": "50 mm", "d": "45 mm"}, ("k", "(D + d)/2", "mm"))
    new = values(with_new_numbers(tube, seed, {}))
    assert new["d"] < new["D"]


@given(seeds)
def test_a_given_stated_in_other_units_is_rewritten_in_those(seed):
    motor = part("It gives 15 kW at 2×10^3 rpm.", {"P": "15000 W", "N": "2000 rpm"}, ("T", "60*P/(2*pi*N)", "N m"))
    varied = with_new_numbers(motor, seed, {})
    new = values(varied)
    assert varied.text == f"It gives {new['P'] / 1000:g} kW at {new['N'] / 1000:g}×10^3 rpm."


@pytest.mark.parametrize(
    ("words", "name", "value", "formula"),
    [
        ("g is 9.81 m/s2", "g", "9.81 m/s2", "F * g"),
        ("there are 4 bolts", "n", "4", "F / n"),
        ("Wahl's factor is 1.3", "K", "1.3", "F * K"),
        ("the slope is 30°", "a", "30°", "F * sin(a)"),
        ("the core is 20.32 mm", "c", "20.32 mm", "F / c"),
        ("the bar is 25 × 25 mm", "b", "25 mm", "F / b^2"),
        ("the arm is 35 mm and the pin is 35 mm", "l", "35 mm", "F * l"),
        ("the arm is 35 mm", "l", "35 mm", "F * l / (35 + 7)"),
        ("the rest is in a table", "k", "45 mm", "F * k"),
    ],
)
def test_what_cannot_safely_change_stays(words, name, value, formula):
    question = part(f"The load is 500 N; {words}.", {"F": "500 N", name: value}, ("y", formula, "N"))
    for seed in range(1, 8):
        varied = with_new_numbers(question, seed, {})
        assert varied.given[name] == value
        assert varied.given["F"] != "500 N"
        assert varied.text.endswith(f"{words}.")


@pytest.mark.parametrize(
    "fixed",
    [
        part("A 60 mm shaft.", {}, ("T", "2120", "N m")),
        part("A load of 500 N.", {"F": "500 N"}, ("d", "sqrt(F)", "mm"), ("size", "24", "mm")),
        SHAFT.model_copy(update={"key": "B"}),
        part("A load of 500 N.", {"F": "500 N"}, ("s", "F/7", "MPa"), points=[{"says": "The design is safe"}]),
    ],
    ids=["no givens", "a looked-up size", "options", "a conclusion in words"],
)
def test_some_questions_keep_their_numbers(fixed):
    assert with_new_numbers(fixed, 1, {}) is None


def test_a_route_is_kept_only_if_it_follows_the_new_numbers():
    live = {"steps": [{"name": "T", "formula": "tau * pi * d^4 / 32 / (d/2)", "unit": "N mm", "printed": "2.12e6"}]}
    stale = {"steps": [{"name": "T", "formula": "2120575", "unit": "N mm"}]}
    varied = with_new_numbers(Part.model_validate({**SHAFT.model_dump(), "routes": [stale, live]}), 3, {})
    assert [(route.steps[0].formula, route.steps[0].printed) for route in varied.routes] == [
        (live["steps"][0]["formula"], None)
    ]
