"""Defines the current marks, in the form that every report and page reads."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from grader.audit import Finding
from grader.awards import Award, Marking
from grader.decisions import Adjustment, Decision
from grader.reasons import Reason, Referral
from grader.referral import referrals
from grader.spot_check.tally import Tally
from ingest.text.lines import Line
from schemes.model.parts import Scheme


@dataclass(frozen=True, slots=True)
class AnswerResult:
    question: str
    """A leaf."""
    lines: tuple[Line, ...]
    marking: Marking
    """Stepmark's own awards."""
    marks: float
    """The marks that stand, before any adjustment. Where `review` is true they are a suggestion."""
    max: float
    review: bool
    counted: bool = True
    """False where a choice rule leaves it out, or its question was dropped."""
    decided_awards: tuple[Award, ...] | None = None
    """The awards as the examiner left them, once they have decided any of its marks."""
    decisions: tuple[Decision, ...] = ()
    """Those not undone, oldest first."""
    comment: str = ""
    second_marks: float | None = None
    other_attempts: tuple[tuple[Line, ...], ...] = ()
    """Attempts at the same part that the policy leaves out."""
    version: str = ""
    """Changes with its text, its maximum and each decision on it."""

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines)

    @property
    def decided(self) -> bool:
        return self.decided_awards is not None

    @property
    def awards(self) -> tuple[Award, ...]:
        """The awards that stand. They add up to `marks`."""
        return self.marking.awards if self.decided_awards is None else self.decided_awards

    @property
    def flags(self) -> tuple[str, ...]:
        """Why decisions on it need another look."""
        return tuple(dict.fromkeys(decision.flag for decision in self.decisions if decision.flag))

    @property
    def referrals(self) -> tuple[Referral, ...]:
        """Why it is to be reviewed, the weightiest reason first. A settled answer has none."""
        if not self.review:
            return ()
        flags = (Referral(Reason.DECISION_OVERTAKEN, flag) for flag in self.flags)
        doubts = referrals(replace(self.marking, awards=self.awards))
        return tuple(dict.fromkeys([*flags, *(Referral(doubt.code, doubt.reason) for doubt in doubts)]))


@dataclass(frozen=True, slots=True)
class CandidateResult:
    id: str
    name: str
    source: str
    total: float
    """After adjustments."""
    answers: tuple[AnswerResult, ...]
    """In the order written, and one at most for each leaf."""
    unplaced: tuple[Line, ...] = ()
    """Text that belongs to no part of the scheme."""
    adjusted_from: float | None = None
    """The total before adjustments, where they changed it."""

    @property
    def raw_total(self) -> float:
        return self.total if self.adjusted_from is None else self.adjusted_from


@dataclass(frozen=True, slots=True)
class Dispute:
    """A value that many candidates reach by sound working, and that the scheme refuses."""

    question: str
    reaching: int
    answered: int
    value: str
    """As most of them write it."""
    expected: str

    def __str__(self) -> str:
        return f"{self.reaching:,} of {self.answered:,} reach {self.value}; the scheme says {self.expected}."


@dataclass(frozen=True, slots=True)
class Results:
    scheme: Scheme
    max: float
    """After any question is dropped."""
    candidates: Sequence[CandidateResult]
    """In order of id. A mark book reads each as it is needed, so walk them rather than copying them to a list."""
    problems: tuple[str, ...] = ()
    """Files that could not be read, doubled ids, and the like."""
    findings: tuple[Finding, ...] = ()
    decisions: Sequence[Decision] = ()
    """Every decision ever made, undone ones too, oldest first."""
    absent: tuple[tuple[str, str], ...] = ()
    """The id and name of each candidate on the class list who has no script."""
    exam: str = ""
    """Tells this mark book from every other."""
    run: int = 0
    """Counts the times that the scripts have been marked."""
    adjustments: tuple[Decision, ...] = ()
    """The drops, scalings and grace marks in force."""
    locate: Callable[[str], str] = str
    """Where a line's `file` is now, should it have been moved along with the exam folder."""
    disputes: tuple[Dispute, ...] = ()
    """Those that still have an answer to review."""
    spot_check: Callable[[], Tally | None] = lambda: None
    """Works out what the spot check shows. None until a sample is drawn."""
    fingerprints: Mapping[str, str] = field(default_factory=dict)
    """For each leaf, a digest of all in the scheme that its marks depend on."""
    original: Callable[[str], str] = str
    """Like `locate`, but raises an `InputError` for a file that has changed since it was marked."""

    @property
    def adjusting(self) -> list[Adjustment]:
        return [decision.change for decision in self.adjustments if isinstance(decision.change, Adjustment)]


@dataclass(frozen=True, slots=True)
class AnswerSummary:
    candidate: str
    question: str
    marks: float
    review: bool
    decided: bool
    counted: bool
    confidence: float


@dataclass(frozen=True, slots=True)
class QuestionSummary:
    question: str
    answers: int
    to_review: int
    decided: int
    mean: float | None


@dataclass(frozen=True, slots=True)
class CandidateSummary:
    id: str
    name: str
    total: float
    raw_total: float
    to_review: int


@dataclass(frozen=True, slots=True)
class MovedMark:
    """An answer whose marks changed. None stands for no answer."""

    candidate: str
    question: str
    before: float | None
    after: float | None
    why: str


@dataclass(frozen=True, slots=True)
class MovedReview:
    """An answer that was settled and is now referred, or the other way round. Its marks may be the same."""

    candidate: str
    question: str
    marks: float
    review: bool
    why: str


@dataclass(frozen=True, slots=True)
class MovedTotal:
    candidate: str
    before: float
    after: float


@dataclass(frozen=True, slots=True)
class LeftOutFile:
    file: str
    why: str


@dataclass(frozen=True, slots=True)
class Run:
    """Reports what one run of marking, or of marking again, did."""

    number: int
    candidates: int
    answers: int
    to_review: int
    moved: tuple[MovedMark, ...] = ()
    """Among the candidates who had been marked before."""
    moved_totals: tuple[MovedTotal, ...] = ()
    added: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    flagged: tuple[Decision, ...] = ()
    problems: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()
    notes: tuple[str, ...] = ()
    """Worth knowing, though nothing is wrong."""
    files_read: int = 0
    """Not counting those whose reading was already in the mark book."""
    answers_marked: int = 0
    moved_reviews: tuple[MovedReview, ...] = ()
    disputes: tuple[Dispute, ...] = ()
    untrusted: tuple[str, ...] = ()
    """The parts whose answers are waiting for review because the part failed its self-test."""
    files: int = 0
    """How many files the exam's scripts come from."""
    left_out: tuple[LeftOutFile, ...] = ()
    """What was handed over in this run, and is in no script."""

    @property
    def needs_attention(self) -> bool:
        return bool(self.problems or self.findings or self.flagged)


@dataclass(frozen=True, slots=True)
class Progress:
    stage: str
    """`Finding covers`, `Reading`, `Marking`, `Totalling` or `Writing`."""
    done: int
    total: int
