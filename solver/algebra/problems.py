"""Reads the mathematics that a question gives: its definitions, equations, inequalities and expressions."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from solver.algebra.meanings import meaning_of
from solver.algebra.statement_words import AT_A_POINT, IN_THE_FORM, IS_THE_ARRAY, REWRITING
from solver.expressions import Binary, Call, Expr, Symbol, children, walk
from solver.notation.algebra.algebra_statements import Statement, read_lines, statements_in
from solver.notation.algebra.conventions import Conventions, conventions_of
from solver.values.kinds.arrays import has_arrays
from solver.values.kinds.equations import Equation
from solver.values.kinds.inequalities import Region
from solver.values.sampling import variables
from solver.values.special_symbols import IMAGINARY_UNIT, name_of
from solver.values.terms import calls_in


@dataclass(frozen=True, slots=True)
class PrintedForm:
    """The form that an answer is to take, as `a(x + b)² + c`."""

    expr: Expr
    blanks: frozenset[str]
    """The letters whose values are to be found."""


@dataclass(frozen=True, slots=True)
class Problem:
    conventions: Conventions
    statements: tuple[Statement, ...]
    letters: frozenset[str]
    """The variables of its mathematics. A letter that a sentence only mentions is not one."""
    definitions: dict[str, Expr]
    """As `y = x³` is where it is to be differentiated."""
    equations: tuple[Equation, ...]
    conditions: tuple[Equation, ...]
    """They hold at one point only, as `y(0) = 1` does."""
    point: dict[str, Expr]
    """Where something is to be worked out, as in "the gradient at x = 3"."""
    regions: tuple[Region, ...]
    expressions: tuple[Expr, ...]
    to_rewrite: Expr | None
    """The one expression that is to be expanded, factorised or simplified."""
    form: PrintedForm | None

    @property
    def members(self) -> list[Expr]:
        return [member for each in self.statements for member in each.members]


def read_problem(question: str, answer: str = "", own_part: str | None = None) -> Problem:
    """Reads what a question gives and asks. The model `answer` only helps to settle the conventions.

    Where `question` begins with the text of earlier parts, `own_part` is its end, which alone can ask for a form.
    """
    conventions = conventions_of(f"{question}\n{answer}")
    written = statements_in(read_lines(question.replace("form\n", "form "), conventions))
    statements = [each for each in written if not IN_THE_FORM.search(each.before)]
    chains = [(chain, each) for each in statements for chain in each.chains]
    letters = variables(*(each for chain, _ in chains for each in chain.members if chain.signs or children(each)))
    named = Counter(chain.name for chain, _ in chains)
    definitions = {
        subject.key: array
        for first, second in pairwise(statements)
        if isinstance(subject := first.chains[-1].members[-1], Symbol) and IS_THE_ARRAY.fullmatch(second.before)
        for array in second.chains[0].members[:1]
    }
    equations, conditions = [], []
    for chain, statement in chains:
        first, last = chain.members[0], chain.members[-1]
        if not chain.signs or not chain.is_equality:
            continue
        is_at_a_point = chain.name and AT_A_POINT.search(f"{statement.before} {statement.after}")
        if calls_in(first, "at") or (is_at_a_point and not _is_formula(last)):
            conditions.append(Equation(first, last))
        elif named[chain.name] == 1 and isinstance(first, Symbol) and chain.name and _is_formula(last):
            definitions[chain.name] = last
        else:
            equations.append(Equation(first, last))
    if conventions.parameter and definitions.keys() >= {"x", "y"}:
        rates = (Call("derivative", (definitions[name], Symbol(conventions.parameter))) for name in "yx")
        definitions["y'"] = Binary("/", *rates)
    meanings = (meaning_of(each) for each in statements if not each.chains[0].is_equality)
    bare = [(chain.members[0], each) for chain, each in chains if not chain.signs and children(chain.members[0])]
    is_rewriting = len(bare) == len(chains) == 1 and REWRITING.search(bare[0][1].before)
    forms = [each.chains[0].members[-1] for each in written if each not in statements]
    forms = forms if own_part is None or "form" in own_part else []
    return Problem(
        conventions,
        tuple(statements),
        letters,
        definitions,
        tuple(equations),
        tuple(conditions),
        _point(conditions, bare),
        tuple(each for each in meanings if isinstance(each, Region)),
        tuple(expr for expr, _ in bare),
        bare[0][0] if is_rewriting else None,
        PrintedForm(forms[-1], variables(forms[-1]) - letters - {"x"}) if forms else None,
    )


def _is_formula(expr: Expr) -> bool:
    return bool(variables(expr)) or has_arrays(expr) or IMAGINARY_UNIT in walk(expr)


def _point(conditions: list[Equation], bare: list[tuple[Expr, Statement]]) -> dict[str, Expr]:
    for expr, statement in bare:
        if isinstance(expr, Call) and expr.function == "tuple" and AT_A_POINT.search(statement.before):
            return dict(zip("xyz", expr.arguments, strict=False))
    return {name: each.right for each in conditions if (name := name_of(each.left))}
