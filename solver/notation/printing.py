"""Prints expression trees as text that the parser reads as the same tree."""

from __future__ import annotations

import re

from solver.expressions import Binary, Call, Expr, Measured, Negation, Number, Symbol

_BINDING = {"+": 1, "-": 1, "±": 1, "*": 2, "/": 2, "∠": 3, "^": 5}
_NEGATION, _ATOM = 1.5, 6


def to_text(expr: Expr) -> str:
    if isinstance(expr, Number):
        text = f"{expr.value:.12g}"
        if text.endswith("00000") and len(text.strip("-0")) <= 4:
            text = f"{expr.value:.{len(text.strip('-0')) - 1}e}"
        return text.replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")
    if isinstance(expr, Symbol):
        return "pi" if expr.key == "π" else expr.written or expr.key
    if isinstance(expr, Negation):
        return f"-{_bracketed(expr.operand, 3)}"
    if isinstance(expr, Measured):
        sign = "%" if expr.unit.is_percent else "°" if expr.unit.is_degree else ""
        return _bracketed(expr.operand, _ATOM) + sign if sign else to_text(expr.operand)
    if isinstance(expr, Call):
        if expr.function == "factorial":
            return f"({_bracketed(expr.arguments[0], _ATOM)}!)"
        return f"{expr.function}({', '.join(map(to_text, expr.arguments))})"
    binding = _BINDING[expr.operator]
    if expr.operator == "^":
        return f"{_bracketed(expr.left, _ATOM)}^{_bracketed(expr.right, _ATOM)}"
    left = _bracketed(expr.left, _NEGATION if isinstance(expr.left, Negation) and binding <= 2 else binding)
    right = _bracketed(
        expr.right, binding + (0.75 if expr.operator in "-/∠" or isinstance(expr.right, Negation) else 0)
    )
    if expr.operator == "*" and right.startswith("10^"):
        right = f"({right})"
    return f"{left} {expr.operator} {right}"


def as_typed(expr: Expr) -> str:
    """Prints algebra for a message, as a person types it: `2x^2` and not `2 * x^2`."""
    return re.sub(r" \* (?=[^\W\d]|\()", "", to_text(expr)).replace(" / ", "/").replace(" * ", " × ")


def binding_of(expr: Expr) -> float:
    """Returns how tightly an expression binds, for deciding where brackets go."""
    if isinstance(expr, Binary):
        return _BINDING[expr.operator]
    if isinstance(expr, Measured):
        return 4 if expr.unit.is_percent or expr.unit.is_degree else binding_of(expr.operand)
    return _NEGATION if isinstance(expr, Negation) or (isinstance(expr, Number) and expr.value < 0) else _ATOM


def _bracketed(expr: Expr, least: float) -> str:
    return to_text(expr) if binding_of(expr) >= least else f"({to_text(expr)})"
