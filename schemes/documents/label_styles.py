"""Lists the ways in which a document may label its questions, each as a rule for what is no label."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import dropwhile

from schemes.documents.label_candidates import Label
from schemes.documents.label_sequences import Row

_HABITUAL, _SHORTEST_RUN = 5, 3


def label_readings(rows: Sequence[Row]) -> Iterator[list[Row]]:
    """Yields the rows with every label that they may have, and then with only those of each style that is in use."""
    yield list(rows)
    for is_typical, is_allowed in ((_is_in_column, _goes_with_column), (_is_decimal, _goes_with_decimals)):
        if sum(map(is_typical, rows)) >= _HABITUAL and (kept := _keeping(rows, is_allowed)) != rows:
            yield kept


def without_repeated_questions(rows: list[Row]) -> tuple[list[Row], str]:
    """Drops a last run of questions whose numbers have all been used, as another option or an appendix does.

    Returns the rows that are left, and the range of those numbers. A run from 1 is a section, and stays.
    """
    numbers = [
        (index, int(row.label.tokens[0].name))
        for index, row in enumerate(rows)
        if row.entry.label and row.label.tokens and row.label.tokens[0].name.isdigit()
    ]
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
