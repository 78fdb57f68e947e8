"""Resolves tokens whose meaning depends on their neighbours, as `x` may be a symbol or a times sign."""

from __future__ import annotations

import re
from dataclasses import replace

from solver.expressions import Number
from solver.notation.tokens import Kind, Token
from solver.notation.vocabulary import INVERSES, SPELLED_OPERATORS

_STANDARD_STATE = re.compile(r"Δ[GHS]\w*|[EG]")
"""The symbols after which ° is no unit."""
_POWER_WORDS = {"squared": "2", "cubed": "3"}
_AMBIGUOUS = frozenset({*"xX:<.~-", "of", *(words.split()[0] for words in SPELLED_OPERATORS)})
_SPELLED_BY_SYMBOLS = frozenset({"as", "at"})
"""Words that are also products, as in `v = u + at`."""
_AFTER_TERMS = (Kind.OPERATOR, Kind.EQUALS, Kind.CLOSE, Kind.SIGN)
_OPERAND_ENDS = (Kind.NUMBER, Kind.NAME, Kind.WORD, Kind.CLOSE)
_OPERAND_STARTS = (Kind.NUMBER, Kind.NAME, Kind.WORD, Kind.OPEN, Kind.FUNCTION)


def resolve_operators(tokens: list[Token]) -> list[Token]:
    _name_products(tokens)
    x_is_variable = any(_is_variable_x(tokens, index) for index, token in enumerate(tokens) if token.text in ("x", "X"))
    resolved: list[Token] = []
    skip = False
    for index, token in enumerate(tokens):
        if skip:
            skip = False
            continue
        if resolved and _joins(token, resolved):
            continue
        if token.text == "-" and resolved and _marks_inverse(resolved[-1], tokens[index : index + 3]):
            resolved[-1].text, skip = INVERSES[resolved[-1].text], True
            continue
        is_after_unit = token.text == "of" and [each.text for each in resolved[-4:-2]] == [
            "^",
            "(",
        ]  # `25 cm³ of 0.1 M`
        if token.text in _AMBIGUOUS and resolved and index + 1 < len(tokens) and not is_after_unit:
            before, after = resolved[-1], tokens[index + 1]
            beyond = tokens[index + 2] if index + 2 < len(tokens) else None
            pair = f"{token.text} {after.text}"
            if pair in SPELLED_OPERATORS and beyond and beyond.kind is Kind.NUMBER and ends_operand(before):
                token.kind, token.text, skip = Kind.OPERATOR, SPELLED_OPERATORS[pair], True
            elif operator := _operator_between(before, token, tokens[index + 1 : index + 5], x_is_variable):
                token.kind, token.text = Kind.OPERATOR, operator
            elif token.text == "minus" and after.kind is Kind.NUMBER and before.kind in (Kind.LINK, Kind.EQUALS):
                token.kind, token.text, after.spaced = Kind.OPERATOR, "-", False
            elif token.text == "~" and after.kind is Kind.NUMBER and ends_operand(before):
                token.kind, token.text = Kind.EQUALS, "≈"
            elif token.text == "-" and _is_hyphen(before, token, after):
                after.spaced = True
                continue
        if token.text != "~":
            resolved.append(token)
    return resolved


def _joins(token: Token, resolved: list[Token]) -> bool:
    """Adds a token to the one before, if it belongs to that: `ΔG°`, `Δ T`, `r squared`."""
    before = resolved[-1]
    if before.text == "Δ" and token.kind is Kind.NAME:
        resolved[-1] = replace(before, text=f"Δ{token.text}", end=token.end)
        return True
    if token.text in _POWER_WORDS and before.kind in (Kind.NUMBER, Kind.NAME, Kind.CLOSE):
        power = replace(token, kind=Kind.NUMBER, text=_POWER_WORDS[token.text], spaced=False)
        power.number = Number(float(power.text), power.text, 1.0)
        resolved += [replace(token, kind=Kind.OPERATOR, text="^", spaced=False), power]
        return True
    return token.text == "°" and not token.spaced and bool(_STANDARD_STATE.fullmatch(before.text))


def _name_products(tokens: list[Token]) -> None:
    """Makes a name of each word that stands where only a term can: after a coefficient or a sign."""
    for before, word, after in zip(tokens, tokens[1:], [*tokens[2:], None], strict=False):
        if word.text in _SPELLED_BY_SYMBOLS and (after is None or after.kind in _AFTER_TERMS):
            is_glued = before.kind in (Kind.NUMBER, Kind.CLOSE) and not word.spaced
            word.kind = Kind.NAME if is_glued or before.kind in (Kind.OPERATOR, Kind.EQUALS) else word.kind


def _marks_inverse(function: Token, following: list[Token]) -> bool:
    """Says whether the tokens are the `-1` of `tan-1(0.5)`, whose power is not raised."""
    if function.kind is not Kind.FUNCTION or function.text not in INVERSES or len(following) < 3:
        return False
    minus, one, argument = following
    return one.text == "1" and not (minus.spaced or one.spaced) and argument.kind in (Kind.OPEN, Kind.NUMBER)


def ends_operand(token: Token) -> bool:
    return token.kind in _OPERAND_ENDS or token.text in ("%", "°")


def _is_variable_x(tokens: list[Token], index: int) -> bool:
    return (
        index in (0, len(tokens) - 1)
        or not ends_operand(tokens[index - 1])
        or tokens[index + 1].kind not in _OPERAND_STARTS
    )


def _operator_between(before: Token, token: Token, following: list[Token], x_is_variable: bool) -> str | None:
    if not ends_operand(before):
        return None
    after, beyond = following[0], following[1] if len(following) > 1 else None
    if token.text in ("x", "X"):
        signed = after.text == "-" and after.spaced and token.spaced and beyond is not None and not beyond.spaced
        apart = (
            token.spaced
            and after.spaced
            and not (x_is_variable and after.kind is not Kind.NUMBER and before.kind is Kind.WORD)
        )
        if signed or after.kind is Kind.NUMBER or (after.kind in _OPERAND_STARTS and apart):
            return "*"
        bracketed = after.kind in (Kind.OPEN, Kind.FUNCTION) or after.text in ("π", "pi")
        return "*" if bracketed and not x_is_variable and before.kind in (Kind.NUMBER, Kind.CLOSE) else None
    if token.text == "<" and before.kind is Kind.NUMBER and _is_last_angle(following):
        return "∠"
    if token.text == ":":
        terms = {Kind.NUMBER, Kind.CLOSE, Kind.OPEN}
        return ":" if before.kind in terms and after.kind in terms and token.spaced == after.spaced else None
    if token.text == "of" and after.kind in (Kind.NUMBER, Kind.OPEN):
        return (
            "*"
            if before.text == "%" or before.kind is Kind.CLOSE or (before.kind is Kind.NUMBER and not before.spaced)
            else None
        )
    if token.text in SPELLED_OPERATORS and before.kind is Kind.NUMBER and after.kind is Kind.NUMBER:
        return SPELLED_OPERATORS[token.text]
    if token.text == "." and not token.spaced and not after.spaced and after.kind in (Kind.NAME, Kind.OPEN):
        return "·" if before.kind in (Kind.NAME, Kind.CLOSE) else None
    return None


def _is_last_angle(tokens: list[Token]) -> bool:
    """Says whether the tokens are a phasor's angle, like the `-75°` of `160 < -75°`, and not a bound as in `0 < 30° <
    90°`.
    """
    number, *rest = tokens[tokens[0].text == "-" :] or tokens
    texts = [token.text for token in rest]
    return number.kind is Kind.NUMBER and texts[:1] in (["°"], ["deg"]) and "<" not in texts


def _is_hyphen(before: Token, token: Token, after: Token) -> bool:
    """Says whether a dash is a hyphen, as in `12-mile` and `mid-span`."""
    words = (Kind.WORD, Kind.LINK)
    return (
        not token.spaced
        and not after.spaced
        and after.kind in words
        and before.kind in (*words, Kind.NUMBER, Kind.NAME)
    )
