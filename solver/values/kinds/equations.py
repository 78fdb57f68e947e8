"""Compares equations, which are the same when they have the same solutions."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

from solver.expressions import Binary, Expr
from solver.values.equivalence import EXACT, proportional, same_equation
from solver.values.sampling import agree, evaluable, tolerance_for, variables
from solver.values.symbolic import zeros_and_poles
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


@lru_cache(maxsize=1024)
def compare_equations(expected: Equation, written: Equation) -> Verdict:
    if expected == written:
        return SAME
    if any(agree(each.difference, ZERO, signed=True) is None for each in (expected, written)):
        return CannotTell("The equation could not be worked out, to compare it with the scheme's.")
    model, said = ((evaluable(each.left), evaluable(each.right)) for each in (expected, written))
    tolerance = max(tolerance_for(*model, *said), EXACT)
    if proportional(model, said, tolerance):
        return SAME
    agreed = _have_the_same_roots(expected, written, tolerance)
    if same_equation(model, said, tolerance) if agreed is None else agreed:
        return SAME
    if strange := written.variables - expected.variables:
        return CannotTell(f"The answer uses {', '.join(sorted(strange))}, which the scheme's does not.")
    return Differs("This equation does not have the same solutions as the right one.")


def _have_the_same_roots(expected: Equation, written: Equation, tolerance: float) -> bool | None:
    """Compares polynomial equations in one letter by their real roots, if they have any. None for other equations."""
    names = expected.variables | written.variables
    found = [zeros_and_poles(each.difference, min(names)) for each in (expected, written) if len(names) == 1]
    roots = [sorted(root for root in each[0] if isinstance(root, float)) for each in found if each]
    if len(roots) < 2 or not any(roots):
        return None
    pairs = zip(roots[0], roots[1], strict=False)
    return len(roots[0]) == len(roots[1]) and all(
        math.isclose(*pair, rel_tol=tolerance, abs_tol=1e-12) for pair in pairs
    )
