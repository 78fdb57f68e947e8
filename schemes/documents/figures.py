"""Finds the figures in a model answer, and the marks that rest on them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.documents import phrases
from schemes.documents.drafts import Draft
from schemes.documents.entries import Entry
from schemes.model.base import FIGURE
from schemes.model.parts import Part
from schemes.model.points import PointList
from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.prose.marking_instructions import takes_judgement

_BRACKET_PIECES = re.compile("[\u239b-\u23ad]")
"""The tops, middles and feet of tall brackets, which a matrix leaves in a PDF's text."""
_LONGEST_CAPTION, _CAPTION_INDENT = 8, 60
_ASKS_FOR_DRAWING = re.compile(r"\b(?:Draw|Sketch|Plot)\b")
_SHOWN_BELOW = re.compile(r"(?i)\b(?:shown|drawn|sketched|plotted) below\W*$")
_WORDS_A_MARK = 8


def with_figures(entries: Sequence[Entry]) -> list[Entry]:
    """Treats as figures what is left of a matrix, and the caption under a figure."""
    left = min((entry.left for entry in entries if entry.left is not None and entry.text != FIGURE), default=0)
    kept: list[Entry] = []
    for entry in entries:
        follows_figure = bool(kept) and kept[-1].text == FIGURE
        is_centred = entry.page and (entry.left or 0) > left + _CAPTION_INDENT
        is_title = len(entry.text.split()) <= _LONGEST_CAPTION and re.fullmatch(r"[A-Z(][A-Za-z() -]{5,}", entry.text)
        if _BRACKET_PIECES.search(entry.text) and not entry.is_marked:
            entry = replace(entry, text="" if follows_figure else FIGURE, unread=True)
        elif follows_figure and entry.text == FIGURE and not (entry.margin or entry.aside or entry.total):
            continue
        elif follows_figure and is_centred and is_title and not phrases.OR.fullmatch(entry.text):
            entry = replace(entry, text="")
        kept.append(entry)
    return kept


def drawing_worth(marks: float, name: str = "figure") -> ModelLine:
    return ModelLine(f"{name} {marks:g} marks")


def with_marks_for_drawings(lines: Sequence[ModelLine], leaf: Draft) -> list[ModelLine]:
    """Gives the marks beside "as shown below" to the drawing that was asked for, or half to it and half to
    its working.
    """
    placed: list[ModelLine] = []
    has_working = False
    for line in lines:
        if line.marks and _SHOWN_BELOW.search(line.text) and _ASKS_FOR_DRAWING.search(leaf.question):
            worked = line.marks / 2 if has_working and line.marks >= 2 else 0
            placed += [replace(line, marks=worked or None), drawing_worth(line.marks - worked)]
            leaf.notes += [f"{line.marks:g} marks are shared equally by a drawing and its working."] * bool(worked)
        else:
            placed.append(line)
        has_working = not line.marks and (has_working or "=" in line.text)
    return placed


def is_mostly_a_picture(leaf: Part, lines: Sequence[ModelLine]) -> bool:
    """Says whether a few words beside a figure would earn all of a part's marks."""
    texts = [line.text for line in lines]
    if FIGURE not in texts or not leaf.points or leaf.drawing or leaf.routes or leaf.max_marks < 2:
        return False
    is_counted = any(isinstance(item, PointList) and not item.notes for item in leaf.points)
    if is_counted or any(line.marks or line.text.endswith(";") or takes_judgement(line.text) for line in lines):
        return False
    words = sum(len(re.findall("[A-Za-z]{3,}", text)) for text in texts if text != FIGURE)
    return words < _WORDS_A_MARK * leaf.max_marks
