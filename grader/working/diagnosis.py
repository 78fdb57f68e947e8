"""Naming a slip: find the one small repair to the candidate's working that makes it reach the expected value."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from rapidfuzz.distance import OSA

from grader.awards import Slip
from grader.working.verdicts import Diagnosis, Match
from solver.expressions import Binary, Expr, Number, walk, with_node
from solver.tracing.graph import Graph, Linked
from solver.tracing.number_sources import FAMILIAR
from solver.tracing.traced_results import Result
from solver.values.evaluate import Value, Values, has_angles
from solver.values.quantities import Quantity, leading_digits, show_value, within

_POWERS_OF_TEN = (1e3, 1e-3, 10.0, 0.1, 100.0, 0.01, 1e6, 1e-6)
_OF_TIME = (60.0, 1 / 60, 3600.0, 1 / 3600, 3.6, 1 / 3.6)
_LONGEST_PATH = 8
_FACTORS = (3.6, 10.0, 60.0, 100.0, 1000.0, 3600.0, 86400.0, 1e6)
_Outcome = tuple[Value | None, Slip, str, int]
_Test = Callable[[Value | None], bool]


class _Repair(NamedTuple):
    sides: tuple[Expr, ...]
    values: dict[str, Value]
    """The inputs that it changes."""
    slip: Slip
    message: str


_Repairs = Callable[[Result, Linked, Values], Iterator[_Repair]]


class Diagnoser:
    def __init__(self, graph: Graph, data: Sequence[Result], settled: Mapping[Result, Value]) -> None:
        """`settled` holds the results already matched to steps, whose own working is not in question here."""
        self.graph, self.data, self.settled = graph, data, settled
        self.probe: Value | None = None
        self._outcomes: dict[object, list[_Outcome]] = {}

    def diagnose(self, match: Match, expected: Value, probe: Value | None = None) -> Diagnosis | None:
        """None if no single slip explains the value. An expression is tried with its unknown at `probe`."""
        result, self.probe = match.result, probe
        if not match.value or not expected:
            return arithmetic_slip(result) if result.slip and within(result.slip.value, expected, 1e-9) else None
        target, stated = match.in_own_unit(expected), match.in_own_unit(match.value)
        path = self._open_path(result)

        def reaches(value: Value | None) -> bool:
            return value is not None and within(value, target, 0.004 * abs(target)) and not within(value, stated, 0)

        return (
            self._arithmetic(path, reaches)
            or self._repaired(path, reaches, self._small_repairs)
            or self._miscopied_value(path, reaches)
            or self._by_ratio(match, expected)
            or self._repaired(path, reaches, self._other_repairs)
        )

    def _rerun(self, path: list[Result], replaced: Mapping[Result, Value] | None = None) -> Value | None:
        return self.graph.rerun(path, {**self.settled, **replaced} if replaced else self.settled, probe=self.probe)

    def _open_path(self, result: Result) -> list[Result]:
        found, pending = {result}, [result]
        while pending:
            linked = self.graph.links.get(pending.pop())
            fresh = [each for each in linked.inputs if each not in found] if linked else []
            found.update(fresh)
            pending += [each for each in fresh if each not in self.settled]
        return [each for each in self.graph.sources if each in found]

    def _suspects(self, path: list[Result]) -> Iterator[tuple[Result, Linked]]:
        unsettled = [each for each in path if each not in self.settled and each in self.graph.links]
        return ((each, self.graph.links[each]) for each in unsettled[-_LONGEST_PATH:])

    def _arithmetic(self, path: list[Result], reaches: Callable[[Value | None], bool]) -> Diagnosis | None:
        slipped = [each for each in path if each not in self.settled and each.slip]
        if slipped and reaches(self._rerun(path)):
            return arithmetic_slip(slipped[0])
        for result, linked in self._suspects(path):
            calculation = linked.calculation
            if any(map(has_angles, calculation.sides)):
                value = replace(calculation, degrees=not calculation.degrees).run()
                if value is not None and reaches(self._rerun(path, {result: value})):
                    return Diagnosis(Slip.ANGLE, "Degrees and radians are mixed up.", calculation.stage.line)
        return None

    def _repaired(self, path: list[Result], reaches: _Test, repairs: _Repairs) -> Diagnosis | None:
        """What each repair gives does not depend on the step in question, so it is worked out once."""
        key = (path[-1], repairs, self.probe)
        if key not in self._outcomes:
            self._outcomes[key] = list(self._outcomes_of(path, repairs))
        for value, slip, message, line in self._outcomes[key]:
            if reaches(value):
                return Diagnosis(slip, message, line)
        return None

    def _outcomes_of(self, path: list[Result], repairs: _Repairs) -> Iterator[_Outcome]:
        for result, linked in self._suspects(path):
            at, before = path.index(result), dict[str, Value]()
            if at and self.graph.run_on(before, path[:at], self.settled, probe=self.probe) is None:
                return
            for sides, changed, slip, message in repairs(result, linked, before):
                value = self.graph.worked_out(result, before | changed, sides, self.probe)
                if value is not None and result is not path[-1]:
                    value = self.graph.run_on(
                        dict(before), path[at:], {**self.settled, result: value}, probe=self.probe
                    )
                yield value, slip, message, linked.calculation.stage.line or result.line

    def _miscopied_value(self, path: list[Result], reaches: _Test) -> Diagnosis | None:
        """A given written down wrongly before it was used."""
        for stated in path[:-1]:
            if stated in self.settled or stated in self.graph.links or stated.is_given:
                continue
            for meant, slip, message in self._meant(Number(abs(stated.value), stated.mentions[0].text)):
                if reaches(self._rerun(path, {stated: meant})):
                    return Diagnosis(slip, message, stated.line)
        return None

    def _small_repairs(self, _result: Result, linked: Linked, _values: Values) -> Iterator[_Repair]:
        """A number that came from nowhere, put as what it was probably meant to be."""
        for number in linked.untraced[:8]:
            for meant, slip, message in (each for each in self._meant(number) if each[0] != number.value):
                sides = linked.sides
                for twin in (each for each in linked.untraced if each == number):
                    sides = with_node(sides, twin, Number(meant))
                yield _Repair(sides, {}, slip, message)

    def _meant(self, number: Number) -> Iterator[tuple[float, Slip, str]]:
        for source in (*self.data, *self.settled):
            if not source.mentions or isinstance(source.carried, complex) or not source.carried or number.value <= 0:
                continue
            value, unit = abs(source.carried), source.quantity.unit
            powers = round(math.log10(number.value / value))
            if powers and within(number.value, value * 10.0**powers, 0):
                for factor in (1.0, 1e3, 1e-3, 1e6, 1e-6) if unit else (1.0,):
                    yield value * factor, Slip.CONVERSION, f"{number.written} is out by a power of ten."
                continue
            for factor in {1.0, 1000.0 ** round(powers / 3), unit.factor if unit else 1.0}:
                is_near = 0.3 < number.value / (value * factor) < 3 and number.value not in FAMILIAR - {10, 12, 8, 6}
                if (is_near and source in self.data) or look_alike(number.value, value * factor):
                    yield (
                        value * factor,
                        Slip.MISCOPIED,
                        f"{number.written} is used in place of {show_value(value * factor)}.",
                    )

    def _other_repairs(self, result: Result, linked: Linked, values: Values) -> Iterator[_Repair]:
        """A value in the wrong unit, a diameter for a radius, or a sign."""
        for source in linked.inputs:
            keys = [self.graph.symbol_for(source, adopted).key for adopted in (False, True)]
            for factor, offset, slip, message in _unit_slips(source.quantity):
                yield _Repair(linked.sides, {key: values[key] * factor + offset for key in keys}, slip, message)
            for other in self._mistaken_for(source, linked):
                message = f"{source.quantity} is used in place of {other}."
                yield _Repair(linked.sides, dict.fromkeys(keys, other.value), Slip.MISCOPIED, message)
        for number in (number for number in linked.untraced[:8] if number.value in _FACTORS):
            message = f"{number.written} is the wrong conversion factor."
            for meant in _FACTORS:
                yield _Repair(with_node(linked.sides, number, Number(meant)), {}, Slip.CONVERSION, message)
        slip, message = (
            (Slip.FORMULA, "The formula has a wrong sign.")
            if result.formula
            else (Slip.SIGN, "A term has the wrong sign.")
        )
        for node in (node for side in linked.sides for node in walk(side)):
            if isinstance(node, Binary) and node.operator in "+-":
                turned = Binary("+" if node.operator == "-" else "-", node.left, node.right)
                yield _Repair(with_node(linked.sides, node, turned), {}, slip, message)

    def _mistaken_for(self, source: Result, linked: Linked) -> list[Quantity]:
        """The question's other values of the same kind, which this sum leaves out."""
        unit = source.quantity.unit
        others = [each.quantity for each in self.data if each not in linked.inputs] if source.is_given and unit else []
        return [meant for other in others if other.unit and (meant := other.to(unit))]

    def _by_ratio(self, match: Match, expected: Value) -> Diagnosis | None:
        if not expected or not match.value:
            return None
        ratio, line = match.value / expected, match.result.last_line
        if within(ratio, -1, 0.01):
            return Diagnosis(Slip.SIGN, "The sign is wrong.", line)
        if isinstance(ratio, complex) or ratio <= 0 or not 1e-15 < ratio < 1e15:
            return None
        slack = max(
            0.006,
            match.mention.quantity.rounding / abs(match.mention.quantity.value)
            if match.mention and match.mention.quantity.value and match.mention.quantity.figures > 1
            else 0,
        )
        powers = round(math.log10(ratio))
        if 0 < abs(powers) <= 9 and within(ratio / 10.0**powers, 1, slack):
            return Diagnosis(
                Slip.CONVERSION,
                f"The value is {10 ** abs(powers):,} times too {'large' if powers > 0 else 'small'}: check the units.",
                match.result.line,
            )
        unit = match.mention.quantity.unit if match.mention else None
        if unit and unit.is_degree and within(math.degrees(ratio), 1, slack):
            return Diagnosis(Slip.ANGLE, "This is the angle in radians, and not in degrees.", line)
        if unit and unit.dimension[2] and any(within(ratio * factor, 1, slack) for factor in _OF_TIME):
            return Diagnosis(Slip.CONVERSION, "A conversion of time is missed or wrong.", match.result.line)
        return None


def _unit_slips(written: Quantity) -> Iterator[tuple[float, float, Slip, str]]:
    """The factor and the offset that would mend each way of misusing a value with a unit."""
    if (unit := written.unit) is None:
        return
    shown = str(written)
    for factor in _POWERS_OF_TEN + (_OF_TIME if unit.dimension[2] in (1, -1) else ()):
        yield factor, 0, Slip.CONVERSION, f"{shown} goes into the formula in the wrong unit."
    for factor in (0.5, 2.0) if unit.is_length else ():
        yield factor, 0, Slip.RADIUS, f"{shown} is out by a factor of two, as when a diameter is taken for a radius."
    if unit.offset:
        yield 1, 273.15, Slip.CONVERSION, f"{shown} is not put into kelvin."


def arithmetic_slip(result: Result) -> Diagnosis:
    wrong = result.slip
    assert wrong is not None
    stage, stated = wrong.stage, result.mentions[0]
    following = next((each.stage for each in result.calculations if each.holds and each.stage.line >= stage.line), None)
    line = following.line if following and following.line > stage.line else stated.line if not following else stage.line
    if stage.unknowns:
        return Diagnosis(
            Slip.ARITHMETIC,
            f"{stage.text} gives {stage.unknowns[0]} = {show_value(wrong.value)}, not {stated.text}.",
            line,
        )
    return Diagnosis(Slip.ARITHMETIC, f"{stage.text} is {show_value(wrong.value)}, not {stated.text}.", line)


def unexplained(result: Result, title: str) -> Diagnosis:
    line = result.calculations[0].stage.line if result.calculations else result.line
    if result.slip and result.slip.stage.certain:
        return Diagnosis(
            Slip.FORMULA, f"{arithmetic_slip(result).message} Even so, this working would not give {title}.", line
        )
    if result.has_working:
        return Diagnosis(Slip.FORMULA, f"This working does not give {title}.", line)
    return Diagnosis(Slip.FORMULA, "The value is wrong, and no working shows how it was found.", line)


def look_alike(one: float, other: float) -> bool:
    """One digit differs, or two have changed places."""
    if not other or not 0.09 < one / other < 11:
        return False
    digits = leading_digits(one, 7), leading_digits(other, 7)
    return min(map(len, digits)) >= 2 and OSA.distance(*digits) == 1
