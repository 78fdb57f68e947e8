"""Gathers the lines of each point into one, where a board's scheme shows where its points end.

A point ends at its mark code, at a semicolon, or where the next number begins. Until then a line continues it, and an
`OR` offers other words for it.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.model.base import FIGURE
from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.prose.marking_instructions import remark, take_instruction
from schemes.solutions.prose.sentences import without_bullet

_NUMBERED = re.compile(r"\d{1,2}\. ")
_SUBHEADING = re.compile(r"\([A-Z][^()]{1,40}\)")
_OR = re.compile(r"(?:OR|[Oo]r)(?: |$)")


def with_points_whole(lines: Sequence[ModelLine], marks: float | None) -> list[ModelLine]:
    """Returns one line for each point, followed by its remarks. Lines in any other style come back as they are."""
    written = [line for line in lines if line.text.strip() or line.marks is not None]
    said = [line for line in written if _is_said(line)]
    if not said or not (said[-1].text.endswith(";") or said[-1].code or any(line.text.endswith(" /") for line in said)):
        return list(lines)
    is_numbered = not said[-1].code and sum(bool(_NUMBERED.match(line.text)) for line in said) > 1
    if is_numbered:
        written = [line for line in written if not _SUBHEADING.fullmatch(line.text)]
    whole = [line for point in _by_point(written, is_numbered) for line in _joined(point)]
    return whole if sum(line.marks or 1 for line in whole if _is_said(line)) >= (marks or 0) else list(lines)


def _is_said(line: ModelLine) -> bool:
    """Says whether a line holds words that a candidate might write."""
    text, instruction = take_instruction(line.text)
    return bool(text) and text != FIGURE and not remark(text) and not instruction and not text.endswith(":")


def _by_point(lines: Sequence[ModelLine], is_numbered: bool) -> list[list[ModelLine]]:
    points: list[list[ModelLine]] = []
    is_open = False
    for line, following in zip(lines, [*lines[1:], ModelLine("")], strict=True):
        is_route = line.text == "OR" and (not is_open or bool(_NUMBERED.match(following.text)))
        if remark(line.text) and points:
            points[-1].append(line)
        elif is_route or not _is_said(line):
            points.append([line])
            is_open = False
        else:
            if not is_open or without_bullet(line.text) != line.text:
                points.append([])
            points[-1].append(line)
            is_open = line.marks is None and (is_numbered or not line.text.endswith(";"))
    return points


def _joined(point: list[ModelLine]) -> list[ModelLine]:
    said = [line for line in point if not remark(line.text)]
    if len(said) < 2 or not (said[-1].marks == 1 or said[-1].text.endswith(";") or said[-2].text.endswith(" /")):
        return point
    pieces = (_OR.sub("OR ", line.text, count=1) if _OR.match(line.text) else line.text for line in said)
    text = " ".join(piece.rstrip("; ") for piece in pieces) + ";" * said[-1].text.endswith(";")
    return [replace(said[-1], text=text, number=said[0].number), *(line for line in point if remark(line.text))]
