"""Asks SymPy what sampling cannot decide. SymPy is given trees and never text, and is imported on first need.

Each function returns None for "cannot tell": the input is too large, the work is past its limit, or SymPy fails.
"""

from __future__ import annotations

from functools import lru_cache

from solver.expressions import Expr
from solver.values.evaluate import Value
from solver.values.special_symbols import name_of
from solver.values.terms import calls_in

_CALCULUS = ("derivative", "integral", "limit", "sum", "laplace", "arg")


def has_calculus(expr: Expr) -> bool:
    """Says whether an expression holds an operation that is still to be done. An unknown `y'` is only a name."""
    return any(not name_of(call) for call in calls_in(expr, *_CALCULUS))


@lru_cache(maxsize=2048)
def closed_form(expr: Expr) -> Expr | None:
    """Returns the expression with its derivatives, integrals, limits, sums and transforms carried out."""
    if not has_calculus(expr):
        return expr
    from solver.values.symbolic import operations

    return operations.closed_form(expr)


@lru_cache(maxsize=2048)
def zeros_and_poles(expr: Expr, variable: str) -> tuple[tuple[Value, ...], tuple[Value, ...]] | None:
    """Returns every zero and every pole of a ratio of polynomials in one variable, complex ones included."""
    from solver.values.symbolic import operations

    return operations.zeros_and_poles(expr, variable)


@lru_cache(maxsize=2048)
def can_be_factorised(expr: Expr) -> bool | None:
    """Says whether a sum has a common factor, or is a product of polynomials with rational coefficients."""
    from solver.values.symbolic import operations

    return operations.can_be_factorised(expr)


@lru_cache(maxsize=2048)
def have_common_factor(above: Expr, below: Expr) -> bool | None:
    from solver.values.symbolic import operations

    return operations.have_common_factor(above, below)
