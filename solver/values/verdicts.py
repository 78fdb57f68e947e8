"""Defines the three outcomes of comparing a written value with the expected one."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Same:
    pass


@dataclass(frozen=True, slots=True)
class Differs:
    reason: str = "This is not equal to the right answer."
    """A sentence for the student, which does not give the answer away."""
    share: float = 0.0
    """How much of it is right, as one root of two is half."""
    in_form_only: bool = False
    """The value is right, and it is not written as the question asks."""
    is_unfinished: bool = False
    """It is a true line of working, from which the answer has yet to be found."""


@dataclass(frozen=True, slots=True)
class CannotTell:
    reason: str
    is_likely_same: bool = False


Verdict = Same | Differs | CannotTell
SAME = Same()


def may_be_same(verdict: Verdict) -> bool:
    return verdict == SAME or (isinstance(verdict, CannotTell) and verdict.is_likely_same)


def all_of(verdicts: Iterable[Verdict], reason: str) -> Verdict:
    """Combines the verdicts on a value's entries. `reason` is given if any of them differs."""
    found = list(verdicts)
    if any(isinstance(each, Differs) for each in found):
        return Differs(reason, sum(map(may_be_same, found)) / len(found))
    undecided = (each for each in found if isinstance(each, CannotTell))
    return min(undecided, key=may_be_same, default=SAME)


def best_of(verdicts: Iterable[Verdict]) -> Verdict:
    """Returns the most favourable of the verdicts on several ways to match."""
    return max(
        verdicts,
        key=lambda each: (each == SAME, may_be_same(each), each.share if isinstance(each, Differs) else 1),
        default=Differs(),
    )
