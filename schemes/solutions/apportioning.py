"""Shares marks out in whole multiples of the smallest mark."""

import math
from collections.abc import Sequence


def apportion(total: float, weights: Sequence[float], smallest: float = 0.5) -> list[float]:
    """Divides a total in proportion to the weights, into shares that add up to it exactly.

    Ties go to the later share.
    """
    if not weights:
        return []
    weights = weights if any(weights) else [1.0] * len(weights)
    units = math.floor(total / smallest + 1e-9)
    exact = [units * weight / sum(weights) for weight in weights]
    shares = [math.floor(share + 1e-9) for share in exact]
    by_need = sorted(
        range(len(shares)), key=lambda index: (round(exact[index] - shares[index], 6), index), reverse=True
    )
    for index in by_need[: units - sum(shares)]:
        shares[index] += 1
    marks = [round(share * smallest, 4) for share in shares]
    marks[-1] = round(marks[-1] + total - units * smallest, 4)
    return marks


def rounded(marks: float, smallest: float) -> float:
    """Rounds marks to the nearest multiple of the smallest mark, with ties in the candidate's favour."""
    return round(math.floor(marks / smallest + 0.5 + 1e-9) * smallest, 4)
