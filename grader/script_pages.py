"""Lays a script's lines out on its pages, to show what was filed where."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import PurePath

from grader.decisions import UNPLACED, FileRegion
from grader.results import CandidateResult
from ingest.text.lines import Box, Line


@dataclass(frozen=True, slots=True)
class ScriptPage:
    file: str
    number: int
    """In its file, counted from 1."""
    lines: tuple[tuple[str, Line], ...]
    """From the top down, each with the question that it is filed under, which is empty for none."""


def filed_lines(candidate: CandidateResult) -> Iterator[tuple[str, Line]]:
    """Yields every line of a script with its question, those of attempts that do not count too."""
    for answer in candidate.answers:
        for attempt in (answer.lines, *answer.other_attempts):
            yield from ((answer.question, line) for line in attempt)
    yield from ((UNPLACED, line) for line in candidate.unplaced)


def pages_of(candidate: CandidateResult, page_count: Callable[[str], int]) -> list[ScriptPage]:
    """Returns a script's pages, those on which nothing was read too. A script from a table or a text file has none."""
    by_file: dict[str, dict[int, list[tuple[str, Line]]]] = {}
    for question, line in sorted(filed_lines(candidate), key=lambda filed: place_of(filed[1])):
        if line.box:
            by_file.setdefault(line.file, {}).setdefault(line.page or 1, []).append((question, line))
    pages = []
    for file, filed in by_file.items():
        # The other pages of a bundle are other candidates'.
        is_bundle = candidate.source.startswith(f"{file}, pages ")
        first, last = (min(filed), max(filed)) if is_bundle else (1, max(page_count(file), *filed))
        pages += [ScriptPage(file, number, tuple(filed.get(number, ()))) for number in range(first, last + 1)]
    return pages


def place_of(line: Line) -> tuple[str, int, float, float]:
    """Gives a key that sorts lines by file and page, and from the top down."""
    left, top, *_ = line.box or Box(0, 0, 0, 0)
    return line.file, line.page or 1, top, left


def is_in_file(line: Line, region: FileRegion) -> bool:
    """Says whether a line has a place in the region's file, which is known by its name alone since folders move."""
    return line.box is not None and PurePath(region.file).name in ("", PurePath(line.file).name)


def is_in(line: Line, region: FileRegion) -> bool:
    is_on_page = is_in_file(line, region) and (line.page or 1) == region.page
    return bool(is_on_page and line.box and Box(*region.box).holds_middle_of(line.box))
