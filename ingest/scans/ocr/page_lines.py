"""Reads rows of ink into the page's lines."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ingest.scans.ocr.answer_starts import first_word, margin_labels, possible_numbers, read_label, rows_under_rules
from ingest.scans.ocr.components import Component, Recognised, box_around, clusters
from ingest.scans.ocr.line_images import recognise
from ingest.scans.ocr.rows import Row
from ingest.text.labels import LETTER_AND_NUMERAL
from ingest.text.line_wrapping import reads_on
from ingest.text.lines import COLUMN_GAP, Box, Line, Origin

_WIDE_GAP = 3.5
_LEGIBLE = 0.45
_OPENS_WITH_LABEL = re.compile(r"\(?(?:Q|Ans|\d{1,2}(?:[.)](?!\d)|\s|$| ?\(?[a-h]\))|[a-hivx]{1,4}\))")
_OPENS_LIKE_LABEL = re.compile(r"\W?(?=\w{0,2}\d)\w{1,3} ?[.,:)](?!\d)")
_RUN_ON_LABEL = re.compile(rf"^((?:Ans|Q)?[. ]*\d\d?) ?{LETTER_AND_NUMERAL}$")


def lines_of(rows: Sequence[Row], rules: Sequence[float], size: float) -> list[Line]:
    """Reads each row. `rules` are the heights of the rules that were drawn across the page."""
    under_rules = rows_under_rules(rows, rules, size)
    return [
        replace(line, is_set_off=bool(label) or at in under_rules, numbers=_numbers(line, label, row, size))
        for at, (row, label) in enumerate(zip(rows, margin_labels(rows, size), strict=True))
        if (line := _with_label(_read_row(row, size), label, row, size))
    ]


def unwrapped(read: Sequence[Line], page_width: float) -> list[Line]:
    margin = max([0.8 * page_width, *(line.box.right for line in read if line.box)])
    lines = list(read[:1])
    for before, line in pairwise(read):
        may_run_on = not (line.is_set_off or line.numbers)
        if may_run_on and before.box and line.box and _wraps(before.text, before.box, line.text, line.box, margin):
            box = Box.around(box for box in (lines[-1].box, line.box) if box)
            confidence = min(lines[-1].confidence, line.confidence)
            text, is_proofread = f"{lines[-1].text} {line.text}", lines[-1].is_proofread and line.is_proofread
            lines[-1] = replace(lines[-1], text=text, box=box, confidence=confidence, is_proofread=is_proofread)
        else:
            lines.append(line)
    return lines


def with_struck_words(lines: list[Line], struck: Sequence[Component], size: float) -> list[Line]:
    """Adds crossed-out words to the line where they stood, apart from its text."""
    for component in struck:
        text, box = recognise([component], size).text or "…", box_around([component])
        at = next(
            (at for at, line in enumerate(lines) if line.box and line.box.top < component.y < line.box.bottom), None
        )
        if at is None:
            lines = with_place(lines, Line("", box=box, origin=Origin.OCR, struck=text), size)
        else:
            line = lines[at]
            text, box = f"{line.struck} {text}".strip(), Box.around([line.box or box, box])
            lines[at] = replace(line, struck=text, box=box, is_proofread=False)
    return lines


def with_place(lines: list[Line], new: Line, size: float) -> list[Line]:
    """Inserts a line after whatever starts level with it, which may be its question's label."""
    return with_block(lines, [new], size)


def with_block(lines: list[Line], block: Sequence[Line], size: float) -> list[Line]:
    """Inserts lines that stay together, after whatever starts level with the first."""
    top = block[0].box.top if block[0].box else 0
    at = next((at for at, line in enumerate(lines) if line.box and line.box.top > top + size), len(lines))
    return [*lines[:at], *block, *lines[at:]]


def _read_row(row: Row, size: float) -> Line | None:
    """Reads one row of ink as a line.

    Writing that yields nothing legible is reported as unread. Only a stray stroke or two is passed over.
    """
    cells = sorted(clusters(row, _WIDE_GAP * size, 6 * size), key=lambda cell: box_around(cell).left)
    read, unread = [], []
    for cell in cells:
        recognised = recognise(cell, size)
        is_slight = sum(component.width for component in cell if component.height > 0.5 * size) < 3 * size
        if is_slight and not _is_writing(recognised, cell, size):
            continue
        if not is_slight and 4 * size * len(recognised.text) < box_around(cell).width:
            unread += cell
        read.append((recognised, box_around(cell)))
    if not read:
        return None
    recognitions, boxes = zip(*read, strict=True)
    text = _RUN_ON_LABEL.sub(
        r"\1 \2 \3", COLUMN_GAP.join(recognised.text for recognised in recognitions if recognised.text)
    )
    if not text:
        return Line("", box=Box.around(boxes), origin=Origin.UNREAD, confidence=0)
    confidence = 0 if unread else round(min(recognised.confidence for recognised in recognitions), 3)
    is_proofread = len(read) == len(cells) and all(recognised.is_proofread for recognised in recognitions)
    return Line(text, box=Box.around(boxes), origin=Origin.OCR, confidence=confidence, is_proofread=is_proofread)


def _with_label(line: Line | None, label: Sequence[Component], row: Row, size: float) -> Line | None:
    """Reads a row's margin label on its own, where reading the row whole made nothing of it."""
    if not label or (line and (line.is_proofread or _OPENS_WITH_LABEL.match(line.text))):
        return line
    recognised = read_label(label, size)
    if not _OPENS_WITH_LABEL.match(recognised.text):
        return line
    rest = _read_row([component for component in row if component not in label], size)
    text = f"{recognised.text} {rest.text}" if rest else recognised.text
    confidence = round(min(recognised.confidence, rest.confidence if rest else 1), 3)
    return Line(text, box=box_around(row), origin=Origin.OCR, confidence=confidence)


def _numbers(line: Line, label: Sequence[Component], row: Row, size: float) -> tuple[tuple[int, float], ...]:
    if line.is_proofread:
        return ()
    label = label or (first_word(row, size) if _OPENS_LIKE_LABEL.match(line.text) else [])
    return possible_numbers(label, has_figure=any(map(str.isdigit, line.text[:2]))) if label else ()


def _is_writing(recognised: Recognised, cell: Sequence[Component], size: float) -> bool:
    text, confidence, box = recognised.text, recognised.confidence, box_around(cell)
    is_scratch = box.width < 0.35 * size and (confidence < 0.95 or box.height > 1.6 * size)
    return any(map(str.isalnum, text)) and confidence > _LEGIBLE and box.height > 0.55 * size and not is_scratch


def _wraps(before: str, above: Box, text: str, box: Box, margin: float) -> bool:
    """Says whether a row's first word is there only because it did not fit on the row above."""
    if not before or not text or COLUMN_GAP in text or box.top - above.bottom > 1.5 * box.height:
        return False
    first_word = box.width * (len(text.partition(" ")[0]) + 3) / len(text)
    is_full = above.right + 1.15 * first_word > margin and above.width > 0.5 * (margin - box.left)
    return is_full and not text[0].isdigit() and box.left < above.left + 0.2 * above.width and reads_on(before, text)
