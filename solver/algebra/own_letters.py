"""Finds what a candidate's own letters stand for: `k` for the scheme's `λ`, or `A` and `B` the other way round."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, permutations

from solver.algebra.keys import Key
from solver.algebra.truth import Meanings, expanded, holds, indefinite_integrals, resolved
from solver.expressions import Expr, Number, Symbol
from solver.values.fitting import fit
from solver.values.kinds.arrays import Array
from solver.values.kinds.equations import Equation
from solver.values.sampling import points, variables
from solver.values.terms import derivative_of

_MOST_NAMINGS, _MOST_LETTERS = 24, 4
_Naming = dict[str, Expr]


class OwnLetters:
    """Keeps the claims that rest on such letters, so that a later meaning must suit them all."""

    def __init__(self, key: Key, given: frozenset[str]) -> None:
        """`given` holds the question's letters, which a candidate is not free to rename."""
        self._key, self._given = key, given
        self._claims: list[Equation] = []
        numbered = (name for name, meaning in key.cases[0].items() if not variables(meaning) and name[-1] != "'")
        self._open = {name for name in numbered if name not in given and name not in "xyz"}
        """The letters whose meaning is the writer's choice."""

    def note(self, claim: Equation) -> None:
        """Records a claim that is true as the letters now stand."""
        if claim.variables & self._open:
            self._claims.append(claim)

    def identify(self, claim: Equation, strange: frozenset[str], cases: Sequence[_Naming]) -> bool:
        """Gives the letters of a claim, in each case, any meanings that make it true. Says whether there are some."""
        chosen = strange | (claim.variables & self._open)
        is_a_value = isinstance(claim.left, Symbol) and not variables(claim.right)
        for letters in dict.fromkeys((strange, strange if is_a_value and not self._claims else chosen)):
            related = [each for each in self._claims if each.variables & letters]
            letters |= frozenset().union(*(each.variables for each in related)) & self._open
            if 0 < len(letters) <= _MOST_LETTERS and self._rename([*related, claim], sorted(letters), cases):
                self._open |= letters
                return True
        return False

    def _rename(self, claims: Sequence[Equation], letters: Sequence[str], cases: Sequence[_Naming]) -> bool:
        others = [{name: each for name, each in case.items() if name not in letters} for case in cases]
        for naming in islice(self._namings(claims[-1], letters, others[0]), _MOST_NAMINGS):
            meanings = [
                other | {name: expanded(each, {**case, **scheme}) for name, each in naming.items()}
                for other, case, scheme in zip(others, cases, self._key.cases, strict=True)
            ]
            if all(holds(claim.left, claim.right, each) for claim in claims[::-1] for each in meanings):
                for case, each in zip(cases, meanings, strict=True):
                    case.update(each)
                return True
        return False

    def _namings(self, claim: Equation, letters: Sequence[str], case: Meanings) -> Iterator[_Naming]:
        key = self._key
        yield from _fitted(claim, letters, case)
        unknowns = [name for name in key.cases[0] if name not in self._given or len(key.cases) > 1]
        for names in (sorted(key.free - self._given - claim.variables), unknowns):
            for order in permutations(names, len(letters)):
                yield dict(zip(letters, map(Symbol, order), strict=True))
        stem, index = letters[0][0], letters[0][1:]
        if len(letters) == 1 and index in ("1", "2") and stem in case:  # `y1` for a derivative, `x1` for a root.
            yield {letters[0]: derivative_of(Symbol(stem), int(index))}
            yield from ({letters[0]: each[stem]} for each in key.cases if stem in each)


def _fitted(claim: Equation, letters: Sequence[str], case: Meanings) -> Iterator[_Naming]:
    """Yields the numbers that make a claim an identity in its other letters. All zeros would make any claim one."""
    if indefinite_integrals(claim.left, claim.right):
        return
    left, right = (resolved(side, case) for side in (claim.left, claim.right))
    if left and right and not isinstance(left, Array) and not isinstance(right, Array):
        free = variables(left, right) - set(letters)
        demands = [(left, right, point) for point in islice(points(free), len(letters) + 3)]
        found = fit(demands, dict.fromkeys(letters, 0.7)) if free and claim.variables >= set(letters) else None
        if found and any(abs(value) > 1e-4 for value in found.values()):
            yield {name: Number(round(value.real, 9)) for name, value in found.items()}
