"""Checks that the lines of a derivation or a formula answer are accounted for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain

from grader.awards import Doubt
from grader.reasons import Reason
from grader.referral import unproved
from grader.working.checkpoint_readings import first_break, follows_scheme, terms_found
from grader.working.checkpoints import Checkpoints, has_shape
from grader.working.proof.case import Case
from solver.expressions import Binary, children, numbers_in, symbols_in, walk
from solver.notation.claims import Claim, Term

_ARBITRARY_CONSTANTS = frozenset("CcKk")


class Derivation:
    """Holds what one answer makes of the checkpoints. `is_complete` says that it earns all their marks."""

    def __init__(self, checkpoints: Checkpoints, case: Case, is_complete: bool) -> None:
        self._checkpoints, self._case, self._is_complete = checkpoints, case, is_complete
        self._working, self._found = case.answer.trace.working, terms_found(case.explanation.checkpoints)

    @property
    def final_terms(self) -> list[Term]:
        return [self._found[step.name] for step in self._checkpoints.finals if step.name in self._found]

    @property
    def first_error_line(self) -> int | None:
        if self._is_complete:
            return None
        last = self._working.claims[-1:] if self._checkpoints.is_one_formula else []
        return self._broken.line if self._broken else next((claim.line for claim in last), None)

    def doubts(self) -> Iterator[Doubt]:
        checkpoints, working, found = self._checkpoints, self._working, self._found
        shaped = (claim for claim in working.claims if any(map(has_shape, claim.terms)))
        stray = [claim for claim in shaped if not any(term in found.values() for term in claim.terms)]
        if not checkpoints.steps:
            return
        if self._is_complete:
            yield from self._about_full_marks(stray) if self._broken or not self._case.explanation.gets_there else ()
        elif working.unread:
            yield unproved(Reason.UNEXPLAINED_LINE, f"Line {working.unread[0]} could not be read.")
        elif stray and not (checkpoints.is_one_formula and self._is_plainly_wrong()):
            sentence = f"Line {stray[0].line} matches no checkpoint. It may be another method, or in other symbols."
            yield unproved(Reason.UNEXPLAINED_LINE, sentence)
        elif checkpoints.alone and found and len(working.claims) > 1:
            yield unproved(Reason.METHOD_MARKS, "Some of the scheme's lines are reached, and the rest may be implied.")
        elif checkpoints.alone and not found and not stray:
            yield unproved(Reason.UNEXPLAINED_LINE, "No formula was found in the answer, and the scheme has formulas.")

    @cached_property
    def _broken(self) -> Term | None:
        return first_break(self._checkpoints, self._found, self._working.claims)

    def _about_full_marks(self, stray: Sequence[Claim]) -> Iterator[Doubt]:
        checkpoints, found, claims = self._checkpoints, self._found, self._working.claims
        if checkpoints.alone and not checkpoints.is_one_formula and not self.final_terms:
            yield unproved(Reason.METHOD_MARKS, "The scheme's last line was not found.")
        elif self._broken:
            sentence = f"The result is right, but line {self._broken.line} does not follow from what comes before it."
            yield unproved(Reason.UNEXPLAINED_ERROR, sentence)
        elif any(claims[0].terms[-1] is found[name] for name in checkpoints.to_be_shown & found.keys()):
            yield unproved(Reason.CIRCULAR, f"Line {claims[0].line} starts from what is to be shown.")
        elif checkpoints.to_be_shown and not follows_scheme(checkpoints, found):
            sentence = "What was to be shown is reached by a route that the scheme does not have."
            yield unproved(Reason.UNEXPLAINED_LINE, sentence)
        elif checkpoints.is_one_formula and any(self._is_only_like(name, term) for name, term in found.items()):
            yield unproved(Reason.STRUCTURE_DROPPED, "The letters are the scheme's, but their order or case is not.")
        elif stray and (checkpoints.is_one_formula or len(found) < len(checkpoints.steps)):
            yield unproved(Reason.UNEXPLAINED_LINE, f"The result is right, but line {stray[0].line} was not checked.")

    def _is_only_like(self, name: str, term: Term) -> bool:
        return not (numbers_in(term.expr) or children(term.expr)) and term.expr != self._checkpoints.sides[name][-1]

    def _is_plainly_wrong(self) -> bool:
        """Says whether the answer is one formula, read whole, in the scheme's symbols, with no arbitrary constant."""
        checkpoints, working = self._checkpoints, self._working
        if checkpoints.steps[0].marks > 1:
            return False  # Some of its terms may earn a mark.
        terms = [term for claim in working.claims for term in claim.terms]
        symbols = {name for term in terms for name in term.symbols}
        is_read = (
            len(working.claims) == 1
            and len(terms) == 1 + bool(working.claims[0].subject)
            and all(term.whole for term in terms)
        )
        nodes = [node for side in (terms[-1].expr, *chain(*checkpoints.sides.values())) for node in walk(side)]
        # Sampling cannot compare powers such as (-3)^n, which have values only at whole numbers.
        is_decided = not any(
            isinstance(node, Binary) and node.operator == "^" and symbols_in(node.right) for node in nodes
        )
        return (
            is_read
            and is_decided
            and symbols <= checkpoints.variables
            and not checkpoints.variables & _ARBITRARY_CONSTANTS
        )
