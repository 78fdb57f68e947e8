"""Converts our trees to SymPy's and back, node by node, and refuses those that could make huge numbers."""

from __future__ import annotations

import operator
from fractions import Fraction
from typing import Any

import sympy

from solver.errors import TooLargeError, UndefinedError
from solver.expressions import Binary, Call, Expr, Negation, Number, Symbol, children, product, walk
from solver.values.sampling import main_variable, value_at, variables
from solver.values.special_symbols import DEGREE, IMAGINARY_UNIT, UNNAMED, name_of
from solver.values.terms import total

MOST_NODES = 200
HIGHEST_POWER = 60
"""Powers of powers are multiplied together."""
LARGEST_NUMBER = 1e12
_LARGEST_ARGUMENT = 200
_CONSTANTS = {"π": sympy.pi, "e": sympy.E, "∞": sympy.oo, IMAGINARY_UNIT.key: sympy.I}
_NAMES = "sin cos tan cot sec csc asin acos atan acot sinh cosh tanh coth sech asinh acosh atanh exp factorial binomial"
_FUNCTIONS = {name: getattr(sympy, name) for name in _NAMES.split()} | {"ln": sympy.log, "abs": sympy.Abs}
_OUR_NAMES = {function: name for name, function in _FUNCTIONS.items()}
_OPERATIONS: dict[str, Any] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "cross": operator.mul,
    "dot": operator.mul,
    "sqrt": sympy.sqrt,
    "cbrt": sympy.cbrt,
    "root": sympy.root,
    "arg": sympy.arg,
    "percent": lambda value: value / 100,
    "log": lambda value, base=10: sympy.log(value, base),
    "log10": lambda value: sympy.log(value, 10),
    "log2": lambda value: sympy.log(value, 2),
    "derivative": lambda body, variable: sympy.diff(_without_moduli_in_logs(body), variable),
    "integral": lambda body, variable, *ends: sympy.integrate(body, (variable, *ends)),
    "sum": lambda body, *span: sympy.summation(body, span),
    "limit": lambda body, variable, point: sympy.limit(body, variable, point, "+" if point.is_infinite else "+-"),
    "laplace": lambda body: sympy.laplace_transform(body, variable("t"), variable("s"), noconds=True),
    **_FUNCTIONS,
}


def variable(name: str) -> Any:
    return sympy.Symbol(name, real=True)


def _without_moduli_in_logs(body: Any) -> Any:
    """Writes `ln|u|` as `ln u`, which has the same derivative. SymPy would give one with signs and real parts."""
    return body.replace(
        lambda node: node.func is sympy.log and node.args[0].func is sympy.Abs,
        lambda node: sympy.log(node.args[0].args[0]),
    )


def to_sympy(expr: Expr) -> Any:
    """Returns SymPy's form of an expression, with any calculus in it carried out."""
    if sum(1 for _ in walk(expr)) > MOST_NODES or _power(expr) > HIGHEST_POWER:
        raise TooLargeError("it is too large to work with exactly")
    return _converted(expr)


def _power(expr: Expr) -> float:
    """Returns the highest power that anything in an expression is raised to."""
    inner = max(map(_power, children(expr)), default=1.0)
    if isinstance(expr, Binary) and expr.operator == "^":
        exponent = value_at(expr.right, dict.fromkeys(variables(expr.right), 1.01))
        return inner * max(abs(exponent) if exponent is not None else HIGHEST_POWER + 1, 1)
    return inner


def _converted(expr: Expr) -> Any:
    if isinstance(expr, Number):
        if expr.value and not 1 / LARGEST_NUMBER <= abs(expr.value) <= LARGEST_NUMBER:
            raise TooLargeError("it holds a number that is too large to work with exactly")
        return sympy.Rational(*Fraction(repr(expr.value)).as_integer_ratio())
    if name := name_of(expr):
        return variable(name)
    if isinstance(expr, Symbol):
        return sympy.pi / 180 if expr == DEGREE else _CONSTANTS.get(expr.key, variable(expr.key))
    if isinstance(expr, Negation):
        return -_converted(expr.operand)
    name = expr.operator if isinstance(expr, Binary) else expr.function if isinstance(expr, Call) else ""
    if name not in _OPERATIONS:
        raise UndefinedError(f"{name} has no exact form")
    parts = children(expr)
    arguments = [_converted(Symbol(main_variable(parts[0])) if part == UNNAMED else part) for part in parts]
    counts = {"^": arguments[1:], "sum": arguments[2:], "factorial": arguments, "binomial": arguments}.get(name, [])
    if any(each.is_Rational and max(abs(each.p), each.q) > _LARGEST_ARGUMENT for each in counts):
        raise TooLargeError("it counts too far to work with exactly")
    return _OPERATIONS[name](*arguments)


def from_sympy(value: Any) -> Expr:
    if value.is_Rational:
        size: Expr = Number(float(abs(value.p)), str(abs(value.p)))
        size = size if value.q == 1 else Binary("/", size, Number(float(value.q), str(value.q)))
        return Negation(size) if value.p < 0 else size
    if value.is_Symbol:
        return Symbol(value.name, value.name)
    if key := next((key for key, constant in _CONSTANTS.items() if value == constant), ""):
        return Symbol(key, key)
    parts = [from_sympy(argument) for argument in value.args]
    if value.is_Add or value.is_Mul:
        return total(parts) if value.is_Add else product(parts)
    if value.is_Pow:
        return Binary("^", *parts)
    if value.func in _OUR_NAMES:
        return Call(_OUR_NAMES[value.func], tuple(parts))
    raise UndefinedError("it has no closed form")
