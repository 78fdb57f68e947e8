"""Lists the ways in which a document may label its questions, each as a rule for what is no label."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile, pairwise

from ingest.text.lines import COLUMN_GAP
from schemes.documents import phrases
from schemes.documents.entries import Entry
from schemes.documents.label_candidates import Label, label_of
from schemes.documents.label_sequences import Row

_HABITUAL, _SHORTEST_RUN = 5, 3
_IN_LINE = 4
"""In points."""
_DECIMAL = re.compile(r"\d{1,2}\.\d{1,2}(?=\s|$)")


def label_readings(rows: Sequence[Row]) -> Iterator[list[Row]]:
    """Yields the rows with every label that they may have, and then with only those of each style that is in use."""
    yield list(rows)
    if sum(map(_is_in_column, rows)) >= _HABITUAL:
        yield _keeping(rows, _goes_with_column)
    decimals = [row for row in rows if _is_decimal(row) and not _is_in_column(row)]
    if len(decimals) >= _HABITUAL:
        lefts = {round(row.entry.left) for row in decimals if row.entry.left is not None}
        aligned = [_as_decimal(row, lefts) for row in rows]
        yield aligned
        yield _keeping(aligned, _goes_with_decimals)


def _as_decimal(row: Row, lefts: Collection[int]) -> Row:
    """Takes a number such as 2.5 as a label, where it opens a line in line with other such labels."""
    found = _DECIMAL.match(row.entry.text)
    if not found or _is_decimal(row) or not any(abs((row.entry.left or 0) - left) <= _IN_LINE for left in lefts):
        return row
    return Row(row.entry, label_of(Entry(f"{found[0]}{COLUMN_GAP}{row.entry.text[found.end() :]}")))


def with_missing_numbers(rows: Sequence[Row]) -> list[Row]:
    """Labels the one row that opens with a number which the column of labels skips. It ran into the text beside it."""
    filled = list(rows)
    for (start, before), (end, after) in pairwise(_numbers_in_column(rows)):
        opening = f"{before + 1} "
        found = [index for index in range(start + 1, end) if rows[index].entry.text.startswith(opening)]
        if after == before + 2 and len(found) == 1 and not (entry := rows[found[0]].entry).label:
            entry = replace(entry, label=opening.strip(), text=entry.text.removeprefix(opening))
            filled[found[0]] = Row(entry, label_of(entry))
    return filled


def _numbers_in_column(rows: Sequence[Row]) -> list[tuple[int, int]]:
    """Returns the place and the number of each row whose cell of labels opens with a number."""
    return [
        (index, int(row.label.tokens[0].name))
        for index, row in enumerate(rows)
        if row.entry.label and row.label.tokens and row.label.tokens[0].name.isdigit()
    ]


def with_stacked_labels(rows: Sequence[Row]) -> list[Row]:
    """Joins a label that a narrow column has broken over two lines, as `12` above `(A)`, beside one answer."""
    joined = list(rows)
    top = 0
    for index, (above, below) in enumerate(pairwise(rows)):
        top = top if above.entry.label and not joined[index].entry.label else index
        follows_or = top > 0 and phrases.OR.fullmatch(rows[top - 1].entry.text)
        if above.entry.label and below.entry.label and (follows_or or _is_one_answer(joined[top].entry, below.entry)):
            inner, outer = below.label.tokens, [token for token in above.label.tokens if token.in_column]
            if inner and outer and _is_level_below(inner[0].name, outer[-1].name):
                entry = replace(joined[top].entry, label=f"{joined[top].entry.label} {below.entry.label}")
                joined[top] = Row(entry, label_of(entry))
                joined[index + 1] = Row(replace(below.entry, label=""), Label())
    return joined


def _is_one_answer(above: Entry, below: Entry) -> bool:
    is_heading = phrases.asks(above.text) or phrases.choice_offered(above.text) or above.text.endswith(":")
    has_answer = above.mark_in_margin or above.aside or (above.text and below.text[:1].islower())
    return bool(above.page and has_answer) and not is_heading and (above.cell == below.cell or not below.margin)


def _is_level_below(inner: str, outer: str) -> bool:
    return not inner.isdigit() if outer.isdigit() else inner == "i" and outer in tuple("abcdefg")


def without_repeated_questions(rows: list[Row]) -> tuple[list[Row], str]:
    """Drops a last run of questions whose numbers have all been used, as another option or an appendix does.

    Returns the rows that are left, and the range of those numbers. A run from 1 is a section, and stays.
    """
    numbers = _numbers_in_column(rows)
    highest = max((number for _, number in numbers), default=0)
    after = numbers[next((place for place, (_, number) in enumerate(numbers) if number == highest), 0) :]
    again = list(dropwhile(lambda numbered: numbered[1] == highest, after))
    run = [number for _, number in again]
    if len(set(run)) < _SHORTEST_RUN or run != sorted(run) or run[0] == 1:
        return rows, ""
    used = {number for _, number in numbers[: -len(again)]}
    return (rows[: again[0][0]], f"{run[0]} to {run[-1]}") if used.issuperset(run) else (rows, "")


def _keeping(rows: Sequence[Row], is_allowed: Callable[[Row], bool]) -> list[Row]:
    return [row if is_allowed(row) else Row(row.entry, Label()) for row in rows]


def _is_in_column(row: Row) -> bool:
    return any(token.in_column for token in row.label.tokens)


def _goes_with_column(row: Row) -> bool:
    return _is_in_column(row) or row.label.prefix.startswith("q")


def _is_decimal(row: Row) -> bool:
    """Says whether a label is like `2.1` or `2.1.3`."""
    tokens = row.label.tokens
    return len(tokens) > 1 and tokens[0].punctuation == "." and tokens[0].name.isdigit() and tokens[1].name.isdigit()


def _goes_with_decimals(row: Row) -> bool:
    return _is_decimal(row) or row.label.prefix.startswith("q")
