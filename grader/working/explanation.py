"""Defines an explanation: what became of each step of the scheme in a candidate's working."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

from grader.live_steps import LiveStep
from grader.working.comparing import Match
from grader.working.faults import Fault
from schemes.model.steps import Step
from solver.notation.claims import Term
from solver.records import record
from solver.tracing.traced_results import Result
from solver.values.evaluate import Value


class Verdict(StrEnum):
    RIGHT = "right"
    AS_PRINTED = "as printed"
    """It matches the scheme's printed value, which the scheme's own working does not bear out."""
    FOLLOWED = "follows on"
    """It is right, given the candidate's own earlier values."""
    IMPLIED = "implied"
    """It is not written, but a later value shows that it was done."""
    SLIPPED = "slipped"
    """The method is right and the value is not."""
    SET_UP = "set up"
    """Its equation is written, and not solved."""
    WRONG = "wrong"
    MISSING = "missing"


SOUND = frozenset({Verdict.RIGHT, Verdict.AS_PRINTED, Verdict.FOLLOWED})


@record
class StepReading:
    """One way to read one step."""

    verdict: Verdict
    match: Match | None = None
    fault: Fault | None = None
    score: float = 0.0
    instead: Value | None = None
    """For a step that was skipped: the value that is used in its place. For a checkpoint: the factor it is out by."""
    line: int | None = None
    """For an equation that is set up: where."""
    confirmed: bool = False
    """For a wrong value: later working shows that it was meant as this step."""
    term: Term | None = None
    """For a checkpoint: where it is said."""


def faulty(match: Match, fault: Fault, score: float) -> StepReading:
    return StepReading(Verdict.SLIPPED if fault.method_holds else Verdict.WRONG, match, fault, score)


@dataclass(frozen=True)
class Explanation:
    """Holds a reading of each step, or of the first few while the search is under way."""

    readings: Mapping[str, StepReading] = field(default_factory=dict)
    score: float = 0.0
    own: Mapping[str, Value] = field(default_factory=dict)
    """The candidate's values for givens and steps, in the scheme's units."""
    sizes: Mapping[str, Value] = field(default_factory=dict)
    """The sizes that the candidate carries forward in their place."""
    miscopied: tuple[str, Fault] | None = None
    """A given that is copied wrongly throughout."""
    checkpoints: Mapping[str, StepReading] = field(default_factory=dict)
    """The readings of the steps that are formulas, by name."""
    gets_there: bool = False
    """Sound working reaches every final value, and so shows that the scheme's formulas were used."""

    @cached_property
    def taken(self) -> dict[Result, str]:
        """The step that each result is read as."""
        return {each.match.result: key for key, each in self.readings.items() if each.match}

    @cached_property
    def faults(self) -> dict[str, Fault]:
        return {key: each.fault for key, each in self.readings.items() if each.fault}

    @cached_property
    def departures(self) -> list[tuple[str, Value | None]]:
        """The values that are not simply the scheme's: assumptions, miscopies, errors and sizes of their own."""
        own = (each for each in self.own.items() if each[0] not in self.readings or each[0] in self.faults)
        return [*own, *self.sizes.items()]

    def then(self, step: LiveStep, reading: StepReading, size: Value | None) -> Explanation:
        """Adds the next step's reading, and the size that later steps use for it if that is not the scheme's."""
        value = reading.match.value if reading.match else reading.instead
        return Explanation(
            {**self.readings, step.key: reading},
            self.score + reading.score,
            self.own if value is None else {**self.own, step.key: value},
            self.sizes if size is None else {**self.sizes, step.key: size},
            self.miscopied,
        )

    def then_checkpoint(self, step: Step, reading: StepReading) -> Explanation:
        return replace(self, checkpoints={**self.checkpoints, step.name: reading}, score=self.score + reading.score)
