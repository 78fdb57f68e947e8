"""Marks working on the scheme's givens, and again on the values that the candidate found in earlier parts."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import islice, product

from grader.awards import Marking
from grader.earlier_answers import EarlierAnswers
from grader.surroundings import Surroundings
from grader.working.explaining import described
from grader.working.working_marker import WorkingMarker
from schemes.model.parts import Solution, carried_source
from schemes.model.policy import Policy
from solver.errors import MathsError
from solver.notation.strict_parsing import parse_quantity
from solver.symbols import symbol_key
from solver.units.unit import OwnUnits
from solver.values.quantities import Quantity, show_value

_MOST_VARIANTS = 8
_Own = tuple[tuple[str, str], ...]
"""Givens, each with the candidate's own value."""


class CarryingMarker:
    """Keeps the better marking, so the right value, a printed value and the candidate's own all serve."""

    def __init__(self, solution: Solution, around: Surroundings, policy: Policy, own_units: OwnUnits) -> None:
        self._solution, self._around, self._policy, self._own_units = solution, around, policy, own_units
        self._as_set = WorkingMarker(solution, around, policy, own_units)
        self._variant: Callable[[_Own], WorkingMarker] = lru_cache(maxsize=32)(self._with_givens)

    def mark(self, text: str, earlier: EarlierAnswers | None = None) -> Marking:
        return self._best(text, earlier)[0]

    def explain(self, text: str, earlier: EarlierAnswers | None = None) -> list[str]:
        """Describes the reading and the explanations behind the marking that is kept."""
        _, marker, own = self._best(text, earlier)
        return [*(f"{name} is taken as the candidate's own {value}." for name, value in own), *described(marker, text)]

    def _best(self, text: str, earlier: EarlierAnswers | None) -> tuple[Marking, WorkingMarker, _Own]:
        texts: Mapping[str, str] = earlier.texts if earlier else {}
        tried: list[tuple[Marking, WorkingMarker, _Own]] = [(self._as_set.mark(text, texts), self._as_set, ())]
        for own in self._own_givens(earlier) if earlier else ():
            parts = dict.fromkeys(carried_source(name, self._solution.carried[name])[0] for name, _ in own)
            marker = self._variant(own)
            tried.append((replace(marker.mark(text, texts), reached=None, carried_from=tuple(parts)), marker, own))
        return max(tried, key=lambda each: (each[0].marks, each[0].confidence))

    def _own_givens(self, earlier: EarlierAnswers) -> Iterator[_Own]:
        """Yields each way to put the candidate's values in place of the carried givens, the fullest first."""
        options = [
            [*((name, value) for value in self._own_values(name, earlier)), None] for name in self._solution.carried
        ]
        chosen = (tuple(filter(None, each)) for each in product(*options))
        return islice(filter(None, chosen), _MOST_VARIANTS)

    def _own_values(self, name: str, earlier: EarlierAnswers) -> Iterator[str]:
        """Yields the candidate's values for a carried given, in the given's unit."""
        part, step = carried_source(name, self._solution.carried[name])
        given = self._as_set.reference.givens[symbol_key(name)]
        for found, text in earlier.marking(part).own_values if part in earlier.texts else ():
            for own in self._in_unit(text, given) if symbol_key(found) == symbol_key(step) else ():
                unit = given.unit.written if given.unit else ""
                yield f"{own.value:.10g} {unit}".strip() if isinstance(own.value, float) else show_value(own.value)

    def _in_unit(self, text: str, given: Quantity) -> list[Quantity]:
        """Returns a value in the given's unit. One in a unit of another kind or zero may go in as it is."""
        try:
            own = parse_quantity(text, self._own_units)
        except MathsError:
            return []
        converted = own.to(given.unit) if own.unit and given.unit else own
        is_plain = converted and not (own.unit and given.unit and own.unit.offset != given.unit.offset)
        return list(filter(None, (converted, None if is_plain else own)))

    def _with_givens(self, own: _Own) -> WorkingMarker:
        solution = self._solution
        steps = tuple(
            step.model_copy(update={"printed": None, "near": self._root(step.name) if step.solve else None})
            for step in solution.steps
        )
        variant = solution.model_copy(update={"given": solution.given | dict(own), "steps": steps})
        sources = {symbol_key(name): carried_source(name, solution.carried[name])[0] for name, _ in own}
        return WorkingMarker(variant, self._around, self._policy, self._own_units, sources)

    def _root(self, name: str) -> float | None:
        value = self._as_set.reference.computed.values.get(symbol_key(name))
        return value if isinstance(value, float) else None
