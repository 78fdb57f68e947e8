"""How each part behaved: who took it, how hard it was, and whether it tells strong candidates from weak."""

import math
from array import array
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import fmean
from typing import NamedTuple

from grader.results import CandidateResult
from reports.moderation import statistics
from reports.moderation.choices import Choices
from reports.moderation.statistics import FEWEST_FOR_STATISTICS
from schemes.keys import right_choices
from schemes.model import Part, Scheme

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


@dataclass
class _Takers:
    """An entry for each candidate who took a part on."""

    marks: "array[float]" = field(default_factory=lambda: array("d"))
    rest: "array[float]" = field(default_factory=lambda: array("d"))
    """Their share of the marks in the other parts that they took on."""
    totals: "array[float]" = field(default_factory=lambda: array("d"))
    answers: int = 0
    options: Counter[str] = field(default_factory=Counter)
    totals_by_option: dict[str, float] = field(default_factory=dict)


class Items:
    def __init__(self, scheme: Scheme, choices: Choices) -> None:
        self._scheme, self._choices = scheme, choices
        self._out_of = {leaf.id: leaf.max_marks for leaf in scheme.leaves()}
        self._takers = {id: _Takers() for id in self._out_of}
        self._candidates = 0

    def add(self, candidate: CandidateResult) -> None:
        self._candidates += 1
        marks = {answer.question: answer.marks for answer in candidate.answers}
        taken = self._choices.taken_on(marks)
        earned, available = math.fsum(marks.values()), math.fsum(self._out_of[id] for id in taken)
        for id in taken:
            takers, own, elsewhere = self._takers[id], marks.get(id, 0), available - self._out_of[id]
            takers.marks.append(own)
            takers.rest.append((earned - own) / elsewhere if elsewhere > 0 else 0)
            takers.totals.append(candidate.raw_total)
        for answer in candidate.answers:
            takers = self._takers[answer.question]
            takers.answers += 1
            if option := answer.marking.option:
                takers.options[option] += 1
                takers.totals_by_option[option] = takers.totals_by_option.get(option, 0) + candidate.raw_total

    def items(self) -> list[Item]:
        return [self._item(leaf, self._takers[leaf.id]) for leaf in self._scheme.leaves()]

    def _item(self, leaf: Part, takers: _Takers) -> Item:
        take_up = takers.answers / max(self._candidates, 1)
        if not takers.marks or not leaf.max_marks:
            return Item(leaf, takers.answers, take_up, None, None, None, None)
        mean, discrimination, item_rest = fmean(takers.marks), None, None
        if len(takers.marks) >= FEWEST_FOR_STATISTICS:
            discrimination = statistics.discrimination([each / leaf.max_marks for each in takers.marks], takers.totals)
            item_rest = statistics.pearson(takers.marks, takers.rest)
        return Item(leaf, takers.answers, take_up, mean, mean / leaf.max_marks, discrimination, item_rest)

    def options(self) -> Iterator[Option]:
        for leaf in self._scheme.leaves():
            if leaf.key:
                takers, keys = self._takers[leaf.id], {",".join(sorted(each)) for each in right_choices(leaf.key)}
                for option in sorted({*(letter.lower() for letter in leaf.options), *keys, *takers.options}):
                    count = takers.options[option]
                    mean = takers.totals_by_option[option] / count if count else None
                    yield Option(leaf.id, option, option in keys, count, count / max(takers.answers, 1), mean)

    def reliability(self, out_of: float) -> Reliability | str:
        """Alpha, or why it would mean nothing. It needs parts that everybody had to answer."""
        common = self._choices.compulsory
        marks = sum(self._out_of[id] for id in common)
        if len(common) < len(self._out_of) and marks < out_of / 2:
            return "most of the marks lie in optional questions, so candidates did not sit the same test"
        if len(common) < _FEWEST_PARTS_FOR_ALPHA:
            return f"it needs {_FEWEST_PARTS_FOR_ALPHA} parts that every candidate must answer"
        if self._candidates < FEWEST_FOR_STATISTICS:
            return f"it needs at least {FEWEST_FOR_STATISTICS} candidates"
        parts = [self._takers[id].marks for id in common]
        if (alpha := statistics.cronbach_alpha(parts)) is None:
            return "every candidate has the same total"
        spread = statistics.variance([sum(each) for each in zip(*parts, strict=True)])
        return Reliability(alpha, len(common), marks, math.sqrt(spread * max(1 - alpha, 0)))
