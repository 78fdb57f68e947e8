"""Adds up a margin that gives marks in words and sums: "1 mark for naming + 1 mark each for any 3 points"."""

import re
from collections.abc import Sequence
from itertools import takewhile

from ingest.text.cue_words import COUNT, MARK_WORD, read_count
from schemes.solutions.mark_notation import AMOUNT, amount

_RUN_TOGETHER_HALF = re.compile(r"(?<![\d/])([1-9])1/2")
_STATED_SUM = re.compile(rf"[\d½)] ?[+xX×*] ?\(?{AMOUNT}\)? ?= ?(?P<marks>{AMOUNT})")
_SHARE = re.compile(
    rf"(?:(?P<marks>{AMOUNT})|\bI) ?{MARK_WORD}(?P<each> each)?(?P<what>(?:(?!{AMOUNT} ?{MARK_WORD}|\bI mark)[^+])*)"
)
_COUNT = re.compile(rf"(?i)(?:\bany ?|(?<![\d./])\b)(?P<count>\d{{1,2}}(?![\d./])|{COUNT})")
_LONGEST_MARGIN = 600


def worth_in_words(cells: Sequence[str], routes: int) -> float:
    """Returns what the cells of one route add up to, or 0 if that cannot be told.

    A sum such as `3 × 2 = 6` is the route's whole worth, unless a plus joins it to more. Where a part has several
    `routes`, another route's sum may stand among these cells.
    """
    cells = list(takewhile(lambda cell: not cell.startswith("="), cells))
    text = _RUN_TOGETHER_HALF.sub(r"\1½", " ".join(cells)[:_LONGEST_MARGIN])
    sums = [(found.start(), amount(found["marks"])) for found in _STATED_SUM.finditer(text)]
    if not sums:
        return _of_shares(text)
    stated = [marks for _, marks in sums]
    if routes > 1 and len(set(stated)) == 1 and "+" not in cells:
        return stated[0]
    return _of_shares(text[: sums[0][0]]) + sum(stated)


def _of_shares(text: str) -> float:
    """Adds up shares in words. One that is given for each of something takes the next count that is named."""
    total, count = 0.0, None
    for share in reversed(list(_SHARE.finditer(text))):
        if named := _COUNT.search(share["what"]):
            count = read_count(named["count"])
        is_each = share["each"] or " each " in share["what"]
        if is_each and not count:
            return 0
        total += amount(share["marks"] or "1") * (count if is_each and count else 1)
    return total
