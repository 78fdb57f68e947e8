"""Finds what makes a scheme unusable. Marks that do not add up, and wrong values, are left to the audit."""

from collections.abc import Iterator, Sequence

from schemes.error_wording import quoted
from schemes.model.own_units import own_units
from schemes.model.parts import Part, Scheme
from schemes.scheme_limits import DEEPEST_ID, MOST_MARKS
from schemes.validation.choice_faults import choice_faults
from schemes.validation.fault import Fault, within
from schemes.validation.solution_faults import solution_faults
from solver.errors import MathsError
from solver.units.unit import OwnUnits


def faults(scheme: Scheme) -> Iterator[Fault]:
    """Yields a scheme's faults, in the order of the file.

    A scheme without any can be audited and marked without an error.
    """
    units: OwnUnits = {}
    for spelling, definition in scheme.units.items():
        try:
            units = own_units({spelling: definition}, units)
        except MathsError as error:
            cause = f'the unit {quoted(spelling)} cannot be defined: {error}. Write it like "chain: 20.1168 m".'
            yield Fault(("units", spelling), cause)
    if not scheme.questions:
        yield Fault(("questions",), "the scheme has no questions.")
    yield from within("questions", faults=_faults_of_parts(scheme.questions, "", set(), units))
    yield from choice_faults(scheme, scheme.questions, "the paper")


def _faults_of_parts(parts: Sequence[Part], group: str, seen: set[str], units: OwnUnits) -> Iterator[Fault]:
    for at, part in enumerate(parts):
        yield from within(at, "id", faults=_id_faults(part.id, group, seen))
        seen.add(part.id)
        if part.max_marks > MOST_MARKS:
            yield Fault((at, "marks"), f"part {part.id} has more than {MOST_MARKS:,} marks, the limit.")
        if part.parts:
            yield from within(at, faults=_group_faults(part))
            yield from within(at, "parts", faults=_faults_of_parts(part.parts, part.id, seen, units))
        else:
            yield from within(at, faults=_leaf_faults(part, units))


def _id_faults(id: str, group: str, seen: set[str]) -> Iterator[Fault]:
    if not all(piece.isalnum() and piece.isascii() for piece in id.split(".")):
        yield Fault((), f"{quoted(id)} is not a question number. Write one like 1, 2.a or 3(b)(ii).")
    elif id.count(".") >= DEEPEST_ID:
        yield Fault((), f'{quoted(id)} is too long for a question number. The wording goes in "text".')
    elif id in seen:
        yield Fault((), f"there is already a part {id}. Give each part its own id.")
    elif group and not id.startswith(f"{group}."):
        yield Fault((), f'part {id} is inside {group}, so its id must start with "{group}.".')


def _group_faults(group: Part) -> Iterator[Fault]:
    for field in ("steps", "points", "drawing", "key", "routes"):
        if getattr(group, field):
            yield Fault((field,), f'{group.id} has parts, so its own "{field}" would be unused. Move it into a part.')
    yield from choice_faults(group, group.parts, group.id)


def _leaf_faults(leaf: Part, units: OwnUnits) -> Iterator[Fault]:
    for field in ("choose", "compulsory", "sections", "either", "choose_from"):
        if getattr(leaf, field):
            hint = 'For "any four points", write "any: 4" and list them under "of".'
            yield Fault((field,), f'"{field}" chooses among parts, and {leaf.id} has none. {hint}')
    yield from solution_faults(leaf, leaf, units)
    for at, route in enumerate(leaf.routes):
        yield from within("routes", at, faults=solution_faults(route, leaf, units))
