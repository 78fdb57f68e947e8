"""Checks that each lost mark has a known cause: a named slip, a bare wrong value, or working that simply stops."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.awards import Doubt, Slip
from grader.live_steps import LiveStep
from grader.reasons import Reason
from grader.referral import unproved
from grader.working.comparing import UnitUse
from grader.working.evidence import named_alike
from grader.working.explanation import StepReading, Verdict
from grader.working.faults import Kind
from grader.working.proof.case import Case
from grader.working.proof.provenance import is_sound
from ingest.text.cue_words import LARGE_NUMBER
from solver.expressions import plain_number
from solver.values.quantities import within

_OF_CIRCLES = re.compile(r"π|pi|3\.14|\.785|[Dd]ia|[Rr]adi|\b[dDrR]\b")
_LEAST_SHARE, _SMALL_SHARE, _LARGEST_STEP = 0.2, 0.125, 2
_FAR, _FEW_NUMBERS, _FEW_SUMS = 0.1, 4, 2
_MARGIN = re.compile(r"\d\s*(?:±|\+/-|\\pm)")
_SCALES = re.compile(rf"\d ?{LARGE_NUMBER}s?\b")


def unproved_losses(case: Case) -> Iterator[Doubt]:
    if any(match.unit is UnitUse.WRONG for match in case.finals.values()):
        yield unproved(
            Reason.UNIT_UNCLEAR, "A right value has a unit that seems wrong, but it may be said in the words."
        )
    if _is_beside_the_point(case):
        yield Doubt("The method has nothing in common with the scheme's.", 0.2, Reason.UNEXPLAINED_ERROR)
        return
    for key, reading in case.errors.items():
        yield from _about_error(case.reference.steps[key], reading, case)
    if len(case.errors) > 1:
        yield Doubt("The working has several errors.", 0.2, Reason.RIVAL_EXPLANATION)
    if case.lost:
        yield from _about_missing_steps(case)
        yield from _about_misread_values(case)
        yield from _about_the_scheme(case)
    elif not case.errors:
        yield from _about_implied_steps(case)


def _is_beside_the_point(case: Case) -> bool:
    """Says whether the answer is only sound sums of the question's numbers, far from anything in the scheme.

    A chain of sums may be another route with one error. A long attempt at a scheme's only step may hold some of its
    terms. Both are left to the examiner.
    """
    answer, reference = case.answer, case.reference
    steps = reference.steps.values()
    if case.credited or not case.errors or answer.trace.working.unread or reference.misled:
        return False
    is_brief = len(steps) > 1 or len(answer.numbers) <= _FEW_NUMBERS or sum(each.step.marks for each in steps) <= 2
    return (
        is_brief
        and len(answer.results) <= _FEW_SUMS
        and len(case.lost) == sum(bool(each.step.marks) for each in steps)
        and all(_is_far_off(key, reading, case) for key, reading in case.errors.items())
        and case.explained.issuperset(answer.results)
        and not any(map(answer.uses, reference.pieces))
        and all(step.inputs for step in steps)
    )


def _is_far_off(key: str, reading: StepReading, case: Case) -> bool:
    match, right = reading.match, case.reference.computed.values.get(key)
    if not (match and right and reading.fault and reading.fault.kind is Kind.METHOD):
        return False
    is_on_the_paper = match.result.quantity.digits > 1 and case.sources.hold(match.result.quantity)
    return is_sound(match.result, case) and not is_on_the_paper and not within(match.value, right, _FAR * abs(right))


def _about_error(step: LiveStep, reading: StepReading, case: Case) -> Iterator[Doubt]:
    assert reading.fault is not None
    slip, match = reading.fault.slip, reading.match
    if slip is Slip.RIVALS:
        if match and match.result.has_working:
            yield unproved(Reason.SEVERAL_ANSWERS, f"Rival values are worked out for {step.noun}.")
    elif reading.verdict is Verdict.WRONG and case.answer.shows_working:
        sentence = (
            f"No slip explains the wrong value of {step.noun}. Check what its method and the later steps deserve."
        )
        is_understood = _is_plainly_wrong(step, reading, case)
        yield (
            Doubt(sentence, 0.2, Reason.UNEXPLAINED_ERROR)
            if is_understood
            else unproved(Reason.UNEXPLAINED_ERROR, sentence)
        )
    elif (
        slip is Slip.SIGN
        and case.reference.needs_working
        and not (reading.confirmed and reading.fault.kind is Kind.SIGN_OF_TERM)
    ):
        yield unproved(
            Reason.RIVAL_EXPLANATION,
            f"The sign in {step.noun} may be a slip, a wrong formula, or only another convention.",
        )
    elif _may_be_chance(reading, step, case):
        yield unproved(
            Reason.RIVAL_EXPLANATION,
            f"A slip would explain a wrong value of {step.noun}, but it may be meant as something else.",
        )
    elif _costs_little(step, reading, case):
        sentence = f"The error in {step.noun} changes the answer, and its own step carries little. Check what it costs."
        yield unproved(Reason.METHOD_MARKS, sentence)
    is_zero = (match and not match.value) or (reading.instead == 0 and len(case.lost) > 2)
    if reading.confirmed and is_zero:
        yield unproved(Reason.METHOD_MARKS, f"A zero for {step.noun} makes the later steps trivial.")


def _costs_little(step: LiveStep, reading: StepReading, case: Case) -> bool:
    """Says whether an error worse than a slip lies in a small step, where examiners may take more than its marks."""
    total = sum(each.step.marks for each in case.reference.steps.values())
    is_sum = reading.fault and reading.fault.slip is Slip.ARITHMETIC and reading.match and reading.match.result.slip
    return reading.confirmed and not is_sum and 0 < step.step.marks <= _SMALL_SHARE * total


def _is_plainly_wrong(step: LiveStep, reading: StepReading, case: Case) -> bool:
    """Says whether one step alone is lost, is surely meant as this step, and has a sum that is read and holds.

    Examiners disagree on what is left of a large step, and on what a small one costs if it is left out.
    """
    if reading.fault is None or case.lost != [step.key] or len(case.errors) > 1 or not case.credited:
        return False
    marks, total = step.step.marks, sum(each.step.marks for each in case.reference.steps.values())
    if reading.match is None:
        return reading.confirmed and reading.fault.kind is Kind.STEP_LEFT_OUT and marks >= _LEAST_SHARE * total
    result = reading.match.result
    is_that_step = reading.confirmed or (
        step.key in case.reference.finals and marks <= _LARGEST_STEP and result.calculations
    )
    return (
        bool(is_that_step)
        and marks >= min(1, _LEAST_SHARE * total)
        and (not result.calculations or is_sound(result, case))
    )


def _may_be_chance(reading: StepReading, step: LiveStep, case: Case) -> bool:
    """Says whether nothing but a repair ties the result to the step."""
    if reading.confirmed or not reading.match or not reading.fault or reading.fault.slip is Slip.ARITHMETIC:
        return False
    if reading.fault.slip is Slip.RADIUS and not _OF_CIRCLES.search(" ".join(case.answer.lines)):
        return True
    result = reading.match.result
    has_its_unit = step.unit and reading.match.unit is UnitUse.RIGHT
    return not (named_alike(result, step) or has_its_unit or result in case.answer.conclusion)


def _about_missing_steps(case: Case) -> Iterator[Doubt]:
    """Yields a doubt for missing steps, unless the working stops before them."""
    answer, order = case.answer, list(case.reference.steps)
    last_reached = max((order.index(key) for key in case.matches), default=-1)
    passed = [key for key in case.missing if order.index(key) < last_reached]
    if passed and answer.shows_working:
        noun = case.reference.steps[passed[0]].noun
        yield unproved(Reason.METHOD_MARKS, f"The working goes past {noun}, which it may cover in another way.")
    if line := _goes_further(case):
        yield unproved(Reason.METHOD_MARKS, f"Line {line} may begin a step that it does not finish.")
    elif answer.has_formulas and not any(match.result.has_working for match in case.matches.values()):
        yield unproved(Reason.METHOD_MARKS, "The answer has formulas but no sums, and may deserve method marks.")
    elif all(term.symbols for claim in answer.trace.working.claims for term in claim.terms):
        yield unproved(Reason.UNEXPLAINED_LINE, "No value was found in the answer, which may give it in another way.")


def _about_misread_values(case: Case) -> Iterator[Doubt]:
    """Yields a doubt for written values that may stand for a step that is taken to be lost."""
    for number, line in enumerate(case.answer.lines, 1):
        if _MARGIN.search(line):
            yield unproved(Reason.STRUCTURE_DROPPED, f"The ± on line {number} may give two of the values at once.")
        if _SCALES.search(line):
            yield unproved(Reason.UNIT_UNCLEAR, f"A word on line {number} may change the size of its number.")
    for key, match in case.matches.items():
        result = match.result
        if (size := result.adopted) and case.reference.steps[key].step.adopt is None:
            sentence = f"{size.text} on line {size.line} is taken for a rounding, but may be a step."
            yield unproved(Reason.RIVAL_EXPLANATION, sentence)
        follows_error = any(each.line < result.line for each in case.faulty if not each.is_given)
        is_last = result in case.answer.conclusion and key not in case.reference.finals
        if case.missing and is_last and follows_error and case.readings[key].verdict is Verdict.RIGHT:
            sentence = "The last value is taken for an earlier step, but may be the final answer."
            yield unproved(Reason.RIVAL_EXPLANATION, sentence)


def _goes_further(case: Case) -> int | None:
    """Returns a line of formulas or of several values after the last one that was credited."""
    results = [match.result for match in case.matches.values()]
    last = max((result.mentions[-1].line if result.mentions else result.line for result in results), default=None)
    later = [claim for claim in case.answer.trace.working.claims if last and claim.line > last]
    telling = [claim for claim in later if len(later) > 2 or (len(claim.terms) > 1 and claim.terms[-1].symbols)]
    return telling[0].line if telling else None


def _about_the_scheme(case: Case) -> Iterator[Doubt]:
    """Marks that may be lost to a weakness of the scheme, and not of the answer."""
    reference = case.reference
    if reference.misled.intersection(case.lost):
        yield unproved(
            Reason.SCHEME_FAULT, "Marks are lost on steps where the scheme's working and its printed values disagree."
        )
    elif (
        case.answer.shows_working
        and any(_is_only_stated(reference.steps[key]) for key in case.lost)
        and not _stops(case)
    ):
        yield unproved(
            Reason.METHOD_MARKS,
            "Marks are lost on a value that the scheme only states, so its method cannot be judged.",
        )


def _stops(case: Case) -> bool:
    """Says whether every value in the answer is right, so that the steps which it lacks are simply not attempted."""
    return bool(case.credited) and not case.errors and case.explained.issuperset(case.answer.results)


def _is_only_stated(step: LiveStep) -> bool:
    return not step.is_solved and plain_number(step.sides[0]) is not None


def _about_implied_steps(case: Case) -> Iterator[Doubt]:
    is_followed = len(case.matches) > len(case.finals) or any(
        match.result.calculations for match in case.finals.values()
    )
    if case.reference.needs_working and not is_followed and len(case.readings) > len(case.finals):
        yield unproved(Reason.METHOD_MARKS, "The answer is right, but the working could not be followed to it.")
