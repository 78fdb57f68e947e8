"""Turns a statement into the value that it states: a formula, an equation, roots, a region, a vector."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, product

from solver.algebra.compare import Value, compare
from solver.algebra.truth import holds, is_start_of_series
from solver.expressions import Call, Expr, Symbol, children, substitute, walk
from solver.notation.algebra.algebra_statements import Chain, Statement
from solver.values.kinds.arrays import Array, worked_out
from solver.values.kinds.equations import Equation
from solver.values.kinds.formulas import Formula
from solver.values.kinds.inequalities import ANY_NUMBER, EVERYWHERE, Inequality, Region, intervals_of, is_unbounded
from solver.values.kinds.lists import Assignment, Listing, Ratio
from solver.values.sampling import agree, variables
from solver.values.special_symbols import name_of
from solver.values.symbolic import has_calculus
from solver.values.terms import calls_in, cases_of, is_sum
from solver.values.verdicts import SAME

MOST_ITEMS = 12
_ENDS = {"tuple": "<<", "list": "≤≤", "left_open": "<≤", "right_open": "≤<"}
_Item = Formula | Equation | Array | Assignment


def meaning_of(statement: Statement, as_interval: bool = False) -> Value | None:
    """Returns what a statement says, or None if it is no one value. `as_interval` says how `(1, 6)` is meant."""
    chains = statement.chains
    if len(chains) > MOST_ITEMS:
        return None
    if any(not chain.is_equality or _is_interval(chain.members[-1], as_interval) for chain in chains):
        return _region(statement)
    last = chains[0].members[-1]
    if len(chains) == 1 and isinstance(last, Call) and last.function == "ratio":
        return Ratio(last.arguments)
    if last == Symbol("∅"):
        return Listing(())
    groups = [_items(chain) for chain in with_heads(chains)]
    items = [item for group in groups for item in group]
    if not all(groups) or len(items) > MOST_ITEMS:
        return None
    return gathered(items)


def with_heads(chains: Sequence[Chain]) -> list[Chain]:
    """Gives each bare item of a list the left side of the item before it: `x = 2, 3` is `x = 2, x = 3`."""
    headed = list(chains[:1])
    for chain in chains[1:]:
        is_bare = not chain.signs and headed[-1].signs and headed[-1].is_equality
        headed.append(Chain((headed[-1].members[0], *chain.members), ("=",), chain.span) if is_bare else chain)
    return headed


def gathered(items: Sequence[_Item]) -> Value | None:
    """Makes one value of several: a list of them, or the solutions that values of different variables make."""
    named = [item for item in items if isinstance(item, Formula) and item.name]
    names = list(dict.fromkeys(item.name for item in named))
    if len(names) > 1:
        columns = [[item for item in named if item.name == name] for name in names]
        if len(named) < len(items) or len({len(column) for column in columns}) > 1:
            return None
        items = [Assignment(row) for row in zip(*columns, strict=True)]
    distinct: list[_Item] = []
    for item in items:
        if not any(compare(other, item) == SAME for other in distinct):
            distinct.append(item)
    return distinct[0] if len(distinct) == 1 else Listing(tuple(distinct))


def _items(chain: Chain) -> list[_Item]:
    first, last = chain.members[0], chain.members[-1]
    if isinstance(last, Call) and last.function == "set":
        return [item for each in last.arguments for item in _items(replace(chain, members=(*chain.members[:-1], each)))]
    if name_of(last) and len(chain.members) == 2 and is_equation(chain) and not chain.name:
        return (
            _items(Chain((last, first), ("=",))) if name_of(last) not in variables(first) else [Equation(first, last)]
        )
    items: list[_Item] = []
    for case in cases_of(last):
        value = worked_out(case)
        if value is None:
            return []
        if isinstance(value, Array):
            names = [name_of(each) for each in children(first)] if _is_list_of_names(first, value) else []
            items.append(Assignment(tuple(map(Formula, value.entries, names))) if names else value)
        elif chain.name or not is_equation(chain):
            items.append(Formula(value, chain.name))
        else:
            items.append(Equation(first, value))
    return items


def _is_list_of_names(first: Expr, value: Array) -> bool:
    is_list = isinstance(first, Call) and first.function in ("tuple", "list")
    return is_list and len(children(first)) == len(value.entries) and all(map(name_of, children(first)))


def is_equation(chain: Chain) -> bool:
    """Says whether a chain constrains its letters, and does not only rewrite or work out its first member."""
    first = chain.members[0]
    if not chain.signs or chain.inherited or not variables(first) or _is_a_quantity(first):
        return False
    if has_calculus(first):
        return calls_in(first, "derivative") != [] and bool(variables(first) - variables(chain.members[-1]))
    return not agree(first, chain.members[-1]) and not is_start_of_series(first, chain.members[-1])


def _is_a_quantity(expr: Expr) -> bool:
    """Says whether an expression names something that is being worked out, as `f(2)`, `|z|` and `a × b` do."""
    sizes = [call.arguments[0] for call in calls_in(expr, "abs")]
    is_modulus = any(isinstance(each, Symbol) and each.key not in ("x", "y") for each in sizes) and not any(
        map(is_sum, walk(expr))
    )
    return is_modulus or bool(calls_in(expr, "at", "matrix", "det", "arg", "cross", "dot"))


def _is_interval(expr: Expr, as_interval: bool) -> bool:
    if expr == Symbol("ℝ"):
        return True
    is_pair = isinstance(expr, Call) and expr.function in _ENDS and len(expr.arguments) == 2
    return is_pair and (as_interval or is_unbounded(expr) or bool(calls_in(expr, "left_open", "right_open")))


def _region(statement: Statement) -> Region | None:
    regions = [_one_region(chain) for chain in statement.chains]
    if None in regions:
        return None
    first, *rest = filter(None, regions)
    groups = [first]
    for join, region in zip(statement.joins, rest, strict=True):
        both = Region(tuple((*one, *other) for one, other in product(groups[-1].cases, region.cases)))
        if join == "or" or (join == "," and intervals_of(_in_one_letter(both)) == []):
            groups.append(region)
        else:
            groups[-1] = both
    return _in_one_letter(Region(tuple(case for group in groups for case in group.cases)))


def _in_one_letter(region: Region) -> Region:
    """Gives the intervals of a union the letter that its first is said to be a range of."""
    names = variables(*region.sides) - {ANY_NUMBER.key}
    if len(names) != 1:
        return region
    letter = {ANY_NUMBER.key: Symbol(min(names), min(names))}
    return Region(
        tuple(
            tuple(Inequality(substitute(each.left, letter), each.sign, substitute(each.right, letter)) for each in case)
            for case in region.cases
        )
    )


def _one_region(chain: Chain) -> Region | None:
    last = chain.members[-1]
    if last == Symbol("ℝ"):
        return EVERYWHERE
    if isinstance(last, Call) and _is_interval(last, True) and chain.signs in ((), ("∈",), ("=",)):
        letter = chain.members[0] if chain.signs == ("∈",) else ANY_NUMBER
        chain = Chain((last.arguments[0], letter, last.arguments[1]), tuple(_ENDS[last.function]))
    if not chain.signs or {"∈", "≈"} & set(chain.signs):
        return None
    links = zip(pairwise(chain.members), chain.signs, strict=True)
    bounds = [Inequality(left, sign, right) for (left, right), sign in links]
    bounds = [each for each in bounds if not is_unbounded(each.left) and not is_unbounded(each.right)]
    return Region((tuple(bounds),)) if bounds else EVERYWHERE


def cases_in(statement: Statement) -> list[Chain]:
    """Returns a statement's chains, each bare item with its left side, and one for each sign of a ±."""
    return [case for chain in with_heads(statement.chains) for case in _cases(chain)]


def _cases(chain: Chain) -> list[Chain]:
    """Returns a chain with its upper signs and with its lower. In `(5 ± 1)/2 = 3 or 2`, only one of them makes 3."""
    if isinstance(last := chain.members[-1], Call) and last.function == "set":
        return [replace(chain, members=(*chain.members[:-1], each)) for each in last.arguments]
    members = [cases_of(member) for member in chain.members]
    cases = list(dict.fromkeys(replace(chain, members=tuple(each[side] for each in members)) for side in (0, -1)))
    if len(cases) > 1 and len(members[-1]) == 1 and not variables(*chain.members[-2:]):
        return [each for each in cases if holds(each.members[-2], each.members[-1], {})][:1] or cases
    return cases
