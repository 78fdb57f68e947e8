"""Reads lines of algebra as statements, and keeps the words around each."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from functools import lru_cache

from solver.errors import MathsError, TooLargeError
from solver.expressions import Call, Expr, Symbol, children
from solver.notation.algebra.algebra_parser import Parser
from solver.notation.algebra.algebra_tokenizer import tokenize
from solver.notation.algebra.conventions import Conventions, capital_names
from solver.notation.algebra.markup import joined_rows, plain_algebra
from solver.notation.tokens import Kind
from solver.notation.vocabulary import LINKING_WORDS
from solver.text_limits import LONGEST_EXPRESSION
from solver.values.sampling import variables
from solver.values.special_symbols import name_of
from solver.values.terms import calls_in

INTRODUCING_WORDS = frozenset(
    """also and ans answer are be final finally get gives hence is it my or result so solution solutions the then
    therefore thus we will""".split()
)
_JOINS = re.compile(r"[,;]? ?(?:(?P<either>or|∪)|(?P<both>and|&|∩))?,?", re.IGNORECASE)
_STRAY = frozenset("+*/^×÷±=<>≤≥≠√∫∑([)]|∖")
_MOST_IN_A_CHAIN = 160
"""Tokens in one member. Trees are walked by recursion, and a sum is as deep as it is long."""


@dataclass(frozen=True, slots=True)
class Chain:
    """Expressions with a relation between each and the next, as `-2 < x ≤ 5`. It may be one expression."""

    members: tuple[Expr, ...]
    signs: tuple[str, ...] = ()
    span: tuple[int, int] = field(default=(0, 0), compare=False)
    """Its place in the line's `text`."""
    inherited: int = 0
    """How many of its members were written before, where it opens with `=`."""

    @property
    def is_equality(self) -> bool:
        return all(sign in "=≈" for sign in self.signs)

    @property
    def name(self) -> str:
        """The name that it gives a value to, or nothing."""
        name = name_of(self.members[0]) if self.signs and self.is_equality else ""
        return "" if name in variables(self.members[-1]) else name


@dataclass(frozen=True, slots=True)
class Statement:
    """One chain, or a list of values or of inequalities."""

    line: int
    chains: tuple[Chain, ...]
    joins: tuple[str, ...] = ()
    """`or`, `and` or a comma, between each chain and the next."""
    before: str = ""
    """The words between it and the statement before it on its line, in lower case."""
    after: str = ""
    is_aside: bool = False
    """It stands in brackets, as a reason does."""
    opens_with_equals: bool = False
    """It has nothing on its left, so it gives the value of what was asked for, or of the words before it."""

    @property
    def members(self) -> list[Expr]:
        """The expressions that are written in it, without those that it goes on from."""
        return [member for chain in self.chains for member in chain.members[chain.inherited :]]

    @property
    def is_in_sentence(self) -> bool:
        """Words stand beside it that do more than introduce an answer, as in "divide by x + 3"."""
        return not set(re.findall(r"[a-z]+", f"{self.before} {self.after}")) <= INTRODUCING_WORDS


@dataclass(frozen=True, slots=True)
class Line:
    number: int
    written: str
    text: str
    """Without its markup."""
    statements: tuple[Statement, ...]
    is_whole: bool
    """Nothing but words and punctuation stands outside its statements."""
    is_ambiguous: bool = False


@lru_cache(maxsize=256)
def read_lines(text: str, conventions: Conventions) -> tuple[Line, ...]:
    """Reads each line that is not blank. A line that opens with `=` goes on from the chain before it."""
    conventions = replace(conventions, names=(conventions.names | capital_names(text)) - {"LHS", "RHS"})
    lines: list[Line] = []
    last: Chain | None = None
    for number, written in enumerate(joined_rows(text.split("\n")), 1):
        if not written.strip():
            continue
        try:
            lines.append(_LineReader(number, written, conventions, last).read())
        except TooLargeError:
            lines.append(Line(number, written.strip(), written.strip(), (), is_whole=False))
        for each in (each for each in lines[-1].statements if not each.is_aside):
            is_listed_in_words = each.is_in_sentence and len(each.chains) > 1 and not each.chains[-1].signs
            last = None if is_listed_in_words else each.chains[-1]
    return tuple(lines)


def statements_in(lines: tuple[Line, ...]) -> list[Statement]:
    return [piece for line in lines for statement in line.statements for piece in _apart(statement)]


def _apart(statement: Statement) -> list[Statement]:
    """Makes two statements of `f'(x) = 3x² - 12 < 0`: what the name stands for, and the inequality."""
    chain = statement.chains[0]
    cut = next((index for index, sign in enumerate(chain.signs) if sign in "<>≤≥"), 0)
    if len(statement.chains) > 1 or not cut or chain.inherited or set(chain.signs[:cut]) != {"="}:
        return [statement]
    first = replace(chain, members=chain.members[: cut + 1], signs=chain.signs[:cut])
    second = replace(chain, members=chain.members[cut:], signs=chain.signs[cut:])
    return [replace(statement, chains=(first,), after=""), replace(statement, chains=(second,), before="")]


class _LineReader:
    def __init__(self, number: int, written: str, conventions: Conventions, above: Chain | None) -> None:
        self.number, self.written, self.above = number, written.strip(), above
        self.text = plain_algebra(written, conventions.series)
        self.parser = Parser(tokenize(self.text, conventions), conventions)
        if len(self.parser.tokens) > LONGEST_EXPRESSION:
            raise TooLargeError(f"it has more than {LONGEST_EXPRESSION} numbers, letters and signs")
        self.statements: list[Statement] = []

    def read(self) -> Line:
        parser, is_whole, asides, end = self.parser, True, 0, 0
        while (token := parser.token).kind is not Kind.END:
            start = parser.at
            if chain := self._chain():
                self._add(chain, self._words(end, token.start), asides > 0, token.kind is Kind.EQUALS)
                end = chain.span[1]
                continue
            parser.at = start + 1
            if token.kind is Kind.SIGN:
                asides += (token.text in "([") - (token.text in ")]")
            is_whole &= self._is_punctuation(start)
        if self.statements:
            self.statements[-1] = replace(self.statements[-1], after=self._words(end, len(self.text)))
        return Line(self.number, self.written, self.text, tuple(self.statements), is_whole, parser.is_ambiguous)

    def _is_punctuation(self, at: int) -> bool:
        before, token, after = (self.parser.tokens[at + offset] for offset in (-1, 0, 1))
        if token.kind is Kind.SIGN:
            return token.text in "()[]" or token.text not in _STRAY
        if token.text in "=-'" and Kind.WORD in (before.kind, after.kind):
            return token.text != "-" or after.kind is Kind.WORD
        return token.kind is Kind.WORD

    def _words(self, start: int, end: int) -> str:
        return " ".join(self.text[start:end].lower().replace("\u2063", "").split())

    def _chain(self) -> Chain | None:
        parser, first = self.parser, self.parser.token
        if first.kind in (Kind.WORD, Kind.SIGN):
            return None
        parser.take("=", "≈")
        members, signs = [self._member()], []
        while members[-1] is not None and parser.token.kind is Kind.EQUALS and parser.peek().kind is not Kind.WORD:
            signs.append(parser.take(parser.token.text))
            members.append(self._member())
        read = tuple(member for member in members if member is not None)
        if len(read) < len(members):
            return None
        if signs == ["∈"] and isinstance(read[-1], Call) and read[-1].function == "set":
            signs = ["="]
        return Chain(read, tuple(signs), (first.start, parser.tokens[parser.at - 1].end))

    def _member(self) -> Expr | None:
        start = self.parser.at
        try:
            member = self.parser.expression()
        except TooLargeError:
            raise
        except MathsError:
            return None
        if self.parser.at - start > _MOST_IN_A_CHAIN:
            raise TooLargeError(f"an expression has more than {_MOST_IN_A_CHAIN} numbers, letters and signs")
        return member

    def _add(self, chain: Chain, before: str, is_aside: bool, opens_with_equals: bool) -> None:
        previous = self.statements[-1] if self.statements else None
        if previous:
            self.statements[-1] = replace(previous, after=before)
        above = previous.chains[-1] if previous else self.above
        is_labelled = any(word not in LINKING_WORDS for word in re.findall(r"[a-z]+", before))
        if opens_with_equals and above and above.is_equality and not is_labelled:
            members, signs = (*above.members, *chain.members), (*above.signs, "=", *chain.signs)
            chain, opens_with_equals = Chain(members, signs, chain.span, len(above.members)), False
        join = _JOINS.fullmatch(before)
        if previous and before == "or" and chain.name and _is_a_name(previous):  # As in `f(x) or y = 2x`.
            self.statements[-1] = replace(previous, chains=(chain,))
        elif previous and join and previous.is_aside == is_aside and _are_listed(previous.chains[-1], chain, join):
            word = "or" if join["either"] else "and" if join["both"] else ","
            self.statements[-1] = replace(previous, chains=(*previous.chains, chain), joins=(*previous.joins, word))
        else:
            self.statements.append(Statement(self.number, (chain,), (), before, "", is_aside, opens_with_equals))


def _are_listed(first: Chain, second: Chain, join: re.Match[str]) -> bool:
    """Says whether two chains are items of one list, and not two steps of working on one line."""
    is_ratio = [bool(calls_in(each.members[-1], "ratio")) for each in (first, second)]
    if second.inherited or "≠" in second.signs or is_ratio == [False, True]:
        return False
    if not (first.is_equality and second.is_equality):
        return (not first.is_equality or _is_bracketed(first)) and (not second.is_equality or _is_bracketed(second))
    if join["either"]:
        return True
    if not join[0] and not (first.name and second.name):
        return False
    if join["both"] and first.signs and second.signs and not variables(*first.members, *second.members):
        return True
    if second.name and (_is_a_point(first) or (_ends_in_a_point(second) and not _ends_in_a_point(first))):
        return False
    if not second.signs:
        return variables(second.members[0]) <= variables(first.members[-1])
    return _gives_value(first) and _gives_value(second) and bool(first.signs or not variables(first.members[0]))


def _gives_value(chain: Chain) -> bool:
    return not chain.signs or (bool(chain.name) and isinstance(chain.members[0], Symbol))


def _is_a_name(statement: Statement) -> bool:
    return len(statement.members) == 1 and not statement.opens_with_equals and bool(name_of(statement.members[0]))


def _is_a_point(chain: Chain) -> bool:
    return not chain.signs and _ends_in_a_point(chain)


def _ends_in_a_point(chain: Chain) -> bool:
    return isinstance(last := chain.members[-1], Call) and last.function in ("tuple", "list", "matrix")


def _is_bracketed(chain: Chain) -> bool:
    return not chain.signs and isinstance(chain.members[0], Call) and len(children(chain.members[0])) == 2
