"""Finds headers, footers, page numbers and logos, by their coming again in the same place."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from ingest.formats.pdf.page import Page, Piece, Row, rows_of
from ingest.text.lines import Box

_PAGES_COMPARED = 24
"""A long file is taken this many pages at a time, so that memory does not grow with it."""
_HEAD, _FOOT, _EDGE = 0.22, 0.14, 0.085
"""Shares of the page's height."""
_DRIFT = 6
"""Points by which a header may move from page to page."""

_PAGE_NUMBER = re.compile(r"(?:page|pg)\.? ?(?:no\.?)?[ :|]*\d+(?: ?(?:of|/) ?\d+)?|\d+ of \d+|[-–] ?\d+ ?[-–]", re.I)
_PAGE_WORD = re.compile(r"\b(?:page|pg)\b[\W_]*(?:no\W*)?\d+|\d+ ?\| ?p ?a ?g ?e", re.IGNORECASE)
_BARE_NUMBER = re.compile(r"\d{1,4}(?: ?/ ?\d{1,4})?")
_ANSWERS_OWN = re.compile(
    r".*=|(?:q|que|ques|question|ans|answer|sol|soln|solution|given)\W*\d*\W*(?:[a-z]\W*|[ivx]+\W*){0,2}$"
    r"|\W*(?:\d{1,2}\W*)?(?:\(?(?:[a-z]|[ivx]+)\W*){0,2}$|[ABCM]\d$|\W*[\d½.]+ ?(?:m|marks?)\W*$",
    re.IGNORECASE,
)
"""Labels, marks and working may open or close two pages alike by chance."""

Sightings = dict[str, list[tuple[int, float]]]
"""For a text, each page and height at which it stands."""


def without_furniture(pages: Iterable[Page]) -> Iterator[Page]:
    pages, earlier = iter(pages), list[Page]()
    while batch := list(islice(pages, _PAGES_COMPARED)):
        compared = earlier[len(batch) :] + batch
        sightings: Sightings = defaultdict(list)
        for page in compared:
            for piece in page.pieces:
                if not _HEAD * page.height < piece.baseline < (1 - _FOOT) * page.height:
                    sightings[_wording(piece)].append((page.number, _from_edge(piece, page)))
        yield from (_cleared(page, compared, sightings) for page in batch)
        earlier = batch


def _wording(piece: Piece) -> str:
    return _PAGE_WORD.sub("page", piece.text)


def _from_edge(piece: Piece, page: Page) -> float:
    return piece.baseline if piece.baseline < page.height / 2 else piece.baseline - page.height


def _cleared(page: Page, compared: Sequence[Page], sightings: Sightings) -> Page:
    head = rows_of(piece for piece in page.pieces if piece.baseline <= _HEAD * page.height)
    foot = rows_of(piece for piece in page.pieces if piece.baseline >= (1 - _FOOT) * page.height)
    furniture = [piece for rows in (head, foot[::-1]) for piece in _peeled(rows, page, len(compared), sightings)]
    return replace(
        page,
        pieces=tuple(piece for piece in page.pieces if not any(piece is other for other in furniture)),
        furniture=(*page.furniture, *furniture),
        figures=tuple(box for box in page.figures if not _is_emblem(box, compared)),
    )


def _peeled(rows: Sequence[Row], page: Page, page_count: int, sightings: Sightings) -> Iterator[Piece]:
    """Yields header or footer pieces from the page's edge inwards, as far as the first row that belongs to the body."""
    for row in rows:
        at_edge = abs(_from_edge(row[0], page)) < _EDGE * page.height
        needed = 2 if at_edge else max(2, 0.4 * page_count)
        repeated = [piece for piece in row if _repeats(piece, page, sightings) >= needed]
        if all(_ANSWERS_OWN.match(piece.text) for piece in repeated):
            repeated = []
        if at_edge and row[0].baseline > page.height / 2 and any(_PAGE_NUMBER.fullmatch(each.text) for each in row):
            repeated = [
                piece for piece in row if not _ANSWERS_OWN.match(piece.text)
            ] + repeated  # A lone page's footer.
        found = [piece for piece in row if piece in repeated or _is_page_number(piece, row, page)]
        yield from found
        if not found and not at_edge:
            return


def _repeats(piece: Piece, page: Page, sightings: Sightings) -> int:
    height = _from_edge(piece, page)
    return len({number for number, other in sightings[_wording(piece)] if abs(other - height) <= _DRIFT})


def _is_page_number(piece: Piece, row: Row, page: Page) -> bool:
    if _PAGE_NUMBER.fullmatch(piece.text):
        return True
    # At the left it may be a question's number, and beside other text a mark.
    alone = len(row) == 1 or abs(_from_edge(piece, page)) < 0.06 * page.height
    counts_pages = bool(_BARE_NUMBER.fullmatch(piece.text)) and int(piece.text.partition("/")[0]) <= page.number + 1
    return (
        counts_pages
        and alone
        and piece.box.left > 0.4 * page.width
        and abs(_from_edge(piece, page)) < 0.1 * page.height
    )


def _is_emblem(box: Box, compared: Sequence[Page]) -> bool:
    """Says whether a figure is a logo or a watermark.

    Sketches may share a place too, but not in a margin or under the text.
    """
    alike = [
        page
        for page in compared
        if any(max(abs(a - b) for a, b in zip(box, other, strict=True)) < 2 for other in page.figures)
    ]
    if len(alike) < max(2, 0.5 * len(compared)):
        return False
    page = alike[0]
    in_margin = box.bottom < _HEAD * page.height or box.top > (1 - _FOOT) * page.height
    return in_margin or any(sum(box.holds_middle_of(piece.box) for piece in page.pieces) > 2 for page in alike)
