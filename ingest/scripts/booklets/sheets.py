"""Takes each sheet of a script, finds which page of the blank it is, and keeps what the candidate added."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import cv2
import numpy as np

from ingest.any_file import kind_of, read_script_pages
from ingest.formats.file_bytes import File
from ingest.formats.pdf import open_pdf
from ingest.formats.pdf.page import Piece
from ingest.scans import ScanOptions, picture_files
from ingest.scans.ocr.ink_darkness import resized
from ingest.scans.ocr.networks import Pixels
from ingest.scans.pdf_pages import render
from ingest.scripts.booklets.alignment import Match, laid_over, match_page
from ingest.scripts.booklets.blank import Booklet
from ingest.scripts.booklets.blank_pictures import BlankPage, blank_pages, darkness_of, grey_of
from ingest.scripts.booklets.notes_and_hidden_text import doubts_on, is_about_print
from ingest.scripts.booklets.page_codes import OWNER, read_code
from ingest.scripts.booklets.subtraction import INK, as_dark_as_print, without_print
from ingest.scripts.booklets.typed_text import Content, Mark
from ingest.text.lines import Box, Line, PageLines

if TYPE_CHECKING:
    from PIL.Image import Image
    from pymupdf import Page

cv2.setNumThreads(1)  # Workers are processes, a core each.

_LONGEST_SIDE = 2600
_SAME_LETTERS = 0.95
"""The least share of a page's printed letters that a typed copy has in the same places."""
_OTHER_BOOKLET = "Its code is that of another booklet, so its answers may stand in other places."


@dataclass(frozen=True, eq=False)
class Sheet:
    """A copy of one page of the blank. Boxes are in the blank's points, and pictures in its pixels."""

    file: str
    number: int
    blank: BlankPage
    ink: Pixels
    """The darkness of all that the candidate added."""
    pen: Pixels
    """The same, without what is typed."""
    typed: Sequence[Piece] = ()
    scribbles: Sequence[Box] = ()
    whole: Pixels | None = None
    """A scan with its print, in which faint marks still show."""
    to_file: Pixels = field(default_factory=lambda: np.eye(3))
    size: tuple[float, float] = (np.inf, np.inf)
    """Of the page in its file."""
    candidate: str = ""
    """Whom the page's code names."""
    doubt: str = ""
    unseen: Sequence[Line] = ()
    """The candidate's notes, and a line for each text of theirs that is hidden or crossed through."""

    @property
    def is_upside_down(self) -> bool:
        return bool(self.to_file[0, 0] < -abs(self.to_file[0, 1]))

    def window(self, box: Box, reach: float = 0) -> tuple[slice, slice]:
        return _window(box, self.blank.scale, reach)

    def in_file(self, box: Box) -> Box:
        corners = np.clip(_corners(box, self.to_file), 0, self.size).round(1)
        return Box(*corners.min(axis=0).tolist(), *corners.max(axis=0).tolist())

    def on_blank(self, box: Box) -> Box:
        corners = _corners(box, np.linalg.inv(self.to_file))
        return Box(*corners.min(axis=0).tolist(), *corners.max(axis=0).tolist())

    def shows(self, box: Box) -> bool:
        """Says whether the picture takes in all of a box, but for the page's margins."""
        width, height = self.blank.width, self.blank.height
        inner = np.clip(np.reshape(box, (2, 2)), (0.1 * width, 0.08 * height), (0.9 * width, 0.92 * height))
        corners = _corners(Box(*inner.ravel()), self.to_file)
        return bool(((corners >= 0) & (corners <= self.size)).all())

    def placed(self, line: Line) -> Line:
        """Moves a line from the blank to the candidate's file."""
        return replace(line, file=self.file, page=self.number, box=line.box and self.in_file(line.box))


def sheets_of(
    file: File, numbers: range | None, booklet: Booklet, scans: ScanOptions, expected: Callable[[], int]
) -> Iterator[Sheet | PageLines]:
    """Yields each sheet in turn. One that is no page of the blank is read as it stands."""
    match kind_of(file):
        case "pdf":
            with open_pdf(file) as document:
                for number in numbers or range(1, len(document) + 1):
                    page = document[number - 1]
                    image = render(page, page.rect, file.name)
                    sheet = _typed(page, image, file.name, booklet, expected()) or _with_notes(
                        _scanned(image, page.rect.width, file.name, number, booklet, expected()), page
                    )
                    yield from [sheet] if sheet else read_script_pages(file, scans, range(number, number + 1))
        case "picture":
            for number, image in enumerate(picture_files.pages_of(file.read(), file.name), 1):
                yield _scanned(image, image.width, file.name, number, booklet, expected()) or PageLines(
                    picture_files.read_page(image, file.name, number, scans), []
                )
        case _:
            yield from read_script_pages(file, scans)


def is_first_page(page: Page, file: str, booklet: Booklet) -> bool:
    """Says whether a page of a PDF is a copy of the blank's first."""
    pages = blank_pages(booklet)
    if typed := _typed_copy_of(Content(page), pages, 1):
        return typed.number == 1
    darkness = darkness_of(grey_of(render(page, page.rect, file)))
    match = match_page(darkness, pages, 1, has_marks=bool(booklet.layout.code), only_expected=True)
    if match and booklet.layout.code:
        match = _by_code(darkness, match, pages)
    return bool(match and match.page.number == 1)


def _typed_copy_of(content: Content, pages: Sequence[BlankPage], expected: int) -> BlankPage | None:
    if not (letters := content.letters()):
        return None
    in_turn = sorted(pages, key=lambda page: (page.number - expected) % len(pages))
    copies = (page for page in in_turn if len(page.marks[0] & letters) > _SAME_LETTERS * len(page.marks[0]))
    return max(copies, key=lambda page: len(page.marks[0] & letters) - len(page.marks[0] - letters), default=None)


def _typed(page: Page, image: Image, file: str, booklet: Booklet, expected: int) -> Sheet | None:
    """Reads a page that is the blank's own PDF page, with additions. They differ from it pixel for pixel."""
    content, grey = Content(page), grey_of(image)
    blank = _typed_copy_of(content, blank_pages(booklet), expected)
    if not blank or page.rotation or blank.is_turned or grey.shape != blank.shape:
        return None
    ink = (255 - grey) * (cv2.subtract(blank.grey, grey) > INK)
    code = read_code(255 - grey, blank.scale) if booklet.layout.code else None
    if booklet.layout.code:
        ink[_window(OWNER, blank.scale)] = 0
    added = content.without(blank.marks[0] | blank.marks[1], lambda box: bool(ink[_window(box, blank.scale)].any()))
    pen = ink.copy()
    for box in (*(piece.box for piece in added.pieces), *added.accounted):
        pen[_window(box, blank.scale, 2)] = 0
    unseen = _unseen(page, file, blank, content.letters() - blank.marks[0])
    unseen += [line for line in added.hidden if not any(_overlap(line, other) for other in unseen)]
    sheet = Sheet(file, (page.number or 0) + 1, blank, ink, pen, added.pieces, added.scribbles, unseen=unseen)
    return replace(sheet, candidate=code.candidate) if code else sheet


def _unseen(page: Page, file: str, blank: BlankPage, added: frozenset[Mark]) -> list[Line]:
    if not (added or page.first_annot or page.number == 0):
        return []
    doubts = [line for line in doubts_on(page, file) if not is_about_print(line, blank.marks[0], added)]
    return [line for line in doubts if line.doubt not in blank.doubts]


def _overlap(one: Line, other: Line) -> bool:
    return bool(one.box and other.box and one.box.touches(other.box))


def _with_notes(sheet: Sheet | None, page: Page) -> Sheet | None:
    """Adds the notes that are attached to a scanned page, each where it stands on the blank."""
    if not (sheet and page.first_annot):
        return sheet
    notes = (line for line in doubts_on(page, sheet.file) if line.text)
    return replace(sheet, unseen=[replace(line, box=line.box and sheet.on_blank(line.box)) for line in notes])


def _scanned(image: Image, width: float, file: str, number: int, booklet: Booklet, expected: int) -> Sheet | None:
    pages, grey = blank_pages(booklet), grey_of(image)
    longest = np.clip(max(grey.shape), max(pages[0].shape), _LONGEST_SIDE)
    darkness = darkness_of(resized(grey, longest / max(grey.shape)) if longest != max(grey.shape) else grey)
    if not (match := match_page(darkness, pages, expected, has_marks=bool(booklet.layout.code))):
        return None
    if booklet.layout.code:
        match = _by_code(darkness, match, pages)
    blank = match.page
    printed = darkness_of(blank.grey)
    whole = as_dark_as_print(laid_over(darkness, match, printed), printed)
    ink, unit = without_print(whole, printed), width / darkness.shape[1]
    to_file = np.diag([unit, unit, 1]) @ match.matrix @ np.diag([blank.scale, blank.scale, 1])
    size = (width, width * image.height / image.width)
    sheet = Sheet(file, number, blank, ink, ink, whole=whole, to_file=to_file / to_file[2, 2], size=size)
    if not booklet.layout.code:
        return sheet
    ink[_window(OWNER, blank.scale)] = 0
    if not (code := read_code(whole, blank.scale)):
        return sheet
    return replace(sheet, candidate=code.candidate, doubt=_OTHER_BOOKLET * (code.booklet != booklet.layout.code))


def _by_code(darkness: Pixels, match: Match, pages: Sequence[BlankPage]) -> Match:
    """Takes the page that the code names, since two pages of one booklet may be printed nearly alike."""
    head = (match.page.shape[1], match.page.shape[0] // 8)
    top = cv2.warpPerspective(darkness, match.matrix, head, flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)
    code = read_code(top, match.page.scale)
    return match._replace(page=pages[code.page - 1]) if code and 1 <= code.page <= len(pages) else match


def _corners(box: Box, matrix: Pixels) -> Pixels:
    corners = np.array([[(x, y) for x in (box.left, box.right) for y in (box.top, box.bottom)]], float)
    return np.asarray(cv2.perspectiveTransform(corners, matrix)[0])


def _window(box: Box, scale: float, reach: float = 0) -> tuple[slice, slice]:
    left, top = (max(round((side - reach) * scale), 0) for side in box[:2])
    right, bottom = (max(round((side + reach) * scale), 0) for side in box[2:])
    return slice(top, bottom), slice(left, right)
