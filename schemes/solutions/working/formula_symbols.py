"""Finds the symbols that a formula gives to the numbers substituted in it: in `bd³/12 = 120 × 280³/12`, b is 120."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import reduce

from solver.expressions import Binary, Expr, Number, Symbol, split_symbols, symbols_in, walk
from solver.symbols import letters_of, symbol_key
from solver.tracing.traced_results import Result


def symbols_for_numbers(formula: Expr, substituted: Expr, known: Collection[str]) -> list[tuple[Symbol, Number]]:
    """Pairs a formula's symbols with the numbers put in for them, if the two have the same leaves in the same order."""
    formula = split_symbols(formula, known)
    letters = {
        letter for name in symbols_in(formula) if name not in known and len(name) <= 3 for letter in letters_of(name)
    }
    numbers, signs = _leaves(substituted), _signs(substituted)
    for reading in (formula, split_symbols(formula, {*known, *letters})):
        leaves = _leaves(reading)
        pairs = list(zip(leaves, numbers, strict=False))
        named = [(leaf, number) for leaf, number in pairs if isinstance(leaf, Symbol) and isinstance(number, Number)]
        is_alike = len(leaves) == len(numbers) and _signs(reading) == signs
        if is_alike and all(leaf == number or (leaf, number) in named for leaf, number in pairs):
            return [(leaf, number) for leaf, number in named if leaf.key != "π"]
    return []


def take_product_from_names(result: Result) -> None:
    """Makes a formula of a name that is really a product.

    In `P = Fv = 1300 × 13`, the `Fv` is the formula, and no other name for P.
    """
    if result.formula or len(result.names) < 2 or not result.calculations:
        return
    worked = result.calculations[0].sides[0]
    factors = _leaves(worked)
    fitting = [name for name in result.names if name.written.isalpha() and 1 < len(name.written) == len(factors)]
    if fitting and worked == _product(factors):
        name = min(fitting, key=lambda name: name.written.isupper())
        result.names = [other for other in result.names if other is not name]
        result.formula = _product([Symbol(symbol_key(letter), letter) for letter in name.written])


def _product(factors: Sequence[Expr]) -> Expr:
    return reduce(lambda left, right: Binary("*", left, right), factors)


def _signs(expr: Expr) -> list[str]:
    return [node.operator for node in walk(expr) if isinstance(node, Binary) and node.operator in "+-"]


def _leaves(expr: Expr) -> list[Expr]:
    return [node for node in walk(expr) if isinstance(node, Number | Symbol)]
