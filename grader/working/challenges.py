"""When a right final value is not the candidate's answer, or was not reached by their working."""

from __future__ import annotations

from grader.awards import Slip
from grader.live_steps import LiveStep
from grader.working.guards import rival_of
from grader.working.ledger import Ledger
from grader.working.likeness import named_alike
from grader.working.verdicts import Diagnosis, Match, Standing, UnitUse, Verdict
from solver.tracing.number_sources import COMMON, FAMILIAR
from solver.tracing.traced_results import Result
from solver.values.quantities import Quantity, agrees, within


def challenge(step: LiveStep, match: Match, ledger: Ledger) -> Verdict | None:
    """The verdict that replaces "right", if there is a reason for one."""
    if not match.result.mentions:
        return None
    return (
        _rival(match, ledger)
        or _misconverted(step, match, ledger)
        or _goes_on(step, match, ledger)
        or _by_chance(step, match, ledger)
    )


def _rival(match: Match, ledger: Ledger) -> Verdict | None:
    rival = rival_of(match.result, ledger.attempt.trace)
    if rival is None or rival not in ledger.free:
        return None
    message = f"Both {match.result.mentions[-1].text} and {rival.mentions[-1].text} are offered, so neither counts."
    standing = Standing.SLIPPED if match.result.has_working and match.result.stated else Standing.WRONG
    return Verdict(standing, match, Diagnosis(Slip.RIVALS, message, rival.last_line), confirmed=True)


def _misconverted(step: LiveStep, match: Match, ledger: Ledger) -> Verdict | None:
    converted = match.result.misconverted
    if converted is None or ledger.matcher.match(Result(0, mentions=[converted]), step, match.value):
        return None
    message = f"{match.result.mentions[-1].text} is not {converted.text}."
    return Verdict(Standing.SLIPPED, match, Diagnosis(Slip.CONVERSION, message, converted.line), confirmed=True)


def _goes_on(step: LiveStep, match: Match, ledger: Ledger) -> Verdict | None:
    """The right value is only passed on the way to a different answer."""
    attempt, result = ledger.attempt, match.result
    conclusion = [each for each in attempt.conclusion if not each.is_given or attempt.announced]
    if len(ledger.reference.finals) > 1 or not conclusion or result in conclusion:
        return None
    last = conclusion[-1]
    if ledger.matcher.match(last, step, match.value) or (
        attempt.announced
        and ledger.matcher.match(last, step, ledger.reference.as_printed.values.get(step.key, match.value))
    ):
        return None
    later = ledger.matcher.as_step(last, step, match.value)
    if (
        later is None
        or later.unit is UnitUse.WRONG
        or agrees(Quantity(later.value, None, last.quantity.place), match.value, 0.02)
    ):
        return None
    if not attempt.announced and not _replaces(last, result, step, ledger):
        return None
    message = f"The working goes on from {result.mentions[0].text} to a different answer."
    return Verdict(Standing.WRONG, later, Diagnosis(Slip.FORMULA, message, last.line))


def _replaces(last: Result, right: Result, step: LiveStep, ledger: Ledger) -> bool:
    """Is a later value put forward in place of the right one? Further working on something else is ignored."""
    attempt = ledger.attempt
    is_new = last.last_line > right.last_line or last.mentions[0].order > right.mentions[0].order
    if not is_new or last.is_given or ledger.matched.get(last) in ledger.reference.finals:
        return False
    if attempt.concludes_with(last) and not _has_symbol(last):
        return True
    if last in ledger.matched and named_alike(last, ledger.reference.steps[ledger.matched[last]]):
        return False
    if (
        named_alike(last, step) > 0 == named_alike(right, step)
        and right.label
        and right.quantity.unit == last.quantity.unit
    ):
        return True
    if not last.has_working or (right.quantity.unit is None) != (last.quantity.unit is None):
        return False
    if step.unit is None:
        return not (_has_symbol(right) and _has_symbol(last) and right.names != last.names)
    return right in attempt.trace.graph.path_to(last) and named_alike(last, step) > named_alike(right, step)


def _has_symbol(result: Result) -> bool:
    return any(len(name.key) <= 3 for name in result.names)


def _by_chance(step: LiveStep, match: Match, ledger: Ledger) -> Verdict | None:
    """Every number of the working is accounted for, yet it leaves out data on which the answer depends."""
    reference, attempt = ledger.reference, ledger.attempt
    if any(key in ledger.verdicts for key in reference.ancestors[step.key]) or len(match.result.calculations) == 0:
        return None
    needed = [
        given
        for key, given in reference.givens.items()
        if key in reference.ancestors[step.key] and given.unit and key not in reference.choices
    ]
    unused = [given for given in needed if given.value not in COMMON and not _is_written(given, attempt.numbers)]
    if not unused:
        return None
    graph = attempt.trace.graph
    whole_path = graph.path_to(match.result)
    unused = [given for given in unused if not any(each.mentions and each.quantity == given for each in whole_path)]
    path = [each for each in whole_path if not each.is_given]
    traced = all(
        each in graph.links
        and (graph.links[each].calculation.stage.certain or (graph.links[each].inferred and each.formula is None))
        and all(number.value in FAMILIAR for number in graph.links[each].untraced)
        for each in path
    )
    if (
        len(path) < 2
        or not unused
        or not traced
        or any(attempt.uses(reference.computed.values.get(key)) for key in reference.ancestors[step.key])
    ):
        return None
    message = f"The number is right, but the working does not use {unused[0]}, on which it depends."
    return Verdict(Standing.WRONG, match, Diagnosis(Slip.FORMULA, message, path[0].line))


def _is_written(given: Quantity, numbers: set[float | complex]) -> bool:
    """In any unit, halved, or as a rise or fall."""
    assert given.unit is not None
    sizes = [
        given.value * given.unit.factor + given.unit.offset,
        1 + given.value / 100,
        1 - given.value / 100,
        100 - given.value,
        100 + given.value,
    ]
    sizes += [given.value * 10.0**power * half for power in range(-9, 10) for half in (1, 0.5)]
    return any(within(number, size, 0.002 * abs(size)) for number in numbers for size in sizes)
