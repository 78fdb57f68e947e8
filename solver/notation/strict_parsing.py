"""Parses text that must be exactly one formula, equation, quantity or unit."""

from __future__ import annotations

import itertools
from collections.abc import Collection
from functools import lru_cache

from solver.errors import TooLargeError, UnreadableError
from solver.expressions import Expr, plain_number
from solver.notation.flattening import flatten
from solver.notation.parser import Parser
from solver.notation.tokenizer import tokenize
from solver.notation.tokens import Kind, Token
from solver.notation.unit_parser import UnitReader
from solver.text_limits import LONGEST_TEXT
from solver.units.unit import OwnUnits, Unit
from solver.values.evaluate import evaluate
from solver.values.quantities import Quantity


def _tokens(text: str) -> list[Token]:
    if len(text) > LONGEST_TEXT:
        raise TooLargeError(f"it is longer than {LONGEST_TEXT:,} characters")
    tokens = tokenize(flatten(text.replace("\n", " ")).text)
    return tokens + [Token(Kind.END, "\n", 1, len(text), len(text), True)] * 3


def _sides(tokens: list[Token], variables: Collection[str] | None) -> tuple[Expr, ...]:
    parser = Parser(tokens, variables)
    sides, at = [], 0
    while found := parser.read(at):
        sides.append(found[0])
        at = found[2]
        if tokens[at].kind is Kind.END:
            return tuple(sides)
        if tokens[at].kind is not Kind.EQUALS:
            break
        at += 1
    raise UnreadableError(
        "it stops short" if tokens[at].kind is Kind.END else f'it cannot be read from "{tokens[at].text}" on'
    )


@lru_cache(maxsize=16384)
def parse_sides(text: str) -> tuple[Expr, ...]:
    """Parses the sides of an equation, or one expression.

    Every word in it is a symbol, and nothing is a unit but ° and %.
    """
    tokens = _tokens(text)
    for token, after in itertools.pairwise(tokens):
        uncalled = token.kind is Kind.FUNCTION and after.kind in (Kind.END, Kind.EQUALS, Kind.CLOSE)
        if token.kind in (Kind.WORD, Kind.LINK) or uncalled:
            token.kind = Kind.NAME
    return _sides(tokens, None)


def parse_formula(text: str) -> Expr:
    sides = parse_sides(text)
    if len(sides) > 1:
        raise UnreadableError('it holds "=", but only the right-hand side is wanted')
    return sides[0]


def parse_unit(text: str, own_units: OwnUnits | None = None) -> Unit:
    tokens = _tokens(text.strip().removeprefix("1") if text.strip().startswith("1/") else text)
    tokens[0].spaced = False
    found = UnitReader(tokens, own_units).read(0)
    if found is None or tokens[found[1]].kind is not Kind.END:
        raise UnreadableError(f'"{text}" is not a known unit')
    return found[0].spelled(text.strip())


def parse_quantity(text: str, own_units: OwnUnits | None = None) -> Quantity:
    """Parses a value with perhaps a unit: `60 mm`, `21×10^4 N/mm2`, `1/3`."""
    tokens = _tokens(text)
    units = UnitReader(tokens, own_units)
    for at in range(1, len(tokens) - 3):
        if (found := units.read(at)) and tokens[found[1]].kind is Kind.END and tokens[at - 1].kind is not Kind.OPERATOR:
            return _quantity(_sides([*tokens[:at], *tokens[-3:]], ())[0], found[0])
    return _quantity(_sides(tokens, ())[0], None)


def _quantity(expr: Expr, unit: Unit | None) -> Quantity:
    number = plain_number(expr)
    return Quantity(evaluate(expr), unit, number.place if number else 0.0)
