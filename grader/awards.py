"""Defines the marks given to one answer, each with its reason."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from enum import StrEnum

from grader.exact_marks import add_marks
from grader.reasons import Condition, Reason


class Outcome(StrEnum):
    AWARDED = "awarded"
    WITHHELD = "withheld"
    """Some or all of its marks are lost, for the reason given."""
    REFERRED = "referred"
    """The examiner decides. Its marks are a suggestion."""


class Slip(StrEnum):
    ARITHMETIC = "arithmetic"
    MISCOPIED = "miscopied value"
    CONVERSION = "conversion or power of ten"
    RADIUS = "radius for diameter"
    ANGLE = "degrees for radians"
    SIGN = "sign"
    FORMULA = "wrong formula"
    ROUNDED_DOWN = "safe size rounded down"
    UNIT = "missing or wrong unit"
    FIGURES = "significant figures"
    RIVALS = "rival answers"


@dataclass(frozen=True, slots=True)
class Award:
    step: str
    """Names the step, point or component. No two awards to one answer share it."""
    title: str
    marks: float
    max: float
    outcome: Outcome
    reason: str
    """A sentence that a student understands."""
    line: int | None = None
    """The line of the answer that it rests on, counted from 1."""
    evidence: str = ""
    """The candidate's own words or working."""
    slip: Slip | None = None
    value: str = ""
    """The value that the candidate reached, with its unit."""
    followed_through: bool = False
    expected: str = ""
    """The scheme's value. It is kept out of `reason`, so that solutions can be withheld from students."""
    referral: Reason | None = None
    """Why it is referred, where it is."""


@dataclass(frozen=True, slots=True)
class Doubt:
    """Something that stands against settling an answer's marks."""

    reason: str
    """A sentence that tells the examiner what to look at."""
    risk: float = 1.0
    """From 0 to 1. At 1 the answer is referred under any setting."""
    code: Reason = Reason.UNSPECIFIED


@dataclass(frozen=True, slots=True)
class Reached:
    """A final value that the scheme refuses, although the candidate's arithmetic holds and starts from the question."""

    value: float
    """In the step's unit."""
    text: str
    """As it is written."""
    expected: str
    """The scheme's value."""


@dataclass(frozen=True, slots=True)
class Wording:
    """What a written answer says, whatever its spelling, endings, articles and punctuation."""

    gist: str
    """A digest of its words in order, and its signs. Empty if it has only small words, when any of them may matter."""
    keys: str
    """The stems of its words with tabs between, a line for each statement."""


@dataclass(frozen=True, slots=True)
class Marking:
    awards: tuple[Award, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    first_error_line: int | None = None
    option: str | None = None
    """The letter chosen, in multiple choice."""
    examined: frozenset[Condition] = frozenset()
    """The conditions of settling that were looked into. See `grader.referral`."""
    reached: Reached | None = None
    own_values: tuple[tuple[str, str], ...] = ()
    """Steps, each with a value of the candidate's that is not the scheme's, which a later part may carry on."""
    carried_from: tuple[str, ...] = ()
    """The earlier parts from which the candidate's own values are taken."""
    is_verified: bool = False
    """Its lines were checked one by one and none is false, and it ends in an answer as simple as the scheme's."""
    wording: Wording | None = field(default=None, compare=False, repr=False)

    @property
    def marks(self) -> float:
        return add_marks(award.marks for award in self.awards)

    @property
    def confidence(self) -> float:
        if any(award.outcome is Outcome.REFERRED for award in self.awards):
            return 0.0
        return math.prod(1 - doubt.risk for doubt in self.doubts)

    def needs_review(self, refer_below: float) -> bool:
        return self.confidence == 0 or self.confidence < refer_below

    def __add__(self, other: Marking) -> Marking:
        errors = [line for line in (self.first_error_line, other.first_error_line) if line]
        return Marking(
            self.awards + other.awards,
            self.doubts + other.doubts,
            min(errors, default=None),
            self.option or other.option,
            self.examined & other.examined if self.awards and other.awards else self.examined | other.examined,
            self.reached or other.reached,
            self.own_values + other.own_values,
            self.carried_from + other.carried_from,
            is_verified=all(each.is_verified for each in (self, other) if each.awards),
        )
