"""Formula answers and derivations: the scheme's checkpoints sought in the candidate's lines, in their own symbols."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, pairwise

from grader.awards import Award, Doubt, Marking, Outcome, Slip
from grader.live_steps import in_sentence
from grader.reasons import Reason
from grader.referral import unproved
from grader.working.constant_factors import carries_on, out_by_a_factor
from grader.working.formula_lines import line_stating
from schemes.model.policy import Policy
from schemes.model.steps import Step
from schemes.solutions.apportioning import rounded
from solver.expressions import Binary, Expr, Symbol, children, numbers_in, symbols_in, walk
from solver.notation.claims import Claim, Term, Working, read_working
from solver.notation.strict_parsing import parse_sides
from solver.symbols import letters_of
from solver.values.equivalence import EXACT, aligned, renamings, same_equation, same_expression

_ROUNDED = 0.005
_MOST_CLAIMS = 60
_ARBITRARY_CONSTANTS = frozenset("CcKk")


@dataclass(frozen=True, slots=True)
class _Found:
    term: Term
    renamed: bool


class CheckpointMarker:
    def __init__(
        self, steps: Sequence[Step], question: str, policy: Policy, known: Collection[str], alone: bool = True
    ) -> None:
        """`alone` is false where the solution has numerical steps or points too."""
        self.steps, self.policy, self.known = steps, policy, known
        self.sides = {step.name: parse_sides(step.shows or "") for step in steps}
        self.finals = [step for step in steps if step.final] or [step for step in steps[-1:] if step.final is None]
        names = {name for sides in self.sides.values() for side in sides for name in symbols_in(side)}
        self.variables = names | {letter for name in names for letter in letters_of(name)}
        self.alone = alone
        self.is_one_formula = len(steps) == 1 and alone
        asked = read_working(question).claims if steps else []
        self.to_be_shown = {
            step.name for step in steps if not self.is_one_formula and self._find(step, asked, rename=False)
        }

    def mark(self, working: Working, implied: bool) -> tuple[Marking, list[Term]]:
        """The marks, and the terms that are taken for the final formulas.

        `implied` says that a right numerical answer has already shown the formulas to have been used.
        """
        claims = working.claims[:_MOST_CLAIMS]
        found: dict[str, _Found] = {}
        for step in reversed(self.steps):
            taken = [each.term for each in found.values()]
            free = [
                claim
                for claim in claims
                if not any(term in taken for term in claim.terms[1:] or claim.terms) or len(claim.terms) > 2
            ]
            if each := self._find(step, free, rename=True, taken=taken) or self._rearranged(step, free):
                found[step.name] = each
        shown = [found[name].term for name in self.to_be_shown & found.keys()]
        broken = next(chain(_broken_links(claims), _leaps(claims, shown)), None)
        workings = sum(_has_shape(term) for claim in claims for term in claim.terms[1:])
        derived = self.is_one_formula or workings > len(self.finals) or not self.alone
        reached = self._reached(found, derived, broken, workings)
        awards = tuple(
            self._award(step, found.get(step.name), step.name in reached or (implied and not step.final), derived)
            for step in self.steps
        )
        awards = awards if self.is_one_formula else tuple(self._with_near_misses(awards, claims))
        complete = all(award.marks == award.max for award in awards)
        error = (
            None if complete else broken.line if broken else claims[-1].line if claims and self.is_one_formula else None
        )
        marking = Marking(awards, tuple(self._doubts(working, found, complete, broken, implied)), error)
        return marking, [found[step.name].term for step in self.finals if step.name in found]

    def _reached(self, found: dict[str, _Found], derived: bool, broken: Term | None, workings: int) -> set[str]:
        """The checkpoints that a later one, reached by working, pays for."""
        reached: set[str] = set()
        pending: list[str] = []
        for step in self.steps:
            pending.append(step.name)
            is_evidence = step.name in found and derived and (step in self.finals or workings >= len(pending))
            if is_evidence and step.name in self.to_be_shown:
                is_evidence = broken is None and (self._follows_scheme(found) or workings > len(self.steps) - 1 > 2)
            if is_evidence:
                reached.update(pending)
            if is_evidence or step in self.finals:
                pending = []
        return reached

    def _with_near_misses(self, awards: Sequence[Award], claims: Sequence[Claim]) -> Iterator[Award]:
        """A wrong constant costs half of its checkpoint, and nothing more where it is only carried on."""
        factors: list[float] = []
        for step, award in zip(self.steps, awards, strict=True):
            is_missing = award.outcome is Outcome.WITHHELD and award.line is None and step.name not in self.to_be_shown
            if not is_missing or not (near := out_by_a_factor(self.sides[step.name], claims, self.known)):
                yield award
                continue
            term, factor = near
            award = replace(award, line=term.line, evidence=term.text)
            if carries_on(factor, factors) and self.policy.follow_through == "always":
                reason = "Follows correctly from your earlier formula."
                yield replace(award, marks=step.marks, outcome=Outcome.AWARDED, reason=reason, followed_through=True)
            else:
                marks = min(rounded(step.marks / 2, self.policy.smallest_mark), max(step.marks - 1, 0))
                reason = "The formula has the right form, but a wrong " + ("sign." if factor == -1 else "constant.")
                yield replace(award, marks=marks, reason=reason, slip=Slip.SIGN if factor == -1 else Slip.FORMULA)
            factors.append(factor)

    def _follows_scheme(self, found: dict[str, _Found]) -> bool:
        return 2 * len(found.keys() - self.to_be_shown) >= max(len(self.steps) - 2, 1)

    def _award(self, step: Step, found: _Found | None, reached: bool, derived: bool) -> Award:
        title = step.title or step.name
        marks, reason = step.marks, "Right." if found else "Shown by your later working."
        if found and step.name in self.to_be_shown and not reached:
            marks, reason = 0, "This is what was to be shown, and the working does not lead to it."
        elif found and step in self.finals and not derived and self.policy.answer_only != "full":
            kept = rounded(step.marks / 2, self.policy.smallest_mark) if self.policy.answer_only == "last_step" else 0
            marks, reason = min(kept, step.marks), "The result is right, but no working is shown."
        elif not found and not reached:
            marks, reason = (
                0,
                "This is not equivalent to the expected formula."
                if self.is_one_formula
                else f"No line reaches {in_sentence(step)}.",
            )
        outcome = Outcome.AWARDED if marks == step.marks and (found or reached) else Outcome.WITHHELD
        line, evidence = (found.term.line, found.term.text) if found else (None, "")
        slip = Slip.FORMULA if self.is_one_formula and outcome is Outcome.WITHHELD else None
        return Award(
            step.name, title, marks, step.marks, outcome, reason, line, evidence, slip, expected=step.shows or ""
        )

    def _doubts(
        self, working: Working, found: dict[str, _Found], complete: bool, broken: Term | None, implied: bool
    ) -> Iterator[Doubt]:
        matched = [each.term for each in found.values()]
        stray = [
            claim
            for claim in working.claims
            if any(map(_has_shape, claim.terms)) and not any(term in matched for term in claim.terms)
        ]
        if complete:
            yield from self._about_full_marks(working, found, stray, broken) if not implied or broken else ()
        elif working.unread:
            yield unproved(Reason.UNEXPLAINED_LINE, f"Line {working.unread[0]} could not be read.")
        elif stray and not (self.is_one_formula and self._is_plainly_wrong(working)):
            sentence = f"Line {stray[0].line} matches no checkpoint. It may be another method, or in other symbols."
            yield unproved(Reason.UNEXPLAINED_LINE, sentence)
        elif self.alone and matched and len(working.claims) > 1:
            yield unproved(Reason.METHOD_MARKS, "Some of the scheme's lines are reached, and the rest may be implied.")
        elif self.alone and not matched and not stray:
            yield unproved(Reason.UNEXPLAINED_LINE, "No formula was found in the answer, and the scheme has formulas.")

    def _about_full_marks(
        self, working: Working, found: dict[str, _Found], stray: Sequence[Claim], broken: Term | None
    ) -> Iterator[Doubt]:
        if self.alone and not self.is_one_formula and not any(step.name in found for step in self.finals):
            yield unproved(Reason.METHOD_MARKS, "The scheme's last line was not found.")
        elif broken:
            sentence = f"The result is right, but line {broken.line} does not follow from what comes before it."
            yield unproved(Reason.UNEXPLAINED_ERROR, sentence)
        elif any(working.claims[0].terms[-1] is found[name].term for name in self.to_be_shown & found.keys()):
            yield unproved(Reason.CIRCULAR, f"Line {working.claims[0].line} starts from what is to be shown.")
        elif self.to_be_shown and not self._follows_scheme(found):
            sentence = "What was to be shown is reached by a route that the scheme does not have."
            yield unproved(Reason.UNEXPLAINED_LINE, sentence)
        elif (
            self.is_one_formula
            and not any(numbers_in(term.expr) or children(term.expr) for term in [each.term for each in found.values()])
            and any((each.term.expr,) != self.sides[name][-1:] for name, each in found.items())
        ):
            yield unproved(Reason.STRUCTURE_DROPPED, "The letters are the scheme's, but their order or case is not.")
        elif stray and (self.is_one_formula or len(found) < len(self.steps)):
            yield unproved(Reason.UNEXPLAINED_LINE, f"The result is right, but line {stray[0].line} was not checked.")

    def _is_plainly_wrong(self, working: Working) -> bool:
        """The answer is one formula, read whole, in the scheme's own symbols and with no arbitrary constant."""
        if self.steps[0].marks > 1:
            return False  # Some of its terms may earn a mark.
        terms = [term for claim in working.claims for term in claim.terms]
        symbols = {name for term in terms for name in term.symbols}
        is_read = (
            len(working.claims) == 1
            and len(terms) == 1 + bool(working.claims[0].subject)
            and all(term.whole for term in terms)
        )
        nodes = [node for side in (terms[-1].expr, *chain(*self.sides.values())) for node in walk(side)]
        # Sampling cannot compare powers such as (-3)^n, which have values only at whole numbers.
        is_decided = not any(
            isinstance(node, Binary) and node.operator == "^" and symbols_in(node.right) for node in nodes
        )
        return is_read and is_decided and symbols <= self.variables and not self.variables & _ARBITRARY_CONSTANTS

    def _find(self, step: Step, claims: Sequence[Claim], rename: bool, taken: Sequence[Term] = ()) -> _Found | None:
        model = self.sides[step.name]
        if self.is_one_formula and any(claim.lead == "or" for claim in claims[-1:]) and len(claims) > 1:
            return None
        for renamed in (False, True) if rename else (False,):
            for claim in claims[::-1][: 1 if self.is_one_formula and len(claims) > 3 else None]:
                is_solved = (
                    claim.subject or len(claim.terms) != 2 or not isinstance(model[0], Symbol) or self.is_one_formula
                )
                for term, written, wanted in self._comparisons(model, claim):
                    if len(wanted) == 2 and step in self.finals and not is_solved:
                        continue
                    if term not in taken and self._same(wanted, written, renamed):
                        return _Found(term, renamed)
                if step in self.finals and not self.is_one_formula and _restates(claim, model):
                    return None
        return None

    def _rearranged(self, step: Step, claims: Sequence[Claim]) -> _Found | None:
        """Finds a formula on the way to a number, which counts in any arrangement."""
        is_formula = not self.alone and step not in self.finals and len(self.sides[step.name]) == 2
        line = line_stating(step.shows or "", claims, _ROUNDED) if is_formula else None
        terms = (term for claim in claims for term in claim.terms[1:] if term.line == line)
        return next((_Found(term, True) for term in terms), None)

    def _comparisons(
        self, model: tuple[Expr, ...], claim: Claim
    ) -> Iterator[tuple[Term, tuple[Expr, ...], tuple[Expr, ...]]]:
        """Each way to set a claim against a checkpoint: its term, what it says, and what it must say."""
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
        """The candidate may call the result what they like, but not by the name of something in it."""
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
        return any(self._same_when_split(*aligned(model, written, self.known, split), renamed) for split in splits)

    def _same_when_split(self, wanted: list[Expr], said: list[Expr], renamed: bool) -> bool:
        exact = all(
            number.place >= 1 or len(number.written.strip("0.")) < 3
            for side in (*wanted, *said)
            for number in numbers_in(side)
        )
        tolerance, signed = EXACT if exact else _ROUNDED, self.is_one_formula
        if renamed and not self.is_one_formula and sum(1 for side in wanted for _ in walk(side)) < 6:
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
    """It gives the same subject in the same symbols. If it is wrong, a right line above it is not the answer."""
    if len(model) < 2 or claim.subject != model[0] or not claim.terms[-1].whole or not _has_shape(claim.terms[-1]):
        return False
    wanted, said = aligned(model[-1:], [claim.terms[-1].expr])
    return set(symbols_in(wanted[0])) == set(symbols_in(said[0]))


def _has_shape(term: Term) -> bool:
    return bool(term.symbols and children(term.expr))


def _broken_links(claims: Sequence[Claim]) -> Iterator[Term]:
    """Terms that are said to equal the one before, in the same symbols, and do not."""
    for claim in claims:
        for before, after in pairwise(claim.terms[1:]):
            if _has_shape(before) and before.whole and after.whole:
                pairs = [aligned([one], [other]) for one in before.readings for other in after.readings]
                comparable = all(set(symbols_in(one[0])) == set(symbols_in(other[0])) for one, other in pairs)
                if comparable and not any(
                    same_expression(one[0], other[0], _ROUNDED, signed=False) for one, other in pairs
                ):
                    yield after


def _leaps(claims: Sequence[Claim], shown: Sequence[Term]) -> Iterator[Term]:
    """Results to be shown that contradict the equation before them."""
    for before, claim in pairwise(claim for claim in claims if len(claim.terms) > 1):
        ends = [each.terms[index] for each in (before, claim) for index in (0, -1)]
        if ends[-1] in shown and all(term.whole for term in ends):
            one, other = aligned([term.expr for term in ends[:2]], [term.expr for term in ends[2:]], own_letters=True)
            symbols = [{name for side in sides for name in symbols_in(side)} for sides in (one, other)]
            if symbols[0] == symbols[1] and not same_equation((one[0], one[1]), (other[0], other[1]), _ROUNDED, False):
                yield ends[-1]
