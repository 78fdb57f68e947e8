"""Finds the marks that a model answer sets aside for a figure."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ingest.text.cue_words import ASKS_FOR_DRAWING, ASKS_FOR_WRITING
from schemes.model.base import FIGURE
from schemes.model.parts import Component
from schemes.solutions.apportioning import rounded
from schemes.solutions.printed_marks import ModelLine

_DRAWING = r"(?:sketch(?:es)?|figures?|fig|diagrams?|drawing|graph|flow ?chart|dia(?=\W*\d\d\b))"
_AMOUNT = r"(\d{1,2}(?:\.5)?)"
_IN_WORDS = re.compile(
    rf"\b({_DRAWING})\b[^\w=]{{0,6}}{_AMOUNT} ?(?:marks?\b|m\b|(?=\s*\+))"
    rf"|\b{_AMOUNT} ?(?:marks?|m)\W+for (?:[a-z]+ ){{0,2}}({_DRAWING})\b",
    re.IGNORECASE,
)
_CAPTION = re.compile(rf"^\W*(?:[\w-]+ ){{0,3}}(?:{_DRAWING}|profile)\b(?: of(?: [\w-]+){{1,4}})?\W*$", re.IGNORECASE)
_ASKS = re.compile(
    rf"(?:^|[.:,)]\s+|\band |\balso )\W*{ASKS_FOR_DRAWING}\b(?! (?:a |an |one |two )?(?:card|ball|current|marble))"
    r"|\b(?:with|using) (?:[\w-]+ ){0,4}(?:sketch(?:es)?|diagrams?)\b",
    re.IGNORECASE | re.MULTILINE,
)
_ONLY_DRAWS = re.compile(rf"(?:^|[.:]\s+)\W*{ASKS_FOR_DRAWING}\b", re.IGNORECASE)
_ALSO_WRITES = re.compile(rf"\b{ASKS_FOR_WRITING}\b", re.IGNORECASE)


def take_drawing(
    lines: Sequence[ModelLine], question: str, marks: float | None
) -> tuple[list[Component], list[ModelLine]]:
    """Returns the drawing's components, and the lines with its marks and captions taken out."""
    components, rest = [], list(lines)
    for index, line in enumerate(lines):
        earlier = next((each for each in reversed(lines[: index + 1]) if each.text.strip()), line)
        if (found := _IN_WORDS.search(line.text)) and not line.text[: found.start()].lower().endswith(" or "):
            components.append(
                Component(
                    shows=(found[1] or found[4]).lower(),
                    marks=float(found[2] or found[3]),
                    page=line.page,
                    line=line.number,
                )
            )
            rest[index] = replace(line, text=(line.text[: found.start()] + line.text[found.end() :]).strip(" ,*()"))
        elif (
            line.marks
            and line.marks != marks
            and (_CAPTION.match(earlier.text) or (earlier.text.strip() == FIGURE and _ASKS.search(question)))
        ):
            components.append(
                Component(shows=earlier.text.strip(" *:[]").lower(), marks=line.marks, page=line.page, line=line.number)
            )
            rest[index] = replace(line, marks=None)
    has_figure = any(line.text.strip() == FIGURE for line in lines)
    rest = [
        replace(line, text="") if line.text.strip() == FIGURE or (components and _CAPTION.match(line.text)) else line
        for line in rest
    ]
    if not components and marks:
        components = _implied(rest, question, marks, has_figure)
    return (components, rest) if marks is None or sum(each.marks for each in components) <= marks else ([], rest)


def _implied(lines: Sequence[ModelLine], question: str, marks: float, has_figure: bool) -> list[Component]:
    is_all_figure = has_figure and not any(line.text.strip() for line in lines)
    if is_all_figure or (
        _ONLY_DRAWS.search(question)
        and not _ALSO_WRITES.search(question)
        and not any("=" in line.text or line.marks for line in lines)
    ):
        return [Component(shows="the drawing", marks=marks)]
    printed = sum(line.marks or 0 for line in lines if line.text.strip()) or sum(line.marks or 0 for line in lines)
    if not _ASKS.search(question) or printed >= marks or (marks <= 1 and not has_figure):
        return []
    share = marks - printed if printed else max(rounded(marks / 3, 1), 0.5)
    return [
        Component(
            shows="the drawing",
            marks=share,
            notes=(f"The question asks for a drawing. Its {share:g} marks are a guess.",),
        )
    ]
