"""Names a slip, by finding the one small edit of the candidate's working that makes it reach the expected value."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from grader.working.comparing import Match
from grader.working.faults import Fault, Kind, arithmetic_slip, look_alike
from grader.working.weights import Tolerance
from solver.expressions import Binary, Expr, Number, walk, with_node
from solver.tracing.graph import Graph, Linked
from solver.tracing.number_sources import FAMILIAR
from solver.tracing.traced_results import Result
from solver.values.evaluate import Value, Values, has_angles
from solver.values.quantities import Quantity, show_value, within

_POWERS_OF_TEN = (1e3, 1e-3, 10.0, 0.1, 100.0, 0.01, 1e6, 1e-6)
_OF_TIME = (60.0, 1 / 60, 3600.0, 1 / 3600, 3.6, 1 / 3.6)
_FACTORS = (3.6, 10.0, 60.0, 100.0, 1000.0, 3600.0, 86400.0, 1e6)
_MOST_TRIED = 8
"""Sums on the way to a result, and numbers in a sum."""
_Edit = tuple[tuple[Expr, ...], dict[str, Value], Fault]
"""A sum's new sides, the inputs that change, and the fault that the edit would mend."""
_Outcome = tuple[Value | None, Fault]


class Repairs:
    """Tries the edits of one result's working. What each gives is worked out once, whichever step is in question."""

    def __init__(
        self, result: Result, graph: Graph, data: Sequence[Result], accepted: Sequence[Result], probe: Value | None
    ) -> None:
        """`accepted` are read as earlier steps, so their working is not in question. An unknown is put at `probe`."""
        self._graph, self._data, self._probe = graph, data, probe
        self._accepted = {each: each.value for each in accepted}
        self._path = graph.path_to(result, stops=self._accepted)
        unsettled = [each for each in self._path if each not in self._accepted and each in graph.links]
        self._sums = [(each, graph.links[each]) for each in unsettled[-_MOST_TRIED:]]
        self._outcomes: dict[object, list[_Outcome]] = {}

    def fault(self, match: Match, expected: Value) -> Fault | None:
        """Returns the plainest slip that explains the value, if any does."""
        result = match.result
        if not match.value or not expected:
            return arithmetic_slip(result) if result.slip and within(result.slip.value, expected, 1e-9) else None
        target, stated = match.in_own_unit(expected), match.in_own_unit(match.value)

        def first(source: Callable[[], Iterator[_Outcome]]) -> Fault | None:
            if source not in self._outcomes:
                self._outcomes[source] = list(source())
            for value, fault in self._outcomes[source]:
                if value and within(value, target, Tolerance.SAME * abs(target)) and not within(value, stated, 0):
                    return fault
            return None

        return first(self._sums_redone) or first(self._recopied) or _by_ratio(match, expected) or first(self._misused)

    def _rerun(self, replaced: Mapping[Result, Value]) -> Value | None:
        return self._graph.rerun(self._path, {**self._accepted, **replaced}, probe=self._probe)

    def _sums_redone(self) -> Iterator[_Outcome]:
        if slipped := next((each for each in self._path if each not in self._accepted and each.slip), None):
            yield self._rerun({}), arithmetic_slip(slipped)
        for result, linked in self._sums:
            written = linked.calculation
            if any(map(has_angles, written.sides)) and (value := replace(written, degrees=not written.degrees).run()):
                yield self._rerun({result: value}), Kind.ANGLE_MODE.at(written.stage.line)

    def _recopied(self) -> Iterator[_Outcome]:
        """Puts each number that came from nowhere as what it was probably meant to be."""
        yield from self._edited(self._numbers_mended)
        for stated in self._path[:-1]:
            if not (stated in self._accepted or stated in self._graph.links or stated.is_given):
                for meant, fault in self._meant(Number(abs(stated.value), stated.mentions[0].text), stated.line):
                    yield self._rerun({stated: meant}), fault

    def _misused(self) -> Iterator[_Outcome]:
        return self._edited(self._uses_mended)

    def _edited(self, edits: Callable[[Result, Linked, Values], Iterator[_Edit]]) -> Iterator[_Outcome]:
        graph, path = self._graph, self._path
        for result, linked in self._sums:
            at, before = path.index(result), dict[str, Value]()
            if at and graph.run_on(before, path[:at], self._accepted, probe=self._probe) is None:
                return
            for sides, changed, fault in edits(result, linked, before):
                value = graph.worked_out(result, before | changed, sides, self._probe)
                if value is not None and result is not path[-1]:
                    value = graph.run_on(dict(before), path[at:], {**self._accepted, result: value}, probe=self._probe)
                yield value, fault

    def _numbers_mended(self, result: Result, linked: Linked, _values: Values) -> Iterator[_Edit]:
        for number in linked.untraced[:_MOST_TRIED]:
            for meant, fault in self._meant(number, linked.calculation.stage.line or result.line):
                sides = linked.sides
                for twin in (each for each in linked.untraced if each == number):
                    sides = with_node(sides, twin, Number(meant))
                yield sides, {}, fault

    def _meant(self, number: Number, line: int) -> Iterator[tuple[float, Fault]]:
        for source in (*self._data, *self._accepted) if number.value > 0 else ():
            if not source.mentions or isinstance(source.carried, complex) or not source.carried:
                continue
            value, unit = abs(source.carried), source.quantity.unit
            powers = round(math.log10(number.value) - math.log10(value))
            if abs(powers) > 30:
                continue
            if powers and within(number.value, value * 10.0**powers, 0):
                for factor in (1.0, 1e3, 1e-3, 1e6, 1e-6) if unit else (1.0,):
                    yield value * factor, Kind.POWER_OF_TEN.at(line, written=number.written)
                continue
            for meant in sorted({value, value * 1000.0 ** round(powers / 3), value * (unit.factor if unit else 1.0)}):
                is_near = 0.3 < number.value / meant < 3 and number.value not in FAMILIAR - {10, 12, 8, 6}
                if within(number.value, meant, min(number.place / 2, Tolerance.DIFFERENT * meant)):
                    yield meant, Kind.ROUNDED.at(line, written=number.written, right=show_value(meant))
                elif (is_near and source in self._data) or look_alike(number.value, meant):
                    yield meant, Kind.MISCOPIED.at(line, written=number.written, right=show_value(meant))

    def _uses_mended(self, result: Result, linked: Linked, values: Values) -> Iterator[_Edit]:
        """Mends a value in the wrong unit, a diameter for a radius, one datum for another, a factor or a sign."""
        line = linked.calculation.stage.line or result.line
        for source in linked.inputs:
            keys = [self._graph.symbol_for(source, adopted).key for adopted in (False, True)]
            for factor, offset, kind in _misuses(source.quantity):
                changed = {key: values[key] * factor + offset for key in keys}
                yield linked.sides, changed, kind.at(line, written=source.quantity)
            unit = source.quantity.unit if source.is_given else None
            for other in (each.quantity for each in self._data if unit and each not in linked.inputs):
                if other.unit and (meant := other.to(unit)):
                    fault = Kind.MISCOPIED.at(line, written=source.quantity, right=meant)
                    yield linked.sides, dict.fromkeys(keys, meant.value), fault
        for number in (number for number in linked.untraced[:_MOST_TRIED] if number.value in _FACTORS):
            fault = Kind.WRONG_FACTOR.at(line, written=number.written)
            yield from ((with_node(linked.sides, number, Number(factor)), {}, fault) for factor in _FACTORS)
        fault = (Kind.SIGN_IN_FORMULA if result.formula else Kind.SIGN_OF_TERM).at(line)
        for node in (node for side in linked.sides for node in walk(side)):
            if isinstance(node, Binary) and node.operator in "+-":
                turned = Binary("+" if node.operator == "-" else "-", node.left, node.right)
                yield with_node(linked.sides, node, turned), {}, fault


def _misuses(written: Quantity) -> Iterator[tuple[float, float, Kind]]:
    """Yields the factor and the offset that would mend each way of misusing a value with a unit."""
    if (unit := written.unit) is None:
        return
    for factor in _POWERS_OF_TEN + (_OF_TIME if unit.dimension[2] in (1, -1) else ()):
        yield factor, 0, Kind.UNCONVERTED
    for factor in (0.5, 2.0) if unit.is_length else ():
        yield factor, 0, Kind.RADIUS
    if unit.offset:
        yield 1, 273.15, Kind.CELSIUS


def _by_ratio(match: Match, expected: Value) -> Fault | None:
    """Names the slip that the value's ratio to the right one gives away, whatever the working."""
    ratio, result = match.value / expected, match.result
    written = match.mention.quantity if match.mention else Quantity(1.0)
    slack = max(Tolerance.SAME, written.rounding / abs(written.value) if written.value and written.figures > 1 else 0)
    if within(ratio, -1, 2 * slack):
        return Kind.SIGN.at(result.last_line)
    if isinstance(ratio, complex) or not 1e-15 < ratio < 1e15:
        return None
    powers = round(math.log10(ratio))
    if 0 < abs(powers) <= 9 and within(ratio / 10.0**powers, 1, slack):
        return Kind.SCALE.at(result.line, times=f"{10 ** abs(powers):,}", way="large" if powers > 0 else "small")
    if written.unit and written.unit.is_degree and within(math.degrees(ratio), 1, slack):
        return Kind.LEFT_IN_RADIANS.at(result.last_line)
    if written.unit and written.unit.dimension[2] and any(within(ratio * factor, 1, slack) for factor in _OF_TIME):
        return Kind.TIME.at(result.line)
    if not result.has_working and look_alike(abs(match.value), abs(expected)):
        return Kind.FIGURE.at(result.last_line)
    return None
