"""Reads a rubric: a table of criteria whose marks fall from the part's total to one, above a sample answer."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from schemes.documents import phrases
from schemes.documents.entries import Entry

_LEVEL = re.compile(r"(?:\d{1,2} ?[-–] ?)?(?P<top>\d{1,2})")


def with_rubrics_as_notes(entries: Sequence[Entry]) -> list[Entry]:
    """Makes a note of each level. Its marks are no step's, and the highest are the part's total."""
    rows = list(entries)
    start = None
    for index, entry in enumerate(entries):
        if entry.in_table and not entry.label:
            start = index if start is None else start
            continue
        if start is not None and not entry.in_table and phrases.ANSWER_MARKER.match(entry.text):
            tops = [int(level["top"]) for row in rows[start:index] if (level := _LEVEL.fullmatch(row.margin))]
            if tops and all(above > below for above, below in pairwise(tops)) and tops[-1] <= 2:
                rows[start:index] = map(_as_note, rows[start:index])
                rows[index] = replace(entry, total=tops[0])
        start = None
    return rows


def _as_note(row: Entry) -> Entry:
    worth = f" ({row.margin})" if row.margin else ""
    return replace(row, text="", margin="", aside=row.text.removeprefix("• ") + worth)
