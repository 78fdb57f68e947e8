"""The first line at which working goes wrong."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from grader.awards import Slip
from grader.live_steps import Reference
from grader.working.attempt import Attempt
from grader.working.verdicts import SOUND, Standing, Verdict
from solver.expressions import children, numbers_in
from solver.tracing.traced_results import Result
from solver.values.evaluate import Value
from solver.values.quantities import within

_RIGHT = SOUND - {Standing.FOLLOWED}


def first_error_line(verdicts: dict[str, Verdict], attempt: Attempt, reference: Reference) -> int | None:
    """Where slips explain every lost mark, the first of them. Otherwise, where the working leaves the scheme's."""
    diagnoses = [verdict.diagnosis for verdict in verdicts.values() if verdict.diagnosis]
    if not diagnoses and all(verdict.standing is not Standing.MISSING for verdict in verdicts.values()):
        return None
    sure = [
        verdict.diagnosis.line
        for verdict in verdicts.values()
        if verdict.diagnosis and (verdict.diagnosis.slip in (Slip.ARITHMETIC, Slip.RIVALS) or _is_telling(verdict))
    ]
    if sure and len(sure) == len(diagnoses) and all(verdicts[key].match for key in reference.finals):
        return min(sure)
    departures = [*sure, *_departures(verdicts, attempt, reference)]
    return min(departures or [diagnosis.line for diagnosis in diagnoses] or _offered(attempt), default=None)


def _is_telling(verdict: Verdict) -> bool:
    """With small whole numbers, chance supplies a repair for almost anything."""
    result = verdict.match.result if verdict.match else None
    explained = verdict.standing is Standing.SLIPPED or verdict.confirmed
    return (
        explained
        and result is not None
        and (not result.mentions or (result.quantity.digits >= 3 and bool(result.quantity.unit)))
    )


def _departures(verdicts: dict[str, Verdict], attempt: Attempt, reference: Reference) -> Iterator[int]:
    """Lines with a value that the scheme's working does not pass through, and that leads to none that it does."""
    values = list(reference.computed.values.values())
    right = [verdict.match.result for verdict in verdicts.values() if verdict.match and verdict.standing in _RIGHT]
    right += [result for result in attempt.results if result.mentions and _is_among(result.value, values)]
    unreached = [value for value in values if not _is_among(value, (each.value for each in right if each.mentions))]
    graph = attempt.trace.graph
    telling = [result for result in right if result.mentions and result.quantity.digits >= 3]
    sound = {*right, *(each for result in telling for each in graph.path_to(result))}
    matched = {verdict.match.result for verdict in verdicts.values() if verdict.match}
    concluded = {each for result in attempt.conclusion for each in graph.path_to(result)}
    for result in (
        each for each in attempt.results if each.mentions and (each.has_working or each.value not in (0, 1, 2))
    ):
        if result in sound or _is_among(result.value, reference.pieces):
            if result in concluded - matched and _is_counted_again(result, attempt):
                yield result.line
            continue
        inputs = graph.links[result].inputs if result in graph.links else ()
        others = [each.value for each in (*attempt.trace.givens, *right) if each.mentions and each not in inputs]
        if result.slip or not (result.calculations and _is_one_step_from(result.value, others, unreached)):
            yield min([result.line, *(stage.line for stage in result.stages)])
    if not right and not any(verdict.standing is Standing.SET_UP for verdict in verdicts.values()):
        equations = (claim for claim in attempt.trace.working.claims if claim.equated)
        yield from (
            claim.line
            for claim in equations
            if any(term.symbols and children(term.expr) and numbers_in(term.expr) for term in claim.terms)
        )


def _is_counted_again(result: Result, attempt: Attempt) -> bool:
    """A right value worked out a second time, as something else."""
    earlier = attempt.results[: attempt.results.index(result)]
    return bool(result.calculations) and any(each.calculations and each.value == result.value for each in earlier)


def _is_among(value: Value, others: Iterable[Value]) -> bool:
    return any(within(value, other, 0.003 * abs(other)) for other in others)


def _is_one_step_from(value: Value, factors: list[Value], targets: list[Value]) -> bool:
    """A rate or a total on another sound route: one more product or quotient would give a value of the scheme's."""
    usable = [factor for factor in factors if value and factor not in (0, 1)]
    return any(
        _is_among(each, targets) for factor in usable for each in (value * factor, value / factor, factor / value)
    )


def _offered(attempt: Attempt) -> list[int]:
    """Right working offered as the answer goes wrong where it stops. Working that is only unfinished does not."""
    return [result.line for result in attempt.conclusion if attempt.announced or attempt.concludes_with(result)][-1:]
