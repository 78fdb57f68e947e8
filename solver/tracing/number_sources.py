"""Finds where a written number came from: an earlier value, perhaps rounded, converted or changed in the head."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from itertools import combinations, permutations

from solver.expressions import Binary, Call, Expr, Negation, Number, Symbol, times
from solver.tracing.traced_results import Result
from solver.values.evaluate import Value
from solver.values.quantities import Quantity, leading_digits, within

COMMON = frozenset(
    {0, 0.25, 0.5, 1, 2, 3, 4, 6, 8, 10, 12, 16, 24, 32, 60, 64, 100, 180, 360, 1000, 3600, 1e6, 1e9, 1e-3, 1e-6}
)
"""Numbers that formulas and conversions hold of themselves."""
FAMILIAR = COMMON | {3.14, 3.142, 3.1416, 0.785, 0.7854, 0.707, 1.414, 1.732, 3.6, 273, 273.15, 365, 86400, 9.8, 9.81}
_OPERATIONS = (("+", False), ("-", False), ("-", True), ("*", False), ("/", False), ("/", True))
_RECENT, _MOST_OPERANDS = 4, 16
Naming = Callable[[Result, bool], Symbol]
"""The symbol for a result's value, or for its adopted size."""


class Binder:
    def __init__(self, sources: Sequence[Result], symbol_for: Naming) -> None:
        """`sources` are the values that a number may be, the likeliest first."""
        self.sources, self.symbol_for = sources, symbol_for

    def copies(self, written: Quantity, as_percent: bool) -> list[tuple[Result, Expr]]:
        """Returns the sources that equal a written number; failing that, those that do once rounded or converted."""
        exact = [(source, found) for source in self.sources if (found := self._exactly(source, written, as_percent))]
        if exact:
            return exact
        near = [(source, form) for source in self.sources if (form := self._converted(source, written))]
        # The 200000 that is exactly 200 GPa is no rounding of an area of 201.1.
        figures = leading_digits(abs(written.value), 10)
        return [each for each in near if leading_digits(abs(each[0].carried), 10) == figures] or near

    def _forms(self, source: Result) -> Iterator[tuple[Symbol, Quantity]]:
        if source.adopted:
            yield self.symbol_for(source, True), Quantity(source.carried, source.quantity.unit)
        yield self.symbol_for(source, False), source.quantity

    def _exactly(self, source: Result, written: Quantity, as_percent: bool) -> Expr | None:
        unit = source.quantity.unit
        if abs(written.value) not in (abs(source.value), source.carried) or (
            unit and unit.is_percent and not as_percent
        ):
            return None
        for symbol, quantity in self._forms(source):
            if written.value == quantity.value:
                return symbol
            if written.value == -quantity.value and (
                written.value not in COMMON or (abs(written.value) > 10 and not source.is_given)
            ):
                return Negation(symbol)
        return None

    def _converted(self, source: Result, written: Quantity) -> Expr | None:
        unit = source.quantity.unit
        if written.value in COMMON and not (unit and unit.is_percent and abs(written.value) < 1):
            return None
        if isinstance(source.value, complex):
            is_size = written.digits > 1 and within(written.value, abs(source.value), 0.002 * abs(source.value))
            return Call("abs", (self.symbol_for(source, False),)) if is_size else None
        for symbol, quantity in self._forms(source):
            for factor in _conversions(source):
                value = quantity.value * factor
                is_near = abs(written.value - value) <= 0.03 * abs(value)
                if is_near and _is_form_of(written, value, 0 if source.is_given else quantity.rounding * factor):
                    return times(symbol, factor)
            if unit and unit.offset and within(written.value, quantity.value + 273.15, 0.16):
                return Binary("+", symbol, Number(round(abs(written.value - quantity.value), 2)))
        return None

    def derived(self, written: Quantity) -> Expr | None:
        """Explains a number as a source changed in the head: a radius for a diameter, 1.09 for a rise of 9%, a square,
        or the difference of two data.
        """
        carried = [(source, self.symbol_for(source, bool(source.adopted)), source.carried) for source in self.sources]
        for source, symbol, value in carried:
            unit = source.quantity.unit
            for factor in _conversions(source) if unit and unit.is_length and value not in COMMON - {60, 100} else ():
                for multiple in (0.5, 2.0):
                    if within(written.value, value * factor * multiple, 0):
                        return times(symbol, factor * multiple)
            for sign in "+-" if unit and unit.is_percent else ():
                if within(written.value, 1 + float(f"{sign}0.01") * value, 0):
                    return Binary(sign, Number(1.0), times(symbol, 0.01))
        slack = written.place * 0.6 if written.digits >= 4 else 0.0
        is_telling = abs(written.value) > 50 or written.digits >= 3
        for source, symbol, value in carried:
            unit = source.quantity.unit
            is_often_squared = unit and (source.calculations or (unit.is_length and abs(value) > 2))
            if is_often_squared and value != 1 and within(written.value, value * value, 0):
                return Binary("^", symbol, Number(2.0))
            for power in (2, 3) if is_telling else ():
                if 1e-9 < abs(value) < 1e50 and value not in range(10) and within(written.value, value**power, slack):
                    return Binary("^", symbol, Number(float(power)))
        return self.combination(written, like_only=written.digits < 3)

    def combination(self, written: Quantity, like_only: bool = False) -> Expr | None:
        """Explains a number as one operation on two earlier values.

        With few figures it must be exact, or chance would supply one.
        """
        if not written.value or (written.digits < 2 and abs(written.value) < 10):
            return None
        is_count = isinstance(written.value, float) and written.value.is_integer() and abs(written.value) < 1000
        recent = [source for source in self.sources if not source.is_given][:_RECENT]
        others = self.sources[:_MOST_OPERANDS]
        if not like_only and (
            simple := self._total(written)
            or self._doubled(written, recent)
            or self._negated(written, recent)
            or self._inverted(written, recent)
        ):
            return simple
        if measured := self._by_dimension(written, [*recent, *(each for each in others if each.is_given)]):
            return measured
        for first in (*recent, *(source for source in others if source.is_given)):
            symbol, value = self.symbol_for(first, bool(first.adopted)), first.carried
            slack = 1e-9 * abs(written.value)
            if written.digits >= (4 if first.is_given else 3) and not is_count:
                slack += written.place * 0.6 + abs(written.value) * (
                    min(first.quantity.rounding / abs(value), 0.0003) if first.calculations else 0
                )
            if (
                not first.is_given
                and not like_only
                and abs(abs(value) ** 0.5 - written.value)
                <= max(slack, written.place / 2 * (written.figures > 1 and not is_count))
            ):
                return Call("sqrt", (symbol,))
            for second in others:
                if (
                    found := second is not first
                    and second.carried != 1
                    and _operation(first, second, written, slack, like_only)
                ):
                    other = self.symbol_for(second, bool(second.adopted))
                    return Binary(found[0], other, symbol) if found[1] else Binary(found[0], symbol, other)
        return None

    def _by_dimension(self, written: Quantity, sources: Sequence[Result]) -> Expr | None:
        """Explains a measurement as two others combined in their own units, as 30 kN on 314 mm² is 95.5 MPa."""
        unit = written.unit
        if unit is None or unit.offset or not any(unit.dimension) or written.digits < 2:
            return None
        measured = [
            (each, own, each.carried * own.factor)
            for each in sources
            if (own := each.quantity.unit) and not own.offset and any(own.dimension) and each.carried
        ]
        slack = written.place * 0.6 + 0.0005 * abs(written.value) if written.digits >= 3 else 0
        for (first, one, a), (second, other, b) in permutations(measured, 2):
            alike = one.dimension == other.dimension == unit.dimension
            options = (("+", a + b), ("-", a - b)) if alike else (("*", a * b), ("/", a / b))
            for operator, value in options:
                if not within(written.value, value / unit.factor, slack):
                    continue
                left, right = (self.symbol_for(each, bool(each.adopted)) for each in (first, second))
                if alike:
                    return times(
                        Binary(operator, left, times(right, other.factor / one.factor)), one.factor / unit.factor
                    )
                if (whole := one * other ** (1 if operator == "*" else -1)).dimension == unit.dimension:
                    return times(Binary(operator, left, right), whole.factor / unit.factor)
        return None

    def _total(self, written: Quantity) -> Expr | None:
        """Explains a number as the sum of like results, as at the foot of a table.

        With a unit to vouch for it, it may be rounded.
        """
        found = [source for source in self.sources if source.calculations][:8]
        for size in range(2, min(len(found), 4) + 1) if written.digits >= 3 else ():
            for terms in combinations(found[::-1], size):
                units = {term.quantity.unit for term in terms}
                is_measured = (
                    written.unit is not None and units - {None} == {written.unit} and (size > 2 or len(units) == 1)
                )
                if (is_measured or (size > 2 and len(units) == 1)) and within(
                    written.value, sum(term.carried for term in terms), written.place / 2 * is_measured
                ):
                    symbols: list[Expr] = [self.symbol_for(term, bool(term.adopted)) for term in terms]
                    return reduce(lambda total, term: Binary("+", total, term), symbols)
        return None

    def _doubled(self, written: Quantity, recent: Sequence[Result]) -> Expr | None:
        for source in (source for source in recent[:2] if source.quantity.digits >= 3):
            for factor in (2.0, 0.5):
                if within(written.value, source.carried * factor, written.place * 0.6):
                    return times(self.symbol_for(source, bool(source.adopted)), factor)
        return None

    def _negated(self, written: Quantity, recent: Sequence[Result]) -> Expr | None:
        """Explains a number as a recent value with its sign changed, as when heat released becomes an
        enthalpy change.
        """
        for source in (source for source in recent[:1] if source.quantity.digits >= 3):
            if within(written.value, -source.value, written.rounding):
                return Negation(self.symbol_for(source, False))
        return None

    def _inverted(self, written: Quantity, recent: Sequence[Result]) -> Expr | None:
        for source in (source for source in recent[:1] if min(source.quantity.digits, written.digits) >= 3):
            if within(written.value, 1 / source.value, written.place * 0.6):
                return Binary("/", Number(1.0), self.symbol_for(source, False))
        return None


def _operation(
    first: Result, second: Result, written: Quantity, slack: float, like_only: bool
) -> tuple[str, bool] | None:
    a, b = first.carried, second.carried
    for operation, outcome in zip(_OPERATIONS, (a + b, a - b, b - a, a * b, a / b, b / a), strict=True):
        if abs(outcome - written.value) > slack:
            continue
        units = [written.unit, first.quantity.unit, second.quantity.unit]
        alike = len({unit.dimension for unit in units if unit}) <= 1
        if operation[0] in "+-":
            if alike and (not like_only or (all(units[1:]) and operation[0] == "-")):
                return operation
        elif not like_only and (written.digits >= 3 or alike or not written.unit or not any(units[1:])):
            return operation  # A short value of another dimension is chance, or `_by_dimension` would have found it.
    return None


def _conversions(source: Result) -> tuple[float, ...]:
    unit = source.quantity.unit
    if unit is None:
        return (1.0, 1e3, 1e-3) if source.quantity.digits >= 4 else (1.0,)
    own = [unit.factor / mention.quantity.unit.factor for mention in source.mentions[1:4] if mention.quantity.unit]
    if source.misconverted:
        own.append(abs(source.misconverted.quantity.value / source.value))
    if unit.is_percent:
        return (unit.factor,)
    return (1.0, *own, unit.factor) if unit.is_degree else (1.0, *own, unit.factor, 1e3, 1e-3, 1e6, 1e-6)


def _is_form_of(written: Quantity, value: Value, rounding: float) -> bool:
    gap = abs(written.value - value)
    if gap <= (5e-4 if written.digits >= 5 else 1e-9) * abs(value):
        return True
    if written.figures < 2:
        return False
    if isinstance(value, float) and abs(value) < 1000 and value.is_integer() and written.place >= 1:
        return False
    return within(
        written.value, value, max(written.rounding, rounding, written.place * 0.99 if written.figures >= 3 else 0)
    )
