"""Works a later part's answer out again from the candidate's own answer to an earlier part.

The rule that joins the two parts is found from the scheme's two answers: one may be the other's integral.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from solver.algebra.compare import Value, expressions_in
from solver.algebra.problems import Problem
from solver.algebra.truth import holds, resolved, solutions
from solver.expressions import Call, Expr, Symbol, substitute
from solver.values.fitting import fit
from solver.values.kinds.arrays import Array
from solver.values.kinds.equations import Equation
from solver.values.kinds.families import added_constants, includes
from solver.values.kinds.formulas import Formula
from solver.values.kinds.lists import Listing
from solver.values.kinds.regions import Region
from solver.values.sampling import agree, main_variable, value_at, variables
from solver.values.symbolic import closed_form
from solver.values.terms import as_number, total

_Rule = Callable[[Value, Value, Value, Problem], Value | None]


def carried_forward(earlier: Value, own: Value, later: Value, problem: Problem) -> Value | None:
    """Returns what `later` becomes when `own` takes the place of `earlier`. None if no rule joins them."""
    rules: tuple[_Rule, ...] = (_between_roots, _roots_of, _by_calculus, _particular_solution)
    return next(filter(None, (rule(earlier, own, later, problem) for rule in rules)), None)


def _in_order(roots: Value) -> list[Expr]:
    """Returns a listing's real numbers from least to greatest, or nothing if it holds anything else."""
    exprs = expressions_in(roots) if isinstance(roots, Listing | Formula) else []
    sizes = {expr: size for expr in exprs if isinstance(size := value_at(expr), float)}
    return sorted(sizes, key=lambda expr: sizes[expr]) if len(sizes) == len(exprs) else []


def _between_roots(earlier: Value, own: Value, later: Value, _: Problem) -> Value | None:
    """An inequality's boundaries are the roots of the equation."""
    roots, theirs = _in_order(earlier), _in_order(own)
    if not isinstance(later, Region) or not roots or len(roots) != len(theirs):
        return None
    ends = [side for side in later.sides if not variables(side)]
    moved = {end: other for end in ends for root, other in zip(roots, theirs, strict=True) if agree(end, root)}
    if not ends or moved.keys() != set(ends):
        return None
    return Region(
        tuple(
            tuple(
                replace(each, left=moved.get(each.left, each.left), right=moved.get(each.right, each.right))
                for each in case
            )
            for case in later.cases
        )
    )


def _roots_of(earlier: Value, own: Value, later: Value, _: Problem) -> Value | None:
    """The roots are where the earlier formula has one value: 0 once it is factorised, or a given gradient."""
    roots = _in_order(later)
    if not isinstance(earlier, Formula) or not isinstance(own, Formula) or not isinstance(later, Listing) or not roots:
        return None
    if len(variables(earlier.expr)) != 1 or variables(own.expr) != variables(earlier.expr):
        return None
    name = main_variable(earlier.expr)
    levels = [substitute(earlier.expr, {name: root}) for root in roots]
    if not all(agree(levels[0], level) for level in levels):
        return None
    found = [point[name] for point in solutions((Equation(own.expr, levels[0]),))]
    real = tuple(Formula(as_number(root), later.name) for root in found if isinstance(root, float))
    return Listing(real) if len(real) == len(roots) else None


def _by_calculus(earlier: Value, own: Value, later: Value, problem: Problem) -> Value | None:
    """The later formula is the earlier one's integral, or its derivative."""
    if not (isinstance(earlier, Formula) and isinstance(own, Formula) and isinstance(later, Formula)):
        return None
    variable = Symbol(main_variable(earlier.expr))
    if variable.key not in variables(later.expr) & variables(earlier.expr):
        return None
    constants = added_constants(later.expr, problem.letters | {variable.key})
    for operation in ("integral", "derivative") if constants else ("derivative",):
        higher, lower = (later, earlier) if operation == "integral" else (earlier, later)
        if holds(Call("derivative", (higher.expr, variable)), lower.expr, {}):
            result = closed_form(Call(operation, (own.expr, variable)))
            return replace(later, expr=total([result, *map(Symbol, sorted(constants))])) if result else None
    return None


def _particular_solution(earlier: Value, own: Value, later: Value, problem: Problem) -> Value | None:
    """The later formula is the earlier general solution, with its constants found from the question's conditions."""
    if not (isinstance(earlier, Formula) and isinstance(own, Formula) and isinstance(later, Formula)):
        return None
    known = variables(later.expr)
    constants = sorted(variables(own.expr) - known)
    if not constants or len(constants) != len(problem.conditions) or not includes(earlier.expr, later.expr, known):
        return None
    demands = []
    for condition in problem.conditions:
        left = resolved(condition.left, {earlier.name: own.expr})
        if left is None or isinstance(left, Array):
            return None
        demands.append((left, condition.right, dict[str, float]()))
    found = fit(demands, dict.fromkeys(constants, 0.7))
    return (
        replace(later, expr=substitute(own.expr, {name: as_number(found[name]) for name in found})) if found else None
    )
