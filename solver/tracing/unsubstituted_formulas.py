"""Finds what a formula's symbols mean where no substitution is shown, as in `I = πd⁴/32 = 1272345`: they are the values
that give the printed result.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain, islice, permutations
from math import perm

from solver.expressions import Expr, split_symbols, substitute, symbols_in
from solver.notation.printing import to_text
from solver.notation.strict_parsing import parse_quantity
from solver.symbols import letters_of
from solver.tracing.pending_equations import stand_in
from solver.tracing.sum_checking import check
from solver.tracing.traced_results import Calculation, Result, Stage, given_result
from solver.units.unit import NO_DIMENSION
from solver.values.dimensions import UnlikeTermsError, dimension_of
from solver.values.evaluate import try_evaluate
from solver.values.quantities import Quantity, within

_PRODUCT = re.compile(r"[^\W\d_]{3,4}")
"""Read as a name, but it may be a formula: `mgh`."""
_MOST_TRIES = 120
_MOST_TRIES_BY_DIMENSION = 8000
_USUAL = {"g": "9.81 m/s2", "ρ": "1000 kg/m3"}
"""What these symbols mean where a solution never says."""
_Meanings = Mapping[str, Result]


def filled_in(result: Result, earlier: Sequence[Result]) -> Calculation | None:
    written = result.formula or next((name for name in result.names if _PRODUCT.fullmatch(name.written)), None)
    if written is None or result.value in (0, 1, 2):
        return None
    named = {name.key: each for each in reversed(earlier) for name in each.names}
    formula = split_symbols(written, named)
    letters = (
        letter for key in symbols_in(formula) if key not in named and len(key) <= 4 for letter in letters_of(key)
    )
    formula = split_symbols(formula, {*named, *letters})
    known = {key: named[key] for key in symbols_in(formula) if key in named}
    others = [each for each in earlier if each not in known.values()]
    by_trial = _by_trial(formula, known, others) if result.formula else ()
    for meanings in chain(_by_dimension(formula, known, others, result.quantity), by_trial):
        filled = substitute(formula, {key: stand_in(meanings[key]) for key in symbols_in(formula)})
        found = check(Stage(((filled,),), result.line, to_text(written), certain=False), result.quantity, {})
        if found and found.holds and _is_close(found.value, result.quantity):
            return found
    return None


def _is_close(value: complex | None, printed: Quantity) -> bool:
    """Says whether a formula gives a value.

    A value of one or two figures must be exact, as chance would supply a near one.
    """
    slack = max(printed.place, 0.001 * abs(printed.value)) if printed.figures >= 3 else 0
    return value is not None and within(value, printed.value, slack)


def _by_trial(formula: Expr, known: _Meanings, others: list[Result]) -> Iterator[_Meanings]:
    unnamed = [key for key in symbols_in(formula) if key not in known]
    data = [each for each in others if not each.has_working]
    for chosen in islice(permutations(data, len(unnamed)), _MOST_TRIES) if len(unnamed) <= 3 else ():
        yield {**known, **dict(zip(unnamed, chosen, strict=True))}


def _by_dimension(formula: Expr, known: _Meanings, others: list[Result], printed: Quantity) -> Iterator[_Meanings]:
    """Yields the meanings of a formula's symbols under which its dimension is the printed one's.

    Many more ways can be tried where the dimensions must agree too, as chance then seldom supplies a match.
    """
    usual = {key: given_result(parse_quantity(_USUAL[key])) for key in symbols_in(formula) if key in _USUAL}
    known = usual | dict(known)
    unnamed = [key for key in symbols_in(formula) if key not in known]
    if printed.unit is None or printed.unit.offset or perm(len(others), len(unnamed)) > _MOST_TRIES_BY_DIMENSION:
        return
    in_si = {each: _in_si(each.quantity) for each in (*known.values(), *others) if each.mentions}
    for chosen in permutations(others, len(unnamed)) if all(each in in_si for each in known.values()) else ():
        meanings = {**known, **dict(zip(unnamed, chosen, strict=True))}
        value = try_evaluate(formula, {key: in_si[each] for key, each in meanings.items()}, degrees=True)
        if value is not None and _is_close(value / printed.unit.factor, printed):
            units = {key: each.quantity.unit for key, each in meanings.items()}
            dimensions = {key: unit.dimension if unit else NO_DIMENSION for key, unit in units.items()}
            with suppress(UnlikeTermsError):
                if dimension_of(formula, dimensions) == printed.unit.dimension:
                    yield meanings


def _in_si(quantity: Quantity) -> float | complex:
    unit = quantity.unit
    return quantity.value * unit.factor + unit.offset if unit and not unit.is_degree else quantity.value
