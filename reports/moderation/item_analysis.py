"""Measures how each part behaved: who took it, how hard it was, and whether it tells strong candidates from weak."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from reports.frames import Frames
from reports.moderation import statistics
from reports.moderation.parts_attempted import Choices
from reports.moderation.statistics import FEWEST_FOR_STATISTICS
from schemes.model.parts import Part, Scheme, right_choices

_FEWEST_PARTS_FOR_ALPHA = 3


class Item(NamedTuple):
    part: Part
    answers: int
    take_up: float
    mean: float | None
    facility: float | None
    discrimination: float | None
    item_rest: float | None


class Option(NamedTuple):
    question: str
    option: str
    is_key: bool
    chosen_by: int
    share: float
    mean_total: float | None


class Reliability(NamedTuple):
    alpha: float
    parts: int
    marks: float
    standard_error: float


class Items:
    def __init__(self, scheme: Scheme, choices: Choices, frames: Frames) -> None:
        self._scheme, self._choices, self._answers = scheme, choices, frames.answers
        self._out_of = pd.Series({leaf.id: leaf.max_marks for leaf in scheme.leaves()}, dtype=float)
        self._totals = frames.totals.set_index("candidate")["raw_total"]
        self._marks = choices.marks_taken_on(frames.totals["candidate"], frames.answers)
        self._earned, self._available = self._marks.sum(axis=1), self._marks.notna().mul(self._out_of).sum(axis=1)
        self._answered = frames.answers["question"].value_counts()

    def items(self) -> list[Item]:
        return [self._item(leaf) for leaf in self._scheme.leaves()]

    def _item(self, leaf: Part) -> Item:
        answers, marks = int(self._answered.get(leaf.id, 0)), self._marks[leaf.id].dropna()
        take_up = answers / max(len(self._totals), 1)
        if marks.empty or not leaf.max_marks:
            return Item(leaf, answers, take_up, None, None, None, None)
        mean, discrimination, item_rest = float(marks.mean()), None, None
        if len(marks) >= FEWEST_FOR_STATISTICS:
            elsewhere = self._available[marks.index] - leaf.max_marks
            share_elsewhere = ((self._earned[marks.index] - marks) / elsewhere).where(elsewhere > 0, 0)
            totals = self._totals[marks.index]
            discrimination = statistics.discrimination((marks / leaf.max_marks).tolist(), totals.tolist())
            item_rest = statistics.pearson(marks.tolist(), share_elsewhere.tolist())
        return Item(leaf, answers, take_up, mean, mean / leaf.max_marks, discrimination, item_rest)

    def options(self) -> Iterator[Option]:
        chosen = self._answers.dropna(subset="option").join(self._totals, on="candidate")
        for leaf in self._scheme.leaves():
            if leaf.key:
                totals = chosen[chosen["question"] == leaf.id].groupby("option")["raw_total"]
                counts, means = totals.size().to_dict(), totals.mean().to_dict()
                keys = {",".join(sorted(each)) for each in right_choices(leaf.key)}
                answers = max(int(self._answered.get(leaf.id, 0)), 1)
                for option in sorted({*(letter.lower() for letter in leaf.options), *keys, *map(str, counts)}):
                    count = counts.get(option, 0)
                    yield Option(leaf.id, option, option in keys, count, count / answers, means.get(option))

    def reliability(self, out_of: float) -> Reliability | str:
        """Returns Cronbach's alpha, or why it would mean nothing. It needs parts that everybody had to answer."""
        common = self._choices.compulsory
        marks = float(self._out_of[common].sum())
        if len(common) < len(self._out_of) and marks < out_of / 2:
            return "most of the marks lie in optional questions, so candidates did not sit the same test"
        if len(common) < _FEWEST_PARTS_FOR_ALPHA:
            return f"it needs {_FEWEST_PARTS_FOR_ALPHA} parts that every candidate must answer"
        if len(self._totals) < FEWEST_FOR_STATISTICS:
            return f"it needs at least {FEWEST_FOR_STATISTICS} candidates"
        parts = [self._marks[id].tolist() for id in common]
        if (alpha := statistics.cronbach_alpha(parts)) is None:
            return "every candidate has the same total"
        spread = statistics.variance(self._marks[common].sum(axis=1).tolist())
        return Reliability(alpha, len(common), marks, math.sqrt(spread * max(1 - alpha, 0)))
