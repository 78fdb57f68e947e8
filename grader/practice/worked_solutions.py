"""Writes a solution out as a teacher would: formula, substitution, result."""

from dataclasses import dataclass

from grader.live_steps import LiveStep, Reference
from schemes.model.parts import Solution
from schemes.model.points import Point, PointList
from schemes.model.steps import Step
from solver.expressions import Expr, Measured, Number, Symbol, plain_number, substitute, symbol, symbols_in
from solver.notation.strict_parsing import parse_sides
from solver.symbols import symbol_key
from solver.units.unit import OwnUnits, Unit
from solver.values.answer_tests import WRITTEN_AS_TEXT, read_test
from solver.values.evaluate import Value
from solver.values.quantities import show_value

Chain = tuple[Expr, ...]
"""Expressions that are equal."""


@dataclass(frozen=True, slots=True)
class WorkedStep:
    title: str
    marks: float
    rule: tuple[Chain, ...]
    """Its formula or equations in symbols alone. Empty where the scheme gives only numbers."""
    working: tuple[Chain, ...]
    adopted: Expr | None = None
    """The size carried forward, where that is not its value."""
    text: str = ""
    """A line of algebra, as the scheme writes it."""
    is_algebra: bool = False
    """False where `text` is a sum of money, a time, a numeral or chemistry."""


@dataclass(frozen=True, slots=True)
class WorkedSolution:
    givens: tuple[Chain, ...]
    steps: tuple[WorkedStep, ...]
    points: tuple[Point | PointList, ...]
    drawing: tuple[str, ...]
    key: str | None


def work_out(solution: Solution, own_units: OwnUnits) -> WorkedSolution:
    reference = Reference(solution, own_units)
    givens = tuple(
        (symbol(reference.names[key]), _quantity(given.value, given.unit, given.place))
        for key, given in reference.givens.items()
    )
    steps = tuple(
        _worked(reference.steps[symbol_key(step.name)], reference)
        if step.shows is None
        else _shown(step, step.shows, solution.steps[-1].test)
        for step in solution.steps
    )
    drawing = tuple(component.shows for component in solution.drawing)
    return WorkedSolution(givens, steps, solution.points, drawing, solution.key)


def _shown(step: Step, shows: str, test: str | None) -> WorkedStep:
    if test is not None:
        is_algebra = read_test(test).comparison not in WRITTEN_AS_TEXT
        return WorkedStep(step.title or step.name, step.marks, (), (), text=shows, is_algebra=is_algebra)
    return WorkedStep(step.title or step.name, step.marks, (), (parse_sides(shows),))


def _worked(step: LiveStep, reference: Reference) -> WorkedStep:
    values, carried = reference.computed.values, reference.computed.carried
    numbers = {key: _quantity(carried[key], None, _place(reference, key)) for key in step.inputs if key in carried}
    filled = tuple(substitute(side, numbers) for side in step.sides)
    name = symbol(step.step.name)
    value = None if step.is_open else values.get(step.key)
    result = () if value is None else (_quantity(value, step.unit),)
    rule: tuple[Chain, ...]
    if step.is_solved:
        rule = _pairs(step.sides)
        working = (*rule, *(_pairs(filled) if numbers else ()), *(((name, *result),) if result else ()))
    else:
        rule = ((name, *step.sides),) if symbols_in(step.sides[0]) else ()
        sums = [side for side in dict.fromkeys((*step.sides, *filled)) if not (result and plain_number(side))]
        working = ((name, *sums, *result),)
    size = carried.get(step.key, value)
    adopted = _quantity(size, step.unit) if value is not None and size is not None and size != value else None
    return WorkedStep(step.title, step.step.marks, rule, working, adopted)


def _pairs(sides: Chain) -> tuple[Chain, ...]:
    return tuple(zip(sides[::2], sides[1::2], strict=False))


def _place(reference: Reference, key: str) -> float:
    return reference.givens[key].place if key in reference.givens else 0.0


def _quantity(value: Value, unit: Unit | None, place: float = 0.0) -> Expr:
    written = show_value(value, place)
    number = Symbol(written, f"({written})") if isinstance(value, complex) else Number(value, written)
    return Measured(number, unit) if unit else number
