"""Splits a line of algebra into tokens, and tells its words from products of letters: `as` from `2as`."""

from __future__ import annotations

import re
from collections.abc import Iterator

from solver.expressions import Number
from solver.notation.algebra.conventions import Conventions
from solver.notation.flattening import JOIN
from solver.notation.tokens import Kind, Token
from solver.notation.vocabulary import FUNCTIONS, LINKING_WORDS, LOOK_LIKE_CALLS, SHORT_WORDS
from solver.symbols import GREEK

_CALLS = {*FUNCTIONS, "det", "lim", "arg", "root", "binomial"}
_NAMED = re.compile("|".join(sorted((*_CALLS, *GREEK), key=len, reverse=True)))
_DIFFERENTIAL = re.compile(r"[d∂](?:[xyztuvrsθ]|theta)")
_WORDS = LINKING_WORDS | SHORT_WORDS | {"oe", "cao", "eg", "qed", "ok", "sq", "rhs", "lhs", "isw", "ft", "eq"}
_UNITS = frozenset("mm cm m km kg s rad deg N".split())
_PIECE = re.compile(
    r"(?P<number>(?:[1-9]\d{0,2}(?:,\d{3}){1,6}(?!\d)|\d+)(?:\.\d+)?(?:[eE][-+]?\d{1,3}(?![\w^.(]))?|(?<![\w)])\.\d+)"
    r"|(?P<letters>log(?:10|2)(?=\()|[A-Za-zα-ωΑ-Ω∂îĵ]+)(?P<subscript>_[A-Za-z]{1,8}(?![A-Za-z(])\d{0,2}|_\d{1,3}|_[A-Za-z])?"
    r"|(?P<sign>\.{3}|\S)"
)
_PLAIN_NUMBER = re.compile(r"(?P<number>\d+(?:\.\d+)?)")
_INDEX = re.compile(r"\d{1,2}(?![\d.]\d)")
_KINDS = {
    **dict.fromkeys("+-*/^×·÷±∓!'°%|_", Kind.OPERATOR),
    **dict.fromkeys("=≈<>≤≥≠∈", Kind.EQUALS),
    **dict.fromkeys("([⟨⦃", Kind.OPEN),
    **dict.fromkeys(")]⟩⦄", Kind.CLOSE),
    **dict.fromkeys("√∛∫∑", Kind.FUNCTION),
    **dict.fromkeys("∞ℝ∅", Kind.NAME),
}
_NEEDS_OPERAND = frozenset("+-*/^×·÷±∓=≈<>≤≥")


def tokenize(text: str, conventions: Conventions) -> list[Token]:
    """Returns the tokens of a line that `plain_algebra` has rewritten, and then three that end it."""
    tokens: list[Token] = []
    at = depth = 0
    while found := _PIECE.search(text, at):
        if depth and found["number"] and "," in found[0]:  # In brackets a comma parts two numbers.
            found = _PLAIN_NUMBER.match(text, found.start()) or found
        start, at = found.span()
        spaced = not start or text[start - 1].isspace()
        if found["number"]:
            tokens.append(Token(Kind.NUMBER, found[0], 0, start, at, spaced, _number(found[0])))
        elif found["letters"]:
            tokens += _letters(found, tokens[-1] if tokens else None, spaced, conventions)
            at = tokens[-1].end
        elif found[0] != JOIN:
            tokens.append(Token(_KINDS.get(found[0], Kind.SIGN), found[0], 0, start, at, spaced))
            depth = max(depth + (tokens[-1].kind is Kind.OPEN) - (tokens[-1].kind is Kind.CLOSE), 0)
    tokens += [Token(Kind.END, "\n", 0, len(text), len(text), True)] * 3
    _mark_times(tokens, conventions)
    _mark_asides(tokens)
    return tokens


def _number(written: str) -> Number:
    digits, _, power = written.replace(",", "").lower().partition("e")
    places = len(digits.partition(".")[2])
    place = float(f"1e{int(power or 0) - places}") if places else 0.0
    return Number(float(written.replace(",", "")), written, place)


def _letters(found: re.Match[str], before: Token | None, spaced: bool, conventions: Conventions) -> list[Token]:
    run, (start, end), text = found["letters"], found.span(), found.string
    if not found["subscript"] and _is_word(run, before, spaced, text[end : end + 12], conventions):
        power = re.compile(r"\^\(?[23]\)?").match(text, end) if run in _UNITS else None
        return [Token(Kind.WORD, run, 0, start, power.end() if power else end, spaced)]
    tokens, at = [], start
    for piece in [run] if run in conventions.names else _pieces(run):
        kind = Kind.FUNCTION if piece in _CALLS else Kind.NAME
        spelled = piece if piece in conventions.names else GREEK.get(piece, piece)
        tokens.append(Token(kind, spelled, 0, at, at + len(piece), spaced and at == start))
        at += len(piece)
    last = tokens[-1]
    if found["subscript"] and last.kind is Kind.NAME:
        last.text, last.end = last.text + found["subscript"], end
    elif last.kind is Kind.NAME and last.text not in "ijπ" and (index := _INDEX.match(text, last.end)):
        last.text, last.end = last.text + index[0], index.end()
    return tokens


def _pieces(run: str) -> Iterator[str]:
    if _DIFFERENTIAL.fullmatch(run):
        yield run[0] + GREEK.get(run[1:], run[1:])
        return
    if run.lower() in _CALLS and run[1:].islower():
        run = run.lower()
    at = 0
    while at < len(run):
        named = _NAMED.match(run, at)
        if named and named[0] in ("xi", "nu", "mu") and len(run) > 2:
            named = None
        ending = _DIFFERENTIAL.fullmatch(run, at) if run.endswith(("dx", "dt", "dθ")) else None
        piece = (named or ending or run[at : at + 1])[0]
        yield piece
        at += len(piece)


def _is_word(run: str, before: Token | None, spaced: bool, after: str, conventions: Conventions) -> bool:
    is_operand = before is not None and (before.text in _NEEDS_OPERAND or before.kind is Kind.FUNCTION)
    is_glued = before is not None and not spaced and before.kind in (Kind.NUMBER, Kind.CLOSE)
    if run in _UNITS and spaced and before and not is_operand and run not in conventions.letters:
        return before.kind in (Kind.NUMBER, Kind.CLOSE) or before.text == "π" or len(run) > 1
    if len(run) == 1:
        return run in "aAI" and not (is_operand or is_glued) and bool(re.match(r" (?!is|and|are|or)[a-z]{4}", after))
    if run in conventions.names or run in GREEK or not run.isascii():
        return False
    if run.lower() in _CALLS:
        is_english = run.lower() in ("root", "binomial") and not after.startswith("(")
        is_named = run.lower() in ("det", "arg") and after.lstrip().startswith("=")
        return is_english or is_named or not after.strip() or bool(re.match(r"[,.;:]| (?:of|and|is|to)\b", after))
    if run.lower() == "limit" or run in ("LHS", "RHS", "OR", "AND", "AE"):
        return True
    is_in_sum = is_operand or is_glued or after.startswith(("^", "'"))
    if run == "cost" and "t" in conventions.letters:
        return False
    pieces = list(_pieces(run))
    if any(piece in _CALLS or (is_in_sum and piece in GREEK) for piece in pieces):
        loose = sum(len(piece) == 1 for piece in pieces)
        is_called = pieces[-1] in _CALLS and after.startswith(("(", "^"))
        if is_in_sum or is_called:
            return loose > 3
        return loose > 2 or run.lower() in LOOK_LIKE_CALLS or run.lower() in _WORDS or not re.search("[xyt]$", run)
    if len(run) > 3:
        return len(run) > 5 or not (is_glued or (is_in_sum and len(re.findall("[aeiou]", run)) < 2 and len(run) == 4))
    if is_in_sum:
        return run in ("or", "and", "the")
    is_foreign = len(run) == 3 and bool(re.search("(?i)[aeiou]", run)) and not set(run) <= conventions.letters
    is_english = run.lower() in _WORDS or (is_foreign and bool(conventions.letters) and not re.match(" ?[-=]", after))
    return is_english and run[1:].islower() and not re.match(r" ?[+*/]|\)", after)


def _mark_times(tokens: list[Token], conventions: Conventions) -> None:
    """Reads the letter in `4 x 12` and `5.2x10^3` as a multiplication sign."""
    for before, token, after, following in zip(tokens, tokens[1:], tokens[2:], tokens[3:], strict=False):
        follows_value = before.kind in (Kind.NUMBER, Kind.CLOSE)
        if token.text in ("x10", "X10") and follows_value and after.text == "^":
            index = next(index for index, each in enumerate(tokens) if each is token)
            ten = Token(Kind.NUMBER, "10", 0, token.start + 1, token.end, False, _number("10"))
            tokens[index : index + 1] = [Token(Kind.OPERATOR, "×", 0, token.start, ten.start, False), ten]
            return _mark_times(tokens, conventions)
        if token.text in ("x", "X") and token.spaced and after.spaced:
            is_cross = conventions.vectors and before.kind is after.kind is Kind.NAME and following.text != "("
            is_bracket = after.kind is Kind.OPEN and "x" not in conventions.letters
            if is_cross or (follows_value and (after.kind is Kind.NUMBER or is_bracket)):
                token.kind, token.text = Kind.OPERATOR, "×"
    return None


def _mark_asides(tokens: list[Token]) -> None:
    """Makes punctuation of brackets that hold words or a relation, as in `x = -3 (rejected, as x > 0)`."""
    opened: list[tuple[Token, bool]] = []
    for index, token in enumerate(tokens):
        if token.kind is Kind.OPEN:
            opened.append((token, tokens[index - 1].text in ("∑", "lim")))
        elif token.kind in (Kind.WORD, Kind.EQUALS) and opened and not opened[-1][1]:
            opened[-1][0].kind = Kind.SIGN
        elif token.kind is Kind.CLOSE and opened and opened.pop()[0].kind is Kind.SIGN:
            token.kind = Kind.SIGN
