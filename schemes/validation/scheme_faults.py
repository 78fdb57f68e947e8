"""Finds what makes a scheme unusable. Marks that do not add up, and wrong values, are left to the audit."""

from collections.abc import Iterator, Sequence

from schemes.error_wording import did_you_mean, quoted
from schemes.model.own_units import own_units
from schemes.model.parts import Part, Scheme, Solution, carried_source
from schemes.scheme_limits import DEEPEST_ID, MOST_MARKS
from schemes.validation.choice_faults import choice_faults
from schemes.validation.fault import Fault, within
from schemes.validation.solution_faults import solution_faults
from solver.errors import MathsError
from solver.symbols import symbol_key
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
    for at, question in enumerate(scheme.questions):
        yield from within("questions", at, faults=_carrying_faults(question, {}))


def _carrying_faults(part: Part, earlier: dict[str, Part]) -> Iterator[Fault]:
    """Yields the faults of carried givens. `earlier` gathers the leaves of the question so far."""
    for at, inner in enumerate(part.parts):
        yield from within("parts", at, faults=_carrying_faults(inner, earlier))
    yield from _carried_faults(part, part, earlier)
    for at, route in enumerate(part.routes):
        yield from within("routes", at, faults=_carried_faults(route, part, earlier))
    if not part.parts:
        earlier[part.id] = part


def _carried_faults(solution: Solution, leaf: Part, earlier: dict[str, Part]) -> Iterator[Fault]:
    for name, source in solution.carried.items():
        id, step = carried_source(name, source)
        steps = [each.name for route in earlier[id].solutions() for each in route.steps] if id in earlier else []
        if leaf.parts:
            cause = f"cannot be carried into the group {leaf.id}. Move it into the part that uses it."
        elif name not in leaf.given | solution.given:
            cause = 'is carried, but is not a given. Add its right value to "given".'
        elif id not in earlier:
            cause = (
                f"comes from {quoted(id)}, which is not an earlier part of this question.{did_you_mean(id, earlier)}"
            )
        elif steps and symbol_key(step) not in map(symbol_key, steps):
            hint = did_you_mean(step, steps) or f' Name the step, as in "{id} {steps[-1]}".'
            cause = f"comes from part {id}, which has no step {quoted(step)}.{hint}"
        else:
            continue
        yield Fault(("carried", name), f"{quoted(name)} {cause}")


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
