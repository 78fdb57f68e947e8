"""Evaluates an expression in floating point, so that no input can take long."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Mapping
from typing import Any

from solver.errors import TooLargeError, UndefinedError
from solver.expressions import Binary, Call, Expr, Measured, Negation, Number, Symbol, walk

Value = float | complex
Values = Mapping[str, Value]
_NONE: Values = {}
_DEFAULTS: Values = {"π": math.pi, "∞": math.inf}
IMAGINARY: Values = {"i": 1j, "j": 1j}
"""Give these among the values to read `i` and `j` as the imaginary unit."""

_RECIPROCALS = {"cot": "tan", "sec": "cos", "csc": "sin", "coth": "tanh", "sech": "cosh"}
_TRIGONOMETRIC = frozenset({"sin", "cos", "tan", "cot", "sec", "csc"})
_INVERSE = frozenset(f"a{name}" for name in _TRIGONOMETRIC)
_REAL_ONLY: dict[str, Callable[..., float]] = {
    "max": max,
    "min": min,
    "ceil": lambda x: math.ceil(x - 1e-9),
    "floor": lambda x: math.floor(x + 1e-9),
    "round": lambda x: math.floor(x + 0.5),
    "factorial": lambda x: math.gamma(x + 1),
    "binomial": lambda n, k: round(math.gamma(n + 1) / math.gamma(k + 1) / math.gamma(n - k + 1), 6),
    "log2": math.log2,
    "ratio": lambda first, second: first / second,
}
_SIMPSON_STRIPS = 64


def evaluate(expr: Expr, values: Values = _NONE, *, degrees: bool = False, si: bool = False) -> Value:
    """Returns an expression's value.

    Units are ignored, except % and °, unless `si` asks for each quantity to be converted first.

    `degrees` says how an angle without a sign of its own is meant.
    """
    try:
        value = _Evaluator(values, degrees, si).value(expr)
    except OverflowError:
        raise TooLargeError("its value is beyond any number that can be worked with") from None
    except (ZeroDivisionError, TypeError):
        raise UndefinedError("it divides by zero, or applies a function to the wrong things") from None
    except ValueError as error:
        if isinstance(error, UndefinedError | TooLargeError):
            raise
        raise UndefinedError("it takes a root or a logarithm outside its range") from None
    if value != value:
        raise UndefinedError("it has no definite value")
    return plain(value)


def plain(value: Value) -> Value:
    """Drops an imaginary part that is only rounding."""
    return value.real if isinstance(value, complex) and abs(value.imag) <= 1e-12 * abs(value.real) else value


def try_evaluate(expr: Expr, values: Values = _NONE, *, degrees: bool = False, si: bool = False) -> Value | None:
    """Returns the finite value, or None where there is none."""
    try:
        value = evaluate(expr, values, degrees=degrees, si=si)
    except (UndefinedError, TooLargeError):
        return None
    return value if cmath.isfinite(value) else None


def has_angles(expr: Expr) -> bool:
    return any(
        isinstance(node, Call) and (node.function in _TRIGONOMETRIC or node.function in _INVERSE) for node in walk(expr)
    )


class _Evaluator:
    __slots__ = ("degrees", "si", "values")

    def __init__(self, values: Values, degrees: bool, si: bool) -> None:
        self.values, self.degrees, self.si = values, degrees, si

    def value(self, expr: Expr) -> Value:
        if type(expr) is Number:
            return expr.value
        if type(expr) is Binary:
            return self._binary(expr)
        if type(expr) is Symbol:
            found = self.values.get(expr.key)
            if found is None and (found := _DEFAULTS.get(expr.key)) is None:
                raise UndefinedError(f'"{expr.written or expr.key}" has no value')
            return found
        if isinstance(expr, Negation):
            return -self.value(expr.operand)
        if isinstance(expr, Measured):
            converted = expr.unit.is_percent or (self.si and not expr.unit.is_degree)
            return self.value(expr.operand) * (expr.unit.factor if converted else 1)
        assert isinstance(expr, Call)
        return self._call(expr)

    def _binary(self, expr: Binary) -> Value:
        operator = expr.operator
        if operator == "^" and expr.left == _E and "e" not in self.values:
            return self._apply("exp", self.value(expr.right))
        first, second = expr.left, expr.right
        left = first.value if type(first) is Number else self.value(first)
        right = second.value if type(second) is Number else self.value(second)
        if operator == "*":
            return left * right
        if operator == "/":
            return left / right
        if operator == "-":
            return left - right
        if operator == "^":
            return self._power(left, right)
        if operator == "∠":
            return left * cmath.exp(1j * right * (1 if Symbol("π") in walk(expr.right) else math.pi / 180))
        return left + right

    def _power(self, base: Value, exponent: Value) -> Value:
        if isinstance(base, complex) or isinstance(exponent, complex) or base >= 0 or float(exponent).is_integer():
            return base**exponent
        if abs(exponent * 3 - round(exponent * 3)) < 1e-12:
            return math.cbrt(base) ** round(exponent * 3)
        return complex(base) ** exponent if self._is_complex() else math.pow(base, exponent)

    def _is_complex(self) -> bool:
        return any(isinstance(value, complex) for value in self.values.values())

    def _call(self, call: Call) -> Value:
        name = call.function
        if name in ("integral", "derivative"):
            return self._calculus(call)
        arguments = [self.value(argument) for argument in call.arguments]
        if name in _REAL_ONLY:
            return float(_REAL_ONLY[name](*arguments))
        if name == "log" and len(arguments) == 2:
            return self._apply("log", arguments[0]) / self._apply("log", arguments[1])
        if name == "root":
            radicand, index = arguments
            return self._power(radicand, 1 / index)
        (argument,) = arguments
        if name in _TRIGONOMETRIC and self._in_degrees(call.arguments[0]):
            argument *= math.pi / 180
        result = self._function(name, argument)
        return result * 180 / math.pi if name in _INVERSE and self.degrees else result

    def _function(self, name: str, argument: Value) -> Value:
        if name in _RECIPROCALS:
            return 1 / self._apply(_RECIPROCALS[name], argument)
        if name[1:] in _RECIPROCALS:
            return self._apply(f"a{_RECIPROCALS[name[1:]]}", 1 / argument)
        if name == "abs":
            return abs(argument)
        if name == "cbrt":
            return self._power(argument, 1 / 3)
        if name == "sinc":
            return self._apply("sin", argument) / argument
        result = self._apply({"ln": "log", "log": "log10"}.get(name, name), argument)
        return 0.0 if name in _TRIGONOMETRIC and abs(result) < 1e-15 * abs(argument) else result

    def _apply(self, name: str, argument: Value) -> Value:
        library: Any = (
            cmath if isinstance(argument, complex) or (name == "sqrt" and argument < 0 and self._is_complex()) else math
        )
        result: Value = getattr(library, name)(argument)
        return result

    def _in_degrees(self, angle: Expr) -> bool:
        for node in walk(angle):
            if isinstance(node, Measured) and (node.unit.is_degree or node.unit.has_radians):
                return node.unit.is_degree
            if node == _PI:
                return False
        return self.degrees

    def _calculus(self, call: Call) -> Value:
        body, variable, *limits = call.arguments
        if not isinstance(variable, Symbol):
            raise UndefinedError(f"the second argument of {call.function} must be a symbol")
        if any(isinstance(node, Call) and node.function in ("integral", "derivative") for node in walk(body)):
            raise TooLargeError("it nests integrals or derivatives")

        def at(point: Value) -> Value:
            return _Evaluator({**self.values, variable.key: point}, False, self.si).value(body)

        if call.function == "derivative":
            point = self.value(limits[0] if limits else variable)
            step = 1e-5 * (abs(point) or 1)
            return (at(point + step) - at(point - step)) / (2 * step)
        low, high = (self.value(limit) for limit in limits)
        width = (high - low) / _SIMPSON_STRIPS
        inner = sum((4 if strip % 2 else 2) * at(low + strip * width) for strip in range(1, _SIMPSON_STRIPS))
        return (at(low) + inner + at(high)) * width / 3


_E, _PI = Symbol("e"), Symbol("π")
