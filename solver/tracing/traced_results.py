"""Defines a result: a value that working arrives at, with all that was written on the way to it."""

from __future__ import annotations

from dataclasses import dataclass, field

from solver.expressions import Expr, Symbol
from solver.records import record
from solver.units.unit import Unit
from solver.values.equation_solving import solve, solve_system
from solver.values.evaluate import Value, Values, try_evaluate
from solver.values.quantities import Quantity

BESIDE_ROOT = 1.37
"""Expressions in an unknown are compared at this multiple of its value, where an equation's sides differ."""


@record
class Mention:
    """One place where a value is written."""

    quantity: Quantity
    line: int
    text: str
    lead: str = ""
    """The word or sign just before it."""
    words: str = ""
    """The words around it, in lower case."""
    order: int = 0
    """Its claim's place in the working."""

    @property
    def is_thread(self) -> bool:
        """Says whether it is a thread size such as `M20`."""
        return self.text[:1] == "M" and self.text[1:].isdigit()


@record
class Stage:
    """A sum that gives a result, or equations that do, as written."""

    readings: tuple[tuple[Expr, ...], ...]
    """Each reading is one expression, or the sides of equations in pairs."""
    line: int
    text: str
    unknowns: tuple[str, ...] = ()
    """The first is the one sought."""
    certain: bool = True
    """False where it may have been misread, or where its symbols' values were filled in from other lines."""
    unit: Unit | None = None


@record
class Calculation:
    """Holds a stage over plain numbers, in the one interpretation that its result bears out."""

    sides: tuple[Expr, ...]
    stage: Stage
    degrees: bool = True
    scale: float = 1.0
    """What turns its value into the unit of the stated result."""
    value: Value = 0.0
    holds: bool = True

    def run(self, sides: tuple[Expr, ...] | None = None, values: Values | None = None) -> Value | None:
        """Returns its value, or that of changed sides, in the stated unit."""
        sides, values, unknowns = sides or self.sides, values or {}, self.stage.unknowns
        near = self.value / self.scale
        if not unknowns:
            found = try_evaluate(sides[0], values, degrees=self.degrees)
        elif len(unknowns) == 1:
            found = solve(
                (sides[0], sides[1]),
                unknowns[0],
                values,
                near=near or None,
                degrees=self.degrees,
                quick=sides is not self.sides,
            )
        else:
            equations = list(zip(sides[::2], sides[1::2], strict=True))
            roots = solve_system(equations, dict.fromkeys(unknowns, near or 1.0), values, degrees=self.degrees)
            found = roots[unknowns[0]] if roots else None
        return None if found is None else found * self.scale


@dataclass(eq=False, slots=True)
class Result:
    line: int
    names: list[Symbol] = field(default_factory=list)
    label: str = ""
    formula: Expr | None = None
    """The symbolic form written before the numbers went in."""
    stages: list[Stage] = field(default_factory=list)
    calculations: list[Calculation] = field(default_factory=list)
    mentions: list[Mention] = field(default_factory=list)
    """The first is the value as stated; the others repeat it, perhaps rounded or in other units."""
    stated: bool = True
    """False where the working stops at a sum, whose value then stands as the first mention."""
    adopted: Mention | None = None
    misconverted: Mention | None = None
    """It was put into another unit, wrongly."""
    expression: Expr | None = None
    """In place of a value: an expression in one unknown, such as `2165/t²`."""
    unknown: str = ""
    unit: Unit | None = None
    """An expression's unit."""
    is_given: bool = False
    restates: Result | None = None
    """The given that it only writes out again."""

    @property
    def quantity(self) -> Quantity:
        return self.mentions[0].quantity

    @property
    def value(self) -> Value:
        return self.mentions[0].quantity.value

    @property
    def carried(self) -> Value:
        """What later working should use: its adopted size if it has one, in the unit of its stated value."""
        if self.adopted is None:
            return self.value
        size, unit = self.adopted.quantity, self.quantity.unit
        return ((size.to(unit) if size.unit and unit else None) or size).value

    @property
    def last_line(self) -> int:
        return self.mentions[0].line if self.mentions else self.line

    @property
    def has_working(self) -> bool:
        return bool(self.calculations or self.formula or self.expression)

    @property
    def slip(self) -> Calculation | None:
        """The last stage that does not lead to the stated value: the place where the working goes wrong."""
        wrong = [each for each in self.calculations if not each.holds]
        return wrong[-1] if wrong else None

    @property
    def text(self) -> str:
        """Its working in brief, as evidence."""
        first = self.calculations[0].stage if self.calculations else None
        name = f"{self.names[-1].written} = " if self.names else ""
        value = self.mentions[0].text if self.mentions and self.stated else ""
        if first and first.unknowns:
            return f"{first.text}, so {name}{value}"
        return name + " = ".join(text for text in (first.text if first else "", value) if text)


def given_result(quantity: Quantity) -> Result:
    """Makes the result for a value that was known before the working began."""
    return Result(0, mentions=[Mention(quantity, 0, str(quantity))], is_given=True)
