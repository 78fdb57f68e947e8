"""Gathers what a model answer shows to be true, against which any route to the answer can be checked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import permutations
from typing import TypeGuard

from solver.algebra.compare import Value
from solver.algebra.likeness import filled_blanks
from solver.algebra.meanings import meaning_of
from solver.algebra.problems import PrintedForm, Problem
from solver.algebra.statement_words import SUPPOSING
from solver.algebra.truth import Meanings, expanded, holds
from solver.expressions import Call, Expr, Number, Symbol, children
from solver.notation.algebra.algebra_statements import Statement
from solver.values.kinds.arrays import Array
from solver.values.kinds.equations import Equation
from solver.values.kinds.formulas import Formula
from solver.values.kinds.inequalities import Region
from solver.values.kinds.lists import Assignment, Listing, Ratio
from solver.values.polynomials import as_ratio
from solver.values.sampling import value_at, variables
from solver.values.symbolic import has_calculus
from solver.values.terms import as_number

_MOST_CASES = 12
_Case = dict[str, Expr]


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
    """Returns what an answer is checked against. With no model answer, only what the question gives is known."""
    target = as_expression(final) if final else problem.to_rewrite
    formulas = [*problem.definitions.values(), *problem.expressions, *([target] if target else [])]
    free = variables(*formulas) if not problem.regions or final else frozenset()
    relations = (meaning_of(each) for each in statements)
    free -= variables(*(each.difference for each in (*relations, final) if _fixes_a_letter(each)))
    asserted = (without_trial_values(each, free) for each in statements if not is_supposed(each, free))
    stated = [meaning_of(each) for each in asserted]
    cases: list[_Case] = [{}]
    equations = []
    for value in (*stated, final):
        if isinstance(value, Formula) and value is not final and _is_set_to_a_value(value, cases[0]):
            equations.append(Equation(Symbol(value.name, value.name), value.expr))
        else:
            cases = _with_value(cases, value, value is final)
            equations += [value] if isinstance(value, Equation) else []
    found = meanings_of(final.items[0] if isinstance(final, Listing) and final.items else final, is_final=True)
    given = {name: each for name, each in problem.definitions.items() if name not in found}
    if problem.form and target:
        given |= _blanks_of(problem.form, target)
    cases = [_with_unknowns_solved(case | given, equations, problem.letters | free) for case in cases]
    return Key(
        tuple(cases),
        tuple(equations),
        tuple(each for each in (*stated, final) if isinstance(each, Region)),
        tuple(member for each in statements for chain in each.chains for member in chain.members),
        target,
        free - cases[0].keys(),
    )


def is_supposed(statement: Statement, free: frozenset[str]) -> bool:
    """Says whether a statement only picks a value to try, as `put x = 1` does."""
    chain = statement.chains[0]
    is_value = bool(chain.name) and len(chain.members) == 2 and not variables(chain.members[1])
    return is_value and (chain.name in free or bool(SUPPOSING.search(statement.before)))


def _fixes_a_letter(value: Value | None) -> TypeGuard[Equation]:
    return isinstance(value, Equation) and len(value.variables) == 1 and not has_calculus(value.difference)


def without_trial_values(statement: Statement, free: frozenset[str]) -> Statement:
    """Drops the `x = 2` from "… gives A = 1 and x = 2 gives …"."""
    kept = tuple(chain for chain in statement.chains if not is_supposed(Statement(statement.line, (chain,)), free))
    return replace(statement, chains=kept, joins=statement.joins[: len(kept) - 1])


def as_expression(value: Value) -> Expr | None:
    if isinstance(value, Formula):
        return value.expr
    if isinstance(value, Ratio):
        return Call("ratio", value.terms)
    if not isinstance(value, Array):
        return None
    rows = tuple(Call("list", row) for row in value.rows)
    return Call("tuple", tuple(value.entries)) if value.is_vector else Call("matrix", rows)


def meanings_of(value: Value | None, is_final: bool) -> _Case:
    """Returns the names that one value gives a meaning to. A final point gives them to `x`, `y` and `z`."""
    if isinstance(value, Assignment):
        return {each.name: each.expr for each in value.values}
    if isinstance(value, Array) and is_final and value.is_vector and not variables(*value.entries):
        return dict(zip("xyz", value.entries, strict=False))
    return {value.name: value.expr} if isinstance(value, Formula) and value.name else {}


def _blanks_of(form: PrintedForm, target: Expr) -> _Case:
    """Returns the values that the answer gives to the letters of a printed form: `a(x + b)²`, or `a + ib`."""
    value = value_at(target)
    if not isinstance(value, complex) or len(form.blanks) != 2:
        return filled_blanks([form.expr], [target], form.blanks) or {}
    parts = (Number(value.real), Number(value.imag))
    orders = (dict(zip(names, parts, strict=True)) for names in permutations(sorted(form.blanks)))
    return next((dict(each) for each in orders if holds(form.expr, target, each)), {})


def _is_set_to_a_value(value: Formula, case: _Case) -> bool:
    """Says whether a derivative that has a formula is being equated to a number, as at a stationary point."""
    return value.name.endswith("'") and value.name in case and not variables(value.expr)


def _with_value(cases: list[_Case], value: Value | None, is_final: bool) -> list[_Case]:
    """Returns the cases once a line has given some names a meaning, or a choice of meanings."""
    items = value.items if isinstance(value, Listing) else [value]
    choices = [choice for item in items if (choice := meanings_of(item, is_final))]
    names = {name for choice in choices for name in choice}
    kept = [{name: each for name, each in case.items() if name not in names} for case in cases]
    kept = [case for index, case in enumerate(kept) if case not in kept[:index]]
    if any(names & variables(expanded(each, kept[0])) for choice in choices for each in choice.values()):
        return cases  # It only turns an earlier line round, as `t = (v - u)/a` does `v = u + at`.
    return [case | choice for case in kept for choice in choices][:_MOST_CASES] or cases


def _with_unknowns_solved(case: _Case, equations: Sequence[Equation], fixed: frozenset[str]) -> _Case:
    """Adds each letter that a linear equation determines and the model answer leaves unsolved: `7 = -0.5 + c`."""
    for equation in equations:
        difference = expanded(equation.difference, case)
        unknowns = variables(difference)
        ratio = as_ratio(difference, min(unknowns)) if len(unknowns) == 1 and not unknowns & fixed else None
        if ratio and len(ratio[0]) == 2 and any(map(children, (equation.left, equation.right))):
            case = case | {min(unknowns): as_number(-ratio[0][0] / ratio[0][1])}
    return case
