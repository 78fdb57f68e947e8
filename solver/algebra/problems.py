"""Reads the mathematics that a question gives: its definitions, equations, inequalities and expressions."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from solver.algebra.meanings import meaning_of
from solver.expressions import Expr, Symbol, children, walk
from solver.notation.algebra.conventions import Conventions, conventions_of
from solver.notation.algebra.statements import Statement, read_lines, statements_in
from solver.values.kinds.arrays import has_arrays
from solver.values.kinds.equations import Equation
from solver.values.kinds.regions import Region
from solver.values.sampling import variables
from solver.values.special_symbols import IMAGINARY_UNIT
from solver.values.terms import calls_in

_IS_THE = re.compile(r"(?:is|be) the (?:matrix|vector)")
_REWRITING = re.compile(r"\b(?:expand|simplify|factori[sz]e)(?: fully| completely)?:?$")
_AT_A_POINT = re.compile(r"\b(?:when|at)\b")


@dataclass(frozen=True, slots=True)
class Problem:
    conventions: Conventions
    statements: tuple[Statement, ...]
    definitions: dict[str, Expr]
    """As `y = x³` is where it is to be differentiated."""
    equations: tuple[Equation, ...]
    conditions: tuple[Equation, ...]
    """They hold at one point only, as `y(0) = 1` does."""
    regions: tuple[Region, ...]
    expressions: tuple[Expr, ...]
    to_rewrite: Expr | None
    """The one expression that is to be expanded, factorised or simplified."""

    @property
    def letters(self) -> frozenset[str]:
        """The variables of its mathematics. A letter that a sentence only mentions is not one."""
        chains = (chain for each in self.statements for chain in each.chains)
        return variables(*(each for chain in chains for each in chain.members if chain.signs or children(each)))


def read_problem(question: str, answer: str = "") -> Problem:
    """The model `answer` only helps to settle the conventions."""
    conventions = conventions_of(f"{question}\n{answer}")
    statements = statements_in(read_lines(question, conventions))
    chains = [(chain, each) for each in statements for chain in each.chains]
    named = Counter(chain.name for chain, _ in chains)
    definitions = {
        subject.key: array
        for first, second in pairwise(statements)
        if isinstance(subject := first.chains[-1].members[-1], Symbol) and _IS_THE.fullmatch(second.before)
        for array in second.chains[0].members[:1]
    }
    equations, conditions = [], []
    for chain, statement in chains:
        first, last = chain.members[0], chain.members[-1]
        if not chain.signs or not chain.is_equality:
            continue
        if calls_in(first, "at") or (chain.name and _AT_A_POINT.search(f"{statement.before} {statement.after}")):
            conditions.append(Equation(first, last))
        elif named[chain.name] == 1 and isinstance(first, Symbol) and chain.name and _is_formula(last):
            definitions[chain.name] = last
        else:
            equations.append(Equation(first, last))
    meanings = (meaning_of(each) for each in statements if not each.chains[0].is_equality)
    bare = [(chain.members[0], each) for chain, each in chains if not chain.signs and children(chain.members[0])]
    is_rewriting = len(bare) == len(chains) == 1 and _REWRITING.search(bare[0][1].before)
    return Problem(
        conventions,
        tuple(statements),
        definitions,
        tuple(equations),
        tuple(conditions),
        tuple(each for each in meanings if isinstance(each, Region)),
        tuple(expr for expr, _ in bare),
        bare[0][0] if is_rewriting else None,
    )


def _is_formula(expr: Expr) -> bool:
    return bool(variables(expr)) or has_arrays(expr) or IMAGINARY_UNIT in walk(expr)
