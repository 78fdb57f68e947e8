"""Puts a candidate's own numbers in place of the scheme's, to see what their later working should then come to."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, islice, permutations

from solver.expressions import Binary, Expr, Negation, Number, children, rewrite
from solver.values.sampling import value_at, variables
from solver.values.terms import is_sum

Swap = tuple[float, float]
"""A number of the scheme's, and the candidate's own in its place."""
_MOST_PLACES, _MOST_VARIANTS = 5, 32


def swaps_between(right: Sequence[Expr], own: Sequence[Expr], is_ordered: bool = True) -> Iterator[list[Swap]]:
    """Yields each way to pair some right values with the candidate's, leaving out those that they have right."""
    olds, news = ([size for each in exprs if isinstance(size := value_at(each), float)] for exprs in (right, own))
    if not len(olds) == len(news) == len(right) == len(own):
        return
    for order in [tuple(news)] if is_ordered else islice(permutations(news), 6):
        if swaps := [(old, new) for old, new in zip(olds, order, strict=True) if old and not math.isclose(old, new)]:
            yield swaps


def with_own_values(sides: tuple[Expr, ...], swaps: Sequence[Swap]) -> Iterator[tuple[Expr, ...]]:
    """Yields the sides with the candidate's numbers in them, in all the places where the scheme's stand and then in
    fewer, since an equal number may be there by chance.
    """
    places = [
        (node, new / old)
        for side in sides
        for node in _constants_in(side)
        for old, new in swaps
        if math.isclose(abs(value_at(node) or 0), abs(old))
    ][:_MOST_PLACES]
    choices = (chosen for size in range(len(places), 0, -1) for chosen in combinations(places, size))
    for chosen in islice(choices, _MOST_VARIANTS):
        yield _scaled(sides, {id(node): factor for node, factor in chosen})


def _constants_in(expr: Expr) -> Iterator[Expr]:
    """Yields the numbers and plain fractions in an expression, without their signs."""
    is_fraction = isinstance(expr, Binary) and expr.operator == "/" and not variables(expr)
    if isinstance(expr, Number) or (is_fraction and not any(map(is_sum, children(expr)))):
        yield expr
    if not isinstance(expr, Number):
        is_power = isinstance(expr, Binary) and expr.operator == "^" and not variables(expr.right)
        for child in children(expr)[: 1 if is_power else None]:
            yield from _constants_in(child)


def _scaled(sides: tuple[Expr, ...], factors: dict[int, float]) -> tuple[Expr, ...]:
    def change(node: Expr) -> Expr | None:
        if id(node) not in factors:
            return None
        size = Number(abs((value_at(node) or 0) * factors[id(node)]))
        return size if factors[id(node)] >= 0 else Negation(size)

    return tuple(rewrite(side, change) for side in sides)
