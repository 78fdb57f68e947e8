"""Reads words in the margin that share out a part's marks: "any four, 1 each", "listing 1M, explanation 3M"."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rapidfuzz import fuzz

from ingest.text.cue_words import MARK_WORD
from schemes.documents.figures import drawing_worth
from schemes.model.base import FIGURE
from schemes.solutions.mark_notation import AMOUNT, amount
from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.prose.marking_instructions import instruction_in
from schemes.solutions.prose.sentences import without_bullet

_MARKS = re.compile(rf"(?<![\w.])({AMOUNT}) ?(?:{MARK_WORD}|[Mm]\b)")
_DRAWING = re.compile(r"(?i)(?:(?:neat|correct|proper|labell?ed|block) )*(sketch|figure|fig|diagram|drawing|graph)s?")
_NAMES_THE_SAME = 85
_LONGEST_HEADING = 5


class _Share(NamedTuple):
    earned_by: str
    marks: float


def with_split(lines: Sequence[ModelLine], words: str, total: float | None) -> list[ModelLine]:
    """Returns the lines with as much of the margin's split as can be placed among them."""
    if not lines:
        return [ModelLine(FIGURE)] if _DRAWING.search(words) else []
    shares = _shares(words)
    drawn = {share: found[1] for share in shares if (found := _DRAWING.fullmatch(share.earned_by))}
    told = [drawing_worth(share.marks, name) for share, name in drawn.items()]
    is_whole = sum(share.marks for share in shares) == total and all(line.marks is None for line in lines)
    if is_whole and (headed := _under_headings(lines, [share for share in shares if share not in drawn])):
        return [*headed, *told]
    if instruction := instruction_in(words):
        told.append(ModelLine(f"({instruction})"))
    return [*lines, *told]


def _shares(words: str) -> list[_Share]:
    """Reads the margin's words as shares of the marks.

    What earns marks is named either before each amount or after each.
    """
    pieces = _MARKS.split(words)
    named = [re.sub(r"(?i)^\W*(?:for )?|\W+$", "", piece) for piece in pieces[::2]]
    earners = named[:-1] if named[0] else named[1:]
    return [_Share(name, amount(marks)) for name, marks in zip(earners, pieces[1::2], strict=True)]


def _under_headings(lines: Sequence[ModelLine], shares: Sequence[_Share]) -> list[ModelLine]:
    """Puts each share's marks on the lines under its name.

    Returns nothing unless a line opens with the name of each share after the first.
    """
    starts = [0]
    for share in shares[1:]:
        later = range(starts[-1] + 1, len(lines))
        if (start := next((index for index in later if _opens_with(lines[index], share.earned_by)), None)) is None:
            return []
        starts.append(start)
    headed: list[ModelLine] = []
    for share, start, end in zip(shares, starts, [*starts[1:], len(lines)], strict=False) if len(shares) > 1 else ():
        *body, last = [line for line in lines[start:end] if line.text != FIGURE] or lines[start:end]
        if body and len(body[0].text.split()) <= _LONGEST_HEADING and _opens_with(body[0], share.earned_by):
            del body[0]
        headed += [ModelLine(f"{share.earned_by}:"), *body, replace(last, marks=share.marks)]
    return headed


def _opens_with(line: ModelLine, name: str) -> bool:
    return bool(name) and fuzz.ratio(without_bullet(line.text)[: len(name)].lower(), name.lower()) >= _NAMES_THE_SAME
