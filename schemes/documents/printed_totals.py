"""Finds the totals that are printed for the paper, its sections and its questions."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ingest.text.typed_marks import read_marks
from schemes.documents import phrases
from schemes.documents.drafts import Draft
from schemes.documents.entries import Entry
from schemes.documents.label_candidates import label_of
from schemes.documents.mark_sources import with_total
from schemes.solutions.mark_notation import Style

_LAST_CELL = re.compile(r"\s\s|\t|\n| (?=Total \d{1,3} marks$)")
_SAYS_MARKS = re.compile(r"(?i)mark|question|[\[(][^\])]{0,20}\d")
_SQUARED = re.compile(r"(?:^|(?<=\s))\[\d{1,3}\]$")
_NEAR_THE_END = 4


class ClosingTotals(NamedTuple):
    paper: float | None
    sections: dict[str, float]


def take_closing_totals(entries: Sequence[Entry]) -> tuple[list[Entry], ClosingTotals]:
    """Returns the entries without the totals that close sections and the paper, and those totals."""
    found = {
        index: total for index, entry in enumerate(entries) if (total := phrases.CLOSING_TOTAL.fullmatch(_whole(entry)))
    }
    unnamed = [index for index, total in found.items() if not total["section"] and not total["paper"]]
    # A bare "Total: 150" is the paper's only if it is alone and last. Several are those of questions.
    if len(unnamed) != 1 or unnamed[0] < len(entries) - _NEAR_THE_END:
        found = {index: total for index, total in found.items() if index not in unnamed}
    totals = [float(total["marks"]) for total in found.values() if not total["section"]]
    sections = {total["section"].upper(): float(total["marks"]) for total in found.values() if total["section"]}
    kept = [entry for index, entry in enumerate(entries) if index not in found]
    return kept, ClosingTotals(max(totals, default=None), sections)


def take_question_totals(paper: Draft) -> None:
    """Moves a line such as "Total for Question 3 = 8 marks" from the last part to its question."""
    _take_bracketed_totals(paper)
    for question in paper.parts:
        if _take_part_totals(question):
            continue
        last = question.leaves()[-1]
        for entries in (last.asked, last.entries):
            for index, entry in enumerate(entries):
                if total := question_total(entry) or (index and _second_total(entries[index - 1], entry)):
                    question.marks = question.total = total
                    end = None if len(entries) - index < _NEAR_THE_END else index + 1
                    entries[index:end] = _beside_total(entry)
                    break
    totalled = [question for question in paper.parts if question.marks]
    if len(paper.parts) > 1 and totalled == paper.parts[-1:] and totalled[0].marks == _sum_of_column(paper):
        paper.marks, totalled[0].marks, totalled[0].total = totalled[0].marks, None, None


def _take_part_totals(question: Draft) -> bool:
    """Takes the totals as the parts' own, if each of a question's parts states one. Says whether they do."""
    leaves = question.leaves()
    stated = [[total for entry in leaf.entries if (total := question_total(entry))] for leaf in leaves]
    if len(leaves) < 2 or any(len(totals) != 1 for totals in stated):
        return False
    for leaf, (total,) in zip(leaves, stated, strict=True):
        rows = [row for entry in leaf.entries for row in (_beside_total(entry) if question_total(entry) else [entry])]
        leaf.entries = with_total(rows, total)
    return True


def _take_bracketed_totals(paper: Draft) -> None:
    """Takes the `[24]` that ends each question as its total, where the parts' marks are in round brackets."""
    inner = [leaf for question in paper.parts for leaf in question.leaves()[:-1]]
    closed = {question: rows[-1] for question in paper.parts if (rows := _squared_rows(question.leaves()[-1]))}
    is_habit = 2 * len(closed) > len(paper.parts) and sum(bool(question.parts) for question in closed) > 1
    if not is_habit or 10 * sum(bool(_squared_rows(leaf)) for leaf in inner) > len(inner):
        return
    for question, index in closed.items():
        entries = question.leaves()[-1].entries
        entry = entries[index]
        question.marks = question.total = float(_whole(entry).rpartition("[")[2].rstrip("]"))
        text, aside, margin = (_SQUARED.sub("", cell).rstrip() for cell in (entry.text, entry.aside, entry.margin))
        entries[index] = replace(entry, text=text, aside=aside, margin=margin)


def _squared_rows(leaf: Draft) -> list[int]:
    return [index for index, entry in enumerate(leaf.entries) if _SQUARED.search(_whole(entry)[-20:])]


def _whole(entry: Entry) -> str:
    return " ".join(filter(None, (entry.text, entry.aside, entry.margin)))


def question_total(entry: Entry) -> float | None:
    """Returns the question's total that an entry states, as against a line of working such as "Total = 45"."""
    if "total" not in _whole(entry).lower():
        return None
    cells = [_whole(entry), entry.margin, *(_LAST_CELL.split(cell)[-1] for cell in (entry.text, entry.aside))]
    for text in cells:
        found = phrases.QUESTION_TOTAL.fullmatch(text)
        if found and ((entry.margin and text.endswith(entry.margin)) or _SAYS_MARKS.search(text)):
            return read_marks(found["marks"])
    return None


def _beside_total(entry: Entry) -> list[Entry]:
    """Returns what is left of a row without the question's total, which may share it with the end of the answer."""
    if not question_total(entry) or phrases.QUESTION_TOTAL.fullmatch(_whole(entry)):
        return []
    text, aside, margin = (
        cell.removesuffix(last).rstrip()
        if phrases.QUESTION_TOTAL.fullmatch(last := _LAST_CELL.split(cell)[-1])
        else cell
        for cell in (entry.text, entry.aside, entry.margin)
    )
    return [replace(entry, text=text, aside=aside, margin=margin)]


def _second_total(before: Entry, entry: Entry) -> float | None:
    """Returns a question's total that is printed under a part's.

    In a column of codes, "(3)" closes the last part, and "(5 marks)" under it the question.
    """
    is_closed = before.margin.startswith("(") and before.mark and not before.mark.code and not before.text
    is_worded = entry.margin.startswith("(") and "mark" in entry.margin and not entry.text
    return entry.mark.marks if is_closed and is_worded and entry.mark else None


def _sum_of_column(paper: Draft) -> float:
    entries = [entry for leaf in paper.leaves() for entry in leaf.entries]
    return sum(entry.mark.marks for entry in entries if entry.mark and entry.mark_in_margin)


def with_floating_totals(entries: Sequence[Entry]) -> list[Entry]:
    """Takes every mark in words as a question's total, in a document that floats "(3 marks)" above its questions.

    The habit shows where one follows a section's heading, and so has no answer above it to close.
    """
    if not any(phrases.SECTION.fullmatch(above.text) and _floats(entry) for above, entry in pairwise(entries)):
        return list(entries)
    placed: list[Entry] = []
    above = None
    for entry, following in pairwise([*entries, Entry()]):
        total = _worded_mark(entry)
        if _floats(entry) and (_opens_question(following) or phrases.OR.fullmatch(following.text)):
            above = total if _opens_question(following) else None
            continue
        if total and entry.mark and (_floats(entry) or _opens_question(entry)):
            entry = replace(entry, text=entry.mark.rest, total=total)
        placed.append(replace(entry, total=above) if above else entry)
        above = None
    return placed


def _worded_mark(entry: Entry) -> float | None:
    return entry.mark.marks if entry.mark and entry.mark.style is Style.WORDS and entry.is_marked else None


def _floats(entry: Entry) -> bool:
    return bool(_worded_mark(entry) and entry.mark and not entry.mark.rest and not entry.in_table)


def _opens_question(entry: Entry) -> bool:
    return any(token.name.isdigit() for token in label_of(entry).tokens[:1])
