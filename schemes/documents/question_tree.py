"""Builds the tree of a paper's questions and parts."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from ingest.text.labels import Kind, name_of
from schemes.documents import phrases
from schemes.documents.commentary import add_commentary, take_commentary
from schemes.documents.drafts import Draft
from schemes.documents.entries import Entry
from schemes.documents.expected_labels import with_expected_first
from schemes.documents.label_candidates import Label
from schemes.documents.label_sequences import Candidate, LabelSequence, Row, best_sequences, candidates
from schemes.documents.parts_or_lists import are_parts

_DEEPEST = 5
_LONGEST_RUBRIC = 8
_FEWEST_STRAY_ROWS = 3
_JUST_ABOVE = 0.045
"""As a share of the page's height."""


def questions_in(rows: Sequence[Row]) -> LabelSequence | None:
    """Finds the sequence of labels that numbers the questions."""
    sequences = best_sequences(candidates(rows, ()))
    numbered = [
        sequence
        for sequence in sequences
        if sequence.kind is Kind.NUMBER or (sequence.kind is Kind.ROMAN and sequence.members[0].token.written.isupper())
    ]
    return next(iter([sequence for sequence in numbered if sequence.score > 0] or sequences), None)


def outline(rows: Sequence[Row], expected: Collection[str] = ()) -> Draft:
    """Builds the paper as a tree.

    Its own entries are those before the first question. `expected` ids are surely parts.
    """
    paper = Draft(())
    sequence = questions_in(rows)
    if sequence is None:
        paper.entries = [row.entry for row in rows]
    elif sections := _sections_numbered_afresh(rows, sequence):
        paper.entries = [row.entry for row in rows[: sections[0][0]]]
        paper.parts = [_section(rows[start:end], inner, expected) for start, end, inner in sections]
    else:
        _divide(paper, rows, sequence, expected)
    return paper


def _sections_numbered_afresh(rows: Sequence[Row], whole: LabelSequence) -> list[tuple[int, int, LabelSequence]]:
    """Returns the sections, if each counts its questions from 1. They are then the top of the tree."""
    headings: dict[str, int] = {}
    for index, row in reversed(list(enumerate(rows))):
        if found := phrases.SECTION.fullmatch(row.entry.text):
            headings.setdefault(found["name"], index)
    spans = pairwise([*sorted(headings.values()), len(rows)])
    sections = [(start, end, sequence) for start, end in spans if (sequence := questions_in(rows[start:end]))]
    afresh = len(sections) > 1 and all(
        sequence.members[0].token.ordinal(sequence.kind) == 1 for _, _, sequence in sections
    )
    return sections if afresh and sum(sequence.score for _, _, sequence in sections) > whole.score else []


def _section(rows: Sequence[Row], sequence: LabelSequence, expected: Collection[str]) -> Draft:
    heading = phrases.SECTION.fullmatch(rows[0].entry.text)
    assert heading is not None
    section = Draft((heading["name"].lower(),), rows[0].entry)
    _divide(section, rows, sequence, expected)
    return section


def _divide(group: Draft, rows: Sequence[Row], sequence: LabelSequence, expected: Collection[str]) -> None:
    """Gives a group the parts that a sequence of labels opens."""
    openings = sequence.openings
    spans = [list(rows[opening.index : end]) for opening, end in zip(openings, _ends(openings, rows), strict=True)]
    head = list(rows[: openings[0].index])
    group.entries = _own_entries(head, group.path)
    section = rubric = ""
    for before, opening, span in zip([head, *spans], openings, spans, strict=False):
        if not group.path and (heading := _take_section_heading(before, keep=before is head)):
            section, rubric = heading
        part = Draft((*group.path, opening.token.name), span[0].entry, section=section, rubric=rubric)
        if before is not head and len(before) > 2 and before[-1].entry.text.endswith(":") and _is_or(before[-2]):
            span.insert(1, before.pop())  # The line that leads in to the part stands above its label.
        part.follows_or = before is not head and _take_or(before)
        group.parts.append(part)
    for part, span in zip(group.parts, spans, strict=True):
        while len(span) > 1 and _only_repeats(span[-1].label, group.path):
            span.pop()
        commentary = [] if group.path else take_commentary(span)
        _read_part(part, span, expected)
        add_commentary(part, commentary)
    _restore_first_label(group, sequence)
    _restore_first_rows(group)
    for earlier, later in pairwise(group.leaves()):
        _restore_mark_above_label(earlier, later)


def _only_repeats(label: Label, path: Sequence[str]) -> bool:
    """Says whether a label is only the group's, printed again on a line of its own above its next part."""
    return len(path) > 1 and [token.name for token in label.tokens] == list(path) and not label.tokens[-1].rest


def _ends(openings: Sequence[Candidate], rows: Sequence[Row]) -> list[int]:
    last = openings[-1].index
    end = next(
        (index for index in range(last, len(rows)) if phrases.THE_END.fullmatch(rows[index].entry.text)), len(rows)
    )
    return [*(opening.index for opening in openings[1:]), max(end, last + 1)]


def _take_section_heading(rows: list[Row], keep: bool) -> tuple[str, str] | None:
    """Takes out the name and instructions of a section that begins at the end of these rows."""
    start = max(0 if keep else 1, len(rows) - _LONGEST_RUBRIC)
    found = [
        (index, name)
        for index in range(start, len(rows))
        if (name := phrases.SECTION.fullmatch(rows[index].entry.text))
    ]
    if not found:
        return None
    rubric = " ".join(f"{row.entry.text} {row.entry.margin}".strip() for row in rows[found[0][0] :])
    del rows[found[0][0] :]
    return found[-1][1]["name"], rubric


def _is_or(row: Row) -> bool:
    return (row.entry.text or row.entry.label).strip("()[]-–* ").lower() == "or"


def _take_or(rows: list[Row]) -> bool:
    joined = len(rows) > 1 and _is_or(rows[-1])
    if joined:
        rows.pop()
    return joined


def _read_part(part: Draft, rows: list[Row], expected: Collection[str]) -> None:
    found = candidates(rows, part.path) if len(part.path) < _DEEPEST else []
    sequences = sorted(best_sequences(found), key=_precedence)
    for sequence in with_expected_first(sequences, found, part.id, expected):
        if are_parts(rows, sequence) or all(
            f"{part.id}.{opening.token.name}" in expected for opening in sequence.openings
        ):
            _divide(part, rows, sequence, expected)
            _restore_last_label(part, sequence)
            return
    part.entries = _own_entries(rows, part.path)


def _precedence(sequence: LabelSequence) -> tuple[float, ...]:
    """Ranks a sequence of labels. Of lists that begin at their beginning, the outermost comes first."""
    first = sequence.members[0]
    whole = sequence.score > 0 and (first.token.ordinal(sequence.kind) == 1 or first.explicit)
    return (0, first.index) if whole else (1, -sequence.score)


def _own_entries(rows: Sequence[Row], path: Sequence[str]) -> list[Entry]:
    entries = [_unlabelled(row, path, opening=index == 0) for index, row in enumerate(rows)]
    return [entry for entry in entries if not entry.is_blank]


def _unlabelled(row: Row, path: Sequence[str], opening: bool) -> Entry:
    """Returns the row without the part's label. Anything else in a column of labels joins the text."""
    entry, label = row
    own = _last_own_level(label, path, opening)
    if own is None:
        return replace(
            entry,
            label="",
            text=f"{entry.label.rstrip(':.')}: {entry.text}".strip()
            if phrases.ANSWER_MARKER.fullmatch(entry.label)
            else f"{entry.label} {entry.text}".strip(),
        )
    marker = "Ans: " if label.prefix.startswith(("ans", "sol")) else ""
    return replace(entry, label="", text=marker + label.tokens[own].rest)


def _last_own_level(label: Label, path: Sequence[str], opening: bool) -> int | None:
    names = [token.name for token in label.tokens]
    for size in range(min(len(path), len(names)), 0, -1):
        repeated = size > 1 or label.tokens[0].in_column or (len(path) == 1 and label.prefix)
        if names[:size] == list(path[-size:]) and (opening or repeated):
            return size - 1
    return None


def _restore_first_label(group: Draft, sequence: LabelSequence) -> None:
    """Makes part (i), whose label was left out, of an answer between "Attempt any one" and `(ii)`."""
    heading, *answer = group.entries or [Entry()]
    second = sequence.members[0].token.ordinal(sequence.kind) == 2
    if group.path and second and phrases.choice_offered(heading.text) and len(answer) >= _FEWEST_STRAY_ROWS:
        group.entries = [heading]
        group.parts.insert(0, _unlabelled_part(group, name_of(1, sequence.kind), answer))


def _restore_first_rows(group: Draft) -> None:
    """Gives the first part the marked rows above its label, where it alone has no marks. Its label sits too low."""
    first, *later = ([entry.mark_in_margin for leaf in part.leaves() for entry in leaf.entries] for part in group.parts)
    is_marked = any(entry.mark_in_margin and entry.page for entry in group.entries)
    if group.path and is_marked and later and all(map(any, later)) and not any(first) and not group.parts[0].parts:
        group.parts[0].entries[:0], group.entries = group.entries, []


def _restore_mark_above_label(before: Draft, part: Draft) -> None:
    """Gives a part without marks the spare mark that the part before it has just above its label."""
    numbered = [index for index, entry in enumerate(before.entries) if entry.margin.isdecimal()]
    if len(numbered) < 2 or any(entry.mark_in_margin or entry.total for entry in part.entries):
        return
    mark = before.entries[numbered[-1]]
    if not (mark.heights and part.opening.heights and mark.cell and mark.cell == part.opening.cell):
        return
    if part.opening.heights[0] - mark.heights[0] < _JUST_ABOVE:
        level = [entry for entry in before.entries if entry.cell == mark.cell and _is_level_with(entry, mark)]
        before.entries = [entry for entry in before.entries if entry not in level]
        part.entries[:0] = level


def _is_level_with(entry: Entry, mark: Entry) -> bool:
    return bool(entry.heights and mark.heights and entry.heights[0] > mark.heights[0] - _JUST_ABOVE / 5)


def join_essays(paper: Draft) -> None:
    """Makes one answer of a question whose numbered sections run from an introduction to a conclusion."""
    for question in paper.parts:
        headings = [part.entries[0].text.lower() if part.entries else "" for part in question.parts]
        opening = [*(entry.text.lower() for entry in question.entries[:3]), *headings[:1]]
        if (
            len(headings) > 2
            and any("introduction" in text for text in opening)
            and headings[-1].startswith("conclusion")
        ):
            question.entries = [entry for draft in question.walk() for entry in draft.entries]
            question.parts = []


def _restore_last_label(group: Draft, sequence: LabelSequence) -> None:
    """Makes part (b) of an answer that follows the closing total of a lone part (a), outside its table."""
    entries = group.parts[-1].entries
    closed = max(
        (index for index, entry in enumerate(entries) if entry.total is not None or entry.in_table),
        default=len(entries),
    )
    stray = entries[closed + 1 :]
    lone = sequence.kind is Kind.LETTER and [part.path[-1] for part in group.parts] == ["a"]
    if lone and len(stray) >= _FEWEST_STRAY_ROWS and not any(entry.is_marked for entry in stray):
        del entries[closed + 1 :]
        group.parts.append(_unlabelled_part(group, "b", stray))


def _unlabelled_part(group: Draft, name: str, entries: list[Entry]) -> Draft:
    note = "No label is printed for this part; it is named from its position."
    return Draft((*group.path, name), entries[0], entries, notes=[note])
