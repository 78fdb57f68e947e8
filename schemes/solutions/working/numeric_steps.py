"""Finds the numerical steps of a worked solution, as live formulas over its givens."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from schemes.model.base import UNREAD
from schemes.model.standard_sizes import adopted_size
from schemes.model.steps import Step
from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.working.formula_symbols import symbols_for_numbers, take_product_from_names
from schemes.solutions.working.formula_tidying import tidied, without_chance_bindings
from schemes.solutions.working.givens_or_steps import roles_in
from schemes.solutions.working.step_names import Names, title_of
from solver.errors import MathsError
from solver.expressions import Binary, Call, Expr, Measured, Number, Symbol, rewrite, substitute, symbols_in, times
from solver.notation.printing import to_text
from solver.notation.strict_parsing import parse_unit
from solver.symbols import symbol_key
from solver.tracing.graph import Linked
from solver.tracing.number_sources import COMMON
from solver.tracing.trace import Trace
from solver.tracing.traced_results import BESIDE_ROOT, Calculation, Result
from solver.units.unit import Unit
from solver.values.evaluate import Value, has_angles, try_evaluate
from solver.values.quantities import Quantity, within

_GRAVITY = (9.81, 9.8, 10.0)
_BOLTS, _BOLTS_BY_CORE = "metric bolts", "metric bolts by core diameter"


@dataclass(frozen=True, slots=True)
class Placed:
    """A step, and the line of the model answer on which it ends, counted from 1."""

    step: Step
    at: int


@dataclass(slots=True)
class Worked:
    given: dict[str, str] = field(default_factory=dict)
    assume: dict[str, tuple[str, ...]] = field(default_factory=dict)
    steps: list[Placed] = field(default_factory=list)


def worked_steps(trace: Trace, lines: Sequence[ModelLine], question: str) -> Worked:
    return _Writer(trace, lines, question).worked


class _Writer:
    def __init__(self, trace: Trace, lines: Sequence[ModelLine], question: str) -> None:
        self.trace, self.graph, self.lines = trace, trace.graph, lines
        self.roles = roles_in(trace, question, lines)
        self.worked, self.names = Worked(), Names()
        self.symbols: dict[Result, Symbol] = {}
        self.formulas: dict[Result, Expr] = {}
        self.data: dict[float, Symbol] = {}
        """Numbers that come from a figure or a table, and that only a formula names."""
        self._borrow_names()
        named_first = sorted((*self.roles.givens, *self.roles.steps), key=lambda result: not result.names)
        for result in named_first:
            name = self.names.name_for(
                result, "answer" if result in self.roles.finals else "value" if result in self.roles.givens else "step"
            )
            self.symbols[result] = Symbol(symbol_key(name), name)
        self.symbols |= {twin: self.symbols[step] for twin, step in self.roles.twins.items()}
        for given in self.roles.givens:
            self._add_given(self.symbols[given].written, given.quantity)
        for value, symbol in self.data.items():
            name = self.names.unique(symbol.written, "value")
            self.data[value] = Symbol(symbol_key(name), name)
            self._add_given(name, Quantity(value))
        for result in self.roles.steps:
            self.worked.steps.append(Placed(self._step(result), result.last_line))

    def _borrow_names(self) -> None:
        """Names the question's givens as the solution does.

        The question says `60 mm`, and the solution calls it `d`: by restating it, or by putting it in a formula.
        """
        for restated in self.trace.results:
            if restated.restates and restated.names and not restated.restates.names:
                restated.restates.names, restated.restates.label = restated.names, restated.label
        for twin, step in self.roles.twins.items():
            step.names = step.names or twin.names
        for step in self.roles.steps:
            take_product_from_names(step)
        known = {name.key for result in self.graph.sources for name in result.names}
        for result, linked in self.graph.links.items():
            formula = result.formula if result in self.roles.steps and not linked.calculation.stage.unknowns else None
            for symbol, number in symbols_for_numbers(formula, linked.calculation.sides[0], known) if formula else ():
                source = next((source for copy, source in linked.copies if copy is number), None)
                if symbol.key in known or number.is_stand_in:
                    continue
                if source and not source.names:
                    source.names = [symbol]
                elif (
                    any(number is each for each in linked.untraced)
                    and number.value not in {*self.data, *COMMON} - {60, 100}
                    and symbol.key != "g"
                ):
                    self.data[number.value] = symbol
                known.add(symbol.key)

    def _add_given(self, name: str, quantity: Quantity) -> None:
        if name == "g" and quantity.value in _GRAVITY:
            self._assume_gravity(quantity.value)
        else:
            self.worked.given[name] = f"{_number_text(quantity)} {_unit_text(quantity.unit)}".replace(
                " 1/", "/"
            ).strip()

    def _may_assume_gravity(self) -> bool:
        return "g" in self.worked.assume or self.names.is_free("g")

    def _assume_gravity(self, usual: float | complex) -> None:
        self.worked.assume["g"] = (f"{usual:g} m/s2", *(f"{other:g}" for other in _GRAVITY if other != usual))

    def _step(self, result: Result) -> Step:
        name = self.symbols[result].written
        linked = self.graph.links.get(result)
        title = title_of(result.label)
        place = self.lines[result.last_line - 1]
        step = Step(
            name=name,
            title=title if title.replace(" ", "_") != name or "_" in name else "",
            called=tuple(
                each.written for each in result.names if each.key != symbol_key(name) and each.written not in title
            ),
            unit=_unit_text(result.quantity.unit if result.mentions else result.unit),
            final=True if result in self.roles.finals else None,
            adopt=self._adoption(result),
            tolerance=self._tolerance(result),
            page=place.page,
            line=place.number,
        )
        if linked is None or (linked.inferred and len(self.roles.steps) == 1):
            untraced = (
                (f"{UNREAD} from its working, so this value is taken as printed.",) if len(self.roles.steps) > 1 else ()
            )
            return step.model_copy(update={"formula": _number_text(result.quantity), "notes": untraced})
        printed = (
            _number_text(_as_rounded(result.quantity, linked.calculation.value))
            if result.mentions and result.stated
            else None
        )
        first = result.calculations[0] if result.calculations else linked.calculation
        misprint = None if first is linked.calculation or first.holds or not first.stage.certain else first.stage.text
        return step.model_copy(update={**self._formula(result, linked), "printed": printed, "misprint": misprint})

    def _formula(self, result: Result, linked: Linked) -> dict[str, object]:
        calculation = linked.calculation
        unknowns = self._unknowns(result, calculation)
        sides = [tidied(self._named(side, unknowns), calculation.degrees) for side in linked.sides]
        sides = self._dimensioned(sides, result)
        if not calculation.stage.unknowns:
            sides = [self._with_earlier_steps(sides[0], result)]
            self.formulas[result] = sides[0]
            texts: dict[str, object] = {"formula": to_text(times(sides[0], calculation.scale))}
        else:
            sought = self.symbols[result]
            sides = [
                substitute(self._with_earlier_steps(side, result), {sought.key: times(sought, 1 / calculation.scale)})
                for side in sides
            ]
            equations = tuple(
                f"{to_text(left)} = {to_text(right)}" for left, right in zip(sides[::2], sides[1::2], strict=True)
            )
            texts = {"solve": equations if len(equations) > 1 else equations[0]}
        if any(map(has_angles, sides)) and (
            not calculation.degrees or any(unit and unit.has_radians for unit in self._units(result, linked))
        ):
            texts["angles"] = "degrees" if calculation.degrees else "radians"
        return texts

    def _dimensioned(self, sides: list[Expr], result: Result) -> list[Expr]:
        """Undoes the bindings whose dimensions do not fit.

        Only a binding that the document's own formula does not name may be undone.
        """
        named = to_text(result.formula).replace("_", "") if result.formula else ""
        unit = result.quantity.unit if result.mentions else None
        values = {symbol.key: each.quantity for each, symbol in self.symbols.items() if each.mentions}
        doubtful = [
            key
            for key, value in values.items()
            if key not in named and value.digits <= 2 and key != self.symbols[result].key
        ]
        return without_chance_bindings(sides, unit, values, doubtful)

    def _units(self, result: Result, linked: Linked) -> list[Unit | None]:
        return [each.quantity.unit for each in (result, *linked.inputs) if each.mentions]

    def _unknowns(self, result: Result, calculation: Calculation) -> dict[str, Expr]:
        """Returns each unknown under the name of the step that finds it."""
        later = self.roles.steps[self.roles.steps.index(result) + 1 :]
        sought = calculation.stage.unknowns[:1]
        found: dict[str, Expr] = dict.fromkeys(sought, self.symbols[result])
        for key in (result.unknown, *calculation.stage.unknowns[1:]):
            finder = next((each for each in later if each.mentions and Symbol(key) in each.names), None)
            if key:
                found[key] = self.symbols[finder] if finder else Symbol(name := self.names.unique(key, "unknown"), name)
        return found

    def _named(self, side: Expr, unknowns: dict[str, Expr]) -> Expr:
        def name(node: Expr) -> Expr | None:
            if isinstance(node, Number) and node.value in _GRAVITY[:2] and self._may_assume_gravity():
                self._assume_gravity(node.value)
                return Symbol("g", "g")
            if isinstance(node, Number) and node.value == _GRAVITY[0] / 2 and self._may_assume_gravity():
                self._assume_gravity(_GRAVITY[0])
                return Binary("/", Symbol("g", "g"), Number(2.0, "2"))
            if isinstance(node, Number) and node.value in self.data and node.value not in COMMON - {60, 100}:
                return self.data[node.value]
            if isinstance(node, Measured) and not (node.unit.is_percent or node.unit.is_degree):
                return rewrite(node.operand, name)
            if not isinstance(node, Symbol):
                return None
            if node.key[0] != "#":
                return unknowns.get(
                    node.key,
                    Call("exp", (Number(1.0),)) if node.key == "e" else Symbol("j", "j") if node.key == "i" else node,
                )
            source = self.graph.source_of(node.key)
            value = source.carried if node.key.endswith("a") else source.value
            if source not in self.symbols or (
                source.adopted and not node.key.endswith("a") and source in self.roles.steps
            ):
                return self.formulas.get(source) or _number_expr(value)
            return self.symbols[source]

        return rewrite(side, name)

    def _with_earlier_steps(self, side: Expr, result: Result) -> Expr:
        """Replaces each piece of a sum that an earlier step has already worked out by that step's symbol."""
        root = next(
            (
                each
                for each in self.roles.steps[self.roles.steps.index(result) :]
                if each.mentions and each.calculations and each.calculations[0].stage.unknowns
            ),
            None,
        )
        values = {
            symbol.key: each.carried * (BESIDE_ROOT if each is root else 1)
            for each, symbol in self.symbols.items()
            if each.mentions and each not in self.roles.twins
        }
        values |= {symbol.key: value for value, symbol in self.data.items()}
        pieces = {}
        for earlier, formula in self.formulas.items():
            if earlier.expression is not None or not earlier.stated:
                pieces[earlier] = try_evaluate(formula, values, degrees=True)
                values[self.symbols[earlier].key] = pieces[earlier] or 0.0

        def earlier_step(node: Expr) -> Expr | None:
            value = try_evaluate(node, values, degrees=True) if isinstance(node, Binary | Call) else None
            for earlier, piece in reversed(pieces.items()) if value else ():
                holds_unknown = root is not None and self.symbols[root].key in symbols_in(node)
                if (
                    piece
                    and value
                    and within(value, piece, 0.005 * abs(piece))
                    and holds_unknown == (earlier.expression is not None)
                ):
                    return self.symbols[earlier]
            return None

        return rewrite(side, earlier_step) if pieces else side

    def _adoption(self, result: Result) -> float | str | None:
        if result.adopted is None or isinstance(size := result.carried, complex):
            return None
        in_millimetres = _unit_text(result.quantity.unit) == "mm"
        if result.adopted.is_thread and in_millimetres:
            by_core = "core" in f"{result.label} {result.adopted.words}".lower() and size > 1.12 * abs(result.value)
            series = _BOLTS_BY_CORE if by_core else _BOLTS
            if by_core or adopted_size(series, result.value) == size:
                return series
        return float(f"{size:.10g}")

    def _tolerance(self, result: Result) -> str | None:
        """Returns the tolerance that the model answer prints, as in `45.8 ± 0.2`."""
        found = re.search(r"± ?([\d.]+ ?%?)", result.mentions[0].text) if result.mentions else None
        return found[1].replace(" ", "") if found and not result.mentions[0].text.startswith("±") else None


def _as_rounded(printed: Quantity, worked: Value) -> Quantity:
    """Corrects the precision of a printed value that was rounded to tens or more.

    The 190 that stands for 186 has two figures, and not three.
    """
    digits = f"{printed.value.real:.0f}"
    place = 10.0 ** (len(digits) - len(digits.rstrip("0")))
    is_off = 0.01 * abs(worked) < abs(printed.value - worked) <= place / 2
    return replace(printed, place=place) if printed.place == 1 and len(digits.strip("-0")) > 1 and is_off else printed


def _number_expr(value: float | complex) -> Expr:
    if isinstance(value, complex):
        return Binary(
            "-" if value.imag < 0 else "+", Number(value.real), Binary("*", Number(abs(value.imag)), Symbol("j", "j"))
        )
    return Number(value)


def _number_text(quantity: Quantity) -> str:
    """Writes a value with the figures that were written, since they say how closely it was meant."""
    value, place = quantity.value, quantity.place
    if isinstance(value, complex) or not place or not value:
        return to_text(_number_expr(value))
    figures = min(quantity.figures, 15)
    if 1e-4 <= abs(value) < 1e15 and place <= 1:
        return f"{value:.{round(-math.log10(place))}f}"
    mantissa, exponent = f"{value:.{figures - 1}e}".split("e")
    return f"{mantissa}e{int(exponent)}"


def _unit_text(unit: Unit | None) -> str:
    if unit is None:
        return ""
    text = unit.written if not unit.written.startswith("/") else f"1{unit.written}"
    try:
        return text if parse_unit(text).same_size(unit) else ""
    except MathsError:
        return ""
