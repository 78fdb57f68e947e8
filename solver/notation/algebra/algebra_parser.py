"""Parses one expression of algebra from tokens. Tuples, matrices and the operators of calculus become calls."""

from __future__ import annotations

import re

from solver.errors import TooLargeError, UnreadableError
from solver.expressions import Binary, Call, Expr, Negation, Number, Symbol, substitute, symbol
from solver.notation.algebra.algebra_tokenizer import tokenize
from solver.notation.algebra.conventions import Conventions
from solver.notation.tokens import Kind, Token
from solver.notation.vocabulary import FUNCTIONS, INVERSES
from solver.text_limits import DEEPEST_NESTING
from solver.values.sampling import main_variable
from solver.values.special_symbols import DEGREE, IMAGINARY_UNIT, UNIT_VECTORS, UNNAMED

_ONE = Number(1.0, "1")
_FUNCTION_LETTERS = frozenset("fghyFG")
_AXES = dict(zip("ijkîĵ", [*UNIT_VECTORS, *UNIT_VECTORS[:2]], strict=True))
_PARTIAL = re.compile(r"[∂d](?:\^2)?(?P<name>\w)/[∂d](?P<first>\w)(?:(?P<twice>\^2)|[∂d](?P<second>\w))?")
_LISTS = {"()": "tuple", "⟨⟩": "tuple", "[]": "list", "⦃⦄": "set", "(]": "left_open", "[)": "right_open"}


class Parser:
    def __init__(self, tokens: list[Token], conventions: Conventions) -> None:
        self.tokens, self.conventions = tokens, conventions
        self.at = 0
        self.is_ambiguous = False
        """Something that was read could be read in another way."""
        self._depth = self._bars = 0
        self._differentials: list[Symbol | None] = []
        """For each integral that is open, its variable once that has been read."""

    @property
    def token(self) -> Token:
        return self.tokens[self.at]

    def peek(self, ahead: int = 1) -> Token:
        return self.tokens[min(self.at + ahead, len(self.tokens) - 1)]

    def take(self, *texts: str) -> str:
        """Moves past the next token if it is one of these, and returns it."""
        if self.token.text not in texts:
            return ""
        self.at += 1
        return self.tokens[self.at - 1].text

    def expression(self) -> Expr:
        """Reads the longest expression that starts here."""
        self._depth = self._bars = 0
        self._differentials.clear()
        terms = [self._sum()]
        while self.token.text == ":" and self.token.spaced == self.peek().spaced and self._starts_factor(self.peek()):
            self.at += 1
            terms.append(self._sum())
        return Call("ratio", tuple(terms)) if len(terms) > 1 else terms[0]

    def _expect(self, *texts: str) -> str:
        if found := self.take(*texts):
            return found
        raise UnreadableError(f'"{texts[0]}" is missing')

    def _sum(self) -> Expr:
        total = _signed(self.take("-", "+", "±", "∓"), self._product())
        while not self._is_integrand_over() and (sign := self.take("+", "-", "±", "∓")):
            term = _signed(self.take("-", "+"), self._product())
            total = Binary("±", total, Negation(term)) if sign == "∓" else Binary(sign, total, term)
        return total

    def _is_integrand_over(self) -> bool:
        return bool(self._differentials) and self._differentials[-1] is not None

    def _product(self) -> Expr:
        product = self._mixed_number() or self._power()
        while True:
            if self.take("÷"):
                product = Binary("/", product, self._fraction())
            elif self.take("/"):
                product = self._quotient(product)
            elif self._is_integrand_over():
                return product
            elif sign := self.take("*", "×", "·") or self._dot():
                factor = _signed(self.take("-", "+"), self._mixed_number() or self._power())
                is_of_vectors = self.conventions.vectors and sign != "*"
                name = "cross" if sign == "×" else "dot"
                product = Call(name, (product, factor)) if is_of_vectors else Binary("*", product, factor)
            elif self._continues_product(product):
                product = Binary("*", product, self._power())
            else:
                return product

    def _fraction(self) -> Expr:
        """Reads what follows `÷`, where `6/5` and `3x²y` are each one thing."""
        sign, factor = self.take("-"), self._mixed_number() or self._power()
        while not self.token.spaced and self._continues_product(factor):
            factor = Binary("*", factor, self._power())
        if not self.token.spaced and self.take("/"):
            factor = self._quotient(factor)
        return _signed(sign, factor)

    def _dot(self) -> str:
        is_product = not self.token.spaced and not self.peek().spaced and self._starts_factor(self.peek())
        return self.take(".") if is_product else ""

    def _mixed_number(self) -> Expr | None:
        whole, above, bar, below = (self.peek(ahead) for ahead in range(4))
        if not (whole.number and above.number and below.number and bar.text == "/" and not bar.spaced):
            return None
        if above.number.value >= below.number.value or not (whole.text + above.text + below.text).isdigit():
            return None
        self.at += 4
        return Binary("+", whole.number, Binary("/", above.number, below.number))

    def _quotient(self, above: Expr) -> Expr:
        below = _signed(self.take("-"), self._power())
        if self.token.spaced or not self._continues_product(below) or self._is_differential(self.token):
            return Binary("/", above, below)
        self.is_ambiguous = True
        is_coefficient = isinstance(above, Number) and isinstance(below, Number)
        if is_coefficient == self.conventions.other_reading:
            while not self.token.spaced and self._continues_product(below):
                below = Binary("*", below, self._power())
        return Binary("/", above, below)

    def _starts_factor(self, token: Token) -> bool:
        return token.kind in (Kind.NUMBER, Kind.NAME, Kind.FUNCTION, Kind.OPEN) or token.text == "|"

    def _continues_product(self, product: Expr) -> bool:
        token = self.token
        if token.text == "|":
            return not self._bars
        if token.kind is Kind.NUMBER:
            before = self.tokens[self.at - 1]
            return before.kind is not Kind.NUMBER and (not token.spaced or self.peek().text == "^")
        is_value = isinstance(product, Number) and self.at > 1 and self.tokens[self.at - 2].text in ("=", "-")
        if is_value and token.spaced and token.kind is Kind.NAME and self.peek().text == "=":
            return not any(each.text == "=" for each in self.tokens[: self.at])  # As in `x = 5 y = 4`.
        return self._starts_factor(token)

    def _power(self) -> Expr:
        self._depth += 1
        if self._depth > DEEPEST_NESTING:
            raise TooLargeError(f"it is nested more than {DEEPEST_NESTING} deep")
        base = self._postfixed(self._atom())
        if self.take("^"):
            is_array = isinstance(base, Call) and base.function in ("tuple", "list", "matrix")
            exponent = self._exponent(base)
            is_transposed = is_array and exponent in (Symbol("T"), Symbol("t"))
            base = Call("transpose", (base,)) if is_transposed else self._postfixed(Binary("^", base, exponent))
        self._depth -= 1
        return base

    def _exponent(self, base: Expr) -> Expr:
        sign, is_bracketed = self.take("-", "+"), self.token.kind is Kind.OPEN
        exponent = self._power()
        if not is_bracketed and base == Symbol("e") and not self.token.spaced and self.token.kind is Kind.NAME:
            self.is_ambiguous = True
            exponent = exponent if self.conventions.other_reading else self._glued(exponent)
        return _signed(sign, exponent)

    def _glued(self, product: Expr) -> Expr:
        """Reads on through the letters that are written against a factor."""
        while self.token.kind is Kind.NAME and not self._is_differential(self.token):
            if (self.token.spaced and not isinstance(product, Number)) or self.token.text == "e":
                break
            product = Binary("*", product, self._power())
        return product

    def _postfixed(self, expr: Expr) -> Expr:
        while not self.token.spaced and (sign := self.take("!", "°", "%", "'")):
            if sign == "%":
                expr = Call("percent", (expr,))
            elif sign == "°":
                expr = Binary("*", expr, DEGREE)
            else:
                expr = Call("factorial", (expr,)) if sign == "!" else Call("derivative", (expr, UNNAMED))
        return expr

    def _atom(self) -> Expr:
        token = self.token
        if token.kind is Kind.OPEN:
            return self._leibniz() or self._bracketed()
        if token.kind is Kind.NAME:
            return self._leibniz() or self._name()
        if not self._starts_factor(token):
            raise UnreadableError("it stops short")
        self.at += 1
        if token.number:
            return token.number
        if token.text != "|":
            return self._function(token.text)
        self._bars += 1
        inside = self._sum()
        self._bars -= 1
        self._expect("|")
        return Call("abs", (inside,))

    def _bracketed(self) -> Expr:
        opening, bars = self._expect("(", "[", "⟨", "⦃"), self._bars
        differentials = self._differentials
        self._bars = 0
        self._differentials = [] if self._is_integrand_over() else differentials  # As in `∫ dx/(x - 1)`.
        items = [self._sum()]
        while self.take(","):
            items.append(self._sum())
        self._bars, self._differentials = bars, differentials
        brackets = opening + self._expect(")", "]", "⟩", "⦄")
        if brackets not in _LISTS or (len(items) != 2 and _LISTS[brackets].endswith("open")):
            raise UnreadableError("its brackets do not match")
        rows = [item for item in items if isinstance(item, Call) and item.function in ("list", "tuple")]
        if len(rows) == len(items) > 1 and brackets != "⦃⦄":
            return Call("matrix", tuple(Call("list", row.arguments) for row in rows))
        if len(items) == 1 and brackets == "[]" and self.token.text == "_":
            return Call("between", (items[0], symbol(main_variable(items[0])), *self._limits()))
        return items[0] if len(items) == 1 else Call(_LISTS[brackets], tuple(items))

    def _name(self) -> Expr:
        text = self.token.text
        self.at += 1
        if self._differentials and self._is_differential(self.tokens[self.at - 1]):
            self._differentials[-1] = symbol(text[1:])
            return _ONE
        if text == "L" and self.conventions.laplace and self.token.kind is Kind.OPEN:
            return Call("laplace", (self._bracketed(),))
        if text == "L" and self.conventions.laplace and (size := self._inverse_sign()):
            self.at += size
            return Call("inverse_laplace", (self._bracketed(),))
        if text in self.conventions.functions and self._is_composed():
            return Call("at", (symbol(text), self._name()))
        if self.conventions.vectors and text in _AXES:
            return _AXES[text]
        return Symbol(IMAGINARY_UNIT.key, text) if text in ("i", "j") else self._applied(symbol(text))

    def _is_composed(self) -> bool:
        return self.token.text in self.conventions.functions and not self.token.spaced and self.peek().text == "("

    def _applied(self, name: Symbol) -> Expr:
        """Reads `f(x)`, `y'(0)` and `f^-1(x)`. The first is only a name, since its formula shows its variable."""
        inverse = self._inverse_sign()
        if inverse and name.key in _FUNCTION_LETTERS and self.peek(inverse).text == "(":
            self.at += inverse
            name = Symbol(f"{name.key}⁻¹", f"{name.key}⁻¹")
        function = self._postfixed(name)
        if self.token.text != "(" or self.token.spaced or self.token.kind is not Kind.OPEN:
            return function
        if self.peek().text in ("x", "t", "s", "z", "n", "θ") and self.peek(2).text == ")":
            self.at += 3
            return function
        is_point = self.peek(2 + (self.peek().text == "-")).text == ")"
        is_point |= self.peek().text == "π"
        if name.key in ("f", *self.conventions.functions) or (
            is_point and (function is not name or name.key in _FUNCTION_LETTERS)
        ):
            return Call("at", (function, self._bracketed()))
        return function

    def _inverse_sign(self) -> int:
        """Counts the tokens of a `^-1` that comes next."""
        return next((size for size in (3, 5) if self._spells(size) in ("^-1", "^(-1)")), 0)

    def _spells(self, count: int) -> str:
        return "".join(self.peek(ahead).text for ahead in range(count))

    def _is_differential(self, token: Token) -> bool:
        return token.kind is Kind.NAME and len(token.text) == 2 and token.text[0] in "d∂" and token.text[1].isalpha()

    def _leibniz(self) -> Expr | None:
        """Reads `dy/dx`, `d²y/dx²` and `d/dx (…)`, with any brackets that a LaTeX fraction has left in them."""
        if partial := self._partial():
            return partial
        for size in range(3, 24):
            spelled = self._spells(size)
            above, bar, below = spelled.replace("(", "").replace(")", "").replace("∂", "d").partition("/")
            if not above.startswith("d") and above:
                return None
            if not bar or spelled.count("(") != spelled.count(")") or self.peek(size).text == "^":
                continue
            variable, _, power = below[1:].partition("^")
            name = above[1:].removeprefix(f"^{power}")
            if below[:1] != "d" or len(variable) != 1 or len(name) > 1 or power not in ("", "2", "3", "4"):
                continue
            self.at += size
            if name and not power and variable == self.conventions.parameter:
                return Symbol(name + variable, f"d{name}/d{variable}")
            body = symbol(name) if name else self._power() if self.token.kind is Kind.OPEN else self._product()
            for _ in range(int(power or 1)):
                body = Call("derivative", (body, symbol(variable)))
            return body
        return None

    def _partial(self) -> Expr | None:
        """Reads `∂u/∂x` and `∂²u/∂x∂y` as the names that `u_x` and `u_xy` are."""
        if not self.conventions.partial or self._spells(3).lstrip("(")[:1] not in ("∂", "d"):
            return None
        for size in range(20, 2, -1):
            spelled = self._spells(size)
            found = _PARTIAL.fullmatch(spelled.replace("(", "").replace(")", ""))
            if found and spelled.count("(") == spelled.count(")") and spelled[-1] != "(":
                self.at += size
                letters = sorted(found["first"] + (found["second"] or found["first"] * bool(found["twice"])))
                return Symbol(found["name"] + "".join(letters), found[0].replace("d", "∂").replace("^2", "²"))
        return None

    def _function(self, text: str) -> Expr:
        if text in ("∫", "∑", "lim"):
            return {"∫": self._integral, "∑": self._series, "lim": self._limit}[text]()
        if text in "√∛":
            return Call(FUNCTIONS[text], (_signed(self.take("-"), self._atom()),))
        name = FUNCTIONS.get(text, text)
        base = self._atom() if name == "log" and self.take("_") else None
        power = _signed(self.take("-"), self._atom()) if self.take("^") else None
        if power == Negation(_ONE) and name in INVERSES:
            name, power = INVERSES[name], None
        argument = self._argument()
        is_listed = isinstance(argument, Call) and argument.function == "tuple"
        arguments = argument.arguments if isinstance(argument, Call) and is_listed else (argument,)
        if len(arguments) != (2 if name in ("root", "binomial") else 1):
            raise UnreadableError(f"{text} has the wrong number of arguments")
        if name == "log" and base is None and self.conventions.natural_log:
            name = "ln"
        call = Call(name, (*arguments, base) if base else arguments)
        return Binary("^", call, power) if power else call

    def _argument(self) -> Expr:
        if self.token.kind is Kind.OPEN or self.token.text == "|":
            return self._atom()
        return _signed(self.take("-"), self._glued(self._power()))

    def _integral(self) -> Expr:
        limits = self._limits()
        self._differentials.append(None)
        body = self._sum() if any(map(self._is_differential, self.tokens[self.at :])) else self._product()
        variable = self._differentials.pop() or UNNAMED
        body = body.left if isinstance(body, Binary) and body.operator == "*" and body.right is _ONE else body
        return Call("integral", (body, variable, *limits))

    def _limits(self) -> list[Expr]:
        if not self.take("_"):
            return []
        low = self._bound()
        self._expect("^")
        return [low, self._bound()]

    def _bound(self) -> Expr:
        return _signed(self.take("-"), self._atom())

    def _series(self) -> Expr:
        self._expect("(")
        index = self._name()
        self._expect("=")
        low = self._sum()
        self._expect(")")
        self._expect("^")
        high, body = self._bound(), self._product()
        if index == IMAGINARY_UNIT:
            index, body = Symbol("ι", "i"), substitute(body, {IMAGINARY_UNIT.key: Symbol("ι", "i")})
        return Call("sum", (body, index, low, high))

    def _limit(self) -> Expr:
        self.take("_")
        is_bracketed = self.peek(2).text == "→" and bool(self.take("("))
        if self.peek().text == "→":
            variable: Expr = symbol(self.token.text)
            self.at += 2
            point = self._sum() if is_bracketed else self._bound()
            if is_bracketed:
                self._expect(")")
        elif approach := self.conventions.approach:
            variable = symbol(approach[0])
            tokens = tokenize(approach[1].replace("infinity", "∞"), self.conventions)
            point = Parser(tokens, self.conventions).expression()
        else:
            raise UnreadableError("its limit names no point")
        return Call("limit", (self._product(), variable, point))


def _signed(sign: str, expr: Expr) -> Expr:
    if sign in ("±", "∓"):
        return Binary("±", Number(0.0, "0"), expr if sign == "±" else Negation(expr))
    return Negation(expr) if sign == "-" else expr
