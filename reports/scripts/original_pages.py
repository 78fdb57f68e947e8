"""Takes a candidate's own pages, from the files that they were read from."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from itertools import groupby
from typing import NamedTuple

import pymupdf

from grader.results import CandidateResult
from ingest.errors import InputError
from ingest.page_crops import open_as_pdf
from ingest.text.lines import Box, Line, Origin
from reports.writers.pdf.page_drawing import A4_HEIGHT, A4_WIDTH, Original, Page

_LONGEST_PAGE = 14_000.0
"""Viewers show no more."""
_STRIP_ZOOM = 2


class Strip(NamedTuple):
    picture: bytes
    shape: float
    """Its height over its width."""


def lines_of(candidate: CandidateResult) -> Iterator[Line]:
    yield from candidate.unplaced
    for answer in candidate.answers:
        for lines in (answer.lines, *answer.other_attempts):
            yield from lines


def find_bundles(candidates: Iterable[CandidateResult]) -> frozenset[str]:
    """Finds the files that hold the pages of more than one candidate."""
    owners: dict[str, str] = {}
    return frozenset(
        file
        for candidate in candidates
        for file in {line.file for line in lines_of(candidate) if line.box}
        if owners.setdefault(file, candidate.id) != candidate.id
    )


class Originals(ExitStack):
    """Holds every page of a candidate's files, but from a bundle only the pages that they wrote on."""

    def __init__(self, lines: Sequence[Line], bundles: frozenset[str], locate: Callable[[str], str]) -> None:
        super().__init__()
        self.pages: dict[tuple[str, int], Page] = {}
        self.problems: list[str] = []
        self._scales: dict[tuple[str, int], float] = {}
        written_on: dict[str, set[int]] = defaultdict(set)
        for line in lines:
            if line.box:
                written_on[line.file].add(line.page or 1)
        for file, numbers in sorted(written_on.items(), key=lambda item: (len(item[0]), item[0])):
            try:
                self._add(file, self._open(locate(file), sorted(numbers), file in bundles))
            except InputError as error:
                self.problems.append(str(error))

    def place_of(self, line: Line) -> tuple[tuple[str, int], Box] | None:
        key = (line.file, line.page or 1)
        if line.box is None or key not in self.pages:
            return None
        return key, Box(*(side * self._scales[key] for side in line.box))

    def strips(self, lines: Sequence[Line]) -> list[Strip]:
        """Returns pictures of the page from just above the lines to just below. None unless every line is on a page."""
        places = [place for line in lines if (place := self.place_of(line))]
        is_typed = all(line.origin is Origin.TYPED for line in lines)
        strips = []
        for key, group in groupby(places if len(places) == len(lines) else (), lambda place: place[0]):
            boxes, page, room = [box for _, box in group], self.pages[key], 3 if is_typed else 8
            top, bottom = min(box.top for box in boxes) - room, max(box.bottom for box in boxes) + room
            clip = pymupdf.Rect(0, max(top, 0), page.width, min(bottom, page.height)) / self._scales[key]
            if page.original is None or clip.is_empty:
                return []
            zoom = _STRIP_ZOOM * self._scales[key]
            pixels = page.original.page.get_pixmap(matrix=pymupdf.Matrix(zoom, zoom), clip=clip)
            strips.append(Strip(pixels.tobytes("png" if is_typed else "jpg", 80), pixels.height / pixels.width))
        return strips

    def _open(self, file: str, numbers: list[int], is_bundle: bool) -> list[tuple[int, pymupdf.Page]]:
        document = self.enter_context(open_as_pdf(file))
        if numbers[-1] > len(document):
            raise InputError(file, "it has lost pages since it was marked.")
        if is_bundle:
            whole, document = document, self.enter_context(pymupdf.open())
            for number in numbers:
                document.insert_pdf(whole, from_page=number - 1, to_page=number - 1, links=False)
        # Writing done on a tablet is kept as annotations, which would not be copied with the page.
        document.bake()
        return list(zip(numbers if is_bundle else range(1, len(document) + 1), document, strict=True))

    def _add(self, file: str, sources: list[tuple[int, pymupdf.Page]]) -> None:
        for number, source in sources:
            width, height = source.rect.width, source.rect.height
            scale = min((A4_WIDTH if width < height else A4_HEIGHT) / width, _LONGEST_PAGE / height)
            page = Page(width * scale, height * scale)
            if source.get_contents():
                page.original = Original(source, Box(0, 0, page.width, page.height))
            self.pages[file, number], self._scales[file, number] = page, scale
