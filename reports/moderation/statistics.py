"""Computes the statistics of a test. Each is None where it is not defined."""

import math
from collections.abc import Sequence
from statistics import correlation, fmean

FEWEST_FOR_STATISTICS = 20
"""With fewer candidates, a correlation or a reliability says more about chance than about the paper."""
_END_SHARE = 0.27


def variance(values: Sequence[float]) -> float:
    mean = fmean(values)
    return fmean([(value - mean) ** 2 for value in values])


def _varies(values: Sequence[float]) -> bool:
    return len(values) > 1 and max(values) - min(values) > 1e-9


def pearson(first: Sequence[float], second: Sequence[float]) -> float | None:
    return correlation(first, second) if _varies(first) and _varies(second) else None


def discrimination(shares: Sequence[float], totals: Sequence[float]) -> float | None:
    """Returns the facility among the top 27% by total, less that among the bottom 27%. Ties at either cut are kept."""
    if not _varies(totals):
        return None
    ranked, size = sorted(totals), math.ceil(_END_SHARE * len(totals))
    top = [share for share, total in zip(shares, totals, strict=True) if total >= ranked[-size]]
    bottom = [share for share, total in zip(shares, totals, strict=True) if total <= ranked[size - 1]]
    return fmean(top) - fmean(bottom)


def cronbach_alpha(parts: Sequence[Sequence[float]]) -> float | None:
    """Returns Cronbach's alpha. Each part gives its marks for the same candidates, in the same order."""
    totals = [math.fsum(marks) for marks in zip(*parts, strict=True)]
    if len(parts) < 2 or not _varies(totals):
        return None
    return len(parts) / (len(parts) - 1) * (1 - math.fsum(map(variance, parts)) / variance(totals))


def weighted_kappa(first: Sequence[float], second: Sequence[float]) -> float | None:
    """Returns Cohen's kappa with quadratic weights, in the form that needs no table of categories."""
    if not _varies([*first, *second]):
        return None
    observed = fmean([(one - other) ** 2 for one, other in zip(first, second, strict=True)])
    by_chance = variance(first) + variance(second) + (fmean(first) - fmean(second)) ** 2
    return 1 - observed / by_chance
