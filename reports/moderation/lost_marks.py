"""Finds where marks were lost: the costliest steps, and the commonest slips and wrong values."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from grader.awards import Award, Slip
from grader.results import AnswerResult
from reports.frames import Frames

_RIGHT_IN_SIZE = (Slip.UNIT, Slip.FIGURES)
_STEP = ["question", "title"]
_VALUES_FOR_A_STEP = 3


class StepLosses(NamedTuple):
    question: str
    title: str
    losers: int
    answers: int
    marks_lost: float
    usual_slip: str


class SharedValue(NamedTuple):
    question: str
    title: str
    value: str
    expected: str
    scripts: int


def wrong_values(answer: AnswerResult) -> Iterator[Award]:
    """Yields the steps at which a candidate went wrong and reached a value.

    One that merely follows from another is not.
    """
    for award in answer.marking.awards:
        if award.value and award.marks < award.max and not award.followed_through and award.slip not in _RIGHT_IN_SIZE:
            yield award


class Losses:
    """Answers that await review are left out, as their marks are only suggestions. Ties keep the order first met."""

    def __init__(self, frames: Frames) -> None:
        answers = frames.answers.set_index(["candidate", "question"])
        of_answer = answers[["review"]].assign(is_short=answers["marks"] < answers["out_of"])
        steps = frames.steps.join(of_answer, on=["candidate", "question"])
        steps = steps[~steps["review"] & (steps["out_of"] != 0)]
        lost = (steps["out_of"] - steps["marks"]).clip(lower=0)
        self._by_step = (
            steps.assign(lost=lost, is_lost=lost > 0)
            .groupby(_STEP, sort=False)
            .agg(losers=("is_lost", "sum"), answers=("lost", "size"), lost=("lost", "sum"))
        )
        self._lost = steps[lost > 0]

    def costliest(self) -> list[StepLosses]:
        slips = _commonest(self._lost, [*_STEP, "slip"]).drop_duplicates(_STEP).set_index(_STEP)["slip"]
        steps = self._by_step[self._by_step["losers"] > 0].join(slips).fillna({"slip": ""})
        ranked = steps.sort_values("lost", ascending=False, kind="stable").reset_index()
        return [StepLosses(*row) for row in ranked.itertuples(index=False)]

    def slips(self) -> list[tuple[Slip, Counter[str]]]:
        """Returns each kind of slip, the commonest first, with how often it was made in each part."""
        parts: dict[Slip, Counter[str]] = {}
        for slip, question, count in _commonest(self._lost, ["slip", "question"]).itertuples(index=False):
            parts.setdefault(Slip(slip), Counter())[question] = count
        return sorted(parts.items(), key=lambda item: -item[1].total())

    def shared_values(self) -> list[SharedValue]:
        """Returns the wrong values that more than one candidate reached, the commonest first."""
        lost = self._lost
        own = lost[lost["is_short"] & ~lost["followed_through"] & ~lost["slip"].isin(_RIGHT_IN_SIZE)]
        values = _commonest(own, [*_STEP, "value", "expected"]).groupby(_STEP).head(_VALUES_FOR_A_STEP)
        return [SharedValue(*row) for row in values[values["times"] > 1].itertuples(index=False)]


def _commonest(steps: pd.DataFrame, columns: list[str]) -> pd.DataFrame:
    """Counts each combination of the columns, as `times`. A row that lacks one of them is left out."""
    counts = steps.groupby(columns, sort=False).size()
    return counts.sort_values(ascending=False, kind="stable").reset_index(name="times")
