"""Flat text to tokens: numbers as people write them, symbols told from words, and `x` told from times."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import lru_cache

from solver.errors import TooLargeError
from solver.markup import JOIN
from solver.symbols import GREEK
from solver.tree import Number
from solver.vocabulary import (
    BRACKETED_FUNCTIONS,
    CURRENCY,
    FUNCTIONS,
    LINKING_WORDS,
    LOOK_LIKE_CALLS,
    SHORT_WORDS,
    SPELLED_OPERATORS,
)


class Kind(Enum):
    NUMBER = auto()
    NAME = auto()
    """A symbol, a product of symbols, or a short unit."""
    WORD = auto()
    """A word that may name a quantity, such as `torque`."""
    LINK = auto()
    """A word that never does, such as `therefore`."""
    FUNCTION = auto()
    OPERATOR = auto()
    EQUALS = auto()
    OPEN = auto()
    CLOSE = auto()
    SIGN = auto()
    """Punctuation, and any other character."""
    END = auto()


@dataclass(slots=True)
class Token:
    kind: Kind
    text: str
    line: int
    start: int
    end: int
    spaced: bool
    """A space, or the start of the line, comes before it."""
    number: Number | None = None


_LETTER = r"[A-Za-zÀ-ÖØ-öø-ÿΑ-Ωα-ορ-ωħ]"
_TOKEN = re.compile(
    rf"""(?P<space>[ \t]+)|{JOIN}
    |(?P<sexagesimal>(?P<whole>\d{{1,3}})°[ ]?(?P<minutes>[0-5]?\d)'(?:[ ]?(?P<seconds>[0-5]?\d(?:\.\d+)?)(?:"|''|″))?)
    |(?P<mixed>(?<![\d./^])\d{{1,3}}[ ](?P<above>\d{{1,2}})/(?P<below>\d{{1,3}})(?![\d/^]|\.\d))
    |(?P<number>
        (?:[1-9]\d{{0,2}}(?:,\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}}
           |(?<![\^/])[1-9]\d{{0,2}}(?:[ ]\d{{3}})+(?![ ]?[*/×])
           |(?<!\^)(?:[1-9]\d{{1,2}}(?:[ ]\d{{3}})+|[1-9](?:[ ]0\d\d)+))(?!\d)(?:\.\d+)?
       |(?P<comma>(?<![\d,(])0,\d+(?![\d,)])|(?<![,(\[])\d+,\d\d?(?=[ ]?[A-Za-zΩμ°%][^ ]{{0,4}}[ ]*$)
           |(?:^|(?<==)|(?<==[ ]))\d+,\d\d?[ ]*$)
       |(?:\d+\.\d+|(?<![A-Za-z.])\.\d+|\d+)(?:[eE][-+]?\d{{1,3}}(?![\d.]\d))?)
    |(?P<dotted>(?:[A-Za-z]\.){{1,3}}[A-Za-z](?![A-Za-z\d_])\.?)
    |(?P<name>{_LETTER}+(?:\d+(?![\d.]*\.\d))?(?:_(?:\d+(?:[a-z]+(?={JOIN}))?|(?:{_LETTER}(?!_\d)|\d)+|{_LETTER}))*'*)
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
_STANDARD_STATE = re.compile(r"Δ[GHS]\w*|[EG]")
"""The symbols after which ° is no unit."""
_POWER_WORDS = {"squared": "2", "cubed": "3"}
_UNSETTLED = frozenset({*"xX:<.~-", "of", *(words.split()[0] for words in SPELLED_OPERATORS)})
_OPERATORS = {"×": "*", "÷": "/", "+/-": "±", "+-": "±"}
_OPERAND_ENDS = (Kind.NUMBER, Kind.NAME, Kind.WORD, Kind.CLOSE)
_OPERAND_STARTS = (Kind.NUMBER, Kind.NAME, Kind.WORD, Kind.OPEN, Kind.FUNCTION)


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
                (bool(tokens) and not spaced and _ends_operand(tokens[-1])) or _starts_running_sum(tokens, text, start),
            )
            at = start + length if length else at
        elif written in CURRENCY:
            continue
        else:
            kind, written = _sign(group, written)
        tokens.append(Token(kind, written, line, start, at, spaced, number))
        spaced = False
    return _settle_operators(_with_thousands(tokens, text) if "k" in text else tokens)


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
    """`$168k` and `312k/39k`, on a line that has no k of its own."""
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
    """`x24/1000` on a line of its own carries on from the result above."""
    return (not tokens or tokens[-1].text == ",") and bool(re.match(r"x\d{2}|x\d\.\d", text[start : start + 4]))


def _number(found: re.Match[str]) -> Number | None:
    written = found[0].strip()
    if found["mixed"]:
        above, below = int(found["above"]), int(found["below"])
        return Number(int(written.split()[0]) + above / below, written) if 0 < above < below else None
    digits = written.replace(",", "." if found["comma"] else "").replace(" ", "")
    mantissa, _, exponent = digits.lower().partition("e")
    if len(mantissa) > 300 or abs(int(exponent or 0)) > 300:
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
    """A run of letters as its first token, with that token's length where the run holds more than one."""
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


def _settle_operators(tokens: list[Token]) -> list[Token]:
    """Decide the signs and words whose meaning rests on their neighbours."""
    x_is_variable = any(_is_variable_x(tokens, index) for index, token in enumerate(tokens) if token.text in ("x", "X"))
    settled: list[Token] = []
    skip = False
    for index, token in enumerate(tokens):
        if skip:
            skip = False
            continue
        if token.text == "°" and settled and not token.spaced and _STANDARD_STATE.fullmatch(settled[-1].text):
            continue
        if settled and settled[-1].text == "Δ" and token.kind is Kind.NAME:
            settled[-1] = replace(settled[-1], text=f"Δ{token.text}", end=token.end)
            continue
        if token.text in _POWER_WORDS and settled and settled[-1].kind in (Kind.NUMBER, Kind.NAME, Kind.CLOSE):
            power = replace(token, kind=Kind.NUMBER, text=_POWER_WORDS[token.text], spaced=False)
            power.number = Number(float(power.text), power.text, 1.0)
            settled += [replace(token, kind=Kind.OPERATOR, text="^", spaced=False), power]
            continue
        if token.text in _UNSETTLED and settled and index + 1 < len(tokens):
            before, after = settled[-1], tokens[index + 1]
            beyond = tokens[index + 2] if index + 2 < len(tokens) else None
            pair = f"{token.text} {after.text}"
            if pair in SPELLED_OPERATORS and beyond and beyond.kind is Kind.NUMBER and _ends_operand(before):
                token.kind, token.text, skip = Kind.OPERATOR, SPELLED_OPERATORS[pair], True
            elif operator := _operator_between(before, token, tokens[index + 1 : index + 5], x_is_variable):
                token.kind, token.text = Kind.OPERATOR, operator
            elif token.text == "~" and after.kind is Kind.NUMBER and _ends_operand(before):
                token.kind, token.text = Kind.EQUALS, "≈"
            elif token.text == "-" and _is_hyphen(before, token, after):
                after.spaced = True
                continue
        if token.text != "~":
            settled.append(token)
    return settled


def _ends_operand(token: Token) -> bool:
    return token.kind in _OPERAND_ENDS or token.text in ("%", "°")


def _is_variable_x(tokens: list[Token], index: int) -> bool:
    return (
        index in (0, len(tokens) - 1)
        or not _ends_operand(tokens[index - 1])
        or tokens[index + 1].kind not in _OPERAND_STARTS
    )


def _operator_between(before: Token, token: Token, following: list[Token], x_is_variable: bool) -> str | None:
    if not _ends_operand(before):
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
    """The `-75°` of `160 < -75°`, but not the bound in `0 < 30° < 90°`."""
    number, *rest = tokens[tokens[0].text == "-" :] or tokens
    texts = [token.text for token in rest]
    return number.kind is Kind.NUMBER and texts[:1] in (["°"], ["deg"]) and "<" not in texts


def _is_hyphen(before: Token, token: Token, after: Token) -> bool:
    """As in `12-mile` and `mid-span`."""
    words = (Kind.WORD, Kind.LINK)
    return (
        not token.spaced
        and not after.spaced
        and after.kind in words
        and before.kind in (*words, Kind.NUMBER, Kind.NAME)
    )
