"""Writes the solver's trees as MathML. Every piece of text passes through `_tag`, which escapes it."""

import re
from collections.abc import Iterable
from typing import assert_never

from markupsafe import Markup

from solver.expressions import Binary, Call, Expr, Measured, Negation, Number, Symbol, children, symbols_in
from solver.notation.printing import binding_of
from solver.notation.vocabulary import INVERSES
from solver.symbols import symbol_key
from solver.units.unit import Unit
from solver.values.special_symbols import UNNAMED, name_of

_PRODUCT, _ATOM = 2, 6
_THIN = Markup('<mspace width="0.15em"></mspace>')
_POWER_OF_TEN = re.compile(r"(?:(?P<digits>[\d.,]+)(?:[eE]\+?|×10\^)|10\^)\(?(?P<power>-?\d+)\)?")
_UNIT_POWER = re.compile(r"(?<=[^\W\d])\^?\(?(-?\d+)\)?")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_FENCES = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋", "tuple": "()", "list": "[]", "set": "{}"}
_FENCES |= {"left_open": "(]", "right_open": "[)"}
_SIGNS = {"ratio": ":", "cross": "×", "dot": "·"}
_INVERTED = {inverse: name for name, inverse in INVERSES.items()}


def chain(sides: Iterable[Expr]) -> Markup:
    """Writes expressions joined by equals signs. Each is an element of its own, so that a long chain can wrap."""
    return Markup(" = ").join(map(to_mathml, sides))


def to_mathml(expr: Expr) -> Markup:
    return Markup('<math displaystyle="true">{}</math>').format(_node(expr))


def _tag(name: str, *content: str) -> Markup:
    return Markup(f"<{name}>{{}}</{name}>").format(Markup().join(content))


def _node(expr: Expr) -> Markup:
    match expr:
        case Number():
            return _number(expr)
        case Symbol():
            return _symbol(expr)
        case Negation():
            return _tag("mrow", _tag("mo", "−"), _operand(expr.operand, _PRODUCT))
        case Measured():
            return _tag("mrow", _operand(expr.operand, _PRODUCT), _unit(expr.unit))
        case Binary():
            return _binary(expr)
        case Call():
            return _call(expr)
        case _:
            assert_never(expr)


def _number(number: Number) -> Markup:
    written = (number.written or f"{number.value:.12g}").replace("−", "-")
    sign = _tag("mo", "−") if written.startswith("-") else Markup()
    written = written.removeprefix("-")
    if not (found := _POWER_OF_TEN.fullmatch(written)):
        return _tag("mrow", sign, _tag("mn", written)) if sign else _tag("mn", written)
    power = _tag("msup", _tag("mn", "10"), _tag("mn", str(int(found["power"])).replace("-", "−")))
    digits = _tag("mn", found["digits"]) + _tag("mo", "×") if found["digits"] else Markup()
    return _tag("mrow", sign, digits, power)


def _symbol(symbol: Symbol) -> Markup:
    base, _, subscript = (symbol.written or symbol.key).partition("_")
    base = symbol_key(base) or "_"
    if not subscript and (found := re.fullmatch(r"([^\W\d])(\d+)|([α-ορ-ω])([a-z]+\d*)", base)):
        base, subscript = found[1] or found[3], found[2] or found[4]
    if not subscript:
        return _tag("mi", base)
    return _tag("msub", _tag("mi", base), _tag("mn" if subscript.isdigit() else "mi", subscript.replace("_", ",")))


def _unit(unit: Unit) -> Markup:
    written = _UNIT_POWER.sub(lambda power: power[1].translate(_RAISED), unit.written)
    return _tag("mtext", written if written in ("%", "°") else f"\u00a0{written}")


def _binary(expr: Binary) -> Markup:
    left, right = expr.left, expr.right
    if expr.operator == "/":
        return _tag("mfrac", _node(left), _node(right))
    if expr.operator == "^":
        compound = isinstance(left, Measured | Call) or (isinstance(left, Number) and _has_power(left))
        return _tag("msup", _fenced(_node(left)) if compound else _operand(left, _ATOM), _node(right))
    if expr.operator == "*":
        juxtaposed = isinstance(_edge(right, first=True), Symbol) and isinstance(_edge(left), Symbol | Number)
        juxtaposed |= bool(symbols_in(right)) and (binding_of(right) < _PRODUCT or isinstance(right, Call))
        sign = _THIN if juxtaposed else _tag("mo", "×")
        return _tag("mrow", _operand(left, _PRODUCT), sign, _operand(right, _PRODUCT))
    binding = binding_of(expr)
    sign = _tag("mo", expr.operator.replace("-", "−"))
    if expr.operator == "±" and left == Number(0):
        return _tag("mrow", sign, _operand(right, _PRODUCT))
    return _tag("mrow", _operand(left, binding), sign, _operand(right, max(binding, _PRODUCT)))


def _has_power(number: Number) -> bool:
    return bool(_POWER_OF_TEN.fullmatch(number.written or f"{number.value:.12g}"))


def _edge(expr: Expr, first: bool = False) -> Expr:
    """Returns the factor that a product starts or ends with."""
    while isinstance(expr, Binary) and expr.operator in "*^":
        expr = expr.left if first or expr.operator == "^" else expr.right
    return expr


def _call(call: Call) -> Markup:
    name, arguments = call.function, [_node(argument) for argument in call.arguments]
    if structure := _structure(call, arguments) or _calculus(call, arguments):
        return structure
    if name == "sqrt":
        return _tag("msqrt", *arguments)
    if name == "cbrt":
        return _tag("mroot", _tag("mrow", *arguments), _tag("mn", "3"))
    if name == "root" and len(arguments) == 2:
        return _tag("mroot", *arguments)
    if name == "factorial":
        return _tag("mrow", _operand(call.arguments[0], _ATOM), _tag("mo", "!"))
    listed = _tag("mo", ",").join(arguments)
    if name in _FENCES:
        return _fenced(listed, _FENCES[name])
    return _tag("mrow", _function_name(name), _fenced(listed))


def _structure(call: Call, arguments: list[Markup]) -> Markup | None:
    name = call.function
    if name == "matrix":
        rows = (_tag("mtr", *(_tag("mtd", _node(entry)) for entry in children(row))) for row in call.arguments)
        return _fenced(_tag("mtable", *rows), "[]")
    if name in _SIGNS:
        operands = arguments if name == "ratio" else [_operand(each, _PRODUCT) for each in call.arguments]
        return _tag("mrow", _tag("mo", _SIGNS[name]).join(operands))
    if name == "percent":
        return _tag("mrow", *arguments, _tag("mo", "%"))
    if name == "transpose":
        return _tag("msup", *arguments, _tag("mi", "T"))
    return _tag("mrow", arguments[0], _fenced(arguments[1])) if name == "at" else None


def _calculus(call: Call, arguments: list[Markup]) -> Markup | None:
    name = call.function
    if name == "laplace":
        return _tag("mrow", _tag("mi", "ℒ"), _fenced(arguments[0], "{}"))
    if name == "inverse_laplace":
        return _tag("mrow", _tag("msup", _tag("mi", "ℒ"), _tag("mn", "−1")), _fenced(arguments[0], "{}"))
    if name == "between":
        return _tag("msubsup", _fenced(arguments[0], "[]"), *arguments[2:])
    if name not in ("derivative", "integral", "sum", "limit") or len(arguments) < 2:
        return None
    body, variable, ends = _operand(call.arguments[0], _PRODUCT), arguments[1], arguments[2:]
    is_named, d = call.arguments[1] != UNNAMED, _tag("mi", "d")
    if name == "derivative" and not is_named:
        return _tag("mrow", _operand(call.arguments[0], _ATOM), _tag("mo", "′"))
    inner = call.arguments[0]
    if (
        name == "derivative"
        and isinstance(inner, Call)
        and name_of(inner).count("'") == 1
        and inner.arguments[1:] == call.arguments[1:]
    ):
        two = _tag("mn", "2")
        above, below = _tag("msup", d, two) + _node(inner.arguments[0]), d + _tag("msup", variable, two)
        return _tag("mfrac", _tag("mrow", above), _tag("mrow", below))
    if name == "derivative" and isinstance(inner, Symbol):
        return _tag("mfrac", _tag("mrow", d, body), _tag("mrow", d, variable))
    if name == "derivative":
        return _tag("mrow", _tag("mfrac", d, _tag("mrow", d, variable)), _fenced(arguments[0]))
    if name == "integral":
        sign = _tag("msubsup", _tag("mo", "∫"), *ends) if len(ends) == 2 else _tag("mo", "∫")
        return _tag("mrow", sign, body, _tag("mtext", "\u00a0d") + variable if is_named else "")
    under = _tag("mrow", variable, _tag("mo", "=" if name == "sum" else "→"), ends[0])
    sign = (
        _tag("munderover", _tag("mo", "∑"), under, ends[1])
        if name == "sum"
        else _tag("munder", _tag("mi", "lim"), under)
    )
    return _tag("mrow", sign, body)


def _function_name(name: str) -> Markup:
    if name in _INVERTED:
        return _tag("msup", _tag("mi", _INVERTED[name]), _tag("mn", "−1"))
    if name in ("log10", "log2"):
        return _tag("msub", _tag("mi", "log"), _tag("mn", name.removeprefix("log")))
    return _tag("mi", name)


def _operand(expr: Expr, least: float) -> Markup:
    return _node(expr) if binding_of(expr) >= least else _fenced(_node(expr))


def _fenced(content: Markup, fences: str = "()") -> Markup:
    return _tag("mrow", _tag("mo", fences[0]), content, _tag("mo", fences[1]))
