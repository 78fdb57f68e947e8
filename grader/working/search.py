"""Finds the best few explanations of an answer, by a beam search over the scheme's values and then its formulas."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

from grader.live_steps import Computed, LiveStep, Reference
from grader.working.answer import Answer
from grader.working.checkpoint_readings import CheckpointReadings
from grader.working.checkpoints import Checkpoints
from grader.working.comparing import Comparer
from grader.working.explanation import SOUND, Explanation, StepReading, Verdict
from grader.working.faults import Kind
from grader.working.near_misses import near_miss
from grader.working.step_readings import StepReadings
from grader.working.weights import Tolerance, Weight
from solver.values.equation_solving import solve
from solver.values.evaluate import Value, Values
from solver.values.quantities import Quantity, within

_BEAM = 8


def explanations(
    reference: Reference, checkpoints: Checkpoints, comparer: Comparer, answer: Answer, carried: Collection[str] = ()
) -> Iterator[Explanation]:
    """Yields whole explanations, the best first. `carried` names the givens that hold the candidate's own values."""
    values, formulas = StepReadings(reference, comparer, answer, carried), CheckpointReadings(checkpoints, answer)
    beam = list(values.starts())
    for step in reference.steps.values():
        beam = _best([each for so_far in beam for each in values.of(step, so_far)], values.outlook)
    for checkpoint in checkpoints.steps:
        beam = _best([each for so_far in beam for each in formulas.of(checkpoint, so_far)], formulas.outlook)
    for each in beam:
        whole = _completed(each, reference, answer, values.computed(each))
        gets_there = _gets_there(whole, reference) and answer.shows_working
        yield replace(whole, checkpoints=formulas.completed(each.checkpoints, gets_there), gets_there=gets_there)


def _best(grown: list[Explanation], outlook: Callable[[Explanation], float]) -> list[Explanation]:
    """Keeps the explanations that promise most, with what their later steps are likely to add."""
    if not any(each.faults or each.checkpoints for each in grown):  # Only an error needs its followers to speak for it.
        best = max(each.score for each in grown)
        grown = [each for each in grown if each.score > best - Weight.HOPELESS]
    if len(grown) == 1:
        return grown
    ranked = sorted(((each.score + outlook(each), each) for each in grown), key=lambda pair: -pair[0])
    return [each for promise, each in ranked[:_BEAM] if promise > ranked[0][0] - Weight.HOPELESS]


def _gets_there(found: Explanation, reference: Reference) -> bool:
    verdicts = {key: reading.verdict for key, reading in found.readings.items()}
    is_reached = all(verdicts[key] in SOUND | {Verdict.SLIPPED} for key in reference.finals)
    return bool(verdicts) and is_reached and Verdict.WRONG not in verdicts.values()


def _completed(found: Explanation, reference: Reference, answer: Answer, computed: Computed) -> Explanation:
    """Decides what only later steps can show: which unwritten steps were done, and which wrong values were meant."""
    values, readings = computed.values, dict(found.readings)
    implied = _implied(found, reference, answer, values)
    for key, reading in found.readings.items():
        if key in implied:
            readings[key] = StepReading(Verdict.IMPLIED)
        elif reading.verdict is Verdict.MISSING:
            readings[key] = _set_up(reference.steps[key], values.get(key), answer) or reading
        elif fault := reading.fault:
            followers = [
                each.match.result.line
                for later, each in found.readings.items()
                if each.verdict is Verdict.FOLLOWED and each.match and key in reference.ancestors[later]
            ]
            if fault.kind is Kind.METHOD and reading.match and key in values:
                fault = near_miss(reading.match, values[key], _inputs(key, reference, computed)) or fault
            fault = replace(fault, line=fault.line or min(followers, default=1))
            readings[key] = replace(reading, fault=fault, confirmed=bool(followers))
    return replace(found, readings=readings)


def _inputs(key: str, reference: Reference, computed: Computed) -> list[Quantity]:
    """Returns the values that a step is worked from, as the candidate has them."""
    names = (name for name in reference.steps[key].inputs if name in computed.carried)
    return [
        Quantity(computed.carried[name], (reference.givens.get(name) or reference.steps[name]).unit) for name in names
    ]


def _implied(found: Explanation, reference: Reference, answer: Answer, values: Values) -> set[str]:
    """Returns the unwritten steps that a later value, reached by a sound method, must have passed through."""
    readings = found.readings
    unwritten = {key for key, each in readings.items() if each.verdict is Verdict.MISSING}
    if not unwritten or not answer.shows_working:
        return set()
    is_finished = unwritten.isdisjoint(reference.finals)
    if is_finished and all(each.verdict is not Verdict.WRONG for each in readings.values()):
        return unwritten
    vouching = {key for key, each in readings.items() if _vouches(each, key in reference.finals)}
    implied: set[str] = set()
    for key, step in reversed(reference.steps.items()):
        if key in vouching or key in implied:
            implied |= unwritten.intersection(step.inputs)
    if any(each.instead == 0 for each in readings.values()):
        implied = {key for key in implied if _still_counts(key, found, reference, values)}
    elif all(readings[key].verdict in SOUND for key in reference.finals):
        # An answer that gets there after an error owes no more side steps than a right one.
        implied |= unwritten.difference(*(reference.ancestors[key] for key in reference.finals))
    return implied | {
        key
        for key in unwritten.difference(reference.finals)
        if reference.share_changed(reference.steps[key]) > 0.1
        and answer.uses(values.get(key), reference.probe(reference.steps[key]))
    }


def _vouches(reading: StepReading, is_final: bool) -> bool:
    if reading.match is None or reading.verdict is Verdict.WRONG:
        return False
    result = reading.match.result
    return result.has_working or is_final or result.quantity.digits >= 2


def _still_counts(key: str, found: Explanation, reference: Reference, values: Values) -> bool:
    """Says whether a step still bears on the later values, once a term is left out."""
    nudged = reference.compute({**found.own, key: values.get(key, 0) * 1.1}, found.sizes).values
    shown = (name for name, each in found.readings.items() if each.match and name in values)
    return any(not within(nudged.get(name, 0), values[name], 1e-6 * abs(values[name])) for name in shown)


def _set_up(step: LiveStep, value: Value | None, answer: Answer) -> StepReading | None:
    """Reads the right equation, set up and then left, as the method of the step that solves it."""
    for equation, unknown, line in answer.equations if value and step.is_solved else ():
        root = solve(equation, unknown, {}, near=value, degrees=step.degrees, quick=True)
        if value and root is not None and within(root, value, Tolerance.SAME * abs(value)):
            return StepReading(Verdict.SET_UP, line=line)
    return None
