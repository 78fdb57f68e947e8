"""Decides whether a candidate's line is one of the scheme's: in the same words, or in its shape with other numbers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import IntEnum
from itertools import islice, pairwise, permutations, product

from solver.algebra.likeness import (
    filled_blanks,
    has_factors,
    has_same_shape,
    has_terms,
    is_one_number_out,
    is_written_alike,
    outline,
    share_right,
)
from solver.algebra.meanings import is_equation, meaning_of
from solver.algebra.problems import Problem
from solver.algebra.truth import holds, indefinite_integrals
from solver.expressions import Call, Expr, Symbol, children, numbers_in, plain_number, substitute
from solver.notation.algebra.algebra_statements import Chain, Statement
from solver.values.equivalence import proportional
from solver.values.kinds.arrays import has_arrays
from solver.values.kinds.inequalities import Region, compare_regions
from solver.values.sampling import evaluable, tolerance_for, value_at, variables
from solver.values.special_symbols import name_of
from solver.values.symbolic import has_calculus
from solver.values.terms import calls_in, is_sum, sign_choices
from solver.values.verdicts import SAME

_MOST_RENAMED, _MOST_SPELLINGS = 3, 16
_NEARLY = 0.6
_Sides = tuple[Expr, Expr]


class Match(IntEnum):
    NONE = 0
    SHAPE = 1
    """It is the scheme's line, but for some of its numbers, signs or terms."""
    NEAR = 2
    """It is the scheme's sum, with one number or some signs wrong."""
    SAME = 3


class Wanted:
    """One chain of a step, to be looked for in answers.

    All the lines of a rearrangement are equivalent, so where it `needs_shape` only a line of its own shape is the same.
    For a `method`, any expression on the way will do, and so will any number in place of a letter of the scheme's own.
    """

    def __init__(self, chain: Chain, problem: Problem, needs_shape: bool, method: bool = False) -> None:
        self._chain, self._problem, self._needs_shape, self._method = chain, problem, needs_shape, method

    def match(self, written: Chain) -> Match:
        best = max(self._match(each, written) for each in islice(self._spellings(written), _MOST_SPELLINGS))
        if best is not Match.SAME and self._fills_blanks(written):
            return Match.SAME if self._method else Match.SHAPE
        return best

    def _spellings(self, written: Chain) -> Iterator[Chain]:
        """Yields the chain with each choice of its open signs, and in the candidate's own letters."""
        ours, theirs = (_letters(each) - self._problem.letters for each in (self._chain, written))
        old, new = sorted(ours - theirs), sorted(theirs - ours)
        is_renamed = len(old) == len(new) <= _MOST_RENAMED
        for names in permutations(new) if is_renamed else [tuple(old)]:
            renaming = dict(zip(old, map(Symbol, names), strict=True))
            for members in product(*(sign_choices(substitute(each, renaming)) for each in self._chain.members)):
                yield replace(self._chain, members=members)

    def _fills_blanks(self, written: Chain) -> bool:
        wanted = self._chain.members
        blanks = variables(wanted[-1]) - variables(wanted[0] if wanted[1:] else Symbol("")) - self._problem.letters
        sides = [(each[0], each[-1]) if wanted[1:] else each[-1:] for each in (wanted, written.members)]
        blanks -= variables(*written.members)
        return len(blanks) <= 2 and filled_blanks(sides[0], sides[1], blanks) is not None

    def _match(self, wanted: Chain, written: Chain) -> Match:
        if not wanted.is_equality:
            return self._inequalities(wanted, written)
        if wanted.name or not is_equation(wanted):
            best = self._values(wanted, written)
            is_formula = wanted.name and variables(wanted.members[-1]) and is_equation(written) and not written.name
            return max(best, self._equations(wanted, written)) if is_formula else best
        return self._equations(wanted, written)

    def _inequalities(self, wanted: Chain, written: Chain) -> Match:
        one, other = (meaning_of(Statement(0, (each,))) for each in (wanted, written))
        is_shaped = _outlines(*wanted.members) == _outlines(*written.members)
        if isinstance(one, Region) and isinstance(other, Region) and compare_regions(one, other) == SAME:
            return Match.SAME if is_shaped or not self._needs_shape else Match.NONE
        return Match.SHAPE if is_shaped else Match.NONE

    def _values(self, wanted: Chain, written: Chain) -> Match:
        """Looks for the value or formula that the scheme's chain works out."""
        names = [chain.name for chain in (wanted, written)]
        if all(names) and names[0] != names[1] and {name.rstrip("'") for name in names} <= self._problem.letters:
            return Match.NONE
        is_named_alike = bool(wanted.signs and written.signs) and (
            wanted.members[0] == written.members[0] or names[0] == names[1] != ""
        )
        result = wanted.members[-1]
        if _shows_the_integration(result, written.members):
            return Match.SAME
        said = [each for each in written.members[written.inherited :] if not name_of(each) or each == result]
        said += [call.arguments[0] for each in said for call in calls_in(each, "between")]
        if not variables(result) and not has_arrays(result):
            is_telling = (
                bool(wanted.signs and written.signs)
                or bool(children(result))
                or abs(value_at(result) or 0) not in (0, 1)
            )
            is_telling &= is_named_alike or not (names[0] in self._problem.letters and not written.signs)
            if not is_telling or not written.is_equality or (is_equation(written) and not written.name):
                return Match.NONE
        ways = [each for each in wanted.members[wanted.inherited : -1] if self._method and self._is_novel(each)]
        may_be_a_term = not wanted.signs or not (is_sum(result) or is_named_alike or not numbers_in(result))
        found = (self._expressions(one, other, may_be_a_term) for one in (result, *ways) for other in said)
        best = max(found, default=Match.NONE)
        is_another_number = is_named_alike and plain_number(result) and not variables(*said[-1:])
        return max(best, Match.SHAPE) if is_another_number else best

    def _expressions(self, wanted: Expr, written: Expr, may_be_a_term: bool) -> Match:
        if is_written_alike(wanted, written):
            return Match.SAME
        if not self._is_novel(written) and children(written):
            return Match.NONE
        is_shaped = has_same_shape(wanted, written)
        if is_shaped and is_sum(wanted) and not variables(wanted):  # Any two numbers can be made to add up.
            is_shaped = has_terms(written, wanted) or not holds(wanted, written, {})
        is_comparable = has_calculus(wanted) == has_calculus(written) and (is_shaped or not self._needs_shape)
        if is_comparable and holds(wanted, written, {}):
            return Match.SAME
        is_a_term = not self._needs_shape and (variables(wanted) or has_arrays(wanted)) and has_terms(written, wanted)
        if may_be_a_term and (is_a_term or (variables(wanted) and has_factors(written, wanted))):
            return Match.SAME
        if not variables(wanted) and is_one_number_out(wanted, written):
            return Match.NEAR
        is_near = (is_shaped and bool(outline(wanted))) or (is_sum(wanted) and share_right(wanted, written) >= _NEARLY)
        return Match.SHAPE if is_near and children(wanted) else Match.NONE

    def _equations(self, wanted: Chain, written: Chain) -> Match:
        sides = (wanted.members[0], wanted.members[-1])
        novel = [each for each in wanted.members if self._is_novel(each)]
        is_one_sided = len(novel) == 1 and all(
            each in novel or _is_zero(each) or self._is_given(each) for each in sides
        )
        if is_one_sided and any(is_written_alike(novel[0], each) for each in written.members) and variables(novel[0]):
            return Match.SAME
        pairs = dict.fromkeys([*pairwise(written.members), (written.members[0], written.members[-1])])
        is_relation = written.signs and (written.is_equality or self._method)
        return max(self._sides(sides, pair) for pair in pairs) if is_relation else Match.NONE

    def _sides(self, wanted: _Sides, written: _Sides) -> Match:
        if all(map(self._is_given, written)):
            return Match.NONE
        if any(all(map(is_written_alike, wanted, each)) for each in (written, written[::-1])):
            return Match.SAME
        is_shaped = _outlines(*wanted) == _outlines(*written)
        if (is_shaped or not self._needs_shape) and say_the_same(wanted, written):
            return Match.SAME
        return Match.SHAPE if is_shaped else Match.NONE

    def _is_given(self, expr: Expr) -> bool:
        return any(is_written_alike(expr, each) for each in self._problem.members)

    def _is_novel(self, expr: Expr) -> bool:
        return bool(children(expr)) and not name_of(expr) and not self._is_given(expr)


def say_the_same(first: _Sides, second: _Sides) -> bool:
    """Says whether one equation is a multiple of another."""
    if variables(*first) != variables(*second):
        return False
    if any(has_calculus(side) or has_arrays(side) for side in (*first, *second)):
        return any(all(holds(*pair, {}) for pair in zip(first, each, strict=True)) for each in (second, second[::-1]))
    one, other = ((evaluable(left), evaluable(right)) for left, right in (first, second))
    return proportional(one, other, max(tolerance_for(*one, *other), 1e-7))


def _shows_the_integration(wanted: Expr, written: Sequence[Expr]) -> bool:
    """Says whether the scheme's definite integral, or its antiderivative in brackets, is written without the limits."""
    if not isinstance(wanted, Call) or wanted.function not in ("integral", "between") or len(wanted.arguments) < 4:
        return False
    bodies = [call.arguments[0] for call in indefinite_integrals(*written)]
    said = bodies if wanted.function == "integral" else [each for each in written if not has_calculus(each)]
    return any(holds(wanted.arguments[0], each, {}) for each in said)


def _letters(chain: Chain) -> frozenset[str]:
    """Returns the letters of a chain, without the name that it gives a value to."""
    return variables(*chain.members) - {chain.name}


def _outlines(*exprs: Expr) -> list[str]:
    return sorted(map(outline, exprs))


def _is_zero(expr: Expr) -> bool:
    return not variables(expr) and value_at(expr) == 0
