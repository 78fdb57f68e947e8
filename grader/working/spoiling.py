"""Finds what spoils a right value: a rival, a wrong conversion, a wrong figure, or working that goes on past it."""

from __future__ import annotations

from grader.live_steps import LiveStep, Reference
from grader.working.answer import Answer
from grader.working.comparing import Comparer, Match, UnitUse
from grader.working.evidence import named_alike
from grader.working.explanation import StepReading, Verdict, faulty
from grader.working.faults import Kind, arithmetic_slip, look_alike
from grader.working.hedging import rival_of
from grader.working.weights import Tolerance
from solver.tracing.traced_results import Result
from solver.values.quantities import Quantity, agrees, within


def spoiled(
    reading: StepReading, step: LiveStep, reference: Reference, comparer: Comparer, answer: Answer
) -> StepReading:
    """Returns the reading of a value that agrees with its step, with a fault if one spoils it."""
    match = reading.match
    if match is None or not match.result.mentions:
        return reading
    result, right = match.result, match.result.mentions[-1].text
    if _has_a_wrong_figure(result, answer):
        return faulty(match, arithmetic_slip(result), reading.score)
    if step.key not in reference.finals:
        return reading
    if (rival := rival_of(result, answer.trace)) and rival in answer.results and not _is_a_step(rival, reference):
        fault = Kind.RIVALS.at(rival.last_line, right=right, written=rival.mentions[-1].text)
        is_one_method = result.has_working and result.stated and not rival.has_working
        return StepReading(Verdict.SLIPPED if is_one_method else Verdict.WRONG, match, fault, reading.score)
    if (other := _named_as_another(match, step, reference)) and len(answer.results) > 1:
        return faulty(match, Kind.MISNAMED.at(result.line, written=right, step=other.noun), reading.score)
    if step.step.ignore_later_working:
        return reading
    converted = result.misconverted
    if converted and not comparer.match(Result(0, mentions=[converted]), step, match.value):
        return faulty(match, Kind.MISCONVERTED.at(converted.line, right=right, written=converted.text), reading.score)
    if len(reference.finals) == 1 and (later := _put_in_its_place(match, step, reference, comparer, answer)):
        return faulty(later, Kind.GOES_ON.at(later.result.line, right=result.mentions[0].text), reading.score)
    return reading


def _has_a_wrong_figure(result: Result, answer: Answer) -> bool:
    """Says whether a long value has one wrong figure that is carried on. That is a slip, though within tolerance."""
    wrong, written = result.slip, result.quantity
    if not wrong or not wrong.stage.certain or any(each.holds for each in result.calculations) or written.digits < 5:
        return False
    meant = round(abs(wrong.value) / written.place) * written.place if written.place else 0
    return look_alike(abs(result.value), meant) and answer.is_used(result)


def _named_as_another(match: Match, step: LiveStep, reference: Reference) -> LiveStep | None:
    """Returns the other final step whose very symbol a value is given, if that step has another value."""
    others = [reference.steps[key] for key in reference.finals if key not in reference.ancestors[step.key]]
    for other in () if named_alike(match.result, step) else others:
        value = reference.computed.values.get(other.key)
        is_other = (
            other.unit == step.unit and value and not within(match.value, value, Tolerance.DIFFERENT * abs(value))
        )
        if is_other and len(other.key) > 1 and named_alike(match.result, other) == 1:
            return other
    return None


def _is_a_step(result: Result, reference: Reference) -> bool:
    return any(agrees(result.quantity, value, Tolerance.SAME) for value in reference.computed.values.values())


def _put_in_its_place(
    match: Match, step: LiveStep, reference: Reference, comparer: Comparer, answer: Answer
) -> Match | None:
    """Returns a different value that is put forward as the answer. Further working on something else is ignored."""
    right = match.result
    conclusion = [each for each in answer.conclusion if not each.is_given or answer.announced]
    if not conclusion or right in conclusion:
        return None
    last = conclusion[-1]
    later, printed = comparer.as_step(last, step, match.value), reference.as_printed.values.get(step.key, match.value)
    if (
        later is None
        or later.unit is UnitUse.WRONG
        or any(comparer.match(last, step, each) for each in (match.value, printed))
    ):
        return None
    if agrees(Quantity(later.value, None, last.quantity.place), match.value, Tolerance.DIFFERENT):
        return None
    if answer.announced:
        return later
    if last.mentions[0].order <= right.mentions[0].order:
        return None
    if answer.concludes_with(last) and not _has_symbol(last):
        return later
    if (
        named_alike(last, step) > 0 == named_alike(right, step)
        and right.label
        and right.quantity.unit == last.quantity.unit
    ):
        return later
    if not last.has_working or (right.quantity.unit is None) != (last.quantity.unit is None):
        return None
    if step.unit is None:
        return None if _has_symbol(right) and _has_symbol(last) and right.names != last.names else later
    return later if named_alike(last, step) > named_alike(right, step) else None


def _has_symbol(result: Result) -> bool:
    return any(len(name.key) <= 3 for name in result.names)
