"""Parses the longest expression that it can from a place in running text, by Pratt's method."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from solver.errors import TooLargeError
from solver.expressions import Binary, Call, Expr, Negation, Number, Symbol, plain_number, symbol
from solver.notation.cursor import LONGEST_NOUN
from solver.notation.tokens import Kind, Token
from solver.notation.unit_or_symbol import UnitCursor
from solver.notation.vocabulary import INVERSES
from solver.text_limits import DEEPEST_NESTING, LONGEST_EXPRESSION
from solver.units.unit import OwnUnits

SUM, PRODUCT, GLUED, POWER = 10, 20, 30, 40
_ENDS = (Kind.END, Kind.EQUALS, Kind.CLOSE)
_BINDING = {
    ":": SUM - 5,
    "+": SUM,
    "-": SUM,
    "±": SUM,
    "∥": SUM + 5,
    "*": PRODUCT,
    "·": PRODUCT,
    "/": PRODUCT,
    "∠": GLUED + 1,
    "^": POWER,
}


class Parser(UnitCursor):
    """Parses tokens into expression trees. A method that finds nothing leaves `at` where it was."""

    def __init__(
        self, tokens: Sequence[Token], variables: Collection[str] | None = (), own_units: OwnUnits | None = None
    ) -> None:
        super().__init__(tokens, variables, own_units)
        self._ambiguous = self._contrary = False
        self._dead_ends: set[int] = set()

    def read(self, at: int) -> tuple[Expr, Expr | None, int] | None:
        """Returns the expression at a token, its other meaning if it has one (`1/2a`), and the index after it."""
        self.at = self._start = at
        self._ambiguous = self._contrary = self._are_symbols = False
        self._after_coefficients.clear()
        expr = self._expression(0)
        if expr is not None and self._has_symbols_for_units(expr):
            self.at, self._are_symbols = at, True  # In `(4C - 1)/C` the first C is no coulomb.
            expr = self._expression(0)
        if expr is None:
            return None
        end, other = self.at, None
        if self._ambiguous:
            self.at, self._contrary = at, True
            other = self._expression(0)
        return expr, other if self.at == end and other != expr else None, end

    def _either(self, likelier: bool) -> bool:
        self._ambiguous = True
        return likelier != self._contrary

    def _expression(self, floor: int) -> Expr | None:
        self._depth += 1
        try:
            if self._depth > 3 * DEEPEST_NESTING:
                raise TooLargeError(f"it is nested more than {DEEPEST_NESTING} deep")
            left = self._operand(floor)
            while left is not None:
                if self.at - self._start > LONGEST_EXPRESSION:
                    raise TooLargeError(f"an expression has more than {LONGEST_EXPRESSION} terms and signs")
                before = self.at
                longer = self._extended(left, floor)
                if longer is None:
                    self.at = before
                    break
                left = longer
            return left
        finally:
            self._depth -= 1

    def _extended(self, left: Expr, floor: int) -> Expr | None:
        token = self.tokens[self.at]
        if token.kind in _ENDS:
            return None
        if token.text == "!" and not token.spaced and self.tokens[self.at - 1].kind is not Kind.WORD:
            self.at += 1
            return Call("factorial", (left,))
        if floor < POWER and (measured := self._with_unit(left)):
            return measured
        if token.text == "/" and self._is_rate() and self._skip_noun(left, floor):
            return left
        if token.kind is Kind.OPERATOR:
            return self._operation(left, token.text, floor)
        if self._is_strange_unit(left) or self._restates(left):
            return None
        if self._names_substance():
            return left if floor < POWER and self._skip_substance() else None
        if self._starts_factor(token):
            binding = PRODUCT if token.spaced or token.kind is Kind.OPEN else GLUED
            right = self._expression(binding) if binding > floor else None
            return Binary("*", left, right) if right else None
        return left if floor < POWER and self._skip_noun(left, floor) else None

    def _operation(self, left: Expr, operator: str, floor: int) -> Expr | None:
        binding = _BINDING[operator]
        if binding <= floor:
            return None
        self.at += 1
        if operator == "/":
            right = self._divisor(left)
        else:
            right = self._exponent() if operator == "^" else self._expression(binding)
        if right is None:
            return None
        if operator == ":" and isinstance(left, Number) and left.place < 1 and right == Number(1) and self._ends_term():
            return left
        if operator == ":":
            earlier = left.arguments if isinstance(left, Call) and left.function == "ratio" else (left,)
            return Call("ratio", (*earlier, right))
        if operator == "∥":
            return Binary("/", Binary("*", left, right), Binary("+", left, right))
        power = plain_number(right) if operator == "^" else None
        if operator == "^" and left == Symbol("e") and (power is None or not power.value.is_integer()):
            return Call("exp", (right,))
        return Binary("*" if operator == "·" else operator, left, right)

    def _ends_term(self) -> bool:
        return self.tokens[self.at].kind is not Kind.OPERATOR

    def _exponent(self) -> Expr | None:
        base = self._operand(POWER)
        if base is not None and self.tokens[self.at].text == "^":
            before, self.at = self.at, self.at + 1
            higher = self._expression(POWER)
            if higher is not None:
                return Binary("^", base, higher)
            self.at = before
        return base

    def _divisor(self, dividend: Expr) -> Expr | None:
        """Parses what follows a division stroke.

        `u²/2a` divides by all of `2a`, but `1/2mv²` and `π/4 d²` begin with a plain fraction.
        """
        start = self.at
        first = self._expression(GLUED)
        if first is None:
            return None
        token = self.tokens[self.at]
        if token.text == "/" and self.tokens[start].spaced and not token.spaced and self._either(True):
            return self._operation(first, "/", 0) or first
        if token.text in ("*", "·") and not isinstance(first, Binary) and self._either(False):
            return self._rest_of_product(first)
        if not self._starts_factor(token):
            return first
        plain_fraction = isinstance(first, Number) and (
            dividend == Symbol("π") or (isinstance(dividend, Number) and dividend.value < first.value <= 12)
        )
        if self._either(
            (first == Symbol("π") and token.kind is Kind.NAME)
            or not (token.spaced or token.kind is Kind.OPEN or (plain_fraction and token.text != "π"))
        ):
            while self._starts_factor(self.tokens[self.at]) and (factor := self._expression(GLUED)):
                first = Binary("*", first, factor)
                if self.tokens[self.at].spaced and not token.spaced:
                    break
        return first

    def _rest_of_product(self, first: Expr) -> Expr:
        """Parses all the factors after a stroke as the divisor, as some mean by `24 / π × 94`."""
        while self.tokens[self.at].text in ("*", "·"):
            self.at += 1
            factor = self._expression(PRODUCT)
            if factor is None:
                self.at -= 1
                break
            first = Binary("*", first, factor)
        return first

    def _operand(self, floor: int) -> Expr | None:
        start = self.at
        token = self.tokens[start]
        self.at += 1
        found: Expr | None = None
        if token.number is not None:
            found = token.number if floor >= POWER else self._scientific(token.number)
        elif token.kind is Kind.NAME:
            found = symbol(token.text)
        elif token.kind is Kind.WORD:
            found = self._phrase(start)
        elif token.kind is Kind.FUNCTION:
            found = self._call(token.text)
        elif token.kind is Kind.OPEN and start not in self._dead_ends:
            found = self._bracketed()
            if found is None:
                self._dead_ends.add(start)
        elif token.text in ("-", "+", "±"):
            found = self._expression(POWER if floor >= POWER else max(floor, PRODUCT))
            if found is not None and token.text != "+":
                found = Negation(found) if token.text == "-" else Binary("±", Number(0.0, "0"), found)
        elif token.text == "|" and start not in self._dead_ends:
            found = self._between_bars(start)
        elif token.text == "∫":
            found = self._integral()
        if found is None:
            self.at = start
        return found

    def _scientific(self, mantissa: Number) -> Number:
        """Joins a following power of ten to a number. `2.12 × 10^6` is one number, with three figures."""
        start = self.at
        texts = [token.text for token in self.tokens[start : start + 3]]
        bare_ten = mantissa.written == "10" and texts[0] == "^"
        is_flattened = texts == ["*", "10", "-"] and self._is_flattened_power(mantissa)
        if not (bare_ten or is_flattened) and texts not in (["*", "10", "^"], ["·", "10", "^"]):
            return mantissa
        self.at += 1 if bare_ten else 2 if is_flattened else 3
        exponent = self._operand(POWER)
        power = plain_number(exponent) if exponent else None
        if power and power.value.is_integer() and abs(power.value) < 290 and self.tokens[self.at].text != "^":
            scale = f"e{int(power.value)}"
            if bare_ten and power.value not in (2, 3, 4):
                return Number(float(f"1{scale}"), f"10^{power.written}")
            divides = start > 1 and self.tokens[start - 2].text == "/"
            if not bare_ten and (not divides or self._either(mantissa.value not in (2, 3, 4, 12, 16, 32, 60, 64))):
                value = (
                    float(f"{mantissa.value:.15f}{scale}")
                    if mantissa.value < 1e15
                    else mantissa.value * 10**power.value
                )
                return Number(value, f"{mantissa.written}×10^{power.written}", mantissa.place * float(f"1{scale}"))
        self.at = start
        return mantissa

    def _is_flattened_power(self, mantissa: Number) -> bool:
        """Says whether a number is in standard form with its power not raised, as in `4.4x10-5`."""
        sign, power = self.tokens[self.at + 2 : self.at + 4]
        is_whole = power.number is not None and power.number.place == 1 and power.number.value < 40
        return 1 <= mantissa.value < 10 and mantissa.place < 1 and is_whole and not (sign.spaced or power.spaced)

    def _phrase(self, start: int) -> Expr | None:
        """Parses words as a symbol, but only where they are part of a sum: `load / area`."""
        while self.tokens[self.at].kind is Kind.WORD and self.at - start < LONGEST_NOUN:
            self.at += 1
        after = self.tokens[self.at]
        inside = start > self._start or (start > 0 and self.tokens[start - 1].kind is Kind.EQUALS)
        dash = after.text == "-" and not inside and self.tokens[self.at + 1].kind is not Kind.WORD
        joins = (after.kind is Kind.OPERATOR and not dash) or (
            after.kind is Kind.EQUALS and (inside or self.at == start + 1)
        )
        if (
            joins
            or (
                start > self._start
                and (after.kind is not Kind.NUMBER or after.spaced)
                and self.tokens[start - 1].kind is not Kind.OPEN
            )
            or (inside and after.kind is Kind.CLOSE and start > self._start)
        ):
            return symbol("_".join(token.text.lower() for token in self.tokens[start : self.at]))
        return None

    def _bracketed(self) -> Expr | None:
        bars, self._bars = self._bars, 0
        inner = self._expression(0)
        self._bars = bars
        if inner is None or self.tokens[self.at].kind is not Kind.CLOSE:
            return None
        self.at += 1
        if not isinstance(inner, Symbol):
            return inner
        subscript = self.tokens[self.at].text if re.fullmatch(r"_[^\W_]+", self.tokens[self.at].text) else ""
        self.at += bool(subscript)
        return replace(symbol(inner.written + subscript), whole=True)

    def _between_bars(self, start: int) -> Expr | None:
        self._bars += 1
        inner = self._expression(0)
        self._bars -= 1
        if inner is None or self.tokens[self.at].text != "|":
            self._dead_ends.add(start)
            return None
        self.at += 1
        return Call("abs", (inner,))

    def _call(self, function: str) -> Expr | None:
        power = None
        if function == "log" and self.tokens[self.at].text == "_" and self.tokens[self.at + 1].number:
            function, self.at = f"log_{self.tokens[self.at + 1].text}", self.at + 2
        if self.tokens[self.at].text == "^":
            self.at += 1
            power = self._operand(POWER)
            if power == Negation(Number(1)) and function in INVERSES:
                function, power = INVERSES[function], None
        arguments = self._arguments() if self.tokens[self.at].kind is Kind.OPEN else self._bare_argument(function)
        if not arguments:
            return None
        if function.startswith("log_"):
            base = function.removeprefix("log_")
            function, arguments = "log", (*arguments, Number(float(base), base) if base.isdigit() else symbol(base))
        call = Call(function, arguments)
        return Binary("^", call, power) if power else call

    def _arguments(self) -> tuple[Expr, ...]:
        arguments: list[Expr] = []
        if self.at in self._dead_ends:
            return ()
        start = self.at
        while not arguments or self.tokens[self.at].text == ",":
            self.at += 1
            argument = self._expression(0)
            if argument is None:
                break
            arguments.append(argument)
            if self.tokens[self.at].kind is Kind.CLOSE:
                self.at += 1
                return tuple(arguments)
        self._dead_ends.add(start)
        return ()

    def _bare_argument(self, function: str) -> tuple[Expr, ...]:
        """Parses a function's argument that has no brackets: all of `sin 2θ` and `cos30°`, but only the 3 of `√3b`."""
        if self.tokens[self.at].kind is Kind.WORD:
            return ()
        argument = self._operand(POWER) if function in ("sqrt", "cbrt") else self._expression(GLUED)
        while (
            argument
            and function not in ("sqrt", "cbrt")
            and (token := self.tokens[self.at]).kind is Kind.NAME
            and not token.spaced
        ):
            argument = Binary("*", argument, self._expression(GLUED) or symbol(token.text))
        return (argument,) if argument else ()

    def _integral(self) -> Expr | None:
        """Parses a definite integral, `∫_a^b f dx`. Without limits it has no value, and stays unread."""
        limits = []
        for sign in "_^":
            if self.tokens[self.at].text != sign:
                return None
            self.at += 1
            limits.append(self._operand(POWER))
        end = self.at
        while not (
            self.tokens[end].kind is Kind.NAME and len(self.tokens[end].text) == 2 and self.tokens[end].text[0] == "d"
        ):
            if self.tokens[end].kind in (Kind.END, Kind.EQUALS) or self.tokens[end].text == "∫":
                return None
            end += 1
        inner = Parser([*self.tokens[self.at : end], *self.tokens[-3:]], None).read(0)
        if inner is None or inner[2] != end - self.at or limits[0] is None or limits[1] is None:
            return None
        self.at = end + 1
        return Call("integral", (inner[0], symbol(self.tokens[end].text[1]), limits[0], limits[1]))
