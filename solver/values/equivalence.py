"""Decides whether two expressions, or two equations, say the same. It uses seeded sampling, which always ends."""

from __future__ import annotations

import random
from collections.abc import Collection, Iterator, Sequence
from itertools import islice, permutations

from solver.expressions import Binary, Expr, Symbol, split_symbols, substitute, symbols_in, walk
from solver.symbols import GREEK_NAMES, letters_of, split_product
from solver.values.equation_solving import Equation, holds, real_roots, residual_of, root_near
from solver.values.evaluate import IMAGINARY, Value, Values, try_evaluate

EXACT = 1e-7
_SAMPLES, _ENOUGH = 24, 5
_MOST_RENAMINGS = 120


def aligned(
    model: Sequence[Expr], written: Sequence[Expr], known: Collection[str] = (), own_letters: bool = False
) -> tuple[list[Expr], list[Expr]]:
    """Splits run-together letters alike in the model and the written sides, so that `mg` meets `g*m`.

    With `own_letters`, the written side's short names are taken as products too.
    """
    symbols = [node for side in (*model, *written) for node in walk(side) if isinstance(node, Symbol)]
    whole = {
        *known,
        *(each.key for each in symbols if "_" in each.written and len(each.written.partition("_")[0]) == 1),
    }
    names = {*whole, *(each.key for each in symbols)}
    names |= {
        letter
        for name in _symbols([*model, *written] if own_letters else model)
        if len(name) <= 4 and name not in whole
        for letter in _letters(name)
    }
    basic = {name for name in names if name in whole or not split_product(name, names - {name})}
    return [split_symbols(side, basic) for side in model], [split_symbols(side, basic) for side in written]


def _letters(name: str) -> list[str]:
    """Splits a name into its letters.

    A Greek letter followed by Latin ones is a symbol with a subscript, and is left whole.
    """
    return [] if name[0] in GREEK_NAMES and name[0] not in "πμρω" else letters_of(name)


def _symbols(sides: Sequence[Expr]) -> list[str]:
    return list(dict.fromkeys(name for side in sides for name in symbols_in(side)))


def _variables(sides: Sequence[Expr]) -> list[str]:
    is_power_of_e = any(
        isinstance(node, Binary) and node.operator == "^" and node.left == Symbol("e")
        for side in sides
        for node in walk(side)
    )
    return sorted(name for name in _symbols(sides) if name not in IMAGINARY and not (name == "e" and is_power_of_e))


def _samples(sides: Sequence[Expr], signed: bool = True) -> Iterator[dict[str, Value]]:
    chance = random.Random(1)
    names = _variables(sides)
    constants = IMAGINARY if set(_symbols(sides)) & set(IMAGINARY) else {}
    for round_ in range(_SAMPLES):
        signs = (1, -1) if signed and round_ % 2 else (1,)
        size = (0.9, 2.7, 0.5, 7.0)[round_ // 2 % 4]
        yield {name: chance.choice(signs) * chance.uniform(0.15, 1) * size for name in names} | dict(constants)


def same_expression(model: Expr, written: Expr, tolerance: float = EXACT, signed: bool = True) -> bool:
    """Says whether two expressions are equal wherever both are defined.

    Physical formulas are compared over positive values: `signed=False`.
    """
    agreed = 0
    for values in _samples((model, written), signed):
        first, second = try_evaluate(model, values), try_evaluate(written, values)
        if first is None or second is None:
            continue
        if abs(first - second) > tolerance * max(abs(first), abs(second)) + 1e-13 * (first == 0 or second == 0):
            return False
        agreed += 1
        if agreed == 2 * _ENOUGH:
            break
    return agreed >= 2


def proportional(model: Equation, written: Equation, tolerance: float = EXACT) -> bool:
    """Says whether one equation is the other with its terms moved across, times a constant."""
    return constant_ratio(Binary("-", *model), Binary("-", *written), tolerance) is not None


def constant_ratio(above: Expr, below: Expr, tolerance: float = EXACT) -> Value | None:
    """Returns the ratio of two expressions, if it is the same for all positive values of their symbols."""
    ratios: list[Value] = []
    for values in _samples((above, below), signed=False):
        first, second = try_evaluate(above, values), try_evaluate(below, values)
        if first is not None and second is not None:
            if not first or not second:
                return None
            ratios.append(first / second)
            if abs(ratios[-1] - ratios[0]) > tolerance * abs(ratios[0]):
                return None
            if len(ratios) == _ENOUGH:
                return ratios[0]
    return None


def same_equation(
    model: Equation, written: Equation, tolerance: float = EXACT, signed: bool = True, quick: bool = False
) -> bool:
    """Says whether two equations have the same solutions.

    `quick` sees only terms moved across and a constant factor.
    """
    if proportional(model, written, tolerance):
        return True
    if quick:
        return False
    names = _variables((*model, *written))
    if not names or set(_variables(model)) - set(_variables(written)):
        return False
    tried = 0
    for values in islice(_samples((*model, *written), signed), 8):
        for name in names if signed else _simplest(model, names):
            for one, other in ((model, written), (written, model)):
                roots = _roots(one, name, values, signed)
                if not all(_satisfies(other, name, root, values, tolerance) for root in roots):
                    return False
                tried += len(roots)
        if tried >= (16 if signed else 6):
            break
    return tried >= 2


def _simplest(equation: Equation, names: list[str]) -> list[str]:
    return [side.key for side in equation if isinstance(side, Symbol) and side.key in names][:1] or names[:2]


def _roots(equation: Equation, name: str, values: Values, signed: bool) -> list[Value]:
    residual = residual_of(equation, name, values)
    if signed and "i" not in values:
        return [root for root in real_roots(residual, most=4) if 1e-4 < abs(root) < 1e4]
    for start in (1.3 + 0.7j, -0.9 - 1.1j) if "i" in values else (0.8, 30.0, 0.02):
        root = root_near(residual, start)
        if root is not None and (isinstance(root, complex) or root > 0):
            return [root]
    return []


def _satisfies(equation: Equation, name: str, root: Value, values: Values, tolerance: float) -> bool:
    residual = residual_of(equation, name, values)
    here, beside = residual(root), residual(root * 1.01)
    if here is None:
        return False
    return holds(equation, {**values, name: root}, tolerance) or (
        beside is not None and abs(here) <= 100 * tolerance * abs(beside - here)
    )


def renamings(model: Sequence[Expr], written: Sequence[Expr], subscripts_only: bool = False) -> Iterator[list[Expr]]:
    """Yields the written sides with their own symbols put as the model's, in each way that pairs them one to one."""
    theirs, mine = _symbols(model), _symbols(written)
    spare, strange = [name for name in theirs if name not in mine], [name for name in mine if name not in theirs]
    if len(spare) == len(strange):
        for order in islice(permutations(_likeliest_order(spare, strange)), _MOST_RENAMINGS):
            if subscripts_only and any(
                name[0] != other[0] or any(map(str.isdigit, name + other))
                for name, other in zip(strange, order, strict=True)
            ):
                continue
            pairs = {name: Symbol(other, other) for name, other in zip(strange, order, strict=True)}
            yield [substitute(side, pairs) for side in written]


def _likeliest_order(spare: list[str], strange: list[str]) -> list[str]:
    """Orders the model's spare symbols to pair with the written ones.

    Symbols that differ only in case or subscript are paired first, so that they fall within the tries allowed.
    """
    left, order = list(spare), []
    for name in strange:
        order.append(next((other for other in left if other[0].lower() == name[0].lower()), left[0]))
        left.remove(order[-1])
    return order
