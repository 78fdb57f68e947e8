"""Turns a solution's steps into live formulas, and recomputes their values from its givens."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from schemes.model.parts import Solution
from schemes.model.standard_sizes import adopted_size
from schemes.model.steps import Step
from solver.errors import MathsError
from solver.expressions import Binary, Expr, numbers_in, split_symbols, substitute, symbols_in, times, walk
from solver.notation.strict_parsing import parse_quantity, parse_sides, parse_unit
from solver.symbols import symbol_key
from solver.tracing.number_sources import COMMON
from solver.tracing.traced_results import BESIDE_ROOT, Result, given_result
from solver.units.unit import OwnUnits, Unit
from solver.values.equation_solving import Equation, solve, solve_system
from solver.values.evaluate import IMAGINARY, Value, Values, try_evaluate
from solver.values.quantities import Quantity, within


@dataclass(frozen=True, eq=False)
class LiveStep:
    step: Step
    key: str
    unit: Unit | None
    sides: tuple[Expr, ...]
    """Its formula, or the sides of its equations in pairs."""
    inputs: tuple[str, ...]
    """The givens and earlier steps that it uses."""
    unknowns: tuple[str, ...]
    """Symbols that only a later step finds. With any, a formula is an expression such as `2165/t²`."""
    degrees: bool
    printed: Quantity | None

    @property
    def title(self) -> str:
        return self.step.title or self.step.name

    @cached_property
    def noun(self) -> str:
        """Its title within a sentence."""
        return in_sentence(self.step)

    @cached_property
    def symbols(self) -> frozenset[str]:
        return frozenset(map(symbol_key, (self.step.name, *self.step.called)))

    @cached_property
    def words(self) -> frozenset[str]:
        """The first letters of each word that it goes by."""
        names = " ".join((self.step.name, self.step.title, *self.step.called)).lower()
        return frozenset(word[:5] for word in re.findall("[a-z]{3,}", names))

    @cached_property
    def tolerance(self) -> float | None:
        """Gives its own tolerance, where that is a share of the value."""
        text = (self.step.tolerance or "").strip()
        return abs(parse_quantity(text).value) / 100 if text.endswith("%") else None

    @cached_property
    def allowance(self) -> float | None:
        """Its own tolerance, where that is in its unit."""
        if self.step.tolerance is None or self.tolerance is not None:
            return None
        written = parse_quantity(self.step.tolerance.lstrip("± "))
        return abs(((written.unit and written.to(self.unit)) or written).value)

    @property
    def is_exact(self) -> bool:
        """Says whether it is a count or a sum of money, for which near is not right."""
        return (
            self.tolerance is None
            and (self.unit is None or not any(self.unit.dimension[:2] + self.unit.dimension[3:]))
            and not (self.unit and self.unit.is_degree)
        )

    @cached_property
    def is_solved(self) -> bool:
        return self.step.solve is not None

    @cached_property
    def is_open(self) -> bool:
        return bool(self.unknowns) and not self.is_solved


@dataclass(frozen=True, slots=True)
class Computed:
    values: dict[str, Value]
    """Each step's value before any size is adopted. A step that has no value is left out."""
    carried: dict[str, Value]
    """What later steps use: the givens, and each step's value or adopted size."""


class Reference:
    """Recomputes the numerical steps of one solution."""

    def __init__(self, solution: Solution, own_units: OwnUnits | None = None) -> None:
        self.givens = {symbol_key(name): parse_quantity(text, own_units) for name, text in solution.given.items()}
        self.names = {symbol_key(name): name for name in (*solution.given, *solution.assume)}
        self.choices: dict[str, list[Value]] = {}
        for name, texts in solution.assume.items():
            self.givens[symbol_key(name)] = parse_quantity(texts[0], own_units)
            self.choices[symbol_key(name)] = [parse_quantity(text, own_units).value for text in texts]
        numerical = [step for step in solution.steps if step.shows is None]
        every = {*self.givens, *(symbol_key(step.name) for step in numerical)}
        self.steps: dict[str, LiveStep] = {}
        for step in numerical:
            self.steps[symbol_key(step.name)] = self._live(step, every, own_units)

    def _live(self, step: Step, every: set[str], own_units: OwnUnits | None) -> LiveStep:
        key = symbol_key(step.name)
        texts = step.solve if isinstance(step.solve, tuple) else (step.solve or step.formula or "",)
        sides = tuple(split_symbols(side, every) for text in texts for side in parse_sides(text))
        used = list(dict.fromkeys(name for side in sides for name in symbols_in(side)))
        inputs = tuple(name for name in used if name in self.givens or name in self.steps)
        inherited = [
            unknown
            for name in inputs
            if name in self.steps and self.steps[name].is_open
            for unknown in self.steps[name].unknowns
        ]
        unknowns = tuple(
            name
            for name in dict.fromkeys([*used, *inherited])
            if name not in self.givens
            and name not in self.steps
            and (name in every or (step.solve and name not in "eij"))
        )
        unit = parse_unit(step.unit, own_units) if step.unit else None
        units = [unit, *((self.givens.get(name) or self.steps[name]).unit for name in inputs)]
        degrees = step.angles == "degrees" if step.angles else not any(each and each.has_radians for each in units)
        return LiveStep(step, key, unit, sides, inputs, unknowns, degrees, _printed(step, unit))

    @cached_property
    def computed(self) -> Computed:
        return self.compute()

    @cached_property
    def as_printed(self) -> Computed:
        """The values that the scheme's author had, each printed one carried forward."""
        printed = {key: step.printed.value for key, step in self.steps.items() if step.printed}
        computed = self.compute(printed)
        return Computed(computed.values | printed, computed.carried)

    @cached_property
    def wrong_in_print(self) -> dict[str, Value]:
        """Steps whose printed value follows neither from the printed values before it nor from the right ones."""
        from_printed = self.compute(
            {key: step.printed.value for key, step in self.steps.items() if step.printed}
        ).values
        wrong = {}
        for key, step in self.steps.items():
            values = [each[key] for each in (from_printed, self.computed.values) if key in each]
            if step.printed and values and not any(_is_rounding_of(step.printed, value) for value in values):
                wrong[key] = values[0]
        return wrong

    @cached_property
    def misled(self) -> frozenset[str]:
        """Gives the steps that are wrong in print, and all that rest on them."""
        return frozenset(key for key in self.steps if self.wrong_in_print.keys() & {key, *self.ancestors[key]})

    @cached_property
    def needs_working(self) -> bool:
        """Says whether the scheme shows any working, and not only values."""
        return any(step.inputs or step.printed or step.is_solved for step in self.steps.values())

    @cached_property
    def adopts_sizes(self) -> bool:
        return any(step.step.adopt is not None for step in self.steps.values())

    @cached_property
    def without_sizes(self) -> Computed:
        """The values of a candidate who adopts no standard sizes along the way."""
        return self.compute(sized=False)

    @cached_property
    def constants(self) -> list[Result]:
        """Numbers in the formulas that are data in all but name."""
        numbers = {number.value for step in self.steps.values() for side in step.sides for number in numbers_in(side)}
        return [given_result(Quantity(value)) for value in sorted(numbers - (COMMON - {6, 8, 12}))]

    @cached_property
    def pieces(self) -> set[Value]:
        """Every value that the scheme's working passes through."""
        nodes = ((node, step.degrees) for step in self.steps.values() for side in step.sides for node in walk(side))
        values = {try_evaluate(node, self.computed.carried, degrees=degrees) for node, degrees in nodes}
        return {value for value in (*values, *self.computed.values.values()) if value is not None}

    def share_changed(self, step: LiveStep) -> float:
        """Returns how far a sum or difference lies from its nearest term, as a share of its value.

        It is 1 for any other step.
        """
        formula, value = step.sides[0], self.computed.values.get(step.key)
        if step.is_solved or not value or not isinstance(formula, Binary) or formula.operator not in "+-":
            return 1.0
        terms = (
            try_evaluate(term, self.computed.carried, degrees=step.degrees) for term in (formula.left, formula.right)
        )
        return min((abs(1 - term / value) for term in terms if term is not None and term != value), default=1.0)

    def probe(self, step: LiveStep) -> Value | None:
        """Returns where an expression in an unknown is evaluated: beside the root, where its equation's
        sides differ.
        """
        root = self._roots.get(step.unknowns[0]) if step.is_open else None
        return root and root * BESIDE_ROOT

    @cached_property
    def _roots(self) -> dict[str, Value]:
        return self._values({}, {}, sized=True).values

    def compute(self, replaced: Values | None = None, adopted: Values | None = None, sized: bool = True) -> Computed:
        """Computes every step's value.

        `replaced` stands in for givens or steps in later ones, `adopted` for their sizes.
        """
        return self._values(replaced or {}, adopted or {}, sized, probed=True)

    def _values(self, replaced: Values, adopted: Values, sized: bool, probed: bool = False) -> Computed:
        carried = {key: replaced.get(key, given.value) for key, given in self.givens.items()}
        values: dict[str, Value] = {}
        factors: dict[str, Value] = {}
        for key, step in self.steps.items():
            probe = self.probe(step) if probed and step.unknowns else None
            value = self._value_of(step, carried | dict.fromkeys(step.unknowns, probe) if probe else carried, factors)
            if value is not None:
                values[key] = value
            own = replaced.get(key, value)
            if step.is_open:
                factors |= {key: own / value} if own and value and own != value else {}
            elif own is not None:
                carried[key] = adopted.get(key, adopted_size(step.step.adopt, own) if sized else own)
        return Computed(values, carried)

    def _value_of(self, step: LiveStep, known: Values, factors: Values) -> Value | None:
        """Computes one step's value from the values before it."""
        if factors:
            return self._worked_out(step, known, factors)
        return self._remembered(step, *map(known.get, self._symbols[step.key]))

    @cached_property
    def _remembered(self) -> Callable[..., Value | None]:
        """Caches each step's value by its inputs.

        Each supposition changes a step or two, and the rest come with the same inputs again and again.
        """

        def value_of(step: LiveStep, *inputs: Value | None) -> Value | None:
            named = zip(self._symbols[step.key], inputs, strict=True)
            return self._worked_out(step, {name: value for name, value in named if value is not None}, {})

        return lru_cache(maxsize=256)(value_of)

    @cached_property
    def _symbols(self) -> dict[str, list[str]]:
        return {
            key: [name for side in self.expanded(step) for name in symbols_in(side)] for key, step in self.steps.items()
        }

    def _worked_out(self, step: LiveStep, known: Values, factors: Values) -> Value | None:
        sides = self.expanded(step, factors)
        known = {**IMAGINARY, **known} if self._is_complex else known
        if not step.is_solved:
            return try_evaluate(sides[0], known, degrees=step.degrees)
        equations: list[Equation] = list(zip(sides[::2], sides[1::2], strict=False))
        near = step.step.near if step.step.near is not None else step.printed.value if step.printed else None
        if len(equations) == 1:
            return solve(equations[0], step.key, known, near=near, degrees=step.degrees)
        starts = dict.fromkeys(step.unknowns, near or 1.0)
        return (solve_system(equations, starts, known, degrees=step.degrees) or {}).get(step.key)

    def expanded(self, step: LiveStep, factors: Values | None = None) -> tuple[Expr, ...]:
        """Returns a step's sides with each expression in an unknown written out, scaled to the candidate's own."""
        opened = {
            key: times(self.expanded(self.steps[key], factors)[0], complex((factors or {}).get(key, 1)).real or 1)
            for key in step.inputs
            if key in self.steps and self.steps[key].is_open
        }
        return tuple(substitute(side, opened) for side in step.sides) if opened else step.sides

    @cached_property
    def _is_complex(self) -> bool:
        used = {name for step in self.steps.values() for side in step.sides for name in symbols_in(side)}
        return bool((used & set(IMAGINARY)) - {*self.givens, *self.steps})

    @cached_property
    def ancestors(self) -> dict[str, frozenset[str]]:
        """For each step, every given and step that its value rests on."""
        found: dict[str, frozenset[str]] = {}
        for key, step in self.steps.items():
            found[key] = frozenset(step.inputs).union(*(found.get(name, ()) for name in step.inputs))
        return found

    @cached_property
    def finals(self) -> tuple[str, ...]:
        """The steps that the question asks for."""
        used = {name for step in self.steps.values() for name in step.inputs}
        stated = tuple(key for key, step in self.steps.items() if step.step.final)
        return stated or tuple(key for key, step in self.steps.items() if key not in used and step.step.final is None)


def in_sentence(step: Step) -> str:
    first, space, rest = step.title.partition(" ")
    is_plain_word = len(first) > 2 and first[1:].isalpha() and first[1:].islower()
    if first.endswith("ing") and rest.startswith(("the ", "a ")):
        return f"{first.lower()} {rest}"
    return f"the {first.lower()}{space}{rest}".replace("the the ", "the ") if is_plain_word else step.title or step.name


def _is_rounding_of(printed: Quantity, value: Value) -> bool:
    """Says whether a printed value is the computed one, rounded.

    Authors round and cut short more freely than candidates may.
    """
    return within(
        printed.value, value, max(0.01 * abs(value), printed.rounding, min(printed.place * 0.999, 0.02 * abs(value)))
    )


def _printed(step: Step, unit: Unit | None) -> Quantity | None:
    try:
        printed = parse_quantity(step.printed) if step.printed else None
    except MathsError:
        return None
    return printed and (printed.to(unit) if printed.unit else Quantity(printed.value, unit, printed.place))
