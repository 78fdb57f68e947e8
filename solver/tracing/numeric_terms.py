"""Sorts the numerical terms of a claim into values and sums."""

from __future__ import annotations

import math
from dataclasses import replace

from solver.expressions import Binary, Call, Measured, Negation, Number, Symbol, numbers_in, walk
from solver.notation.claims import Claim, Term
from solver.values.evaluate import IMAGINARY, try_evaluate
from solver.values.quantities import Quantity, within


def without_unknown_unit(claim: Claim) -> Claim:
    """Drops an unknown unit from a claim's last term.

    In `6 × 75 = 450 mu/min` the sum bears out the number, so the letters after it can only be a unit.
    """
    if len(claim.terms) < 2 or not claim.terms[-1].symbols or claim.terms[-2].symbols or claim.terms[-2].number:
        return claim
    *before, last = claim.terms
    number = last.expr
    while isinstance(number, Binary) and number.operator in "*/" and not isinstance(number.right, Number):
        number = number.left
    value = try_evaluate(before[-1].expr, degrees=True)
    if not isinstance(number, Number) or value is None or not within(number.value, value, 0.005 * abs(value)):
        return claim
    return replace(claim, terms=[*before, replace(last, expr=number, other=None, number=number, symbols=())])


def quantity_of(term: Term) -> Quantity:
    if term.number:
        return Quantity(term.number.value, term.unit, term.number.place)
    value = try_evaluate(term.expr, IMAGINARY if term.symbols else {}, degrees=True)
    places = [number.place for number in numbers_in(term.expr)]
    unit = term.unit
    return Quantity(
        math.nan if value is None else value, unit, max(places, default=0.0) if isinstance(value, complex) else 0.0
    )


def is_exact_form(term: Term) -> bool:
    """Says whether a term is a finished exact value: `41/3`, `4√3/7`, `162π`, `3 + j4`, `5∠30°`."""
    nodes = [node for node in walk(term.expr) if not isinstance(node, Measured | Negation)]
    numbers = [node for node in nodes if isinstance(node, Number)]
    operators = [node.operator for node in nodes if isinstance(node, Binary)]
    if "∠" in operators or term.symbols:
        return len(numbers) <= 2
    irrational = any(isinstance(node, Symbol) or (isinstance(node, Call) and node.function == "sqrt") for node in nodes)
    is_fraction = len(nodes) == 3 and (
        operators == ["/"] or (isinstance(nodes[0], Call) and nodes[0].function == "ratio")
    )
    return all(number.value.is_integer() for number in numbers) and (
        is_fraction or (irrational and len(numbers) <= 3 and "^" not in operators)
    )


def _carries_on(before: Term, after: Term) -> bool:
    old, new = (try_evaluate(term.expr, degrees=True) for term in (before, after))
    first = next(iter(numbers_in(after.expr)), None)
    if old is None or new is None or first is None or within(new, old, 0.01 * abs(old)):
        return False
    return within(first.value, old, max(first.place / 2 if not first.value.is_integer() else 0, 0.002 * abs(old)))


def sums_and_values(numeric: list[Term]) -> list[tuple[list[Term], list[Term]]]:
    """Groups terms as sums and the values that they give.

    A sum that carries on from a value, as in `2 + 3 = 5 × 4 = 20`, starts a new group.
    """
    groups: list[tuple[list[Term], list[Term]]] = [([], [])]
    for term in numeric:
        sums, values = groups[-1]
        is_value = term.number is not None or (bool(sums) and term is numeric[-1] and is_exact_form(term))
        if is_value:
            values.append(term)
        elif values or (sums and _carries_on(sums[-1], term)):
            groups.append(([term], []))
        else:
            sums.append(term)
    return groups
