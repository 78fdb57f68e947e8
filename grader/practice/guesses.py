"""Shows a student a referred answer's marks as the guesses that they are."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from grader.awards import Award, Outcome
from grader.reasons import Reason

_TOUCH_ONE_AWARD = (Reason.DRAWING, Reason.LEFT_TO_EXAMINER)


def as_guesses(awards: Sequence[Award], codes: Iterable[Reason]) -> tuple[Award, ...]:
    """Takes every tick, cross and named slip off the awards, given why their answer is referred.

    Proved working keeps its ticks where all that is referred is something beside it, such as a drawing.
    """
    if all(code in _TOUCH_ONE_AWARD for code in codes) and any(each.outcome is Outcome.REFERRED for each in awards):
        return tuple(awards)
    return tuple(map(_guess, awards))


def _guess(award: Award) -> Award:
    reason = award.reason if award.outcome is Outcome.REFERRED else f"Only a guess: {award.reason}"
    return replace(award, outcome=Outcome.REFERRED, reason=reason, slip=None, followed_through=False)
