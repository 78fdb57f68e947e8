"""Finds steps that cannot be recomputed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from schemes.error_wording import did_you_mean, quoted
from schemes.model.standard_sizes import SERIES, WHOLE_NUMBER
from schemes.model.steps import Step
from schemes.scheme_limits import LARGEST_EXPANSION, MOST_EQUATIONS
from schemes.validation.fault import Fault, within
from solver.errors import MathsError
from solver.expressions import Binary, Expr, Symbol, split_symbols, symbols_in, walk
from solver.notation.strict_parsing import parse_formula, parse_quantity, parse_sides, parse_unit
from solver.symbols import symbol_key
from solver.units.spellings import SPELLINGS
from solver.units.unit import OwnUnits
from solver.values.evaluate import IMAGINARY


@dataclass(frozen=True, slots=True)
class _Pending:
    """An expression in unknowns that a later step solves for."""

    unknowns: list[str]
    size: int


class WorkingCheck:
    def __init__(self, steps: Sequence[Step], givens: Sequence[str], units: OwnUnits) -> None:
        self._steps, self._units = steps, units
        self._known = {symbol_key(name): name for name in givens}
        self._numerical = {symbol_key(step.name): step for step in steps if step.shows is None}
        self._every = {*self._known, *self._numerical}
        self._pending: dict[str, _Pending] = {}

    def faults(self) -> Iterator[Fault]:
        named: set[str] = set()
        for at, step in enumerate(self._steps):
            key = symbol_key(step.name)
            if not key:
                yield Fault((at, "name"), "this step has no name.")
            elif key in named or (key in self._known and step.shows is None):
                hint = 'Rename it, and put the candidates\' symbol in "called".'
                yield Fault((at, "name"), f"{quoted(step.name)} already names a given or an earlier step. {hint}")
            named.add(key)
            for fault in within(at, faults=(*self._maths_faults(step), *self._setting_faults(step))):
                yield Fault(fault.place, f"step {quoted(step.name)} {fault.cause}")
            if step.shows is None:
                self._known[key] = step.name

    def _maths_faults(self, step: Step) -> Iterator[Fault]:
        kinds = [kind for kind in ("formula", "solve", "shows") if getattr(step, kind) is not None]
        if len(kinds) != 1:
            has = " and ".join(f'"{kind}"' for kind in kinds) or "none"
            yield Fault((), f'needs one of "formula", "solve" and "shows", and has {has}.')
            return
        try:
            if step.shows is not None:
                parse_sides(step.shows)
            causes = self._equation_faults(step) if step.solve is not None else self._formula_faults(step)
            yield from (Fault((kinds[0],), cause) for cause in causes)
        except MathsError as error:
            yield Fault((kinds[0],), f"cannot be read: {error}.")

    def _formula_faults(self, step: Step) -> Iterator[str]:
        if step.formula is None:
            return
        used = self._expanded([parse_formula(step.formula)])
        for key in used.unknowns:
            later = self._numerical.get(key)
            if later is step:
                yield 'uses itself. Write an equation under "solve" instead.'
            elif later is None:
                yield self._unknown(key)
            elif later.solve is None:
                yield f"uses {quoted(later.name)}, which is found only later. Move that step above this one."
        if used.unknowns:
            self._pending[symbol_key(step.name)] = used
        yield from _size_faults(used)

    def _equation_faults(self, step: Step) -> Iterator[str]:
        texts = (step.solve,) if isinstance(step.solve, str) else step.solve or ()
        equations = [parse_sides(text) for text in texts]
        if not 0 < len(equations) <= MOST_EQUATIONS or any(len(sides) != 2 for sides in equations):
            yield f'needs an equation with one "=" to solve, or a list of up to {MOST_EQUATIONS}.'
            return
        used, key = self._expanded([side for sides in equations for side in sides]), symbol_key(step.name)
        others = [other for other in used.unknowns if other != key]
        if key not in used.unknowns:
            hint = did_you_mean(step.name, others) or " A step is named for the unknown that it finds."
            yield f"does not appear in its own equation.{hint}"
        elif len(others) >= len(equations):
            yield self._unknown(next((other for other in others if other not in self._numerical), others[0]))
        elif len(others) + 1 < len(equations):
            yield "has more equations than unknowns. Keep one for each."
        yield from _size_faults(used)

    def _expanded(self, sides: list[Expr]) -> _Pending:
        """Returns the unknowns and the size of some expressions, once the pending steps in them are written out."""
        sides = [split_symbols(side, self._every) for side in sides]
        nodes = [node for side in sides for node in walk(side)]
        inner = [self._pending[node.key] for node in nodes if isinstance(node, Symbol) and node.key in self._pending]
        has_exp = any(isinstance(node, Binary) and node.operator == "^" and node.left == Symbol("e") for node in nodes)
        constants = {*IMAGINARY, *"e" * has_exp} - self._every
        keys = [*(key for side in sides for key in symbols_in(side)), *(key for each in inner for key in each.unknowns)]
        unknowns = [key for key in dict.fromkeys(keys) if key not in self._known and key not in constants]
        return _Pending(unknowns, len(nodes) + sum(each.size for each in inner))

    def _unknown(self, key: str) -> str:
        hint = did_you_mean(key, self._known) or ' Add it to "given".'
        return f"uses {quoted(key)}, which is not a given or an earlier step.{hint}"

    def _setting_faults(self, step: Step) -> Iterator[Fault]:
        try:
            if step.unit:
                parse_unit(step.unit, self._units)
        except MathsError:
            hint = did_you_mean(step.unit, [*self._units, *SPELLINGS]) or ' Define it under "units".'
            yield Fault(("unit",), f"has the unit {quoted(step.unit)}, which is not known.{hint}")
        if step.tolerance is not None and not _is_tolerance(step.tolerance):
            yield Fault(("tolerance",), f'has the tolerance {quoted(step.tolerance)}. Write "2%" or "0.5 mm".')
        if step.method_marks > step.marks or (step.method_marks and not step.method):
            yield Fault(("method_marks",), 'needs a "method" for its "method_marks", which are a part of its "marks".')
        if step.method is not None and not _is_equation(step.method):
            yield Fault(("method",), f'has the method {quoted(step.method)}. Write an equation, like "F = m*a".')
        yield from (Fault(("adopt",), cause) for cause in _adoption_faults(step))


def _size_faults(used: _Pending) -> Iterator[str]:
    if used.size > LARGEST_EXPANSION:
        yield f"has more than {LARGEST_EXPANSION} terms and signs once it is written out, the limit."


def _is_equation(text: str) -> bool:
    try:
        return len(parse_sides(text)) == 2
    except MathsError:
        return False


def _is_tolerance(text: str) -> bool:
    try:
        value = parse_quantity(text if text.strip().endswith("%") else text.lstrip("± ")).value
    except MathsError:
        return False
    return isinstance(value, float) and 0 <= value < math.inf


def _adoption_faults(step: Step) -> Iterator[str]:
    rule = step.adopt
    if rule is None or rule == WHOLE_NUMBER:
        return
    if not isinstance(rule, str):
        if min(rule if isinstance(rule, tuple) else [rule], default=0) <= 0:
            yield "must adopt a size above 0."
    elif rule not in SERIES:
        names = [*SERIES, WHOLE_NUMBER]
        hint = did_you_mean(rule, names) or f" Write a number, a list of sizes, or one of: {', '.join(names)}."
        yield f"adopts {quoted(rule)}, which is not a known series.{hint}"
    elif step.unit not in ("", "mm"):
        yield f"is in {step.unit}, but {rule} are in mm. Work it in mm, or list the sizes."
