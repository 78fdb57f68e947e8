"""What became of each step in a candidate's working."""

from __future__ import annotations

from enum import Enum, auto

from grader.awards import Slip
from solver.records import record
from solver.tracing.traced_results import Mention, Result
from solver.values.evaluate import Value


class Standing(Enum):
    RIGHT = auto()
    AS_PRINTED = auto()
    """It matches the scheme's printed value, which the scheme's own working does not bear out."""
    FOLLOWED = auto()
    """Right, given the candidate's own earlier values."""
    IMPLIED = auto()
    """Not written, but a later value shows that it was done."""
    SLIPPED = auto()
    """The method is right and the value is not."""
    SET_UP = auto()
    """Its equation is written, and not solved."""
    WRONG = auto()
    MISSING = auto()


SOUND = frozenset({Standing.RIGHT, Standing.AS_PRINTED, Standing.FOLLOWED})


class UnitUse(Enum):
    RIGHT = auto()
    MISSING = auto()
    WRONG = auto()


@record
class Match:
    """A candidate's result, read as the value of a step."""

    result: Result
    mention: Mention | None
    value: Value
    """In the step's unit."""
    unit: UnitUse = UnitUse.RIGHT

    @property
    def carried(self) -> Value:
        """The size that the candidate adopts for it, or else the value."""
        return self.value * self.result.carried / self.result.value if self.result.adopted else self.value

    def in_own_unit(self, value: Value) -> Value:
        """A value of the step, as the candidate would have written it."""
        unit = self.mention.quantity.unit if self.mention else None
        if not self.value or not self.result.mentions:
            return value
        return (
            self.result.value + value - self.value if unit and unit.offset else value * self.result.value / self.value
        )


@record
class Diagnosis:
    slip: Slip
    message: str
    line: int

    @property
    def method_holds(self) -> bool:
        return self.slip not in (Slip.FORMULA, Slip.RIVALS)


@record
class Verdict:
    standing: Standing
    match: Match | None = None
    diagnosis: Diagnosis | None = None
    instead: Value | None = None
    """For a step that was skipped: the earlier value that is used in its place."""
    confirmed: bool = False
    """For a wrong value: later working shows that it was meant as this step."""
    line: int | None = None
    """For an equation that is set up: where."""
