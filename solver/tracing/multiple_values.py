"""Splits a claim that gives several values at once into a claim for each."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from solver.expressions import Binary, Call, Expr, Measured, Negation, Number, plain_number
from solver.notation.claims import Claim, Term
from solver.notation.printing import to_text
from solver.values.evaluate import try_evaluate


def claims_within(claim: Claim, is_margin: Callable[[float], bool]) -> list[Claim]:
    """Returns a claim for each value in a claim, or none where it gives one value.

    `is_margin` tells the 3 of an interval `50 ± 3` from a mere uncertainty.
    """
    *before, last = claim.terms
    if isinstance(both := last.expr, Binary) and both.operator == "±":
        if both.left != Number(0):
            return _limits(claim, both, is_margin)
        if len(before) < 2:
            signed = (both.right, Negation(both.right))
            return [replace(claim, terms=[*before, replace(last, expr=e, number=plain_number(e))]) for e in signed]
    if len(before) > 1:
        return []
    return [replace(claim, terms=[_term(last, piece)]) for piece in several_values(claim)]


def _limits(claim: Claim, both: Binary, is_margin: Callable[[float], bool]) -> list[Claim]:
    """Splits `a ± b` into claims: the margin, if it is worked out here, and then the lower and the upper limit."""
    spreads = [
        (term, term.expr.right) for term in claim.terms if isinstance(term.expr, Binary) and term.expr.operator == "±"
    ]
    last, centre, margin = claim.terms[-1], plain_number(both.left), try_evaluate(both.right)
    is_worked = not plain_number(spreads[0][1])
    if centre is None or not isinstance(margin, float) or not (is_worked or is_margin(margin)):
        return []
    claims = [Claim([_term(*each) for each in spreads], "margin", equated=True)] if is_worked else []
    width = both.right.operand if isinstance(both.right, Measured) else both.right
    place = min(centre.place, written.place if (written := plain_number(width)) else centre.place / 10)
    for sign, name, value in (("-", "lower", centre.value - margin), ("+", "upper", centre.value + margin)):
        limit: Expr = Number(value, f"{value:.6g}", place)
        terms = [
            _term(last, Binary(sign, centre, width)),
            _term(last, Measured(limit, last.unit) if last.unit else limit),
        ]
        claims.append(Claim(terms, f"{name} limit", claim.tail, lead="±", equated=True))
    return claims


def _term(within: Term, expr: Expr) -> Term:
    return replace(within, expr=expr, other=None, number=plain_number(expr), text=to_text(expr))


def several_values(claim: Claim) -> list[Expr]:
    """Returns the sizes of `36 × 18 mm`, or the ratios within `1 : 2 : 4`."""
    expr = claim.terms[-1].expr
    if isinstance(expr, Call) and expr.function == "ratio" and len(expr.arguments) > 2:
        return [Call("ratio", pair) for pair in pairwise(expr.arguments)]
    sizes: list[Expr] = []
    while isinstance(expr, Binary) and expr.operator == "*" and plain_number(expr.right):
        sizes, expr = [expr.right, *sizes], expr.left
    last = sizes[-1] if sizes and plain_number(expr) else None
    if (
        not isinstance(last, Measured)
        or not last.unit.is_length
        or (claim.equated and "section" not in claim.label.lower())
    ):
        return []
    return [size if isinstance(size, Measured) else Measured(size, last.unit) for size in (expr, *sizes)]
