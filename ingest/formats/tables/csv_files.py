"""Reads CSV and other delimited text into rows."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from ingest import file_limits
from ingest.errors import InputError
from ingest.formats.plain_text import SOFT_BREAK
from ingest.formats.tables.headings import ROWS_ABOVE_HEADINGS, Cells, count_known

_SEPARATORS = ",;\t|"
_FENCED = re.compile(r"\s*```\w*\n(.*\n)```\s*", re.DOTALL)
_DECLARED = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)


def delimited_rows(text: str, name: str) -> Iterator[Cells]:
    """Yields each row with its number.

    Rows are numbered as a spreadsheet shows them, so a cell of several lines is in one row.
    """
    csv.field_size_limit(max(csv.field_size_limit(), file_limits.LARGEST_TEXT_FILE))
    text = fenced[1] if (fenced := _FENCED.fullmatch(text)) else text
    declared = _DECLARED.match(text)
    separator = declared[1] if declared and declared[1] in _SEPARATORS else _separator(text[:100_000])
    body = text[declared.end() :] if declared else text
    number, has_soft_breaks = 0, SOFT_BREAK.search(body)
    try:
        for number, cells in enumerate(_reader(body, separator, strict=_has_open_quote(body, separator)), 1):
            yield number, [SOFT_BREAK.sub("\n", cell) for cell in cells] if has_soft_breaks else cells
    except csv.Error as error:
        cause = 'a quotation mark (") opens a cell and does not close it. Inside a quoted cell, write it twice ("").'
        raise InputError(name, cause, f"row {number + 1}") from error


def _reader(text: str, separator: str, *, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=strict)


def _has_open_quote(text: str, separator: str) -> bool:
    """Says whether the quoting is at fault in more than spaces after a closing quote, which strict reading also
    refuses.
    """
    try:
        for _ in _reader(re.sub(rf'" +(?=[{re.escape(separator)}\n]|\Z)', '"', text), separator, strict=True):
            pass
    except csv.Error:
        return True
    return False


def _separator(sample: str) -> str:
    """Picks the separator that gives the most known headings. Commas in working mislead any count of characters."""

    def fitness(separator: str) -> tuple[int, int]:
        rows = list(islice(_reader(sample, separator), ROWS_ABOVE_HEADINGS))
        return max(((count_known(row), len(row)) for row in rows), default=(0, 0))

    return max(_SEPARATORS, key=fitness)
