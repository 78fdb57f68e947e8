"""Finds a step's formula among the candidate's lines: as printed, rearranged, or in their own symbols."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from solver.expressions import Expr, children, symbols_in
from solver.notation.claims import Claim
from solver.notation.strict_parsing import parse_sides
from solver.values.equivalence import aligned, renamings, same_equation

_MOST_CLAIMS, _MOST_RENAMINGS = 20, 6


def line_stating(formula: str, claims: Sequence[Claim], tolerance: float) -> int | None:
    """Returns the first line that says the same as a formula."""
    model = parse_sides(formula)
    for claim in claims[:_MOST_CLAIMS]:
        terms = [term for term in claim.terms if term.symbols and term.whole][:2]
        if len(terms) == 2 and any(children(term.expr) or len(term.text) > 1 for term in terms):
            sides = ((left, right) for left in terms[0].readings for right in terms[1].readings)
            if any(_says_the_same(model, written, tolerance) for written in sides):
                return terms[1].line
    return None


def _says_the_same(model: Sequence[Expr], written: Sequence[Expr], tolerance: float) -> bool:
    wanted, said = aligned(model, written, own_letters=True)
    initials = [{name[0].lower() for side in sides for name in symbols_in(side)} for sides in (wanted, said)]
    if 2 * len(initials[0] & initials[1]) < len(initials[0]):
        return False  # With all its symbols renamed, F = ma would be V = IR.
    return any(
        same_equation((wanted[0], wanted[-1]), (sides[0], sides[1]), tolerance, signed=False)
        for sides in islice(renamings(wanted, said), _MOST_RENAMINGS)
    )
