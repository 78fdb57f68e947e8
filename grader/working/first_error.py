"""Finds the first line at which working goes wrong."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from grader.awards import Slip
from grader.live_steps import Reference
from grader.working.answer import Answer
from grader.working.explanation import SOUND, StepReading, Verdict
from grader.working.proof.case import Case
from grader.working.weights import Tolerance
from solver.expressions import children, numbers_in
from solver.tracing.traced_results import Result
from solver.values.evaluate import Value
from solver.values.quantities import within

_RIGHT = SOUND - {Verdict.FOLLOWED}


def first_error_line(case: Case) -> int | None:
    """Returns the first slip's line if slips explain every lost mark, or else where the working leaves the scheme's."""
    readings, answer, reference = case.readings, case.answer, case.reference
    faults = [reading.fault for reading in readings.values() if reading.fault]
    if not faults and all(reading.verdict is not Verdict.MISSING for reading in readings.values()):
        return None
    sure = [
        reading.fault.line
        for reading in readings.values()
        if reading.fault and (reading.fault.slip in (Slip.ARITHMETIC, Slip.RIVALS) or _is_telling(reading))
    ]
    if sure and len(sure) == len(faults) and all(readings[key].match for key in reference.finals):
        return min(sure)
    departures = [*sure, *_departures(readings, answer, reference)]
    return min(departures or [fault.line for fault in faults] or _offered(answer), default=None)


def _is_telling(reading: StepReading) -> bool:
    """Says whether a repair is more than chance, which supplies one for almost any small whole numbers."""
    result = reading.match.result if reading.match else None
    explained = reading.verdict is Verdict.SLIPPED or reading.confirmed
    return (
        explained
        and result is not None
        and (not result.mentions or (result.quantity.digits >= 3 and bool(result.quantity.unit)))
    )


def _departures(readings: Mapping[str, StepReading], answer: Answer, reference: Reference) -> Iterator[int]:
    """Yields the lines whose value is not on the scheme's way, and leads to none that is."""
    values = list(reference.computed.values.values())
    right = [reading.match.result for reading in readings.values() if reading.match and reading.verdict in _RIGHT]
    right += [result for result in answer.results if result.mentions and _is_among(result.value, values)]
    unreached = [value for value in values if not _is_among(value, (each.value for each in right if each.mentions))]
    graph = answer.trace.graph
    telling = [result for result in right if result.mentions and result.quantity.digits >= 3]
    sound = {*right, *(each for result in telling for each in graph.path_to(result))}
    matched = {reading.match.result for reading in readings.values() if reading.match}
    concluded = {each for result in answer.conclusion for each in graph.path_to(result)}
    for result in (
        each for each in answer.results if each.mentions and (each.has_working or each.value not in (0, 1, 2))
    ):
        if result in sound or _is_among(result.value, reference.pieces):
            if result in concluded - matched and _is_counted_again(result, answer):
                yield result.line
            continue
        inputs = graph.links[result].inputs if result in graph.links else ()
        others = [each.value for each in (*answer.trace.givens, *right) if each.mentions and each not in inputs]
        if result.slip or not (result.calculations and _is_one_step_from(result.value, others, unreached)):
            yield min([result.line, *(stage.line for stage in result.stages)])
    if not right and not any(reading.verdict is Verdict.SET_UP for reading in readings.values()):
        equations = (claim for claim in answer.trace.working.claims if claim.equated)
        yield from (
            claim.line
            for claim in equations
            if any(term.symbols and children(term.expr) and numbers_in(term.expr) for term in claim.terms)
        )


def _is_counted_again(result: Result, answer: Answer) -> bool:
    """Says whether a right value is worked out a second time, as something else."""
    earlier = answer.results[: answer.results.index(result)]
    return bool(result.calculations) and any(each.calculations and each.value == result.value for each in earlier)


def _is_among(value: Value, others: Iterable[Value]) -> bool:
    return any(within(value, other, Tolerance.SAME * abs(other)) for other in others)


def _is_one_step_from(value: Value, factors: list[Value], targets: list[Value]) -> bool:
    """Says whether one more product or quotient would give a value of the scheme's, as on another sound route."""
    usable = [factor for factor in factors if value and factor not in (0, 1)]
    return any(
        _is_among(each, targets) for factor in usable for each in (value * factor, value / factor, factor / value)
    )


def _offered(answer: Answer) -> list[int]:
    """Returns the lines where right working stops and is offered as the answer. Unfinished working has none."""
    return [result.line for result in answer.conclusion if answer.announced or answer.concludes_with(result)][-1:]
