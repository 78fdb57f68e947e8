"""Compares a candidate's result with a step's value, whatever unit and rounding it is in."""

from __future__ import annotations

import cmath
import math
import re
from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto

from grader.live_steps import LiveStep, Reference
from grader.working.weights import Tolerance
from ingest.text.cue_words import MEANS_NEGATIVE, MEANS_POSITIVE, MEANS_TURNED
from schemes.model.steps import Rounding
from solver.expressions import numbers_in
from solver.records import record
from solver.tracing.traced_results import Mention, Result
from solver.units.unit import Unit, unit_factors
from solver.values.evaluate import Value, try_evaluate
from solver.values.quantities import Quantity, agrees, within

_CELSIUS = unit_factors("°C")[0]
_NEGATIVE, _POSITIVE, _TURNED = re.compile(MEANS_NEGATIVE), re.compile(MEANS_POSITIVE), re.compile(MEANS_TURNED)
_THOUSANDS = (1e3, 1e-3, 1e6, 1e-6)


class UnitUse(Enum):
    RIGHT = auto()
    MISSING = auto()
    WRONG = auto()


@record
class Match:
    """A candidate's result, read as the value of a step."""

    result: Result
    mention: Mention | None
    value: Value
    """In the step's unit."""
    unit: UnitUse = UnitUse.RIGHT

    @property
    def carried(self) -> Value:
        """The size that the candidate adopts for it, or else the value."""
        return self.value * self.result.carried / self.result.value if self.result.adopted else self.value

    def in_own_unit(self, value: Value) -> Value:
        """Returns a value of the step as the candidate would have written it."""
        unit = self.mention.quantity.unit if self.mention else None
        if not self.value or not self.result.mentions:
            return value
        return (
            self.result.value + value - self.value if unit and unit.offset else value * self.result.value / self.value
        )


class Comparer:
    def __init__(self, reference: Reference, tolerance: float) -> None:
        self.reference, self.tolerance = reference, tolerance
        self._tolerances: dict[str, float] = {}

    def match(self, result: Result, step: LiveStep, target: Value) -> Match | None:
        if step.is_open or result.expression is not None:
            value = self.expression_value(result, step)
            return (
                Match(result, None, value)
                if value is not None and within(value, target, self.tolerance * abs(target))
                else None
            )
        matches = [
            Match(result, mention, written.value, use)
            for mention in result.mentions
            for written, use in amounts(
                _real_aspect(_signed(mention, target), step, target), step.unit, result.has_working
            )
            if self.agrees(written, step, target)
            and not self._only_rounds_to(result, written, step, target)
            and (use is not UnitUse.WRONG or agrees(written, target, Tolerance.SAME))
        ]
        return min(matches, key=lambda match: match.unit.value) if matches else None

    def agrees(self, written: Quantity, step: LiveStep, target: Value) -> bool:
        if abs(written.value - target) > 0.5 * abs(target) and step.allowance is None:
            return False
        if step.allowance is not None:
            return within(written.value, target, step.allowance)
        if (wanted := step.step.rounding) and within(written.value, _rounded(target, wanted), 1e-9 * abs(target)):
            return True
        if written.figures < 2 and step.inputs:
            return within(written.value, target, Tolerance.SAME * abs(target))
        if _is_count(written.value) and _is_count(target) and step.is_exact:
            return within(written.value, target, 0)
        return agrees(written, target, self.tolerance_of(step))

    def _only_rounds_to(self, result: Result, written: Quantity, step: LiveStep, target: Value) -> bool:
        """Says whether an exact result only looks like the target rounded.

        The 31 of `2^5 - 1 = 31` is exact, and so is no rounding of 30.6.
        """
        if not result.calculations or step.allowance is not None or step.step.rounding:
            return False
        last = result.calculations[-1]
        is_whole = all(number.value.is_integer() for side in last.sides for number in numbers_in(side))
        is_near = within(written.value, target, self.tolerance_of(step) * abs(target))
        return is_whole and last.value == result.value and not is_near

    def tolerance_of(self, step: LiveStep) -> float:
        """Returns a step's tolerance.

        A level or a limit is a small change to a large value: 1% of the whole would hide an error in it.
        """
        if step.tolerance is not None:
            return step.tolerance
        if step.key not in self._tolerances:
            self._tolerances[step.key] = min(self.tolerance, 5 * self.tolerance * self.reference.share_changed(step))
        return self._tolerances[step.key]

    def expression_value(self, result: Result, step: LiveStep) -> Value | None:
        """Evaluates an expression in the candidate's unknown, at the same point as the scheme's."""
        probe = self.reference.probe(step)
        if result.expression is None or probe is None:
            return None
        return try_evaluate(result.expression, {result.unknown: probe}, degrees=True)

    def as_step(self, result: Result, step: LiveStep, near: Value) -> Match | None:
        """Reads a result in a step's unit, whether right or wrong. Gives None if it cannot be that kind of thing."""
        if step.is_open or result.expression is not None:
            value = self.expression_value(result, step)
            return None if value is None else Match(result, None, value)
        mention = _with_unit(result)
        options = list(amounts(mention.quantity, step.unit, True))
        if not options or not near or not mention.quantity.value:
            return Match(result, mention, options[0][0].value, options[0][1]) if options else None
        written, use = min(
            options,
            key=lambda option: (
                max(abs(math.log(abs(option[0].value / near) or 1e-99)), 0 if option is options[0] else 1.5)
                if option[0].value
                else 99
            ),
        )
        return Match(result, mention, written.value, use)


def sizes_meant(result: Result, unit: Unit | None) -> tuple[float, ...] | None:
    """Returns every size that a result could have in a unit, for a quick first test.

    None means that there is no such test.
    """
    written = [mention.quantity for mention in result.mentions]
    if (
        not written
        or (unit and unit.offset)
        or any(each.value.imag or (each.unit and each.unit.offset) for each in written)
    ):
        return None
    return tuple(abs(each.value) for quantity in written for each, _ in amounts(quantity, unit, result.has_working))


def _signed(mention: Mention, target: Value) -> Quantity:
    """Applies the words that stand for a sign.

    `80 MPa compressive` is -80 MPa, and `-3 cm, inverted` is 3 cm to a scheme that gives sizes.
    """
    written = mention.quantity
    if (
        isinstance(target, float)
        and isinstance(written.value, float)
        and target * written.value < 0
        and (target < 0 or _TURNED.search(mention.words))
        and _NEGATIVE.search(mention.words)
        and (_TURNED.search(mention.words) or not _POSITIVE.search(mention.words))
    ):
        return replace(written, value=-written.value)
    return written


def _real_aspect(written: Quantity, step: LiveStep, target: Value) -> Quantity:
    """Returns the size or angle of a phasor that answers a real step. The scheme may count the angle as a lag."""
    if not isinstance(written.value, complex) or isinstance(target, complex):
        return written
    if step.unit and step.unit.is_degree:
        return Quantity(math.copysign(math.degrees(cmath.phase(written.value)), target), step.unit)
    return Quantity(abs(written.value), written.unit)


def _with_unit(result: Result) -> Mention:
    return next((mention for mention in result.mentions if mention.quantity.unit), result.mentions[0])


def amounts(written: Quantity, unit: Unit | None, worked: bool) -> Iterator[tuple[Quantity, UnitUse]]:
    """Yields what a written value may amount to in a step's unit, the plainest reading first."""
    if (
        unit
        and written.unit
        and unit.dimension == _CELSIUS.dimension
        and (written.unit.written == "C" or written.unit.is_degree)
    ):
        written = replace(written, unit=_CELSIUS)
    if written.unit and unit:
        if converted := written.to(unit):
            yield converted, UnitUse.RIGHT
            if written.unit.offset != unit.offset:
                yield _scaled(written, written.unit.factor / unit.factor), UnitUse.RIGHT
                zero_at_273 = math.copysign(0.15, unit.offset - written.unit.offset)
                yield replace(converted, value=converted.value + zero_at_273), UnitUse.RIGHT
            elif (
                not any(unit.dimension)
                and not written.unit.same_size(unit)
                and not (unit.is_degree or unit.has_radians)
            ):
                yield written, UnitUse.RIGHT
        elif (each_time := _without_per_time(written)) and (converted := each_time.to(unit)):
            yield converted, UnitUse.RIGHT
        elif written.figures >= 2:
            yield written, UnitUse.WRONG
        return
    only = written.unit or unit
    if only is None:
        yield written, UnitUse.RIGHT
        return
    use = UnitUse.MISSING if unit and any(unit.dimension) and written.value else UnitUse.RIGHT
    yield written, use
    if only.is_percent or written.figures >= 3 or (worked and written.figures >= 2):
        yield _scaled(written, only.factor if written.unit else 1 / only.factor), use
    if not (only.is_percent or only.is_degree) and written.digits >= 3:
        yield from ((_scaled(written, factor), use) for factor in _THOUSANDS)


def _without_per_time(written: Quantity) -> Quantity | None:
    """Drops the time from a rate. `2634 g per day` answers a question that asks for the mass in one day."""
    assert written.unit is not None
    above, per, below = written.unit.written.partition(" per ")
    units = unit_factors(above) if per and below in ("day", "week", "month", "year") else ()
    return replace(written, unit=units[0]) if len(units) == 1 else None


def _scaled(written: Quantity, factor: float) -> Quantity:
    return Quantity(written.value * factor, None, written.place * factor)


def _rounded(value: Value, wanted: Rounding) -> Value:
    return value if isinstance(value, complex) else float(wanted.written(value))


def _is_count(value: Value) -> bool:
    return isinstance(value, float) and abs(value) < 1e9 and abs(value - round(value)) < 1e-9 * abs(value)
