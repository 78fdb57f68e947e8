"""Removes the lines on which a candidate is to write, and notes where one prints the answer's unit."""

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.documents.entries import Entry
from schemes.model.base import UNIT_PRINTED

_DOTS = re.compile(r"[._…]{6,}+")
_UNIT = r"(?![BCMA]\d)[A-Za-z°Ω%μ]\S{0,10}(?: (?:/ )?[A-Za-z]{1,3}(?:\^\S{1,5})?){0,2}"
_WHAT_IS_WANTED = r"[^=.]{1,50}= {0,4}|(?i:answer)\W{0,2}|[£$€] ?|[A-Za-z\d][a-z ]{0,24}[.:]? "
_SPACE = re.compile(
    rf"(?:{_WHAT_IS_WANTED})?(?:\(?[._…]{{6,}}+\)? {{0,4}}(?:(?:[,±:]|and|\S{{1,4}} and) {{0,4}}(?=[._…]))?){{1,8}}"
    rf"(?P<unit>(?:× 10\^\S{{1,5}} )?{_UNIT} {{0,4}})?(?=$|\[\d+\]$|\(Total )"
)


def without_answer_spaces(entries: Sequence[Entry]) -> list[Entry]:
    """Removes the dotted lines, and keeps the marks at their end."""
    emptied = map(_without_answer_space, entries)
    return [
        entry
        for entry, printed in zip(emptied, entries, strict=True)
        if entry.label or not entry.is_blank or printed.is_blank
    ]


def _without_answer_space(entry: Entry) -> Entry:
    if not _DOTS.search(entry.text):
        return entry
    found = _SPACE.match(entry.text)
    if not found or (entry.in_table and not _DOTS.match(entry.text) and "=" not in found[0]):
        return (
            replace(entry, text=_DOTS.sub("......", entry.text).removeprefix("...... ").removesuffix(" ......"))
            if entry.page
            else entry
        )
    return replace(entry, text=entry.text[found.end() :], aside=entry.aside or (UNIT_PRINTED if found["unit"] else ""))
