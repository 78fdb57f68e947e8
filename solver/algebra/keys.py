"""Gathers what a model answer shows to be true, against which any route to the answer can be checked."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from solver.algebra.compare import Value
from solver.algebra.meanings import meaning_of
from solver.algebra.problems import Problem
from solver.algebra.truth import Meanings
from solver.expressions import Call, Expr
from solver.notation.algebra.statements import Statement
from solver.values.kinds.arrays import Array
from solver.values.kinds.equations import Equation
from solver.values.kinds.formulas import Formula
from solver.values.kinds.lists import Assignment, Listing, Ratio
from solver.values.kinds.regions import Region
from solver.values.sampling import variables

_SUPPOSING = re.compile(r"\b(?:put|putting|at|when|if|for|set|setting|try|take|taking|substitut\w{1,3})$")
_MOST_CASES = 12


@dataclass(frozen=True, slots=True)
class Key:
    cases: tuple[Meanings, ...]
    """What the names stand for, in each solution."""
    equations: tuple[Equation, ...] = ()
    regions: tuple[Region, ...] = ()
    expressions: tuple[Expr, ...] = ()
    target: Expr | None = None
    """The expression that is asked for."""
    free: frozenset[str] = frozenset()
    """The letters that may have any value, as the `x` of an identity may."""


def key_of(problem: Problem, statements: Sequence[Statement] = (), final: Value | None = None) -> Key:
    """With no model answer, only what the question gives is known."""
    target = as_expression(final) if final else problem.to_rewrite
    formulas = [*problem.definitions.values(), *problem.expressions, *([target] if target else [])]
    free = variables(*formulas) if not problem.regions or final else frozenset()
    values = [meaning_of(each) for each in statements if not is_supposed(each, free)]
    cases: list[dict[str, Expr]] = [{}]
    for value in (*values, final):
        items = value.items if isinstance(value, Listing) else [value]
        choices = [choice for item in items if (choice := _meanings(item, value is final))]
        names = {name for choice in choices for name in choice}
        kept = [{name: each for name, each in case.items() if name not in names} for case in cases]
        kept = [case for index, case in enumerate(kept) if case not in kept[:index]]
        cases = [case | choice for case in kept for choice in choices][:_MOST_CASES] or cases
    is_solved = isinstance(final, Array | Assignment | Listing) and final is not None and bool(cases[0])
    given = {name: each for name, each in problem.definitions.items() if not (is_solved and name in cases[0])}
    return Key(
        tuple(case | given for case in cases),
        tuple(each for each in (*values, final) if isinstance(each, Equation)),
        tuple(each for each in (*values, final) if isinstance(each, Region)),
        tuple(member for each in statements for chain in each.chains for member in chain.members),
        target,
        free - cases[0].keys() - given.keys(),
    )


def is_supposed(statement: Statement, free: frozenset[str]) -> bool:
    """Says whether a statement only picks a value to try, as `put x = 1` does."""
    chain = statement.chains[0]
    is_value = bool(chain.name) and len(chain.members) == 2 and not variables(chain.members[1])
    return is_value and (chain.name in free or bool(_SUPPOSING.search(statement.before)))


def as_expression(value: Value) -> Expr | None:
    if isinstance(value, Formula):
        return value.expr
    if isinstance(value, Ratio):
        return Call("ratio", value.terms)
    if not isinstance(value, Array):
        return None
    rows = tuple(Call("list", row) for row in value.rows)
    return Call("tuple", tuple(value.entries)) if value.is_vector else Call("matrix", rows)


def _meanings(value: Value | None, is_final: bool) -> dict[str, Expr]:
    if isinstance(value, Assignment):
        return {each.name: each.expr for each in value.values}
    if isinstance(value, Array) and is_final and value.is_vector and not variables(*value.entries):
        return dict(zip("xyz", value.entries, strict=False))
    return {value.name: value.expr} if isinstance(value, Formula) and value.name else {}
