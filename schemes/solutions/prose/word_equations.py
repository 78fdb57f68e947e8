"""Reads an equation that only multiplies and divides, in words or in symbols: "density = mass ÷ volume", `P = IV`."""

import re
from fractions import Fraction
from typing import NamedTuple

_EQUALS = re.compile(r" ?= ?| is equal to | equals | is ")
_OPERATOR = re.compile(
    r"(?P<times> ?[×*·] ?| [xX] | times | multiplied by )|(?P<over> ?[/÷] ?| divided by | over | per unit | per )|[()]"
)
_HALF = re.compile(r"\(?1 ?/ ?2\)?|½|\b0\.5\b|\bhalf\b")
_SQUARED = re.compile(r" ?(?:\^\(?2\)?|²| squared)")
_OPTIONAL_WORDS = re.compile(r"\([a-z][a-z ]{2,40}\) (?=[a-z]{2})|(?<=[a-z]) \([a-z][a-z ]{2,40}\)(?!²)")
_FACTOR = re.compile(r"(?:[^\W\d]|[ '’.²½-]|(?<=_)\d){0,60}|2")
_LONGEST = 200


class Factor(NamedTuple):
    name: str
    power: int
    """Its power once every factor is on the right, where they come to 1."""


class WordEquation(NamedTuple):
    factors: tuple[Factor, ...]
    number: Fraction
    """What multiplies the factors."""


def read_equation(line: str) -> WordEquation | None:
    """Returns the equation, or None if the line is anything else. Letters that run together stay one factor."""
    text = _SQUARED.sub("²", _HALF.sub("½ × ", _OPTIONAL_WORDS.sub("", line[:_LONGEST].strip(" .;"))))
    sides = _EQUALS.split(text)
    if len(sides) != 2 or len(line) > _LONGEST:
        return None
    left, right = _factors(sides[0], -1), _factors(sides[1], 1)
    if not left or not right or not all(_FACTOR.fullmatch(factor.name) for factor in left + right):
        return None
    number = Fraction(1)
    for name, power in left + right:
        number *= {"½": Fraction(1, 2), "2": Fraction(2)}.get(name, Fraction(1)) ** power
    return WordEquation(tuple(factor for factor in left + right if factor.name not in ("½", "2")), number)


def _factors(side: str, sign: int) -> list[Factor]:
    """Returns the factors of one side, or none if it is unclear what is divided, as in `a / b × c`."""
    factors: list[Factor] = []
    signs, is_below, start = [sign], False, 0
    for operator in (*_OPERATOR.finditer(side), None):
        name = side[start : operator.start() if operator else None].strip()
        power = -signs[-1] if is_below else signs[-1]
        if name == "²" and factors:
            factors[-1] = Factor(factors[-1].name, 2 * factors[-1].power)
        elif name:
            factors.append(Factor(name, power))
        if operator is None:
            break
        if operator[0] == "(":
            signs, is_below = [*signs, power], False
        elif operator[0] == ")":
            signs, is_below = signs[:-1] or signs, False
        elif is_below:
            return []
        else:
            is_below = bool(operator["over"])
        start = operator.end()
    return factors


def is_in_words(equation: WordEquation) -> bool:
    """Says whether an equation relates three or more quantities, and names each in words."""
    names = [factor.name for factor in equation.factors]
    return len(names) > 2 and all(re.search("[a-z]{4}", name) and len(name.split()) <= 5 for name in names)
