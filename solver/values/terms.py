"""Takes expressions apart as a reader does: into terms, factors, and the two cases of a ± sign."""

from __future__ import annotations

from functools import reduce

from solver.expressions import Binary, Call, Expr, Negation, Number, rewrite, walk, with_node
from solver.values.special_symbols import IMAGINARY_UNIT, UNNAMED

ZERO, ONE = Number(0.0, "0"), Number(1.0, "1")
_MOST_FREE_SIGNS = 4


def terms_of(expr: Expr) -> list[Expr]:
    """Returns the terms of a sum, without their signs."""
    if isinstance(expr, Binary) and expr.operator in "+-±":
        return [*terms_of(expr.left), *terms_of(expr.right)]
    if isinstance(expr, Negation) and not is_sum(expr.operand):
        return terms_of(expr.operand)
    return [expr]


def signed_terms(expr: Expr) -> list[Expr]:
    """Returns the terms of a sum, each with its sign."""
    if isinstance(expr, Binary) and expr.operator in "+-":
        later = signed_terms(expr.right)
        return [*signed_terms(expr.left), *(later if expr.operator == "+" else map(Negation, later))]
    return [expr]


def is_sum(expr: Expr) -> bool:
    return isinstance(expr, Binary) and expr.operator in "+-±"


def factors_of(expr: Expr) -> tuple[list[Expr], list[Expr]]:
    """Returns the factors above and below the line, without any sign."""
    if isinstance(expr, Negation):
        return factors_of(expr.operand)
    if not isinstance(expr, Binary) or expr.operator not in "*/":
        return [expr], []
    (above, below), (more_above, more_below) = factors_of(expr.left), factors_of(expr.right)
    if expr.operator == "/":
        more_above, more_below = more_below, more_above
    return above + more_above, below + more_below


def base_of(factor: Expr) -> Expr:
    return factor.left if isinstance(factor, Binary) and factor.operator == "^" else factor


def total(terms: list[Expr]) -> Expr:
    return reduce(lambda left, right: Binary("+", left, right), terms) if terms else ZERO


def cases_of(expr: Expr) -> list[Expr]:
    """Returns the expression with its upper signs and with its lower signs, or itself where it has no ±."""
    if not any(isinstance(node, Binary) and node.operator == "±" for node in walk(expr)):
        return [expr]
    return [_with_sign(expr, "+"), _with_sign(expr, "-")]


def _with_sign(expr: Expr, sign: str) -> Expr:
    def change(node: Expr) -> Expr | None:
        if not isinstance(node, Binary) or node.operator != "±":
            return None
        right = _with_sign(node.right, sign)
        if node.left == ZERO:
            return right if sign == "+" else Negation(right)
        return Binary(sign, _with_sign(node.left, sign), right)

    return rewrite(expr, change)


def sign_choices(expr: Expr) -> list[Expr]:
    """Returns the expression with each of its first few ± signs chosen freely, as `(x ± 11)(x ± 2)` offers."""
    choices = [expr]
    for _ in range(_MOST_FREE_SIGNS):
        choices = [chosen for each in choices for chosen in _with_first_sign(each)]
    return choices


def _with_first_sign(expr: Expr) -> list[Expr]:
    node = next((each for each in walk(expr) if isinstance(each, Binary) and each.operator == "±"), None)
    if node is None:
        return [expr]
    signed = (Binary(sign, node.left, node.right) for sign in "+-")
    chosen = (node.right, Negation(node.right)) if node.left == ZERO else signed
    return [with_node((expr,), node, each)[0] for each in chosen]


def calls_in(expr: Expr, *functions: str) -> list[Call]:
    return [node for node in walk(expr) if isinstance(node, Call) and node.function in functions]


def as_number(value: float | complex) -> Expr:
    if isinstance(value, complex):
        return Binary("+", Number(value.real), Binary("*", Number(value.imag), IMAGINARY_UNIT))
    return Number(value)


def derivative_of(expr: Expr, order: int) -> Expr:
    return Call("derivative", (derivative_of(expr, order - 1), UNNAMED)) if order else expr
