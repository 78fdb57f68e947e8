"""Each number in a calculation is a given, an earlier result, or a constant. Binding them makes the working a graph."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from solver.evaluate import Value
from solver.quantities import Quantity, within
from solver.tracing.checking import as_expression, constants_for
from solver.tracing.results import Calculation, Result, Stage
from solver.tree import Binary, Call, Expr, Number, Symbol, numbers_in, rewrite, split_symbols, symbols_in, walk
from solver.units import Unit

COMMON = frozenset({0, 0.25, 0.5, 1, 2, 3, 4, 6, 8, 10, 12, 16, 24, 32, 60, 64, 100, 180, 360, 1000, 3600, 1e6, 1e9, 1e-3, 1e-6})
"""Numbers that formulas and conversions hold of themselves."""
FAMILIAR = COMMON | {3.14, 3.142, 3.1416, 0.785, 0.7854, 0.707, 1.414, 1.732, 3.6, 273, 273.15, 365, 86400, 9.8, 9.81}
_RECENT, _MOST_SOURCES = 3, 40


@dataclass(frozen=True, slots=True)
class Linked:
    """A calculation with symbols in place of the numbers that were traced."""

    calculation: Calculation
    sides: tuple[Expr, ...]
    inputs: tuple[Result, ...] = ()
    untraced: tuple[Number, ...] = ()
    """Numbers that came from nowhere: constants, assumptions, or miscopies."""
    inferred: bool = False
    """No working was written. This is the one simple sum of earlier values that gives the result."""


class Graph:
    """In linked sides, the symbol `#3` is the value of `sources[3]`, and `#3a` its adopted size."""

    def __init__(self, givens: Sequence[Result], results: Sequence[Result]) -> None:
        self.sources = [*givens, *results]
        self.links: dict[Result, Linked] = {}
        self._index = {source: index for index, source in enumerate(self.sources)}
        self._used: set[Result] = set()
        for result in results:
            if linked := None if result.is_given else self._link(result, self.earlier_than(result)):
                self.links[result] = linked
                self._used.update(linked.inputs)

    def ancestors(self, result: Result) -> list[Result]:
        """All that it rests on, in the order written."""
        found: set[Result] = set()
        pending = [result]
        while pending:
            fresh = set(self.links[each].inputs) - found if (each := pending.pop()) in self.links else set()
            found |= fresh
            pending += fresh
        return sorted(found, key=self._index.__getitem__)

    def rerun(self, path: Sequence[Result], replaced: Mapping[Result, Value], changed: Mapping[Result, tuple[Expr, ...]] | None = None) -> Value | None:
        """The last result's value with every sum on the path done afresh, and so without slips or rounding."""
        values: dict[str, Value] = {}
        value = None
        for result in path:
            linked = self.links.get(result)
            value = replaced.get(result)
            if value is None and linked and result.expression is None:
                sides = (changed or {}).get(result, linked.sides)
                known = {name: values[name] if name in values else self._stated(name) for side in sides for name in symbols_in(side) if name[0] == "#"}
                value = linked.calculation.run(sides, known | constants_for(sides, linked.calculation.stage))
                if value is None:
                    return None
            if value is not None:
                name = f"#{self._index[result]}"
                values[name] = value
                if result.adopted and not within(value, result.value, 0.01 * abs(value)):
                    values[f"{name}a"] = value
            elif result.mentions:
                value = result.value
        return value

    def source_of(self, name: str) -> Result:
        return self.sources[int(name.strip("#a"))]

    def _stated(self, name: str) -> Value:
        source = self.source_of(name)
        return adopted_value(source) if name.endswith("a") else source.value

    def _link(self, result: Result, earlier: list[Result]) -> Linked | None:
        if result.expression is not None:
            calculation = as_expression(result.stages[-1])
        elif result.calculations:
            calculation = result.calculations[0]
        else:
            inferred = self._combination(result.quantity, earlier)
            if inferred is None:
                return None
            calculation = Calculation((inferred,), Stage((), result.line, "", certain=False), value=result.value)
            return Linked(calculation, (inferred,), inputs=self._inputs((inferred,)), inferred=True)
        return self.link(result, calculation, earlier)

    def earlier_than(self, result: Result) -> list[Result]:
        """What its numbers may come from, the likeliest first."""
        before = [each for each in self.sources[: self._index[result]] if each.mentions and each.value]
        found = [each for each in reversed(before) if not each.is_given and not _is_stray(each)]
        return found[:_MOST_SOURCES] + [each for each in before if each.is_given and each.line == 0][:_MOST_SOURCES]

    def link(self, result: Result, calculation: Calculation, earlier: list[Result]) -> Linked:
        """Bind the numbers of one of a result's calculations."""
        names = {name.key for each in earlier for name in each.names}
        formula = result.formula and split_symbols(result.formula, names)
        in_formula = set(symbols_in(formula)) if formula else set()
        literals = [number.value for number in numbers_in(formula)] if formula else []
        earlier = sorted(earlier, key=lambda each: not any(name.key in in_formula for name in each.names))
        fixed = {id(number) for side in calculation.sides for number in _structural(side)}
        bound: dict[int, Expr] = {}
        taken: set[Result] = set()
        untraced = []
        for number in (number for side in calculation.sides for number in numbers_in(side)):
            if id(number) in fixed or not number.written:
                continue
            if number.value in literals and number.written[0].isdigit():
                literals.remove(number.value)
            elif found := self._bind(number, earlier, taken):
                bound[id(number)] = found
            else:
                untraced.append(number)
        sides = tuple(rewrite(side, lambda node: bound.get(id(node))) for side in calculation.sides)
        return Linked(calculation, sides, inputs=self._inputs(sides), untraced=tuple(untraced))

    def _inputs(self, sides: tuple[Expr, ...]) -> tuple[Result, ...]:
        return tuple(dict.fromkeys(self.source_of(name) for side in sides for name in symbols_in(side) if name[0] == "#"))

    def _bind(self, number: Number, earlier: list[Result], taken: set[Result]) -> Expr | None:
        written = Quantity(number.value, None, number.place)
        for exact in (True, False):
            matches = [(source, found) for source in earlier if (found := self._as(source, written, exact, number.written))]
            if matches:
                named = [match for match in matches if any(name.key == number.written for name in match[0].names)]
                source, found = (named or [match for match in matches if match[0] not in taken] or matches)[0]
                taken.add(source)
                return found
        if number.value in FAMILIAR:
            return None
        return self._derived(written, earlier) or self._combination(written, earlier)

    def _as(self, source: Result, written: Quantity, exact: bool, name: str) -> Expr | None:
        """The source's symbol, converted if need be, where the number is that source."""
        index = self._index[source]
        forms = [(f"#{index}a", Quantity(adopted_value(source), source.quantity.unit))] if source.adopted else []
        for key, quantity in (*forms, (f"#{index}", source.quantity)):
            symbol = Symbol(key, key)
            if exact:
                if written.value == quantity.value:
                    return symbol
                if written.value == -quantity.value and written.value not in COMMON:
                    return Binary("*", Number(-1.0), symbol) if quantity.value else None
            elif written.value not in COMMON or not name[0].isdigit():
                for factor in _conversions(source):
                    if _is_form_of(written, quantity.value * factor, quantity.rounding * factor if not source.is_given else 0):
                        return times(symbol, factor)
                if quantity.unit and quantity.unit.offset and within(written.value, quantity.value + 273.15, 0.16):
                    return Binary("+", symbol, Number(round(abs(written.value - quantity.value), 2)))
        return None

    def _derived(self, written: Quantity, earlier: list[Result]) -> Expr | None:
        """A radius for a diameter, a square or a cube, done in the head."""
        for source in earlier:
            symbol, value = self._symbol(source)
            if isinstance(value, complex) or value in COMMON and value < 10:
                continue
            for factor in _conversions(source) if _is_length(source.quantity.unit) else ():
                for multiple in (0.5, 2.0):
                    if _is_form_of(written, value * factor * multiple, 0):
                        return times(symbol, factor * multiple)
            for power in (2, 3) if written.figures >= 3 else ():
                if abs(value) < 1e50 and _is_form_of(written, value**power, 0):
                    return Binary("^", symbol, Number(float(power)))
        return None

    def _symbol(self, source: Result) -> tuple[Symbol, Value]:
        key = f"#{self._index[source]}{'a' if source.adopted else ''}"
        return Symbol(key, key), self._stated(key)

    def _combination(self, written: Quantity, earlier: list[Result]) -> Expr | None:
        """One operation on a recent result and another value. With few figures written, it must be exact."""
        if not written.value or written.value in COMMON and written.value < 10:
            return None
        allowance = written.place * 0.6 if written.figures >= 3 and not (isinstance(written.value, float) and written.value.is_integer() and written.value < 1000) else 0.0
        recent = [each for each in earlier if not each.is_given][:_RECENT]
        recent.sort(key=lambda each: each in self._used)
        others = [self._symbol(each) for each in earlier[:16]]
        for first in (*recent, *(each for each in earlier if each.is_given)):
            symbol, value = self._symbol(first)
            slack = (0.0 if first.is_given and written.figures < 4 else allowance) + 1e-9 * abs(written.value)
            if not first.is_given and abs(abs(value) ** 0.5 - written.value) <= slack:
                return Call("sqrt", (symbol,))
            for other, second in others:
                if other == symbol or not second or not value or second == 1:
                    continue
                outcomes = (value + second, value - second, second - value, value * second, value / second, second / value)
                for (operator, swapped), outcome in zip(_OPERATIONS, outcomes, strict=True):
                    if abs(outcome - written.value) <= slack and _fits(operator, written.unit, first, self.source_of(other.key)):
                        return Binary(operator, other, symbol) if swapped else Binary(operator, symbol, other)
        return None


_OPERATIONS = (("+", False), ("-", False), ("-", True), ("*", False), ("/", False), ("/", True))


def _fits(operator: str, unit: Unit | None, first: Result, second: Result) -> bool:
    """Only like quantities add."""
    units = {each.dimension for each in (unit, first.quantity.unit, second.quantity.unit) if each}
    return operator in "*/" or len(units) <= 1


def adopted_value(result: Result) -> Value:
    """Its adopted size, in the unit of its stated value."""
    assert result.adopted is not None
    size = result.adopted.quantity
    return ((size.to(result.quantity.unit) if size.unit and result.quantity.unit else None) or size).value


def _is_stray(result: Result) -> bool:
    """A small number in a sentence, such as the 1 of "figure 1"."""
    return result.value in COMMON and not (result.names or result.has_working or result.quantity.unit)


def _is_length(unit: Unit | None) -> bool:
    return unit is not None and unit.dimension[0] == 1 and not any(unit.dimension[1:])


def times(symbol: Expr, factor: float) -> Expr:
    """Converted by a factor, as a person would write it: `/ 1000` and not `* 0.001`."""
    if abs(factor - 1) < 1e-12:
        return symbol
    inverse = float(f"{1 / factor:.10g}")
    if factor < 1 and len(f"{inverse:.10g}") <= len(f"{factor:.10g}"):
        return Binary("/", symbol, Number(inverse))
    return Binary("*", symbol, Number(float(f"{factor:.10g}")))


def _conversions(source: Result) -> tuple[float, ...]:
    unit = source.quantity.unit
    if unit is None:
        return (1.0,)
    own = [unit.factor / mention.quantity.unit.factor for mention in source.mentions[1:4] if mention.quantity.unit]
    if source.misconverted and source.value:
        own.append(abs(source.misconverted.quantity.value / source.value))
    return (1.0, *own, unit.factor) if unit.is_percent or unit.is_degree else (1.0, *own, unit.factor, 1e3, 1e-3, 1e6, 1e-6)


def _is_form_of(written: Quantity, value: Value, rounding: float) -> bool:
    gap = abs(written.value - value)
    if gap <= 1e-9 * abs(value):
        return True
    if written.figures < 2 or gap > 0.03 * abs(value) or (isinstance(value, float) and abs(value) < 1000 and value.is_integer() and written.place >= 1):
        return False
    return within(written.value, value, max(written.rounding, rounding, written.place * 0.99 if written.figures >= 3 else 0))


def _structural(expr: Expr) -> Iterator[Number]:
    """Numbers that belong to a formula's shape: small powers, the 4 of `π/4`, the 2 of `2π`."""
    for node in walk(expr):
        if isinstance(node, Call) and node.function == "root":
            yield from numbers_in(node.arguments[-1])
        if not isinstance(node, Binary):
            continue
        if node.operator == "^":
            yield from (number for number in numbers_in(node.right) if number.value in (0.5, 1, 2, 3, 4))
        elif node.operator in "*/" and Symbol("π") in (node.left, node.right):
            yield from (side for side in (node.left, node.right) if isinstance(side, Number) and side.value in (2, 4, 16, 32, 64, 180))
        elif node.operator == "/" and node.left == Number(1) and node.right == Number(2):
            yield from numbers_in(node)
