"""Differentiates a tree by the rules of calculus, so that the result can be sampled without loading SymPy."""

from __future__ import annotations

from collections.abc import Callable, Collection

from solver.errors import UndefinedError
from solver.expressions import Binary, Call, Expr, Negation, Number, Symbol
from solver.values.sampling import variables
from solver.values.special_symbols import UNNAMED, name_of
from solver.values.terms import ONE, ZERO

_TWO = Number(2.0, "2")


def differentiated(expr: Expr, variable: str, functions: Collection[str] = ()) -> Expr | None:
    """Returns the derivative, unsimplified, or None where no rule gives it.

    `functions` names the letters that vary with the variable, as `y` does in implicit differentiation.
    """
    try:
        return _Differentiator(variable, frozenset(functions)).of(expr)
    except UndefinedError:
        return None


class _Differentiator:
    def __init__(self, variable: str, functions: frozenset[str]) -> None:
        self._variable, self._functions = variable, functions

    def of(self, expr: Expr) -> Expr:
        if isinstance(expr, Call) and expr.function == "integral" and len(expr.arguments) == 2:
            if name_of(expr.arguments[1]) in ("", self._variable):
                return expr.arguments[0]
            raise UndefinedError("it is an integral in another variable")
        if not any(name == self._variable or name.rstrip("'") in self._functions for name in variables(expr)):
            return ZERO
        if name := name_of(expr):
            return ONE if name == self._variable else Call("derivative", (expr, UNNAMED))
        if isinstance(expr, Negation):
            return Negation(self.of(expr.operand))
        if isinstance(expr, Binary):
            return self._of_binary(expr)
        if isinstance(expr, Call) and expr.function == "log" and len(expr.arguments) == 2:
            return self.of(Binary("/", *(_call("ln", each) for each in expr.arguments)))
        if isinstance(expr, Call) and expr.function in _SLOPES and len(expr.arguments) == 1:
            return _times(_SLOPES[expr.function](expr.arguments[0]), self.of(expr.arguments[0]))
        raise UndefinedError("no rule gives its derivative")

    def _of_binary(self, expr: Binary) -> Expr:
        left, right = expr.left, expr.right
        of_left, of_right = self.of(left), self.of(right)
        match expr.operator:
            case "+" | "-":
                return Binary(expr.operator, of_left, of_right)
            case "*":
                return _plus(_times(of_left, right), _times(left, of_right))
            case "/" if of_right == ZERO:
                return Binary("/", of_left, right)
            case "/":
                return Binary("/", Binary("-", _times(of_left, right), _times(left, of_right)), _squared(right))
            case "^":
                by_base = _times(_times(right, Binary("^", left, Binary("-", right, ONE))), of_left)
                growth = expr if left == Symbol("e") else _times(expr, _call("ln", left))
                return _plus(by_base, _times(growth, of_right))
        raise UndefinedError("no rule gives its derivative")


def _plus(left: Expr, right: Expr) -> Expr:
    return right if left == ZERO else left if right == ZERO else Binary("+", left, right)


def _times(left: Expr, right: Expr) -> Expr:
    if ZERO in (left, right):
        return ZERO
    return right if left == ONE else left if right == ONE else Binary("*", left, right)


def _call(function: str, argument: Expr) -> Expr:
    return Call(function, (argument,))


def _squared(expr: Expr) -> Expr:
    return Binary("^", expr, _TWO)


def _over(below: Expr) -> Expr:
    return Binary("/", ONE, below)


_SLOPES: dict[str, Callable[[Expr], Expr]] = {
    "sin": lambda u: _call("cos", u),
    "cos": lambda u: Negation(_call("sin", u)),
    "tan": lambda u: _squared(_call("sec", u)),
    "cot": lambda u: Negation(_squared(_call("csc", u))),
    "sec": lambda u: _times(_call("sec", u), _call("tan", u)),
    "csc": lambda u: Negation(_times(_call("csc", u), _call("cot", u))),
    "asin": lambda u: _over(_call("sqrt", Binary("-", ONE, _squared(u)))),
    "acos": lambda u: Negation(_over(_call("sqrt", Binary("-", ONE, _squared(u))))),
    "atan": lambda u: _over(_plus(ONE, _squared(u))),
    "sinh": lambda u: _call("cosh", u),
    "cosh": lambda u: _call("sinh", u),
    "tanh": lambda u: _squared(_call("sech", u)),
    "exp": lambda u: _call("exp", u),
    "ln": _over,
    "log": lambda u: _over(_times(u, _call("ln", Number(10.0, "10")))),
    "sqrt": lambda u: _over(_times(_TWO, _call("sqrt", u))),
    "abs": lambda u: Binary("/", u, _call("abs", u)),
}
