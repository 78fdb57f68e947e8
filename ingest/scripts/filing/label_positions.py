"""Finds the lines that might be labels, and notes where each stands on the page."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from ingest.scripts.filing.line_openings import Opening, opening_of
from ingest.scripts.filing.option_sequences import is_choice
from ingest.text.label_tree import Paper
from ingest.text.lines import Line, Origin

_BARE_PART = re.compile(r"\(?[a-h]\)")


@dataclass(frozen=True, slots=True)
class Spot:
    """A line with an opening, and how it lies on the page."""

    index: int
    opening: Opening
    indent: float | None
    """In line heights, where lines can be compared."""
    in_margin: bool
    after_gap: bool | None
    """None at the head of a page."""
    lines_before: int
    """How many written lines the script has before it."""
    is_introduced: bool
    """The line before ends in a colon."""
    is_ocr: bool
    is_set_off: bool
    is_choice: bool
    """It is one of a run of lines that each give a multiple-choice question's number and a letter."""


def spots_of(lines: Sequence[Line], paper: Paper) -> Iterator[Spot]:
    boxes = [line.box for line in lines if line.box and line.text]
    height = max(1.0, median(box.height for box in boxes)) if boxes else 1.0
    leading = median(max(0, below.top - above.bottom) for above, below in pairwise(boxes)) if len(boxes) > 1 else 0
    choices = [is_choice(line.text, paper) for line in lines]
    written = 0
    for index, line in enumerate(lines):
        is_ocr = line.origin is not Origin.TYPED
        opening = opening_of(line.text, is_ocr=line.origin is Origin.OCR)
        if opening and not (len(line.text) == 1 and _is_lone_letter_no_label(index, lines)):
            before = lines[index - 1] if index else None
            neighbours = [other.box for other in lines[max(index - 2, 0) : index + 3] if other.box and other.text]
            yield Spot(
                index,
                opening,
                indent=None if is_ocr else _indent(line, height),
                in_margin=bool(
                    is_ocr and line.box and sum(box.left > line.box.left + height / 2 for box in neighbours) > 1
                ),
                after_gap=_after_gap(before, line, leading + 0.3 * height),
                lines_before=written,
                is_introduced=bool(before and before.text.rstrip().endswith((":", ":-"))),
                is_ocr=is_ocr,
                is_set_off=line.is_set_off,
                is_choice=choices[index] and sum(choices[max(index - 2, 0) : index + 3]) > 2,
            )
        written += line.is_written


def _is_lone_letter_no_label(index: int, lines: Sequence[Line]) -> bool:
    """Says whether a lone letter is the option chosen under a label such as `(b)`, or is part of a drawing."""
    is_option = index and lines[index].text.isupper() and _BARE_PART.fullmatch(lines[index - 1].text)
    return bool(is_option) or _is_on_drawing(lines[index], lines[max(index - 12, 0) : index + 12])


def _is_on_drawing(line: Line, near: Sequence[Line]) -> bool:
    """Says whether a line lies on a drawing, as the `B` of a graph does, and so is no label."""
    drawings = (each.box for each in near if each.origin is Origin.FIGURE and each.shares_page_with(line))
    return any(box and line.box and box.holds_middle_of(line.box) for box in drawings)


def _indent(line: Line, height: float) -> float:
    text = line.text.expandtabs(4)
    return line.box.left / height if line.box else (len(text) - len(text.lstrip())) / 2


def _after_gap(before: Line | None, line: Line, usual: float) -> bool | None:
    if not before or not line.shares_page_with(before):
        return None
    return line.box.top - before.box.bottom > usual if line.box and before.box else not before.is_written
