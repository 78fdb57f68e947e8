"""Measures how alike two expressions are as they are written, whatever their values."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import islice

from solver.expressions import Binary, Call, Expr, Negation, Number, Symbol, children, numbers_in, plain_number, walk
from solver.values.fitting import fit
from solver.values.sampling import agree, points, value_at, variables
from solver.values.terms import as_number, factors_of, is_sum, signed_terms, terms_of


def is_rational(expr: Expr) -> bool:
    """Says whether an expression is only numbers and the signs of arithmetic."""
    return all(isinstance(node, Number | Negation | Binary) for node in walk(expr)) and not any(
        isinstance(node, Binary) and node.operator == "^" and not isinstance(node.right, Number) for node in walk(expr)
    )


def outline(expr: Expr) -> str:
    """Describes an expression without its numbers and signs, or the order of its terms and factors."""
    if is_sum(expr):
        return f"({'+'.join(sorted(map(outline, terms_of(expr))))})"
    if is_rational(expr):
        return ""
    above, below = factors_of(expr)
    if len(above) + len(below) > 1 or above[0] is not expr:
        return "/".join("".join(sorted(map(outline, side))) for side in (above, below)).rstrip("/")
    name = expr.key if isinstance(expr, Symbol) else expr.function if isinstance(expr, Call) else "^"
    return re.sub(r"\[\]$", "", f"{name}[{','.join(map(outline, children(expr)))}]")


def is_written_alike(first: Expr, second: Expr) -> bool:
    """Says whether two expressions are the same but for the order of their terms and factors."""
    if first == second:
        return True
    numbers = [sorted(number.value for number in numbers_in(each)) for each in (first, second)]
    return numbers[0] == numbers[1] and outline(first) == outline(second) and bool(agree(first, second))


def has_same_shape(first: Expr, second: Expr) -> bool:
    """Says whether two expressions differ only in their numbers and signs."""
    if not outline(first) and not outline(second):  # Products of numbers, which an outline leaves out.
        return _skeleton(first)[0] == _skeleton(second)[0]
    return outline(first) == outline(second)


def has_terms(whole: Expr, piece: Expr) -> bool:
    """Says whether each term of `piece` is a term of `whole`, in its shape and with its sign."""
    terms = signed_terms(whole)
    return all(any(_is_same_piece(wanted, term) for term in terms) for wanted in signed_terms(piece))


def has_factors(whole: Expr, piece: Expr) -> bool:
    """Says whether a product stands within one of the terms of `whole`, above the line or below it."""
    wanted, below = factors_of(piece)
    sides = (side for term in terms_of(whole) for side in factors_of(term))
    return (
        (len(wanted) > 1 or is_sum(piece))
        and not below
        and any(all(any(is_written_alike(one, other) for other in side) for one in wanted) for side in sides)
    )


def is_one_number_out(expected: Expr, written: Expr) -> bool:
    """Says whether a sum in numbers is another, but for one of its numbers or for its signs."""
    (shape, wanted), (other, said) = _skeleton(expected), _skeleton(written)
    return shape == other and len(wanted) > 2 and (Counter(wanted) - Counter(said)).total() <= 1


def _skeleton(expr: Expr) -> tuple[str, list[float]]:
    """Returns an expression's operations without its signs, and its numbers. A plain fraction is one number."""
    if isinstance(expr, Negation):
        return _skeleton(expr.operand)
    is_fraction = isinstance(expr, Binary) and expr.operator == "/" and all(map(plain_number, children(expr)))
    if isinstance(expr, Number) or is_fraction:
        return "#", [round(abs(value_at(expr) or 0), 9)]
    parts = [_skeleton(each) for each in children(expr)]
    name = expr.operator.replace("-", "+") if isinstance(expr, Binary) else outline(expr).partition("[")[0]
    return f"{name}({','.join(shape for shape, _ in parts)})", [size for _, sizes in parts for size in sizes]


def share_right(expected: Expr, written: Expr) -> float:
    """Returns the share of a sum's terms, or a product's factors, that are right: half of `13x + 22` in `13x + 3`."""
    wanted, said = (
        signed_terms(each) if is_sum(expected) or is_sum(written) else _factors(each) for each in (expected, written)
    )
    has_brackets = [any(is_sum(node) for each in pieces for node in walk(each)) for pieces in (wanted, said)]
    if not variables(written) or (has_brackets == [True, False] and not is_sum(expected)):
        return 0.0
    right = sum(any(_is_same_piece(one, other) for other in said) for one in wanted)
    return right / max(len(wanted), len(said))


def _factors(expr: Expr) -> list[Expr]:
    above, below = factors_of(expr)
    return [*above, *(Binary("^", each, Number(-1.0)) for each in below)]


def _is_same_piece(one: Expr, other: Expr) -> bool:
    return one == other or (any(map(is_sum, walk(one))) == any(map(is_sum, walk(other))) and bool(agree(one, other)))


def filled_blanks(template: Sequence[Expr], written: Sequence[Expr], blanks: Collection[str]) -> dict[str, Expr] | None:
    """Finds the numbers for a template's `blanks` that make it what is written, as `13x + a` is `13x + 3`."""
    free = variables(*template) - set(blanks)
    if not blanks or not free or variables(*written) != free or len(template) != len(written):
        return None
    places = [point for point in islice(points(free), 12) if value_at(written[-1], point) is not None]
    pairs = zip(template, written, strict=True)
    demands = [(one, other, point) for one, other in pairs for point in places[: len(blanks) + 3]]
    found = fit(demands, dict.fromkeys(sorted(blanks), 0.7)) if len(places) > len(blanks) else None
    return {name: as_number(float(f"{value.real:.10g}")) for name, value in found.items()} if found else None
