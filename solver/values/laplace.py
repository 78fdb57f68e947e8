"""Finds the Laplace transforms that the usual table gives. SymPy takes seconds over the same ones."""

from __future__ import annotations

import math
from itertools import product
from typing import NamedTuple

from solver.errors import UndefinedError
from solver.expressions import Binary, Call, Expr, Negation, Number, Symbol, substitute
from solver.values.derivatives import differentiated
from solver.values.sampling import agree, value_at, variables
from solver.values.special_symbols import IMAGINARY_UNIT
from solver.values.terms import ONE, ZERO, total

_TIME, _FREQUENCY = Symbol("t", "t"), Symbol("s", "s")
_HIGHEST_POWER, _MOST_MODES = 6, 32
_TWO = Number(2.0, "2")


class _Mode(NamedTuple):
    """The function `size × t^power × e^(rate t)`."""

    size: Expr
    power: int = 0
    rate: Expr = ZERO


def transformed(body: Expr) -> Expr | None:
    """Transforms sums and products of powers of `t`, exponentials and sines. None for anything else."""
    try:
        modes = _modes(body)
    except UndefinedError:
        return None
    return total(
        [
            Binary(
                "/",
                Binary("*", size, Number(float(math.factorial(power)))),
                Binary("^", Binary("-", _FREQUENCY, rate), Number(power + 1.0)),
            )
            for size, power, rate in modes
        ]
    )


def _modes(expr: Expr) -> list[_Mode]:
    if _TIME.key not in variables(expr):
        return [_Mode(expr)]
    match expr:
        case Symbol():
            return [_Mode(ONE, 1)]
        case Negation(operand=operand):
            return _product([_Mode(Negation(ONE))], _modes(operand))
        case Binary(operator="+" | "-" as sign, left=left, right=right):
            return _modes(left) + _modes(right if sign == "+" else Negation(right))
        case Binary(operator="*", left=left, right=right):
            return _product(_modes(left), _modes(right))
        case Binary(operator="/", left=left, right=right) if _TIME.key not in variables(right):
            return _product(_modes(left), [_Mode(Binary("/", ONE, right))])
        case Binary(operator="^", left=Symbol(key="e"), right=power) | Call(function="exp", arguments=(power,)):
            return [_exponential(power)]
        case Binary(operator="^", left=base, right=power) if (count := value_at(power)) in range(_HIGHEST_POWER + 1):
            modes = [_Mode(ONE)]
            for _ in range(int(abs(count or 0))):
                modes = _product(modes, _modes(base))
            return modes
        case Call(function="sin" | "cos" | "sinh" | "cosh" as name, arguments=(angle,)):
            unit = ONE if name.endswith("h") else IMAGINARY_UNIT
            rising, falling = (Call("exp", (Binary("*", unit, each),)) for each in (angle, Negation(angle)))
            if name.startswith("cos"):
                return _modes(Binary("/", Binary("+", rising, falling), _TWO))
            return _modes(Binary("/", Binary("-", rising, falling), Binary("*", _TWO, unit)))
    raise UndefinedError("it is not in the table")


def _product(first: list[_Mode], second: list[_Mode]) -> list[_Mode]:
    if len(first) * len(second) > _MOST_MODES:
        raise UndefinedError("it has too many terms")
    return [
        _Mode(Binary("*", one.size, other.size), one.power + other.power, Binary("+", one.rate, other.rate))
        for one, other in product(first, second)
    ]


def _exponential(power: Expr) -> _Mode:
    rate, start = differentiated(power, _TIME.key), substitute(power, {_TIME.key: ZERO})
    if rate is None or not agree(rate, substitute(rate, {_TIME.key: ONE})):
        raise UndefinedError("its power is not linear")
    return _Mode(Call("exp", (start,)), 0, substitute(rate, {_TIME.key: ONE}))
