"""Tells the total that closes a part, or that several parts share, from the marks of their steps."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from ingest.text.cue_words import MARK_WORD
from schemes.documents.drafts import Draft
from schemes.documents.entries import Entry
from schemes.documents.mark_sources import STEP_SOURCES, Source, marks_by_source, with_total
from schemes.solutions.mark_notation import AMOUNT, Style, amount
from schemes.solutions.printed_marks import mark_beside

_CLOSING_TOTAL = re.compile(r"(?P<code>\b[BCMA]\d\)?)?\s*\[(?P<total>\d{1,2})(?: marks?)?\]\s*$")
_SHARED = re.compile(
    rf"\(?(?P<sum>{AMOUNT}(?: ?[+x×] ?{AMOUNT}){{1,9}})"
    rf"(?: ?= ?(?P<worded>{AMOUNT}) {MARK_WORD}\)?\.?|\)\s{{1,4}}\((?P<bare>\d{{1,2}})\))$"
)
_SUBTOTAL = re.compile(
    r"(?i)(?:sub-?total|total for part \(?\w{1,4}\)?(?:\(\w{1,4}\))?)"
    r"[\s:]{1,8}(?P<total>\d{1,2})(?: (?:points?|marks?))?"
)
_BESIDE_QUESTION_TOTAL = re.compile(r"(?P<text>.{0,2000}\s\s\[\d{1,2}\])\s{2,8}(?P<total>\d{1,2})")
_TOTALS = (Source.ONLY_NUMBER, Source.FIRST_NUMBER, Source.LAST_BRACKET)
_HABITUAL = 3


def with_closing_totals(entries: Sequence[Entry]) -> list[Entry]:
    """Takes as its part's total a subtotal, and the `[3]` or `[3 marks]` that follows codes or a step's `[1]`."""
    entries = [_as_subtotal(entry) for entry in entries]
    if sum(bool(_BESIDE_QUESTION_TOTAL.fullmatch(entry.text)) for entry in entries) >= _HABITUAL:
        return [row for entry in entries for row in _with_two_totals(entry)]
    endings = [_CLOSING_TOTAL.search((entry.margin or entry.text)[-30:]) for entry in entries]
    after_codes = sum(
        bool(ending and not ending.start() and _ends_in_code(before))
        for before, ending in zip(entries, endings[1:], strict=False)
    )
    if after_codes < _HABITUAL and not any(ending and ending["code"] for ending in endings):
        return list(entries)
    return [
        _closed(entry, float(ending["total"])) if ending and "Total" not in entry.text[-20:] else entry
        for entry, ending in zip(entries, endings, strict=True)
    ]


def _as_subtotal(entry: Entry) -> Entry:
    found = _SUBTOTAL.fullmatch(" ".join(filter(None, (entry.text, entry.aside, entry.margin))))
    return replace(entry, text="", aside="", margin="", total=float(found["total"])) if found else entry


def _with_two_totals(entry: Entry) -> list[Entry]:
    """Reads a row that may end in its part's `[2]`, and then in its question's total."""
    both = _BESIDE_QUESTION_TOTAL.fullmatch(entry.text)
    row = replace(entry, text=both["text"]) if both else entry
    if own := re.search(r"(?:^|\s\s)\[(\d{1,2})\]$", row.text):
        row = _closed(row, float(own[1]))
    return [row, Entry(f"Total for question: {both['total']} marks", page=entry.page)] if both else [row]


def _ends_in_code(entry: Entry) -> bool:
    return bool(entry.mark and entry.mark.style is Style.CODE and entry.is_marked)


def _closed(entry: Entry, total: float) -> Entry:
    if entry.margin:
        return replace(entry, margin=entry.margin.rpartition("[")[0].strip(), total=total)
    return replace(entry, text=entry.text.rpartition("[")[0].strip(), total=total)


def with_margin_total(entries: list[Entry]) -> list[Entry]:
    """Takes a number in the margin as the part's total, where ticks, codes or bracketed marks stand beside
    its lines.
    """
    numbered = [entry for entry in entries if entry.mark_in_margin and entry.mark and not entry.mark.code]
    in_text = [mark for entry in entries if (mark := mark_beside(entry.text))]
    coded = any(entry.mark and entry.mark.code and entry.mark_in_margin for entry in entries)
    ticked = any(mark.style is Style.TICK or (mark.style is Style.CODE and mark.sure) for mark in in_text)
    if len(numbered) != 1 or not (mark := numbered[0].mark):
        return entries
    if not (coded or ticked or mark.marks == sum(each.marks for each in in_text if each.style is Style.ROUND)):
        return entries
    return [replace(entry, margin="", total=mark.marks) if entry is numbered[0] else entry for entry in entries]


def take_shared_totals(paper: Draft) -> None:
    """Shares a sum that closes a group among its parts: `(5 x 2) (10)` after five of them, or `6 + 4 = 10 marks`."""
    for question in paper.parts:
        _share_by_steps(question.leaves())
    for group in paper.walk():
        if len(group.parts) < 2 or any(part.parts for part in group.parts):
            continue
        entries = group.parts[-1].entries
        for index, entry in enumerate(entries):
            found = _SHARED.search(entry.text[-60:])
            if found and (shares := _shares(found, len(group.parts))) and not _print_marks(group.parts[:-1]):
                entries[index] = replace(entry, text=entry.text.removesuffix(found[0]).rstrip())
                for part, share in zip(group.parts, shares, strict=True):
                    part.entries = with_total(part.entries, share)


def _share_by_steps(leaves: Sequence[Draft]) -> None:
    """Shares a total among the part that it stands beside and its neighbours without one, if their steps make it up."""
    sources = [marks_by_source(leaf.entries) for leaf in leaves]
    totals = [next((own[source] for source in _TOTALS if source in own), 0) for own in sources]
    steps = [next((own[source] for source in STEP_SOURCES if source in own), 0) for own in sources]
    bare = [bool(marks) and not total for marks, total in zip(steps, totals, strict=True)]
    for index, total in enumerate(totals):
        if not 0 < steps[index] < total:
            continue
        first = next((place + 1 for place in reversed(range(index)) if not bare[place]), 0)
        last = next((place for place in range(index + 1, len(leaves)) if not bare[place]), len(leaves))
        runs = (range(start, end) for start in range(first, index + 1) for end in range(index + 1, last + 1))
        for place in next((run for run in runs if sum(steps[place] for place in run) == total), ()):
            leaves[place].entries = with_total(with_total(leaves[place].entries, total), steps[place])
            bare[place] = False


def _shares(found: re.Match[str], count: int) -> list[float]:
    terms, total = [amount(term) for term in re.findall(AMOUNT, found["sum"])], amount(found["worded"] or found["bare"])
    if "+" in found["sum"]:
        return terms if len(terms) == count and sum(terms) == total else []
    return [total / count] * count if count in terms and math.prod(terms) == total else []


def _print_marks(parts: Sequence[Draft]) -> bool:
    return all(Source.LAST_BRACKET in marks_by_source(part.entries) for part in parts)
