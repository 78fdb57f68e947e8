"""Defines the symbols that are not variables in algebra, and the names by which derivatives are known."""

from solver.expressions import Call, Expr, Symbol

DEGREE = Symbol("°", "°")
IMAGINARY_UNIT = Symbol("i", "i")
UNIT_VECTORS = (Symbol("î", "i"), Symbol("ĵ", "j"), Symbol("k̂", "k"))
UNNAMED = Symbol("′")
"""The variable of a derivative or an integral that does not name one, as `y'` does not."""
NOT_VARIABLES = frozenset({"e", "π", "∞", "ℝ", "∅", *(each.key for each in (DEGREE, IMAGINARY_UNIT, UNNAMED))})


def name_of(expr: Expr) -> str:
    """Returns the name of a variable or of its derivative, or nothing: `dy/dx` and `y'(x)` are both `y'`."""
    if isinstance(expr, Call) and expr.function == "derivative":
        inner = name_of(expr.arguments[0])
        return inner and f"{inner}'"
    return expr.key if isinstance(expr, Symbol) and expr.key not in NOT_VARIABLES and expr not in UNIT_VECTORS else ""
