"""Ties each mark code to the working that earns it, wherever in the row the code is printed."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from schemes.documents import phrases
from schemes.documents.entries import Entry
from schemes.documents.house_style import HouseStyle
from schemes.documents.margin_marks import margin_marks
from schemes.documents.mark_sources import first_route
from schemes.documents.ways_to_a_mark import with_ways_apart, working_alone
from schemes.model.base import FIGURE
from schemes.solutions.prose.marking_instructions import instruction_in

_OPENING_CODE = re.compile(r"(?P<code>[ABCMP](?P<marks>[1-6]))(?P<rule> ?ft)?(?![\d(]|, ?\d)(?P<rest>.{0,2000})")
_LESSER_CODE = re.compile(r"\((?P<code>[ABCM][1-5])")
_EXAMPLE_CALCULATION = re.compile(r"(?i)example calculation\W{0,3}")
_HEADING = re.compile(r"[A-Z][a-z]{2,12}(?: [a-z]{1,12}){1,5}")
_FOR_A_POINT = re.compile(r"(?P<note>(?i:allow|accept|ignore|reject) .{1,300}) (?:for|in) MP?(?P<number>[1-9])")
_NUMBERED_POINT = re.compile(
    r"(?:(?:• ?)?MP? ?|[•●] ?\^)(?P<number>\d{1,2})(?:[.:]? {1,4}|\.(?=[a-z]))"
    r"(?![×÷+−–]|=(?! ?\d[^M]{0,30}$)|(?:dep|for)\b)"
)
_NUMBERED_BULLET = re.compile(r"[•●] ?\^\d")


def with_codes_placed(entries: Sequence[Entry], house_style: HouseStyle) -> tuple[list[Entry], bool]:
    """Returns the rows with each code beside the last line that it covers, and says whether all are now so placed."""
    if pointed := _numbered_points(_example_alone(entries)) or _ticks_from_notes(entries):
        return pointed, True
    entries = _without_lesser_marks(entries)
    from_notes = _codes_from_notes(entries)
    cells = _cells(from_notes or entries, house_style.marks_above and not from_notes)
    coded = [rows for rows in cells if any(map(_is_coded, rows))]
    has_own_cells = all(any(row.cell for row in rows) and sum(map(_is_coded, rows)) == 1 for rows in coded)
    if not from_notes and not (coded and (has_own_cells or (house_style.marks_above and entries[0].page))):
        return list(entries), False
    tidied = (with_ways_apart(rows) if sum(map(_is_coded, rows)) == 1 else rows for rows in map(working_alone, cells))
    return [entry for rows in tidied for entry in _at_foot(rows) if not entry.is_blank], True


def _without_lesser_marks(entries: Sequence[Entry]) -> list[Entry]:
    """Makes a note of `(B1 for ...)` under a `B2`. It is what a lesser answer earns, and no further mark."""
    rows, above = [], None
    for entry in entries:
        lesser = _LESSER_CODE.fullmatch(entry.margin)
        if lesser and above and lesser["code"][0] == above.code and int(lesser["code"][1]) < (above.marks or 0):
            note = f"{lesser['code']} {entry.text.removesuffix(')')}\n{entry.aside}".strip()
            entry = replace(entry, text="", margin="", aside=note)
        above = next(iter(margin_marks(entry.margin)), above)
        rows.append(entry)
    return rows


def _cells(entries: Sequence[Entry], marks_above: bool) -> list[list[Entry]]:
    """Groups rows by the ruled cell that they are in.

    Where a mark stands above what earns it, the rows down to the next mark or method are its own, whatever is ruled.
    """
    cells: list[list[Entry]] = []
    for _, group in groupby(entries, lambda entry: entry.cell):
        rows = list(group)
        opens = any(entry.margin for entry in rows) or bool(phrases.OR.fullmatch(rows[0].text))
        is_same_row = bool(cells) and any(row.cell == rows[0].cell for row in cells[-1])
        is_remainder = all(
            row.text == FIGURE or row.column == "result" or (is_same_row and not row.text) for row in rows
        )
        is_remainder = is_remainder or (bool(cells) and _awaits_table(cells[-1]))
        if cells and not opens and (marks_above or is_remainder) and any(map(_is_coded, cells[-1])):
            cells[-1] += rows
        else:
            cells.append(rows)
    return cells


def _awaits_table(rows: Sequence[Entry]) -> bool:
    """Says whether a cell's rows end in an OR or in an inner table, whose rows have rules of their own."""
    last = next((row.text for row in reversed(rows) if row.text), "")
    return "\t" in last or bool(phrases.OR.fullmatch(last) and any(map(_is_coded, rows)))


def _is_coded(entry: Entry) -> bool:
    return any(mark.code for mark in margin_marks(entry.margin))


def _total_of(entries: Sequence[Entry]) -> float | None:
    """Returns the part's total, if that is all that its column of marks holds."""
    marks = [mark for entry in entries for mark in margin_marks(entry.margin)]
    totals = [entry.total for entry in entries if entry.total]
    if len(marks) == 1 and not marks[0].code and not totals:
        return marks[0].marks
    return totals[0] if len(totals) == 1 and not marks else None


def _example_alone(entries: Sequence[Entry]) -> list[Entry]:
    """Makes notes of the points that only name the steps of an example calculation, which numbers them again."""
    start = next((index for index, entry in enumerate(entries) if _EXAMPLE_CALCULATION.fullmatch(entry.text)), None)
    if start is None or not any(_NUMBERED_POINT.match(entry.text) for entry in entries[start:]):
        return list(entries)
    named = [replace(entry, text="", aside=f"{entry.text}\n{entry.aside}".strip()) for entry in entries[:start]]
    return [*named, replace(entries[start], text=""), *entries[start + 1 :]]


def _ticks_from_notes(entries: Sequence[Entry]) -> list[Entry] | None:
    """Moves to the margin the ticks that open the notes, where those of one route add up to the part's total."""
    ticks = [entry.aside.count("✓") for entry in entries]
    route = first_route(entries, lambda entry: "✓" in entry.aside)
    if not any(ticks) or sum(ticks[: len(route)]) != _total_of(entries) or any(entry.margin for entry in entries):
        return None
    return [
        replace(entry, margin=str(count or ""), aside=entry.aside.replace("✓", "").strip())
        for entry, count in zip(entries, ticks, strict=True)
    ]


def _numbered_points(entries: Sequence[Entry]) -> list[Entry] | None:
    """Reads M1, M2, M3 or MP1, MP2 as the numbers of points worth a mark each, and joins each point's lines."""
    numbers = [int(found["number"]) for entry in entries if (found := _NUMBERED_POINT.match(entry.text))]
    is_bulleted = any(_NUMBERED_BULLET.match(entry.text) for entry in entries)
    first = numbers[0] if numbers and is_bulleted else 1  # Bullets count on through a question's parts.
    is_counting = all(after in (first, before, before + 1) for before, after in pairwise([first - 1, *numbers]))
    total, count = _total_of(first_route(entries) if is_bulleted else entries), max(numbers, default=0) - first + 1
    if not is_counting or count < 2 - is_bulleted or not total or count < total:
        return None
    rows: list[Entry] = []
    point = None
    for entry in (replace(entry, margin="", total=None) for entry in entries):
        if found := _NUMBERED_POINT.match(entry.text):
            point = len(rows)
            rows.append(replace(entry, text=entry.text[found.end() :].removeprefix("= "), margin="1"))
        elif point is None or _ends_point(entry, rows[point], entries[len(rows) :]):
            point = None
            rows.append(entry)
        else:
            text, aside = f"{rows[point].text} {entry.text}", f"{rows[point].aside}\n{entry.aside}"
            rows[point] = replace(rows[point], text=text.strip(), aside=aside.strip())
            rows.append(Entry())
    first = next(index for index, row in enumerate(rows) if row.margin)
    rows[:first] = [_as_plan(row) for row in rows[:first]]
    rows = _with_dependence(_with_notes_by_number([_without_heading(row) for row in rows if not row.is_blank]))
    return [replace(rows[0], total=total), *rows[1:]]


def _as_plan(row: Entry) -> Entry:
    """Makes a note of a bullet above the numbered points, which only says what one of them does."""
    return replace(row, text="", aside=f"{row.text[2:]}\n{row.aside}".strip()) if row.text.startswith("• ") else row


def _without_heading(row: Entry) -> Entry:
    """Drops a few unnumbered words among numbered points, such as "Test for chloride ions". They earn nothing."""
    return (
        replace(row, text="")
        if not row.margin
        and _HEADING.fullmatch(row.text)
        and not instruction_in(row.text)
        and not phrases.OR.fullmatch(row.text)
        else row
    )


def _with_notes_by_number(rows: list[Entry]) -> list[Entry]:
    """Gives a note such as "reject heat for M2" to that point, where the points are numbered only once."""
    points = [index for index, row in enumerate(rows) if row.margin]
    if any(phrases.OR.fullmatch(row.text) for row in rows):
        return rows
    notes: list[list[str]] = [[] for _ in rows]
    for index, row in enumerate(rows):
        for note in filter(None, row.aside.split("\n")):
            found = _FOR_A_POINT.fullmatch(note)
            if found and int(found["number"]) <= len(points):
                notes[points[int(found["number"]) - 1]].append(found["note"])
            else:
                notes[index].append(note)
    return [replace(row, aside="\n".join(own)) for row, own in zip(rows, notes, strict=True)]


def _with_dependence(rows: list[Entry]) -> list[Entry]:
    """Codes a point that depends on the one before it as an A mark, and that one as an M mark."""
    points = [index for index, row in enumerate(rows) if row.margin]
    for number, (before, index) in enumerate(pairwise(points), 1):
        if re.search(rf"(?i)(?:^|\bMP?{number + 1} )dep(?:endent)? on MP?{number}\b", rows[index].aside, re.MULTILINE):
            rows[before], rows[index] = replace(rows[before], margin="M1"), replace(rows[index], margin="A1")
    return rows


def _ends_point(entry: Entry, point: Entry, rest: Sequence[Entry]) -> bool:
    """Says whether a row is no more of the point above it. An OR is, unless the numbering starts again after it."""
    following = next((later.text for later in rest[1:] if later.text), "")
    if phrases.OR.fullmatch(entry.text):
        return not following or following.endswith(":") or bool(_NUMBERED_POINT.match(following))
    is_heading = _HEADING.fullmatch(entry.text) and _NUMBERED_POINT.match(following) and ":" not in point.text
    is_apart = is_heading or entry.text.endswith(":") or point.text.endswith(";") or re.search(r"\t|^\[", entry.text)
    return bool(entry.text and is_apart) and not point.text.endswith(" OR")


def _codes_from_notes(entries: Sequence[Entry]) -> list[Entry] | None:
    """Moves to the margin the codes that open the notes, where they add up to the total that is there."""
    total = _total_of(entries)
    rows: list[Entry] = []
    left = total or 0
    for entry in entries:
        rows.append(replace(entry, margin="", total=None, aside=""))
        for note in filter(None, entry.aside.split("\n")):
            found = _OPENING_CODE.fullmatch(note)
            if found and int(found["marks"]) <= left:
                left -= int(found["marks"])
                rows += [replace(rows[-1], text="", aside="")] if rows[-1].margin else []
                code = found["code"].replace("P", "M") + (found["rule"] or "")
                rows[-1] = replace(rows[-1], margin=code)
                rest = found["rest"].strip(" ,")
                note = f"{found['code']} {rest}" if rest.startswith("for ") else rest
            rows[-1] = replace(rows[-1], aside=f"{rows[-1].aside}\n{note}".strip())
    return [replace(rows[0], total=total), *rows[1:]] if total and not left else None


def _at_foot(rows: list[Entry]) -> list[Entry]:
    """Moves each code of a cell, with its notes, down to the last line before the next code."""
    coded = [index for index, entry in enumerate(rows) if _is_coded(entry)]
    for index, (start, end) in zip(coded, pairwise([0, *coded[1:], len(rows)]), strict=False):
        written = [
            place for place in range(start, end) if rows[place].text and not phrases.OR.fullmatch(rows[place].text)
        ]
        last = max(written, default=index)
        margin, notes = rows[index].margin, "\n".join(filter(None, (entry.aside for entry in rows[start:end])))
        rows[index] = replace(rows[index], margin="")
        rows[start:end] = [replace(entry, aside="") for entry in rows[start:end]]
        if rows[last].margin:
            last = index
        rows[last] = replace(rows[last], margin=margin, aside=notes)
    return rows
