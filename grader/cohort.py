"""Finds the values that many candidates reach by sound working and the scheme refuses."""

import math
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from grader.awards import Doubt, Reached
from grader.reasons import Reason

_FEWEST = 3
_SMALLEST_SHARE = 0.25
"""Of those who answered the part. A slip that a few share is only a common slip."""


def agreeing(reached: Mapping[str, Reached], answered: int, tolerance: float) -> list[list[str]]:
    """Groups the keys of the answers that reach one value, where there are enough of them to doubt the scheme."""
    enough = max(_FEWEST, math.ceil(_SMALLEST_SHARE * answered))
    by_expected = defaultdict(list)
    for key, each in reached.items():
        by_expected[each.expected].append((each.value, key))
    return [group for _, found in sorted(by_expected.items()) for group in _crowds(sorted(found), enough, tolerance)]


def _crowds(values: list[tuple[float, str]], enough: int, tolerance: float) -> Iterator[list[str]]:
    """Takes in turn the most values that lie within the tolerance of one value. Near neighbours never form a chain."""
    while len(values) >= enough:
        ends = [bisect_right(values, low + 2 * tolerance * abs(low), key=lambda each: each[0]) for low, _ in values]
        start = max(range(len(values)), key=lambda at: ends[at] - at)
        if ends[start] - start < enough:
            return
        yield [key for _, key in values[start : ends[start]]]
        del values[start : ends[start]]


def commonest_text(group: Sequence[Reached]) -> str:
    counts = Counter(each.text for each in group)
    return min(counts, key=lambda text: (-counts[text], text))


def shared_by_many(reached: Reached) -> Doubt:
    """Returns the doubt for a value that many reach. It gives no count, so a late script changes no other answer."""
    reason = f"Many candidates reach {reached.text} by sound working. Check the scheme, which says {reached.expected}."
    return Doubt(reason, code=Reason.COHORT_DISAGREES)
