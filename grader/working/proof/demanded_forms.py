"""Finds where a question demands a form, such as factorised or to two places, that equal values do not all have."""

from __future__ import annotations

import re

from ingest.text.cue_words import ASKS_FOR_FORM
from solver.expressions import Binary, Expr, Measured, Negation, Number, Symbol, children

_DEMANDS = re.compile(rf"(?i)\b{ASKS_FOR_FORM}\b")


def form_demanded(question: str) -> str:
    """Returns the words that demand a form, or nothing."""
    found = _DEMANDS.search(question)
    return found[0] if found else ""


def has_same_form(written: Expr, model: Expr) -> bool:
    """Says whether the two are written alike, but for units and the order of terms and factors."""
    return _shape(written) == _shape(model)


def _shape(expr: Expr) -> str:
    if isinstance(expr, Measured):
        return _shape(expr.operand)
    if isinstance(expr, Number):
        figures = re.match(r"[\d.]*", expr.written.replace(",", ""))
        return f"{expr.value:.12g} as {figures and figures[0]}"
    if isinstance(expr, Binary) and expr.operator in "+-*":
        operator = "*" if expr.operator == "*" else "+"
        return f"({operator.join(sorted(_operands(expr, operator)))})"
    if isinstance(expr, Negation):
        return f"-{_shape(expr.operand)}"
    if isinstance(expr, Symbol):
        return expr.key
    return f"{getattr(expr, 'operator', '') or getattr(expr, 'function', '')}({','.join(map(_shape, children(expr)))})"


def _operands(expr: Expr, operator: str) -> list[str]:
    if isinstance(expr, Binary) and expr.operator == operator:
        return _operands(expr.left, operator) + _operands(expr.right, operator)
    if isinstance(expr, Binary) and (expr.operator, operator) == ("-", "+"):
        return [*_operands(expr.left, operator), f"-{_shape(expr.right)}"]
    return [_shape(expr)]
