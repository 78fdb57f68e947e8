"""Drops from a question paper what is printed only for the booklet, and finds the questions' numbers."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from schemes.documents.entries import Entry
from schemes.model.base import FIGURE, UNIT_PRINTED

_FOR_THE_BOOKLET = re.compile(
    r"(?i)[• ]{0,16}\*[A-Z\d]{2,16}\*[• ]{0,16}(?:turn over.{0,3})?|[\[(]?(?:please )?turn over\b.{0,40}"
    r"|do not write (?:in|on|outside)\b.{0,40}|(?:question \d{1,2} )?continue[sd]\b.{0,30}"
    r"|answer[ :]{0,6}[£$€(), ]{0,12}|\d{1,2} ?[._…]{6,400}|(?:[a-z] = {0,6}){1,3}|[.… ]{6,400}|not drawn|accurately"
)
_NOT_TO_SCALE = re.compile(
    r"Diagram NOT\b|(?:Diagram NOT )?accurately drawn|Not drawn accurately|N(?:OT TO SCALE|ot to scale)$"
)
_ANSWER_WITH_UNIT = re.compile(r"Answer {2,6}[A-Za-z°%]\S{0,10}")
_TICK = re.compile(r"[−–-]?\d{1,6}(?:\.\d{1,4})?")
_OPENING_NUMBER = re.compile(r"(\d{1,2})(?:\.?\s|\.?$|(?=\())")
_SAME_MARGIN, _TICK_DRIFT = 4, 16
_BELOW_AXIS, _HEAD = 0.03, 0.065
_FRAME = 0.85
"""A drawing over this share of a page's height is its frame."""
_FEWEST_QUESTIONS = 3


def questions_alone(entries: Sequence[Entry]) -> list[Entry]:
    entries = [_without_captions(entry) for entry in entries if entry.label or not _is_for_the_booklet(entry)]
    kept = [entry for entry in entries if entry.label or not entry.is_blank]
    numbered = max((_counted_at(kept, left) for left in _margins(kept)), key=len, default=[])
    for index in numbered if len(numbered) >= _FEWEST_QUESTIONS else ():
        kept[index] = replace(kept[index], text=f"Q{kept[index].text}")
    return [entry for _, page in groupby(kept, lambda entry: entry.page) for entry in _without_scales(list(page))]


def _without_captions(entry: Entry) -> Entry:
    if _ANSWER_WITH_UNIT.fullmatch(entry.text):
        return replace(entry, text="", aside=UNIT_PRINTED)
    return replace(entry, text=_NOT_TO_SCALE.sub("", entry.text).strip()) if entry.page else entry


def _without_scales(entries: list[Entry]) -> list[Entry]:
    """Drops from a page the numbers along the axes of its graphs, which are no data of the question."""
    lone = [entry for entry in entries if entry.page and not entry.in_table and _TICK.fullmatch(entry.text)]
    upright = [
        entry for entry in lone if sum(abs((entry.left or 0) - (other.left or 0)) < _TICK_DRIFT for other in lone) > 2
    ]
    if not _are_evenly_spaced([entry.text for entry in upright]):
        upright = []
    figures = [entry.heights for entry in entries if entry.text == FIGURE and entry.heights]

    def is_scale(entry: Entry) -> bool:
        is_drawn = upright or any(top < entry.heights[0] < foot + _BELOW_AXIS for top, foot in figures if entry.heights)
        ticks = [word for word in entry.text.split() if _TICK.fullmatch(word)]
        return bool(is_drawn) and 2 * len(ticks) > len(entry.text.split()) and _are_evenly_spaced(ticks)

    return [entry for entry in entries if entry not in upright and not is_scale(entry)]


def _are_evenly_spaced(ticks: Sequence[str]) -> bool:
    values = [float(tick.replace("−", "-").replace("–", "-")) for tick in ticks]
    steps = Counter(round(after - before, 6) for before, after in pairwise(values))
    return len(values) > 2 and 2 * max(steps.values()) > steps.total() + 1 - (len(values) > 3)


def _is_for_the_booklet(entry: Entry) -> bool:
    if not entry.page or not entry.heights:
        return bool(entry.page and _FOR_THE_BOOKLET.fullmatch(entry.text))
    top, foot = entry.heights
    is_page_number = entry.text.isdecimal() and (entry.is_at_foot or (entry.text == str(entry.page) and foot < _HEAD))
    is_frame = entry.text == FIGURE and foot - top > _FRAME
    return is_page_number or is_frame or bool(_FOR_THE_BOOKLET.fullmatch(entry.text))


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
