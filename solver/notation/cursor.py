"""Keeps the parser's place in running text, and tells maths from the words around it."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from solver.expressions import Expr, Measured, plain_number, symbols_in
from solver.notation.tokens import Kind, Token
from solver.notation.unit_parser import UnitReader
from solver.units.unit import OwnUnits

LONGEST_NOUN = 4


class Cursor:
    """Holds a place in a list of tokens, which must end with three END tokens.

    `variables` are the names seen in use as symbols, which decides whether `2m` is a length or a product.
    With None, every name is a symbol.
    """

    def __init__(self, tokens: Sequence[Token], variables: Collection[str] | None, own_units: OwnUnits | None) -> None:
        self.tokens, self.variables = tokens, variables
        self.units = UnitReader(tokens, own_units)
        self.at = self._start = self._depth = self._bars = 0

    def _starts_factor(self, token: Token) -> bool:
        before = self.tokens[self.at - 1]
        if before.kind is Kind.WORD or (token.text in ("a", "A", "I") and self.tokens[self.at + 1].kind is Kind.WORD):
            return False
        if token.kind is Kind.NUMBER:
            after_bracket = before.kind is Kind.CLOSE and (
                not token.spaced or (self.tokens[self.at + 1].kind is Kind.NAME and not self.tokens[self.at + 1].spaced)
            )
            is_glued_to_j = before.text == "j" and not token.spaced
            follows_constant = before.text in ("π", "pi", "j") and self.tokens[self.at + 1].kind is not Kind.EQUALS
            return after_bracket or is_glued_to_j or follows_constant
        if token.kind is Kind.OPEN:
            return not (token.spaced and self._is_aside())
        if token.kind is Kind.WORD:
            return (
                not token.spaced
                and before.kind is Kind.NUMBER
                and self.tokens[self.at + 1].kind in (Kind.OPERATOR, Kind.CLOSE)
            )
        if token.kind is Kind.NAME and token.spaced and self.tokens[self.at + 1].kind is Kind.EQUALS:
            return not self._follows_result()
        return token.kind in (Kind.NAME, Kind.FUNCTION) or (token.text == "|" and not self._bars and not token.spaced)

    def _follows_result(self) -> bool:
        """Says whether the place is just after a finished result. In `a = 5 b = 3` the `b` starts the next claim.

        So does the `I` of `V = 24 V I = 3 A`, but not the `a` of `F = 2 m a = 40 N`, whose number is a coefficient.
        """
        number = self.tokens[self._start].number
        if number is None or not self._start or self.tokens[self._start - 1].kind is not Kind.EQUALS:
            return False
        is_long = len(number.written.replace(".", "").lstrip("0")) > 1
        if is_long and self.at == self._start + 2:
            unit = self.units.read(self._start + 1)
            return unit is not None and unit[1] == self.at
        return self.at == self._start + 1

    def _is_aside(self) -> bool:
        """Says whether the bracket here holds words, or only an equation's number at the end of the line."""
        inside = self.tokens[self.at + 1 : self.at + 4]
        if inside[0].kind in (Kind.WORD, Kind.LINK) and inside[1].kind is not Kind.OPERATOR:
            return True
        closes_line = len(inside) == 3 and inside[1].kind is Kind.CLOSE and inside[2].kind is Kind.END
        return (
            closes_line
            and (len(inside[0].text) == 1 or inside[0].kind is not Kind.NUMBER)
            and self.tokens[self.at - 1].kind is not Kind.CLOSE
        )

    def _is_rate(self) -> bool:
        """Says whether the stroke here means "each", as in `$15/set`."""
        before, stroke, after = self.tokens[self.at - 1 : self.at + 2]
        is_noun = after.kind is Kind.WORD and self.variables is not None and after.text.lower() not in self.variables
        return is_noun and not stroke.spaced and before.kind is not Kind.CLOSE

    def _skip_noun(self, left: Expr, floor: int) -> bool:
        """Pass over what is being counted in `3 apples + 4 (red) pears = 7`."""
        if self.tokens[self.at - 1].kind is Kind.WORD and not isinstance(left, Measured):
            return False
        at = self.at
        if self.tokens[at].text == "(" and self.tokens[at + 1].kind in (Kind.WORD, Kind.LINK):
            at = next((i + 1 for i in range(at, min(at + 14, len(self.tokens))) if self.tokens[i].text == ")"), at)
        else:
            while at - self.at < 2 * LONGEST_NOUN and self._continues_noun(at):
                at += 1
        after = self.tokens[at]
        if at == self.at or symbols_in(left):
            return False
        sum_goes_on = after.kind is Kind.OPERATOR and self.tokens[at + 1].kind in (Kind.NUMBER, Kind.OPEN)
        sum_ends = (
            after.kind in (Kind.EQUALS, Kind.CLOSE)
            and (floor > 0 or not plain_number(left))
            and at - self.at <= LONGEST_NOUN + 2
        )
        if sum_goes_on or sum_ends:
            self.at = at
        return sum_goes_on or sum_ends

    def _continues_noun(self, at: int) -> bool:
        token = self.tokens[at]
        if token.text in ("/", "of"):
            return self.tokens[at + 1].kind is Kind.WORD
        return token.kind is Kind.WORD or token.text == "each"
