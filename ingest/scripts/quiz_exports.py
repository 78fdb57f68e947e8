"""Undoes what Moodle and Canvas do to a quiz's responses when they export them as a table."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime

from ingest.formats.tables.grid import Grid
from ingest.formats.tables.table_rows import CandidateRow
from ingest.text.lines import Line, quoted

_CANVAS_QUESTION = re.compile(r"\d{1,20}: ")
_POINTS = re.compile(r"\d{1,4}(?:\.\d{1,4}){0,2}")
_ATTACHMENTS = re.compile(r"Attachments?: (.{1,1000}\([\d.,]{1,9}\s?(?:bytes|[KMG]B)\)|.{1,200}\.\w{2,4})\s{0,9}$")
_PICTURE = re.compile(r"(?<![\w)\]\\])\[(?:[^\W\d_]{3}[^\[\]=]{0,200}|[^\[\]]{0,200}\.(?:png|jpe?g|gif))\]")
_ITALIC = re.compile(r"(?<![\w}])_([^\W_][^_\n]{0,60})_(?![^\W\d])")
_STACK_INPUT = re.compile(r"(?:^|; )\w{1,30}: ([^;]{0,2000}) \[(score|valid|invalid)\]")
_FLATTENED = re.compile(r"[A-Za-z)]-?\d|\d[2-9]\b[^=\n]{0,200}=|10-?\d|\d-\d")
"""Where an exponent may have been run into the line."""
_WHEN = ("started", "started on", "start time", "timestamp", "submitted", "completed")
_TIMES = ("%d %B %Y %I:%M %p", "%d %B %Y %H:%M", "%Y/%m/%d %I:%M:%S %p", "%B %d %Y %I:%M %p")


def points_columns(grid: Grid) -> set[int]:
    """Finds the column that follows each question in Canvas's student analysis, headed by the points possible."""
    return {
        index
        for index, heading in enumerate(grid.headings)
        if index and _POINTS.fullmatch(heading) and _CANVAS_QUESTION.match(grid.headings[index - 1])
    }


def as_answered(lines: Sequence[Line]) -> Iterator[Line]:
    """Yields the lines of a response in Moodle's report, with a doubt for what the report only names."""
    has_exponents = any(sign in line.text for line in lines for sign in "^²³")
    for line in lines:
        if inputs := _STACK_INPUT.findall(line.text):
            doubt = "STACK may have given this candidate other numbers. Look at the attempt in Moodle."
            is_varied = line.text.startswith("Seed:")
            for value, _ in inputs:
                yield replace(line, text=re.sub(r"(?<=\d)\*(?=[A-Za-z])", " ", value), doubt=doubt * is_varied)
            continue
        text, doubt = _ITALIC.sub(r"\1", line.text), ""
        if attached := _ATTACHMENTS.search(text):
            text, doubt = text[: attached.start()].rstrip(), f"A file is attached in Moodle: {quoted(attached[1])}."
        elif picture := _PICTURE.search(text):
            doubt = f"There may be a picture in Moodle, where the table has {quoted(picture[0])}."
        is_flat = not has_exponents and bool(_FLATTENED.search(text))
        yield replace(line, text=text, doubt=doubt or line.doubt, may_lack_exponents=is_flat)


def _under(grid: Grid, cells: Sequence[str], *headings: str) -> str | None:
    found = (cell.strip() for heading, cell in zip(grid.headings, cells, strict=True) if heading.casefold() in headings)
    return next(found, None)


def is_unattempted(grid: Grid, cells: Sequence[str]) -> bool:
    """Says whether a row without answers is of a student who never opened the quiz."""
    state = _under(grid, cells, "state", "status")
    return state in ("-", "Not yet started") or (state is None and "Response 1" in grid.headings)


def records_attempts(grid: Grid) -> bool:
    """Says whether a table comes from a quiz or a form, where a second row under one id is a second attempt."""
    return any(heading.casefold() in (*_WHEN, "attempt", "response 1") for heading in grid.headings)


def lateness(grid: Grid, row: CandidateRow) -> tuple[bool, int, datetime, int]:
    """Gives the key by which the last finished attempt is the greatest."""
    is_finished = (_under(grid, row.cells, "state", "status") or "") not in ("In progress", "Never submitted")
    attempt = _under(grid, row.cells, "attempt") or ""
    number = int(attempt) if re.fullmatch(r"[0-9]{1,6}", attempt) else 0
    return is_finished, number, _time(_under(grid, row.cells, *_WHEN) or ""), row.number


def _time(written: str) -> datetime:
    plain = " ".join(re.sub(r",| (?:UTC|GMT)\S{0,7}$", " ", written).split())
    with suppress(ValueError):
        return datetime.fromisoformat(plain).replace(tzinfo=None)
    for form in _TIMES:
        with suppress(ValueError):
            return datetime.strptime(plain, form)
    return datetime.min
