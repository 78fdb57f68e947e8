"""Rounds of model-written, model-labelled answers to new questions, written without sight of the code."""

import json
from functools import cache, reduce
from pathlib import Path
from statistics import fmean

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.marker import Marker
from tests.grader.marking import marking_of, scheme_of

ROUNDS = Path(__file__).with_name("rounds")
FLOORS = {"fair": 0.885, "settled": 0.6, "fair when settled": 0.96}
LEAST_FAIR_ROUND = 0.75


@cache
def outcomes(file):
    """For each answer of a round, whether its mark is fair and whether it is settled."""
    markers, found = {}, []
    for row in map(json.loads, file.read_text(encoding="utf-8").splitlines()):
        part = row["model_answer"], row["max_marks"], row["question"]
        marker = markers.get(part) or markers.setdefault(part, Marker(scheme_of(*part)))
        marking = marker.mark("1", row["answer"])
        found.append((row["low"] - 0.26 <= marking.marks <= row["high"] + 0.26, not marking.needs_review(0.7)))
    return found


@pytest.mark.parametrize("file", sorted(ROUNDS.glob("*.jsonl")), ids=lambda file: file.stem)
def test_no_round_is_marked_badly(file):
    assert fmean(is_fair for is_fair, _ in outcomes(file)) >= LEAST_FAIR_ROUND


def test_the_rounds_together_reach_their_rates():
    every = [each for file in sorted(ROUNDS.glob("*.jsonl")) for each in outcomes(file)]
    rates = {
        "fair": fmean(is_fair for is_fair, _ in every),
        "settled": fmean(is_settled for _, is_settled in every),
        "fair when settled": fmean(is_fair for is_fair, is_settled in every if is_settled),
    }
    assert {name: rate for name, rate in rates.items() if rate < FLOORS[name]} == {}


ROWS = [json.loads(line) for line in (ROUNDS / "round-13.jsonl").read_text(encoding="utf-8").splitlines()]
SPLINTERS = [*"()[]=±∠j^/0-°|;:%∞①", "1e300", " or ", "\n", "[1]", " M1 ", "log_", "x10-", "P("]


def damaged(text):
    edit = st.tuples(st.integers(0, len(text)), st.integers(0, 9), st.sampled_from(SPLINTERS))
    return st.lists(edit, max_size=4).map(
        lambda edits: reduce(lambda whole, each: whole[: each[0]] + each[2] + whole[each[0] + each[1] :], edits, text)
    )


@given(st.data())
def test_damaged_working_still_gets_a_mark_within_its_range(data):
    row = data.draw(st.sampled_from(ROWS))
    answer, model = data.draw(damaged(row["answer"])), data.draw(damaged(row["model_answer"]))
    assert 0 <= marking_of(answer, model, row["max_marks"], row["question"]).marks <= row["max_marks"]


@pytest.mark.parametrize(
    ("answer", "model"),
    [
        ("s = 48/1 x 100 = ∞7%", "s = 43.9/391.9 x 100 = 11.2%"),
        ("r = 4e-26 × 2 = 6.2e299 m", "r = 4.1 × 3 = 12.3 m"),
        ("the ends differ by 0 degrees", "T = 27 + 273 = 300 K"),
        ("3 + 4 = 9", "F = 161e300 × 2 = 7 N"),
    ],
)
def test_numbers_beyond_all_sense_earn_no_settled_mark(answer, model):
    marking = marking_of(answer, model, 2)
    assert marking.marks == 0 or marking.needs_review(0.7)
