"""The rows of a model answer, to its lines: marks from the margin, notes from their column, and alternatives."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from schemes.documents import phrases
from schemes.documents.drafts import Draft
from schemes.documents.entries import FIGURE, Entry
from schemes.documents.habits import Habits
from schemes.documents.margins import margin_marks
from schemes.printed_marks import ModelLine, take_marks

GUIDANCE = "Guidance: "
"""Opens a note that is the document's own advice to examiners, and not a doubt of ours."""
_VERDICTS = {
    "reject": re.compile(r"(?i)(?:reject|do not (?:allow|accept|credit)|not(?= \w))\b:? *"),
    "ignore": re.compile(r"(?i)ignore\b:? *"),
    "allow": re.compile(r"(?i)(?:(?:also )?(?:allow|accept|condone)\b:?|e\.g\.?) *"),
}
_FOLLOWS_THROUGH = re.compile(r"(?i)\b(?:ecf|e\.c\.f|error carried forward|follow.through|ft)\b")


def read_answer(leaf: Draft, entries: Sequence[Entry], habits: Habits) -> None:
    entries, instructions = _take_instructions(entries)
    if totals := [entry.total for entry in entries if entry.total is not None]:
        leaf.marks = max(totals) if any(entry.in_table for entry in entries) else sum(totals)
    beside = [_lines(entry) for entry in entries]
    lines = _in_place([line for own in beside for line in own], leaf, habits)
    leaf.step_marks = _sum_of_one_route(lines, entries)
    if leaf.marks is None:
        lines = _take_total(leaf, lines)
    lines = _with_notes(leaf, lines, entries, [len(own) for own in beside])
    leaf.lines = [line for line in (*lines, *instructions) if line.text or line.marks is not None]
    if any(line.code for line in leaf.lines):
        leaf.lines = _wordings_joined(leaf.lines)
    while leaf.lines and leaf.lines[-1].text == "OR":
        leaf.lines.pop()
    for place in dict.fromkeys(entry.place for entry in entries if entry.unread):
        leaf.notes.append(f"Something on {place} could not be read.")


def _take_instructions(entries: Sequence[Entry]) -> tuple[list[Entry], list[ModelLine]]:
    """Words in the margin, such as "any four, 1 mark each", run down it whatever the rows of the answer do."""
    kept: list[Entry] = []
    instructions = []
    for has_margin, group in groupby(entries, lambda entry: bool(entry.margin)):
        stretch = list(group)
        wordy = [entry for entry in stretch if not margin_marks(entry.margin)] if has_margin else []
        if wordy:
            instructions += [ModelLine(entry.margin, page=entry.page, number=entry.number) for entry in wordy]
        kept += [replace(entry, margin="") if entry in wordy else entry for entry in stretch]
    return kept, instructions


def _lines(entry: Entry) -> list[ModelLine]:
    text = "OR" if phrases.OR.fullmatch(entry.text) else entry.text
    line = ModelLine(text, page=entry.page, number=entry.number)
    marks = [replace(mark, page=entry.page, number=entry.number) for mark in margin_marks(entry.margin)]
    if len(marks) == 1:
        return [replace(marks[0], text=text)]
    return [line, *marks]


def _in_place(lines: list[ModelLine], leaf: Draft, habits: Habits) -> list[ModelLine]:
    """The lines with every mark beside the last line that it covers."""
    if all(line.marks is None for line in lines):
        return take_marks(lines, leaf.marks, habits.styles)
    if habits.marks_above:
        marked = [index for index, line in enumerate(lines) if line.marks is not None]
        for index, following in zip(marked, [*marked[1:], len(lines)], strict=True):
            last = max(
                place for place in range(index, following) if place == index or lines[place].text not in ("", "OR")
            )
            mark = lines[index]
            lines[index] = replace(mark, marks=None, code=None, follow_through=None)
            lines[last] = replace(lines[last], marks=mark.marks, code=mark.code, follow_through=mark.follow_through)
    return lines if any(line.code for line in lines) else take_marks(lines, leaf.marks, habits.styles)


def _sum_of_one_route(lines: Sequence[ModelLine], entries: Sequence[Entry]) -> float:
    """Bracketed codes and the marks after an OR are those of other routes."""
    codes = [entry.mark for entry in entries if entry.mark and entry.mark.code and entry.is_marked]
    bracketed = sum(mark.marks for mark in codes if mark.written.startswith("("))
    if 0 < bracketed < sum(mark.marks for mark in codes) or (codes and any(entry.in_table for entry in entries)):
        return sum(line.marks or 0 for line in lines) - bracketed
    routes = groupby(lines, lambda line: line.text == "OR")
    return next(filter(None, (sum(line.marks or 0 for line in route) for _, route in routes)), 0)


def _take_total(leaf: Draft, lines: list[ModelLine]) -> list[ModelLine]:
    """A lone mark is the part's own, as is one above all the others that is as large as they are together."""
    marked = [index for index, line in enumerate(lines) if line.marks is not None]
    if not marked or lines[marked[0]].code:
        return lines
    first = lines[marked[0]]
    alone = len(marked) == 1
    above = not any(line.text for line in lines[: marked[0] + 1]) and 2 * (first.marks or 0) >= leaf.step_marks
    if alone or above:
        leaf.marks = first.marks
        leaf.step_marks -= first.marks or 0
        lines[marked[0]] = replace(first, marks=None)
    return lines


def _with_notes(
    leaf: Draft, lines: Sequence[ModelLine], entries: Sequence[Entry], sizes: Sequence[int]
) -> list[ModelLine]:
    noted: list[ModelLine] = []
    remaining = iter(lines)
    for entry, size in zip(entries, sizes, strict=True):
        noted += [next(remaining) for _ in range(size)]
        own = len(noted) - size
        for note in filter(None, entry.aside.split("\n")):
            verdict = next(
                (f"{word} {note[found.end() :]}" for word, form in _VERDICTS.items() if (found := form.match(note))),
                None,
            )
            if _FOLLOWS_THROUGH.search(note):
                noted[own] = replace(noted[own], follow_through=not re.search(r"(?i)\b(?:no|not)\b", note))
                verdict = None
            if verdict and any(line.text not in ("", FIGURE) for line in lines):
                noted.append(ModelLine(verdict, page=entry.page, number=entry.number))
            else:
                leaf.notes.append(GUIDANCE + note)
    return noted


def _wordings_joined(lines: Sequence[ModelLine]) -> list[ModelLine]:
    """Among coded marks, an OR before the mark is given offers another wording for that mark, not another route."""
    joined: list[ModelLine] = []
    for index, line in enumerate(lines):
        if (
            len(joined) > 1
            and joined[-1].text == "OR"
            and (joined[-2].marks is None or all(later.marks is None for later in lines[index:]))
        ):
            joined.pop()
            if "=" in line.text + joined[-1].text or FIGURE in (line.text, joined[-1].text):
                line = replace(line, text=f"or {line.text}")
            else:
                before = joined.pop()
                line = replace(line if before.marks is None else before, text=f"{before.text} OR {line.text}")
        joined.append(line)
    return joined
