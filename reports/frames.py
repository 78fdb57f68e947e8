"""Gives the marks as tidy pandas data frames: a row for each candidate, each answer and each step."""

from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass
from operator import attrgetter
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from grader.results import CandidateResult, Results

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, eq=False)
class Frames:
    """Three tables that join on `candidate` and `question`. Ids are text, so `0429` and `1.10` keep their noughts."""

    totals: "DataFrame"
    """A row for each candidate who has a script, in order of id."""
    answers: "DataFrame"
    """A row for each answer, in the order written. A part that was not answered has none."""
    steps: "DataFrame"
    """A row for each award that stands. An answer's rows add up to its marks."""


class _Column(NamedTuple):
    dtype: Literal["string", "float64", "int64", "Int64", "bool"]
    read: Callable[[Any], object]


_TOTALS = {
    "name": _Column("string", attrgetter("name")),
    "total": _Column("float64", attrgetter("total")),
    "raw_total": _Column("float64", attrgetter("raw_total")),
    "to_review": _Column("int64", lambda candidate: sum(answer.review for answer in candidate.answers)),
}
_ANSWERS = {
    "marks": _Column("float64", attrgetter("marks")),
    "out_of": _Column("float64", attrgetter("max")),
    "review": _Column("bool", attrgetter("review")),
    "decided": _Column("bool", attrgetter("decided")),
    "counted": _Column("bool", attrgetter("counted")),
    "option": _Column("string", lambda answer: answer.marking.option or None),
    "second_marks": _Column("float64", attrgetter("second_marks")),
    "comment": _Column("string", attrgetter("comment")),
    "text": _Column("string", attrgetter("text")),
}
_STEPS = {
    "step": _Column("string", attrgetter("step")),
    "title": _Column("string", attrgetter("title")),
    "marks": _Column("float64", attrgetter("marks")),
    "out_of": _Column("float64", attrgetter("max")),
    "outcome": _Column("string", attrgetter("outcome.value")),
    "followed_through": _Column("bool", attrgetter("followed_through")),
    "slip": _Column("string", lambda award: award.slip and award.slip.value),
    "value": _Column("string", lambda award: award.value or None),
    "expected": _Column("string", attrgetter("expected")),
    "line": _Column("Int64", attrgetter("line")),
    "evidence": _Column("string", attrgetter("evidence")),
    "reason": _Column("string", attrgetter("reason")),
}


def frames_of(results: Results) -> Frames:
    builder = FramesBuilder()
    for candidate in results.candidates:
        builder.add(candidate)
    return builder.frames()


class FramesBuilder:
    """Gathers the frames one candidate at a time. The columns named in `without` are left out, to save memory."""

    def __init__(self, without: Container[str] = ()) -> None:
        self._totals = _Table(("candidate",), _TOTALS, without)
        self._answers = _Table(("candidate", "question"), _ANSWERS, without)
        self._steps = _Table(("candidate", "question"), _STEPS, without)

    def add(self, candidate: CandidateResult) -> None:
        self._totals.add((candidate.id,), candidate)
        for answer in candidate.answers:
            ids = (candidate.id, answer.question)
            self._answers.add(ids, answer)
            for award in answer.awards:
                self._steps.add(ids, award)

    def frames(self) -> Frames:
        return Frames(self._totals.frame(), self._answers.frame(), self._steps.frame())


class _Table:
    """Holds the columns of one frame: its ids, and then what is read from each record."""

    def __init__(self, ids: tuple[str, ...], columns: Mapping[str, _Column], without: Container[str]) -> None:
        kept = {name: column for name, column in columns.items() if name not in without}
        self._dtypes = {**dict.fromkeys(ids, "string"), **{name: column.dtype for name, column in kept.items()}}
        self._readers = [column.read for column in kept.values()]
        self._columns: list[list[object]] = [[] for _ in self._dtypes]
        self._seen: list[dict[object, object]] = [{} for _ in self._dtypes]

    def add(self, ids: tuple[str, ...], record: object) -> None:
        row = (*ids, *[read(record) for read in self._readers])
        for column, seen, value in zip(self._columns, self._seen, row, strict=True):
            column.append(seen.setdefault(value, value))  # Most values repeat, so one copy of each is kept.

    def frame(self) -> "DataFrame":
        import pandas as pd

        columns = zip(self._dtypes.items(), self._columns, strict=True)
        return pd.DataFrame({name: pd.Series(values, dtype=dtype) for (name, dtype), values in columns}, copy=False)
