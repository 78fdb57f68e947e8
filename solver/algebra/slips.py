"""Names the slip in a line that does not follow, by finding one small change that makes it right."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import islice

from solver.algebra.truth import Meanings, holds, resolved
from solver.expressions import Binary, Expr, Negation, Number, Symbol, numbers_in, rewrite, walk, with_node
from solver.notation.printing import as_typed
from solver.values.fitting import Demand, fit
from solver.values.kinds.arrays import Array, paired_entries
from solver.values.kinds.equations import Equation
from solver.values.kinds.inequalities import REVERSED, Inequality, Region, compare_regions
from solver.values.sampling import agree, points, value_at, variables
from solver.values.special_symbols import name_of
from solver.values.symbolic import has_calculus
from solver.values.terms import ZERO, calls_in, factors_of, is_sum, terms_of
from solver.values.verdicts import SAME

_GAP = Symbol("□")
_MOST_CHANGES = 30


class Fault(Enum):
    SIGN = auto()
    NUMBER = auto()
    REVERSAL = auto()


@dataclass(frozen=True, slots=True)
class Diagnosis:
    sentence: str
    """It begins in lower case, to follow the number of its line."""
    fault: Fault | None = None
    """None where no small change mends the line."""


def diagnose(
    claim: Equation, cases: Sequence[Meanings], above: Equation | None = None, in_right_side: bool = False
) -> Diagnosis | None:
    """Finds the sign or number whose change makes a claim hold in each of the cases.

    `above` is the equation before it. `in_right_side` says that its left side is not the candidate's to get wrong.
    """
    sides = (claim.right,) if in_right_side or has_calculus(claim.left) else (claim.right, claim.left)
    for term in _signed_pieces(sides)[:_MOST_CHANGES]:
        changed = _changed(claim, term, Negation(term))
        if all(holds(changed.left, changed.right, case) for case in cases):
            if above and _has_crossed(term, claim, above):
                return Diagnosis(f"moving {as_typed(term)} across changes its sign.", Fault.SIGN)
            return Diagnosis(f"the sign of {as_typed(term)} is wrong.", Fault.SIGN)
    changed = Equation(_with_brackets_turned(claim.left), _with_brackets_turned(claim.right))
    if changed != claim and all(holds(changed.left, changed.right, case) for case in cases):
        return Diagnosis("the signs in the brackets are the wrong way round.", Fault.SIGN)
    pieces = [*(number for side in sides for number in numbers_in(side)), *terms_of(claim.right)]
    for piece in [each for each in pieces if each != ZERO][:_MOST_CHANGES]:
        changed = _changed(claim, piece, _GAP if isinstance(piece, Number) else Binary("*", _GAP, piece))
        demands = [demand for case in cases for demand in _demands(changed, case)]
        if len(demands) > 1 and (found := fit(demands, {_GAP.key: 1.3})) and found[_GAP.key]:
            what = as_typed(piece) if isinstance(piece, Number) else f"the coefficient of {as_typed(piece)}"
            return Diagnosis(f"{what} is wrong here.", Fault.NUMBER)
    return None


def _with_brackets_turned(side: Expr) -> Expr:
    """Makes `(x + 3)(x - 2)` of `(x - 3)(x + 2)`."""
    brackets = [each for each in factors_of(side)[0] if isinstance(each, Binary) and each.operator in "+-"]
    turned: dict[Expr, Expr] = {
        each: Binary("-" if each.operator == "+" else "+", each.left, each.right) for each in brackets
    }
    return rewrite(side, turned.get) if len(brackets) == 2 else side


def wrong_sum(claim: Equation) -> Diagnosis | None:
    """Describes a false statement of arithmetic."""
    value = value_at(claim.left)
    if claim.variables or not isinstance(value, float) or isinstance(claim.left, Number):
        return None
    return Diagnosis(f"{as_typed(claim.left)} is {value:.6g}, not {as_typed(claim.right)}.", Fault.NUMBER)


def diagnose_inequality(above: Region, region: Region) -> Diagnosis | None:
    """Finds the reversed sign, or the term of the wrong sign, in an inequality that is not the one above it."""
    if len(region.inequalities) != 1:
        return None
    (claim,) = region.inequalities
    if compare_regions(above, Region(((replace(claim, sign=REVERSED[claim.sign]),),))) == SAME:
        if above.inequalities[0].sign == claim.sign:
            return Diagnosis("multiplying or dividing by a negative number reverses an inequality.", Fault.REVERSAL)
        return Diagnosis("the inequality points the wrong way.", Fault.REVERSAL)
    for term in _signed_pieces((claim.right, claim.left))[:_MOST_CHANGES]:
        left, right = with_node((claim.left, claim.right), term, Negation(term))
        if compare_regions(above, Region(((Inequality(left, claim.sign, right),),))) == SAME:
            return Diagnosis(f"the sign of {as_typed(term)} is wrong.", Fault.SIGN)
    return None


def _signed_pieces(sides: Sequence[Expr]) -> list[Expr]:
    """Returns every term, entry and number whose sign could have been mistaken, the outermost first."""
    wholes = [*sides, *(node for side in sides for node in walk(side) if is_sum(node))]
    entries = [each for side in sides for call in calls_in(side, "tuple", "list") for each in call.arguments]
    negated = [node.operand for side in sides for node in walk(side) if isinstance(node, Negation)]
    terms = [term for whole in (*wholes, *entries) for term in terms_of(whole)]
    pieces = {id(each): each for each in (*terms, *negated, *numbers_in(sides[0]))}.values()
    return [each for each in pieces if each != ZERO and not (name_of(each) and any(each is side for side in sides[1:]))]


def _changed(claim: Equation, old: Expr, new: Expr) -> Equation:
    return Equation(*with_node((claim.left, claim.right), old, new))


def _has_crossed(term: Expr, claim: Equation, above: Equation) -> bool:
    def stands_in(side: Expr) -> bool:
        return any(agree(term, each) for each in terms_of(side))

    is_left = any(each is term for each in terms_of(claim.left))
    was_here, was_there = (above.left, above.right) if is_left else (above.right, above.left)
    return stands_in(was_there) and not stands_in(was_here) and (is_left or stands_in(claim.right))


def _demands(claim: Equation, case: Meanings) -> Iterator[Demand]:
    if has_calculus(claim.right) or calls_in(claim.left, "integral"):
        return
    left, right = resolved(claim.left, case), resolved(claim.right, case)
    if isinstance(left, Array) or isinstance(right, Array):
        pairs = paired_entries(left, right) if isinstance(left, Array) and isinstance(right, Array) else None
    else:
        pairs = [(left, right)] if left and right else None
    for one, other in pairs or ():
        for point in islice(points(variables(one, other) - {_GAP.key}), 4):
            yield one, other, point
