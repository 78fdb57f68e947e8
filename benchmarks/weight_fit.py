"""Tries to fit the working marker's weights, by cross-validation grouped by question. Exits 1 if a fit would gain.

Each weight is moved up and down in turn, and the model-written rounds are explained again. For each fold, the moves
that gain on the other folds are made together, and judged on that fold.
"""

import json
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from grader.surroundings import surroundings_of
from grader.working.answer import Answer
from grader.working.weights import Weight
from grader.working.working_marker import WorkingMarker
from schemes.model.parts import Part, Scheme
from schemes.solutions.model_answers import solved
from schemes.solutions.printed_marks import model_lines

ROUNDS = Path(__file__).parent.parent / "tests" / "grader" / "rounds"
FOLDS, MOVE, LEAST_GAIN, LEEWAY = 5, 1.0, 2, 0.26
WORTH_MAKING = 0.005
"""A smaller gain, as a share of the answers, is within the labels' noise."""
NOT_IN_THE_SEARCH = {"FORMULA", "TELLING_REPAIR", "LOOSE_REPAIR", "CLOSE_RIVAL", "HOPELESS"}


@dataclass(frozen=True)
class Row:
    marker: WorkingMarker
    answer: Answer
    low: float
    high: float
    fold: int

    def is_fair(self) -> bool:
        marks = self.marker.priced(next(self.marker.explanations(self.answer)), self.answer).marks
        return self.low - LEEWAY <= marks <= self.high + LEEWAY


def flawed_answers() -> Iterator[Row]:
    """Yields the answers that lose marks, to questions whose steps are all values. Right ones have no rivals."""
    markers: dict[str, tuple[WorkingMarker | None, int]] = {}
    lines = (line for file in sorted(ROUNDS.glob("*.jsonl")) for line in file.read_text(encoding="utf-8").splitlines())
    for row in map(json.loads, lines):
        if row["model_answer"] not in markers:
            markers[row["model_answer"]] = _marker(row), len(markers) % FOLDS
        marker, fold = markers[row["model_answer"]]
        if marker and row["marks"] < row["max_marks"]:
            yield Row(marker, marker.read(row["answer"]), row["low"], row["high"], fold)


def _marker(row: Mapping[str, str]) -> WorkingMarker | None:
    marks = float(row["max_marks"])
    leaf = Part(id="1", text=row["question"], answer=row["model_answer"], marks=marks)
    part = solved(leaf, model_lines(leaf.answer, marks))
    if part.points or part.routes or part.allotted != marks or any(step.shows for step in part.steps):
        return None
    scheme = Scheme(questions=(part,))
    return WorkingMarker(part, surroundings_of(scheme, "1"), scheme.policy, {})


@contextmanager
def moved(moves: Mapping[str, float]) -> Iterator[None]:
    before = {name: getattr(Weight, name) for name in moves}
    for name, move in moves.items():
        setattr(Weight, name, before[name] + move)
    yield
    for name, value in before.items():
        setattr(Weight, name, value)


def fair_by_fold(rows: list[Row], moves: Mapping[str, float]) -> list[int]:
    with moved(moves):
        fair = [row.fold for row in rows if row.is_fair()]
    return [fair.count(fold) for fold in range(FOLDS)]


def main() -> int:
    rows = list(flawed_answers())
    base, gains = fair_by_fold(rows, {}), {}
    for name in (name for name in vars(Weight) if name.isupper() and name not in NOT_IN_THE_SEARCH):
        for move in (-MOVE, MOVE):
            gains[name, move] = [now - was for now, was in zip(fair_by_fold(rows, {name: move}), base, strict=True)]
        print(f"{name:20} down {sum(gains[name, -MOVE]):+3}  up {sum(gains[name, MOVE]):+3}", flush=True)
    gain = 0
    for fold in range(FOLDS):
        fitted = {name: move for (name, move), each in gains.items() if sum(each) - each[fold] >= LEAST_GAIN}
        gain += fair_by_fold([row for row in rows if row.fold == fold], fitted)[fold] - base[fold]
    print(f"{sum(base)} of {len(rows)} flawed answers are fairly marked. Fitting gains {gain:+} on held-out questions.")
    return int(gain > WORTH_MAKING * len(rows))


if __name__ == "__main__":
    sys.exit(main())
