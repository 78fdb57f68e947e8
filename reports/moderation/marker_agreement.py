"""Measures where markers differ: examiners from Stepmark, and the second marker from the first."""

from collections import Counter
from typing import NamedTuple

from grader.decisions import AgreedMark, Confirm, Decision, SecondMark, SetMarks
from grader.results import AnswerResult, CandidateResult
from grader.totals import total_of
from schemes.model.parts import Scheme


class ChangedMark(NamedTuple):
    candidate: str
    question: str
    stepmark: float
    now: float
    decision: Decision | None


class Changes:
    """Tallies what examiners made of Stepmark's marks."""

    def __init__(self, scheme: Scheme) -> None:
        self._refer_below = scheme.policy.refer_below
        self.changed: list[ChangedMark] = []
        self.looked_at: Counter[bool] = Counter()
        """By whether Stepmark had referred the answer."""
        self.moves: dict[bool, list[float]] = {True: [], False: []}

    def add(self, candidate: CandidateResult) -> None:
        for answer in candidate.answers:
            if not answer.decided:
                continue
            referred = answer.marking.needs_review(self._refer_below)
            self.looked_at[referred] += 1
            if answer.marks != answer.marking.marks:
                self.moves[referred].append(answer.marks - answer.marking.marks)
                why = _latest(answer, SetMarks, AgreedMark) or _latest(answer, Confirm)
                self.changed.append(ChangedMark(candidate.id, answer.question, answer.marking.marks, answer.marks, why))


class MarkedTwice(NamedTuple):
    candidate: str
    question: str
    out_of: float
    first: float
    second: float
    agreed: float | None

    @property
    def difference(self) -> float:
        return round(self.second - self.first, 4)


class ScriptMarkedTwice(NamedTuple):
    candidate: str
    answers: int
    first: float
    second: float
    """With the first marks for any answers that the second marker left."""
    now: float
    unagreed: int
    """Answers on which the markers differ, and have no agreed mark."""

    @property
    def difference(self) -> float:
        return round(self.second - self.first, 4)


class SecondMarking:
    """Compares the second marker's marks with the first's. Totals here are before adjustments."""

    def __init__(self, scheme: Scheme) -> None:
        self._scheme = scheme
        self.answers: list[MarkedTwice] = []
        self.scripts: list[ScriptMarkedTwice] = []

    def add(self, candidate: CandidateResult) -> None:
        twice = [
            _marked_twice(candidate.id, answer, answer.second_marks)
            for answer in candidate.answers
            if answer.second_marks is not None
        ]
        if not twice:
            return
        current = {answer.question: answer.marks for answer in candidate.answers}
        first = total_of(self._scheme, current | {each.question: each.first for each in twice}).marks
        second = total_of(self._scheme, current | {each.question: each.second for each in twice}).marks
        unagreed = sum(bool(each.difference) and each.agreed is None for each in twice)
        self.answers += twice
        self.scripts.append(ScriptMarkedTwice(candidate.id, len(twice), first, second, candidate.raw_total, unagreed))

    def beyond(self, tolerance: float) -> list[ScriptMarkedTwice]:
        return [script for script in self.scripts if abs(script.difference) > tolerance]


def _marked_twice(candidate: str, answer: AnswerResult, second: float) -> MarkedTwice:
    """Returns an answer's first, second and agreed marks.

    The first mark is the one that stood when the second came. Any mark decided since is the agreed one.
    """
    came = next((each for each in answer.decisions if isinstance(each.change, SecondMark)), None)
    first = answer.marks if came is None or came.before is None else came.before
    ruling = _latest(answer, AgreedMark, SetMarks, Confirm)
    is_agreed = ruling and (isinstance(ruling.change, AgreedMark) or (came and ruling.number > came.number))
    return MarkedTwice(candidate, answer.question, answer.max, first, second, answer.marks if is_agreed else None)


def _latest(answer: AnswerResult, *kinds: type) -> Decision | None:
    return next((each for each in reversed(answer.decisions) if isinstance(each.change, kinds)), None)
