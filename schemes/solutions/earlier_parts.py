"""Passes a question's stem and its earlier results to its later parts, and records which givens are carried."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

from schemes.model.parts import Part, Solution
from schemes.model.steps import Step
from solver.errors import MathsError
from solver.expressions import numbers_in
from solver.notation.claims import read_working
from solver.notation.strict_parsing import parse_quantity
from solver.symbols import symbol_key
from solver.tracing.number_sources import COMMON, FAMILIAR
from solver.tracing.trace import givens_in
from solver.values.quantities import Quantity, within

_SCALES = (1, 1e3, 1e-3, 1e6, 1e-6)
_FEW_DATA, _MOST_OFFERED = 3, 12
_SHOWS = re.compile(r"\b(?:show|verify|prove) that\b", re.IGNORECASE)
_UNNAMED = re.compile(r"(?:answer|step|result)(?:_\d+)?")
_Solved = TypeVar("_Solved", bound=Solution)


class _Found(NamedTuple):
    """A value that an earlier part finds."""

    part: Part
    step: Step
    quantity: Quantity


def data_from(earlier: Sequence[Part], leaf: Part) -> str:
    """Writes what a leaf's model answer may take from the earlier parts, as a question would give it: `a = 0.40 m/s2`.

    The values that it writes out come first. A leaf with few data of its own is offered the other measurements too,
    since a formula may be given with only its result, and a difference may be taken in the head.
    """
    if not any(part.steps for part in earlier):
        return ""
    claims = read_working(leaf.answer).claims
    used = [number.value for claim in claims for term in claim.terms for number in numbers_in(term.expr)]
    taken = {claim.subject.written for claim in claims if claim.subject}
    known = [given.quantity for given in givens_in(leaf.text)]
    offered = [(name, quantity, _is_used(quantity, used)) for name, quantity in _on_offer(earlier, leaf)]
    own = [
        *(each.unit for each in known),
        *(each.terms[-1].number for each in claims if each.subject and len(each.terms) == 2),
    ]
    offered = [each for each in offered if each[2] or sum(map(bool, own)) <= _FEW_DATA]
    lines = []
    for name, quantity, is_used in sorted(offered, key=lambda each: not each[2])[:_MOST_OFFERED]:
        is_telling = quantity.unit if quantity.value in COMMON or not is_used else True
        if is_telling and not any(_is_same(quantity, each) for each in known):
            known.append(quantity)
            lines.append(f"{name} = {quantity}" if name and name not in taken and is_used else str(quantity))
            taken.add(name)
    return "\n".join(lines)


def with_carried(leaf: Part, earlier: Sequence[Part]) -> Part:
    """Returns the leaf with each given that is an earlier part's result recorded under `carried`."""
    if not leaf.given and not leaf.routes:
        return leaf
    found = list(_results(earlier, leaf))
    stated = [given.quantity for given in givens_in(leaf.text)] if found else []
    # A value that the question states is a datum, unless an earlier part asked for it to be shown.
    found = [
        each
        for each in found
        if _SHOWS.search(each.part.text) or not any(_is_same(each.quantity, datum) for datum in stated)
    ]
    if not found:
        return leaf
    return _linked(leaf, found).model_copy(update={"routes": tuple(_linked(route, found) for route in leaf.routes)})


def _linked(solution: _Solved, found: Sequence[_Found]) -> _Solved:
    carried = {}
    for name, text in solution.given.items():
        given = _quantity(text)
        if source := next((each for each in found if given and _is_same(given, each.quantity)), None):
            carried[name] = f"{source.part.id} {source.step.name}"
    return solution.model_copy(update={"carried": carried})


def _on_offer(earlier: Sequence[Part], leaf: Part) -> Iterator[tuple[str, Quantity]]:
    """Yields the earlier results, and then the data that the earlier parts' questions state."""
    for each in _results(earlier, leaf):
        name = next((symbol for symbol in each.step.called if each.step.name.startswith(symbol)), each.step.name)
        yield "" if _UNNAMED.fullmatch(name) else name, each.quantity
    for part in earlier:
        yield from (("", given.quantity) for given in givens_in(part.text))


def _results(earlier: Sequence[Part], leaf: Part) -> Iterator[_Found]:
    """Yields the values that the leaf may build on, the latest first.

    A short value counts only if it is from the part just before or the leaf's own group, and is asked for there or
    named here. Any other equal value is likelier chance.
    """
    symbols = {key for claim in read_working(leaf.answer).claims for term in claim.terms for key in term.symbols}
    for part in reversed(earlier):
        is_near = part is earlier[-1] or part.id.split(".")[:2] == leaf.id.split(".")[:2]
        for step in reversed(part.steps) if not part.key else ():
            size = step.adopt if isinstance(step.adopt, float) else None
            for text in filter(None, (size and f"{size:g}", step.printed or step.formula)):
                quantity = _quantity(f"{text} {step.unit}")
                if quantity is None or quantity.figures < 2 or quantity.value in (10, 100, 1000):
                    continue
                is_long = quantity.digits >= 3 or (quantity.figures >= 3 and quantity.place < 1)
                if is_long or (is_near and (step.final or symbol_key(step.name) in symbols)):
                    yield _Found(part, step, quantity)


def _is_used(quantity: Quantity, numbers: Sequence[float]) -> bool:
    size = abs(quantity.value)
    scales = _SCALES if quantity.unit else (1,)
    return any(
        within(number, size * scale, 0.002 * number * (quantity.digits > 3))
        for number in numbers
        for scale in scales
        if scale == 1 or number not in FAMILIAR
    )


def _is_same(one: Quantity, other: Quantity) -> bool:
    converted = one.to(other.unit) if one.unit and other.unit else one
    return converted is not None and within(converted.value, other.value, max(one.digits > 2 and converted.rounding, 0))


def _quantity(text: str) -> Quantity | None:
    try:
        return parse_quantity(text.strip())
    except MathsError:
        return None
