"""Checks a final answer against the number of significant figures that its step asks for."""

from grader.working.comparing import Match
from solver.values.evaluate import Value

_SLACK = 1e-9


def has_figures(match: Match, wanted: int) -> bool:
    written = match.result.mentions[-1].quantity if match.result.mentions else None
    return not written or written.digits <= wanted <= written.figures


def is_rightly_rounded(match: Match, target: Value, wanted: int) -> bool:
    """Says whether the unrounded target, put in the written unit, lies within half a place of what is written."""
    if not match.mention or not match.value:
        return True
    matched, written = match.mention.quantity, match.result.mentions[-1].quantity
    if written.unit != matched.unit or (written.unit and written.unit.offset):
        return True
    size = abs(target * matched.value / match.value)
    place = 10.0 ** (int(f"{size:e}".partition("e")[2]) - wanted + 1)
    return abs(abs(written.value) - size) <= place * (0.5 + _SLACK)
