"""Which wrong result is the candidate's value for which step. The reading that explains most of the working wins."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations

from grader.awards import Slip
from grader.live_steps import LiveStep
from grader.working.diagnosis import Diagnoser, look_alike, unexplained
from grader.working.ledger import Ledger
from grader.working.likeness import likeness, named_alike
from grader.working.verdicts import Diagnosis, Match, Standing, UnitUse, Verdict
from solver.expressions import Binary, children, walk
from solver.tracing.number_sources import FAMILIAR
from solver.tracing.traced_results import Result
from solver.values.evaluate import Value
from solver.values.quantities import Quantity, within

_CONVINCING = 2.5
_SURE = 4.0
_FOLLOWER = 2.5
"""The weight of each later value that a suspicion explains."""
_DIAGNOSIS = 3.5
_LOOSE_DIAGNOSES = {Slip.SIGN: 2.0, Slip.RADIUS: 2.0, Slip.FORMULA: 2.0}
_MOST_SUSPECTS = 14


@dataclass(frozen=True, slots=True)
class Suspicion:
    weight: float
    verdicts: dict[str, Verdict]
    followers: set[Result]
    """The later results that it explains."""


@dataclass(eq=False)
class _Lead:
    """A suspicion before its slip is sought, which is the costly part."""

    least: float
    most: float
    followers: set[Result]
    suspects: list[Result]
    steps: list[str]
    pursue: Callable[[], Suspicion]

    @classmethod
    def of(cls, suspicion: Suspicion) -> _Lead:
        suspects = [verdict.match.result for verdict in suspicion.verdicts.values() if verdict.match]
        return cls(
            suspicion.weight, suspicion.weight, suspicion.followers, suspects, [*suspicion.verdicts], lambda: suspicion
        )

    @cached_property
    def suspicion(self) -> Suspicion:
        return self.pursue()

    @property
    def is_convincing(self) -> bool:
        return self.least >= _CONVINCING or self.suspicion.weight >= _CONVINCING


def likeliest_error(ledger: Ledger) -> Suspicion | None:
    """A cause comes before its effects: no result is blamed if another suspicion would make it follow through."""
    leads = [lead for lead in _Blamer(ledger).leads() if lead.most >= _CONVINCING]
    followed = [lead for lead in leads if lead.followers and lead.is_convincing]
    explained = {result for lead in followed for result in lead.followers}
    causes = [lead for lead in leads if explained.isdisjoint(lead.suspects)]
    sure = {key for lead in followed if lead in causes and lead.least >= _SURE for key in lead.steps}
    earliest = [lead for lead in causes if all(sure.isdisjoint(ledger.reference.ancestors[key]) for key in lead.steps)]
    return _weightiest(earliest) or _weightiest(causes) or _weightiest(leads)


def _weightiest(leads: list[_Lead]) -> Suspicion | None:
    """Of equals, the first. A lead that could not outweigh the best so far is not pursued."""
    pursued, best = set(), _CONVINCING
    for lead in sorted(leads, key=lambda lead: -lead.most):
        if lead.most >= best:
            pursued.add(lead)
            best = max(best, lead.suspicion.weight)
    return next((lead.suspicion for lead in leads if lead in pursued and lead.suspicion.weight == best), None)


class _Blamer:
    def __init__(self, ledger: Ledger) -> None:
        self.ledger, self.reference, self.matcher = ledger, ledger.reference, ledger.matcher
        computed = ledger.recompute()
        self.expected, self.carried = computed.values, computed.carried
        self.matched, self.free = ledger.matched, ledger.free[-_MOST_SUSPECTS:]
        self.graph = ledger.attempt.trace.graph
        settled = {result: result.value for result in self.matched if result.mentions}
        givens, needed = ledger.attempt.trace.givens, len(self.reference.givens)
        data = [*givens[:needed], *(each for each in givens[needed:] if each.quantity.unit), *self.reference.constants]
        self.diagnoser = Diagnoser(self.graph, data, settled)
        implied = ledger.implied()
        contested = {
            key
            for key in self.reference.finals
            if any(named_alike(result, self.reference.steps[key]) == 1 for result in self.free)
        }
        self.open = ledger.open_steps
        self.steps = [step for step in self.open if step.key in self.expected and step.key not in implied - contested]

    def leads(self) -> Iterator[_Lead]:
        misused = [result for result in self.ledger.attempt.trace.results if result.restates and result.names]
        for step in self.steps:
            yield from map(_Lead.of, self._suspect_skipped(step))
            for result in (*self.free, *(result for result in misused if named_alike(result, step))):
                match = self.matcher.as_step(result, step, self.expected[step.key])
                if match and (match.unit is not UnitUse.WRONG or named_alike(result, step)):
                    yield self._suspect(step, match)
                    yield from map(_Lead.of, self._suspect_inputs(step, match))
                    yield from map(_Lead.of, self._suspect_unstated(step, match))

    def _suspect(self, step: LiveStep, match: Match) -> _Lead:
        followers = self._followers({step.key: match})
        weight = likeness(match, step, self.reference, self.ledger.attempt, self.matched) + _weight_of(followers)
        is_plausible = weight > 0.2

        def pursue() -> Suspicion:
            diagnosis = self._diagnosis(step, match, bool(followers)) if is_plausible else None
            gained = _LOOSE_DIAGNOSES.get(diagnosis.slip, _DIAGNOSIS) if diagnosis else 0
            return Suspicion(weight + gained, {step.key: _verdict(step, match, diagnosis, bool(followers))}, followers)

        return _Lead(weight, weight + _DIAGNOSIS * is_plausible, followers, [match.result], [step.key], pursue)

    def _diagnosis(self, step: LiveStep, match: Match, is_followed: bool) -> Diagnosis | None:
        result, expected = match.result, self.expected[step.key]
        found = self.diagnoser.diagnose(match, expected, self.reference.probe(step))
        if found is None and is_followed and not result.has_working and look_alike(abs(match.value), abs(expected)):
            return Diagnosis(Slip.ARITHMETIC, "A figure in this value is wrong.", result.last_line)
        return found

    def _suspect_inputs(self, step: LiveStep, match: Match) -> Iterator[Suspicion]:
        """The step is done rightly on two wrong values, neither of which explains it alone."""
        linked = self.graph.links.get(match.result)
        inputs = [each for each in self.steps if each.key in step.inputs]
        sources = [each for each in linked.inputs if each in self.free] if linked else []
        if not 2 <= len(inputs) <= 3:
            return
        for order in permutations(sources[:4], len(inputs)):
            matches = [
                self.matcher.as_step(result, each, self.expected[each.key])
                for each, result in zip(inputs, order, strict=True)
            ]
            supposed = {
                each.key: found
                for each, found in zip(inputs, matches, strict=True)
                if found and found.unit is not UnitUse.WRONG
            }
            if len(supposed) == len(inputs) and self.ledger.find(step, self.ledger.recompute(supposed), [match.result]):
                verdicts = {
                    each.key: _verdict(each, supposed[each.key], self._diagnosis(each, supposed[each.key], True), True)
                    for each in inputs
                }
                followers = self._followers(supposed)
                yield Suspicion(2 + _weight_of(followers), verdicts, followers)

    def _suspect_unstated(self, step: LiveStep, match: Match) -> Iterator[Suspicion]:
        """The step is done rightly on a wrong value that was never worked out, but only written into its sum."""
        linked, ledger = self.graph.links.get(match.result), self.ledger
        if linked is None or match.unit is UnitUse.WRONG or not linked.calculation.holds or len(linked.inputs) < 1:
            return
        numbers = [number for number in linked.untraced if number.value not in FAMILIAR]
        for earlier in (each for each in self.steps if each.key in step.inputs and not each.is_open):
            for number in numbers if len(numbers) == 1 and len(step.inputs) > 1 else ():
                own = {earlier.key: number.value}
                if ledger.find(step, self.reference.compute(ledger.own | own, ledger.sizes | own), [match.result]):
                    message = f"{number.written} is used for {earlier.noun}, which is not its value."
                    diagnosis = Diagnosis(Slip.FORMULA, message, linked.calculation.stage.line)
                    verdict = Verdict(Standing.WRONG, None, diagnosis, number.value, True)
                    yield Suspicion(_CONVINCING, {earlier.key: verdict}, {match.result})

    def _suspect_skipped(self, step: LiveStep) -> Iterator[Suspicion]:
        """The step is left out: as a term of a sum, or with the value that it should have changed used as it is."""
        reference, ledger = self.reference, self.ledger
        later = [each for each in self.open if step.key in reference.ancestors[each.key]]
        if not later or step.is_open or not self.free:
            return
        stand_ins: dict[Value, str] = {0.0: "This term is left out."}
        for key in step.inputs:
            unit = (reference.givens.get(key) or reference.steps[key]).unit
            is_alike = unit and step.unit and unit.same_size(step.unit)
            if (value := self.carried.get(key)) and (is_alike or (key == step.inputs[0] and _only_scales(step))):
                stand_ins[value] = f"This step is left out, and {Quantity(value, unit)} is used in its place."
        for value, message in stand_ins.items():
            computed = reference.compute(ledger.own | {step.key: value}, ledger.sizes | {step.key: value})
            matches = (ledger.find(each, computed, self.free) for each in later)
            found = {match.result for match in matches if match and _is_telling(match, bool(value))}
            if found and (value or len(found) > 1 or not self._is_only_a_term(*found)):
                diagnosis = Diagnosis(Slip.FORMULA, message, min(result.line for result in found))
                yield Suspicion(
                    1.5 + _weight_of(found), {step.key: Verdict(Standing.WRONG, None, diagnosis, value, True)}, found
                )

    def _is_only_a_term(self, result: Result) -> bool:
        """One term of the scheme's sum, worked out on the way, does not show that the other was left out."""
        if not result.mentions or result in self.ledger.attempt.conclusion:
            return False
        return any(within(result.value, piece, 0.003 * abs(piece)) for piece in self.reference.pieces)

    def _followers(self, supposed: dict[str, Match]) -> set[Result]:
        """The later values that are explained if the candidate meant these."""
        later = [step for step in self.open if not self.reference.ancestors[step.key].isdisjoint(supposed)]
        own = [match.result for match in supposed.values()]
        others = [result for result in self.free if result not in own and result.last_line >= own[0].line]
        if not later or not others:
            return set()
        computed = self.ledger.recompute(supposed)
        return {match.result for step in later if (match := self.ledger.find(step, computed, others))}


def _is_telling(match: Match, stood_in: bool) -> bool:
    digits = Quantity(match.value).digits
    return digits >= 3 or (stood_in and (digits == 2 or match.result.has_working))


def _only_scales(step: LiveStep) -> bool:
    """It only converts one value, or multiplies or divides it by one other, and so is easily forgotten."""
    formula = step.sides[0]
    if step.is_solved or any(isinstance(node, Binary) and node.operator not in "*/" for node in walk(formula)):
        return False
    return isinstance(formula, Binary) and (
        len(step.inputs) == 1 or not children(formula.left) + children(formula.right)
    )


def _weight_of(followers: set[Result]) -> float:
    return sum(map(_follower_weight, followers))


def _follower_weight(result: Result) -> float:
    """A value of one or two figures may agree by chance, and a worked one of four hardly can."""
    digits = result.quantity.digits if result.mentions else 3
    if result.has_working:
        return _FOLLOWER + 0.5 * (digits >= 4)
    return _FOLLOWER if digits >= 3 else _FOLLOWER / 2


def _verdict(step: LiveStep, match: Match, diagnosis: Diagnosis | None, confirmed: bool) -> Verdict:
    diagnosis = diagnosis or unexplained(match.result, step.noun)
    return Verdict(
        Standing.SLIPPED if diagnosis.method_holds else Standing.WRONG, match, diagnosis, confirmed=confirmed
    )
