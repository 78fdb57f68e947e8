"""Checks a final answer against the significant figures or decimal places that its step asks for."""

import math

from grader.working.comparing import Match
from schemes.model.steps import Rounding
from solver.values.evaluate import Value

_SLACK = 1e-9


def has_digits(match: Match, wanted: Rounding) -> bool:
    """Says whether the answer is written to as many digits as are asked for. Places are those of the step's unit."""
    written = match.result.mentions[-1].quantity if match.result.mentions else None
    if not written:
        return True
    if not wanted.is_of_places:
        return written.digits <= wanted.digits <= written.figures
    scale = _scale(match)
    return scale is None or math.isclose(written.place, wanted.last_place(match.value) * scale)


def is_rightly_rounded(match: Match, target: Value, wanted: Rounding) -> bool:
    """Says whether the unrounded target, put in the written unit, lies within half a place of what is written."""
    if (scale := _scale(match)) is None:
        return True
    size = abs(target) * scale
    place = wanted.last_place(target) * scale if wanted.is_of_places else wanted.last_place(size)
    return abs(abs(match.result.mentions[-1].quantity.value) - size) <= place * (0.5 + _SLACK)


def _scale(match: Match) -> float | None:
    """Returns how many of the last written unit make one of the step's, if one is a multiple of the other."""
    if not match.mention or not match.value:
        return None
    matched, written = match.mention.quantity, match.result.mentions[-1].quantity
    if written.unit != matched.unit or (written.unit and written.unit.offset and matched.value != match.value):
        return None
    return abs(matched.value / match.value)
