"""Tells names written with brackets, such as `n(Al)`, `P(C|D)`, `y(2)` and `[HCl]`, from products."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from solver.notation.tokens import Kind, Token

_LONGEST_INSIDE = 6
_FUNCTION_LETTERS = frozenset("fghyvsxuCPNV")
_OF_EVENTS = frozenset("|<>≤≥∩∪=")
_NAMING = (Kind.NAME, Kind.WORD, Kind.LINK)
_Found = tuple[int, int, str]
"""Its first token, the token after it, and the name as one word."""


def with_bracketed_names(passages: list[list[Token]]) -> list[list[Token]]:
    """Makes one token of each bracketed name that holds an event, or that somewhere opens a clause and is given a
    value.
    """
    functions = {name for tokens in passages for name in _functions(tokens)}
    found = [list(_candidates(tokens, functions)) for tokens in passages]
    defined = {
        name
        for tokens, names in zip(passages, found, strict=True)
        for start, end, name in names
        if _is_defined(tokens, start, end) or any(each.text in _OF_EVENTS for each in tokens[start:end])
    }
    for tokens, names in zip(passages, found, strict=True) if defined else ():
        for start, end, name in (each for each in reversed(names) if each[2] in defined):
            tokens[start:end] = [replace(tokens[start], kind=Kind.NAME, text=name, end=tokens[end - 1].end)]
    return passages


def _functions(tokens: list[Token]) -> Iterator[str]:
    """Yields the name of the function that a line defines, such as the `C` of `C(q) =`."""
    texts = [token.text for token in tokens[:5]]
    if texts[1::2] == ["(", ")"] and texts[4:] == ["="] and tokens[2].kind is Kind.NAME:
        yield texts[0]


def _candidates(tokens: list[Token], functions: set[str]) -> Iterator[_Found]:
    free_from = 0
    for at, token in enumerate(tokens):
        if token.text not in ("(", "[") or at < free_from:
            continue
        following = tokens[at + 1 : at + 2 + _LONGEST_INSIDE]
        inside = following[: next((index for index, each in enumerate(following) if each.kind is Kind.CLOSE), 0)]
        words = "".join(re.sub(r"[\W_]", "", each.text.replace("-", "m")) for each in inside)
        if not words or not words.isascii():
            continue
        is_called = at > free_from and not token.spaced and tokens[at - 1].kind is Kind.NAME
        if token.text == "[" and inside[0].kind in _NAMING and inside[0].text[0].isupper() and _is_species(inside):
            yield at, (free_from := at + len(inside) + 2), f"c_{words}"
        elif is_called and token.text == "(" and _is_argument(tokens[at - 1].text, inside, functions):
            yield at - 1, (free_from := at + len(inside) + 2), f"{tokens[at - 1].text.replace('_', '')}_{words}"


def _is_species(inside: list[Token]) -> bool:
    return not any(each.kind is Kind.OPERATOR and each.text != "^" for each in inside[:-1])


def _is_argument(name: str, inside: list[Token], functions: set[str]) -> bool:
    """Says whether a bracket is part of the name before it, and not a factor.

    `T(0.2)` is a moment and `a(1 - r)` a product, but `f(2)` is a value of f.
    """
    if name == "P" and any(each.text in _OF_EVENTS for each in inside):
        return True
    if inside[-1].number and (len(inside) == 1 or (len(inside) == 2 and inside[0].text == "-")):
        return name in functions or (name.rstrip("'") in _FUNCTION_LETTERS and inside[-1].number.value in range(10))
    is_variable = len(inside) == 1 and len(inside[0].text) == 1 and inside[0].text.islower()
    if is_variable:
        return name.rstrip("'") in ("f", "g", "h", "F") and inside[0].text in "xt"
    return all(each.kind in _NAMING for each in inside)


def _is_defined(tokens: list[Token], start: int, end: int) -> bool:
    opens_clause = not start or tokens[start - 1].kind in (Kind.WORD, Kind.LINK, Kind.SIGN, Kind.EQUALS)
    return opens_clause and end < len(tokens) and tokens[end].kind is Kind.EQUALS
