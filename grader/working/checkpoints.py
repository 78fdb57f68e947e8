"""Holds the steps of a solution that are formulas to be reached, and finds them in a candidate's own symbols."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

from grader.working.formula_lines import line_stating
from grader.working.weights import Tolerance
from schemes.model.steps import Step
from solver.expressions import Expr, Symbol, children, numbers_in, symbols_in, walk
from solver.notation.claims import Claim, Term, read_working
from solver.notation.strict_parsing import parse_sides
from solver.symbols import letters_of
from solver.values.equivalence import EXACT, aligned, constant_ratio, renamings, same_equation, same_expression
from solver.values.quantities import within

_FEWEST_NODES_TO_RENAME, _FEWEST_SYMBOLS_OF_ANOTHER_NAME = 6, 3


class Checkpoints:
    def __init__(self, steps: Sequence[Step], question: str, known: Collection[str], alone: bool) -> None:
        """`known` are the symbols of the givens. `alone` is false where the solution has values or points too."""
        self.steps, self.alone, self._question, self._known = steps, alone, question, known
        self.sides = {step.name: parse_sides(step.shows or "") for step in steps}
        self.finals = [step for step in steps if step.final] or [step for step in steps[-1:] if step.final is None]
        names = {name for sides in self.sides.values() for side in sides for name in symbols_in(side)}
        self.variables = names | {letter for name in names for letter in letters_of(name)}
        self.is_one_formula = len(steps) == 1 and alone

    @cached_property
    def to_be_shown(self) -> set[str]:
        """The checkpoints that the question itself prints."""
        asked = read_working(self._question).claims if self.steps and not self.is_one_formula else []
        return {step.name for step in self.steps if any(self._said(step, asked, renamed=False))}

    def terms_saying(self, step: Step, claims: Sequence[Claim]) -> Iterator[Term]:
        """Yields the terms that say a checkpoint: the latest first, and those in the scheme's symbols before others."""
        if self.is_one_formula and len(claims) > 1 and claims[-1].lead == "or":
            return
        for renamed in (False, True):
            yield from self._said(step, claims, renamed)
        if not self.alone and step not in self.finals and len(self.sides[step.name]) == 2:
            line = line_stating(step.shows or "", claims, Tolerance.SAME)  # On the way to a number, in any arrangement.
            yield from (term for claim in claims for term in claim.terms[1:2] if term.line == line)

    def out_by_a_factor(self, step: Step, claims: Sequence[Claim]) -> tuple[Term, float] | None:
        """Returns the last term that is a checkpoint's but for a constant, with that factor.

        A short formula must also be given the checkpoint's name.
        """
        model = self.sides[step.name]
        if (len(model) > 1 and not isinstance(model[0], Symbol)) or not children(model[-1]):
            return None
        is_telling = len(symbols_in(model[-1])) >= _FEWEST_SYMBOLS_OF_ANOTHER_NAME
        terms = (claim.terms[-1] for claim in reversed(claims) if is_telling or claim.subject == model[0])
        for term, expr in ((each, way) for each in terms if each.whole and each.symbols for way in each.readings):
            (wanted,), (said,) = aligned(model[-1:], [expr], self._known)
            factor = constant_ratio(said, wanted)
            if isinstance(factor, float) and not within(factor, 1, Tolerance.SAME):
                return term, factor
        return None

    def _said(self, step: Step, claims: Sequence[Claim], renamed: bool) -> Iterator[Term]:
        model, is_final = self.sides[step.name], step in self.finals
        for claim in claims[::-1][: 1 if self.is_one_formula and len(claims) > 3 else None]:
            is_solved = (
                claim.subject or len(claim.terms) != 2 or not isinstance(model[0], Symbol) or self.is_one_formula
            )
            ways = (each for each in self._comparisons(model, claim) if is_solved or not is_final or len(each[2]) != 2)
            if term := next((term for term, written, wanted in ways if self._same(wanted, written, renamed)), None):
                yield term
            elif is_final and not self.is_one_formula and _restates(claim, model):
                return

    def _comparisons(
        self, model: tuple[Expr, ...], claim: Claim
    ) -> Iterator[tuple[Term, tuple[Expr, ...], tuple[Expr, ...]]]:
        """Yields each way to set a claim against a checkpoint: its term, what it says, and what it must say."""
        terms = claim.terms
        defines = len(model) > 1 and isinstance(model[0], Symbol) and model[0].key not in symbols_in(model[-1])
        for term in terms[::-1][: 1 if self.is_one_formula else None]:
            for reading in term.readings if term.whole else ():
                names_it = len(terms) == 1 or isinstance(terms[0].expr, Symbol) or not self.is_one_formula
                if names_it and (
                    len(model) == 1
                    or (defines and (children(model[-1]) or len(terms) == 1) and self._may_name(model[0], claim))
                ):
                    yield term, (reading,), model[-1:]
                if len(model) > 1 and term is not terms[0]:
                    yield term, (terms[0].expr, reading), (model[0], model[-1])

    def _may_name(self, subject: Expr, claim: Claim) -> bool:
        """Says whether a name may stand for the result. Any may, but for that of something in it."""
        theirs = claim.terms[0].expr
        return (
            len(claim.terms) == 1
            or not self.is_one_formula
            or theirs == subject
            or (isinstance(theirs, Symbol) and theirs.key not in self.variables)
        )

    def _same(self, model: tuple[Expr, ...], written: tuple[Expr, ...], renamed: bool) -> bool:
        if model == written:
            return True
        splits = (False, True) if renamed and not self.is_one_formula else (False,)
        return any(self._same_when_split(*aligned(model, written, self._known, split), renamed) for split in splits)

    def _same_when_split(self, wanted: list[Expr], said: list[Expr], renamed: bool) -> bool:
        exact = all(
            number.place >= 1 or len(number.written.strip("0.")) < 3
            for side in (*wanted, *said)
            for number in numbers_in(side)
        )
        tolerance, signed = EXACT if exact else Tolerance.SAME, self.is_one_formula
        if (
            renamed
            and not self.is_one_formula
            and sum(1 for side in wanted for _ in walk(side)) < _FEWEST_NODES_TO_RENAME
        ):
            return False
        for sides in renamings(wanted, said, subscripts_only=self.is_one_formula) if renamed else [said]:
            if len(wanted) == 1 and same_expression(wanted[0], sides[0], tolerance, signed):
                return True
            if len(wanted) == 2 and same_equation(
                (wanted[0], wanted[1]), (sides[0], sides[1]), tolerance, signed, quick=renamed
            ):
                return True
        return False


def _restates(claim: Claim, model: tuple[Expr, ...]) -> bool:
    """Says whether a claim gives the same subject in the same symbols. If it is wrong, it undoes a right line above."""
    if len(model) < 2 or claim.subject != model[0] or not claim.terms[-1].whole or not has_shape(claim.terms[-1]):
        return False
    wanted, said = aligned(model[-1:], [claim.terms[-1].expr])
    return set(symbols_in(wanted[0])) == set(symbols_in(said[0]))


def has_shape(term: Term) -> bool:
    """Says whether a term is a formula, and more than one symbol or number."""
    return bool(term.symbols and children(term.expr))
