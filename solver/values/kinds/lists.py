"""Defines the values that hold other values: sets of roots or points, solutions by variable, and ratios."""

from __future__ import annotations

from dataclasses import dataclass

from solver.expressions import Expr
from solver.values.kinds.arrays import Array
from solver.values.kinds.equations import Equation
from solver.values.kinds.formulas import Formula


@dataclass(frozen=True, slots=True)
class Assignment:
    """A value for each of several variables, as the solution of simultaneous equations gives."""

    values: tuple[Formula, ...]

    @property
    def names(self) -> list[str]:
        return [each.name for each in self.values]


@dataclass(frozen=True, slots=True)
class Listing:
    """Values in no order, as the roots of an equation are. With none it says that there is no solution."""

    items: tuple[Formula | Equation | Array | Assignment, ...]

    @property
    def name(self) -> str:
        """The one variable that its items are values of, or nothing."""
        names = {each.name for each in self.items if isinstance(each, Formula)} - {""}
        return min(names) if len(names) == 1 else ""


@dataclass(frozen=True, slots=True)
class Ratio:
    terms: tuple[Expr, ...]
