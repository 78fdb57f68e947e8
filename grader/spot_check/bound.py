"""Gives an exact binomial (Clopper–Pearson) upper bound that holds however often the sample is extended.

A plain 95% bound is wrong more than one time in twenty for somebody who goes on checking until they like it. So the 5%
is shared out among the numbers of failures that could be found. With one number of failures the bound only falls as the
sample grows, so looking again costs nothing, and the shares add up to the risk of ever stating a false bound.
"""

import math
from bisect import bisect_left

CONFIDENCE = 0.95
_RISK_WITH_NO_FAILURE = 0.0465
"""Nearly all of it, as this is the usual result. It lets 60 clean checks show "under 5%"."""
_HALVINGS = 40
_MOST_CHECKS = 10**7


def upper_bound(checked: int, failed: int) -> float:
    """Returns the highest share of wrong marks that so few failures leave believable."""
    low, high = 0.0, 1.0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (low, middle) if _rules_out(middle, checked, failed) else (middle, high)
    return high


def checks_needed(share: float, failed: int) -> int:
    """Returns how many checks in all would bring the bound down to a share, if no more of them failed."""
    return bisect_left(range(_MOST_CHECKS), True, key=lambda checked: _rules_out(share, checked, failed))


def risk_allowed(failed: int) -> float:
    """Returns the share of the risk that goes to one number of failures. Together they make 1 − `CONFIDENCE`."""
    if not failed:
        return _RISK_WITH_NO_FAILURE
    return (1 - CONFIDENCE - _RISK_WITH_NO_FAILURE) / (failed * (failed + 1))


def _rules_out(share: float, checked: int, failed: int) -> bool:
    if failed >= checked:
        return False
    return math.fsum(_chance(share, checked, count) for count in range(failed + 1)) <= risk_allowed(failed)


def _chance(share: float, checked: int, failed: int) -> float:
    ways = math.lgamma(checked + 1) - math.lgamma(failed + 1) - math.lgamma(checked - failed + 1)
    return math.exp(ways + failed * math.log(share) + (checked - failed) * math.log1p(-share))
