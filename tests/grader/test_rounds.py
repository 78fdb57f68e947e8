"""Rounds of model-written, model-labelled answers to new questions, written without sight of the code."""

import json
from pathlib import Path

import pytest

from grader.marker import Marker
from schemes.model import Part, Scheme
from schemes.model_answers import solved
from schemes.printed_marks import model_lines

ROUNDS = sorted(Path(__file__).with_name("rounds").glob("*.jsonl"))


def is_fair(row):
    part = Part(id="1", text=row["question"], answer=row["model_answer"], marks=row["max_marks"])
    scheme = Scheme(questions=(solved(part, model_lines(part.answer, part.marks)),))
    return row["low"] - 0.26 <= Marker(scheme).mark("1", row["answer"]).marks <= row["high"] + 0.26


@pytest.mark.parametrize("file", ROUNDS, ids=lambda file: file.stem)
def test_a_round_is_marked_fairly(file):
    rows = [json.loads(line) for line in file.read_text(encoding="utf-8").splitlines()]
    unfair = [row for row in rows if not is_fair(row)]
    assert len(unfair) <= 0.12 * len(rows), [row["id"] for row in unfair]
    assert sum(row["marks"] == row["max_marks"] for row in unfair) <= 1
