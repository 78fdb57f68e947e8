"""The symbols that a formula gives to the numbers substituted in it: in `bd³/12 = 120 × 280³/12`, b is 120."""

from __future__ import annotations

from collections.abc import Collection

from solver.symbols import letters_of
from solver.tree import Expr, Number, Symbol, split_symbols, symbols_in, walk


def symbols_for_numbers(formula: Expr, substituted: Expr, known: Collection[str]) -> list[tuple[Symbol, Number]]:
    """Nothing, unless the two have the same leaves in the same order, with symbols made numbers."""
    formula = split_symbols(formula, known)
    letters = {
        letter for name in symbols_in(formula) if name not in known and len(name) <= 3 for letter in letters_of(name)
    }
    numbers = _leaves(substituted)
    for reading in (formula, split_symbols(formula, {*known, *letters})):
        leaves = _leaves(reading)
        pairs = list(zip(leaves, numbers, strict=False))
        named = [(leaf, number) for leaf, number in pairs if isinstance(leaf, Symbol) and isinstance(number, Number)]
        if len(leaves) == len(numbers) and all(leaf == number or (leaf, number) in named for leaf, number in pairs):
            return [(leaf, number) for leaf, number in named if leaf.key != "π"]
    return []


def _leaves(expr: Expr) -> list[Expr]:
    return [node for node in walk(expr) if isinstance(node, Number | Symbol)]
