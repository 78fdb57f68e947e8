"""Signs that the marks for a piece of working may be unfair, and the first line that goes wrong."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.awards import Doubt, Slip
from grader.reference import LiveStep, Reference
from grader.working.attempt import Attempt
from grader.working.likeness import named_alike
from grader.working.verdicts import SOUND, Standing, UnitUse, Verdict
from solver.quantities import agrees
from solver.tracing.results import Result
from solver.tree import plain_number

_OF_CIRCLES = re.compile(r"π|pi|3\.14|\.785|[Dd]ia|[Rr]adi|\b[dDrR]\b")


def doubts_about(verdicts: dict[str, Verdict], attempt: Attempt, reference: Reference) -> Iterator[Doubt]:
    lost = [
        key
        for key, verdict in verdicts.items()
        if verdict.standing in (Standing.MISSING, Standing.SET_UP, Standing.WRONG) and reference.steps[key].step.marks
    ]
    errors = [verdict for verdict in verdicts.values() if verdict.diagnosis]
    yield from _about_finals(verdicts, attempt, reference)
    if attempt.hedge and not any(each.diagnosis and each.diagnosis.slip is Slip.RIVALS for each in errors):
        yield Doubt(f"Line {attempt.hedge} seems to leave a choice of answers.", 0.5)
    if not lost and not errors:
        yield from _about_right_answer(verdicts, reference)
        yield from _about_contrary_values(verdicts, attempt, reference)
        return
    if lost:
        yield from _about_lost_steps(verdicts, attempt)
        yield from _about_the_scheme(lost, verdicts, attempt, reference)
    for key, verdict in verdicts.items():
        title = reference.steps[key].noun
        if verdict.standing is Standing.WRONG and verdict.match and verdict.match.result.has_working:
            yield Doubt(
                f"No slip explains the wrong value of {title}.", 0.2 if verdict.confirmed and len(lost) == 1 else 0.45
            )
        elif verdict.diagnosis and verdict.diagnosis.slip is Slip.SIGN and reference.needs_working:
            yield Doubt(f"The sign in {title} may be a slip, a wrong formula, or only another convention.", 0.4)
        elif _may_be_chance(verdict, reference.steps[key], attempt):
            yield Doubt(f"A slip would explain a wrong value of {title}, but it may be meant as something else.", 0.35)
        is_zero = (verdict.match and not verdict.match.value) or (verdict.instead == 0 and len(lost) > 2)
        if verdict.diagnosis and verdict.confirmed and is_zero:
            yield Doubt(f"A zero for {title} makes the later steps trivial.", 0.6)
    is_finished = all(verdicts[key].match for key in reference.finals)
    if errors and is_finished and any(verdicts[key].standing is Standing.MISSING for key in lost):
        yield Doubt("Besides the error, a step is lost that the working may have passed through.", 0.35)
    if len(errors) > 1:
        yield Doubt("The working has several errors.", 0.2)


def _may_be_chance(verdict: Verdict, step: LiveStep, attempt: Attempt) -> bool:
    """Nothing but a repair ties the result to the step."""
    if verdict.confirmed or not verdict.match or not verdict.diagnosis or verdict.diagnosis.slip is Slip.ARITHMETIC:
        return False
    if verdict.diagnosis.slip is Slip.RADIUS and not _OF_CIRCLES.search(" ".join(attempt.lines)):
        return True
    result = verdict.match.result
    has_its_unit = step.unit and verdict.match.unit is UnitUse.RIGHT
    return not (named_alike(result, step) or has_its_unit or result in attempt.conclusion)


def _about_finals(verdicts: dict[str, Verdict], attempt: Attempt, reference: Reference) -> Iterator[Doubt]:
    yield from _about_swapped_names(verdicts, reference)
    finals = [verdicts[key] for key in reference.finals]
    if any(each.match and each.match.unit is UnitUse.WRONG and each.standing in SOUND for each in finals):
        yield Doubt("A right value has a unit that seems wrong, but it may be said in the words.", 0.4)
    is_worked_to_the_end = bool(finals) and finals[-1].standing is Standing.RIGHT and attempt.shows_working
    if is_worked_to_the_end and sum(each.standing is Standing.MISSING for each in finals) == 1:
        yield Doubt("The last value is right, and an earlier one is missing that may not be needed.", 0.4)


def _about_swapped_names(verdicts: dict[str, Verdict], reference: Reference) -> Iterator[Doubt]:
    """Two right values, each under the words that belong to the other."""
    matches = {key: match for key in reference.finals if (match := verdicts[key].match)}
    misnamed = [
        match
        for key, match in matches.items()
        if any(
            named_alike(match.result, reference.steps[other]) > named_alike(match.result, reference.steps[key])
            for other in matches
        )
    ]
    if len(misnamed) > 1:
        yield Doubt(f"The values are right, but line {misnamed[0].result.line} seems to give one the wrong name.", 0.5)


def _about_the_scheme(
    lost: list[str], verdicts: dict[str, Verdict], attempt: Attempt, reference: Reference
) -> Iterator[Doubt]:
    """Marks that may be lost to a weakness of the scheme, and not of the answer."""
    if not any(each.match for each in verdicts.values()):
        return
    if reference.misled.intersection(lost):
        yield Doubt("Marks are lost on steps where the scheme's working and its printed values disagree.", 0.4)
    elif (
        attempt.shows_working and reference.needs_working and any(_is_only_stated(reference.steps[key]) for key in lost)
    ):
        yield Doubt("Marks are lost on a value that the scheme only states, so its method cannot be judged.", 0.35)


def _is_only_stated(step: LiveStep) -> bool:
    return not step.is_solved and plain_number(step.sides[0]) is not None


def _about_lost_steps(verdicts: dict[str, Verdict], attempt: Attempt) -> Iterator[Doubt]:
    if unread := attempt.trace.working.unread:
        yield Doubt(f"Line {unread[0]} could not be read.", 0.5)
    if line := _gives_limits(attempt):
        yield Doubt(f"The ± on line {line} may give two of the values at once.", 0.5)
    if stray := unaccounted(verdicts, attempt):
        reason = f"The working on line {stray[0].line} matches no step of the scheme. It may be another method."
        yield Doubt(reason, 0.6)
    elif line := _goes_further(verdicts, attempt):
        yield Doubt(f"Line {line} may begin a step that it does not finish.", 0.35)
    elif attempt.has_formulas and not any(each.match and each.match.result.has_working for each in verdicts.values()):
        yield Doubt("The answer has formulas but no sums, and may deserve method marks.", 0.5)


def _about_right_answer(verdicts: dict[str, Verdict], reference: Reference) -> Iterator[Doubt]:
    finals = [match.result for key in reference.finals if (match := verdicts[key].match)]
    for result in finals:
        if result.slip and result.slip.stage.certain and not any(each.holds for each in result.calculations):
            yield Doubt(f"The answer is right, but the sum on line {result.slip.stage.line} does not give it.", 0.5)
    shown = sum(verdict.match is not None and key not in reference.finals for key, verdict in verdicts.items())
    if (
        reference.needs_working
        and not shown
        and not any(result.calculations for result in finals)
        and len(verdicts) > len(finals)
    ):
        yield Doubt("The answer is right, but the working could not be followed to it.", 0.4)


def _about_contrary_values(verdicts: dict[str, Verdict], attempt: Attempt, reference: Reference) -> Iterator[Doubt]:
    """Errors may cancel, or be too small to show in the final value. They still show in a step named on the way."""
    matched = {verdict.match.result for verdict in verdicts.values() if verdict.match}
    for key in (key for key, verdict in verdicts.items() if verdict.standing is Standing.IMPLIED):
        step, right = reference.steps[key], reference.computed.values.get(key)
        for result in (each for each in attempt.results if each not in matched and each.mentions):
            written = result.quantity.to(step.unit) if result.quantity.unit and step.unit else None
            is_contrary = right and written and named_alike(result, step) and not agrees(written, right, 0.02)
            if is_contrary and (
                _stands_as(step, result, attempt)
                or any(result in attempt.trace.graph.path_to(each) for each in matched)
            ):
                yield Doubt(f"The answer is right, but line {result.line} seems to get {step.noun} wrong.", 0.4)
                return


def _stands_as(step: LiveStep, result: Result, attempt: Attempt) -> bool:
    """It is worked out under the step's own symbol, and never put right."""
    namesakes = [each for each in attempt.results if any(name.key in step.symbols for name in each.names)]
    return namesakes == [result] and result.has_working


def _gives_limits(attempt: Attempt) -> int | None:
    ends = (claim.terms[-1] for claim in attempt.trace.working.claims)
    return next((end.line for end in ends if re.search(r"\d\s*(?:±|\+/-|\\pm)", end.text)), None)


def _goes_further(verdicts: dict[str, Verdict], attempt: Attempt) -> int | None:
    """A line of formulas or of several values after the last one that was credited."""
    results = [verdict.match.result for verdict in verdicts.values() if verdict.match]
    last = max((result.mentions[-1].line if result.mentions else result.line for result in results), default=None)
    later = [claim for claim in attempt.trace.working.claims if last and claim.line > last]
    telling = [claim for claim in later if len(later) > 2 or (len(claim.terms) > 1 and claim.terms[-1].symbols)]
    return telling[0].line if telling else None


def unaccounted(verdicts: dict[str, Verdict], attempt: Attempt) -> list[Result]:
    """Worked results that are no step, and lead to none."""
    graph = attempt.trace.graph
    explained = {each for verdict in verdicts.values() if verdict.match for each in graph.path_to(verdict.match.result)}
    return [
        result
        for result in attempt.results
        if result not in explained and (result.calculations or result.names) and result.mentions
    ]
