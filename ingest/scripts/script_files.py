"""Reads the files of one source, and tells whether they are pieces of one script or scripts of their own."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, combinations

from ingest.any_file import read_script_pages
from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.styled_cells import seen_lines
from ingest.formats.tables import TABLE_SUFFIXES
from ingest.formats.tables.grid import read_sheets
from ingest.scans import ScanOptions
from ingest.scripts.filing import file_lines
from ingest.scripts.finding_sources import Source
from ingest.scripts.ids_from_platform_names import without_canvas_heading
from ingest.text.label_tree import Paper
from ingest.text.lines import Line, PageLines, row_lines

Reading = list[PageLines] | InputError
"""A file's pages, or why it has none."""


def read_file(file: File, source: Source, scans: ScanOptions) -> Reading:
    try:
        if file.suffix not in TABLE_SUFFIXES:
            return without_canvas_heading(read_script_pages(file, scans, source.pages), file.name, source.owner)
        if source.files[0].suffix not in TABLE_SUFFIXES:
            raise InputError(file.name, "this table was handed in beside the script, and is not marked.")
        return [PageLines(_rows_as_lines(file), [])]
    except InputError as fault:
        return fault


def _rows_as_lines(file: File) -> list[Line]:
    lines = []
    for number, cells in chain.from_iterable(read_sheets(file)):
        seen = [seen_lines(cell) for cell in cells]
        lines += [replace(line, file=file.name, number=number) for line in row_lines(seen)]
    return lines


def answer_alike(readings: Sequence[Reading], paper: Paper) -> bool:
    """Says whether two of the files answer mostly the same questions, as two pieces of one script would not."""
    answered = [_answered(pages, paper) for pages in readings if isinstance(pages, list)] if readings[1:] else []
    for one, other in combinations(filter(None, answered), 2):
        shared = len({*one} & {*other})
        if 2 * shared > min(len({*one}), len({*other})) and (shared > 1 or one[0] == other[0]):
            return True
    return False


def _answered(pages: Sequence[PageLines], paper: Paper) -> list[str]:
    answers = file_lines([line for page in pages for line in page.lines], paper).answers
    return [answer.question for answer in answers if not any(line.may_be_label for line in answer.lines[:1])]
