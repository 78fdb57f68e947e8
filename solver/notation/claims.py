"""Reads working into claims: the chains of equal terms and the bare values that a text states, line by line."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from solver.errors import TooLargeError
from solver.expressions import (
    Binary,
    Expr,
    Measured,
    Negation,
    Number,
    Symbol,
    numbers_in,
    plain_number,
    symbols_in,
    walk,
)
from solver.notation.flattening import Flat
from solver.notation.parser import Parser
from solver.notation.passages import passages_of
from solver.notation.tokens import Kind, Token
from solver.notation.unit_parser import UnitReader
from solver.text_limits import LONGEST_TEXT
from solver.units.unit import OwnUnits, Unit

_LABEL_WORDS = 12
_VALUE_ENDS, _SIGNS = (Kind.NUMBER, Kind.CLOSE), (Kind.OPERATOR, Kind.EQUALS)
_WORDS = (Kind.WORD, Kind.LINK, Kind.NAME)
_CLAUSE_ENDS = frozenset({";", "⇒", "?", "!", "."})


@dataclass(eq=False, slots=True)
class Term:
    """One side of an equals sign."""

    expr: Expr
    line: int
    """Gives its line's number, counted from 1. `span` is its place in that line."""
    span: tuple[int, int]
    text: str
    other: Expr | None = None
    """Its second reading, where brackets were left out."""
    approximate: bool = False
    """It follows `≈`."""
    whole: bool = True
    """False where it borders on maths that could not be read, so it may be only a piece of what was meant."""
    number: Number | None = None
    """Its signed value, where it is no more than a number and a unit."""
    symbols: tuple[str, ...] = ()

    @property
    def readings(self) -> tuple[Expr, ...]:
        return (self.expr, self.other) if self.other else (self.expr,)

    @property
    def unit(self) -> Unit | None:
        """The unit that closes it, where that is the only one: the `N` of `2 × 4774.6 N`."""
        last = self.expr
        while isinstance(last, Binary | Negation):
            last = last.right if isinstance(last, Binary) else last.operand
        if not isinstance(last, Measured):
            return None
        if last is self.expr or self.number:
            return last.unit
        units = [node.unit for node in walk(self.expr) if isinstance(node, Measured) and not node.unit.is_degree]
        return last.unit if len(units) == 1 and not last.unit.is_percent and not last.unit.is_degree else None


@dataclass(slots=True)
class Claim:
    """Terms said to be equal. A value that stands alone in a sentence is a claim of one term."""

    terms: list[Term]
    label: str = ""
    """The words that lead up to it: `Core dia`."""
    tail: str = ""
    """The words that follow it in its clause."""
    lead: str = ""
    """The word or sign just before it, in lower case: `or`, `say`, `⇒`, `<`."""
    equated: bool = False
    """It holds an equals sign, even if words stand on the left."""
    aside: bool = False
    """It follows `∵`, and only gives the reason for the claim before it."""

    @property
    def line(self) -> int:
        return self.terms[0].line

    @property
    def subject(self) -> Symbol | None:
        """The symbol whose value it gives."""
        for term in (self.terms[0], self.terms[-1]):
            if isinstance(term.expr, Symbol) and len(self.terms) > 1 and term.symbols:
                return term.expr
        return None


@dataclass(slots=True)
class Working:
    lines: list[str]
    claims: list[Claim] = field(default_factory=list)
    unread: list[int] = field(default_factory=list)
    """Lines that hold an equation which could not be read."""
    refused: dict[int, str] = field(default_factory=dict)
    """Lines past the solver's limits, with the cause."""


def read_working(text: str, *, variables: Collection[str] = (), own_units: OwnUnits | None = None) -> Working:
    """Returns every claim in a text. It never raises: what cannot be read is listed."""
    working = Working(text.split("\n"))
    if len(text) > LONGEST_TEXT:
        working.refused[1] = f"it is longer than {LONGEST_TEXT:,} characters"
        return working
    passages, flats, refused = passages_of(text)
    working.refused |= refused
    in_use = {*variables, *(name for tokens in passages for name in _variables(tokens, own_units))}
    for tokens in passages:
        try:
            _Passage(Parser(tokens, in_use, own_units), flats, working).read()
        except TooLargeError as error:
            working.refused[tokens[0].line] = str(error)
    return working


def _variables(tokens: list[Token], own_units: OwnUnits | None) -> Iterator[str]:
    """Yields the names that stand somewhere other than in a unit's place."""
    units = UnitReader(tokens, own_units)
    at = 0
    while at < len(tokens):
        token = tokens[at]
        at += 1
        is_value = token.kind in _VALUE_ENDS or (token.text in ("π", "pi") and _is_long_name(tokens[at]))
        if is_value and (unit := units.read(at + (tokens[at].text == "("))):
            at = unit[1]
        elif token.kind is Kind.NAME and (tokens[at].kind in _SIGNS or tokens[at - 2].kind in _SIGNS):
            yield token.text
        elif token.kind is Kind.WORD and tokens[at].kind is Kind.EQUALS and tokens[at - 2].text != "/":
            yield token.text.lower()


def _is_long_name(token: Token) -> bool:
    return token.spaced and token.kind is Kind.NAME and len(token.text) > 1


class _Passage:
    """Scans one run of tokens from left to right, and adds its claims to the working."""

    def __init__(self, parser: Parser, flats: dict[int, Flat], working: Working) -> None:
        self.parser, self.tokens, self.flats, self.working = parser, parser.tokens, flats, working
        self.words: list[str] = []
        self.tail_of: Claim | None = None
        self.at = 0

    def read(self) -> None:
        while (token := self.tokens[self.at]).kind is not Kind.END:
            if token.kind is Kind.EQUALS:
                self._chain(self._claim_to_continue())
            elif token.kind is not Kind.LINK and (term := self._term()) is not None:
                self._start_claim(*term)
            else:
                self._pass_over(token)

    def _claim_to_continue(self) -> Claim | None:
        """Returns the earlier claim that a line starting with `=` goes on from, if there is one."""
        before = self.tokens[self.at - 1] if self.at else None
        if (before is None or before.text in (";", "⇒")) and not self.words and self.working.claims:
            claim = next((each for each in self.working.claims[:-5:-1] if not each.aside), self.working.claims[-1])
            lines_between = self.working.lines[claim.terms[-1].line : self.tokens[self.at].line - 1]
            if claim.equated or (
                not any(line.strip() for line in lines_between) and not claim.tail and not claim.terms[0].number
            ):
                return (
                    claim
                    if sum(bool(re.search("[a-z]{4}", line)) for line in lines_between) < 1
                    or not claim.terms[-1].number
                    else None
                )
            for earlier in reversed(self.working.claims[-3:]):
                if earlier.equated and earlier.terms[-1].line == claim.line and not earlier.terms[-1].number:
                    return earlier
        return None

    def _start_claim(self, term: Term, start: int) -> None:
        equated = self.tokens[self.at].kind is Kind.EQUALS
        if (
            not equated
            and not numbers_in(term.expr)
            and (
                isinstance(term.expr, Symbol) or any(token.kind is Kind.WORD for token in self.tokens[start : self.at])
            )
        ):
            alone = start == 0 and self.tokens[self.at].kind is Kind.END and self.tokens[start].kind is Kind.NAME
            if not alone and not re.fullmatch(r"M\d+", term.text):
                self._note_words(self.tokens[start : self.at])
                return
        if equated and isinstance(term.expr, Symbol) and self.tokens[start].kind is Kind.WORD:
            self.words.append(self.tokens[start].text)
        claim = self._new_claim(term, start)
        if equated:
            self._chain(claim)

    def _new_claim(self, term: Term, start: int) -> Claim:
        lead = self.tokens[start - 1].text.lower() if start else ""
        claim = self.tail_of = Claim([term], " ".join(self.words[-_LABEL_WORDS:]), lead=lead)
        claim.aside = any(token.text == "∵" and token.line == term.line for token in self.tokens[:start])
        self.working.claims.append(claim)
        self.words = []
        return claim

    def _chain(self, claim: Claim | None) -> None:
        while (sign := self.tokens[self.at]).kind is Kind.EQUALS:
            self.at += 1
            found = self._term(approximate=sign.text == "≈")
            if found is None:
                after = self.tokens[self.at]
                if after.kind not in (Kind.WORD, Kind.LINK, Kind.END) and after.text not in ("?", ";"):
                    self._mark_unread(sign.line)
                if claim is not None and len(claim.terms) == 1 and isinstance(claim.terms[0].expr, Symbol):
                    self._skip_definition(claim)
                return
            if claim is None:
                claim = self._new_claim(*found)
            else:
                claim.terms.append(found[0])
            claim.equated, self.tail_of = True, claim
            if self.tokens[self.at].text == ";" and self.tokens[self.at + 1].kind is Kind.EQUALS:
                self.at += 1

    def _skip_definition(self, claim: Claim) -> None:
        """Passes over words that describe a symbol, as in `s = size of weld = 15 mm`, and goes on with the chain."""
        end = self.at
        while self.tokens[end].kind in (Kind.WORD, Kind.LINK) and self.tokens[end].text not in ("and", "so", "then"):
            end += 1
        claim.label = " ".join([claim.label, *(token.text for token in self.tokens[self.at : end])]).strip()
        if end > self.at and self.tokens[end].kind is Kind.EQUALS:
            self.at = end
            self._chain(claim)

    def _term(self, approximate: bool = False) -> tuple[Term, int] | None:
        start = self.at
        if (
            self.tokens[start].text == "-"
            and start
            and self.tokens[start - 1].kind is Kind.WORD
            and self.tokens[start + 1].spaced
        ):
            return None
        found = self.parser.read(start)
        if found is None:
            return None
        expr, other, self.at = found
        first, last = self.tokens[start], self.tokens[self.at - 1]
        end = last.end if last.line == first.line else len(self.flats[first.line].text)
        span = self.flats[first.line].source_span(first.start, end)
        text = "".join(
            (" " if token.spaced else "") + ("×" if token.text == "*" else token.text)
            for token in self.tokens[start : self.at]
        )
        whole = self._stands_clear(start)
        if not whole and (
            first.kind is Kind.EQUALS
            or self.tokens[self.at].kind is Kind.EQUALS
            or (start and self.tokens[start - 1].kind is Kind.EQUALS)
        ):
            self._mark_unread(first.line)
        return Term(
            expr, first.line, span, text.strip(), other, approximate, whole, plain_number(expr), tuple(symbols_in(expr))
        ), start

    def _stands_clear(self, start: int) -> bool:
        after = self.tokens[self.at]
        if (
            (after.kind is Kind.OPERATOR and after.text != "-")
            or after.text in ("…", "_")
            or (after.kind in (Kind.NUMBER, Kind.OPEN) and not after.spaced)
        ):
            return False
        if after.text == ":" and self.tokens[self.at + 1].kind is Kind.NUMBER:
            return False
        if not start:
            return True
        before, first = self.tokens[start - 1], self.tokens[start]
        if before.text == ":":
            return start < 2 or self.tokens[start - 2].kind is not Kind.NUMBER or (first.spaced and not before.spaced)
        signed_after_maths = first.kind is Kind.OPERATOR and before.kind not in (
            Kind.EQUALS,
            Kind.LINK,
            Kind.SIGN,
            Kind.OPEN,
        )
        return not (
            signed_after_maths
            or (before.kind is Kind.OPERATOR and before.text != "-")
            or before.kind is Kind.FUNCTION
            or before.text in ("…", "∑", "∫", "∂", "_")
        )

    def _mark_unread(self, line: int) -> None:
        if line not in self.working.unread:
            self.working.unread.append(line)

    def _pass_over(self, token: Token) -> None:
        self.at += 1
        if token.kind in _WORDS:
            self._note_words([token])
        elif token.text in _CLAUSE_ENDS or token.text == ",":
            self.tail_of = None
            if token.text != "," and not (token.text == "." and self.words and len(self.words[-1]) <= 3):
                self.words = []

    def _note_words(self, tokens: Sequence[Token]) -> None:
        words = [token.text for token in tokens if token.kind in _WORDS]
        self.words += words
        if self.tail_of is not None and len(self.tail_of.tail) < 80:
            self.tail_of.tail = " ".join([self.tail_of.tail, *words]).strip()
