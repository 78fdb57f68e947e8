"""Shows that a right value is not right by luck: its working responds to the data as the scheme's does.

A value's response is the power to which it depends on each datum. `3 + 1.5` and `3 × 1.5` are both 4.5, but they move
differently when the 3 does. Each number in a sum may be a constant, a datum, an earlier result or a step taken in the
head. If some choice among those gives the scheme's response, then the working is the scheme's formula in another form.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice, product
from typing import NamedTuple

from grader.live_steps import Reference
from grader.working.comparing import Match
from grader.working.proof.case import Case
from grader.working.proof.sources import CONSTANTS, OF_NATURE, Sources, is_copy
from solver.expressions import Expr, Number, children, numbers_in, walk, with_node
from solver.tracing.graph import Linked
from solver.tracing.sum_checking import constants_for
from solver.tracing.traced_results import Calculation, Mention, Result
from solver.values.evaluate import Value, try_evaluate
from solver.values.quantities import Quantity, leading_digits, within

_NUDGE = 1e-4
_SLACK, _SLACK_WITH_SIZES = 0.04, 0.2
"""How far two powers may differ. A size that is adopted on the way shifts them."""
_LEAST = 0.001
"""A smaller power than this is none: the datum cancels."""
_MOST_KEPT, _MOST_NUMBERS = 100, 30
Powers = tuple[float, ...]


class _Response(NamedTuple):
    powers: Powers
    free: float = 0.0
    """The power of the one number, if there is one, that nothing explains."""
    reach: int = 0
    """How many data that number has the digits to stand for."""


class Dependence:
    """Holds the responses of one solution's values. `stated` are the numbers that the question prints."""

    def __init__(self, reference: Reference, stated: Sources) -> None:
        self._reference, self._stated = reference, stated
        data: dict[str, list[str]] = {}
        for name, given in reference.givens.items():
            is_fixed = name in reference.choices or any(within(given.value, each, 0.005 * each) for each in OF_NATURE)
            if isinstance(given.value, float) and given.value and not is_fixed:
                data.setdefault(leading_digits(abs(given.value), 6), []).append(name)
        self._data = list(data.values())
        """The givens, grouped by their digits, since a written number cannot tell those of a group apart."""
        self.none: Powers = (0.0,) * len(data)

    def agrees(self, key: str, match: Match, responses: Responses) -> bool:
        """Says whether some reading of the working responds as the step does."""
        wanted = self.wanted(key, match)
        return any(wanted) and any(_is_like(each, wanted, responses.slack) for each in responses.of(match.result))

    def misused(self, key: str, case: Case, as_written: Responses) -> Quantity | None:
        """Returns a datum that the working plainly uses otherwise than the step does.

        That is plain only if neither holds a number which may have been worked out in the head.
        """
        reference, match = self._reference, case.credited[key]
        wanted, earlier = self.wanted(key, match), {each.result for each in case.credited.values()} - {match.result}
        path = [each for each in case.graph.path_to(match.result, stops=earlier) if each not in earlier]
        sums = [case.graph.links.get(each) for each in path if not each.is_given]
        if not (
            any(wanted) and all(each and _is_plain(each) for each in sums) and self._is_transparent(key, path, case)
        ):
            return None
        if not (readings := as_written.of(match.result)):
            return None
        shows_all = not any(each and each.untraced for each in sums)
        never_right = set.intersection(*(set(_gaps(each.powers, wanted, as_written.slack)) for each in readings))
        shown = [at for at in sorted(never_right) if shows_all or any(each.powers[at] for each in readings)]
        return reference.givens[self._data[shown[0]][0]] if shown else None

    def _is_transparent(self, key: str, path: list[Result], case: Case) -> bool:
        """Says whether a step is worked out from data alone, which the question states or the answer uses too."""
        unstated = self._unstated.get(key)
        return (
            unstated is not None
            and all(any(is_copy(each, number) for number in case.answer.numbers) for each in unstated)
            and all(self._known.hold(each.quantity) for each in path if each.is_given)
        )

    @cached_property
    def _unstated(self) -> dict[str, list[Quantity]]:
        """For each step whose working hides no value in a bare number, its givens that the question does not state."""
        reference = self._reference
        opaque = {
            key
            for key, step in reference.steps.items()
            if not step.inputs or not all(CONSTANTS.hold(Quantity(each.value)) for each in _numbers(step.sides))
        }
        unstated = {name: given for name, given in reference.givens.items() if not self._stated.hold(given)}
        return {
            key: [given for name, given in unstated.items() if name in behind]
            for key, behind in reference.ancestors.items()
            if opaque.isdisjoint({key, *behind})
        }

    @cached_property
    def _known(self) -> Sources:
        return Sources([*(each.value for each in self._reference.givens.values()), *self._reference.pieces])

    def wanted(self, key: str, match: Match) -> Powers:
        """Returns a step's response. It differs in a unit with another zero."""
        wanted, unit, own = self._steps.get(key, ()), self._reference.steps[key].unit, match.result.quantity.unit
        is_shifted = unit and own and unit.offset != own.offset and match.result.value
        return tuple(each * (match.value / match.result.value).real for each in wanted) if is_shifted else wanted

    def of_data(self, number: Quantity) -> Iterator[Powers]:
        """Yields the response of each datum that a number may be."""
        givens = self._reference.givens
        for at, names in enumerate(self._data):
            if any(is_copy(number, givens[name].value) for name in names):
                yield tuple(float(each == at) for each in range(len(self._data)))

    def of_pieces(self, number: Quantity) -> Iterator[Powers]:
        """Yields the response of each value on the scheme's way that a number may be."""
        for value, powers in self._pieces:
            if is_copy(number, value) and (number.digits > 1 or abs(number.value) == abs(value)):
                yield powers

    @cached_property
    def _worlds(self) -> list[dict[str, Value]]:
        """Every value as it is, and then with each datum nudged in turn."""
        reference = self._reference
        changes = ({name: reference.givens[name].value * (1 + _NUDGE) for name in names} for names in self._data)
        computed = (reference.compute(each, sized=False) for each in ({}, *changes))
        return [each.values | each.carried for each in computed]

    @cached_property
    def _steps(self) -> dict[str, Powers]:
        found = {key: _powers([world.get(key) for world in self._worlds]) for key in self._reference.steps}
        return {key: powers for key, powers in found.items() if powers is not None}

    @cached_property
    def _pieces(self) -> list[tuple[Value, Powers]]:
        reference = self._reference
        pieces = [(reference.computed.values[key], powers) for key, powers in self._steps.items()]
        pieces += [
            (size, powers) for key, powers in self._steps.items() if (size := reference.computed.carried.get(key))
        ]
        for step in reference.steps.values():
            for node in (node for side in step.sides for node in walk(side) if children(node)):
                values = [try_evaluate(node, world, degrees=step.degrees) for world in self._worlds]
                if (powers := _powers(values)) and any(powers):
                    pieces.append((try_evaluate(node, reference.computed.carried, degrees=step.degrees) or 0, powers))
        return list(dict.fromkeys(pieces))


class Responses:
    """Finds the responses that one answer's results may have. `in_the_head` allows for steps that are not written."""

    def __init__(self, dependence: Dependence, case: Case, in_the_head: bool) -> None:
        self._dependence, self._case, self._in_the_head = dependence, case, in_the_head
        self._found: dict[Result, list[_Response]] = {}
        # Each credited step is judged on its own, and later working may then rely on it.
        steps = ((match.result, dependence.wanted(key, match)) for key, match in case.credited.items() if match.mention)
        self._credited = {result: [_Response(powers)] for result, powers in steps if any(powers)}
        has_sizes = case.reference.adopts_sizes or any(each.adopted for each in case.answer.results)
        self.slack = _SLACK_WITH_SIZES if has_sizes else _SLACK

    def of(self, result: Result) -> list[_Response]:
        if result not in self._found:
            sums = [each for each in result.calculations if each.holds]
            found = (each for calculation in sums[:3] for each in self._of_sum(calculation, result))
            self._found[result] = []  # A result is no source of itself.
            self._found[result] = _distinct(found if sums else self._of_number(result.quantity, result))
        return self._found[result]

    def _of_source(self, result: Result) -> list[_Response]:
        return self._credited.get(result) or self.of(result)

    def _of_sum(self, calculation: Calculation, result: Result) -> list[_Response]:
        constants = constants_for(calculation.sides, calculation.stage)
        numbers = [each for each in _numbers(calculation.sides) if each.written and each.value]
        totals = [_Response(self._dependence.none)] if len(numbers) <= _MOST_NUMBERS else []
        for number in numbers:
            options = _distinct(self._of_number(Quantity(number.value, None, number.place), result))
            if not totals or options == [_Response(self._dependence.none)]:
                continue
            moved = calculation.run(
                with_node(calculation.sides, number, Number(number.value * (1 + _NUDGE))), constants
            )
            power = _powers([calculation.value, moved])
            totals = _added(totals, options, power[0]) if power else []
        return totals

    def _of_number(self, number: Quantity, result: Result) -> Iterator[_Response]:
        case, none = self._case, self._dependence.none
        copied = [*map(_Response, self._dependence.of_data(number)), *self._as_earlier(number, result)]
        found = [*copied, *map(_Response, self._dependence.of_pieces(number))]
        is_constant = CONSTANTS.hold(number)
        if is_constant or (not found and case.sources.hold(number)):
            yield _Response(none)
        yield from found
        if not self._in_the_head or number.value in (1, 2, 3, 4) or (copied and number.digits > 1 and not is_constant):
            return
        operands = [] if result.is_given else case.to_hand(result)
        for use in islice(case.mental_steps(result).giving(number), _MOST_KEPT) if operands else ():
            totals = [_Response(none)]
            for place, power in use:
                totals = _added(totals, self._of_source(operands[place])[:2], power)
            yield from totals
        if not (found or is_constant or result.is_given):
            yield _Response(none, 1.0, min(number.digits - 1, 3))

    def _as_earlier(self, number: Quantity, result: Result) -> Iterator[_Response]:
        results = self._case.answer.results
        for earlier in reversed(results[: results.index(result)] if result in results else ()):
            written = filter(None, (*earlier.mentions[:3], earlier.adopted))
            if mention := next((each for each in written if is_copy(number, each.quantity.value)), None):
                yield from _added(
                    [_Response(self._dependence.none)], self._of_source(earlier), _share(earlier, mention)
                )


def _is_plain(linked: Linked) -> bool:
    """Says whether every number in a sum is a copy of an earlier value, or a usual constant."""
    are_copies = {source for _, source in linked.copies} == set(linked.inputs)
    return are_copies and all(CONSTANTS.hold(Quantity(each.value)) for each in linked.untraced)


def _share(result: Result, mention: Mention) -> float:
    """Returns the power to which a mention depends on its result, which is 1 unless their zeros differ."""
    first, other = result.quantity, mention.quantity
    is_shifted = first.unit and other.unit and first.unit.offset != other.unit.offset
    return (first.value / other.value).real if is_shifted else 1.0


def _gaps(found: Powers, wanted: Powers, slack: float) -> dict[int, float]:
    pairs = enumerate(zip(found, wanted, strict=True))
    return {
        at: want - have
        for at, (have, want) in pairs
        if abs(want - have) > (slack * max(1, abs(want)) if have else _LEAST)
    }


def _is_like(found: _Response, wanted: Powers, slack: float) -> bool:
    """Says whether two responses agree.

    A number that nothing explains may be a constant, or a product of a few data that the sum does not show.
    """
    gaps = _gaps(found.powers, wanted, slack).values()
    if not found.free:
        return not gaps
    is_product = all(abs(gap / found.free * 2 - round(gap / found.free * 2)) < 2 * _SLACK < abs(gap) for gap in gaps)
    return any(found.powers) and is_product and len(gaps) <= found.reach


def _added(totals: list[_Response], options: list[_Response], power: float) -> list[_Response]:
    return _distinct(
        _Response(
            tuple(have + power * more for have, more in zip(total.powers, option.powers, strict=True)),
            total.free or power * option.free,
            total.reach or option.reach,
        )
        for option, total in product(options, totals)
        if not (total.free and option.free)
    )


def _distinct(responses: Iterable[_Response]) -> list[_Response]:
    found: dict[tuple[float, ...], _Response] = {}
    for each in responses:
        found.setdefault(tuple([round(power * 100) for power in (*each.powers, each.free)]), each)
        if len(found) == _MOST_KEPT:
            break
    return list(found.values())


def _powers(values: list[Value | None]) -> Powers | None:
    """Turns a value, and what it becomes under each nudge, into powers."""
    base, *moved = values
    if not base or any(each is None or isinstance(each, complex) for each in values):
        return None
    return tuple(round(((each or 0) / base - 1).real / _NUDGE, 5) for each in moved)


def _numbers(sides: Iterable[Expr]) -> list[Number]:
    return [number for side in sides for number in numbers_in(side)]
