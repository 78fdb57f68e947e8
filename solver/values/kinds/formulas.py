"""Compares formulas and numbers, which are the same when they have the same value everywhere."""

from __future__ import annotations

from dataclasses import dataclass

from solver.expressions import Expr, Symbol, numbers_in, plain_number, substitute, walk
from solver.values.sampling import EXACT, agree, is_rounded, tolerance_for, value_at, variables
from solver.values.special_symbols import DEGREE
from solver.values.symbolic import has_calculus
from solver.values.terms import ONE
from solver.values.verdicts import SAME, CannotTell, Differs, Verdict

ROUGHLY_ROUNDED = "The answer may be the scheme's, roughly rounded."
_LOOSELY = 0.05


@dataclass(frozen=True, slots=True)
class Formula:
    expr: Expr
    name: str = ""
    """What it is the value of, where that is written."""


def compare_expressions(expected: Expr, written: Expr) -> Verdict:
    if has_calculus(written) and not has_calculus(expected):
        return Differs("The working is not finished.")
    verdict = _compare(expected, written)
    if verdict == SAME or expected == written:
        return SAME
    has_degrees = [DEGREE in walk(each) for each in (expected, written)]
    if any(has_degrees) and _compare(*(substitute(each, {DEGREE.key: ONE}) for each in (expected, written))) == SAME:
        return SAME
    strange = variables(written) - variables(expected)
    if strange and isinstance(verdict, Differs):
        spare = {name.lower()[0]: Symbol(name) for name in variables(expected) - variables(written)}
        renamed = substitute(written, {name: spare[name.lower()[0]] for name in strange if name.lower()[0] in spare})
        reason = f"The answer uses {', '.join(sorted(strange))}, which the scheme's does not."
        return CannotTell(reason, _compare(expected, renamed) == SAME)
    return verdict


def _compare(expected: Expr, written: Expr) -> Verdict:
    if not variables(expected, written):
        return _compare_constants(expected, written)
    tolerance = tolerance_for(expected, written)
    agreed = agree(expected, written, tolerance)
    if agreed is None:
        agreed = agree(expected, written, tolerance, signed=True)
    elif agreed and agree(expected, written, tolerance, signed=True) is False:
        return CannotTell("The answer equals the scheme's only where its letters are positive.", is_likely_same=True)
    if agreed is None:
        return CannotTell("The answer could not be worked out, to compare it with the scheme's.")
    if not agreed and _has_decimals(written) and agree(expected, written, _LOOSELY):
        return CannotTell(ROUGHLY_ROUNDED)
    return SAME if agreed else Differs()


def _compare_constants(expected: Expr, written: Expr) -> Verdict:
    wanted, said = value_at(expected), value_at(written)
    if wanted is None or said is None:
        return CannotTell("The answer could not be worked out, to compare it with the scheme's.")
    if agree(expected, written, EXACT):
        return SAME
    gap = abs(wanted - said)
    places = [_last_place(each) for each in (expected, written)]
    rounded = [place for place, each in zip(places, (expected, written), strict=True) if tolerance_for(each) > EXACT]
    is_converted = (DEGREE in walk(expected)) != (DEGREE in walk(written))  # Then each has its own rounding.
    if rounded and gap <= 0.5001 * (sum if is_converted else max)(rounded):
        return SAME
    if gap <= 1.5 * max([places[1], *rounded]) and gap <= _LOOSELY * abs(wanted):
        return CannotTell(ROUGHLY_ROUNDED, gap <= 0.5001 * places[1])
    return Differs()


def _last_place(expr: Expr) -> float:
    """Returns how far a constant moves with the last digit of its decimals."""
    if number := plain_number(expr):
        return number.place
    shares = [each.place / abs(each.value) for each in numbers_in(expr) if each.value and is_rounded(each)]
    return max(shares, default=0.0) * abs(value_at(expr) or 0)


def _has_decimals(expr: Expr) -> bool:
    return any(number.place for number in numbers_in(expr))
