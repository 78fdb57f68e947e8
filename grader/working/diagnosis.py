"""Naming a slip: find the one small repair to the candidate's working that makes it reach the expected value."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from rapidfuzz.distance import OSA

from grader.awards import Slip
from grader.working.verdicts import Diagnosis, Match
from solver.evaluate import Value, has_angles
from solver.quantities import show_value, within
from solver.tracing.binding import FAMILIAR
from solver.tracing.checking import with_number
from solver.tracing.linking import Graph, Linked
from solver.tracing.results import Result
from solver.tree import Binary, Expr, Number, Symbol, rewrite, walk

_CONVERSIONS = (1e3, 1e-3, 10.0, 0.1, 100.0, 0.01, 1e6, 1e-6, 60.0, 1 / 60, 3600.0, 1 / 3600, 3.6, 1 / 3.6)
_LONGEST_PATH = 8
_Repair = tuple[Result, tuple[Expr, ...], Slip, str]


class Diagnoser:
    def __init__(self, graph: Graph, data: Sequence[Result], settled: Mapping[Result, Value]) -> None:
        """`settled` holds the results already matched to steps, whose own working is not in question here."""
        self.graph, self.data, self.settled = graph, data, settled

    def diagnose(self, match: Match, expected: Value) -> Diagnosis | None:
        """None if no single slip explains the value."""
        result = match.result
        if not result.mentions or not result.value or not expected:
            return self._by_ratio(match, expected)
        target = expected * result.value / match.value if match.value else expected
        if match.mention and (unit := match.mention.quantity.unit) and unit.offset:
            target = result.value + expected - match.value
        path = self._open_path(result)

        def reaches(value: Value | None) -> bool:
            return (
                value is not None and within(value, target, 0.004 * abs(target)) and not within(value, result.value, 0)
            )

        return (
            self._arithmetic(path, reaches)
            or self._repaired(path, reaches, self._small_repairs)
            or self._by_ratio(match, expected)
            or self._repaired(path, reaches, self._other_repairs)
        )

    def rerun(self, result: Result, replaced: Mapping[Result, Value] | None = None) -> Value | None:
        """Its value without the rounding carried in from unmatched working."""
        path = self.graph.path_to(result) if replaced else self._open_path(result)
        return self.graph.rerun(path, replaced or self.settled) if all(each.mentions for each in path) else None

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
        if slipped and reaches(self.graph.rerun(path, self.settled)):
            return arithmetic_slip(slipped[0])
        for result, linked in self._suspects(path):
            calculation = linked.calculation
            if any(map(has_angles, calculation.sides)):
                value = replace(calculation, degrees=not calculation.degrees).run()
                if value is not None and reaches(self.graph.rerun(path, {**self.settled, result: value})):
                    return Diagnosis(Slip.ANGLE, "Degrees and radians are mixed up.", calculation.stage.line)
        return None

    def _repaired(
        self,
        path: list[Result],
        reaches: Callable[[Value | None], bool],
        repairs: Callable[[Result, Linked], Iterator[_Repair]],
    ) -> Diagnosis | None:
        for suspect, linked in self._suspects(path):
            for result, sides, slip, message in repairs(suspect, linked):
                if reaches(self.graph.rerun(path, self.settled, {result: sides})):
                    return Diagnosis(slip, message, linked.calculation.stage.line or result.line)
        for stated in (
            each
            for each in path[:-1]
            if each not in self.settled and each not in self.graph.links and not each.is_given
        ):
            for meant, slip, message in (
                self._meant(Number(abs(stated.value), stated.mentions[0].text))
                if repairs == self._small_repairs
                else ()
            ):
                if reaches(self.graph.rerun(path, {**self.settled, stated: meant})):
                    return Diagnosis(slip, message, stated.line)
        return None

    def _small_repairs(self, result: Result, linked: Linked) -> Iterator[_Repair]:
        """A number that came from nowhere, put as what it was probably meant to be."""
        for number in linked.untraced[:8]:
            for meant, slip, message in self._meant(number):
                sides = linked.sides
                for twin in (each for each in linked.untraced if each == number):
                    sides = with_number(sides, twin, Number(meant))
                yield result, sides, slip, message

    def _meant(self, number: Number) -> Iterator[tuple[float, Slip, str]]:
        for source in (*self.data, *self.settled):
            if not source.mentions or isinstance(source.carried, complex) or not source.carried or not number.value:
                continue
            value, unit = abs(source.carried), source.quantity.unit
            powers = round(math.log10(number.value / value))
            if powers and within(number.value, value * 10.0**powers, 0):
                for factor in (1.0, 1e3, 1e-3, 1e6, 1e-6) if unit else (1.0,):
                    yield value * factor, Slip.CONVERSION, f"{number.written} is out by a power of ten."
                continue
            for factor in {1.0, 1000.0 ** round(powers / 3), unit.factor if unit else 1.0}:
                is_near = 0.3 < number.value / (value * factor) < 3 and number.value not in FAMILIAR - {10, 12, 8, 6}
                if (is_near and source in self.data) or _look_alike(number.value, value * factor):
                    yield (
                        value * factor,
                        Slip.MISCOPIED,
                        f"{number.written} is used in place of {show_value(value * factor)}.",
                    )

    def _other_repairs(self, result: Result, linked: Linked) -> Iterator[_Repair]:
        """A value in the wrong unit, a diameter for a radius, or a sign."""
        for source in linked.inputs:
            unit = source.quantity.unit
            if unit is None:
                continue
            for factor in _CONVERSIONS:
                yield (
                    result,
                    self._scaled(linked, source, factor),
                    Slip.CONVERSION,
                    f"{source.quantity} goes into the formula in the wrong unit.",
                )
            for factor in (0.5, 2.0) if unit.dimension[0] == 1 and not any(unit.dimension[1:]) else ():
                yield (
                    result,
                    self._scaled(linked, source, factor),
                    Slip.RADIUS,
                    f"{source.quantity} is used as if radius and diameter were the same.",
                )
            if unit.offset:
                yield (
                    result,
                    self._changed(linked, source, lambda node: Binary("+", node, Number(273.15))),
                    Slip.CONVERSION,
                    f"{source.quantity} is not put into kelvin.",
                )
        for number in linked.untraced[:8]:
            for meant in (
                (3.6, 60.0, 3600.0, 1000.0, 100.0, 1e6) if number.value in (3.6, 60, 3600, 1000, 100, 10, 1e6) else ()
            ):
                yield (
                    result,
                    with_number(linked.sides, number, Number(meant)),
                    Slip.CONVERSION,
                    f"{number.written} is the wrong conversion factor.",
                )
        for node in (
            node for side in linked.sides for node in walk(side) if isinstance(node, Binary) and node.operator in "+-"
        ):
            flipped = Binary("+" if node.operator == "-" else "-", node.left, node.right)
            yield (
                result,
                tuple(
                    rewrite(side, lambda each, old=node, new=flipped: new if each is old else None)
                    for side in linked.sides
                ),
                Slip.SIGN,
                "A term has the wrong sign.",
            )  # type: ignore[misc]

    def _scaled(self, linked: Linked, source: Result, factor: float) -> tuple[Expr, ...]:
        return self._changed(linked, source, lambda node: Binary("*", node, Number(factor)))

    def _changed(self, linked: Linked, source: Result, change: Callable[[Expr], Expr]) -> tuple[Expr, ...]:
        keys = {self.graph.symbol_for(source, adopted) for adopted in (False, True)}
        return tuple(
            rewrite(side, lambda node: change(node) if isinstance(node, Symbol) and node in keys else None)
            for side in linked.sides
        )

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
            if match.mention and match.mention.quantity.figures > 1
            else 0,
        )
        powers = round(math.log10(ratio))
        if powers and within(ratio / 10.0**powers, 1, slack):
            return Diagnosis(
                Slip.CONVERSION,
                f"The value is {show_value(10.0 ** abs(powers))} times too {'large' if powers > 0 else 'small'}: check the units.",
                match.result.line,
            )
        if (
            any(within(ratio * factor, 1, slack) for factor in _CONVERSIONS)
            and match.mention
            and match.mention.quantity.unit
        ):
            return Diagnosis(Slip.CONVERSION, "A conversion of time is missed or wrong.", match.result.line)
        return None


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


def _look_alike(one: float, other: float) -> bool:
    """One digit differs, or two have changed places."""
    digits = [f"{value:.6e}".partition("e")[0].replace(".", "").rstrip("0") for value in (one, other)]
    return 0.09 < one / other < 11 and min(map(len, digits)) >= 2 and OSA.distance(*digits) == 1
