"""Defines what the checking of lines finds out about each statement."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

from solver.algebra.slips import Diagnosis
from solver.expressions import Expr
from solver.notation.algebra.algebra_statements import Statement
from solver.values.sampling import variables


class Soundness(IntEnum):
    """A statement is as sound as its worst link."""

    REMARK = 0
    """It defines a name, tries a value or states a side condition, so it cannot be wrong."""
    SOUND = 1
    FOLLOWS = 2
    """It is not true, but it follows from the lines above it."""
    UNCHECKED = 3
    SLIP = 4


@dataclass(frozen=True, slots=True)
class Checked:
    statement: Statement
    soundness: Soundness
    diagnosis: Diagnosis | None = None
    narrows: bool = False
    """It is true of only some of the solutions."""
    false_link: int = 0
    """Which `=` of a slip is the first false one, counted from 1."""

    @property
    def is_named_slip(self) -> bool:
        """One changed sign or number mends it."""
        return self.diagnosis is not None and self.diagnosis.fault is not None


def shorthand_in(checked: Sequence[Checked], known: frozenset[str]) -> dict[str, Expr]:
    """Returns what the letters that some working brings in stand for, as `u` for `x - 3`. None of them is `known`."""
    chains = (chain for each in checked if each.soundness is Soundness.REMARK for chain in each.statement.chains)
    named = (chain for chain in chains if chain.name and chain.name not in known)
    return {chain.name: chain.members[-1] for chain in named if variables(chain.members[-1])}
