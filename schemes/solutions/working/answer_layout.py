"""Finds how a model answer's lines are laid out: its sub-parts, and what each printed mark stands beside."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from schemes.solutions.printed_marks import ModelLine

_SUB_PART = re.compile(
    r"^[\s*-]*(?:\((?:[ivx]{1,4}|[a-f]|[1-9]|[ⅠⅡⅢⅣ])\)|(?:[ivx]{1,4}|[a-f]|[1-9])\)|case\b)", re.IGNORECASE
)
_WORD = re.compile(r"(?<![\\\w])[A-Za-z]{2,}\b")
_FEWEST_WORDS_OF_A_SENTENCE = 5


@dataclass(frozen=True, slots=True)
class BareSpan:
    """The lines that one printed mark covers, where they hold no step."""

    lines: range
    written: Sequence[ModelLine]
    closes: bool
    """No step follows it in its sub-part."""
    is_last: bool
    """No step or mark follows it there."""

    @property
    def words(self) -> int:
        return sum(len(_WORD.findall(line.text)) for line in self.written)

    @property
    def is_wordy(self) -> bool:
        return self.words >= _FEWEST_WORDS_OF_A_SENTENCE


def sub_part_starts(lines: list[str]) -> list[int]:
    return [number for number, line in enumerate(lines, 1) if _SUB_PART.match(line)]


def marks_column(lines: Sequence[ModelLine]) -> list[ModelLine]:
    """Returns marks that stand together after the last line, as a table's column of split marks does."""
    written = [index for index, line in enumerate(lines) if line.text.strip()]
    last = written[-1] if written else -1
    column = [line for line in lines[last + 1 :] if line.marks]
    return column if not any(line.marks for line in lines[: last + 1]) else []


def bare_spans(lines: Sequence[ModelLine], step_lines: Collection[int]) -> Iterator[BareSpan]:
    marked = [] if marks_column(lines) else [number for number, line in enumerate(lines, 1) if line.marks]
    starts = sub_part_starts([line.text for line in lines])
    for before, end in pairwise([0, *marked]):
        rest = range(end + 1, next((start for start in starts if start > end), len(lines) + 1))
        if not any(before < at <= end for at in step_lines):
            closes = not any(at in rest for at in step_lines)
            is_last = closes and not any(at in rest for at in marked)
            yield BareSpan(range(before + 1, end + 1), lines[before:end], closes, is_last)
