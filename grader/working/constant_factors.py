"""Formulas that are a checkpoint's but for a constant factor: a slip, or a slip carried on."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from solver.expressions import Expr, Symbol, children, symbols_in
from solver.notation.claims import Claim, Term
from solver.values.equivalence import aligned, constant_ratio
from solver.values.quantities import within

_FEWEST_SYMBOLS_OF_ANOTHER_NAME = 3


def out_by_a_factor(
    model: tuple[Expr, ...], claims: Sequence[Claim], known: Collection[str]
) -> tuple[Term, float] | None:
    """The last term that is, with the factor. A short formula must also be given the checkpoint's name."""
    if (len(model) > 1 and not isinstance(model[0], Symbol)) or not children(model[-1]):
        return None
    is_telling = len(symbols_in(model[-1])) >= _FEWEST_SYMBOLS_OF_ANOTHER_NAME
    for claim in reversed(claims):
        term = claim.terms[-1]
        for reading in (
            term.readings if term.whole and term.symbols and (is_telling or claim.subject == model[0]) else ()
        ):
            (wanted,), (said,) = aligned(model[-1:], [reading], known)
            factor = constant_ratio(said, wanted)
            if isinstance(factor, float) and not within(factor, 1, 0.005):
                return term, factor
    return None


def carries_on(factor: float, earlier: Collection[float]) -> bool:
    return any(within(factor, each, 0.005 * abs(each)) for slip in earlier for each in (slip, 1 / slip))
