"""Names what is wrong with a method that is the scheme's but for one thing: a value, a power or a function.

Such edits fit too much to guide the search, so they are tried only on the errors of an explanation that it has chosen.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from grader.working.comparing import Match
from grader.working.faults import Fault, Kind
from grader.working.weights import Tolerance
from solver.expressions import Binary, Call, Expr, Number, numbers_in, rewrite, walk, with_node
from solver.tracing.number_sources import COMMON
from solver.tracing.sum_checking import constants_for
from solver.values.evaluate import Value
from solver.values.quantities import Quantity, leading_digits, within

_SCALES = (1, 1e3, 1e-3, 1e6, 1e-6)
_MOST_NUMBERS = 12
_CONFUSED = {"sin": "cos", "cos": "sin", "log": "ln", "ln": "log"}
_Sides = tuple[Expr, ...]


def near_miss(match: Match, expected: Value, inputs: Sequence[Quantity]) -> Fault | None:
    """Returns the one edit of a result's own sum that would give the expected value. `inputs` are its step's."""
    result = match.result
    written = next((each for each in result.calculations if each.holds), None)
    if written is None or not expected or not match.value:
        return None
    target, line, sides = match.in_own_unit(expected), written.stage.line, written.sides
    numbers = [each for side in sides for each in numbers_in(side) if each.written][:_MOST_NUMBERS]
    constants = constants_for(sides, written.stage)
    edits = (*_other_values(sides, numbers, inputs, line), *_other_forms(sides, numbers, line))
    for edited, fault in edits:
        value = written.run(edited, constants)
        if value and within(value, target, Tolerance.SAME * abs(target)):
            return fault
    for factor, way in (
        ((2, "large"), (4, "large"), (0.5, "small"), (0.25, "small"))
        if len(numbers) > 2 and not _lacking(inputs, numbers)
        else ()
    ):
        if within(match.value, factor * expected, Tolerance.SAME * abs(match.value)):
            return Kind.CONSTANT.at(line, times=f"{max(factor, 1 / factor):g}", way=way)
    return None


def _other_values(
    sides: _Sides, numbers: Sequence[Number], inputs: Sequence[Quantity], line: int
) -> Iterator[tuple[_Sides, Fault]]:
    """Yields the sum with two values exchanged, or with one of the step's inputs that it lacks put in."""
    for one, other in combinations((each for each in numbers if each.value not in (1, 2)), 2):
        edited = _with_nodes(sides, {id(one): other, id(other): one})
        yield edited, Kind.EXCHANGED.at(line, written=_shown(one), right=_shown(other))
    for lacking in _lacking(inputs, numbers):
        for number in dict.fromkeys(numbers) if isinstance(lacking.value, float) else ():
            for scale in _SCALES if lacking.unit else (1,):
                meant = Number(lacking.value.real * scale)
                edited = _with_nodes(sides, {id(each): meant for each in numbers if each == number})
                yield edited, Kind.WRONG_VALUE.at(line, written=_shown(number), right=lacking)


def _lacking(inputs: Sequence[Quantity], numbers: Sequence[Number]) -> list[Quantity]:
    present = {leading_digits(abs(each.value), 2) for each in numbers}
    return [each for each in inputs if leading_digits(abs(each.value), 2) not in present]


def _other_forms(sides: _Sides, numbers: Sequence[Number], line: int) -> Iterator[tuple[_Sides, Fault]]:
    """Yields the sum with another power or function."""
    for number in (each for each in numbers if each.value not in COMMON):
        for power in (2, 3):
            yield (
                with_node(sides, number, Binary("^", number, Number(power))),
                Kind.POWER.at(line, written=_shown(number)),
            )
    nodes = [node for side in sides for node in walk(side)]
    for node in nodes:
        if isinstance(node, Binary) and node.operator == "^" and isinstance(node.right, Number):
            base = _shown(node.left) if isinstance(node.left, Number) else "the bracket"
            for power in (1, 2, 3, 4):
                yield with_node(sides, node.right, Number(power)), Kind.POWER.at(line, written=base)
    for name, other in _CONFUSED.items():
        calls = {
            id(each): Call(other, each.arguments) for each in nodes if isinstance(each, Call) and each.function == name
        }
        if calls:
            yield _with_nodes(sides, calls), Kind.FUNCTION.at(line, written=name, right=other)


def _with_nodes(sides: _Sides, changes: Mapping[int, Expr]) -> _Sides:
    return tuple(rewrite(side, lambda node: changes.get(id(node))) for side in sides)


def _shown(number: Number) -> str:
    return f"{number.value:g}" if number.is_stand_in else number.written
