"""Splits flat text into tokens. It reads numbers as people write them, and tells symbols from words."""

from __future__ import annotations

import re
from functools import lru_cache

from solver.errors import TooLargeError
from solver.expressions import Number
from solver.notation.ambiguous_tokens import ends_operand, resolve_operators
from solver.notation.flattening import JOIN
from solver.notation.tokens import Kind, Token
from solver.notation.vocabulary import (
    BRACKETED_FUNCTIONS,
    CURRENCY,
    FUNCTIONS,
    LINKING_WORDS,
    LOOK_LIKE_CALLS,
    SHORT_WORDS,
)
from solver.symbols import GREEK

_LETTER = r"[A-Za-zÀ-ÖØ-öø-ÿΑ-Ωα-ορ-ωħ]"
_TOKEN = re.compile(
    rf"""(?P<space>[ \t]+)|{JOIN}|\u0307
    |(?P<sexagesimal>(?P<whole>\d{{1,3}})°[ ]?(?P<minutes>[0-5]?\d)'(?:[ ]?(?P<seconds>[0-5]?\d(?:\.\d+)?)(?:"|''|″))?)
    |(?P<mixed>(?<![\d./^])\d{{1,3}}[ ](?P<above>\d{{1,2}})/(?P<below>\d{{1,3}})(?![\d/^]|\.\d))
    |(?P<number>
        (?:[1-9]\d{{0,2}}(?:,\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}}
           |(?<![\^/])[1-9]\d{{0,2}}(?:[ ]\d{{3}})+(?![ ]?[*/×])
           |(?<!\^)(?:[1-9]\d{{1,2}}(?:[ ]\d{{3}})+|[1-9](?:[ ]0\d\d)+))(?!\d)(?:\.\d+)?
       |(?P<comma>(?<![\d,(])0,\d+(?![\d,)])|(?<![,(\[])\d+,\d\d?(?=[ ]?[A-Za-zΩμ°%][^ ]{{0,4}}[ ]*$)
           |(?:^|(?<==)|(?<==[ ]))\d+,\d\d?[ ]*$)
       |(?:\d+\.\d+|(?:(?<![A-Za-z.])|(?<=[\d)]x))\.\d+|\d+)(?:[eE][-+]?\d{{1,3}}(?![\d.]\d))?)
    |(?P<dotted>(?:[A-Za-z]\.){{1,3}}[A-Za-z](?![A-Za-z\d_])\.?)
    |(?P<name>{_LETTER}+(?:\d+(?![\d.]*\.\d))?
        (?>(?:_(?:\d+(?:[a-z]+(?={JOIN}))?|(?:{_LETTER}(?!_\d)|\d)+|{_LETTER}))*)'*)
    |(?P<subscript>(?<=\))_[^\W_]+)
    |(?P<arrow>==?>|--?>|[⇒→])
    |(?P<equals>==|~=|[=≈])
    |(?P<rule>[-_.·]{{3,}}|--|<=|>=|!=)
    |(?P<operator>\+/-|(?<=\ )\+-(?=\ )|[-+*/×÷·^±∠∥])
    |(?P<other>.)""",
    re.VERBOSE,
)
_PLAIN_WORD = re.compile(r" ([A-Za-z][a-z]+)(?= )")
"""The commonest token, which is spared the full pattern."""
_EMBEDDED_CALL = re.compile(
    rf"(?P<before>{_LETTER}{{0,3}}?)(?P<function>{'|'.join(sorted(FUNCTIONS, key=len, reverse=True))})"
    rf"(?P<after>\d+|{_LETTER}(?:\d|_\w+)?|{'|'.join(GREEK)})?"
)
_OPERATORS = {"×": "*", "÷": "/", "+/-": "±", "+-": "±"}


def tokenize(text: str, line: int = 1) -> list[Token]:
    tokens: list[Token] = []
    at, spaced = 0, True
    while found := _TOKEN.match(text, at := _past_plain_words(text, at, line, tokens)):
        start, at = found.span()
        group = found.lastgroup
        if group in ("space", None):
            spaced = spaced or group == "space"
            continue
        written, number = found[0], None
        if group == "sexagesimal":
            angle = int(found["whole"]) + int(found["minutes"]) / 60 + float(found["seconds"] or 0) / 3600
            tokens.append(Token(Kind.NUMBER, f"{angle:.6g}", line, start, at, spaced, Number(angle, written, 0.01)))
            kind, written, spaced = Kind.SIGN, "°", False
        elif group in ("number", "mixed"):
            kind, number = Kind.NUMBER, _number(found)
            if number is None:
                at = start + written.index(" ")
                number = Number(float(text[start:at]), text[start:at], 1.0)
        elif group in ("name", "dotted"):
            if group == "dotted":
                written = written if written[:3] in _DOTTED_UNITS else written.replace(".", "")
            if written in CURRENCY and re.match(r"\.? ?[\d(]", text[at : at + 3]):
                at += text[at] == "."
                continue
            kind, written, length = _word(
                written,
                text[at : at + 1],
                (bool(tokens) and not spaced and ends_operand(tokens[-1])) or _starts_running_sum(tokens, text, start),
            )
            at = start + length if length else at
        elif written in CURRENCY:
            continue
        else:
            kind, written = _sign(group, written)
        tokens.append(Token(kind, written, line, start, at, spaced, number))
        spaced = False
    return resolve_operators(_with_thousands(tokens, text) if "k" in text else tokens)


def _past_plain_words(text: str, at: int, line: int, tokens: list[Token]) -> int:
    """Adds the words between spaces that start here, and gives the place after them."""
    while word := _PLAIN_WORD.match(text, at):
        kind, written, length = _word(word[1], " ", False)
        if length or written in CURRENCY:
            break
        at = word.end()
        tokens.append(Token(kind, written, line, word.start(1), at, True))
    return at


def _with_thousands(tokens: list[Token], text: str) -> list[Token]:
    """Reads the k of `$168k` and `312k/39k` as a thousand, on a line that has no other k."""
    glued = [
        index
        for index, token in enumerate(tokens)
        if index and token.text == "k" and not token.spaced and tokens[index - 1].number
    ]
    is_suffix = len(glued) == sum(token.text == "k" for token in tokens) and (
        sum(len(tokens[index - 1].text) > 1 for index in glued) > 1 or re.search(r"[£€₹][\d.]+k\b", text)
    )
    for index in reversed(glued) if is_suffix else ():
        before, suffix = tokens[index - 1], tokens.pop(index)
        assert before.number is not None
        before.text, before.end = f"{before.text}k", suffix.end
        before.number = Number(round(before.number.value * 1000, 6), before.text, before.number.place * 1000)
    return tokens


_DOTTED_UNITS = frozenset({"N.m", "N.s", "J.s", "V.s", "m.s", "W.h", "A.h", "m.K"})


def _starts_running_sum(tokens: list[Token], text: str, start: int) -> bool:
    """Says whether an `x` is a times sign that carries on from the result above, as in a line `x24/1000`."""
    return (not tokens or tokens[-1].text in (",", ";")) and bool(re.match(r"x\d{2}|x\d\.\d", text[start : start + 4]))


def _number(found: re.Match[str]) -> Number | None:
    written = found[0].strip()
    if found["mixed"]:
        above, below = int(found["above"]), int(found["below"])
        return Number(int(written.split()[0]) + above / below, written) if 0 < above < below else None
    digits = written.replace(",", "." if found["comma"] else "").replace(" ", "")
    mantissa, _, exponent = digits.lower().partition("e")
    if len(mantissa) > 300 or abs(int(exponent or 0)) > 300 or float(digits) > 1e300:
        raise TooLargeError(f"{written[:20]} is beyond any number that can be worked with")
    return Number(float(digits), written, float(f"1e{int(exponent or 0) - len(mantissa.partition('.')[2])}"))


def _sign(group: str | None, written: str) -> tuple[Kind, str]:
    if group == "arrow":
        return Kind.SIGN, "⇒"
    if group == "equals":
        return Kind.EQUALS, "≈" if written in ("≈", "~=") else "="
    if group == "operator":
        return Kind.OPERATOR, _OPERATORS.get(written, written)
    if written in ("√", "∛"):
        return Kind.FUNCTION, FUNCTIONS[written]
    if written in ("π", "∞"):
        return Kind.NAME, written
    return (
        Kind.OPEN if written in ("(", "[", "{") else Kind.CLOSE if written in (")", "]", "}") else Kind.SIGN
    ), written


@lru_cache(maxsize=16384)
def _word(written: str, following: str, glued: bool) -> tuple[Kind, str, int]:
    """Returns the first token in some letters, with that token's length where they hold more than one."""
    function = FUNCTIONS.get(written.replace("_", "")) or (FUNCTIONS.get(written.lower()) if len(written) > 2 else None)
    if function:
        return Kind.FUNCTION, function, 0
    if written in BRACKETED_FUNCTIONS and following == "(":
        return Kind.FUNCTION, written, 0
    if re.fullmatch(r"log_\w+", written):
        return Kind.FUNCTION, written, 0
    if written.lower() in ("infinity", "inf"):
        return Kind.NAME, "∞", 0
    if glued and (times := re.match(r"[xX](?=\d|pi|sqrt|sin|cos|tan)", written)):
        return Kind.NAME, times[0], 1
    if re.fullmatch(r"j\d+", written):
        return Kind.NAME, "j", 1
    if unit_then_times := re.fullmatch(r"(pi|[cmk]?m|k?g|k?N)x\d+", written):
        return Kind.NAME, unit_then_times[1], len(unit_then_times[1])
    call = _EMBEDDED_CALL.fullmatch(written)
    if call and written.lower() not in LOOK_LIKE_CALLS | LINKING_WORDS and _is_call(call, following):
        if call["before"]:
            return Kind.NAME, call["before"], len(call["before"])
        return Kind.FUNCTION, FUNCTIONS[call["function"]], len(call["function"])
    return _word_kind(written), written, 0


def _is_call(call: re.Match[str], following: str) -> bool:
    after = call["after"] or ""
    if call["before"] and call["before"] + call["function"] not in FUNCTIONS:
        return not (after.isascii() and after.isalpha()) and (
            bool(after) or (following in ("(", "^", " ") and len(call["before"]) < 3)
        )
    return not call["before"]


def _word_kind(written: str) -> Kind:
    lower = written.lower()
    if lower in LINKING_WORDS and (written[1:].islower() or len(written) > 2):
        return Kind.LINK
    if not (written.isascii() and written.replace("'", "").isalpha()) or written in GREEK:
        return Kind.NAME
    wordlike = written[1:].islower() or (written.isupper() and len(written) > 4)
    if wordlike and (
        lower in SHORT_WORDS or (len(lower) > 3 and re.search("[aeiouy]", lower) and lower[1:] not in ("max", "min"))
    ):
        return Kind.WORD
    return Kind.NAME
