"""Finds the results that have a given value, in any of the forms in which a step's value may be written."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from grader.live_steps import LiveStep, Reference
from grader.working.answer import Answer
from grader.working.comparing import Comparer, Match, UnitUse, sizes_meant
from grader.working.evidence import Likeness, agreement
from grader.working.weights import Tolerance, Weight
from solver.tracing.traced_results import Result
from solver.values.evaluate import Value
from solver.values.quantities import within

Scored = tuple[Match, float]


class Agreeing:
    """Remembers what it finds, since many explanations expect the same value of a step."""

    def __init__(self, reference: Reference, comparer: Comparer, answer: Answer, likeness: Likeness) -> None:
        self._reference, self._comparer, self._answer, self._likeness = reference, comparer, answer, likeness
        self._found: dict[tuple[str, Value, Value], list[Scored]] = {}
        self._sizes: dict[str, list[tuple[Result, tuple[float, ...] | None]]] = {}

    def with_value(self, step: LiveStep, target: Value, size: Value) -> list[Scored]:
        """Returns the results that have a step's value, or the size adopted for it, each with its evidence."""
        key = step.key, target, size
        if key not in self._found:
            found = list(self._find(step, target, size))
            scores = [score + self._likeness.at_sight(match, step, is_right=True) for match, score in found]
            # A unit that is written once serves wherever else the value stands without it.
            has_unit = any(match.unit is UnitUse.RIGHT for match, _ in found)
            matches = (replace(match, unit=UnitUse.RIGHT) if has_unit else match for match, _ in found)
            self._found[key] = list(zip(matches, scores, strict=True))
        return self._found[key]

    def _find(self, step: LiveStep, target: Value, size: Value) -> Iterator[Scored]:
        is_final = step.key in self._reference.finals
        for result in self._near(step, target):
            if match := self._comparer.match(result, step, target):
                if not self._is_only_quoted(match, target):
                    yield match, agreement(match, target)
            elif (
                (self._answer.states_convention or not is_final)
                and result.mentions
                and result.quantity.digits >= 3 - is_final
                and (match := self._comparer.match(result, step, -target))
            ):
                yield replace(match, value=-match.value), agreement(match, -target) + Weight.OTHER_SIGN
        for result in self._near(step, size) if step.step.adopt is not None and size != target else ():
            if not result.calculations and (match := self._comparer.match(result, step, size)):
                yield replace(match, value=target), agreement(match, size) + Weight.ONLY_THE_SIZE
        for result in self._answer.results if not step.inputs else ():
            if result.adopted and within(result.carried, target, 0):
                yield Match(result, result.adopted, result.value), Weight.AGREES

    def _near(self, step: LiveStep, target: Value) -> list[Result]:
        """Returns the results that are near a value. The rest are spared the full comparison."""
        if step.key not in self._sizes:
            self._sizes[step.key] = [(each, sizes_meant(each, step.unit)) for each in self._on_offer(step)]
        reach = abs(target) * max(Tolerance.WIDEST_ROUNDING, step.tolerance or 0, self._comparer.tolerance) * 1.01
        low, high = abs(target) - reach, abs(target) + reach
        is_unlimited = step.is_open or step.allowance is not None
        return [
            result
            for result, sizes in self._sizes[step.key]
            if is_unlimited or sizes is None or any(low <= size <= high for size in sizes)
        ]

    def _on_offer(self, step: LiveStep) -> list[Result]:
        """Returns the results that may answer a step.

        A datum may as the conclusion, or where the step only converts it.
        """
        answer = self._answer
        if step.key in self._reference.finals:
            return [*answer.results, *(each for each in answer.conclusion if each.is_given)]
        converted = (
            each
            for each in answer.trace.results
            if each.restates and len(step.inputs) == 1 and each.restates.quantity.unit != step.unit
        )
        return [*answer.results, *(each for each in converted if step.unit and each.quantity.unit == step.unit)]

    def _is_only_quoted(self, match: Match, target: Value) -> bool:
        """Says whether a result is a datum, or a round number listed before any working, and so no rounding."""
        result = match.result
        if result.is_given:
            return not within(match.value, target, Tolerance.SAME / 4 * abs(target))
        if (
            result.has_working
            or result.quantity.digits > 2
            or within(match.value, target, Tolerance.SAME * abs(target))
        ):
            return False
        return result.mentions[-1].line < next((each.line for each in self._answer.results if each.calculations), 0)
