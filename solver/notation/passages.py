"""Splits a text into passages of tokens. A passage is one line, or several where a sum is wrapped."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import lru_cache

from solver.errors import TooLargeError
from solver.notation.bracketed_names import with_bracketed_names
from solver.notation.flattening import Flat, flatten
from solver.notation.tokenizer import tokenize
from solver.notation.tokens import Kind, Token

_NUMBERING = re.compile(
    r"\b(?:[Ss]tep|[Ff]ig(?:ure)?\.?|[Tt]able|[Cc]ase|[Mm]ethod|[Ee]q(?:uatio)?n?\.?) ?\(?\d{1,2}\b"
    r"(?![.,]\d| ?[-+*/×^=a-z]\W)\)?"
    r"|^\W{0,6}?(?:\(?(?:\d{1,2}|[ivx]{1,4}|I{1,3}|[a-h])\)[.:]?(?! ?[-+*/×=^])|\d{1,2}\.(?= +[^\d\s=*/+-]))"
    r"|\((?:to )?\d ?(?:s\.? ?f|d\.? ?p|sig\.? ?figs?)\.?\)|(?<=\S )(?:to )?\d ?(?:s\.?f|d\.?p)\b\.?"
    r"|^ *[-*>·]+ (?! *[\d(.][^A-Za-z]*$)"
)
"""Bullets, numbers that are only labels, and notes on rounding."""
_BARE_LETTER = re.compile(r"[a-h] +[\w(]")
_OPENS_PART = re.compile(r"\s*\(?[ai]\)")
_NEXT_PART = re.compile(r"(?<=[ ,;])(?:\((?:[b-e]|ii|iii|iv)\)|(?<![-+*/×(] )(?:[b-e]|ii|iii|iv)\))(?= [\w(£$₹-])")


@lru_cache(maxsize=1)  # Each route of a part reads the same answer in turn.
def passages_of(text: str) -> tuple[list[list[Token]], dict[int, Flat], dict[int, str]]:
    """Returns the passages, each line without its markup, and the cause for each line that is past the limits."""
    passages: list[list[Token]] = []
    flats, refused = {}, {}
    for number, line in enumerate(_without_bare_letters(text.split("\n")), 1):
        try:
            flats[number] = flatten(_without_labels(line))
            _add_line(passages, tokenize(flats[number].text, number))
        except TooLargeError as error:
            refused[number] = str(error)
    passages = with_bracketed_names(passages)
    for tokens in passages:
        tokens += [Token(Kind.END, "\n", tokens[-1].line, tokens[-1].end, tokens[-1].end, True)] * 3
    return passages, flats, refused


def _without_bare_letters(lines: list[str]) -> list[str]:
    """Blanks the letters of lines that open with `a `, `b ` and `c ` in turn, which are labels and not factors."""
    letters = [line[0] for line in lines if _BARE_LETTER.match(line)]
    if len(letters) < 2 or letters != list("abcdefgh"[: len(letters)]):
        return lines
    return [f" {line[1:]}" if _BARE_LETTER.match(line) else line for line in lines]


def _without_labels(line: str) -> str:
    """Blanks a line's labels, so that every other character keeps its place.

    A line that opens with `a)` may go on to `b)`.
    """
    if _OPENS_PART.match(line):
        line = _NEXT_PART.sub(lambda label: ";".ljust(len(label[0])), line)
    return _NUMBERING.sub(lambda marker: " " * len(marker[0]), line)


def _add_line(passages: list[list[Token]], tokens: list[Token]) -> None:
    """Starts a passage, unless the line only carries on a sum that the line above left open."""
    while tokens and tokens[-1].text == ";":
        tokens.pop()
    del tokens[_equation_number_at(tokens) :]
    while tokens and tokens[0].text == ";":
        tokens.pop(0)
    if not tokens:
        return
    tokens = _with_running_values(tokens, passages[-1] if passages else [])
    if passages:
        last, first = passages[-1][-1], tokens[0]
        left_open = (
            last.kind is Kind.OPERATOR
            or last.text == "("
            or (
                last.kind is Kind.EQUALS
                and not any(
                    token.kind is Kind.EQUALS or token.kind is Kind.WORD for token in tokens[:3] if token is not first
                )
                and first.kind is not Kind.EQUALS
            )
        )
        if left_open or (first.text in ("+", "*", "/") and last.kind in (Kind.NUMBER, Kind.CLOSE)):
            passages[-1] += tokens
            return
    passages.append(tokens)


def _equation_number_at(tokens: list[Token]) -> int:
    """Returns where a closing `--- (2)` begins, or else the end of the line."""
    ending = [token.text for token in tokens[-3:]]
    if len(tokens) > 4 and ending[::2] == ["(", ")"] and re.fullmatch(r"1?\d|[ivxIVX]+", ending[1]):
        at = len(tokens) - 3
        while at and (
            (tokens[at - 1].kind is Kind.SIGN and tokens[at - 1].text not in "%°")
            or (tokens[at - 1].text == "-" and tokens[at - 2].kind is Kind.SIGN)
        ):
            at -= 1
        return at if at < len(tokens) - 3 else len(tokens)
    return len(tokens)


def _with_running_values(tokens: list[Token], above: list[Token]) -> list[Token]:
    """Puts the previous result before a sum that opens with an operator, as in `= 0.74, × 1440 = 1066`."""
    filled: list[Token] = []
    for token, after in zip(tokens, [*tokens[1:], None], strict=True):
        opens_clause = not filled or filled[-1].text in (",", ";")
        if opens_clause and after and after.kind is Kind.NUMBER and token.text in ("*", "/", "x"):
            earlier = filled or above
            equals = max((index for index, each in enumerate(earlier) if each.kind is Kind.EQUALS), default=-1)
            result = earlier[equals + 1 :]
            if equals >= 0 and result and result[0].number and sum(each.kind is Kind.NUMBER for each in result) == 1:
                filled.append(replace(result[0], line=token.line, start=token.start, end=token.start, spaced=True))
                token = replace(token, kind=Kind.OPERATOR, text="/" if token.text == "/" else "*")
        filled.append(token)
    return filled
