"""Rounds of model-written, model-labelled answers to new questions, written without sight of the code."""

import json
from pathlib import Path

import pytest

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
