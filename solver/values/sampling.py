"""Evaluates algebra at seeded points, which decides most comparisons quickly and always ends."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Collection, Iterator
from functools import lru_cache, partial

from solver.expressions import Binary, Call, Expr, Negation, Number, Symbol, children, numbers_in, rewrite, walk
from solver.values.evaluate import Value, Values, try_evaluate
from solver.values.special_symbols import DEGREE, IMAGINARY_UNIT, NOT_VARIABLES, name_of

EXACT = 1e-9
ROUNDED = 0.005
"""The widest relative gap that rounding to three figures can leave."""
_POINTS, _ENOUGH = 32, 8
_SIZES = (0.9, 2.7, 0.5, 7.0, 19.0)
_BINDING = frozenset({"sum", "limit", "between"})


def variables(*exprs: Expr) -> frozenset[str]:
    """Returns the names that the expressions' values depend on. An unknown derivative, such as `y'`, is one."""
    return frozenset().union(*map(_variables, exprs))


def main_variable(expr: Expr) -> str:
    """Returns the letter that an expression is most likely a function of."""
    names = variables(expr)
    return next((name for name in "xtθuyzsr" if name in names), min(names, key=str.swapcase, default="x"))


@lru_cache(maxsize=8192)
def _variables(expr: Expr) -> frozenset[str]:
    if isinstance(expr, Symbol):
        return frozenset({expr.key}) - NOT_VARIABLES
    if name := name_of(expr):
        return frozenset({name})
    found = variables(*children(expr))
    if isinstance(expr, Call) and (expr.function in _BINDING or (expr.function == "integral" and expr.arguments[2:])):
        return found - variables(expr.arguments[1]) | variables(*expr.arguments[2:])
    return found


@lru_cache(maxsize=4096)
def evaluable(expr: Expr) -> Expr:
    """Rewrites the notation that only algebra has in terms that `evaluate` knows."""

    def change(node: Expr) -> Expr | None:
        if node == DEGREE or node == Symbol("e"):
            return Number(math.pi / 180 if node == DEGREE else math.e)
        if not isinstance(node, Call):
            return None
        if name := name_of(node):
            return Symbol(name, name)
        if node.function == "percent":
            return Binary("/", evaluable(node.arguments[0]), Number(100.0))
        if node.function in ("cross", "dot"):
            return Binary("*", *map(evaluable, node.arguments))
        return Symbol("?") if node.function in _NOT_SAMPLED else None

    return rewrite(expr, change)


_NOT_SAMPLED = _BINDING | frozenset(
    """derivative integral laplace inverse_laplace at arg det transpose matrix tuple list set left_open right_open
    ratio""".split()
)


def value_at(expr: Expr, point: Values | None = None) -> Value | None:
    """Returns the finite value of an expression, or None where it has none. With no point it must be a constant."""
    return as_function(expr)(point or {})


@lru_cache(maxsize=4096)
def as_function(expr: Expr) -> Callable[[Values], Value | None]:
    """Prepares an expression to be evaluated at many points."""
    plain = evaluable(expr)
    if IMAGINARY_UNIT in walk(plain):
        return lambda point: try_evaluate(plain, {**point, IMAGINARY_UNIT.key: 1j})
    return partial(try_evaluate, plain)


def points(names: Collection[str], signed: bool = False, whole: Collection[str] = ()) -> Iterator[dict[str, Value]]:
    """Yields the same points on every run. They are positive unless `signed`, and `whole` names the integers."""
    chance = random.Random(1)
    for index in range(_POINTS if names else 1):
        size = _SIZES[index % len(_SIZES)]
        yield {
            name: float(chance.randint(1, 9))
            if name in whole
            else (chance.choice((1, -1)) if signed else 1) * chance.uniform(0.15, 1) * size
            for name in sorted(names)
        }


def agree(first: Expr, second: Expr, tolerance: float = EXACT, signed: bool = False) -> bool | None:
    """Says whether two expressions are equal wherever both have values. None if they have too few."""
    names, agreed = variables(first, second), 0
    if "?" in variables(evaluable(first), evaluable(second)):
        return None
    for point in points(names, signed, _whole_numbers(first) | _whole_numbers(second)):
        equal = equal_at(first, second, point, tolerance)
        if equal is False:
            return False
        agreed += bool(equal)
        if agreed == _ENOUGH:
            break
    return True if agreed >= (3 if names else 1) else None


def equal_at(first: Expr, second: Expr, point: Values, tolerance: float = EXACT) -> bool | None:
    """Says whether two expressions are equal at one point. None if either has no value there."""
    one, other = value_at(first, point), value_at(second, point)
    if one is None or other is None:
        return None
    gap = abs(one - other)
    return gap <= tolerance * max(abs(one), abs(other)) or gap <= tolerance * 1e-2 * (
        _size(first, point) + _size(second, point)
    )


def _size(expr: Expr, point: Values) -> float:
    """Returns how large an expression would be if none of its terms cancelled, which bounds its rounding error."""
    if isinstance(expr, Negation):
        return _size(expr.operand, point)
    if isinstance(expr, Binary) and expr.operator in "+-*":
        left, right = _size(expr.left, point), _size(expr.right, point)
        return left * right if expr.operator == "*" else left + right
    if isinstance(expr, Binary) and expr.operator == "/":
        return _size(expr.left, point) / abs(value_at(expr.right, point) or 1)
    return abs(expr.value if isinstance(expr, Number) else value_at(expr, point) or 0)


def _whole_numbers(expr: Expr) -> frozenset[str]:
    """Returns the variables that can only be whole numbers, as in `(-3)^n` and `sin nπ`."""
    found: frozenset[str] = frozenset()
    for node in walk(expr):
        if isinstance(node, Call) and node.function in ("sin", "cos") and Symbol("π") in walk(node):
            found |= variables(node) & {"n"}
        if isinstance(node, Binary) and node.operator == "^" and variables(node.right) and not variables(node.left):
            base = value_at(node.left)
            found |= variables(node.right) if isinstance(base, float) and base < 0 else frozenset()
    return found


def is_rounded(number: Number) -> bool:
    """Says whether a number has enough decimals to be taken for a rounded one, as 1.37 has and 0.5 has not."""
    return number.place > 0 and abs(number.value) >= 99.5 * number.place


def tolerance_for(*exprs: Expr) -> float:
    """Returns how closely the expressions can be expected to agree, given the decimals in them."""
    return ROUNDED if any(is_rounded(number) for expr in exprs for number in numbers_in(expr)) else EXACT
