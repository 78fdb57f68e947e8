"""Decides what the ambiguous signs of algebra mean in one question: `log`, `i`, `L(…)`, a bare `lim`."""

from __future__ import annotations

import re
from dataclasses import dataclass

from solver.notation.flattening import plain_text

_CALCULUS = re.compile(r"∫|\b(?i:integra|differentia|derivative)|\bd[a-z]\b|(?<![A-Za-z])(?:ln|exp|e ?\^)")
_VECTORS = re.compile(
    r"\b(?i:vectors?|eigenvectors?|grad|curl)\b|[îĵ]"
    r"|(?<![A-Za-z])[ij] ?[-+] ?[\d./√() ]{0,12}[a-z]?(?<![A-Za-z]{2})(?:j|k(?![A-Za-z]))(?![A-Za-z])"
)
_COMPLEX = re.compile(r"\b(?i:complex|impedance|phasor|modulus|argand)\b")
_LAPLACE = re.compile(r"(?i:laplace)|ℒ|\\mathcal\{L\}|\bL ?(?:\^\(?-1\)?|⁻¹)?[{\[]")
_PARAMETRIC = re.compile(r"dx\)?/\(?d([tθ])")
_APPROACH = re.compile(r"(?<![A-Za-z])([^\W\d_]) ?(?:→|->|tends to|approaches) ?(-?(?:[\d.π/]{1,9}|∞|infinity))")
_SERIES = re.compile(r"\b(?i:binomial|expansions?|series|ascending|coefficients? of)\b")
_CAPITALS = re.compile(r"(?<![\w)^*/+-])(?<![-+*/×] )([A-Z]{2,3}) ?=")
_FUNCTION = re.compile(r"(?<![A-Za-z\d])([fghpqFGHPQ]) ?\(x\) ?=|\b([fgh]) ?: ?x\b")
_LETTER = re.compile(r"(?<![A-Za-z])[A-Za-z](?![A-Za-z])")


@dataclass(frozen=True, slots=True)
class Conventions:
    natural_log: bool = True
    vectors: bool = False
    """`i`, `j` and `k` are unit vectors. Otherwise `i` and `j` are the imaginary unit."""
    laplace: bool = False
    series: bool = False
    """`6C2` is a binomial coefficient, and an expansion may stop after a few terms."""
    partial: bool = False
    """`du/dx` is the partial derivative, for want of a `∂` on the keyboard."""
    parameter: str = ""
    """The letter that both `x` and `y` are functions of, so that `dy/dt` is not `dy/dx`."""
    approach: tuple[str, str] | None = None
    """The variable and the point of a `lim` that names neither."""
    letters: frozenset[str] = frozenset()
    """The letters in use, which are never units."""
    functions: frozenset[str] = frozenset()
    """The letters that the question defines as functions, so that `g(2x)` and `gf(x)` are no products."""
    names: frozenset[str] = frozenset()
    """Runs of capitals that name one thing, as `OA` does."""
    other_reading: bool = False
    """Takes `1/2x` and `e^2x` in their less likely sense."""


def conventions_of(text: str) -> Conventions:
    """Finds the conventions that a question and its model answer follow."""
    flat = "\n".join(plain_text(line) for line in text.split("\n"))
    approach = _APPROACH.search(flat)
    parametric = _PARAMETRIC.search(flat)
    return Conventions(
        natural_log=bool(_CALCULUS.search(flat)),
        vectors=bool(_VECTORS.search(flat)) and not _COMPLEX.search(flat),
        laplace=bool(_LAPLACE.search(text)),
        series=bool(_SERIES.search(flat)),
        partial="∂" in flat,
        parameter=parametric[1] if parametric and re.search(rf"dy\)?/\(?d{parametric[1]}", flat) else "",
        approach=(approach[1], approach[2].rstrip(".")) if approach else None,
        letters=frozenset(_LETTER.findall(flat)),
        functions=frozenset(map("".join, _FUNCTION.findall(flat))),
        names=capital_names(flat),
    )


def capital_names(text: str) -> frozenset[str]:
    """Returns the runs of capitals that a text gives a value to."""
    return frozenset(_CAPITALS.findall(re.sub(r"\b([A-Z])\.([A-Z])\b\.?", r"\1\2", text)))
