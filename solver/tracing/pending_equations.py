"""Holds the equations that working has set up, until the value of an unknown is stated."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, islice

from solver.expressions import Binary, Expr, Measured, Number, Symbol, split_symbols, substitute, symbols_in
from solver.notation.claims import Term
from solver.tracing.traced_results import Result, Stage
from solver.values.evaluate import IMAGINARY

_MOST_WAITING = 24
_LARGEST_SYSTEM, _MOST_SYSTEMS = 5, 4


@dataclass(frozen=True, eq=False, slots=True)
class _Waiting:
    left: Term
    right: Term
    written: frozenset[str]


class Equations:
    def __init__(self, named: Mapping[str, Result]) -> None:
        """`named` is the latest result for each symbol, and is kept up to date by the caller."""
        self._named = named
        self._waiting: list[_Waiting] = []

    def add(self, left: Term, right: Term) -> None:
        self._waiting = [
            *self._waiting[-_MOST_WAITING:],
            _Waiting(left, right, frozenset(left.symbols + right.symbols)),
        ]

    def formula_for(self, key: str) -> Expr | None:
        subjects = [
            each for each in self._waiting if each.left.symbols == (key,) and isinstance(each.left.expr, Symbol)
        ]
        return subjects[0].right.expr if subjects else None

    def stages_for(self, key: str) -> list[Stage]:
        """Returns each equation in which `key` is the one unknown; failing that, the systems that may determine it."""
        filled = [
            (each, *self._filled(each, key))
            for each in self._waiting
            if any(key in name or (name in self._named and self._named[name].expression) for name in each.written)
        ]
        stages = [_stage(each, readings, key) for each, readings, unknowns in filled if unknowns == {key}]
        return stages or list(islice(self._systems(key), _MOST_SYSTEMS))

    def lone_stages(self) -> list[Stage]:
        """Returns the latest equations that hold one unknown, for a value that is given without its symbol."""
        latest = [(each, *self._filled(each, "")) for each in self._waiting[-3:]]
        return [_stage(each, readings, *unknowns) for each, readings, unknowns in latest if len(unknowns) == 1]

    def mark_solved(self, key: str) -> None:
        """Drops the equations whose only unknown was `key`, which now has its value."""
        self._waiting = [
            each for each in self._waiting if key not in each.written or self._filled(each, key)[1] - {key}
        ]

    def unknowns_in(self, term: Term) -> tuple[Expr, set[str]]:
        """Returns the term with every known value put in, and the symbols that remain."""
        expr = self._with_values(term.expr, "")
        return expr, set(symbols_in(expr))

    def _systems(self, key: str) -> Iterator[Stage]:
        """Yields sets of as many equations as unknowns. Some may only say the same thing twice."""
        filled = [(each, *self._filled(each, key)) for each in reversed(self._waiting)]
        for unknowns in dict.fromkeys(frozenset(unknowns) for _, _, unknowns in filled if key in unknowns):
            members = [(each, readings[0]) for each, readings, others in filled if others and others <= unknowns]
            if len(unknowns) > _LARGEST_SYSTEM or sum(key in others for _, _, others in filled) < 2:
                continue
            for chosen in combinations(members[::-1], len(unknowns)):
                sides = tuple(side for _, pair in chosen for side in pair)
                text = "; ".join(f"{each.left.text} = {each.right.text}" for each, _ in chosen)
                yield Stage((sides,), chosen[0][0].left.line, text, (key, *sorted(unknowns - {key})), certain=False)

    def _filled(self, waiting: _Waiting, key: str) -> tuple[tuple[tuple[Expr, ...], ...], set[str]]:
        if self._defines_expression(waiting) and waiting.left.symbols != (key,):
            return (), set()
        readings = tuple(
            (self._with_values(left, key), self._with_values(right, key))
            for left in waiting.left.readings
            for right in waiting.right.readings
        )
        return readings, {name for side in readings[0] for name in symbols_in(side)} - (set(IMAGINARY) - {key})

    def _defines_expression(self, waiting: _Waiting) -> bool:
        subject = self._named.get(waiting.left.expr.key) if isinstance(waiting.left.expr, Symbol) else None
        return subject is not None and subject.expression is not None and subject.line == waiting.left.line

    def _with_values(self, expr: Expr, sought: str) -> Expr:
        expr = split_symbols(expr, {*self._named, sought} - {""})
        known = {name: found for name in symbols_in(expr) if name != sought and (found := self._known(name))}
        return substitute(expr, {name: stand_in(result) for name, result in known.items()}) if known else expr

    def _known(self, name: str) -> Result | None:
        """Returns the result that a symbol names.

        A formula's `Z` is the `z` of the line above, if that was an expression and there is no `Z`.
        """
        other_case = self._named.get(name.swapcase())
        return self._named.get(name) or (other_case if other_case and other_case.expression else None)


def stand_in(result: Result) -> Expr:
    """Returns what a later formula means by the result's symbol."""
    if result.expression is not None:
        return result.expression
    quantity = (result.adopted or result.mentions[0]).quantity
    if isinstance(quantity.value, complex):
        return Binary("+", Number(quantity.value.real), Binary("*", Number(quantity.value.imag), Symbol("j", "j")))
    number = Number(quantity.value, result.names[-1].key if result.names else "?", quantity.place)
    return Measured(number, quantity.unit) if quantity.unit else number


def _stage(waiting: _Waiting, readings: tuple[tuple[Expr, ...], ...], key: str) -> Stage:
    left, right = waiting.left, waiting.right
    certain = left.whole and right.whole and waiting.written == {key}
    if readings[0][0] == Symbol(key) and key not in symbols_in(readings[0][1]):
        return Stage(tuple(sides[1:] for sides in readings), right.line, right.text, certain=False)
    return Stage(readings, left.line, f"{left.text} = {right.text}", (key,), certain)
