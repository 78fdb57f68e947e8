"""Checks that the lines which earn nothing are harmless: restatements, checks, or parts of the scheme's own working."""

from __future__ import annotations

from collections.abc import Iterator

from grader.awards import Doubt
from grader.reasons import Reason
from grader.referral import unproved
from grader.working.answer import CHECKS
from grader.working.evidence import named_alike
from grader.working.explanation import Verdict
from grader.working.proof.case import Case
from solver.tracing.traced_results import Result
from solver.values.quantities import Quantity, agrees


def unexplained_lines(case: Case) -> Iterator[Doubt]:
    """Yields the doubts about lines that are no step, and lead to none."""
    if case.lost and (unread := case.answer.trace.working.unread):
        yield unproved(Reason.UNEXPLAINED_LINE, f"Line {unread[0]} could not be read.")
    strays = [each for each in case.answer.results if each.mentions and each not in case.explained]
    are_few = sum(bool(each.calculations) for each in strays) <= sum(not each.is_given for each in case.explained)
    for result in strays:
        place = f"{result.mentions[0].text} on line {result.last_line}"
        if _rivals_a_final(result, case):
            yield unproved(Reason.SEVERAL_ANSWERS, f"{place} may be offered as another answer.")
        elif not _is_harmless(result, case) and not (are_few and _is_on_the_way(result, case)):
            sentence = f"{place} matches no step of the scheme. It may be another method, or an error."
            yield unproved(Reason.UNEXPLAINED_LINE, sentence)
    yield from _false_sums(case)
    yield from _contrary_values(case)
    yield from _swapped_names(case)
    yield from _named_otherwise(case)


def _is_on_the_way(result: Result, case: Case) -> bool:
    """Says whether a result is a sound but untraced sum before the end of an answer that loses nothing."""
    reference = case.reference
    if case.lost or case.errors or result.slip or not case.finals:
        return False
    vouched_for = set(case.matches).union(*(reference.ancestors[key] for key in case.matches))
    if any(step.step.marks and key not in vouched_for for key, step in reference.steps.items()):
        return False  # It may be a wrong value for a step that was given for nothing.
    final = max((match.result for match in case.finals.values()), key=lambda each: each.last_line)
    is_used = any(result in linked.inputs for linked in case.graph.links.values())
    is_like_it = result.quantity.unit == final.quantity.unit if final.mentions else False
    is_before = bool(final.mentions) and result.mentions[0].order < final.mentions[-1].order
    return is_before and (is_used or not is_like_it or not result.calculations)


def _rivals_a_final(result: Result, case: Case) -> bool:
    """Says whether a result has a final value's name, or is listed beside it, and has another value."""
    mention = result.mentions[0]
    for match in case.finals.values():
        final = match.result
        if not final.mentions or agrees(result.quantity, final.value, 0.02):
            continue
        units = result.quantity.unit, final.quantity.unit
        is_alike = not all(units) or (units[0] and units[1] and units[0].dimension == units[1].dimension)
        is_namesake = bool(result.names and final.names and result.names[-1] == final.names[-1])
        is_namesake |= bool(result.label) and result.label == final.label and result.names == final.names
        is_listed = not result.has_working and not final.has_working and not result.names and not result.label
        if is_alike and (is_namesake or is_listed or mention.lead == "or"):
            return True
    return False


def _is_harmless(result: Result, case: Case) -> bool:
    if not result.calculations and any(agrees(result.quantity, value, 0.002) for value in case.own_values):
        return True
    if not result.calculations and any(_is_per_time(result, match.result) for match in case.finals.values()):
        return True
    if not result.calculations and not result.names:
        return case.sources.hold(result.quantity) or not _may_be_an_answer(result, case)
    if case.lost or result.slip:
        return not result.calculations and case.sources.hold(result.quantity)
    first = max(result.line - 2, 0)
    is_check = any(CHECKS.search(line) for line in case.answer.lines[first : result.line])
    return is_check or (
        case.sources.hold(result.quantity)
        and (result.quantity.digits > 2 or not result.calculations or _is_piece(result, case))
    )


def _is_per_time(result: Result, final: Result) -> bool:
    """Says whether a result gives a final rate again, for a minute or an hour."""
    sizes = (final.value * time * scale for time in (60, 3600) for scale in (1, 1e-3)) if final.mentions else ()
    return result.quantity.digits >= 3 and any(agrees(result.quantity, size, 0.001) for size in sizes)


def _is_piece(result: Result, case: Case) -> bool:
    return any(
        agrees(Quantity(abs(result.value), None, result.quantity.place), abs(piece), 0.002)
        for piece in case.reference.pieces
    )


def _may_be_an_answer(result: Result, case: Case) -> bool:
    """Says whether a stray number may be meant as an answer.

    A bare number in a remark is harmless where the answer is complete without it and does not end on it.
    """
    return bool(case.lost) or result in case.answer.conclusion


def _false_sums(case: Case) -> Iterator[Doubt]:
    """Sums that do not give the value written after them, and that no named slip accounts for."""
    for result in case.answer.results:
        wrong = result.slip if result in case.explained and result not in case.faulty else None
        if wrong and wrong.stage.certain and not any(each.holds for each in result.calculations):
            sentence = f"The sum on line {wrong.stage.line} does not give the value written after it."
            yield unproved(Reason.UNEXPLAINED_ERROR, sentence)


def _contrary_values(case: Case) -> Iterator[Doubt]:
    """Yields a doubt for a wrong value under a step's name, since errors may cancel before the final value."""
    taken = {match.result for match in case.matches.values()}
    for key in (key for key, reading in case.readings.items() if reading.verdict is Verdict.IMPLIED):
        step, right = case.reference.steps[key], case.reference.computed.values.get(key)
        for result in (each for each in case.answer.results if each in case.explained - taken and each.mentions):
            written = result.quantity.to(step.unit) if result.quantity.unit and step.unit else None
            if right and written and not case.errors and named_alike(result, step) and not agrees(written, right, 0.02):
                yield unproved(Reason.UNEXPLAINED_ERROR, f"Line {result.line} seems to get {step.noun} wrong.")


def _named_otherwise(case: Case) -> Iterator[Doubt]:
    """Yields a doubt where a final step is paid for by an unnamed value, and its very symbol is given to another."""
    for key, match in case.finals.items():
        step = case.reference.steps[key]
        for other in () if named_alike(match.result, step) or len(key) < 2 else case.credited.values():
            result = other.result
            if any(name.key == key for name in result.names) and not agrees(result.quantity, match.result.value, 0.02):
                yield unproved(Reason.SEVERAL_ANSWERS, f"Line {result.line} gives {step.noun} another value.")


def _swapped_names(case: Case) -> Iterator[Doubt]:
    """Yields a doubt for two right values, each under the words that belong to the other."""
    steps = case.reference.steps
    misnamed = [
        match.result
        for key, match in case.finals.items()
        if any(named_alike(match.result, steps[other]) > named_alike(match.result, steps[key]) for other in case.finals)
    ]
    if len(misnamed) > 1:
        sentence = f"The values are right, but line {misnamed[0].line} seems to give one the wrong name."
        yield unproved(Reason.RIVAL_EXPLANATION, sentence)
