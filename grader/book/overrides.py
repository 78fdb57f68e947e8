"""Works out one answer's marks: Stepmark's, with the examiner's decisions overriding them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from grader.awards import Award, Doubt, Marking, Outcome
from grader.book.codec import digest
from grader.book.decision_log import Entry
from grader.book.filed_answers import Lines
from grader.book.question_identity import renumbered_as
from grader.decisions import AgreedMark, Comment, Confirm, SecondMark, SetMarks, SpotCheck
from grader.exact_marks import add_marks, exact
from grader.reasons import Condition, Reason
from grader.referral import examined, unproved
from grader.results import AnswerResult
from grader.totals import index_of_counting_attempt
from schemes.model.parts import Part, Scheme
from schemes.model.policy import Policy

MarksChange = Confirm | SetMarks | AgreedMark
EXAMINER = "examiner"
"""The step of the award that makes up the difference when a whole answer's marks are set."""
_WORDS_IN_A_BARE_ANSWER = 8


@dataclass(frozen=True, slots=True)
class Marked:
    """Holds one attempt at a part, with its marking."""

    lines: Lines
    writing: str
    by_scheme: Marking
    learned: Marking | None = None
    other_attempts: tuple[Lines, ...] = ()


def step_of(change: MarksChange) -> str | None:
    return None if isinstance(change, AgreedMark) else change.step


def counting_attempt(part: Part, tried: Sequence[Marked], entries: Sequence[Entry], policy: Policy) -> Marked:
    """Returns the attempt that the policy picks.

    Where the best counts, one that the examiner has marked keeps its place.
    """
    if len(tried) == 1:
        return tried[0]
    chosen = tried[index_of_counting_attempt([each.by_scheme.marks for each in tried], policy)]
    doubts: list[Doubt] = []
    if policy.attempts == "best":
        doubts += _against_the_best(part, chosen, tried, policy)
        if _is_one_of_a_list(chosen, tried):
            chosen = tried[-1]
        seen = {entry.basis.writing for entry in entries if isinstance(entry.decision.change, MarksChange)}
        chosen = next((each for each in tried if each.writing in seen), chosen)
    marking = examined(chosen.by_scheme, frozenset({Condition.UNRIVALLED}), *doubts)
    return replace(chosen, by_scheme=marking, other_attempts=tuple(each.lines for each in tried if each is not chosen))


def _against_the_best(part: Part, best: Marked, tried: Sequence[Marked], policy: Policy) -> Iterator[Doubt]:
    """Yields the doubts about counting the best of several attempts.

    A second attempt may take the first one's place. A spread of guesses may not.
    """
    worse = _worse(best, tried)
    if len(worse) > 1 or (worse and _is_bare(best)):
        reason = f"It is answered in {len(worse) + 1} different ways. Check that these are attempts, and not guesses."
        yield unproved(Reason.SEVERAL_ANSWERS, reason)
    is_unsure = any(each.by_scheme.needs_review(policy.refer_below) for each in tried if each is not best)
    if is_unsure and best.by_scheme.marks < part.max_marks:
        yield Doubt("Another attempt at it may earn more.", code=Reason.OTHER_ATTEMPT)


def _is_one_of_a_list(best: Marked, tried: Sequence[Marked]) -> bool:
    """Says whether the best attempt is one of a list of bare answers.

    Of a list of bare answers the last is suggested, so that listing them gains nothing.
    """
    return _is_bare(best) and len(_worse(best, [each for each in tried if _is_bare(each)])) > 1


def _worse(best: Marked, tried: Sequence[Marked]) -> set[str]:
    return {each.writing for each in tried if each.by_scheme.marks < best.by_scheme.marks}


def _is_bare(attempt: Marked) -> bool:
    """Says whether an attempt is an option, a value or a few words, with no working."""
    text = "\n".join(line.text for line in attempt.lines).strip()
    is_short = "\n" not in text and len(text.split()) <= _WORDS_IN_A_BARE_ANSWER
    return attempt.by_scheme.option is not None or (is_short and len(re.findall(r"\d+", text.rpartition("=")[0])) < 2)


def answer_with_overrides(
    scheme: Scheme, leaf: str, marked: Marked, entries: Sequence[Entry]
) -> tuple[AnswerResult, dict[int, str]]:
    """Applies the examiner's decisions to a marked answer.

    Returns the result, and why any decision needs another look.
    """
    part = scheme.by_id[leaf]
    ruling = _Ruling(scheme, part, marked)
    comment, second_marks, numbers = "", None, []
    for entry in entries:
        change = entry.decision.change
        if isinstance(change, SecondMark):
            second_marks = change.marks
        if isinstance(change, SecondMark | SpotCheck):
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
        review=bool(ruling.flags) or ruling.is_open(marking, scheme.policy.refer_below),
        decided_awards=awards,
        comment=comment,
        second_marks=second_marks,
        other_attempts=marked.other_attempts,
        version=digest(marked.writing, part.max_marks, numbers),
    )
    return answer, dict(ruling.flags.values())


@dataclass(slots=True)
class _Ruling:
    """Applies the examiner's decisions on one answer's marks, each overruling those before it."""

    scheme: Scheme
    part: Part
    marked: Marked
    steps: dict[str, float] = field(default_factory=dict)
    whole: float | None = None
    covers_whole: bool = False
    flags: dict[str | None, tuple[int, str]] = field(default_factory=dict)
    """By step, or None for the whole answer."""

    @property
    def is_made(self) -> bool:
        return self.covers_whole or bool(self.steps)

    def apply(self, change: MarksChange, entry: Entry) -> None:
        step, basis = step_of(change), entry.basis
        if step is None:
            self.whole = (entry.decision.before or 0) if isinstance(change, Confirm) else change.marks
            self.covers_whole, marks = True, self.whole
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
        if self.covers_whole:
            return False
        if not self.steps:
            return marking.needs_review(refer_below)
        by_scheme = self.marked.by_scheme
        left = tuple(award for award in by_scheme.awards if award.step not in self.steps)
        return bool(left) and replace(by_scheme, awards=left).needs_review(refer_below)

    def awards(self) -> tuple[Award, ...]:
        awards = [self._decided(award) for award in self.marked.by_scheme.awards]
        marks = min(self.part.max_marks, _sum(awards) if self.whole is None else self.whole)
        if difference := exact(marks - _sum(awards)):
            outcome = Outcome.AWARDED if difference > 0 else Outcome.WITHHELD
            reason = f"The examiner gave {marks:g} of {self.part.max_marks:g} for the answer as a whole."
            awards.append(Award(EXAMINER, "Examiner's mark", difference, 0, outcome, reason))
        return tuple(awards)

    def _decided(self, award: Award) -> Award:
        marks = min(award.max, self.steps.get(award.step, award.marks))
        is_decided = self.covers_whole or award.step in self.steps
        if marks == award.marks and not (is_decided and award.outcome is Outcome.REFERRED):
            return award
        outcome = Outcome.AWARDED if marks >= award.max else Outcome.WITHHELD
        reason = f"The examiner gave {marks:g} of {award.max:g}."
        if award.step not in self.steps:
            reason = "The examiner marked the answer as a whole."
        slip = award.slip if outcome is Outcome.WITHHELD else None
        return replace(award, marks=marks, outcome=outcome, reason=reason, slip=slip, referral=None)

    def _overtaken(self, step: str | None, marks: float, entry: Entry) -> str:
        basis, suggested, most = entry.basis, self.marked.by_scheme.marks, self.part.max_marks
        if other := renumbered_as(self.scheme, self.part.id, basis.wording, basis.twins):
            return f"The examiner gave {marks:g} for the question that is now {other}."
        if step is not None:
            if (award := self._award(step)) is None:
                return f'Its marks no longer include a step "{step}", to which the examiner gave {marks:g}.'
            suggested, most = award.marks, award.max
        if basis.writing != self.marked.writing:
            return f"The answer's text has changed since the examiner gave {marks:g}."
        if basis.max != most:
            return f"The examiner gave {marks:g} of {basis.max:g}, and it is now marked out of {most:g}."
        if round(suggested, 4) not in (round(basis.suggested, 4), round(marks, 4)):  # Older books hold four places.
            return f"The examiner gave {marks:g} when the scheme gave {basis.suggested:g}. It now gives {suggested:g}."
        return ""

    def _award(self, step: str) -> Award | None:
        return next((award for award in self.marked.by_scheme.awards if award.step == step), None)


def _sum(awards: Sequence[Award]) -> float:
    return add_marks(award.marks for award in awards)
