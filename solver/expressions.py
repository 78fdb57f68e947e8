"""Defines expression trees, and the ways to walk and rewrite them."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import field
from functools import reduce

from solver.records import record
from solver.symbols import split_product, symbol_key
from solver.units.unit import Unit

CONSTANTS = frozenset({"π", "∞"})


@record
class Number:
    value: float
    written: str = field(default="", compare=False)
    place: float = field(default=0.0, compare=False)
    """The size of the last digit written: 0.01 for `18.27`, 10⁴ for `2.12×10⁶`, 0 where it is exact."""

    @property
    def is_stand_in(self) -> bool:
        """Says whether it was not written, but put in for the symbol that `written` names."""
        return not self.written[:1].isdigit() and self.written[:1] not in (".", "-")


@record
class Symbol:
    key: str
    written: str = field(default="", compare=False)
    whole: bool = field(default=False, compare=False)
    """It stood alone in brackets, so in `(bd)²` the power belongs to both letters."""


@record
class Negation:
    operand: Expr


@record
class Binary:
    operator: str
    """One of `+ - * / ^ ± ∠`."""
    left: Expr
    right: Expr


@record
class Call:
    function: str
    arguments: tuple[Expr, ...]


@record
class Measured:
    operand: Expr
    unit: Unit


Expr = Number | Symbol | Negation | Binary | Call | Measured


def symbol(name: str) -> Symbol:
    return Symbol(symbol_key(name), name)


def children(expr: Expr) -> tuple[Expr, ...]:
    if isinstance(expr, Binary):
        return (expr.left, expr.right)
    if isinstance(expr, (Negation, Measured)):
        return (expr.operand,)
    return expr.arguments if isinstance(expr, Call) else ()


def walk(expr: Expr) -> Iterator[Expr]:
    """Yields every node, in the order written."""
    pending = [expr]
    while pending:
        node = pending.pop()
        yield node
        if type(node) is Binary:  # The commonest cases are taken first, as all marking passes through here.
            pending += node.right, node.left
        elif type(node) is not Number and type(node) is not Symbol:
            pending += children(node)[::-1]


def numbers_in(expr: Expr) -> list[Number]:
    return [node for node in walk(expr) if isinstance(node, Number)]


def symbols_in(expr: Expr) -> list[str]:
    """Returns the keys of an expression's symbols, each once, in the order written. π and variables of integration are
    left out.
    """
    found: dict[str, None] = {}
    bound = set(CONSTANTS)
    for node in walk(expr):
        if isinstance(node, Symbol):
            found[node.key] = None
        elif isinstance(node, Call) and node.function == "integral" and len(node.arguments) > 1:
            _, variable, *limits = node.arguments
            if isinstance(variable, Symbol) and not any(variable in walk(limit) for limit in limits):
                bound.add(variable.key)
    return [key for key in found if key not in bound]


def rewrite(expr: Expr, change: Callable[[Expr], Expr | None]) -> Expr:
    """Copies an expression, replacing each node for which `change` returns one. A replaced node is not entered."""
    changed = change(expr)
    if changed is not None:
        return changed
    if isinstance(expr, Binary):
        return Binary(expr.operator, rewrite(expr.left, change), rewrite(expr.right, change))
    if isinstance(expr, Negation):
        return Negation(rewrite(expr.operand, change))
    if isinstance(expr, Measured):
        return Measured(rewrite(expr.operand, change), expr.unit)
    if isinstance(expr, Call):
        return Call(expr.function, tuple(rewrite(argument, change) for argument in expr.arguments))
    return expr


def substitute(expr: Expr, replacements: Mapping[str, Expr]) -> Expr:
    return rewrite(expr, lambda node: replacements.get(node.key) if isinstance(node, Symbol) else None)


def with_node(sides: tuple[Expr, ...], old: Expr, new: Expr) -> tuple[Expr, ...]:
    """Returns the sides with that very node replaced, and no other that equals it."""
    return tuple(rewrite(side, lambda node: new if node is old else None) for side in sides)


def product(factors: list[Expr]) -> Expr:
    return reduce(lambda left, right: Binary("*", left, right), factors)


def times(expr: Expr, factor: float) -> Expr:
    """Multiplies an expression by a factor, as a person would write it: `/ 1000` and not `* 0.001`."""
    if abs(factor - 1) < 1e-12:
        return expr
    inverse = float(f"{1 / factor:.10g}")
    if factor < 1 and (inverse.is_integer() or len(f"{inverse:.10g}") <= len(f"{factor:.10g}")):
        return Binary("/", expr, Number(inverse))
    return Binary("*", expr, Number(float(f"{factor:.10g}")))


def split_symbols(expr: Expr, known: Collection[str]) -> Expr:
    """Reads run-together letters as products of known symbols: `bd^3` becomes `b * d^3`."""

    def factors(node: Expr) -> list[Expr]:
        keys = split_product(node.key, known) if isinstance(node, Symbol) and node.key not in known else None
        return [Symbol(key, key) for key in keys or ()]

    def split(node: Expr) -> Expr | None:
        if isinstance(node, Binary) and node.operator == "^" and isinstance(node.left, Symbol):
            parts = factors(node.left)
            if parts and not node.left.whole:
                return product([*parts[:-1], Binary("^", parts[-1], rewrite(node.right, split))])
        parts = factors(node)
        return product(parts) if parts else None

    return rewrite(expr, split)


def plain_number(expr: Expr) -> Number | None:
    """Returns the signed number, if the expression is no more than a number with perhaps a unit."""
    if isinstance(expr, Measured):
        return plain_number(expr.operand)
    if isinstance(expr, Binary) and expr.operator == "±" and plain_number(expr.right):
        centre = plain_number(expr.left)
        return centre if centre and centre.value else None
    if isinstance(expr, Negation) and (inner := plain_number(expr.operand)):
        return Number(-inner.value, f"-{inner.written}", inner.place)
    return expr if isinstance(expr, Number) else None
