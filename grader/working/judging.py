"""A verdict on each of the scheme's steps: right, followed through, implied, wrong for a reason, or missing."""

from __future__ import annotations

import math
from dataclasses import replace

from grader.awards import Slip
from grader.live_steps import Computed, LiveStep, Reference
from grader.working.attempt import Attempt
from grader.working.blaming import likeliest_error
from grader.working.challenges import challenge
from grader.working.diagnosis import arithmetic_slip, look_alike
from grader.working.ledger import Ledger
from grader.working.matching import Matcher
from grader.working.verdicts import SOUND, Match, Standing, Verdict
from solver.tracing.traced_results import Result
from solver.values.equation_solving import solve
from solver.values.evaluate import Value
from solver.values.quantities import Quantity, within

_MOST_ERRORS = 4
_CLOSE = 0.002


def judge(reference: Reference, matcher: Matcher, attempt: Attempt) -> dict[str, Verdict]:
    """The tolerance may hide an error that hardly moves later values. A closer look shows it, if it explains them."""
    verdicts = _verdicts(reference, matcher, attempt)
    loose = [key for key, verdict in verdicts.items() if _is_loose(verdict, reference.computed.values.get(key))]
    assumes_otherwise = any(value in attempt.numbers for values in reference.choices.values() for value in values[1:])
    if not loose or assumes_otherwise or matcher.tolerance <= _CLOSE:
        return verdicts
    closer = _verdicts(reference, Matcher(reference, _CLOSE), attempt)
    found = [key for key, each in closer.items() if each.diagnosis and not (verdicts[key].diagnosis or key in loose)]
    is_explained = all(closer[key].standing is Standing.FOLLOWED for key in loose)
    is_error = len(found) == 1 and _is_plain_error(closer[found[0]], reference.computed.values.get(found[0], 0))
    return closer if is_explained and is_error else verdicts


def _is_plain_error(verdict: Verdict, right: Value) -> bool:
    """Not merely a rounder constant, such as 0.7 for 0.707."""
    return verdict.confirmed and not (verdict.match and within(verdict.match.value, right, 0.01 * abs(right)))


def _is_loose(verdict: Verdict, right: Value | None) -> bool:
    """It is further from the right value than its own rounding allows."""
    match = verdict.match
    if verdict.standing is not Standing.RIGHT or not right or not match or not match.mention or not match.value:
        return False
    written = match.mention.quantity
    return abs(match.value / right - 1) > max(2 * _CLOSE, 2 * written.rounding / abs(written.value or 1))


def _verdicts(reference: Reference, matcher: Matcher, attempt: Attempt) -> dict[str, Verdict]:
    ledger = Ledger(reference, matcher, attempt)
    _match_right(ledger)
    for key in reference.finals:
        verdict = ledger.verdicts.get(key)
        if verdict and verdict.match and (other := challenge(reference.steps[key], verdict.match, ledger)):
            ledger.verdicts[key] = other
    for _ in range(_MOST_ERRORS):
        if ledger.finished or (suspicion := likeliest_error(ledger)) is None:
            break
        for key, verdict in suspicion.verdicts.items():
            ledger.record(reference.steps[key], _unless_paid_for(key, verdict, ledger))
            if verdict.diagnosis and verdict.diagnosis.slip is Slip.MISCOPIED and verdict.match:
                _adopt_miscopied_given(reference.steps[key], verdict.match, ledger)
        _follow_through(ledger)
    _find_slips_within_tolerance(ledger)
    _find_slips_in_right_values(ledger)
    _imply(ledger)
    _find_unsolved_equations(ledger)
    return {key: ledger.verdicts.get(key, Verdict(Standing.MISSING)) for key in reference.steps}


def _match_right(ledger: Ledger) -> None:
    """Against the scheme's values, then those of each permitted choice, then the candidate's own roundings."""
    reference = ledger.reference
    _match_all(ledger, reference.computed)
    if ledger.finished:
        return
    for key, values in reference.choices.items():
        used = [value for value in values if value in ledger.attempt.numbers] or values[1:]
        for value in used if values[0] not in used else ():
            if _match_all(ledger, reference.compute({key: value})):
                ledger.own[key] = value
                break
    _match_all(ledger, reference.without_sizes)
    _match_all(ledger, reference.as_printed, reference.misled)
    _follow_through(ledger)


def _match_all(ledger: Ledger, computed: Computed, misprinted: frozenset[str] = frozenset()) -> bool:
    """Finals first, since they matter most and a claim pays for one step only."""
    before = len(ledger.verdicts)
    for step in sorted(ledger.open_steps, key=lambda step: step.key not in ledger.reference.finals):
        if match := ledger.find(step, computed):
            ledger.record(step, Verdict(Standing.AS_PRINTED if step.key in misprinted else Standing.RIGHT, match))
    return len(ledger.verdicts) > before


def _follow_through(ledger: Ledger) -> None:
    if ledger.finished:
        return
    computed = ledger.recompute()
    for step in ledger.open_steps:
        match, after_error = ledger.find(step, computed), ledger.follows_error(step)
        if match is None:
            match, after_error = _right_when_rerun(step, ledger)
        if match is not None:
            ledger.record(step, Verdict(Standing.FOLLOWED if after_error else Standing.RIGHT, match))
            computed = ledger.recompute()


def _right_when_rerun(step: LiveStep, ledger: Ledger) -> tuple[Match | None, bool]:
    """A result that is right once the rounding carried into it, or an error already paid for, is taken out."""
    right = ledger.reference.computed.values.get(step.key)
    if not right or step.is_open:
        return None, False
    corrected = _corrected(ledger)
    for result in ledger.free:
        match = ledger.matcher.as_step(result, step, right) if result.calculations and result.value else None
        if match is None or not match.value or not (corrected or within(match.value, right, 0.06 * abs(right))):
            continue
        graph = ledger.attempt.trace.graph
        path = graph.path_to(result)
        replaced = {each: value for each, value in corrected.items() if each in path}
        if len(path) > 1 and not any(each.slip for each in path if each not in replaced):
            value = graph.rerun(path, replaced)
            if value is not None and within(
                value, match.in_own_unit(right), min(0.005, ledger.matcher.tolerance_of(step)) * abs(value)
            ):
                return match, bool(replaced)
    return None, False


def _adopt_miscopied_given(step: LiveStep, match: Match, ledger: Ledger) -> None:
    """A given that was copied wrongly once is used wrongly throughout, and that is still one error."""
    reference = ledger.reference
    own = {key: value for key, value in ledger.own.items() if key != step.key}
    for key in (key for key in step.inputs if key in reference.givens and reference.givens[key].value):
        given = abs(reference.givens[key].value)
        for number in sorted(abs(number) for number in ledger.attempt.numbers if number):
            copied = number / 1000.0 ** round(math.log10(number / given) / 3)
            if look_alike(copied, given) and within(
                reference.compute(own | {key: copied}).values.get(step.key, 0), match.value, 0.005 * abs(match.value)
            ):
                ledger.own[key] = copied
                return


def _corrected(ledger: Ledger) -> dict[Result, Value]:
    """Each wrong result with the value that it should have had."""
    right = ledger.reference.computed.values
    return {
        verdict.match.result: verdict.match.in_own_unit(right[key])
        for key, verdict in ledger.verdicts.items()
        if verdict.match and verdict.standing not in SOUND and key in right and verdict.match.result.mentions
    }


def _unless_paid_for(key: str, verdict: Verdict, ledger: Ledger) -> Verdict:
    """The same slip met again, or a missed conversion that puts several values out alike, is one error."""
    right = ledger.reference.computed.values

    def factor(step: str, each: Verdict) -> Value | None:
        is_conversion = each.diagnosis is not None and each.diagnosis.slip is Slip.CONVERSION
        return each.match.value / right[step] if is_conversion and each.match and right.get(step) else None

    messages = {each.diagnosis.message for each in ledger.verdicts.values() if each.diagnosis}
    slip = verdict.diagnosis.slip if verdict.diagnosis else None
    if (
        verdict.diagnosis
        and slip in (Slip.MISCOPIED, Slip.CONVERSION, Slip.ARITHMETIC)
        and verdict.diagnosis.message in messages
    ):
        return Verdict(Standing.FOLLOWED, verdict.match)
    before = [ledger.verdicts[name].diagnosis for name in ledger.reference.ancestors[key] if name in ledger.verdicts]
    if slip is Slip.CONVERSION and any(each and each.slip is Slip.CONVERSION for each in before):
        return Verdict(Standing.FOLLOWED, verdict.match)
    own, earlier = factor(key, verdict), [factor(step, each) for step, each in ledger.verdicts.items()]
    if own and any(other and within(own, other, 0.02 * abs(own)) for other in earlier):
        return Verdict(Standing.FOLLOWED, verdict.match)
    return verdict


def _find_slips_within_tolerance(ledger: Ledger) -> None:
    """A slip that is carried on is an error even if it moves the final value by too little to show."""
    values = ledger.reference.computed.values
    for result in ledger.free if not any(verdict.diagnosis for verdict in ledger.verdicts.values()) else ():
        if (wrong := result.slip) is None or not wrong.stage.certain or any(each.holds for each in result.calculations):
            continue
        meant = Result(0, mentions=[replace(result.mentions[0], quantity=Quantity(wrong.value, result.quantity.unit))])
        for step in ledger.open_steps:
            if (
                step.key in values
                and ledger.matcher.match(meant, step, values[step.key])
                and _is_carried_on(result, ledger)
            ):
                match = ledger.matcher.as_step(result, step, values[step.key])
                ledger.record(step, Verdict(Standing.SLIPPED, match, arithmetic_slip(result), confirmed=True))
                break


def _find_slips_in_right_values(ledger: Ledger) -> None:
    """One wrong figure in a long value leaves it within tolerance, but it is plainly a slip."""
    for key, verdict in ledger.verdicts.items():
        result = verdict.match.result if verdict.match and verdict.standing is Standing.RIGHT else None
        wrong = result.slip if result and not any(each.holds for each in result.calculations) else None
        if result and wrong and wrong.stage.certain and result.quantity.digits >= 5:
            meant = (
                round(abs(wrong.value) / result.quantity.place) * result.quantity.place if result.quantity.place else 0
            )
            if look_alike(abs(result.value), meant) and _is_carried_on(result, ledger):
                ledger.verdicts[key] = Verdict(Standing.SLIPPED, verdict.match, arithmetic_slip(result), confirmed=True)


def _is_carried_on(result: Result, ledger: Ledger) -> bool:
    return any(result in linked.inputs for linked in ledger.attempt.trace.graph.links.values())


def _imply(ledger: Ledger) -> None:
    """With every final value reached and no method at fault, no step is lost, however the working went."""
    attempt = ledger.attempt
    sound = all(verdict.standing is not Standing.WRONG for verdict in ledger.verdicts.values())
    if ledger.finished and sound and attempt.shows_working:
        implied = {step.key for step in ledger.open_steps}
    else:
        values = ledger.recompute().values
        inside_sums = {
            step.key
            for step in ledger.open_steps
            if step.key not in ledger.reference.finals
            and ledger.reference.share_changed(step) > 0.1
            and attempt.uses(values.get(step.key), ledger.reference.probe(step))
        }
        implied = {key for key in ledger.implied() if _still_counts(key, values, ledger)} | inside_sums
        implied |= _side_steps(ledger)
    ledger.verdicts |= dict.fromkeys(implied, Verdict(Standing.IMPLIED))


def _side_steps(ledger: Ledger) -> set[str]:
    """Steps that no final value needs. An answer that gets there after one error owes them no more than a right one."""
    reference, verdicts = ledger.reference, ledger.verdicts.values()
    gets_there = ledger.finished and all(ledger.verdicts[key].standing in SOUND for key in reference.finals)
    if not gets_there or not ledger.attempt.shows_working or any(each.instead == 0 for each in verdicts):
        return set()
    needed = {key for final in reference.finals for key in reference.ancestors[final]}
    return {step.key for step in ledger.open_steps} - needed


def _still_counts(key: str, values: dict[str, Value], ledger: Ledger) -> bool:
    """Once a term is left out, some steps have no bearing on the later values, which then do not vouch for them."""
    if not any(verdict.instead == 0 for verdict in ledger.verdicts.values()) or key not in values:
        return True
    nudged = ledger.reference.compute(ledger.own | {key: values[key] * 1.1}, ledger.sizes).values
    shown = (name for name, verdict in ledger.verdicts.items() if verdict.match and name in values)
    return any(not within(nudged.get(name, 0), values[name], 1e-6 * abs(values[name])) for name in shown)


def _find_unsolved_equations(ledger: Ledger) -> None:
    """The right equation, set up and then left, is the method of the step that solves it."""
    for step in (step for step in ledger.open_steps if step.is_solved and not ledger.finished):
        value = ledger.recompute().values.get(step.key)
        for equation, unknown, line in ledger.attempt.equations if value else ():
            root = solve(equation, unknown, {}, near=value, degrees=step.degrees, quick=True)
            if value and root is not None and within(root, value, 0.005 * abs(value)):
                ledger.verdicts[step.key] = Verdict(Standing.SET_UP, line=line)
