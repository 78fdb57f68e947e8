"""Rounds of model-written, model-labelled answers to new questions, written without sight of the code."""

import json
from functools import reduce
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.grader.marking import marking_of

ROUNDS = Path(__file__).with_name("rounds")
KNOWN_MISSES = set((ROUNDS / "known-misses.txt").read_text(encoding="utf-8").split())


def is_fair(row):
    marks = marking_of(row["answer"], row["model_answer"], row["max_marks"], row["question"]).marks
    return row["low"] - 0.26 <= marks <= row["high"] + 0.26


@pytest.mark.parametrize("file", sorted(ROUNDS.glob("*.jsonl")), ids=lambda file: file.stem)
def test_a_round_is_marked_fairly_but_for_its_known_misses(file):
    rows = [json.loads(line) for line in file.read_text(encoding="utf-8").splitlines()]
    assert {row["id"] for row in rows if not is_fair(row)} == KNOWN_MISSES & {row["id"] for row in rows}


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
def test_numbers_beyond_all_sense_earn_nothing(answer, model):
    assert marking_of(answer, model, 2).marks == 0
