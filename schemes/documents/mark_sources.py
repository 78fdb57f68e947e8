"""Lists the places where a document may print a part's marks, and reads a part's rows under each."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from enum import Enum, auto

from ingest.text.cue_words import MARK_WORD
from schemes.documents import phrases
from schemes.documents.entries import Entry
from schemes.documents.margin_marks import closing_total, has_words, is_split, margin_marks
from schemes.documents.worded_marks import worth_in_words
from schemes.solutions.mark_notation import AMOUNT, Style, amount


class Source(Enum):
    """Where a part's marks stand. Of two that fit the evidence equally well, the earlier is believed."""

    ONLY_NUMBER = auto()
    """The one number in its column of marks, as far as the first alternative."""
    FIRST_NUMBER = auto()
    """The first number in its margin: beside its first line, or closing a column of codes."""
    NUMBERS = auto()
    """The sum of the numbers in its margin, as far as the first alternative."""
    CODES = auto()
    """The sum of the codes in its margin, as far as the first alternative."""
    WORDS = auto()
    """The sum of what its margin gives in words and sums, as far as the first alternative."""
    LARGEST_NUMBER = auto()
    LAST_BRACKET = auto()
    """The last `(3)` that is set apart at the end of a line."""
    BRACKETS = auto()
    """The sum of those, as far as the first alternative."""
    CLOSING_WORDS = auto()
    """The one amount in words at the end of a line, as in `1 x 4 = 4 marks`."""
    CODED_NOTES = auto()
    """The sum of the codes that open its notes."""
    CODED_LINES = auto()
    """The sum of the codes that end its lines, as far as the first alternative."""
    TICKS = auto()
    """The number of ticks, or of numbered bullets such as `•³`."""
    TOP_BAND = auto()
    """The top of its highest band, as in `Level 3 (7–9 marks)`."""


STEP_SOURCES = (Source.CODES, Source.CODED_NOTES, Source.CODED_LINES, Source.TICKS)
_BRACKET = re.compile(
    r"(?:^|\s\s|[✓✔] ?|\n|\(\d{1,2} ?[x×] ?\d\) |(?<![Ss]ub )\bMax )\( ?(?P<marks>\d{1,2}) ?\)(?: *\[\d+\])?$"
)
_BRACKET_CLOSED = re.compile(r"[BCMA]\d(?:ft)?[\])]$")
_IN_WORDS = re.compile(rf"(?:^|\s\s|= ?|[\[(])(?P<marks>{AMOUNT}) ?{MARK_WORD}[\]).]{{0,2}}$")
_CODE_OPENING = re.compile(r"(?m)^[dD]{0,2}[BCMAP](?P<marks>[1-6])(?![\d.])")
_BAND = re.compile(r"\(?\d{1,2} ?[-–] ?(?P<top>\d{1,2})\)?")
_LEVEL = re.compile(rf"(?i)\b(?:level|band)\b.{{0,40}}?\d{{1,2}} ?[-–] ?(?P<top>\d{{1,2}}) ?(?:{MARK_WORD}|\))")
_NUMBERED_BULLET = re.compile(r"[•●] ?(?:\^\{?\(?(\d{1,2})|([¹²³⁴⁵⁶⁷⁸⁹]))")


def marks_by_source(entries: Sequence[Entry]) -> dict[Source, float]:
    """Returns what a part is worth under each source that it has."""
    route = first_route(entries)
    numbers = [number for entry in entries for number in _numbers(entry)]
    worded = _endings(_IN_WORDS, entries)
    found = {
        Source.ONLY_NUMBER: _only_number(route),
        Source.FIRST_NUMBER: next(iter(numbers), 0),
        Source.NUMBERS: sum(number for entry in route for number in _numbers(entry)),
        Source.CODES: _codes(route),
        Source.WORDS: _in_words(entries),
        Source.LARGEST_NUMBER: max(numbers, default=0),
        Source.LAST_BRACKET: [0, *_endings(_BRACKET, entries)][-1],
        Source.BRACKETS: sum(_endings(_BRACKET, first_route(entries, _closes_with_bracket))),
        Source.CLOSING_WORDS: worded[0] if len(worded) == 1 else 0,
        Source.CODED_NOTES: sum(int(marks) for entry in entries for marks in _CODE_OPENING.findall(entry.aside)),
        Source.CODED_LINES: sum(
            entry.mark.marks for entry in first_route(entries, _ends_in_code) if entry.mark and _ends_in_code(entry)
        ),
        Source.TICKS: _ticks(entries),
        Source.TOP_BAND: max(_band_tops(entries), default=0),
    }
    return {source: float(marks) for source, marks in found.items() if marks}


def first_route(entries: Sequence[Entry], is_marked: Callable[[Entry], bool] | None = None) -> Sequence[Entry]:
    """Returns the rows before the first alternative or block of guidance that follows a mark."""
    is_marked = is_marked or _has_margin
    marked, coded = False, any(mark.code for entry in entries for mark in margin_marks(entry.margin))
    for index, entry in enumerate(entries):
        # Among codes a bare "or" offers other words for one mark.
        is_other = phrases.OTHER_METHOD.match(entry.text) or (not coded and phrases.OR.fullmatch(entry.text))
        if marked and (is_other or phrases.GUIDANCE_HEADING.fullmatch(entry.text)):
            return entries[:index]
        marked = marked or is_marked(entry)
    return entries


def with_total(entries: Sequence[Entry], marks: float) -> list[Entry]:
    """Returns a part's rows with `marks` as their one total, and no longer beside a line as if it were a step's."""
    rows = [_without(entry, marks) for entry in entries]
    last = entries[-1] if entries else Entry()
    total = Entry(total=marks, in_table=last.in_table, page=last.page, number=last.number)
    return [*(row for row in rows if not row.is_blank), total]


def _without(entry: Entry, marks: float) -> Entry:
    text, aside = (_without_ending(written, marks) for written in (entry.text, entry.aside))
    is_total = _numbers(entry) == [marks] and not any(mark.code for mark in margin_marks(entry.margin))
    return replace(entry, text=text, aside=aside, margin="" if is_total else entry.margin, total=None)


def _without_ending(text: str, marks: float) -> str:
    found = _BRACKET.search(text)
    return text[: text.rindex("(")].rstrip() if found and float(found["marks"]) == marks else text


def _has_margin(entry: Entry) -> bool:
    return entry.total is not None or bool(margin_marks(entry.margin))


def _ends_in_code(entry: Entry) -> bool:
    return bool(entry.is_marked and entry.mark and entry.mark.style is Style.CODE and not entry.mark_in_margin)


def _in_words(entries: Sequence[Entry]) -> float:
    route = first_route(entries, lambda entry: bool(entry.margin))
    cells = [entry.margin for entry in route if entry.margin]
    if not any(has_words(cell) or "=" in cell for cell in cells):
        return 0
    return worth_in_words(cells, 1 + sum(bool(phrases.OR.fullmatch(entry.text)) for entry in entries))


def _closes_with_bracket(entry: Entry) -> bool:
    return bool(_endings(_BRACKET, [entry]))


def _numbers(entry: Entry) -> list[float]:
    """Returns a row's total, or else the sum of the plain numbers in its margin, or nothing."""
    plain = sum(mark.marks or 0 for mark in margin_marks(entry.margin) if not mark.code)
    number = entry.total or closing_total(entry.margin) or plain
    return [number] if number else []


def _only_number(entries: Sequence[Entry]) -> float:
    """Returns the one number in a column of marks. Shares such as `(1 + 2)` may stand with it, if they make it up."""
    cells = [(entry.margin, number) for entry in entries if entry.in_table for number in _numbers(entry)]
    numbered = [(is_split(cell) or cell.startswith("("), number) for cell, number in cells]
    plain, splits = ([number for split, number in numbered if split is wanted] for wanted in (False, True))
    if len(plain) == 1 and (not splits or plain[0] in (sum(splits), splits[0])):
        return plain[0]
    return splits[0] if len(numbered) == 1 else 0


def _codes(entries: Sequence[Entry]) -> float:
    """Adds up the codes in the margin. Where only some are in brackets, those are another route's."""
    codes = [(entry.margin, mark.marks or 0) for entry in entries for mark in margin_marks(entry.margin) if mark.code]
    plain = [marks for cell, marks in codes if not (cell.startswith(("(", "[")) or _BRACKET_CLOSED.search(cell))]
    return sum(plain) or sum(marks for _, marks in codes)


def _endings(pattern: re.Pattern[str], entries: Iterable[Entry]) -> list[float]:
    texts = (text[-40:] for entry in entries for text in (entry.text, entry.aside, entry.margin))
    return [amount(found["marks"]) for text in texts if (found := pattern.search(text))]


def _ticks(entries: Sequence[Entry]) -> int:
    def ticks_in(entry: Entry) -> int:
        return len(re.findall("[✓✔]", entry.aside) or re.findall("[✓✔]", entry.text))

    route = first_route(entries, lambda entry: bool(_NUMBERED_BULLET.search(entry.text)))
    bullets = {found[1] or found[2] for entry in route for found in _NUMBERED_BULLET.finditer(entry.text)}
    return len(bullets) or sum(map(ticks_in, first_route(entries, lambda entry: ticks_in(entry) > 0)))


def _band_tops(entries: Sequence[Entry]) -> list[int]:
    bands = (_BAND.fullmatch(entry.margin) or _LEVEL.search(entry.text) for entry in entries)
    return [int(band["top"]) for band in bands if band]
