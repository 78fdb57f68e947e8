"""Decides whether one side equals another: given what some names stand for, or given some equations."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import islice

from solver.expressions import Binary, Call, Expr, Symbol, numbers_in, rewrite, substitute, walk
from solver.notation.printing import to_text
from solver.values.evaluate import Values
from solver.values.fitting import fit
from solver.values.kinds.arrays import Array, paired_entries, worked_out
from solver.values.kinds.equations import Equation
from solver.values.kinds.families import differ_by_constant
from solver.values.sampling import agree, equal_at, main_variable, points, tolerance_for, value_at, variables
from solver.values.special_symbols import DEGREE, UNNAMED, name_of
from solver.values.symbolic import closed_form, zeros_and_poles
from solver.values.terms import ONE, calls_in

Meanings = Mapping[str, Expr]
"""What each of some names stands for."""
_DEEPEST_DEFINITION = 6
_LARGEST_EXPANSION = 600
_ROUGHLY = 0.05
_STARTS = 4


def expanded(expr: Expr, meanings: Meanings, depth: int = 0) -> Expr:
    """Replaces names with what they stand for. `y'` is the derivative of what `y` stands for, unless it has its own."""

    def change(node: Expr) -> Expr | None:
        name = name_of(node)
        if name in meanings and depth < _DEEPEST_DEFINITION:
            meaning = expanded(meanings[name], {key: each for key, each in meanings.items() if key != name}, depth + 1)
            return meaning if sum(1 for _ in walk(meaning)) <= _LARGEST_EXPANSION else node
        if isinstance(node, Call) and node.function == "at":
            function, point = (expanded(each, meanings, depth) for each in node.arguments)
            if name_of(function) or (formula := closed_form(function)) is None:
                return Symbol(f"{name_of(node.arguments[0])}({to_text(point)})")
            return substitute(formula, {main_variable(formula): point})
        if isinstance(node, Call) and node.function in ("derivative", "integral", "limit", "sum"):
            body, variable, *rest = node.arguments
            inside = {key: each for key, each in meanings.items() if key != name_of(variable)}
            return Call(node.function, (expanded(body, inside, depth), variable, *rest))
        return None

    return rewrite(expr, change)


def resolved(expr: Expr, meanings: Meanings) -> Array | Expr | None:
    """Returns an expression with its names replaced and its operations done. None where that cannot be."""
    expr = expanded(expr, meanings)
    for call in calls_in(expr, "derivative", "integral"):
        if not name_of(call) and variables(call.arguments[0]) & {"y", "y'", "f"} - variables(call.arguments[1]):
            return None  # It is an unknown function, which would be taken for a constant.
    value = worked_out(expr)
    return value if value is None or isinstance(value, Array) else closed_form(value)


def holds(left: Expr, right: Expr, meanings: Meanings) -> bool | None:
    """Says whether two sides are equal for all values of the letters that are left. None if it cannot be told."""
    one, other = resolved(left, meanings), resolved(right, meanings)
    if one is None or other is None:
        return None
    if isinstance(one, Array) or isinstance(other, Array):
        pairs = paired_entries(one, other) if isinstance(one, Array) and isinstance(other, Array) else None
        found = [_are_equal(*pair) for pair in pairs] if pairs else [None]
        return False if False in found else None if None in found else True
    if all(isinstance(each, Call) and each.function == "ratio" for each in (one, other)):
        return _are_in_proportion(calls_in(one, "ratio")[0], calls_in(other, "ratio")[0])
    indefinite = [call for side in (left, right) for call in calls_in(side, "integral") if len(call.arguments) == 2]
    if not indefinite:
        return _are_equal(one, other)
    variable = indefinite[0].arguments[1]
    return agree(one, other) or differ_by_constant(one, other, main_variable(one if variable == UNNAMED else variable))


def _are_equal(one: Expr, other: Expr) -> bool | None:
    agreed = agree(one, other, tolerance_for(one, other))
    if agreed is None:
        return one == other or agree(one, other, signed=True)
    if (
        not agreed
        and DEGREE in (*walk(one), *walk(other))
        and not calls_in(Binary("-", one, other), "sin", "cos", "tan")
    ):
        return _are_equal(*(substitute(side, {DEGREE.key: ONE}) for side in (one, other)))
    has_decimals = any(number.place for side in (one, other) for number in numbers_in(side))
    angles = [call for side in (one, other) for call in calls_in(side, "sin", "cos", "tan", "asin", "acos", "atan")]
    may_be_degrees = any(not variables(call) and not {DEGREE, Symbol("π")} & set(walk(call)) for call in angles)
    return None if not agreed and (may_be_degrees or (has_decimals and agree(one, other, _ROUGHLY))) else agreed


def _are_in_proportion(one: Call, other: Call) -> bool | None:
    if len(one.arguments) != len(other.arguments):
        return None
    shares = [Binary("/", *pair) for pair in zip(one.arguments, other.arguments, strict=True)]
    return all(agree(shares[0], share) for share in shares[1:])


@lru_cache(maxsize=4096)
def solutions(equations: tuple[Equation, ...]) -> tuple[Values, ...]:
    """Returns some points that satisfy all the equations: every one, for a ratio of polynomials in one letter."""
    names = frozenset().union(*(each.variables for each in equations))
    if len(names) == len(equations) == 1 and (found := zeros_and_poles(equations[0].difference, min(names))):
        return tuple({min(names): root} for root in found[0])
    demands = [(each.left, each.right, dict[str, float]()) for each in equations]
    return tuple(filter(None, (fit(demands, start) for start in islice(points(names), _STARTS))))


def entails(premises: Sequence[Equation], claim: Equation) -> bool:
    """Says whether a claim holds wherever the premises do, or is one of the cases of an equation in one letter."""
    names = frozenset().union(*(each.variables for each in premises))
    if not claim.variables or not claim.variables <= names:
        return False
    sides = [side for each in (*premises, claim) for side in (each.left, each.right)]
    tolerance = max(tolerance_for(*sides), 1e-6)
    found = solutions(tuple(premises))
    if found and all(_satisfies(claim, point, tolerance) for point in found):
        return True
    if len(names) != 1 or len(premises) != 1:
        return False
    cases = solutions((claim,))
    return bool(cases) and all(_satisfies(premises[0], point, tolerance) for point in cases)


def _satisfies(equation: Equation, point: Values, tolerance: float) -> bool:
    if equal_at(equation.left, equation.right, point, tolerance):
        return True
    here = value_at(equation.difference, point)
    beside = value_at(equation.difference, {name: value * 1.01 + 1e-6 for name, value in point.items()})
    return here is not None and beside is not None and abs(here) <= 100 * tolerance * abs(beside - here)
