"""Decides whether the letters after a value are its unit: `5 N` is a force, and `2πN/60` holds a speed."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from solver.expressions import Expr, Measured, Number, numbers_in, plain_number, symbols_in
from solver.notation.cursor import Cursor
from solver.notation.tokens import Kind, Token
from solver.symbols import GREEK
from solver.units.unit import OwnUnits

_RARELY_UNITS = frozenset({"t", "T", "M", "S", "l", "H"})
_COEFFICIENTS = frozenset({0.5, 1, 2, 3, 4, 8, 16, 32})
_NO_SYMBOLS = frozenset({"mm", "cm", "km", "kg", "kN", "kW", "Hz", "Ω"})
_KINDS_OF_SUPPLY = frozenset({"ac", "dc", "rms"})
_TERM_ENDS = (Kind.END, Kind.EQUALS, Kind.SIGN, Kind.LINK, Kind.WORD)


class UnitCursor(Cursor):
    def __init__(self, tokens: Sequence[Token], variables: Collection[str] | None, own_units: OwnUnits | None) -> None:
        super().__init__(tokens, variables, own_units)
        self._unit_end = -1
        self._after_coefficients: list[str] = []
        """The letters that were read as units, and stand where the symbols of a formula could."""
        self._are_symbols = False

    def _with_unit(self, left: Expr) -> Expr | None:
        token, before = self.tokens[self.at], self.tokens[self.at - 1]
        if isinstance(left, Measured) or before.kind is Kind.WORD or token.kind in (Kind.END, Kind.EQUALS, Kind.NUMBER):
            return None
        if token.kind is Kind.FUNCTION and self._is_called():
            return None
        bracketed = token.text == "(" and before.kind in (Kind.NUMBER, Kind.CLOSE)
        found = self.units.read(self.at + bracketed)
        if found is None or (bracketed and self.tokens[found[1]].text != ")"):
            return None
        unit, end = found[0], found[1] + bracketed
        if token.text not in ("%", "°") and not self._reads_as_unit(left, self.at + bracketed, found[1], end):
            return None
        if (
            _is_coefficient(left)
            and token.kind is Kind.NAME
            and len(token.text) <= 2
            and unit.written not in _NO_SYMBOLS
        ):
            if self._are_symbols:
                return None
            if not token.spaced or not isinstance(left, Number):
                self._after_coefficients.append(token.text)
        self.at = end
        self._unit_end = end if any(unit.dimension) and (len(unit.written) > 1 or unit.written == "g") else -1
        return self._with_smaller_unit(Measured(left, unit))

    def _has_symbols_for_units(self, expr: Expr) -> bool:
        """Says whether an expression is a formula, whose letters should not have been read as units."""
        symbols = symbols_in(expr) if self._after_coefficients else ()
        return bool(symbols) and (_is_coefficient(expr) or any(each in symbols for each in self._after_coefficients))

    def _with_smaller_unit(self, whole: Measured) -> Measured:
        """Joins a following value in a smaller unit to the whole, as in `1 h 30 min`."""
        part = self.tokens[self.at].number
        found = (
            self.units.read(self.at + 1)
            if part and isinstance(whole.operand, Number) and any(whole.unit.dimension)
            else None
        )
        if not part or not found or not isinstance(whole.operand, Number) or found[0].dimension != whole.unit.dimension:
            return whole
        ratio = round(whole.unit.factor / found[0].factor, 6)
        if ratio not in (12, 24, 60) or part.value >= ratio or not whole.operand.value.is_integer():
            return whole
        self.at = found[1]
        return Measured(Number(whole.operand.value * ratio + part.value, part.written, part.place), found[0])

    def _restates(self, left: Expr) -> bool:
        """Says whether a bracket gives the result again in another unit: `= 1703 C (1976 K)`."""
        opening, inside = self.tokens[self.at : self.at + 2]
        if not (isinstance(left, Measured) and opening.text == "(" and opening.spaced and inside.number):
            return False
        found = self.units.read(self.at + 2) if self._depth == 1 and plain_number(left) else None
        after = self.tokens[found[1] : found[1] + 2] if found else ()
        return bool(after) and after[0].text == ")" and after[1].kind not in (Kind.OPERATOR, Kind.OPEN, Kind.EQUALS)

    def _is_called(self) -> bool:
        """Says whether the word here is a function with an argument. The `sec` of `2 sec²(x)` is no unit of time."""
        at = self.at + 1
        if self.tokens[at].text == "^":
            at += 4 if self.tokens[at + 1].text == "(" else 2
        after = self.tokens[min(at, len(self.tokens) - 1)]
        return (after.kind in (Kind.OPEN, Kind.NUMBER) and not after.spaced) or after.text in ("x", "θ", "theta")

    def _is_strange_unit(self, left: Expr) -> bool:
        """Says whether a name is an unknown unit: it closes a result and is used nowhere as a symbol, like the `NTU` of
        `= 45 NTU` and the `dc` of `9 V dc`.
        """
        token, after = self.tokens[self.at : self.at + 2]
        if self.variables is None or token.kind is not Kind.NAME or not token.spaced or token.text in self.variables:
            return False
        is_unlike_symbols = (
            len(token.text) > 1 and token.text.isascii() and token.text.isalpha() and token.text not in GREEK
        )
        if is_unlike_symbols and isinstance(left, Measured) and token.text.lower() in _KINDS_OF_SUPPLY:
            return True
        closes_result = self._depth == 1 and after.kind in _TERM_ENDS and after.kind is not Kind.EQUALS
        return is_unlike_symbols and closes_result and isinstance(left, Number) and left.value not in range(2, 10)

    def _names_substance(self) -> bool:
        """Says whether a name after a unit is the substance, and no factor: the `NaOH` of `0.25 mol NaOH`."""
        token = self.tokens[self.at]
        return self.at == self._unit_end and token.kind is Kind.NAME and token.spaced and token.text not in ("π", "pi")

    def _skip_substance(self) -> bool:
        after, beyond = self.tokens[self.at + 1 : self.at + 3]
        goes_on = after.kind is Kind.OPERATOR and beyond.kind in (Kind.NUMBER, Kind.OPEN)
        ends_sum = after.kind is Kind.EQUALS and self._depth > 1
        self.at += goes_on or ends_sum
        return goes_on or ends_sum

    def _reads_as_unit(self, left: Expr, start: int, stop: int, end: int) -> bool:
        if self.variables is None:
            return False
        first, after, before = self.tokens[start], self.tokens[end], self.tokens[self.at - 1]
        names = [
            each.text for each in self.tokens[start:stop] if each.kind is not Kind.NUMBER and each.text[0].isalpha()
        ]
        closes_bracket = after.text == ")" and (self._depth <= 2 or len(names) > 1)
        ends_term = after.kind in _TERM_ENDS or (after.kind is Kind.OPEN and after.spaced) or closes_bracket
        in_use = all(name in self.variables for name in names)
        if set(symbols_in(left)) - {"j"} or (before.kind is Kind.NAME and before.text != "j"):
            return ends_term and self.tokens[self.at].spaced and not in_use and _closes_formula(names, first, after)
        if not names:
            return True
        if first.text == "per":
            return ends_term and plain_number(left) is not None and self.tokens[stop - 1].text[-1] in "23)"
        if first.text == "/":
            is_measured = names[0] in ("m", "s", "K") and plain_number(left) is not None and "." in before.text
            return ends_term and not in_use and (len(names[0]) > 1 or is_measured)
        if first.text in _RARELY_UNITS and not first.spaced:
            return False
        if (len(names) > 1 and not in_use) or len(names[0]) > 2:
            return True
        return self._is_short_unit(left, first, after, ends_term, in_use)

    def _is_short_unit(self, left: Expr, first: Token, after: Token, ends_term: bool, in_use: bool) -> bool:
        """Says whether a letter or two after a number is a unit, where it could as well be a symbol."""
        is_coefficient = isinstance(left, Number) and left.value in range(2, 5)
        if first.text in _RARELY_UNITS:
            return ends_term and not (in_use and first.text in ("t", "l", "M") and is_coefficient)
        if not in_use:
            return ends_term or after.kind not in (Kind.NAME, Kind.FUNCTION, Kind.OPEN) or after.spaced
        is_result = plain_number(left) is not None and self._depth <= 2
        if ends_term and (is_result or (first.spaced and self.tokens[self.at - 1].kind is Kind.NUMBER)):
            return first.spaced or not is_coefficient or first.text == "N"
        return not is_coefficient and not first.spaced and after.text == ")"


def _is_coefficient(expr: Expr) -> bool:
    """Says whether an expression holds only the small whole numbers that formulas have of themselves."""
    return all(number.value in _COEFFICIENTS for number in numbers_in(expr))


def _closes_formula(names: list[str], first: Token, after: Token) -> bool:
    """Says whether the letters after a formula are its unit.

    After symbols, only what cannot be more of them is a unit.
    """
    if not names or first.text == "/" or names[0] in ("mg", "Mg"):
        return False
    return len(names) > 1 or len(names[0]) > 1 or (after.kind is Kind.END and names[0] in ("N", "V", "J"))
