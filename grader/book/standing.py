"""The marks that stand for one answer: Stepmark's, overruled by the examiner's."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from grader.awards import Award, Doubt, Marking, Outcome
from grader.book.filing import Lines
from grader.book.ledger import Entry
from grader.book.packing import digest
from grader.decisions import AgreedMark, Comment, Confirm, SecondMark, SetMarks
from grader.results import AnswerResult
from grader.totals import standing_attempt
from schemes.model import Part
from schemes.policy import Policy

MarksChange = Confirm | SetMarks | AgreedMark
EXAMINER = "examiner"
"""The step of the award that makes up the difference when a whole answer's marks are set."""


@dataclass(frozen=True, slots=True)
class Marked:
    """The attempt that counts."""

    lines: Lines
    writing: str
    by_scheme: Marking
    learned: Marking | None = None
    other_attempts: tuple[Lines, ...] = ()


def step_of(change: MarksChange) -> str | None:
    return None if isinstance(change, AgreedMark) else change.step


def counting_attempt(part: Part, tried: Sequence[Marked], entries: Sequence[Entry], policy: Policy) -> Marked:
    """The one that the policy picks. Where the best counts, one that the examiner has marked keeps its place."""
    if len(tried) == 1:
        return tried[0]
    chosen = tried[standing_attempt([each.by_scheme.marks for each in tried], policy)]
    if policy.attempts == "best":
        seen = {entry.basis.writing for entry in entries if isinstance(entry.decision.change, MarksChange)}
        chosen = next((each for each in tried if each.writing in seen), chosen)
    others, marking = [each for each in tried if each is not chosen], chosen.by_scheme
    may_be_beaten = policy.attempts == "best" and marking.marks < part.max_marks
    if may_be_beaten and any(each.by_scheme.needs_review(policy.refer_below) for each in others):
        marking = replace(marking, doubts=(*marking.doubts, Doubt("Another attempt at it may earn more.")))
    return replace(chosen, by_scheme=marking, other_attempts=tuple(each.lines for each in others))


def standing_answer(
    part: Part, marked: Marked, entries: Sequence[Entry], refer_below: float
) -> tuple[AnswerResult, dict[int, str]]:
    """Also gives, by decision, why it needs another look."""
    ruling = _Ruling(part, marked)
    comment, second_marks, numbers = "", None, []
    for entry in entries:
        change = entry.decision.change
        if isinstance(change, SecondMark):
            second_marks = change.marks
            continue
        numbers.append(entry.decision.number)
        if isinstance(change, Comment):
            comment = change.text
        elif isinstance(change, MarksChange):
            ruling.apply(change, entry)
    marking = marked.learned or marked.by_scheme
    awards = ruling.awards() if ruling.is_made else None
    answer = AnswerResult(
        part.id,
        marked.lines,
        marking,
        marking.marks if awards is None else _sum(awards),
        part.max_marks,
        review=bool(ruling.flags) or ruling.is_open(marking, refer_below),
        decided_awards=awards,
        comment=comment,
        second_marks=second_marks,
        other_attempts=marked.other_attempts,
        version=digest(marked.writing, part.max_marks, numbers),
    )
    return answer, dict(ruling.flags.values())


@dataclass(slots=True)
class _Ruling:
    """The examiner's decisions on one answer's marks, each overruling those before it."""

    part: Part
    marked: Marked
    steps: dict[str, float] = field(default_factory=dict)
    whole: float | None = None
    settled: bool = False
    flags: dict[str | None, tuple[int, str]] = field(default_factory=dict)
    """By step, or None for the whole answer."""

    @property
    def is_made(self) -> bool:
        return self.settled or bool(self.steps)

    def apply(self, change: MarksChange, entry: Entry) -> None:
        step, basis = step_of(change), entry.basis
        if step is None:
            self.whole = (entry.decision.before or 0) if isinstance(change, Confirm) else change.marks
            self.settled, marks = True, self.whole
            self.flags.clear()
            if isinstance(change, Confirm):
                self.steps |= basis.steps
        else:
            marks = basis.steps[step] if isinstance(change, Confirm) else change.marks
            self.flags.pop(step, None)
            if self._award(step):
                self.steps[step], self.whole = marks, None
        if cause := self._overtaken(step, marks, entry):
            self.flags[step] = (entry.decision.number, cause)

    def is_open(self, marking: Marking, refer_below: float) -> bool:
        if self.settled:
            return False
        if not self.steps:
            return marking.needs_review(refer_below)
        by_scheme = self.marked.by_scheme
        left = tuple(award for award in by_scheme.awards if award.step not in self.steps)
        return bool(left) and replace(by_scheme, awards=left).needs_review(refer_below)

    def awards(self) -> tuple[Award, ...]:
        awards = [self._decided(award) for award in self.marked.by_scheme.awards]
        marks = min(self.part.max_marks, _sum(awards) if self.whole is None else self.whole)
        if difference := round(marks - _sum(awards), 4):
            outcome = Outcome.AWARDED if difference > 0 else Outcome.WITHHELD
            reason = f"The examiner gave {marks:g} of {self.part.max_marks:g} for the answer as a whole."
            awards.append(Award(EXAMINER, "Examiner's mark", difference, 0, outcome, reason))
        return tuple(awards)

    def _decided(self, award: Award) -> Award:
        marks = min(award.max, self.steps.get(award.step, award.marks))
        is_decided = self.settled or award.step in self.steps
        if marks == award.marks and not (is_decided and award.outcome is Outcome.REFERRED):
            return award
        outcome = Outcome.AWARDED if marks >= award.max else Outcome.WITHHELD
        reason = f"The examiner gave {marks:g} of {award.max:g}."
        if award.step not in self.steps:
            reason = "The examiner marked the answer as a whole."
        slip = award.slip if outcome is Outcome.WITHHELD else None
        return replace(award, marks=marks, outcome=outcome, reason=reason, slip=slip)

    def _overtaken(self, step: str | None, marks: float, entry: Entry) -> str:
        basis, suggested, most = entry.basis, self.marked.by_scheme.marks, self.part.max_marks
        if step is not None:
            if (award := self._award(step)) is None:
                return f'Its marks no longer include a step "{step}", to which the examiner gave {marks:g}.'
            suggested, most = award.marks, award.max
        if basis.writing != self.marked.writing:
            return f"The answer's text has changed since the examiner gave {marks:g}."
        if basis.max != most:
            return f"The examiner gave {marks:g} of {basis.max:g}, and it is now marked out of {most:g}."
        if suggested not in (basis.suggested, marks):
            return f"The examiner gave {marks:g} when the scheme gave {basis.suggested:g}. It now gives {suggested:g}."
        return ""

    def _award(self, step: str) -> Award | None:
        return next((award for award in self.marked.by_scheme.awards if award.step == step), None)


def _sum(awards: Sequence[Award]) -> float:
    return round(math.fsum(award.marks for award in awards), 4)
