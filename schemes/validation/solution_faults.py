"""Finds givens, points and keys that cannot be used."""

import cmath
from collections.abc import Iterator

from schemes.error_wording import quoted
from schemes.model.parts import Part, Place, Solution, right_choices
from schemes.model.points import Point, PointList
from schemes.scheme_limits import MOST_MARKS, MOST_STEPS
from schemes.validation.fault import Fault, within
from schemes.validation.step_faults import WorkingCheck
from solver.errors import MathsError
from solver.notation.strict_parsing import parse_quantity
from solver.symbols import symbol_key
from solver.units.unit import OwnUnits


def solution_faults(solution: Solution, leaf: Part, units: OwnUnits) -> Iterator[Fault]:
    """Yields the faults of a solution, which is the leaf's own or one of its routes."""
    yield from _given_faults(solution, units)
    if len(solution.steps) > MOST_STEPS:
        yield Fault(("steps",), f"part {leaf.id} has more than {MOST_STEPS} steps, the limit.")
    elif any(step.test is not None for step in solution.steps):
        from schemes.validation.algebra_faults import algebra_faults

        yield from within("steps", faults=algebra_faults(solution, leaf.text))
    elif solution.steps:
        givens = [*leaf.given, *leaf.assume, *solution.given, *solution.assume]
        yield from within("steps", faults=WorkingCheck(solution.steps, givens, units).faults())
    for at, points in enumerate(solution.points):
        yield from within("points", at, faults=_point_faults(points))
    if solution.key is not None:
        yield from within("key", faults=_key_faults(solution.key, leaf))
    if solution.allotted > MOST_MARKS:
        yield Fault((), f"this solution has more than {MOST_MARKS:,} marks, the limit.")


def _given_faults(solution: Solution, units: OwnUnits) -> Iterator[Fault]:
    givens: list[tuple[Place, str, tuple[str, ...]]] = [
        *((("given", name), name, (text,)) for name, text in solution.given.items()),
        *((("assume", name), name, texts) for name, texts in solution.assume.items()),
    ]
    names: dict[str, str] = {}
    for place, name, texts in givens:
        if symbol_key(name) in names:
            yield Fault(place, f"{quoted(name)} is already given, as {quoted(names[symbol_key(name)])}.")
        names[symbol_key(name)] = name
        if not texts or not all(map(str.strip, texts)):
            yield Fault(place, f'{quoted(name)} has no value. Write it like "d: 60 mm", with a space after the colon.')
        elif odd := next((text for text in texts if not _is_quantity(text, units)), None):
            hint = 'Write a number and its unit, like "60 mm". A unit of your own goes under "units".'
            yield Fault(place, f"{quoted(name)} is {quoted(odd)}, which is not a value with a known unit. {hint}")


def _is_quantity(text: str, units: OwnUnits) -> bool:
    try:
        return cmath.isfinite(parse_quantity(text, units).value)
    except MathsError:
        return False


def _point_faults(points: Point | PointList) -> Iterator[Fault]:
    if isinstance(points, Point):
        if not points.says.strip():
            yield Fault((), "this point says nothing.")
    elif not points.of:
        yield Fault(("of",), 'list the points to choose from under "of".')
    else:
        for at, point in enumerate(points.of):
            yield from within("of", at, faults=_point_faults(point))


def _key_faults(key: str, leaf: Part) -> Iterator[Fault]:
    if not (choices := right_choices(key)):
        yield Fault((), f'the key {quoted(key)} is not an option. Write "b", "a or c" for either, or "a, c" for both.')
    offered = [letter.strip("(). ").lower() for letter in leaf.options]
    if offered and (unknown := sorted(frozenset().union(*choices) - set(offered))):
        yield Fault((), f"the key is ({unknown[0]}), but the options are {', '.join(offered)}.")
