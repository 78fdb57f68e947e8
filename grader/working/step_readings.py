"""Lists the ways in which the next step may be read, given how the steps before it were."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

from grader.awards import Slip
from grader.live_steps import Computed, LiveStep, Reference
from grader.working.agreeing import Agreeing
from grader.working.answer import Answer
from grader.working.comparing import Comparer, Match, UnitUse
from grader.working.evidence import Likeness, agreement, is_exact, named_alike
from grader.working.explanation import Explanation, StepReading, Verdict, faulty
from grader.working.faults import Fault, Kind, look_alike, unexplained
from grader.working.repairs import Repairs
from grader.working.spoiling import spoiled
from grader.working.weights import Tolerance, Weight
from solver.expressions import Binary, children, walk
from solver.tracing.number_sources import FAMILIAR
from solver.tracing.traced_results import Result
from solver.values.evaluate import Value
from solver.values.quantities import Quantity, show_value, within

_MOST_TRIED = 4
"""StepReadings of each sort, for one step."""
_MOST_SUSPECTS = 24


class StepReadings:
    """Lists the readings for one answer.

    `carried` are the givens that hold the candidate's values from earlier parts.
    """

    def __init__(self, reference: Reference, comparer: Comparer, answer: Answer, carried: Collection[str]) -> None:
        self._reference, self._comparer, self._answer, self._carried = reference, comparer, answer, frozenset(carried)
        self._likeness = Likeness(reference, answer)
        self._agreeing = Agreeing(reference, comparer, answer, self._likeness)
        self._computed: dict[object, Computed] = {}
        self._repairs: dict[object, Repairs] = {}
        self._prospected: dict[object, list[tuple[float, Result]]] = {}

    def starts(self) -> Iterator[Explanation]:
        """Yields the data that the candidate may have started from: the scheme's, an assumption, or a miscopy."""
        yield Explanation()
        numbers = self._answer.numbers
        for key, values in self._reference.choices.items():
            for value in [each for each in values[1:] if each in numbers] or values[1:] * (values[0] not in numbers):
                yield Explanation(score=Weight.OTHER_ASSUMPTION, own={key: value})
        for key, given in self._reference.givens.items():
            copies = [(number, line, _rescaled(number, given.value)) for number, line in numbers.items()]
            if (
                key in self._reference.choices
                or key in self._borne_out
                or any(within(copy, given.value, 0) for _, _, copy in copies)
            ):
                continue
            for number, line, copy in copies:
                if look_alike(abs(copy), abs(given.value)) and number in self._answer.strange_numbers:
                    right = show_value(abs(given.value * number / copy))
                    fault = Kind.MISCOPIED.at(line, written=show_value(number), right=right)
                    yield Explanation(score=Weight.FAULT, own={key: copy}, miscopied=(key, fault))

    def of(self, step: LiveStep, so_far: Explanation) -> Iterator[Explanation]:
        """Yields the explanation with each reading of its next step."""
        free = (each for each in self._sound(step, so_far) if self._is_free(each, step, so_far))
        sound = sorted(free, key=lambda each: -each.score)[:_MOST_TRIED]
        readings = [spoiled(each, step, self._reference, self._comparer, self._answer) for each in sound]
        expected = self.computed(so_far).values.get(step.key)
        enough = Weight.BEARS_OUT if step.key in self._reference.finals else Weight.DECISIVE
        is_decided = any(each.score >= enough for each in sound)
        if expected is not None and not is_decided:
            readings += self._wrong(step, expected, so_far, [each.match.result for each in sound if each.match])
            readings += () if step.key in self._borne_out else self._skipped(step, so_far)
        for reading in readings:
            if reading.match:
                shared = self._likeness.by_inputs(reading.match.result, step, so_far.taken)
                reading = replace(reading, score=reading.score + shared)
            yield so_far.then(step, reading, self._size_carried(step, reading, so_far))
        if not is_decided or step.key not in self._reference.finals[-1:]:
            yield so_far.then(step, StepReading(Verdict.MISSING), None)

    @cached_property
    def _borne_out(self) -> set[str]:
        """The steps behind a right value. Whatever the route, only a false sum can be a fault in them.

        A final step is still in question where the candidate names a value for it.
        """
        reference, steps = self._reference, self._reference.steps
        assumes = any(each in self._answer.numbers for values in reference.choices.values() for each in values[1:])
        right = {
            key
            for key, step in steps.items()
            for match, score in self._with_value(step, reference.computed)
            if score >= (Weight.BEARS_OUT if key in reference.finals else Weight.DECISIVE)
            and (assumes or is_exact(match, reference.computed.values[key]))
        }
        if right.issuperset(reference.finals):
            return {*reference.givens, *steps}
        named = {key for key in reference.finals for each in self._answer.results if named_alike(each, steps[key]) == 1}
        behind = {name for key in right for name in reference.ancestors[key] if name in steps}
        return right | (behind - named)

    def outlook(self, so_far: Explanation) -> float:
        """Estimates what the steps still to be read will add, so that a wrong value is kept for its followers."""
        best: dict[Result, float] = {}
        for step in (step for key, step in self._reference.steps.items() if key not in so_far.readings):
            free = (each for each in self._prospects(step, so_far) if each[1] not in so_far.taken)
            score, result = next(free, (0.0, None))
            if result:
                best[result] = max(best.get(result, 0), score)
        return sum(best.values())

    def _prospects(self, step: LiveStep, so_far: Explanation) -> list[tuple[float, Result]]:
        """Returns a later step's sound readings, the best first. Only the errors and choices above it bear on them."""
        above = self._reference.ancestors[step.key]
        departures = tuple(each for each in so_far.departures if each[0] in above)
        if (step.key, departures) not in self._prospected:
            found = ((each.score, each.match.result) for each in self._sound(step, so_far) if each.match)
            self._prospected[step.key, departures] = sorted(found, key=lambda each: -each[0])
        return self._prospected[step.key, departures]

    def computed(self, so_far: Explanation, sized: bool = True) -> Computed:
        """Returns the scheme's steps, recomputed from the candidate's own values."""
        key = (*so_far.own.items(), sized, *so_far.sizes.items())
        if key not in self._computed:
            self._computed[key] = self._reference.compute(so_far.own, so_far.sizes, sized)
        return self._computed[key]

    def _sound(self, step: LiveStep, so_far: Explanation) -> Iterator[StepReading]:
        """Yields a reading for each result that agrees with the candidate's own values, or else with the scheme's."""
        reference, above = self._reference, self._reference.ancestors[step.key]
        wrong = [each for key, each in so_far.readings.items() if key in above and self._is_astray(key, each)]
        miscopy = so_far.miscopied[1] if so_far.miscopied and so_far.miscopied[0] in above else None
        right = Verdict.FOLLOWED if self._carried & above else Verdict.RIGHT
        own = [self.computed(so_far), *([self.computed(so_far, sized=False)] if reference.adopts_sizes else [])]
        found: dict[Result, StepReading] = {}

        def offer(reading: StepReading, result: Result) -> None:
            if result not in found or reading.score > found[result].score:
                found[result] = reading

        for match, score in (each for computed in own for each in self._with_value(step, computed)):
            if wrong or miscopy:
                offer(self._following(match, score, step, wrong, miscopy, so_far), match.result)
            else:
                offer(StepReading(right, match, score=score), match.result)
        # A wrong final value costs nothing here, as the next one may well be found another way.
        recovers = Weight.RECOVERS * any(key in above and key not in reference.finals for key in so_far.faults)
        printed = Verdict.AS_PRINTED if step.key in reference.misled else right
        for computed, verdict in ((reference.computed, right), (reference.as_printed, printed)):
            for match, score in self._with_value(step, computed):
                offer(StepReading(verdict, match, score=score + recovers), match.result)
        yield from found.values()
        yield from self._sizes_chosen(step, own[0], so_far, Verdict.FOLLOWED if wrong or miscopy else right)

    def _is_astray(self, key: str, reading: StepReading) -> bool:
        """Says whether a reading is wrong, or follows from something in this part that is."""
        is_carried = self._carried & self._reference.ancestors[key]
        return bool(reading.fault) or (reading.verdict is Verdict.FOLLOWED and not is_carried)

    def _with_value(self, step: LiveStep, computed: Computed) -> list[tuple[Match, float]]:
        target = computed.values.get(step.key)
        return [] if target is None else self._agreeing.with_value(step, target, computed.carried.get(step.key, target))

    def _following(
        self,
        match: Match,
        score: float,
        step: LiveStep,
        wrong: list[StepReading],
        miscopy: Fault | None,
        so_far: Explanation,
    ) -> StepReading:
        right, own = (each.values.get(step.key) for each in (self._reference.computed, self.computed(so_far)))
        is_right = right is not None and self._comparer.match(match.result, step, right)
        if is_right and (is_exact(match, right or 0) or not is_exact(match, own or 0)):
            # The error makes no difference to this value, which so is no evidence of it.
            is_unseen = any(each.fault and each.fault.slip is not Slip.ARITHMETIC for each in wrong)
            return StepReading(Verdict.RIGHT, match, score=score + Weight.RECOVERS * is_unseen)
        score += self._likeness.as_wrong(match.result)
        if any(each.match and each.match.result.line > match.result.last_line for each in wrong):
            score += Weight.OUT_OF_ORDER
        if not self._may_follow(match.result, step, so_far):
            score += Weight.RECOVERS + Weight.OUT_OF_ORDER
        if miscopy and miscopy not in so_far.faults.values():
            return faulty(match, miscopy, score)
        return StepReading(Verdict.FOLLOWED, match, score=score)

    def _may_follow(self, result: Result, step: LiveStep, so_far: Explanation) -> bool:
        """Says whether a result is worked out anew, and is not a datum or a right value that is only written again."""
        taken = so_far.taken.get(result)
        if result.is_given or (taken and so_far.readings[taken].verdict is Verdict.RIGHT):
            return False
        skips = {key: fault for key, fault in so_far.faults.items() if so_far.readings[key].match is None}
        if any(
            each.kind is Kind.UNWORKED and key in step.inputs and each.line < result.line for key, each in skips.items()
        ):
            return False
        return (self._answer.shows_working and not skips) or result.has_working or result.quantity.digits >= 3

    def _is_free(self, reading: StepReading, step: LiveStep, so_far: Explanation) -> bool:
        """Says whether a result may still pay for a step.

        A result pays for one step. A final value may be one that is written twice, passed on, or a phasor.
        """
        assert reading.match is not None
        result = reading.match.result
        key = (
            None
            if result.adopted and reading.match.mention is result.adopted and step.inputs
            else so_far.taken.get(result)
        )
        if key is None or step.key not in self._reference.finals or key in so_far.faults:
            return key is None
        repeats = len(result.mentions) + max(len(result.names), not step.inputs)
        values = self._reference.computed.values
        is_passed_on = within(values.get(key, 0), values.get(step.key, 0), Tolerance.SAME * abs(values.get(key, 0)))
        return (
            (key in step.inputs and (is_passed_on or step.step.adopt is not None) and self._answer.shows_working)
            or (repeats > 2 and (is_passed_on or len(result.mentions) > 1))
            or (bool(result.mentions) and isinstance(result.value, complex))
        )

    def _sizes_chosen(
        self, step: LiveStep, own: Computed, so_far: Explanation, verdict: Verdict
    ) -> Iterator[StepReading]:
        """Yields the readings of a step that chooses a size, by sizes adopted straight from the value before it."""
        target = own.values.get(step.key)
        for key in step.inputs if target and step.step.adopt is not None else ():
            match = so_far.readings[key].match if key in so_far.readings else None
            if match and target and match.result.adopted:
                largest = max(abs(own.carried.get(step.key, target)), 1.1 * abs(target))
                if (1 - Tolerance.SAME) * abs(target) <= abs(match.carried) <= largest:
                    chosen = replace(match, mention=match.result.adopted, value=target)
                    yield StepReading(verdict, chosen, score=Weight.AGREES + Weight.EACH_DIGIT)

    def _size_carried(self, step: LiveStep, reading: StepReading, so_far: Explanation) -> Value | None:
        """Returns what the candidate goes on with: their own size, the scheme's if they write it, or the value."""
        match = reading.match
        if match is None:
            return reading.instead
        adopted = match.result.adopted
        if adopted and (step.step.adopt is not None or not adopted.is_thread):
            return match.carried
        if step.step.adopt is None or not match.result.mentions:
            return None
        size = self.computed(so_far.then(step, reading, None)).carried.get(step.key, match.value)
        return size if match.in_own_unit(size) in self._answer.numbers else match.value

    def _wrong(self, step: LiveStep, expected: Value, so_far: Explanation, sound: list[Result]) -> list[StepReading]:
        """Returns readings of the results that look most like the step, and do not have its value."""
        suspects = []
        misused = (each for each in self._answer.trace.results if each.restates and named_alike(each, step) == 1)
        for result in (*self._answer.results[-_MOST_SUSPECTS:], *misused):
            match = (
                None if result in so_far.taken or result in sound else self._comparer.as_step(result, step, expected)
            )
            if step.key in self._borne_out and not (result.slip and self._answer.is_used(result)):
                continue
            if match and (match.unit is not UnitUse.WRONG or named_alike(result, step)):
                score = self._likeness.at_sight(match, step)
                suspects.append((score + self._likeness.by_inputs(result, step, so_far.taken), score, match))
        suspects.sort(key=lambda each: -each[0])
        readings = []
        for place, (likeness, score, match) in enumerate(suspects):
            if followed := self._by_another_route(match, score, step, so_far):
                readings.append(followed)
            elif place <= _MOST_TRIED:
                is_plausible = likeness > 0 or self._answer.is_used(match.result)
                readings.append(self._blamed(match, score, step, expected, so_far, is_plausible))
        return [
            each
            for each in readings
            if step.key not in self._borne_out or (each.fault and each.fault.slip is Slip.ARITHMETIC)
        ]

    def _by_another_route(self, match: Match, score: float, step: LiveStep, so_far: Explanation) -> StepReading | None:
        """Reads a result that is right once the rounding carried into it, or an error already held, is taken out."""
        values, graph = self._reference.computed.values, self._answer.graph
        right, path = values.get(step.key), graph.path_to(match.result)
        if not (right and match.value and match.result.calculations) or step.is_open or len(path) < 2:
            return None
        wrong = ((key, so_far.readings[key].match) for key in so_far.faults if key in values)
        mended = {each.result: each.in_own_unit(values[key]) for key, each in wrong if each and each.result in path}
        is_near = within(match.value, right, Tolerance.WIDEST_ROUNDING * abs(right))
        if not (mended or is_near) or any(each.slip for each in path if each not in mended):
            return None
        value, tolerance = graph.rerun(path, mended), min(Tolerance.SAME, self._comparer.tolerance_of(step))
        if value is None or not within(value, match.in_own_unit(right), tolerance * abs(value)):
            return None
        is_followed = mended or self._carried & self._reference.ancestors[step.key]
        return StepReading(
            Verdict.FOLLOWED if is_followed else Verdict.RIGHT, match, score=score + agreement(match, right)
        )

    def _blamed(
        self, match: Match, score: float, step: LiveStep, expected: Value, so_far: Explanation, is_plausible: bool
    ) -> StepReading:
        result = match.result
        fault = self._repairs_of(result, step, so_far).fault(match, expected) if is_plausible else None
        if fault and fault.kind is Kind.ROUNDED:
            is_astray = self._reference.ancestors[step.key] & {*so_far.faults, *self._carried}
            return StepReading(Verdict.FOLLOWED if is_astray else Verdict.RIGHT, match, score=score + fault.kind.weight)
        if fault and fault.kind is Kind.FIGURE and step.key in self._reference.finals:
            fault = None  # With no working and nothing after it, nothing shows that the method was right.
        fault = fault or unexplained(result, step.noun)
        score += fault.kind.weight + self._likeness.as_wrong(result)
        if self._is_held(fault, match, step, so_far):
            return StepReading(Verdict.FOLLOWED, match, score=score + Weight.FAULT / 2)
        return faulty(match, fault, score + Weight.FAULT)

    def _repairs_of(self, result: Result, step: LiveStep, so_far: Explanation) -> Repairs:
        accepted = tuple(each for each in so_far.taken if each.mentions and each.line <= result.last_line)
        key = result, accepted, self._reference.probe(step)
        if key not in self._repairs:
            self._repairs[key] = Repairs(result, self._answer.graph, self._data, accepted, key[2])
        return self._repairs[key]

    @cached_property
    def _data(self) -> list[Result]:
        """The values that a number from nowhere may be a miscopy of."""
        givens, needed = self._answer.trace.givens, len(self._reference.givens)
        return [*givens[:needed], *(each for each in givens[needed:] if each.quantity.unit), *self._reference.constants]

    def _is_held(self, fault: Fault, match: Match, step: LiveStep, so_far: Explanation) -> bool:
        """Says whether an error is one already held: the same slip met again, or a conversion missed throughout."""
        right = self._reference.computed.values
        for key, earlier in so_far.faults.items():
            other = so_far.readings[key].match
            if earlier.message == fault.message and "{written}" in fault.kind.sentence and fault.method_holds:
                return True
            if other and earlier.slip is fault.slip is Slip.CONVERSION and right.get(key) and right.get(step.key):
                factor = match.value / right[step.key]
                is_alike = within(factor, other.value / right[key], Tolerance.DIFFERENT * abs(factor))
                if is_alike or key in self._reference.ancestors[step.key]:
                    return True
        return False

    def _is_misplaced(self, datum: Value, step: LiveStep) -> bool:
        """Says whether a step's datum stands in the last sum, although nothing before that sum is worked out."""
        sums = [each for each in self._answer.results if each.calculations]
        linked = self._answer.graph.links.get(sums[0]) if len(sums) == 1 else None
        return linked is not None and any(each.value == datum for each in linked.inputs) and step.unit is not None

    def _skipped(self, step: LiveStep, so_far: Explanation) -> Iterator[StepReading]:
        """Yields the values that may stand in for a step that is not worked: 0, its input, or a number from nowhere."""
        reference, known = self._reference, self.computed(so_far).carried
        later = [each for each in reference.steps.values() if step.key in each.inputs]
        if step.is_open or not later:
            return
        stand_ins: dict[Value, Fault] = {0.0: Kind.TERM_LEFT_OUT.at(0)}
        for key in step.inputs:
            unit = (reference.givens.get(key) or reference.steps[key]).unit
            if not (value := known.get(key)):
                continue
            fault = Kind.STEP_LEFT_OUT.at(0, written=Quantity(value, unit))
            if unit and step.unit and unit.is_length and step.unit.is_length:
                stand_ins[value * unit.factor / step.unit.factor] = fault
            elif (
                (unit and step.unit and unit.same_size(step.unit))
                or (key == step.inputs[0] and _only_scales(step))
                or (key in reference.givens and self._is_misplaced(value, step))
            ):
                stand_ins[value] = fault
        for value, fault in stand_ins.items():
            yield StepReading(Verdict.WRONG, None, fault, Weight.SKIP, value)
        for number in self._answer.strange_numbers[:_MOST_TRIED] if any(len(each.inputs) > 1 for each in later) else ():
            if number not in FAMILIAR and number not in stand_ins:
                fault = Kind.UNWORKED.at(self._answer.numbers[number], written=show_value(number), step=step.noun)
                yield StepReading(Verdict.WRONG, None, fault, Weight.SKIP - Weight.AGREES, number)


def _rescaled(number: float, given: Value) -> float:
    """Returns a number with the given's sign, in the power of a thousand that brings it nearest."""
    if isinstance(given, complex) or not given or not 1e-30 < abs(number / given) < 1e30:
        return number
    return math.copysign(number / 1000.0 ** round(math.log10(abs(number / given)) / 3), given)


def _only_scales(step: LiveStep) -> bool:
    """Says whether a step only converts one value, or multiplies or divides it by another, and so is easily missed."""
    formula = step.sides[0]
    if step.is_solved or any(isinstance(node, Binary) and node.operator not in "*/" for node in walk(formula)):
        return False
    return isinstance(formula, Binary) and (
        len(step.inputs) == 1 or not children(formula.left) + children(formula.right)
    )
