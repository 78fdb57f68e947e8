"""Reads a document's advice to examiners.

What to allow, ignore or reject joins the answer, and the rest becomes notes.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.documents.drafts import Draft
from schemes.documents.entries import Entry
from schemes.model.base import FIGURE, GUIDANCE
from schemes.solutions.printed_marks import ModelLine

"""Opens a note that is the document's own advice to examiners, and not a doubt of ours."""
_VERDICTS = {
    "reject": re.compile(r"(?i)(?:reject|do not (?:allow|accept|credit)|not(?= \w))\b:? *"),
    "ignore": re.compile(r"(?i)ignore\b:? *"),
    "allow": re.compile(r"(?i)(?:(?:also )?(?:allow|accept|condone)\b:?|e\.? ?g\b\.?) *"),
}
_FOLLOWS_THROUGH = re.compile(r"(?i)\b(?:ecf|e\.c\.f|error carried forward|follow.through|ft)\b")
_NO_WORDING = re.compile(
    r"(?i)\b(?:o?ra|owtte|reverse argument|converse|\d marks?|significant figures?|s\.f|anywhere|other statements"
    r"|alternatives)\b|^\w+ if\b"
)
_ADVICE = re.compile(
    r"(?:ALLOW|ACCEPT|IGNORE|REJECT|DO NOT (?:ALLOW|ACCEPT|CREDIT)|(?:Do not a|A)(?:ccept|llow):|(?i:award) \W?\d"
    r"|FIRST CHECK|one mark for each)|(?i:if (?:the )?answer\b.*\baward\b)|[^=]+ = \d marks?;*$"
)
_BRACKETED_ADVICE = re.compile(
    r" *\((?P<advice>(?:allow|accept|ignore|do not (?:allow|accept)) (?:[^()]|\([^()]*\))+)\)"
)
_NAMES_A_STEP = re.compile(
    r"(?i)(?:correct )?(?:substitution|rearrangement|evaluation|conversion|calculation|answer given to|use of)\b.*;"
)
_EXAMPLE = re.compile(r"e\.g\.?(?: +|$)")


def advice_set_aside(entries: Sequence[Entry]) -> list[Entry]:
    """Moves advice from among the lines of an answer to where a column of notes would have it."""
    kept = []
    for entry in _example_alone(entries):
        if _ADVICE.match(entry.text):
            entry = _aside(entry, "", entry.text.rstrip(";"))
        elif found := _BRACKETED_ADVICE.search(entry.text):
            entry = _aside(entry, entry.text.replace(found[0], ""), found["advice"])
        kept.append(entry)
    return kept


def _example_alone(entries: Sequence[Entry]) -> list[Entry]:
    """Keeps only the example of "substitution; rearrangement; e.g. ...", whose words merely name the steps that it
    shows.
    """
    start = next((index for index, entry in enumerate(entries) if _EXAMPLE.match(entry.text)), 0)
    names = [entry.text for entry in entries[:start] if _NAMES_A_STEP.fullmatch(entry.text)]
    if not names or not any("=" in entry.text for entry in entries[start:]):
        return list(entries)
    above = [replace(entry, text="") if entry.text in names else entry for entry in entries[:start]]
    example = _aside(entries[start], _EXAMPLE.sub("", entries[start].text, count=1), " ".join(names).rstrip(";"))
    return [*above, example, *entries[start + 1 :]]


def _aside(entry: Entry, text: str, advice: str) -> Entry:
    return replace(entry, text=text, aside=f"{advice}\n{entry.aside}".strip())


def with_guidance(leaf: Draft, rows: Sequence[tuple[Entry, Sequence[ModelLine]]]) -> list[ModelLine]:
    """Returns the lines of each row, followed by the wordings that its notes allow, ignore or reject."""
    has_words = any(line.text not in ("", FIGURE) for _, lines in rows for line in lines)
    guided: list[ModelLine] = []
    for entry, (first, *others) in rows:
        for note in filter(None, entry.aside.split("\n")):
            if _FOLLOWS_THROUGH.search(note):
                first = replace(first, follow_through=not re.search(r"(?i)\b(?:no|not)\b", note))
            if has_words and (verdict := _verdict(note)):
                others.append(ModelLine(verdict, page=entry.page, number=entry.number))
            else:
                leaf.notes.append(GUIDANCE + note)
        guided += [first, *others]
    return guided


def _verdict(note: str) -> str | None:
    """Rewrites the note as "allow ...", "ignore ..." or "reject ...", if it gives words that a candidate
    might write.
    """
    if _FOLLOWS_THROUGH.search(note) or _NO_WORDING.search(note):
        return None
    return next(
        (f"{word} {note[found.end() :]}" for word, form in _VERDICTS.items() if (found := form.match(note))), None
    )
