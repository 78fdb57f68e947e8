"""Decides whether a line is the scheme's own, but for the wrong values that the candidate has already found."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import permutations

from solver.algebra.keys import Key
from solver.algebra.own_values import Swap, swaps_between, with_own_values
from solver.algebra.truth import Meanings, entails, expanded, holds
from solver.expressions import Binary, Expr, Symbol, children
from solver.values.kinds.equations import Equation
from solver.values.sampling import variables
from solver.values.special_symbols import name_of

_MOST_CONSTANTS = 3


@dataclass(slots=True)
class OwnResults:
    """What a candidate has found so far, right or wrong."""

    values: dict[str, Expr] = field(default_factory=dict)
    """The last value that they gave to each name."""
    roots: dict[str, list[Expr]] = field(default_factory=dict)
    """The same, where one statement gave a name several."""
    slips: list[Equation] = field(default_factory=list)
    """Each false claim: what was to be worked out, and what they made of it."""

    def explain(self, claim: Equation, key: Key, cases: Sequence[Meanings]) -> bool:
        return self._fill_a_line_of(key, claim) or any(
            holds(variant, claim.right, renaming)
            for right in _right_values(claim, key)
            for variant in self._variants(right, cases)
            for renaming in _renamings(right, claim)
        )

    def _fill_a_line_of(self, key: Key, claim: Equation) -> bool:
        """Says whether a claim is a formula or an equation of the scheme's, whose names have the candidate's values."""
        own = self.values
        patterns = (each for each in key.expressions if children(each) and variables(each) & own.keys())
        if name_of(claim.left) and any(holds(each, claim.right, own) for each in patterns):
            return True
        equations = (each for each in key.equations if each.variables & own.keys())
        return any(
            entails([Equation(expanded(each.left, own), expanded(each.right, own))], claim) for each in equations
        )

    def _variants(self, right: Expr, cases: Sequence[Meanings]) -> Iterator[Expr]:
        """Yields what a right value becomes with wrong numbers in it, or with an earlier error added or multiplied."""
        yield from (variant for swaps in self._swaps(cases) for (variant,) in with_own_values((right,), swaps))
        for slip in self.slips:
            true = expanded(slip.left, cases[0])
            yield Binary("+", right, Binary("-", slip.right, true))
            yield Binary("*", right, Binary("/", slip.right, true))

    def _swaps(self, cases: Sequence[Meanings]) -> Iterator[list[Swap]]:
        pairs = [(expanded(Symbol(name), cases[0]), own) for name, own in self.values.items()]
        pairs = [pair for pair in pairs if not variables(*pair)]
        yield from swaps_between([right for right, _ in pairs], [own for _, own in pairs])
        for name, roots in self.roots.items():
            right = list(dict.fromkeys(expanded(Symbol(name), case) for case in cases))
            yield from swaps_between(right, roots, is_ordered=False)


def _right_values(claim: Equation, key: Key) -> list[Expr]:
    """Returns what the scheme has for the left side of a claim, if it has anything."""
    name = name_of(claim.left)
    right = key.cases[0].get(name, key.target) if name or claim.left == key.target else None
    return [right] if right else []


def _renamings(right: Expr, claim: Equation) -> list[dict[str, Expr]]:
    """Returns each way to take the candidate's arbitrary constants for the scheme's."""
    ours, theirs = sorted(variables(right) - claim.variables), sorted(variables(claim.right) - variables(right))
    orders = permutations(ours) if len(ours) == len(theirs) <= _MOST_CONSTANTS else [()]
    return [dict(zip(theirs, map(Symbol, order), strict=False)) for order in orders]
