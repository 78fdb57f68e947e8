"""The verdicts on one attempt so far, and the candidate's own values that later steps are recomputed from."""

from __future__ import annotations

from dataclasses import replace

from grader.live_steps import Computed, LiveStep, Reference
from grader.working.attempt import Attempt
from grader.working.likeness import named_alike
from grader.working.matching import Matcher, sizes_meant
from grader.working.verdicts import SOUND, Match, Standing, Verdict
from solver.tracing.traced_results import Result
from solver.units.unit import Unit
from solver.values.evaluate import Value
from solver.values.quantities import within

_WIDEST_ROUNDING = 0.06
"""Of two figures: 10 for 9.5."""


class Ledger:
    def __init__(self, reference: Reference, matcher: Matcher, attempt: Attempt) -> None:
        self.reference, self.matcher, self.attempt = reference, matcher, attempt
        self.verdicts: dict[str, Verdict] = {}
        self.own: dict[str, Value] = {}
        """The candidate's values for givens and steps, in the scheme's units."""
        self.sizes: dict[str, Value] = {}
        """The sizes that the candidate carries forward in their place."""
        self._sizes_meant: dict[Unit | None, dict[Result, tuple[float, ...] | None]] = {}

    @property
    def finished(self) -> bool:
        return all(key in self.verdicts for key in self.reference.finals)

    @property
    def open_steps(self) -> list[LiveStep]:
        return [step for key, step in self.reference.steps.items() if key not in self.verdicts]

    @property
    def matched(self) -> dict[Result, str]:
        """The step that each result has been taken for."""
        return {verdict.match.result: key for key, verdict in self.verdicts.items() if verdict.match}

    @property
    def free(self) -> list[Result]:
        matched = self.matched
        return [result for result in self.attempt.results if result not in matched]

    def recompute(self, supposing: dict[str, Match] | None = None) -> Computed:
        """The scheme's steps from the candidate's own values, and from any that they are supposed to have meant."""
        supposed = supposing or {}
        sizes = {key: match.carried for key, match in supposed.items()}
        return self.reference.compute(
            self.own | {key: match.value for key, match in supposed.items()}, self.sizes | sizes
        )

    def record(self, step: LiveStep, verdict: Verdict) -> None:
        self.verdicts[step.key] = verdict
        if verdict.instead is not None:
            self.own[step.key] = self.sizes[step.key] = verdict.instead
        if (match := verdict.match) is None:
            return
        self.own[step.key] = match.value
        adopted = match.result.adopted
        if adopted and (step.step.adopt is not None or not adopted.is_thread):
            self.sizes[step.key] = match.carried
        elif step.step.adopt is not None and match.result.mentions:
            size = self.recompute().carried.get(step.key, match.value)
            self.sizes[step.key] = size if match.in_own_unit(size) in self.attempt.numbers else match.value

    def follows_error(self, step: LiveStep) -> bool:
        miscopied = (self.own.keys() & self.reference.givens.keys()) - self.reference.choices.keys()
        return bool(miscopied & self.reference.ancestors[step.key]) or any(
            self.verdicts[key].diagnosis for key in self.reference.ancestors[step.key] if key in self.verdicts
        )

    def find(self, step: LiveStep, computed: Computed, among: list[Result] | None = None) -> Match | None:
        """The result that best answers a step, if any has its value."""
        target = computed.values.get(step.key)
        if target is None:
            return None
        results = self.free if among is None else among
        if among is None and step.key in self.reference.finals:
            results = [*results, *self._data_concluded(step, target), *self._twins(step)]
        size = computed.carried.get(step.key, target)
        matches = (
            self._matches(results, step, target)
            or self._in_other_convention(results, step, target)
            or self._sizes_stated(results, step, target, size)
        )
        if not matches and among is None:
            matches = (
                self._data_converted(step, target)
                if step.step.adopt is None
                else self._sizes_chosen(step, target, size)
            )
        return min(matches, key=lambda match: _preference(match, step, target), default=None)

    def _in_other_convention(self, results: list[Result], step: LiveStep, target: Value) -> list[Match]:
        """With the other sign, which a final value may have only if the answer says what its signs mean."""
        is_final = step.key in self.reference.finals
        if not target or (is_final and not self.attempt.states_convention):
            return []
        telling = [
            result
            for result in self._near(results, step, target)
            if result.mentions and result.quantity.digits >= 3 - is_final
        ]
        return [replace(match, value=-match.value) for match in self._matches(telling, step, -target)]

    def _sizes_stated(self, results: list[Result], step: LiveStep, target: Value, size: Value) -> list[Match]:
        """Only the adopted size is written, by the candidate or else by the scheme."""
        if step.step.adopt is not None:
            is_worked_out = any(each.calculations and named_alike(each, step) == 1 for each in results)
            bare = [result for result in results if not result.calculations and not is_worked_out]
            return [replace(match, value=target) for match in self._matches(bare, step, size)]
        sized = (each for each in results if each.adopted and not step.inputs and within(each.carried, target, 0))
        return [Match(each, each.adopted, each.value) for each in sized]

    def _data_converted(self, step: LiveStep, target: Value) -> list[Match]:
        """`165° = 2.88 rad` only restates a datum, but that is all that its step does."""
        if len(step.inputs) != 1 or step.unit is None or step.key in self.reference.finals:
            return []
        restated = [each for each in self.attempt.trace.results if each.restates]
        converted = [each for each in restated if any(mention.quantity.unit == step.unit for mention in each.mentions)]
        return self._matches(
            [each for each in converted if each.restates and each.restates.quantity.unit != step.unit], step, target
        )

    def _matches(self, results: list[Result], step: LiveStep, target: Value) -> list[Match]:
        near = self._near(results, step, target)
        if not near:
            return []
        matches = (self.matcher.match(result, step, target) for result in near)
        return [
            match
            for match in matches
            if match and not self._is_datum_nearby(match, target) and not self._is_named_for_another(match, step)
        ]

    def _near(self, results: list[Result], step: LiveStep, target: Value) -> list[Result]:
        """Most results are nowhere near most values, and are spared the full comparison."""
        if step.is_open or step.allowance is not None:
            return results
        reach = abs(target) * max(_WIDEST_ROUNDING, step.tolerance or 0, self.matcher.tolerance) * 1.01
        low, high = abs(target) - reach, abs(target) + reach
        known, near = self._sizes_meant.setdefault(step.unit, {}), []
        for result in results:
            sizes = known[result] if result in known else known.setdefault(result, sizes_meant(result, step.unit))
            for size in (low,) if sizes is None else sizes:
                if low <= size <= high:
                    near.append(result)
                    break
        return near

    def _data_concluded(self, step: LiveStep, target: Value) -> list[Result]:
        """The answer may happen to equal one of the data, but a datum that is merely near it is only quoted."""
        matches = self._matches([each for each in self.attempt.conclusion if each.is_given], step, target)
        return [match.result for match in matches if within(match.value, target, 0.001 * abs(target))]

    def _is_named_for_another(self, match: Match, step: LiveStep) -> bool:
        """A one-figure value agrees with a step too easily to outweigh what the candidate calls it."""
        result = match.result
        if (
            not result.mentions
            or result.quantity.digits > 1
            or named_alike(result, step)
            or step.key not in self.reference.finals
        ):
            return False
        return any(
            named_alike(result, self.reference.steps[key]) == 1
            for key in self.reference.finals
            if key not in self.verdicts
        )

    def _is_datum_nearby(self, match: Match, target: Value) -> bool:
        """A round number listed before any working begins is no rounding of a result."""
        result, results = match.result, self.attempt.results
        if result.has_working or result.quantity.digits > 2 or within(match.value, target, 0.005 * abs(target)):
            return False
        first_sum = next((each.line for each in results if each.calculations), 0)
        return result.mentions[-1].line < first_sum

    def _sizes_chosen(self, step: LiveStep, target: Value, size: Value) -> list[Match]:
        """A step that chooses a size is answered by a size adopted straight from the value that it is chosen for."""
        earlier = [verdict.match for key, verdict in self.verdicts.items() if key in step.inputs and verdict.match]
        return [
            replace(match, mention=match.result.adopted, value=target)
            for match in earlier
            if match.result.adopted and 0.995 * abs(target) <= abs(match.carried) <= max(abs(size), 1.1 * abs(target))
        ]

    def _twins(self, step: LiveStep) -> list[Result]:
        """A value written twice may answer a second step that shares it, as may one that the step only passes on."""
        return [
            verdict.match.result
            for key, verdict in self.verdicts.items()
            if verdict.match
            and verdict.standing in SOUND
            and (_answers_twice(verdict.match.result, step) or key in step.inputs)
        ]

    def implied(self) -> set[str]:
        """Open steps that a later value, reached by a sound method, must have passed through."""
        implied: set[str] = set()
        pending = [key for key, verdict in self.verdicts.items() if self._vouches(key, verdict)]
        while pending:
            inputs = self.reference.steps[pending.pop()].inputs
            fresh = [key for key in inputs if key in self.reference.steps and key not in {*self.verdicts, *implied}]
            implied.update(fresh)
            pending += fresh
        return implied

    def _vouches(self, key: str, verdict: Verdict) -> bool:
        if verdict.match is None or verdict.standing is Standing.WRONG or not self.attempt.shows_working:
            return False
        result = verdict.match.result
        return result.has_working or key in self.reference.finals or result.quantity.digits >= 2


def _answers_twice(result: Result, step: LiveStep) -> bool:
    """It is written or named more than once, or is a phasor with both a size and an angle."""
    repeats = len(result.mentions) + max(len(result.names), not step.inputs)
    return repeats > 2 or (bool(result.mentions) and isinstance(result.value, complex))


def _preference(match: Match, step: LiveStep, target: Value) -> tuple[float, ...]:
    return (match.unit.value, -named_alike(match.result, step), not match.result.has_working, abs(match.value - target))
