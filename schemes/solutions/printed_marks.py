"""Tells the marks that a model answer prints beside its lines from what only looks like them."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise, zip_longest

from ingest.text.cue_words import MARK_WORD
from schemes.model.steps import MarkCode
from schemes.solutions.guidance_rules import is_guidance
from schemes.solutions.mark_notation import AMOUNT, PrintedMark, Style, printed_mark


@dataclass(frozen=True, slots=True)
class ModelLine:
    """A line of a model answer, with its printed marks taken out of the text."""

    text: str
    marks: float | None = None
    """They cover the working since the marks before them. The text may be empty."""
    code: MarkCode | None = None
    follow_through: bool | None = None
    page: int | None = None
    number: int | None = None
    """Its line in a text document."""
    riders: tuple[str, ...] = ()
    """Which of `dep` and `isw` its code has."""
    all_ways: str = ""
    """Everything that is printed for its marks, where `text` has been cut down to one way of earning them."""


_ANOTHER_MARK = re.compile(rf"(?<![\w.]){AMOUNT} ?{MARK_WORD}")
_WHAT_IS_MARKED = re.compile(
    r"(?:[\W\d]|\b(?:neat|correct|proper|labell?ed|its|each|any|one|two|three|four|of|for|the|and|or|with|sketch(?:es)?"
    r"|figures?|fig|diagrams?|dia|drawing|graph|flow|chart|labell?ing|explanation|explain|description|definition"
    r"|names?|examples?|procedure|meaning|terms?|points?)\b)+",
    re.IGNORECASE,
)
_LONGEST_HEADING = 8


def model_lines(answer: str, marks: float | None = None) -> list[ModelLine]:
    """Splits a model answer into lines with their marks. The part's `marks`, if known, decide what is doubtful."""
    return take_marks([ModelLine(line) for line in answer.split("\n") if not is_guidance(line)], marks)


def split_marks(text: str) -> ModelLine:
    """Takes the mark out of one line on its own, if it is surely a mark."""
    mark = mark_beside(text)
    return _marked(ModelLine(text), mark if mark and mark.sure else None)


def take_marks(lines: Sequence[ModelLine], marks: float | None, usual: Collection[Style] = ()) -> list[ModelLine]:
    """Returns the lines with their marks taken out.

    `usual` holds the styles that the rest of the document prints marks in.
    """
    found = [mark_beside(line.text) if line.marks is None else None for line in lines]
    if not any(mark.rest if mark else line.text.strip() for line, mark in zip(lines, found, strict=True)):
        return list(lines)  # An answer that is only `2 M` or `C1` means it.
    found = [mark if mark and (mark.sure or not _used_elsewhere(mark, lines)) else None for mark in found]
    believed = _believed_styles([mark for mark in found if mark], marks, sum(line.marks or 0 for line in lines), usual)
    taken = [
        _marked(line, mark if mark and (mark.sure or mark.style in believed) else None)
        for line, mark in zip(lines, found, strict=True)
    ]
    return _below_headings(_without_total(taken, marks))


def is_instruction(text: str) -> bool:
    """Says whether a line says in words how marks are shared, as "figure 1 mark, explanation 3 marks" does."""
    mark = printed_mark(text)
    if mark is None or mark.style not in (Style.WORDS, Style.LETTER) or "=" in mark.rest:
        return False
    return bool(
        _ANOTHER_MARK.search(mark.rest) or (re.search("[a-z]", mark.rest) and _WHAT_IS_MARKED.fullmatch(mark.rest))
    )


def mark_beside(text: str) -> PrintedMark | None:
    return None if is_instruction(text) else printed_mark(text)


def _marked(line: ModelLine, mark: PrintedMark | None) -> ModelLine:
    if mark is None:
        return line
    return replace(
        line, text=mark.rest, marks=mark.marks, code=mark.code, follow_through=mark.follow_through, riders=mark.riders
    )


def _used_elsewhere(mark: PrintedMark, lines: Sequence[ModelLine]) -> bool:
    """Says whether a seeming mark turns up again in the working, as a capacitor `C1` or an equation `(1)` does."""
    written = re.escape(mark.written.strip("()") if mark.style is Style.CODE else mark.written)
    if mark.style is Style.CODE:
        use = re.compile(rf"\b{written}\s*[=+*/×]|[=+*/×]\s*{written}\b")
    elif mark.style is Style.ROUND:
        use = re.compile(r"(?i)\b(?:from|in|into|and|using|eqn?s?|equations?|sub|equating|solving)\.? ?\(\d\)")
    else:
        return False
    return any(use.search(line.text.replace("**", "")) for line in lines)


def _believed_styles(
    found: Sequence[PrintedMark], marks: float | None, known: float, usual: Collection[Style]
) -> set[Style]:
    """Returns the styles whose doubtful marks count: those that make the marks add up, or else those plainly in use."""
    doubtful = [style for style in Style if any(mark.style is style and not mark.sure for mark in found)]
    for size in range(len(doubtful) + 1):
        for styles in combinations(doubtful, size):
            if known + sum(mark.marks for mark in found if mark.sure or mark.style in styles) == marks:
                return set(styles)
    return {style for style in doubtful if style in usual or _in_use(style, found, marks)}


def _in_use(style: Style, found: Sequence[PrintedMark], marks: float | None) -> bool:
    alike = [mark for mark in found if mark.style is style]
    if style in (Style.ROUND, Style.BARE):
        counting = all(first.marks < second.marks for first, second in pairwise(alike))
        fits = sum(mark.marks for mark in alike) <= marks if marks else style is Style.ROUND
        return not counting and fits and len(alike) == len(found) and all(mark.rest for mark in alike)
    return any(mark.sure for mark in alike) or (len(alike) > 1 and all("=" in mark.rest for mark in alike))


def _without_total(lines: list[ModelLine], marks: float | None) -> list[ModelLine]:
    """Drops the part's own total, standing alone above the answer or among its step marks, which is no step's mark."""
    written = [line for line in lines if line.text.strip() or line.marks is not None]
    totals = [
        line for line in written if line.marks == marks and (not line.text.strip() or _is_number_above(line, written))
    ]
    if totals and (totals[0] is written[0] or sum(line.marks is not None for line in lines) > 1) and marks:
        others = sum(line.marks or 0 for line in lines) - marks
        if not any(line.text.strip().upper() == "OR" for line in lines) or totals[0] is written[0] or others > marks:
            return [replace(line, marks=None) if line is totals[0] else line for line in lines]
    return lines


def _below_headings(lines: list[ModelLine]) -> list[ModelLine]:
    """Moves the marks of a heading, as in "Design of the key (4 marks)", to the last line under it."""
    written = [index for index, line in enumerate(lines) if line.text.strip()]
    marked = [index for index, line in enumerate(lines) if line.marks is not None]
    beside = {index: max((other for other in written if other <= index), default=index) for index in marked}
    for index, following in zip_longest(marked, marked[1:]):
        if lines[index].code or not _is_heading(lines[beside[index]].text):
            continue
        if following is not None and not _is_heading(lines[beside[following]].text):
            continue
        under = [other for other in written if index < other < (len(lines) if following is None else beside[following])]
        if under and not any(re.match(r"(?i)(?:or$|allow |ignore |reject )", lines[other].text) for other in under):
            lines[under[-1]] = replace(lines[under[-1]], marks=lines[index].marks)
            lines[index] = replace(lines[index], marks=None)
    return lines


def _is_heading(text: str) -> bool:
    words = re.sub(r"^\W*\w{1,3}[.)] ", "", text).strip("* ")
    return 0 < len(words.split()) <= _LONGEST_HEADING and not re.search(r"[=\d$]|[.;]$", words)


def _is_number_above(line: ModelLine, written: list[ModelLine]) -> bool:
    """Says whether a line is only the question's own number, as in `17. (15 marks)`."""
    return line is written[0] and len(written) > 1 and bool(re.fullmatch(r"\s*\d{1,2}\.\s*", line.text))
