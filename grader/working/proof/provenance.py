"""Checks that every number in credited working comes from the question, a usual constant or an earlier line."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator

from grader.awards import Doubt
from grader.reasons import Reason
from grader.referral import unproved
from grader.working.proof.case import Case
from grader.working.proof.sources import CONSTANTS, Sources, is_copy
from solver.tracing.traced_results import Result
from solver.tracing.unsubstituted_formulas import filled_in
from solver.values.quantities import Quantity, within


def untraced(key: str, case: Case) -> Iterator[Doubt]:
    """Yields a doubt for each number from nowhere that a credited step rests on, since the credited steps before it."""
    own = case.credited[key].result
    earlier = {match.result for match in case.credited.values()} - {own}
    for result in case.graph.path_to(own, stops=earlier):
        is_stated = result is own and result not in case.graph.links
        if not (is_stated or result in earlier or result in case.faulty):
            for _, text in _strange(result, case, case.own_sources):
                sentence = f"The {text} on line {result.line} does not come from the question or an earlier line."
                yield unproved(Reason.UNTRACED_NUMBER, sentence)


def circular(case: Case) -> Iterator[Doubt]:
    """Yields a doubt for each final value that is worked out from itself, as the question prints it."""
    data = {each.value for each in case.reference.givens.values()}
    for key, match in case.finals.items():
        value = case.reference.computed.values.get(key)
        used = (each.value for each in case.graph.path_to(match.result)[:-1] if each.is_given)
        if value and any(each not in data and within(each, value, 0.01 * abs(value)) for each in used):
            yield unproved(Reason.CIRCULAR, f"Line {match.result.line} starts from the value that it is to show.")


def strange_slips(case: Case) -> Iterator[Doubt]:
    """Yields a doubt for faulty working with several numbers from nowhere.

    A slip accounts for one wrong number. Working that holds more may belong to another question altogether.
    """
    strange = {number.value: each.line for each in case.faulty for number, _ in _strange(each, case, case.sources)}
    if len(strange) > len(case.errors) and len(case.lost) < len(case.reference.steps):
        sentence = f"The working from line {min(strange.values())} has more strange numbers than a slip explains."
        yield unproved(Reason.UNTRACED_NUMBER, sentence)
    elif not case.credited and not all(uses_the_data(key, case) for key in case.errors):
        yield unproved(Reason.UNTRACED_NUMBER, "Marks are suggested for working that uses little of the question.")


def uses_the_data(key: str, case: Case) -> bool:
    """Says whether the answer writes at least half of the data that a step rests on, or a value on the way to it."""
    reference, written = case.reference, case.answer.numbers
    data = [
        given for name, given in reference.givens.items() if name in reference.ancestors[key] - reference.choices.keys()
    ]
    used = sum(any(is_copy(Quantity(each), given.value) for each in written) for given in data)
    pieces = (each for each in reference.pieces if each != reference.computed.values.get(key))
    return 2 * used >= len(data) or any(map(case.answer.uses, pieces))


def is_sound(result: Result, case: Case) -> bool:
    """Says whether a result is worked out from the question, by sums that all hold."""
    path = case.graph.path_to(result)
    return bool(result.calculations) and not any(each.slip or _strange(each, case, case.sources) for each in path)


def brought_in_uncredited(case: Case, sources: Sources) -> list[Quantity]:
    """Returns the numbers in uncredited working that the sources do not hold."""
    credited = {match.result for match in case.credited.values()}
    numbers = (number for each in case.answer.results if each not in credited for number, _ in _brought_in(each, case))
    return [number for number in numbers if not sources.hold(number)]


def _strange(result: Result, case: Case, sources: Sources) -> list[tuple[Quantity, str]]:
    """Returns the numbers that a result brings in, if they are neither a source nor one step in the head from some.

    Chance explains many numbers by such a step, so it counts only in a sum that has a formula or a known value.
    """
    numbers = list(_brought_in(result, case))
    unknown = [
        each for each in numbers if not sources.hold(each[0]) and not _written_before(result, case).hold(each[0])
    ]
    linked = case.graph.links.get(result)
    has_known = sum(not CONSTANTS.hold(each) for each, _ in numbers) > len(unknown)
    is_tied = (
        not linked
        or result.formula
        or has_known
        or linked.copies
        or (linked.inputs and result is not case.answer.results[0])
    )
    return [each for each in unknown if not (is_tied and any(case.mental_steps(result).giving(each[0])))]


def _brought_in(result: Result, case: Case) -> Iterator[tuple[Quantity, str]]:
    if linked := case.graph.links.get(result):
        yield from ((Quantity(each.value, None, each.place), each.written) for each in linked.untraced)
    elif result.mentions and not (result.is_given or _follows_from_formula(result, case)):
        yield result.quantity, result.mentions[0].text


def _follows_from_formula(result: Result, case: Case) -> bool:
    """Says whether the formula beside a value gives it, for some way of putting in the data and the latest results."""
    return result.quantity.digits >= 3 and filled_in(result, case.to_hand(result)) is not None


def _written_before(result: Result, case: Case) -> Sources:
    """Returns the earlier results in every form that they were given: in another unit, or as a phasor's angle."""
    values = [each.quantity.value for earlier in case.to_hand(result) for each in earlier.mentions]
    return Sources([*values, *(math.degrees(cmath.phase(each)) for each in values if each.imag)])
