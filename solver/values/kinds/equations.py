"""Compares equations, which are the same when they have the same solutions."""

from __future__ import annotations

from dataclasses import dataclass

from solver.expressions import Binary, Expr
from solver.values.equivalence import EXACT, same_equation
from solver.values.sampling import agree, evaluable, tolerance_for, variables
from solver.values.terms import ZERO
from solver.values.verdicts import SAME, CannotTell, Differs, Verdict


@dataclass(frozen=True, slots=True)
class Equation:
    left: Expr
    right: Expr

    @property
    def difference(self) -> Expr:
        return Binary("-", self.left, self.right)

    @property
    def variables(self) -> frozenset[str]:
        return variables(self.left, self.right)


def compare_equations(expected: Equation, written: Equation) -> Verdict:
    if expected == written:
        return SAME
    if any(agree(each.difference, ZERO, signed=True) is None for each in (expected, written)):
        return CannotTell("The equation could not be worked out, to compare it with the scheme's.")
    model, said = ((evaluable(each.left), evaluable(each.right)) for each in (expected, written))
    if same_equation(model, said, max(tolerance_for(*model, *said), EXACT)):
        return SAME
    if strange := written.variables - expected.variables:
        return CannotTell(f"The answer uses {', '.join(sorted(strange))}, which the scheme's does not.")
    return Differs("This equation does not have the same solutions as the right one.")
