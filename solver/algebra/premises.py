"""Keeps the equations that a line may follow from: the question's, the model answer's and the candidate's own."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from solver.algebra.keys import Key
from solver.algebra.problems import Problem
from solver.algebra.soundness import Soundness
from solver.algebra.truth import entails, holds, indefinite_integrals, resolved
from solver.expressions import Symbol, product
from solver.values.derivatives import differentiated
from solver.values.kinds.arrays import Array
from solver.values.kinds.equations import Equation
from solver.values.terms import ZERO

_MOST_RECENT, _MOST_GIVEN, _MOST_DEFINITIONS, _MOST_TOGETHER = 7, 3, 2, 3


class Premises:
    def __init__(self, problem: Problem, key: Key) -> None:
        boundaries = [Equation(each.left, each.right) for region in problem.regions for each in region.inequalities]
        equations = [each for each in problem.equations if not holds(each.left, each.right, {})]
        self.given = [*equations, *(each for each in boundaries if not isinstance(each.left, Symbol))]
        """The question's equations, and the boundaries of its inequalities."""
        self._modelled = key.equations
        self._defined = [Equation(Symbol(name), each) for name, each in problem.definitions.items()]
        self._written: list[tuple[Equation, Soundness]] = []

    @property
    def is_tainted(self) -> bool:
        """One of the candidate's equations is false."""
        return any(soundness is Soundness.FOLLOWS for _, soundness in self._written)

    def add(self, claims: Iterable[Equation], soundness: Soundness, are_alternatives: bool) -> None:
        """Records what one statement claims. Of alternatives, as roots are, only one need hold."""
        found = _constraints(claims)
        if len(found) > 1 and are_alternatives:
            found = [Equation(product([each.difference for each in found]), ZERO)]
        self._written += [(claim, soundness) for claim in found]

    def mention(self, name: str) -> bool:
        """Says whether any of them has a letter."""
        equations = (*self.given, *self._modelled, *(each for each, _ in self._written))
        return any(name in each.variables for each in equations)

    def last_like(self, claim: Equation) -> Equation | None:
        """Returns the latest equation in the same letters as a claim, which is likely the one that it comes from."""
        earlier = [*self._modelled[:1], *self.given, *(each for each, _ in self._written)]
        return next((each for each in reversed(earlier) if each.variables == claim.variables), None)

    def support(self, claim: Equation) -> Soundness | None:
        """Returns how sound a claim is if it follows from a few of them, and otherwise None."""
        plain = _plain(claim)
        if plain is None:
            return None
        if any(entails([each], plain) for each in _constraints((*self.given, *self._modelled, *self._slopes(claim)))):
            return Soundness.SOUND
        true = (*_constraints(self.given)[:_MOST_GIVEN], *self._defined[:_MOST_DEFINITIONS])
        recent = [*self._written[::-1][:_MOST_RECENT], *((each, Soundness.SOUND) for each in true)]
        for size in range(1, _MOST_TOGETHER + 1):
            for chosen in combinations(recent, size):
                premises = [premise for premise, _ in chosen]
                if _are_linked(premises) and entails(premises, plain):
                    return max(Soundness.SOUND, *(soundness for _, soundness in chosen))
        return None

    def _slopes(self, claim: Equation) -> Iterator[Equation]:
        """Yields the question's curves differentiated implicitly, if the claim is about `dy/dx`."""
        for curve in self.given if "y'" in claim.variables else ():
            left, right = (differentiated(side, "x", {"y"}) for side in (curve.left, curve.right))
            if left and right and "y'" not in curve.variables:
                yield Equation(left, right)


def _plain(claim: Equation) -> Equation | None:
    """Returns a claim in numbers and unknowns alone."""
    if indefinite_integrals(claim.left, claim.right):
        return None
    sides = [resolved(side, {}) for side in (claim.left, claim.right)]
    left, right = (None if isinstance(side, Array) else side for side in sides)
    return Equation(left, right) if left and right else None


def _constraints(claims: Iterable[Equation]) -> list[Equation]:
    """Leaves out the identities, from which any equation in one letter would seem to follow."""
    plain = filter(None, map(_plain, claims))
    return [each for each in plain if each.variables and not holds(each.left, each.right, {})]


def _are_linked(premises: Sequence[Equation]) -> bool:
    """Says whether the equations are worth solving together: they are no more than their unknowns."""
    return len(frozenset().union(*(each.variables for each in premises))) >= len(premises)
