"""Makes the same question with other givens. A given is changed only where nothing can be left out of step with it."""

import cmath
import math
import random
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, product

from grader.live_steps import Reference
from grader.practice.givens_in_text import Mention, find_mentions, is_same, numerals_in
from schemes.model.parts import Part, Solution
from solver.expressions import numbers_in, plain_number
from solver.symbols import symbol_key
from solver.units.unit import OwnUnits
from solver.values.evaluate import Value
from solver.values.quantities import Quantity

_TRIES = 60
_SPREAD = 0.3
"""The most by which a given changes, as a share of it."""
_DRIFT = 4
"""The most by which any result may be multiplied or divided."""
_LEAST_CHANGE = 0.05
"""Some final result must move by this share, or the old answer would still do."""
_ROUND_FIGURES = 3
_LARGEST_FACTOR = 12
"""A pure number up to this is a count, a ratio or a factor, and often depends on the other givens."""
_OF_NATURE = frozenset({"g", "G", "E", "Es", "R", "NA", "kB", "ρ", "ρw", "cp", "cv", "γ", "ε0", "μ0", "me", "ν"})
"""Symbols that usually stand for a constant, or for a property of the material that the question names."""
_CONSTANTS = (9.8, 9.81, 3e8, 6.67e-11, 6.63e-34, 6.6e-34, 1.6e-19, 9.11e-31, 9e9, 8.31, 1.38e-23, 6.02e23, 273, 22.4)
_IN_ANY_FORMULA = frozenset({0, 1, 2, 3, 4, 6, 8, 10, 12, 16, 32, 60, 64, 100, 180, 360, 1000, 1e6})
"""A formula that holds one of these is not taken to be quoting a given."""


@dataclass(frozen=True, slots=True)
class _Datum:
    """One value in the question, and the givens that stand for it."""

    keys: tuple[str, ...]
    digits: float
    mentions: tuple[Mention, ...]


def with_new_numbers(part: Part, seed: int, own_units: OwnUnits) -> Part | None:
    """Returns the part with other givens, or None if they cannot safely be changed.

    The same seed always gives the same question.
    """
    if part.key or part.points or not part.steps:
        return None
    reference = Reference(part, own_units)
    data = list(_free_data(part, reference, own_units))
    chance = random.Random(f"{part.id} {seed}")
    for failed_tries in range(_TRIES if data else 0):
        # Where changing everything keeps spoiling the question, change less.
        chosen = data if failed_tries < _TRIES // 2 else chance.sample(data, 1)
        digits = {datum: _nearby(datum.digits, chance) for datum in chosen}
        ratios = {key: new / datum.digits for datum, new in digits.items() for key in datum.keys}
        varied = _varied(part, reference, ratios).model_copy(update={"text": _reworded(part.text, digits)})
        if _is_sensible(reference, Reference(varied, own_units)):
            return varied.model_copy(update={"routes": _routes_that_hold(varied, own_units)})
    return None


def _free_data(part: Part, reference: Reference, own_units: OwnUnits) -> Iterator[_Datum]:
    used = {key for final in reference.finals for key in reference.ancestors[final]} - _pinned(part, reference)
    free = {key for key in map(symbol_key, part.given) if key in used and _is_free(key, reference.givens[key])}
    mentions = find_mentions(part.text, own_units)
    groups: dict[tuple[Mention, ...], list[str]] = {}
    for key, given in reference.givens.items():
        if stated := tuple(mention for mention in mentions if mention.states(given)):
            groups.setdefault(stated, []).append(key)
        elif key in free and not mentions:
            yield _Datum((key,), abs(given.value), ())
    for stated, keys in groups.items():
        unclear = any(other.quantity is None and other.digits == stated[0].digits for other in mentions)
        # A value stated more often than the scheme uses it may mean something else as well.
        if free.issuperset(keys) and not unclear and len(stated) <= len(keys):
            yield _Datum(tuple(keys), stated[0].digits, stated)


def _is_free(key: str, given: Quantity) -> bool:
    """Says whether a given may be changed.

    Factors, angles, temperatures, constants and values taken from tables stay as they are.
    """
    size = abs(given.value)
    if isinstance(given.value, complex) or not size or key in _OF_NATURE:
        return False
    if given.unit and (given.unit.is_degree or given.unit.offset):
        return False
    if not given.unit and size <= _LARGEST_FACTOR:
        return False
    return is_same(float(f"{size:.{_ROUND_FIGURES}g}"), size) and not any(is_same(size, c) for c in _CONSTANTS)


def _pinned(part: Part, reference: Reference) -> set[str]:
    """Returns givens on which the solution depends in a way that recomputing would miss."""
    in_words = [f"{step.title} {step.shows or ''}" for step in part.steps] + [each.shows for each in part.drawing]
    known = [(key, given.value) for key, given in reference.givens.items()]
    pinned: set[str] = set()

    def pin_quoted(numbers: Iterable[float]) -> None:
        for number, (key, value) in product(numbers, known):
            if math.isclose(abs(value), number, rel_tol=0.002):
                pinned.update({key, *reference.ancestors.get(key, ())})

    for key, step in reference.steps.items():
        pin_quoted(n.value for side in step.sides for n in numbers_in(side) if n.value not in _IN_ANY_FORMULA)
        if plain_number(step.sides[0]) and not step.is_solved:
            # A bare number may have been looked up from the results before it.
            pinned.update(*(reference.ancestors.get(earlier, ()) for earlier, _ in known))
        known += [(key, each[key]) for each in (reference.computed.values, reference.computed.carried) if key in each]
    pin_quoted(numerals_in(" ".join(in_words)))
    return pinned


def _nearby(digits: float, chance: random.Random) -> float:
    """Picks another number as round as this one: 60 gives 45, 50, 55, 65, 70 or 75."""
    power = 10.0 ** math.floor(math.log10(digits))
    grains = [grain * power for grain in (0.5, 0.25, 0.1, 0.05, 0.01)]
    if digits.is_integer() and digits >= 4:
        grains = [grain for grain in grains if is_same(grain, round(grain))] or [1.0]
    grain = next((grain for grain in grains if grain <= digits * _SPREAD / 2), grains[-1])
    steps = range(math.ceil(digits * (1 - _SPREAD) / grain), math.floor(digits * (1 + _SPREAD) / grain) + 1)
    return float(f"{chance.choice([step * grain for step in steps if not is_same(step * grain, digits)]):.6g}")


def _reworded(text: str, digits: Mapping[_Datum, float]) -> str:
    changes = [
        (mention.span, mention.digits * new / datum.digits)
        for datum, new in digits.items()
        for mention in datum.mentions
    ]
    for (start, end), value in sorted(changes, reverse=True):
        text = f"{text[:start]}{value:{',' if ',' in text[start:end] else ''}.10g}{text[end:]}"
    return text


def _varied(part: Part, reference: Reference, ratios: Mapping[str, float]) -> Part:
    def given(key: str) -> str:
        old = reference.givens[key]
        return f"{old.value * ratios[key]:.10g} {old.unit.written if old.unit else ''}".strip()

    def root(name: str) -> float | None:
        value = reference.computed.values.get(symbol_key(name))
        return value if isinstance(value, float) else None

    givens = {name: given(key) if (key := symbol_key(name)) in ratios else text for name, text in part.given.items()}
    steps = tuple(
        step.model_copy(update={"printed": None, "misprint": None, "near": root(step.name) if step.solve else None})
        for step in part.steps
    )
    rules = tuple(rule for rule in part.rules if not (rule.answer or rule.shows))  # They name the old numbers.
    return part.model_copy(update={"given": givens, "steps": steps, "answer": "", "rules": rules})


def _is_sensible(old: Reference, new: Reference) -> bool:
    """Says whether new numbers make sense.

    Results keep their sign and rough size, and like quantities their order: a bore stays inside its tube.
    """
    before, after = _quantities(old), _quantities(new)
    if before.keys() != after.keys() or not all(_is_near(before[key], after[key]) for key in before):
        return False
    finals = [key for key in old.finals if key in before]
    if all(cmath.isclose(before[key].value, after[key].value, rel_tol=_LEAST_CHANGE) for key in finals):
        return False
    return all(
        _order(before[first], before[second]) == _order(after[first], after[second])
        for first, second in combinations([*old.givens, *finals], 2)
    )


def _quantities(reference: Reference) -> dict[str, Quantity]:
    results = {key: Quantity(value, reference.steps[key].unit) for key, value in reference.computed.values.items()}
    return reference.givens | results


def _is_near(old: Quantity, new: Quantity) -> bool:
    if not old.value:
        return not new.value
    ratio = new.value / old.value
    keeps_size = 1 / _DRIFT <= abs(ratio) <= _DRIFT and ratio.real > 0
    is_count = old.unit is None and _is_whole(old.value)
    return (
        keeps_size
        and isinstance(old.value, complex) == isinstance(new.value, complex)
        and _order(old, Quantity(1.0)) == _order(new, Quantity(1.0))
        and (_is_whole(new.value) or not is_count)
    )


def _is_whole(value: Value) -> bool:
    return is_same(value, round(abs(value)))


def _order(first: Quantity, second: Quantity) -> int | None:
    """Compares the sizes of two quantities, giving -1, 0 or 1, or None where they cannot be compared."""
    other = second.to(first.unit)
    if other is None:
        return None
    return 0 if is_same(first.value, other.value) else 1 if abs(first.value) > abs(other.value) else -1


def _routes_that_hold(part: Part, own_units: OwnUnits) -> tuple[Solution, ...]:
    """Returns the other routes that still reach the main one's results."""

    def results(solution: Solution) -> list[Quantity]:
        reference = Reference(solution, own_units)
        return [quantity for key, quantity in _quantities(reference).items() if key in reference.finals]

    def agree(first: Quantity, second: Quantity) -> bool:
        other = second.to(first.unit)
        return other is not None and math.isclose(abs(first.value), abs(other.value), rel_tol=0.02)

    wanted = results(part)
    return tuple(
        route.model_copy(update={"steps": tuple(step.model_copy(update={"printed": None}) for step in route.steps)})
        for route in part.solutions()[1:]
        if (reached := results(route)) and all(any(agree(mine, main) for main in wanted) for mine in reached)
    )
