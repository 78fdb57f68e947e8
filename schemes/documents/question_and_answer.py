"""Divides a part's rows into its question, its model answer and the marks printed for it as a whole."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from rapidfuzz import fuzz

from ingest.text.cue_words import ASKS_FOR_PROSE
from schemes.documents import phrases
from schemes.documents.answer_rows import read_answer
from schemes.documents.drafts import Draft
from schemes.documents.entries import Entry
from schemes.documents.figures import with_marks_for_drawings
from schemes.documents.house_style import HouseStyle
from schemes.documents.option_keys import read_key, with_bold_key
from schemes.model.base import FIGURE, GUIDANCE, UNIT_PRINTED
from schemes.solutions.mark_notation import AMOUNT, Style, amount
from schemes.solutions.printed_marks import ModelLine

_TAGS = re.compile(r"[\[(]?\b(?:CO ?-?(?P<outcome>\d{1,2})|(?:L|BL|BTL|RBT|K) ?-?(?P<bloom>[1-6]))\b[\])]?")
_TRAILING_TAGS = re.compile(rf"(?:[\s,|/]*{_TAGS.pattern})+\s*$")
_MARKS_ALONE = re.compile(r"(?i)\((?:[1-9]|total for .{1,40})\)|total for paper.{1,20}")
_BROKEN_SENTENCE = re.compile(
    r"(?m)^((?![^\n]{0,200}   )[^\n]{50,2000}[a-z,])\n(?=[a-z]{2}|\d{1,9}(?:\.\d{1,9})? [a-z])(?!\w{1,4}[.)] )"
)
_NAMED_VALUE = re.compile(r"(?P<name>[A-Za-z]{3,20})(?:\([A-Z]\))? = (?P<value>[−-]?\d{1,9}(?:\.\d{1,9})?)")
_WANTS_REASONS = re.compile(rf"(?i)\b(?:{ASKS_FOR_PROSE}|justify|prove|show|reasons?)\b")
_SAME_WORDS = 80
_LONGEST_TITLE = 25


def read_group(group: Draft, house_style: HouseStyle) -> None:
    """Reads the stem that a group's parts share, and its printed total."""
    entries = [_without_tags(group, entry) for entry in group.asked or group.entries]
    _read_question(group, [entry for entry in entries if not phrases.ANSWER_MARKER.fullmatch(entry.text)], house_style)


def read_leaf(leaf: Draft, house_style: HouseStyle) -> None:
    asked = [_without_tags(leaf, entry) for entry in leaf.asked]
    entries = with_bold_key([_without_tags(leaf, entry) for entry in leaf.entries])
    length = _repeated_question(entries, asked) if asked else _question_length(entries, house_style)
    _read_question(leaf, asked or entries[:length], house_style)
    if not any(map(house_style.marks_in, asked)):
        leaf.marks = next(filter(None, map(house_style.marks_in, entries[:length] if asked else ())), leaf.marks)
    answer = [
        replace(entry, text="", total=None)
        for entry in entries[:length]
        if entry.aside or (entry.margin and not house_style.marks_in(entry))
    ]
    read_answer(leaf, [*answer, *map(_without_marker, entries[length:]), *leaf.commentary], house_style)
    leaf.notes += [GUIDANCE + UNIT_PRINTED for entry in asked if entry.aside == UNIT_PRINTED]
    _share_split_marks(leaf, asked or entries[:length])
    _set_reasons_aside(leaf)
    leaf.lines = with_marks_for_drawings(leaf.lines, leaf)
    read_key(leaf, house_style.gives_keys)


def _without_tags(draft: Draft, entry: Entry) -> Entry:
    trailing = (
        _TRAILING_TAGS.search(entry.text)
        if re.search(r"\bCO ?-?\d\b.*\b[A-Z]+\d\b|[\[(]CO ?\d|[\])] +CO ?\d", entry.text)
        else None
    )
    for tag in _TAGS.finditer(f"{entry.tags} {trailing[0] if trailing else ''}"):
        draft.outcome = draft.outcome or (tag["outcome"] and f"CO{tag['outcome']}")
        draft.bloom = draft.bloom or (tag["bloom"] and f"L{tag['bloom']}")
    return replace(entry, text=entry.text[: trailing.start()]) if trailing else entry


def _question_length(entries: Sequence[Entry], house_style: HouseStyle) -> int:
    """Counts how many of the rows are the question."""
    if in_column := [index for index, entry in enumerate(entries) if entry.column == "question"]:
        return in_column[-1] + 1
    marker = next((index for index, entry in enumerate(entries) if phrases.ANSWER_MARKER.match(entry.text)), None)
    asked = any(phrases.asks(entry.text) for entry in entries[: marker or 0])
    if not entries or (phrases.GIVEN.match(entries[0].text) and not asked):
        return 0
    if marker is not None and _could_be_question(entries[:marker], house_style):
        return marker
    if not house_style.prints_questions:
        return 0
    marked = next((index for index, entry in enumerate(entries) if house_style.marks_in(entry)), None)
    if marked is not None and marked + 1 < len(entries) and _ends_question(entries[: marked + 1], house_style):
        return marked + 1
    first = entries[0].text
    if marked == 1 == len(entries) - 1 and phrases.asks(first) and re.fullmatch(r"\[\d+\]", entries[1].text):
        return len(entries)
    titled = "=" not in first and len(first.split()) <= _LONGEST_TITLE and len(entries) > 1 and marked != 0
    return int(phrases.asks(first) or titled)


def _could_be_question(entries: Sequence[Entry], house_style: HouseStyle) -> bool:
    """Says whether some rows could be a question, as against working that ends in "Answer: 12 N"."""
    if sum(bool(house_style.marks_in(entry)) for entry in entries) > 1 and not any(entry.in_table for entry in entries):
        return phrases.asks(entries[0].text) and not any("=" in entry.text and entry.is_marked for entry in entries)
    return any(phrases.asks(entry.text) for entry in entries) or not any("=" in entry.text for entry in entries)


def _ends_question(entries: Sequence[Entry], house_style: HouseStyle) -> bool:
    """Says whether the mark in the last of these rows closes the question, and is not the first step's."""
    texts = [text for entry in entries if (text := house_style.text_of(entry)) and text != FIGURE]
    if any(phrases.GIVEN.match(text) for text in texts) or (entries[-1].mark and entries[-1].mark.code):
        return False
    if len(texts) <= 1:
        return not texts or phrases.asks(texts[0]) or "=" not in texts[0]
    return any(map(phrases.asks, texts)) and (phrases.asks(texts[-1]) or house_style.marks_only_questions)


def _repeated_question(entries: Sequence[Entry], asked: Sequence[Entry]) -> int:
    """Counts how many of a solution's first rows only print the question again.

    A first point often borrows the question's words, but it asks nothing and is only a small part of the question.
    """
    question = " ".join(entry.text for entry in asked)
    length = _rows_from(question, entries)
    again = " ".join(entry.text for entry in entries[:length])
    is_closed = length < len(entries) and phrases.ANSWER_MARKER.match(entries[length].text)
    is_whole = phrases.asks(again) or 2 * len(again) > len(question)
    return length if is_closed or (is_whole and not again.endswith(";")) else 0


def _rows_from(question: str, entries: Sequence[Entry]) -> int:
    for index, entry in enumerate(entries):
        if phrases.ANSWER_MARKER.match(entry.text):
            return index
        repeats = (len(entry.text) > _LONGEST_TITLE or index) and fuzz.partial_ratio(
            entry.text, question
        ) >= _SAME_WORDS
        if (
            entry.column in ("answer", "result")
            or (entry.mark and entry.mark.code)
            or not (repeats or entry.text == FIGURE)
            or ("=" in entry.text and not index and not (phrases.asks(entry.text) or question.startswith(entry.text)))
        ):
            return index
    return len(entries)


def _read_question(draft: Draft, entries: Sequence[Entry], house_style: HouseStyle) -> None:
    printed = [marks for entry in entries if (marks := house_style.marks_in(entry) or entry.total)]
    if printed:
        # Several marks are those of its items, unless one of them is their total.
        draft.marks = (
            max(printed) if (2 * max(printed) == sum(printed) and len(printed) > 2) or draft.parts else sum(printed)
        )
    texts = [text for entry in entries if (text := house_style.text_of(entry)) and not _MARKS_ALONE.fullmatch(text)]
    draft.question = "\n".join(texts)
    if any(entry.page for entry in entries):
        draft.question = _BROKEN_SENTENCE.sub(r"\1 ", draft.question)


def _without_marker(entry: Entry) -> Entry:
    marker = phrases.ANSWER_MARKER.match(entry.text)
    return replace(entry, text=entry.text[marker.end() :]) if marker else entry


def _set_reasons_aside(leaf: Draft) -> None:
    """Makes a note of the sentences before a lone `rank = 3`, where the question asks only for that value."""
    *reasons, last = leaf.lines or [ModelLine("")]
    named = _NAMED_VALUE.fullmatch(last.text)
    is_bare = not any(line.marks or re.search(r"[=\d]|^\[", line.text) for line in reasons) and last.marks is None
    if (
        reasons
        and is_bare
        and leaf.opening.page
        and leaf.question
        and named
        and not _WANTS_REASONS.search(leaf.question)
    ):
        leaf.notes.append("The scheme's reason: " + " ".join(line.text for line in reasons))
        leaf.lines = [replace(last, text=f"{named['name']} = {named['value']}")]


def _share_split_marks(leaf: Draft, question: Sequence[Entry]) -> None:
    """Gives items (i) and (ii) of an answer 8 and 4 marks, where its question says `(8 + 4 = 12 M)`."""
    sums = [
        entry.mark.written
        for entry in question
        if entry.mark and entry.mark.style is not Style.CODE and "+" in entry.mark.written
    ]
    if not sums or leaf.step_marks:
        return
    shares = [amount(share) for share in re.findall(AMOUNT, sums[0].partition("=")[0])]
    starts = [index for index, line in enumerate(leaf.lines) if re.match(r"(?:- )?\(?(?:i{1,3}|iv|[a-d])\)", line.text)]
    if len(starts) == len(shares):
        for share, end in zip(shares, [*starts[1:], len(leaf.lines)], strict=True):
            leaf.lines[end - 1] = replace(leaf.lines[end - 1], marks=share)
        leaf.step_marks = sum(shares)
