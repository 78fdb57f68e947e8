"""Compares inequalities, intervals and their unions, which are the same when the same numbers satisfy them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from solver.expressions import Binary, Expr, Symbol, walk
from solver.values.equation_solving import real_roots, residual_of
from solver.values.equivalence import constant_ratio
from solver.values.sampling import equal_at, evaluable, tolerance_for, value_at, variables
from solver.values.symbolic import zeros_and_poles
from solver.values.terms import ONE, calls_in
from solver.values.verdicts import SAME, CannotTell, Differs, Verdict, all_of, best_of

_OUTPUTS = frozenset("yfgh")
"""Any of these names the range of a function."""
REVERSED = {"<": ">", ">": "<", "≤": "≥", "≥": "≤", "≠": "≠", "=": "="}


@dataclass(frozen=True, slots=True)
class Inequality:
    left: Expr
    sign: str
    right: Expr

    def holds(self, variable: str, at: float) -> bool:
        point = {variable: at}
        left, right = value_at(self.left, point), value_at(self.right, point)
        if not isinstance(left, float) or not isinstance(right, float):
            return False
        if equal_at(self.left, self.right, point):
            return self.sign in "≤≥="
        return self.sign == "≠" or self.sign in ("<≤" if left < right else ">≥")


@dataclass(frozen=True, slots=True)
class Region:
    cases: tuple[tuple[Inequality, ...], ...]
    """It holds where all the inequalities of any one case hold."""

    @property
    def inequalities(self) -> list[Inequality]:
        return [each for case in self.cases for each in case]

    @property
    def sides(self) -> list[Expr]:
        return [side for each in self.inequalities for side in (each.left, each.right)]


@dataclass(frozen=True, slots=True)
class Interval:
    low: float
    high: float
    has_low: bool
    has_high: bool


def is_unbounded(expr: Expr) -> bool:
    return Symbol("∞") in walk(expr)


def intervals_of(region: Region) -> list[Interval] | None:
    """Solves a region in one variable. None if it has more, or if its boundaries cannot all be found."""
    names = variables(*region.sides)
    if len(names) > 1:
        return None
    variable = min(names, default="x")
    found = [_boundaries(each, variable) for each in region.inequalities]
    if None in found:
        return None
    marks = sorted(mark for marks in found for mark in marks or ())
    marks = [mark for mark, after in pairwise([*marks, math.inf]) if not math.isclose(mark, after, abs_tol=1e-12)]
    poles = {mark for each in region.inequalities for mark in marks if _is_pole(each, variable, mark)}
    intervals: list[Interval] = []
    for piece, inside in _pieces(marks):
        if inside in poles or not any(all(each.holds(variable, inside) for each in case) for case in region.cases):
            continue
        if intervals and intervals[-1].high == piece.low and (intervals[-1].has_high or piece.has_low):
            last = intervals.pop()
            piece = Interval(last.low, piece.high, last.has_low, piece.has_high)
        intervals.append(piece)
    return intervals


def _pieces(marks: list[float]) -> Iterator[tuple[Interval, float]]:
    """Yields the boundaries and the stretches between them in order, each with a number inside it."""
    reach = 2 * max(map(abs, marks), default=0) + 1
    for low, high in pairwise([-math.inf, *marks, math.inf]):
        yield Interval(low, high, False, False), (max(low, -reach) + min(high, reach)) / 2
        if high < math.inf:
            yield Interval(high, high, True, True), high


def _is_pole(inequality: Inequality, variable: str, at: float) -> bool:
    return abs(value_at(Binary("-", inequality.left, inequality.right), {variable: at}) or 0) > 1e12 * (1 + abs(at))


def _boundaries(inequality: Inequality, variable: str) -> list[float] | None:
    left, right = inequality.left, inequality.right
    for one, other in ((left, right), (right, left)):
        if one == Symbol(variable) and not variables(other):
            end = value_at(other)
            return [end] if isinstance(end, float) else None
    difference = Binary("-", left, right)
    if calls_in(difference, "sin", "cos", "tan"):
        return None
    if found := zeros_and_poles(difference, variable):
        return [mark for marks in found for mark in marks if isinstance(mark, float)]
    if calls_in(difference, "ln", "log", "sqrt") or any(_divides_by(node, variable) for node in walk(difference)):
        return None
    return list(real_roots(residual_of((evaluable(left), evaluable(right)), variable, {}), most=8))


def _divides_by(node: Expr, variable: str) -> bool:
    return isinstance(node, Binary) and node.operator == "/" and variable in variables(node.right)


def compare_regions(expected: Region, written: Region) -> Verdict:
    wanted, said = intervals_of(expected), intervals_of(written)
    if wanted is None or said is None:
        return _compare_one_by_one(expected, written)
    tolerance = max(tolerance_for(*expected.sides, *written.sides), 1e-8)
    ends = [[end for each in intervals for end in (each.low, each.high)] for intervals in (wanted, said)]
    if _are_close(ends[0], ends[1], tolerance):
        if [(each.has_low, each.has_high) for each in wanted] != [(each.has_low, each.has_high) for each in said]:
            return Differs("An end of the range is wrongly included or left out.", 0.5)
        names = [variables(*each.sides) - {ANY_NUMBER.key} for each in (expected, written)]
        if all(names) and names[0] != names[1] and not names[0] | names[1] <= _OUTPUTS:
            return CannotTell(
                f"The answer bounds {min(names[1])}, and the scheme's {min(names[0])}.", names[1] != {"x"}
            )
        return SAME
    finite = [[end for end in each if math.isfinite(end)] for each in ends]
    if _are_close(finite[0], finite[1], tolerance):
        return Differs("The boundary is right, but the range is on the wrong side of it.", 0.5)
    if not said:
        return Differs("No number satisfies all of this at once.")
    if _are_close(ends[0], ends[1], 0.05) and any(end % 1 for end in finite[1]):
        return CannotTell("The ends of the range may be the scheme's, roughly rounded.")
    return Differs("This is not the right range.")


ANY_NUMBER = Symbol("□", "x")
"""The variable of an interval, which names none."""
EVERYWHERE = Region(((Inequality(ONE, "=", ONE),),))
NOWHERE = Region(((Inequality(ONE, "≠", ONE),),))


def _are_close(first: list[float], second: list[float], tolerance: float) -> bool:
    return len(first) == len(second) and all(
        math.isclose(one, other, rel_tol=tolerance, abs_tol=1e-12) for one, other in zip(first, second, strict=True)
    )


def _compare_one_by_one(expected: Region, written: Region) -> Verdict:
    """Compares regions in several variables by their inequalities."""
    wanted, said = expected.inequalities, written.inequalities
    if len(wanted) != len(said) or len(expected.cases) != len(written.cases):
        return CannotTell("The answer does not have as many inequalities as the scheme's.")
    return all_of((best_of(_compare_one(one, other) for other in said) for one in wanted), "An inequality is wrong.")


def _compare_one(expected: Inequality, written: Inequality) -> Verdict:
    sides = [evaluable(Binary("-", each.left, each.right)) for each in (expected, written)]
    ratio = constant_ratio(sides[0], sides[1])
    if not isinstance(ratio, float):
        return CannotTell("The inequality is not the scheme's, but it may be another form of it.")
    return SAME if expected.sign == (written.sign if ratio > 0 else REVERSED[written.sign]) else Differs()
