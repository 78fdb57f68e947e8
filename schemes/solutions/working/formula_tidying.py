"""Makes a traced formula fit to read, and undoes the bindings that its dimensions show to be chance."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from solver.expressions import (
    Binary,
    Expr,
    Measured,
    Negation,
    Number,
    Symbol,
    children,
    rewrite,
    substitute,
    symbols_in,
)
from solver.units.unit import NO_DIMENSION, Dimension, Unit
from solver.values.dimensions import UnlikeTermsError, dimension_of
from solver.values.quantities import Quantity


def tidied(expr: Expr, degrees: bool) -> Expr:
    """Returns an expression without factors of one, doubled signs, or degree signs that say nothing."""

    def tidy(node: Expr) -> Expr | None:
        if not children(node):
            return None
        inner = rewrite(node, lambda each: None if each is node else rewrite(each, tidy))
        if isinstance(inner, Measured) and degrees and inner.unit.is_degree and isinstance(inner.operand, Symbol):
            return inner.operand
        if isinstance(inner, Negation) and isinstance(inner.operand, Negation):
            return inner.operand.operand
        return _tidy_operation(inner) if isinstance(inner, Binary) else inner

    return rewrite(expr, tidy)


def _tidy_operation(node: Binary) -> Expr:
    if node.operator in "*/" and node.right == Number(1):
        return node.left
    if node.operator == "*" and node.left == Number(1):
        return node.right
    if node.operator in "+-" and isinstance(node.right, Negation):
        return Binary("-" if node.operator == "+" else "+", node.left, node.right.operand)
    return node


def without_chance_bindings(
    sides: list[Expr], unit: Unit | None, values: Mapping[str, Quantity], doubtful: Collection[str]
) -> list[Expr]:
    """Puts a number back in place of a symbol whose dimension does not fit.

    In `W × 300` the 300 is no speed just because the shaft turns at 300 rpm.
    """
    known = {key: value.unit.dimension for key, value in values.items() if value.unit}
    known |= {key: NO_DIMENSION for key, value in values.items() if not value.unit and abs(value.value) < 1}
    inputs = [key for side in sides for key in symbols_in(side) if key in doubtful]
    for key in sorted(inputs, key=lambda key: values[key].digits):
        if _agree(sides, unit, known):
            break
        sides = [substitute(side, {key: Number(complex(values[key].value).real)}) for side in sides]
    return sides


def _agree(sides: list[Expr], unit: Unit | None, known: Mapping[str, Dimension]) -> bool:
    try:
        found = [dimension_of(side, known) for side in sides[:2]]
    except UnlikeTermsError:
        return False
    one, other = found if len(found) > 1 else (found[0], unit.dimension if unit else None)
    return not one or not other or one == other or NO_DIMENSION in (one, other)
