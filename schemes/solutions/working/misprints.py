"""Mends a sum that does not give its printed result, where one slip of the typesetter's would explain it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from solver.expressions import Binary, Expr, Number, numbers_in, walk, with_node
from solver.tracing.traced_results import Calculation, Result
from solver.tracing.unsubstituted_formulas import filled_in
from solver.values.quantities import Quantity, within


def as_meant(result: Result, earlier: Sequence[Result]) -> Calculation | None:
    """Returns the earliest stage that gives the printed value, or else the first, unless that is too doubtful."""
    if not result.calculations:
        return filled_in(result, earlier)
    first = result.calculations[0]
    holding = [each for each in result.calculations if each.holds]
    alone = [each for each in holding if len(each.stage.unknowns) <= 1]
    sound = (
        next(iter(alone), None)
        or (None if first.holds else _mended(first, result.quantity, earlier))
        or next(iter(holding), None)
    )
    is_doubtful = not first.stage.certain and (
        first.stage.line < result.line - 2 or not result.formula or len(first.stage.unknowns) > 1
    )
    return sound or (None if is_doubtful else first)


def _mended(wrong: Calculation, stated: Quantity, earlier: Sequence[Result]) -> Calculation | None:
    """Returns the sum as it was meant, if a power, a stray factor or one datum put right gives the printed result
    closely.
    """
    if not wrong.stage.certain or wrong.stage.unknowns:
        return None
    for number, meant in _corrections(wrong.sides[0], earlier):
        sides = with_node(wrong.sides, number, Number(meant, f"{meant:g}"))
        value = wrong.run(sides)
        if value is not None and within(stated.value, value, min(stated.place / 2, 0.001 * abs(value))):
            return replace(wrong, sides=sides, value=value, holds=True)
    return None


def _corrections(sum_: Expr, earlier: Sequence[Result]) -> Iterator[tuple[Number, float]]:
    numbers = numbers_in(sum_)
    for node in walk(sum_):
        if isinstance(node, Binary) and node.operator == "^" and isinstance(node.right, Number):
            yield from ((node.right, power) for power in (2.0, 3.0, 4.0))
    for number in numbers:
        if numbers.count(number) > 1:
            yield number, 1.0
            yield from (
                (number, each.value) for each in earlier if not each.has_working and isinstance(each.value, float)
            )
