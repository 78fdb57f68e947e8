"""Works a later part's answer out again from the candidate's own answer to an earlier part.

The rule that joins the two parts is found from the scheme's two answers: one may be the other's integral.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product

from solver.algebra.compare import Value, as_equation, compare, expressions_in
from solver.algebra.keys import as_expression, meanings_of
from solver.algebra.meanings import gathered, meaning_of
from solver.algebra.own_values import swaps_between, with_own_values
from solver.algebra.problems import Problem
from solver.algebra.truth import Meanings, holds, key_for, resolved, solutions
from solver.expressions import Binary, Call, Expr, Number, Symbol, children, substitute, walk
from solver.notation.algebra.algebra_statements import Statement
from solver.values.fitting import fit
from solver.values.kinds.arrays import Array
from solver.values.kinds.equations import Equation
from solver.values.kinds.families import added_constants, includes
from solver.values.kinds.formulas import Formula
from solver.values.kinds.inequalities import Region
from solver.values.kinds.lists import Listing
from solver.values.sampling import agree, main_variable, value_at, variables
from solver.values.special_symbols import IMAGINARY_UNIT, name_of
from solver.values.symbolic import by_rules, closed_form, has_calculus
from solver.values.terms import ONE, as_number, calls_in, total
from solver.values.verdicts import SAME

_MOST_NUMBERS = 3
_IT = Symbol("□")
"""Stands for the earlier answer, whatever it is called."""
_SIZE = Call("abs", (_IT,))
_MEASURES = (_SIZE, Call("arg", (_IT,)), Binary("/", _SIZE, Number(2.0)), Binary("/", _IT, _SIZE))
"""What is usually asked of a complex number or a vector."""


@dataclass(frozen=True, slots=True)
class Link:
    """The scheme's answers to two parts, of which the later may rest on the earlier."""

    earlier: Value
    later: Value
    problem: Problem
    """The later part's question."""
    working: Sequence[Statement] = ()
    """The later part's model answer."""
    numbers: Sequence[Expr] = ()
    """Those of the later question, which may be the limits of an integral."""
    subject: str = ""
    """What the earlier answer is the value of: `z`, or `a × b`."""

    def meanings(self, value: Value) -> dict[str, Expr]:
        """Returns what names stand for once the earlier answer, or one of its roots, is taken to be `value`."""
        expr = as_expression(value)
        return meanings_of(value, is_final=True) | ({self.subject: expr} if expr and self.subject else {})


def carried_forward(link: Link, own: Value) -> Value | None:
    """Returns what the later answer becomes when `own` takes the place of the earlier. None if no rule joins them."""
    rules: tuple[Callable[[Link, Value], Value | None], ...]
    rules = (_between_roots, _roots_of, _solutions_of, _by_calculus, _particular_solution, _by_formula, _between_limits)
    return next(filter(None, (rule(link, own) for rule in rules)), None)


def with_numbers_carried(link: Link, own: Value) -> Iterator[Value]:
    """Yields what the later answer may become, where its working holds the numbers of the earlier one.

    These are guesses, since a number may stand there for another reason.
    """
    finished = [value for each in link.working for value in _stages(each) if compare(link.later, value) == SAME]
    is_ordered = not isinstance(link.earlier, Listing)
    for swaps in swaps_between(expressions_in(link.earlier), expressions_in(own), is_ordered):
        for value in finished:
            if isinstance(value, Equation):
                yield from (Equation(*sides) for sides in with_own_values((value.left, value.right), swaps))
            elif isinstance(value, Formula):
                yield from (replace(value, expr=expr) for (expr,) in with_own_values((value.expr,), swaps))


def _stages(statement: Statement) -> Iterator[Value]:
    value = meaning_of(statement)
    if isinstance(value, Formula):
        yield from (replace(value, expr=each) for each in statement.members if each != Symbol(value.name))
    elif isinstance(value, Equation) and (equation := as_equation(value)):
        yield equation


def _in_order(roots: Value) -> list[Expr]:
    """Returns a listing's real numbers from least to greatest, or nothing if it holds anything else."""
    exprs = expressions_in(roots) if isinstance(roots, Listing | Formula) else []
    sizes = {expr: size for expr in exprs if isinstance(size := value_at(expr), float)}
    return sorted(sizes, key=lambda expr: sizes[expr]) if len(sizes) == len(exprs) else []


def _between_roots(link: Link, own: Value) -> Value | None:
    """Carries roots, or a factorised expression, into the boundaries of an inequality."""
    roots, theirs = (_in_order(each) or _zeros(each, Number(0.0)) for each in (link.earlier, own))
    if not isinstance(link.later, Region) or not roots or len(roots) != len(theirs):
        return None
    ends = [side for side in link.later.sides if not variables(side)]
    moved = {end: other for end in ends for root, other in zip(roots, theirs, strict=True) if agree(end, root)}
    if not ends or moved.keys() != set(ends):
        return None
    return Region(
        tuple(
            tuple(
                replace(each, left=moved.get(each.left, each.left), right=moved.get(each.right, each.right))
                for each in case
            )
            for case in link.later.cases
        )
    )


def _zeros(value: Value, level: Expr) -> list[Expr]:
    """Returns the real numbers at which a formula in one letter has some value, from least to greatest."""
    if not isinstance(value, Formula) or len(variables(value.expr)) != 1:
        return []
    found = (root for point in solutions((Equation(value.expr, level),)) for root in point.values())
    return [as_number(root) for root in sorted(root for root in found if isinstance(root, float))]


def _roots_of(link: Link, own: Value) -> Value | None:
    """Carries a formula into the roots where it has one value: 0 once it is factorised, or a given gradient."""
    earlier, later, roots = link.earlier, link.later, _in_order(link.later)
    if not isinstance(earlier, Formula) or not isinstance(own, Formula) or not isinstance(later, Listing) or not roots:
        return None
    if len(variables(earlier.expr)) != 1 or variables(own.expr) != variables(earlier.expr):
        return None
    levels = [substitute(earlier.expr, {main_variable(earlier.expr): root}) for root in roots]
    if not all(agree(levels[0], level) for level in levels):
        return None
    real = tuple(Formula(root, later.name or main_variable(own.expr)) for root in _zeros(own, levels[0]))
    return Listing(real) if len(real) == len(roots) else None


def _solutions_of(link: Link, own: Value) -> Value | None:
    """The later answer solves the earlier equation, as eigenvalues do a characteristic equation."""
    if not (isinstance(link.earlier, Equation) and isinstance(own, Equation) and isinstance(link.later, Listing)):
        return None
    roots = ([root for point in solutions((each,)) for root in point.values()] for each in (link.earlier, own))
    name = link.later.name
    right, theirs = (Listing(tuple(Formula(as_number(root), name) for root in each)) for each in roots)
    return theirs if len(own.variables) == 1 and theirs.items and compare(link.later, right) == SAME else None


def _by_calculus(link: Link, own: Value) -> Value | None:
    """Carries a formula into its integral or its derivative."""
    earlier, later = link.earlier, link.later
    if not (isinstance(earlier, Formula) and isinstance(own, Formula) and isinstance(later, Formula)):
        return None
    variable = Symbol(main_variable(earlier.expr))
    if variable.key not in variables(later.expr) & variables(earlier.expr):
        return None
    constants = added_constants(later.expr, link.problem.letters | {variable.key})
    for operation in ("integral", "derivative") if constants else ("derivative",):
        higher, lower = (later, earlier) if operation == "integral" else (earlier, later)
        if holds(Call("derivative", (higher.expr, variable)), lower.expr, {}):
            result = closed_form(Call(operation, (own.expr, variable)))
            return replace(later, expr=total([result, *map(Symbol, sorted(constants))])) if result else None
    return None


def _particular_solution(link: Link, own: Value) -> Value | None:
    """Carries a general solution into the one whose constants fit the question's conditions."""
    earlier, later, conditions = link.earlier, link.later, link.problem.conditions
    if not (isinstance(earlier, Formula) and isinstance(own, Formula) and isinstance(later, Formula)):
        return None
    known = variables(later.expr)
    constants = sorted(variables(own.expr) - known)
    if not known or not constants or len(constants) != len(conditions) or not includes(earlier.expr, later.expr, known):
        return None
    demands = []
    for condition in conditions:
        left = resolved(condition.left, {earlier.name: own.expr})
        if left is None or isinstance(left, Array):
            return None
        demands.append((left, condition.right, dict[str, float]()))
    found = fit(demands, dict.fromkeys(constants, 0.7))
    return (
        replace(later, expr=substitute(own.expr, {name: as_number(round(found[name].real, 9)) for name in found}))
        if found
        else None
    )


def _by_formula(link: Link, own: Value) -> Value | None:
    """Carries an answer, or each of its roots, into some formula of it, such as `½|a × b|` or `λ² + 3`."""
    for formula in _formulas(link):
        right = _applied(formula, link, link.earlier)
        if right is not None and compare(link.later, right) == SAME:
            return _applied(formula, link, own)
    return None


def _between_limits(link: Link, own: Value) -> Value | None:
    """Carries an antiderivative into its rise between two of the question's numbers, or into an area."""
    earlier, later = link.earlier, link.later
    if not (isinstance(earlier, Formula) and isinstance(own, Formula) and isinstance(later, Formula)):
        return None
    variable = Symbol(main_variable(earlier.expr))
    if variables(later.expr) or variable.key not in variables(earlier.expr):
        return None
    for operation, ends in product(("between", "integral"), combinations(link.numbers[-_MOST_NUMBERS:], 2)):
        right, theirs = (
            by_rules(Call(operation, (_without_constant(each, variable), variable, *ends))) for each in (earlier, own)
        )
        if (
            not has_calculus(right)
            and compare(later, Formula(right)) == SAME
            and (size := value_at(theirs)) is not None
        ):
            return replace(later, expr=as_number(size))
    return None


def _without_constant(formula: Formula, variable: Symbol) -> Expr:
    return substitute(formula.expr, dict.fromkeys(added_constants(formula.expr, {variable.key}), Number(0.0)))


def _formulas(link: Link) -> Iterator[Expr]:
    """Yields the expressions of the later question and its model answer that use the earlier answer."""
    first = link.earlier.items[0] if isinstance(link.earlier, Listing) and link.earlier.items else link.earlier
    names = {*link.meanings(first), _IT.key}
    # A function of a matrix has that function of its eigenvalues.
    matrices = [name for name, each in link.problem.definitions.items() if calls_in(each, "matrix")]
    aliases: dict[str, Expr] = {**dict.fromkeys(matrices, _IT), "I": ONE} if isinstance(link.earlier, Listing) else {}
    for member in (*link.problem.expressions, *(member for each in link.working for member in each.members)):
        formula = substitute(member, aliases)
        if children(formula) and not name_of(formula) and any(key_for(node) in names for node in walk(formula)):
            yield formula
    exprs = expressions_in(link.earlier)
    if isinstance(link.earlier, Array) or any(IMAGINARY_UNIT in walk(each) for each in exprs):
        yield from _MEASURES
    if link.problem.point and variables(*exprs):
        yield from (_IT, Binary("/", Number(-1.0), _IT))


def _applied(formula: Expr, link: Link, value: Value) -> Value | None:
    items = value.items if isinstance(value, Listing) else [value]
    cases = (link.problem.point | link.meanings(item) | {_IT.key: as_expression(item) or _IT} for item in items)
    results = [_worked_out(formula, case, link.later) for case in cases]
    return gathered([each for each in results if each]) if results and all(results) else None


def _worked_out(formula: Expr, meanings: Meanings, later: Value) -> Formula | Array | None:
    result = resolved(formula, meanings)
    if result is None or isinstance(result, Array):
        return result
    size = value_at(result)
    return Formula(result if size is None else as_number(size), getattr(later, "name", ""))
