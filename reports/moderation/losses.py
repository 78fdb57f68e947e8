"""Where marks were lost: the costliest steps, and the commonest slips and wrong values."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from grader.awards import Award, Slip
from grader.results import AnswerResult, CandidateResult

_RIGHT_IN_SIZE = (Slip.UNIT, Slip.FIGURES)


@dataclass
class StepLosses:
    question: str
    title: str
    expected: str = ""
    answers: int = 0
    losers: int = 0
    marks_lost: float = 0
    slips: Counter[Slip] = field(default_factory=Counter)
    wrong_values: Counter[str] = field(default_factory=Counter)


def wrong_values(answer: AnswerResult) -> Iterator[Award]:
    """The steps at which a candidate went wrong and reached a value. One that merely follows from another is not."""
    for award in answer.marking.awards:
        if award.value and award.marks < award.max and not award.followed_through and award.slip not in _RIGHT_IN_SIZE:
            yield award


class Losses:
    """Answers that await review are left out, as their marks are only suggestions."""

    def __init__(self) -> None:
        self._steps: dict[tuple[str, str], StepLosses] = {}

    def add(self, candidate: CandidateResult) -> None:
        for answer in candidate.answers:
            if answer.review:
                continue
            for award in answer.awards:
                if award.max:
                    step = self._step(answer.question, award)
                    step.answers += 1
                    if award.marks < award.max:
                        step.losers += 1
                        step.marks_lost += award.max - award.marks
                        step.slips.update([award.slip] if award.slip else [])
            for award in wrong_values(answer) if answer.marks < answer.max else ():
                self._step(answer.question, award).wrong_values[award.value] += 1

    def _step(self, question: str, award: Award) -> StepLosses:
        key = (question, award.title)
        if key not in self._steps:
            self._steps[key] = StepLosses(question, award.title, award.expected)
        return self._steps[key]

    def costliest(self) -> list[StepLosses]:
        return sorted((step for step in self._steps.values() if step.losers), key=lambda step: -step.marks_lost)

    def slips(self) -> list[tuple[Slip, Counter[str]]]:
        """Each kind of slip, the commonest first, with how often it was made in each part."""
        parts: dict[Slip, Counter[str]] = {}
        for step in self._steps.values():
            for slip, count in step.slips.items():
                parts.setdefault(slip, Counter())[step.question] += count
        return sorted(parts.items(), key=lambda item: -item[1].total())

    def shared_values(self) -> list[tuple[StepLosses, str, int]]:
        """The wrong values that more than one candidate reached, the commonest first."""
        found = [(step, *value) for step in self._steps.values() for value in step.wrong_values.most_common(3)]
        return sorted((each for each in found if each[2] > 1), key=lambda each: -each[2])
