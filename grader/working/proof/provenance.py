"""Checks that every number in credited working comes from the question, a usual constant or an earlier line."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import product

from grader.awards import Doubt
from grader.reasons import Reason
from grader.referral import unproved
from grader.working.proof.case import Case
from solver.expressions import symbols_in
from solver.tracing.number_sources import FAMILIAR
from solver.tracing.traced_results import Result
from solver.values.evaluate import Value, try_evaluate
from solver.values.quantities import Quantity, within

_CONSTANTS = (
    *(math.pi, math.pi / 4, math.pi / 2, 2 * math.pi, math.e, math.sqrt(2), math.sqrt(3), math.sqrt(3) / 2),
    *(math.sqrt(0.5), math.log(2), math.log(10), 180 / math.pi, 9.81, 9.81 / 2, 8.314, 6.022, 1.602, 6.626, 1.381),
    *(8.854, 6.674, 9.109, 4.186, 1.013, 22.4, 96485, 273.15, 746, 25.4, 2 * 9.81, 9550, 1240, 287, 4.2, 0.7),
)
"""Of mathematics and physics. Like data, they count in any power of ten."""
_WHOLE_NUMBERS = frozenset({*range(11), 22, 45, 52, 90, 120, 1440})
"""Small counts, and those of 22/7, angles, the calendar and the clock."""

_MOST_OPERANDS, _RECENT = 12, 5


class Sources:
    """The numbers that an answer to one solution may use without showing where they come from."""

    def __init__(self, data: Iterable[Value]) -> None:
        self._sizes = {abs(value) for value in (*data, *_CONSTANTS) if value and math.isfinite(abs(value))}

    def hold(self, written: Quantity) -> bool:
        size = abs(written.value)
        if size in FAMILIAR or size in _WHOLE_NUMBERS or not math.isfinite(size) or _is_power_of_ten(size):
            return size in FAMILIAR or math.isfinite(size)
        slack = max(0.002 * size, written.place * 0.6 if written.figures >= 2 and written.place < 1 else 0)
        for source in self._sizes:
            power = round(math.log10(size) - math.log10(source))
            is_telling = power % 3 == 0 or abs(power) == 2 or written.digits >= 2
            if is_telling and abs(power) < 100 and within(size, source * 10.0**power, slack):
                return True
        return False


def untraced(case: Case, sources: Sources) -> Iterator[Doubt]:
    """A doubt for each credited result that rests on a number from nowhere, or on the value that it is to show."""
    skipped = (reading.instead for reading in case.errors.values() if reading.instead)
    own = Sources([*skipped, *(each.value for each in case.faulty if each.mentions), *case.own_values])
    taken = {match.result for match in case.matches.values()}
    for key, match in case.credited.items():
        for result in (each for each in case.graph.path_to(match.result) if each not in case.faulty):
            if result.is_given and _is_to_be_shown(result, key, case):
                yield unproved(Reason.CIRCULAR, f"Line {match.result.line} starts from the value that it is to show.")
            for number, text in _brought_in(result, case, is_step=result in taken):
                if not (sources.hold(number) or own.hold(number) or _is_mental_step(number, result, case)):
                    sentence = f"The {text} on line {result.line} does not come from the question or an earlier line."
                    yield unproved(Reason.UNTRACED_NUMBER, sentence)


def brought_in_uncredited(case: Case, sources: Sources) -> list[Quantity]:
    """Returns the numbers in uncredited working that the paper does not hold."""
    credited = {match.result for match in case.credited.values()}
    others = (each for each in case.answer.results if each not in credited)
    numbers = (number for each in others for number, _ in _brought_in(each, case, is_step=False))
    return [number for number in numbers if not sources.hold(number)]


def strange_slips(case: Case, sources: Sources) -> Iterator[Doubt]:
    """A slip accounts for one wrong number. Working that holds more may belong to another question altogether."""
    strange = {
        number.value: result.line
        for result in case.faulty
        for number, _ in _brought_in(result, case, is_step=False)
        if not sources.hold(number) and not _is_mental_step(number, result, case)
    }
    if len(strange) > len(case.errors) and len(case.lost) < len(case.reference.steps):
        sentence = f"The working from line {min(strange.values())} has more strange numbers than a slip explains."
        yield unproved(Reason.UNTRACED_NUMBER, sentence)


def is_sound(result: Result, case: Case, sources: Sources) -> bool:
    """Whether it is worked out from the question, by sums that all hold."""
    path = case.graph.path_to(result)
    numbers = ((each, number) for each in path for number, _ in _brought_in(each, case, is_step=False))
    is_traced = all(sources.hold(number) or _is_mental_step(number, each, case) for each, number in numbers)
    return bool(result.calculations) and is_traced and not any(each.slip for each in path)


def _is_mental_step(number: Quantity, result: Result, case: Case) -> bool:
    """Whether one operation on the data and the latest results gives the number, as it might be done in the head."""
    linked, first = case.graph.links.get(result), case.answer.results[0]
    if linked and not linked.inputs and result is first:
        return False  # Nothing ties this sum to the question, and chance explains many numbers.
    values = _operands(result, case)
    found = [each for value in values for each in _functions_of(value)]
    found += [each for a, b in product(values, repeat=2) for each in (a + b, a - b, a * b, a / b)]
    size = abs(number.value)
    slack = max(number.place * 0.6 if number.place < 1 else 0, 0.0005 * size) if number.figures >= 3 else 0
    scales = (1, 1e3, 1e-3, 100, 0.01) if number.digits >= 3 else (1, 1e3, 1e-3) if number.digits == 2 else (1,)
    return any(within(size, abs(value) * scale, slack) for value in found for scale in scales)


def _functions_of(value: float) -> Iterator[float]:
    yield from (
        math.pi * value,
        2 * value,
        value / 2,
        1 / value,
        1 - value,
        value / 3,
        value**2,
        value**3,
        math.sqrt(value),
        value / 60,
        value * 60,
    )
    yield from (math.log(value), math.log10(value), (value / 1000) ** 2, value / 2000)
    if value < 360:
        yield from (function(math.radians(value)) for function in (math.sin, math.cos, math.tan))
    if value < 1:
        yield from (math.degrees(function(value)) for function in (math.asin, math.acos, math.atan))


def _brought_in(result: Result, case: Case, is_step: bool) -> Iterator[tuple[Quantity, str]]:
    if linked := case.graph.links.get(result):
        yield from ((Quantity(each.value, None, each.place), each.written) for each in linked.untraced)
    elif result.mentions and not (result.is_given or is_step or _follows_from_formula(result, case)):
        yield result.quantity, result.mentions[0].text


def _follows_from_formula(result: Result, case: Case) -> bool:
    """Whether the formula beside a value gives it, for some way of putting in the data and the latest results."""
    names = symbols_in(result.formula) if result.formula else []
    if result.formula is None or not 0 < len(names) <= 2 or result.quantity.digits < 3:
        return False
    values = (
        try_evaluate(result.formula, dict(zip(names, each, strict=True)))
        for each in product(_operands(result, case), repeat=len(names))
    )
    return any(value and within(result.value, value, 0.002 * abs(value)) for value in values)


def _operands(result: Result, case: Case) -> set[float]:
    sources = case.graph.sources
    earlier = [each for each in sources[: sources.index(result)] if each.mentions and not each.is_given]
    near = (*case.answer.trace.givens[:_MOST_OPERANDS], *earlier[-_RECENT:])
    return {abs(each.value) for each in near if 1e-40 < abs(each.value) < 1e40}


def _is_to_be_shown(given: Result, key: str, case: Case) -> bool:
    value = case.reference.computed.values.get(key)
    is_datum = any(given.value == each.value for each in case.reference.givens.values())
    is_used = given is not case.credited[key].result
    return bool(
        value and is_used and not is_datum and key in case.finals and within(given.value, value, 0.01 * abs(value))
    )


def _is_power_of_ten(size: float) -> bool:
    return abs(math.log10(size) - round(math.log10(size))) < 1e-9
