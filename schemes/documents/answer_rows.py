"""Turns the rows of a model answer into its lines, with marks from the margin, notes from their column, and
alternatives.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, islice

from schemes.documents import phrases
from schemes.documents.advice_lines import advice_set_aside, with_guidance, with_notes_whole
from schemes.documents.alternative_wordings import wordings_joined
from schemes.documents.coded_rows import with_codes_placed
from schemes.documents.drafts import Draft
from schemes.documents.entries import Entry
from schemes.documents.examiners_rows import without_examiners_rows
from schemes.documents.figures import with_figures
from schemes.documents.house_style import HouseStyle
from schemes.documents.margin_marks import has_words, margin_marks
from schemes.documents.mark_sources import first_route
from schemes.documents.mark_splits import with_split
from schemes.documents.part_totals import with_margin_total
from schemes.documents.shorthand import follows_on, stages, written_out
from schemes.model.base import GUIDANCE
from schemes.solutions.printed_marks import ModelLine, take_marks
from schemes.solutions.prose.marking_instructions import instruction_in


def read_answer(leaf: Draft, entries: Sequence[Entry], house_style: HouseStyle) -> None:
    entries, are_placed = with_codes_placed(with_notes_whole(without_examiners_rows(entries)), house_style)
    house_style = replace(house_style, marks_above=False) if are_placed else house_style
    words = "; ".join(entry.margin for entry in entries if has_words(entry.margin))
    entries = [entry if margin_marks(entry.margin) else replace(entry, margin="") for entry in entries]
    entries = with_margin_total(_with_column_whole(advice_set_aside(with_figures(entries))))
    if totals := [entry.total for entry in entries if entry.total is not None]:
        leaf.marks = max(totals) if any(entry.in_table for entry in entries) else sum(totals)
    beside = _with_own_values(entries, [_lines(entry) for entry in entries])
    lines = _in_place([line for own in beside for line in own], leaf, house_style)
    leaf.step_marks = _sum_of_one_route(lines, entries)
    if leaf.marks is None or leaf.asked:
        lines = _take_total(leaf, lines, in_column=any(entry.mark_in_margin and entry.in_table for entry in entries))
    placed = iter(lines)
    rows = [(entry, list(islice(placed, len(own)))) for entry, own in zip(entries, beside, strict=True)]
    lines = wordings_joined([line for line in with_guidance(leaf, rows) if line.text or line.marks is not None])
    leaf.lines = with_split(lines, words, leaf.marks) if words else _with_any(lines, leaf)
    leaf.notes += [GUIDANCE + words] if words else []
    for place in dict.fromkeys(entry.place for entry in entries if entry.unread):
        leaf.notes.append(f"Something on {place} could not be read.")


def _with_column_whole(entries: list[Entry]) -> list[Entry]:
    """Joins the marks that run on below a cell's text to the mark in its row, as one column that lines up with its
    steps.
    """
    written = [index for index, entry in enumerate(entries) if entry.text]
    marked = [index for index, entry in enumerate(entries) if entry.margin and not entry.page]
    if len(written) < 2 or len(marked) < 2 or marked[0] != written[-1]:
        return entries
    row = entries[marked[0]]
    apart = [replace(row, margin=""), replace(row, text="", aside="")]
    return [*entries[: marked[0]], *apart, *entries[marked[0] + 1 :]]


def _with_any(lines: list[ModelLine], leaf: Draft) -> list[ModelLine]:
    """Adds "Any N from" above a list that has more marks than its part.

    Three points of a mark each, for a total of two, are "any two".
    """
    said = [line for line in lines if line.marks]
    is_listed = all(line.marks == 1 and line.text and "=" not in line.text and not line.code for line in said)
    if not is_listed or not 0 < (leaf.marks or 0) < leaf.step_marks or any(line.text == "OR" for line in lines):
        return lines
    stated = any(instruction_in(line.text) for line in lines)
    return lines if stated else [ModelLine(f"Any {leaf.marks:g} from:"), *lines]


def _lines(entry: Entry) -> list[ModelLine]:
    texts = ["OR"] if phrases.OR.fullmatch(entry.text) else map(written_out, stages(entry.text))
    line = ModelLine("", page=entry.page, number=entry.number)
    marks = [replace(mark, page=entry.page, number=entry.number) for mark in margin_marks(entry.margin)]
    *above, last = (replace(line, text=part) for part in texts)
    if len(marks) == 1:
        return [*above, replace(marks[0], text=last.text)]
    return [*above, last, *marks]


def _with_own_values(entries: Sequence[Entry], beside: Sequence[list[ModelLine]]) -> list[list[ModelLine]]:
    """Lets the mark for working on "their" value follow through."""
    found, is_theirs = [], False
    for entry, lines in zip(entries, beside, strict=True):
        is_theirs = is_theirs or follows_on(entry.text)
        follows = [is_theirs and line.marks is not None and line.follow_through is None for line in lines]
        found.append(
            [replace(line, follow_through=True) if it else line for line, it in zip(lines, follows, strict=True)]
        )
        is_theirs = is_theirs and all(line.marks is None for line in lines)
    return found


def _in_place(lines: list[ModelLine], leaf: Draft, house_style: HouseStyle) -> list[ModelLine]:
    """Returns the lines with every mark beside the last line that it covers."""
    if all(line.marks is None for line in lines):
        return take_marks(lines, leaf.marks, house_style.styles)
    if house_style.marks_above:
        marked = [index for index, line in enumerate(lines) if line.marks is not None]
        for index, following in zip(marked, [*marked[1:], len(lines)], strict=True):
            last = max(
                place for place in range(index, following) if place == index or lines[place].text not in ("", "OR")
            )
            mark = lines[index]
            lines[index] = replace(mark, marks=None, code=None, follow_through=None)
            lines[last] = replace(
                lines[last], marks=mark.marks, code=mark.code, follow_through=mark.follow_through, riders=mark.riders
            )
    return lines if any(line.code for line in lines) else take_marks(lines, leaf.marks, house_style.styles)


def _sum_of_one_route(lines: Sequence[ModelLine], entries: Sequence[Entry]) -> float:
    """Adds up the marks of the first route. Bracketed codes and the marks after an OR are those of other routes."""
    route = first_route(entries)
    if len(route) < len(entries) and any(entry.in_table and entry.mark_in_margin for entry in route):
        return sum(mark.marks or 0 for entry in route for mark in margin_marks(entry.margin))
    codes = [entry.mark for entry in entries if entry.mark and entry.mark.code and entry.is_marked]
    bracketed = sum(mark.marks for mark in codes if mark.written.startswith("("))
    if 0 < bracketed < sum(mark.marks for mark in codes) or (codes and any(entry.in_table for entry in entries)):
        return sum(line.marks or 0 for line in lines) - bracketed
    routes = groupby(lines, lambda line: line.text == "OR")
    return next(filter(None, (sum(line.marks or 0 for line in route) for _, route in routes)), 0)


def _take_total(leaf: Draft, lines: list[ModelLine], in_column: bool) -> list[ModelLine]:
    """Moves the part's total from its lines to the part.

    A lone mark is the part's own, as is one above all the others that is as large as they are together.
    """
    marked = [index for index, line in enumerate(lines) if line.marks is not None]
    if not marked or lines[marked[0]].code:
        return lines
    first = lines[marked[0]]
    alone = len(marked) == 1
    above = not any(line.text for line in lines[: marked[0] + 1]) and 2 * (first.marks or 0) >= leaf.step_marks
    if leaf.marks not in (None, first.marks):
        if not (alone and in_column):
            return lines
        leaf.notes.append(f"The question paper gives it {leaf.marks:g} marks. It has the scheme's {first.marks:g}.")
    if alone or above:
        leaf.marks = first.marks
        leaf.step_marks -= first.marks or 0
        lines[marked[0]] = replace(first, marks=None)
    return lines
