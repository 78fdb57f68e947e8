"""Drops from a question paper what is printed only for the booklet, and finds the questions' numbers."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.documents.entries import Entry
from schemes.model.base import FIGURE

_FOR_THE_BOOKLET = re.compile(
    r"(?i)[• ]{0,16}\*[A-Z\d]{2,16}\*[• ]{0,16}(?:turn over.{0,3})?|[\[(]?(?:please )?turn over\b.{0,40}"
    r"|do not write (?:in|on|outside)\b.{0,40}|(?:question \d{1,2} )?continue[sd]\b.{0,30}|diagram not|accurately drawn"
    r"|answer[ :]{0,6}|\d{1,2} ?[._…]{6,400}"
)
_OPENING_NUMBER = re.compile(r"(\d{1,2})(?:\.?\s|\.?$|(?=\())")
_SAME_MARGIN = 4
_FRAME = 0.85
"""A drawing over this share of a page's height is its frame."""
_FEWEST_QUESTIONS = 3


def questions_alone(entries: Sequence[Entry]) -> list[Entry]:
    kept = [entry for entry in entries if entry.label or not _is_for_the_booklet(entry)]
    numbered = max((_counted_at(kept, left) for left in _margins(kept)), key=len, default=[])
    if len(numbered) < _FEWEST_QUESTIONS:
        return kept
    for index in numbered:
        kept[index] = replace(kept[index], text=f"Q{kept[index].text}")
    return kept


def _is_for_the_booklet(entry: Entry) -> bool:
    is_frame = entry.text == FIGURE and entry.heights and entry.heights[1] - entry.heights[0] > _FRAME
    return bool(is_frame) or (
        bool(entry.page)
        and (bool(_FOR_THE_BOOKLET.fullmatch(entry.text)) or (entry.text.isdecimal() and entry.is_at_foot))
    )


def _margins(entries: Sequence[Entry]) -> list[float]:
    """Returns where a question 1 could stand, from the left. No question's number is set in from the text."""
    lefts = sorted(entry.left for entry in entries if entry.left and len(entry.text) > 40)
    text_margin = lefts[len(lefts) // 2] if lefts else 0
    return sorted({entry.left for entry in entries if entry.left and entry.left <= text_margin and _number(entry) == 1})


def _number(entry: Entry) -> int | None:
    found = _OPENING_NUMBER.match(entry.text)
    return int(found[1]) if found else None


def _counted_at(entries: Sequence[Entry], left: float) -> list[int]:
    """Returns the longest run of rows that open with 1, 2, 3 at one margin. A cover's instructions count too, so a
    later run that is as long wins.
    """
    runs: list[list[int]] = []
    last = None
    for index, entry in enumerate(entries):
        number = _number(entry) if entry.left and -2 * _SAME_MARGIN < entry.left - left < _SAME_MARGIN else None
        if number == 1 and (
            last != 1 or (entry.page != entries[runs[-1][0]].page and not entry.text[1:].lstrip().startswith("("))
        ):
            runs.append([index])
        elif run := next((run for run in reversed(runs) if len(run) + 1 == number), None):
            run.append(index)
        last = number or last
    return max(reversed(runs), key=len, default=[])
