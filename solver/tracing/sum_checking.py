"""Checks whether a sum gives its stated result. Where the sum can be meant in several ways, that result decides."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from solver.expressions import Binary, Call, Expr, Measured, Number, numbers_in, rewrite, symbols_in, walk, with_node
from solver.tracing.traced_results import BESIDE_ROOT, Calculation, Stage
from solver.units.unit import Unit
from solver.values.equation_solving import holds
from solver.values.evaluate import IMAGINARY, Value, has_angles
from solver.values.quantities import Quantity, within

Roundings = Mapping[Value, float]
"""For each earlier result as written, how far the value that was really carried may lie from it."""
_SLACK = 0.002
"""Covers π as 3.14, tables of tangents and the like."""
_THOUSANDS = (1e-3, 1e3, 1e-6, 1e6, 1e-9, 1e9)


def check(stage: Stage, stated: Quantity | None, roundings: Roundings) -> Calculation | None:
    """Returns the first interpretation of a stage that gives the stated value, or else the likeliest.

    None if none has a value.
    """
    likeliest = None
    for calculation in _interpretations(stage, stated):
        constants = constants_for(calculation.sides, stage)
        value = calculation.run(values=constants)
        if value is None or _is_identity(calculation, value):
            continue
        if stated is None:
            return replace(calculation, value=value / calculation.scale, scale=1.0)
        if _gives(calculation, value, stated, roundings):
            return replace(calculation, value=value)
        is_phasor = isinstance(value, complex) and not stage.unknowns and not isinstance(stated.value, complex)
        if is_phasor and _gives(size := _size_of(calculation), abs(value), stated, roundings):
            return replace(size, value=abs(value))
        for scale in _scales(stated.unit, stage.unit):
            if _gives(
                scaled := replace(calculation, scale=calculation.scale * scale, value=value * scale),
                value * scale,
                stated,
                roundings,
            ):
                return scaled
        if likeliest is None or (
            calculation.degrees != likeliest.degrees
            and _distance(value, stated) < _distance(likeliest.value, stated) / 4
        ):
            likeliest = _nearest_scale(replace(calculation, value=value, holds=False), stated)
    return likeliest


def _size_of(phasor: Calculation) -> Calculation:
    return replace(phasor, sides=(Call("abs", phasor.sides),))


def _is_identity(calculation: Calculation, root: Value) -> bool:
    """Says whether every value satisfies the equation, which then bears out no root."""
    unknowns, sides = calculation.stage.unknowns, calculation.sides
    return (
        len(unknowns) == 1
        and bool(root)
        and holds((sides[0], sides[1]), {unknowns[0]: root * BESIDE_ROOT}, degrees=calculation.degrees)
    )


def as_expression(stage: Stage) -> Calculation:
    """Returns the likeliest interpretation of a stage that has no value, as it holds an unknown."""
    return next(_interpretations(stage, None))


def constants_for(sides: tuple[Expr, ...], stage: Stage) -> dict[str, Value]:
    if stage.certain and not any(letter in stage.text for letter in "ije"):
        return {}
    names = {name for side in sides for name in symbols_in(side)} - set(stage.unknowns)
    return {name: value for name, value in (*IMAGINARY.items(), ("e", math.e)) if name in names}


def _interpretations(stage: Stage, stated: Quantity | None) -> Iterator[Calculation]:
    start = stated.value if stated else 0.0
    unit = stated.unit if stated else None
    for sides in stage.readings:
        plain = tuple(_converted(side, None) for side in sides)
        yield Calculation(plain, stage, value=start)
        if stated is None:
            continue
        nodes = [node for side in sides for node in walk(side)]
        if any(map(has_angles, sides)) and not (stage.unknowns and unit and unit.is_degree):
            yield Calculation(plain, stage, degrees=False, value=start)
        if any(isinstance(node, Binary) and node.operator == "±" for node in nodes):
            yield Calculation(tuple(rewrite(side, _lower_sign) for side in plain), stage, value=start)
        if any(isinstance(node, Call) and node.function == "log" for node in nodes):
            yield Calculation(tuple(rewrite(side, _natural_log) for side in plain), stage, value=start)
        units = [node.unit for node in nodes if isinstance(node, Measured)]
        if any(each.is_percent for each in units):
            yield Calculation(tuple(rewrite(side, _without_unit) for side in sides), stage, value=start)
        if any(not each.is_percent and not each.is_degree for each in units):
            for millimetres in (False, True):
                converted = tuple(_converted(side, millimetres) for side in sides)
                yield Calculation(converted, stage, scale=1 / _size(unit, millimetres) if unit else 1.0, value=start)


def _size(unit: Unit, millimetres: bool) -> float:
    """Returns a unit's size in SI, or in the engineer's newtons and millimetres."""
    length, mass = unit.dimension[:2]
    return unit.factor * (1000.0 ** (length - mass) if millimetres else 1.0)


def _converted(expr: Expr, millimetres: bool | None) -> Expr:
    """Takes the units out of an expression: they are dropped if `millimetres` is None, and otherwise turned into
    factors.
    """

    def convert(node: Expr) -> Expr | None:
        if not isinstance(node, Measured):
            return None
        inner, unit = rewrite(node.operand, convert), node.unit
        if unit.is_percent or unit.is_degree or (unit.has_radians and unit.factor == 1 and not any(unit.dimension)):
            return Measured(inner, unit)
        size = 1.0 if millimetres is None else float(f"{_size(unit, millimetres):.12g}")
        return inner if size == 1 else Binary("*", inner, Number(size))

    return rewrite(expr, convert) if any(type(node) is Measured for node in walk(expr)) else expr


def _natural_log(node: Expr) -> Expr | None:
    is_log = isinstance(node, Call) and node.function == "log" and len(node.arguments) == 1
    return Call("ln", node.arguments) if is_log and isinstance(node, Call) else None


def _lower_sign(node: Expr) -> Expr | None:
    return Binary("-", node.left, node.right) if isinstance(node, Binary) and node.operator == "±" else None


def _without_unit(node: Expr) -> Expr | None:
    return rewrite(node.operand, _without_unit) if isinstance(node, Measured) else None


def _scales(unit: Unit | None, written_in: Unit | None = None) -> tuple[float, ...]:
    """Returns the conversions that people make in their heads between a sum and its result."""
    if unit is None:
        return (100.0, 0.01)
    if unit.is_percent:
        return (100.0,)
    converted = (written_in.factor / unit.factor,) if written_in and written_in.dimension == unit.dimension else ()
    return (*converted, 1 / unit.factor, 1 / _size(unit, True), *_THOUSANDS)


def _distance(value: Value, stated: Quantity) -> float:
    return abs(math.log(abs(value)) - math.log(abs(stated.value))) if value and stated.value else math.inf


def _nearest_scale(wrong: Calculation, stated: Quantity) -> Calculation:
    """Applies to a wrong sum the conversion that brings it near its stated result, if one does."""
    scale = min((1.0, *_scales(stated.unit)), key=lambda scale: _distance(wrong.value * scale, stated))
    if stated.unit is None or _distance(wrong.value * scale, stated) > 0.7 or _distance(wrong.value, stated) < 2.5:
        return wrong
    return replace(wrong, scale=wrong.scale * scale, value=wrong.value * scale)


def _gives(calculation: Calculation, value: Value, stated: Quantity, roundings: Roundings) -> bool:
    if within(stated.value, value, 1e-9 * abs(value)):
        return True
    if not stated.value:
        return abs(value) < (stated.place if stated.place < 1 else 1e-9)
    if abs(stated.value - value) > 0.6 * abs(value) or (
        calculation.scale != 1 and abs(stated.value - value) > 0.03 * abs(value)
    ):
        return False
    numbers = [number for side in calculation.sides for number in numbers_in(side)]
    is_whole = (
        isinstance(value, float)
        and abs(value - round(value)) < 1e-9
        and all(number.value.is_integer() for number in numbers)
    )
    slack = 0 if _only_adds(calculation) and stated.place < 1 else _SLACK * abs(value)
    allowance = stated.rounding if is_whole else max(stated.rounding, stated.place * 0.999) + slack
    if within(stated.value, value, allowance):
        return True
    return within(stated.value, value, allowance + _carried(calculation, value, numbers, roundings))


def _only_adds(calculation: Calculation) -> bool:
    nodes = (node for side in calculation.sides for node in walk(side))
    return all(type(node) is Number or (type(node) is Binary and node.operator in "+-") for node in nodes)


def _carried(calculation: Calculation, value: Value, numbers: list[Number], roundings: Roundings) -> float:
    """Returns how far the result moves if rounded inputs really had more figures than were written."""
    total = 0.0
    constants = constants_for(calculation.sides, calculation.stage)
    for number in numbers[:24]:
        rounding = roundings.get(number.value, 0.0) or (
            number.place / 2
            if Quantity(number.value, None, number.place).figures >= 3 and not number.value.is_integer()
            else 0.0
        )
        if rounding:
            moved = calculation.run(with_node(calculation.sides, number, Number(number.value + rounding)), constants)
            total += abs(moved - value) if moved is not None else 0.0
    return total
