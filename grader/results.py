"""The marks as they stand: what every report and page reads."""

from collections.abc import Sequence
from dataclasses import dataclass

from grader.audit import Finding
from grader.awards import Marking
from ingest.lines import Line
from schemes.model import Scheme


@dataclass(frozen=True, slots=True)
class AnswerResult:
    question: str
    """A leaf."""
    lines: tuple[Line, ...]
    marking: Marking
    """Stepmark's own awards."""
    marks: float
    """The marks that stand. Where `review` is true they are a suggestion."""
    max: float
    review: bool
    counted: bool = True
    """False where a choice rule leaves it out."""

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines)


@dataclass(frozen=True, slots=True)
class CandidateResult:
    id: str
    name: str
    source: str
    total: float
    answers: tuple[AnswerResult, ...]
    """In the order written."""
    unplaced: tuple[Line, ...] = ()


@dataclass(frozen=True, slots=True)
class Results:
    scheme: Scheme
    max: float
    candidates: Sequence[CandidateResult]
    problems: tuple[str, ...] = ()
    """Files that could not be read, doubled ids, and the like."""
    findings: tuple[Finding, ...] = ()
