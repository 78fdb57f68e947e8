"""Lists the ways in which a checkpoint may be read, and finds which unwritten ones a later line pays for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, islice, pairwise

from grader.working.answer import Answer
from grader.working.checkpoints import Checkpoints, has_shape
from grader.working.explanation import Explanation, StepReading, Verdict
from grader.working.faults import Kind
from grader.working.weights import Tolerance, Weight
from schemes.model.steps import Step
from solver.expressions import symbols_in
from solver.notation.claims import Claim, Term
from solver.values.equivalence import aligned, same_equation, same_expression
from solver.values.quantities import within

_MOST_CLAIMS, _MOST_TRIED = 60, 3


class CheckpointReadings:
    """Lists the readings of the checkpoints in one answer."""

    def __init__(self, checkpoints: Checkpoints, answer: Answer) -> None:
        self._checkpoints, self._claims = checkpoints, answer.trace.working.claims[:_MOST_CLAIMS]

    def of(self, step: Step, so_far: Explanation) -> Iterator[Explanation]:
        """Yields the explanation with each reading of its next checkpoint. A line pays for one checkpoint."""
        found = self._found(step, so_far)
        yield from (so_far.then_checkpoint(step, reading) for reading in found)
        if not found or self._shares_a_line(step.name, self._terms):
            yield so_far.then_checkpoint(step, self._unreached(step, so_far))

    def outlook(self, so_far: Explanation) -> float:
        """Estimates what the checkpoints still to be read will add."""
        later = (step for step in self._checkpoints.steps if step.name not in so_far.checkpoints)
        return sum(reading.score for step in later for reading in self._found(step, so_far)[:1])

    def completed(self, readings: Mapping[str, StepReading], is_borne_out: bool) -> dict[str, StepReading]:
        """Decides what only the whole derivation shows. `is_borne_out` says that it led to the right values."""
        checkpoints, found = self._checkpoints, dict(readings)
        reached = self._reached(readings)
        for step in checkpoints.steps:
            term = readings[step.name].term if readings[step.name].verdict is Verdict.RIGHT else None
            is_reached = step.name in reached or (is_borne_out and not step.final)
            if is_reached and not term:
                found[step.name] = StepReading(Verdict.IMPLIED)
            elif term and step.name in checkpoints.to_be_shown and not is_reached:
                found[step.name] = StepReading(Verdict.WRONG, fault=Kind.ASSUMED.at(term.line), term=term)
            elif term and step in checkpoints.finals and not self._is_derived:
                found[step.name] = replace(readings[step.name], fault=Kind.UNDERIVED.at(term.line))
        return found

    @cached_property
    def _terms(self) -> dict[str, list[Term]]:
        """The terms that say each checkpoint. More than the likeliest are sought only if another one wants its line."""
        checkpoints = self._checkpoints
        found = {step.name: checkpoints.terms_saying(step, self._claims) for step in checkpoints.steps}
        first = {name: list(islice(terms, 1)) for name, terms in found.items()}
        return {
            name: list(dict.fromkeys(chain(terms, islice(found[name], _MOST_TRIED))))
            if self._shares_a_line(name, first)
            else terms
            for name, terms in first.items()
        }

    def _found(self, step: Step, so_far: Explanation) -> list[StepReading]:
        """Returns the readings of a checkpoint that is written.

        Of two checkpoints that want one line, the later has it, since it pays for those before it too.
        """
        taken = terms_found(so_far.checkpoints).values()
        free = (each for each in self._terms[step.name] if not any(self._are_one_line(each, other) for other in taken))
        score = Weight.FORMULA + self._checkpoints.steps.index(step)
        return [StepReading(Verdict.RIGHT, term=term, score=score - place / 2) for place, term in enumerate(free)]

    def _shares_a_line(self, name: str, terms: Mapping[str, list[Term]]) -> bool:
        others = [term for other, each in terms.items() if other != name for term in each]
        return any(self._are_one_line(term, other) for term in terms[name] for other in others)

    def _are_one_line(self, one: Term, other: Term) -> bool:
        """Says whether two terms count as one line. A chain of several terms may pass through several checkpoints."""
        return one is other or any(
            len(each.terms) <= 2 and one in each.terms and other in each.terms for each in self._claims
        )

    def _unreached(self, step: Step, so_far: Explanation) -> StepReading:
        """Reads a checkpoint that no line says.

        A formula with a wrong constant is a slip, unless it only carries on the factor of an earlier one.
        """
        checkpoints = self._checkpoints
        is_exempt = checkpoints.is_one_formula or step.name in checkpoints.to_be_shown
        if is_exempt or not (near := checkpoints.out_by_a_factor(step, self._claims)):
            return StepReading(Verdict.MISSING)
        term, factor = near
        earlier = (each.instead**power for each in so_far.checkpoints.values() if each.instead for power in (1, -1))
        if any(within(factor, each, Tolerance.SAME * abs(each)) for each in earlier):
            return StepReading(Verdict.FOLLOWED, term=term, instead=factor)
        kind = Kind.SIGN_OF_FORMULA if factor == -1 else Kind.FACTOR_OF_FORMULA
        return StepReading(Verdict.SLIPPED, fault=kind.at(term.line), term=term, instead=factor)

    @cached_property
    def _workings(self) -> int:
        return sum(has_shape(term) for claim in self._claims for term in claim.terms[1:])

    @property
    def _is_derived(self) -> bool:
        checkpoints = self._checkpoints
        return checkpoints.is_one_formula or self._workings > len(checkpoints.finals) or not checkpoints.alone

    def _reached(self, readings: Mapping[str, StepReading]) -> set[str]:
        """Returns the checkpoints that a later one, reached by working, pays for."""
        checkpoints, found = self._checkpoints, terms_found(readings)
        reached: set[str] = set()
        pending: list[str] = []
        for step in checkpoints.steps:
            pending.append(step.name)
            is_final = step in checkpoints.finals
            is_evidence = step.name in found and self._is_derived and (is_final or self._workings >= len(pending))
            if is_evidence and step.name in checkpoints.to_be_shown:
                is_full = follows_scheme(checkpoints, found) or self._workings > len(checkpoints.steps) - 1 > 2
                is_evidence = is_full and not first_break(checkpoints, found, self._claims)
            reached.update(pending if is_evidence else ())
            pending = [] if is_evidence or is_final else pending
        return reached


def terms_found(readings: Mapping[str, StepReading]) -> dict[str, Term]:
    """Returns the term that says each checkpoint, whether or not working leads to it."""
    return {name: each.term for name, each in readings.items() if each.term and each.instead is None}


def follows_scheme(checkpoints: Checkpoints, found: Mapping[str, Term]) -> bool:
    return 2 * len(found.keys() - checkpoints.to_be_shown) >= max(len(checkpoints.steps) - 2, 1)


def first_break(checkpoints: Checkpoints, found: Mapping[str, Term], claims: Sequence[Claim]) -> Term | None:
    """Returns the first term that does not follow from what comes before it."""
    shown = [found[name] for name in checkpoints.to_be_shown & found.keys()]
    return next(chain(_broken_links(claims[:_MOST_CLAIMS]), _leaps(claims[:_MOST_CLAIMS], shown)), None)


def _broken_links(claims: Sequence[Claim]) -> Iterator[Term]:
    """Yields the terms that are said to equal the one before, in the same symbols, and do not."""
    for claim in claims:
        for before, after in pairwise(claim.terms[1:]):
            if has_shape(before) and before.whole and after.whole:
                pairs = [aligned([one], [other]) for one in before.readings for other in after.readings]
                comparable = all(set(symbols_in(one[0])) == set(symbols_in(other[0])) for one, other in pairs)
                if comparable and not any(
                    same_expression(one[0], other[0], Tolerance.SAME, signed=False) for one, other in pairs
                ):
                    yield after


def _leaps(claims: Sequence[Claim], shown: Sequence[Term]) -> Iterator[Term]:
    """Yields the results to be shown that contradict the equation before them."""
    for before, claim in pairwise(claim for claim in claims if len(claim.terms) > 1):
        ends = [each.terms[index] for each in (before, claim) for index in (0, -1)]
        if ends[-1] in shown and all(term.whole for term in ends):
            one, other = aligned([term.expr for term in ends[:2]], [term.expr for term in ends[2:]], own_letters=True)
            symbols = [{name for side in sides for name in symbols_in(side)} for sides in (one, other)]
            if symbols[0] == symbols[1] and not same_equation(
                (one[0], one[1]), (other[0], other[1]), Tolerance.SAME, False
            ):
                yield ends[-1]
