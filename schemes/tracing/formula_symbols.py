"""The symbols that a formula gives to the numbers substituted in it: in `bd³/12 = 120 × 280³/12`, b is 120."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import islice, permutations

from solver.printing import to_text
from solver.quantities import within
from solver.symbols import letters_of
from solver.tracing.checking import check
from solver.tracing.equations import stand_in
from solver.tracing.results import Calculation, Result, Stage
from solver.tree import Expr, Number, Symbol, split_symbols, substitute, symbols_in, walk

_MOST_TRIES = 120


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


def filled_in(result: Result, earlier: Sequence[Result]) -> Calculation | None:
    """`I = πd⁴/32 = 1272345` with no substitution: the data that give the printed value are what its symbols mean."""
    if result.formula is None or result.quantity.figures < 3:
        return None
    named = {name.key: each for each in reversed(earlier) for name in each.names}
    formula = split_symbols(result.formula, named)
    formula = split_symbols(
        formula,
        {
            *named,
            *(
                letter
                for key in symbols_in(formula)
                if key not in named and len(key) <= 3
                for letter in letters_of(key)
            ),
        },
    )
    unnamed = [key for key in symbols_in(formula) if key not in named]
    data = [
        each
        for each in earlier
        if not each.has_working and each not in [named[key] for key in symbols_in(formula) if key in named]
    ]
    for chosen in islice(permutations(data, len(unnamed)), _MOST_TRIES) if len(unnamed) <= 3 else ():
        meanings = named | dict(zip(unnamed, chosen, strict=True))
        filled = substitute(formula, {key: stand_in(meanings[key]) for key in symbols_in(formula)})
        found = check(Stage(((filled,),), result.line, to_text(result.formula), certain=False), result.quantity, {})
        if (
            found
            and found.holds
            and within(found.value, result.value, max(result.quantity.place, 0.001 * abs(result.value)))
        ):
            return found
    return None
