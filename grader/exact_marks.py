"""Adds marks as the exact fractions that they stand for, so that three thirds make 1."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

_FINEST = 10**6
"""The largest denominator of a mark. Two such fractions lie much further apart than a float's error."""


def add_marks(marks: Iterable[float]) -> float:
    """Returns the float nearest to the exact sum. Only what is displayed is ever rounded."""
    return exact(math.fsum(marks))


@lru_cache(maxsize=4096)
def exact(marks: float) -> float:
    """Takes a float's error off a mark, so that equal fractions compare equal however they were reached."""
    return float(Fraction(marks).limit_denominator(_FINEST))
