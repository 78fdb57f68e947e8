"""Builds the graph of some working, by linking each number in a sum to a given, an earlier result or a constant."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from solver.expressions import (
    Binary,
    Call,
    Expr,
    Measured,
    Number,
    Symbol,
    numbers_in,
    rewrite,
    split_symbols,
    symbols_in,
    walk,
)
from solver.tracing.number_sources import COMMON, FAMILIAR, Binder
from solver.tracing.sum_checking import as_expression, constants_for
from solver.tracing.traced_results import Calculation, Result, Stage
from solver.values.evaluate import Value, Values, try_evaluate
from solver.values.quantities import Quantity, within

_MOST_SOURCES = 40
Choose = Callable[[Result, Sequence[Result]], Calculation | None]
"""Picks which of a result's calculations to trace, given the values before it."""


@dataclass(frozen=True)
class Linked:
    """A calculation with symbols in place of the numbers that were traced."""

    calculation: Calculation
    sides: tuple[Expr, ...]
    inputs: tuple[Result, ...] = ()
    copies: tuple[tuple[Number, Result], ...] = ()
    """The numbers that are simply an earlier value."""
    untraced: tuple[Number, ...] = ()
    """Numbers that came from nowhere: constants, assumptions, or miscopies."""
    inferred: bool = False
    """No working was written. This is the one simple sum of earlier values that gives the result."""

    @cached_property
    def constants(self) -> Values:
        return constants_for(self.sides, self.calculation.stage)


class Graph:
    """Links each result to those that it was worked from.

    In linked sides, the symbol `#3` is the value of `sources[3]`, and `#3a` its adopted size.
    """

    def __init__(self, givens: Sequence[Result], results: Sequence[Result], choose: Choose | None = None) -> None:
        self.sources = [*givens, *results]
        self.links: dict[Result, Linked] = {}
        self._index = {source: index for index, source in enumerate(self.sources)}
        self._symbols = {source: _symbols_of(index) for source, index in self._index.items()}
        self._constants: set[float] = set()
        stated = [
            given
            for given in givens
            if given.value and not (given.value in (1, 2) and _is_stray(given) and not given.mentions[0].words)
        ][:_MOST_SOURCES]
        found: list[Result] = []
        for result in (result for result in results if not result.is_given):
            earlier = found[: -_MOST_SOURCES - 1 : -1] + stated
            if linked := self._link(result, earlier, choose):
                self.links[result] = linked
                self._constants.update(number.value for number in linked.untraced)
            if result.mentions and result.value and not _is_stray(result):
                found.append(result)

    def path_to(self, result: Result, stops: Collection[Result] = ()) -> list[Result]:
        """Returns all that a result rests on, in the order written, and then itself. It looks behind no `stops`."""
        found, pending = {result}, [result]
        while pending:
            linked = self.links.get(pending.pop())
            fresh = set(linked.inputs) - found if linked else set()
            found |= fresh
            pending += fresh.difference(stops)
        return sorted(found, key=self._index.__getitem__)

    def rerun(
        self,
        path: Sequence[Result],
        replaced: Mapping[Result, Value],
        probe: Value | None = None,
    ) -> Value | None:
        """Returns the last result's value with every sum on the path done afresh, and so without slips or rounding.

        An expression has the value that it takes with its unknown at `probe`.
        """
        return self.run_on({}, path, replaced, probe)

    def run_on(
        self,
        values: dict[str, Value],
        path: Sequence[Result],
        replaced: Mapping[Result, Value],
        probe: Value | None = None,
    ) -> Value | None:
        """Recomputes a path as `rerun` does, but from the symbols' values so far, to which it adds."""
        value = None
        for result in path:
            value = replaced.get(result)
            if value is None and result in self.links:
                value = self.worked_out(result, values, probe=probe)
                if value is None or result.expression is not None:
                    return value
            value = result.value if value is None else value
            plain, adopted = self._symbols[result]
            values[plain.key] = value
            values[adopted.key] = result.carried if within(value, result.value, 0.01 * abs(value)) else value
        return value

    def worked_out(
        self, result: Result, values: Values, sides: tuple[Expr, ...] | None = None, probe: Value | None = None
    ) -> Value | None:
        """Evaluates one linked result's sum, or changed sides of it, from the values of the symbols before it."""
        linked = self.links[result]
        known = {**values, **linked.constants} if linked.constants else values
        if result.unknown and probe is not None:
            known = {**known, result.unknown: probe}
        return linked.calculation.run(sides or linked.sides, known)

    def symbol_for(self, source: Result, adopted: bool) -> Symbol:
        return self._symbols[source][adopted]

    def source_of(self, key: str) -> Result:
        return self.sources[int(key.strip("#a"))]

    def _link(self, result: Result, earlier: list[Result], choose: Choose | None) -> Linked | None:
        if result.expression is not None:
            return self._bound(result, _fullest_form(result), earlier)
        if calculation := choose(result, earlier) if choose else next(iter(result.calculations), None):
            return self._bound(result, calculation, earlier)
        if result.calculations:
            return None
        inferred = Binder(earlier, self.symbol_for).combination(result.quantity)
        if inferred is None:
            return None
        calculation = Calculation((inferred,), Stage((), result.line, "", certain=False), value=result.value)
        return Linked(calculation, (inferred,), self._inputs((inferred,)), inferred=True)

    def _bound(self, result: Result, calculation: Calculation, earlier: list[Result]) -> Linked:
        formula = result.formula and split_symbols(
            result.formula, {name.key for each in earlier for name in each.names}
        )
        in_formula = set(symbols_in(formula)) if formula else set()
        literals = [number.value for number in numbers_in(formula) if number.value in FAMILIAR] if formula else []
        binder = Binder(
            sorted(earlier, key=lambda each: not any(name.key in in_formula for name in each.names)), self.symbol_for
        )
        numbers = [number for side in calculation.sides for number in numbers_in(side)]
        fixed = {id(number) for side in calculation.sides for number in _structural(side, result)}
        as_percent = Number(100) in numbers or any(
            isinstance(node, Measured) and node.unit.is_percent for side in calculation.sides for node in walk(side)
        )
        bound: dict[int, Expr] = {}
        for node, source in _forms_copied(calculation.sides, earlier):
            bound[id(node)] = self.symbol_for(source, False)
            fixed.update(map(id, numbers_in(node)))
        copies: list[tuple[Number, Result]] = []
        untraced = []
        for number in numbers:
            if id(number) in fixed or not number.written:
                continue
            if number.value in literals and not number.is_stand_in:
                literals.remove(number.value)
                continue
            written = Quantity(number.value, None, number.place)
            if copy := _likeliest(
                number, binder.copies(written, as_percent or number.is_stand_in or _is_percentage(result)), copies
            ):
                copies.append((number, copy[0]))
                bound[id(number)] = copy[1]
            elif (
                number.value not in FAMILIAR
                and number.value not in self._constants
                and (derived := binder.derived(written))
            ):
                bound[id(number)] = derived
            else:
                untraced.append(number)
        sides = tuple(rewrite(side, lambda node: bound.get(id(node))) for side in calculation.sides)
        return Linked(calculation, sides, self._inputs(sides), tuple(copies), tuple(untraced))

    def _inputs(self, sides: tuple[Expr, ...]) -> tuple[Result, ...]:
        return tuple(dict.fromkeys(self.source_of(key) for side in sides for key in symbols_in(side) if key[0] == "#"))


@cache
def _symbols_of(index: int) -> tuple[Symbol, Symbol]:
    return Symbol(f"#{index}", f"#{index}"), Symbol(f"#{index}a", f"#{index}a")


def _likeliest(
    number: Number, matches: list[tuple[Result, Expr]], copies: list[tuple[Number, Result]]
) -> tuple[Result, Expr] | None:
    """Returns the source of that name, or else one not yet used in this sum. A second 2 is more likely just a 2."""
    named = [match for match in matches if any(name.key == number.written for name in match[0].names)]
    fresh = [match for match in matches if all(match[0] is not source for _, source in copies)]
    return next(iter(named or fresh or ([] if number.value in (1, 2, 3, 4) else matches)), None)


def _forms_copied(sides: tuple[Expr, ...], earlier: list[Result]) -> Iterator[tuple[Expr, Result]]:
    """Finds the parts of a sum that copy an earlier result in the form that it was left in, such as `1/30`
    or `50∠37°`.
    """
    forms = [each for each in earlier if each.calculations and (not each.quantity.place or each.value.imag)]
    for node in (node for side in sides for node in walk(side)) if forms else ():
        if isinstance(node, Binary) and node.operator in "/∠" and len(numbers_in(node)) == 2:
            value, slack = try_evaluate(node) or 0, 0.005 * (node.operator == "∠")
            yield from ((node, each) for each in forms if within(value, each.value, slack * abs(value)))


def _fullest_form(result: Result) -> Calculation:
    """Returns the first of an expression's forms that equals the last, since it shows best where the
    numbers came from.
    """
    forms = [as_expression(stage) for stage in result.stages]
    values = [try_evaluate(form.sides[0], {result.unknown: 1.7}, degrees=True) or 0.0 for form in forms]
    return next(form for form, value in zip(forms, values, strict=True) if within(value, values[-1], 0.01 * abs(value)))


def _is_stray(result: Result) -> bool:
    """Says whether a result is only a small number in a sentence, such as the 1 of "figure 1"."""
    return result.value in COMMON and not (result.names or result.has_working or result.quantity.unit)


def _is_percentage(result: Result) -> bool:
    return bool(result.mentions and result.quantity.unit and result.quantity.unit.is_percent)


def _structural(expr: Expr, result: Result) -> Iterator[Number]:
    """Yields numbers that belong to a formula's shape: small powers, an integrand's, the 4 of `π/4`, the 60 of
    `2πN/60`.
    """
    for node in walk(expr):
        if isinstance(node, Call) and node.function == "root":
            yield from numbers_in(node.arguments[-1])
        if isinstance(node, Call) and node.function == "integral":
            yield from numbers_in(node.arguments[0])
        if not isinstance(node, Binary):
            continue
        if node.operator == "^":
            yield from (number for number in numbers_in(node.right) if number.value in (0.5, 1, 2, 3, 4))
        elif node.operator in "*/" and Symbol("π") in (node.left, node.right):
            yield from (
                side
                for side in (node.left, node.right)
                if isinstance(side, Number) and side.value in (2, 4, 16, 32, 64, 180)
            )
        elif (
            node.operator == "/" and node.left == Number(1) and isinstance(node.right, Number) and node.right.value < 13
        ):
            yield from numbers_in(node) if node.right.value == 2 else numbers_in(node.left)
        elif (node.operator == "/" and node.right == Number(60) and Symbol("π") in walk(node.left)) or (
            node is expr and node.right == Number(100) and _is_percentage(result)
        ):
            yield from numbers_in(node.right)
