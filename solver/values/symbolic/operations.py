"""Holds the calls to SymPy, each under the limit on work."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import sympy
from mpmath.libmp import NoConvergence
from sympy.core.cache import clear_cache
from sympy.core.function import PoleError
from sympy.polys.polyerrors import BasePolynomialError

from solver.expressions import Expr
from solver.values.evaluate import Value
from solver.values.polynomials import HIGHEST_DEGREE
from solver.values.symbolic.conversion import from_sympy, to_sympy, variable
from solver.values.symbolic.work_limit import within_limit

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
# SymPy has no one error for "I cannot". Our own refusals are ValueErrors too.
_REFUSALS = (ValueError, TypeError, ArithmeticError, NotImplementedError, RecursionError)


def _limited(operation: Callable[_Arguments, _Result | None]) -> Callable[_Arguments, _Result | None]:
    @wraps(operation)
    def run(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Result | None:
        clear_cache()  # Or the work that is counted would depend on which answers were marked before.
        try:
            return within_limit(lambda: operation(*arguments, **options))
        except (*_REFUSALS, BasePolynomialError, PoleError, NoConvergence):
            return None

    return run


@_limited
def closed_form(expr: Expr) -> Expr:
    return from_sympy(to_sympy(expr))


@_limited
def zeros_and_poles(expr: Expr, name: str) -> tuple[tuple[Value, ...], tuple[Value, ...]] | None:
    above, below = (sympy.Poly(side, variable(name)) for side in sympy.fraction(sympy.together(to_sympy(expr))))
    if above.is_zero or max(above.degree(), below.degree()) > HIGHEST_DEGREE:
        return None
    poles = _roots(below)
    return tuple(root for root in _roots(above) if all(abs(root - pole) > 1e-9 for pole in poles)), poles


def _roots(polynomial: Any) -> tuple[Value, ...]:
    roots = [complex(root) for root in polynomial.sqf_part().nroots()] if polynomial.degree() > 0 else []
    return tuple(root if abs(root.imag) > 1e-12 else root.real for root in roots)


@_limited
def can_be_factorised(expr: Expr) -> bool:
    content, factors = sympy.factor_list(sympy.numer(sympy.together(to_sympy(expr))))
    return bool(abs(content) != 1 or sum(power for _, power in factors) > 1)


@_limited
def have_common_factor(above: Expr, below: Expr) -> bool:
    return bool(abs(sympy.gcd(to_sympy(above), to_sympy(below))) != 1)
