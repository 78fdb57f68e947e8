"""Makes a booklet's PDF: its pages, each with corner marks and a code, once blank or once for each student."""

from collections.abc import Sequence
from dataclasses import replace

import msgspec
import numpy as np
import pymupdf
from numpy.typing import NDArray

from ingest.errors import StepmarkError
from ingest.scans.cache import key_of
from ingest.scans.scan_limits import MOST_BOOKLET_PAGES
from ingest.scripts.booklets.layout import EMBEDDED_FILE
from ingest.scripts.booklets.page_codes import CODE, CORNER_MARKS, PageCode, code_squares, corner_mark
from ingest.scripts.class_list import Student
from ingest.text.lines import Box
from reports.booklet.booklet_pages import LEFT, Pages
from reports.writers.pdf import html_text as markup
from schemes.model.parts import Scheme

MOST_ID_DIGITS = 12
_CODE_LENGTH = 6


class PrintedBooklet:
    def __init__(self, scheme: Scheme, id_digits: int, *, options_only: bool) -> None:
        if not 1 <= id_digits <= MOST_ID_DIGITS:
            raise StepmarkError(f"An id has from 1 to {MOST_ID_DIGITS} figures, not {id_digits}.")
        keyed = [leaf for leaf in scheme.leaves() if leaf.key]
        if options_only and not keyed:
            raise StepmarkError("The scheme has no multiple-choice question, so there is no bubble sheet to print.")
        pages = Pages(scheme)
        pages.add_front(id_digits)
        if options_only:
            pages.add_option_grid(keyed)
        for question in () if options_only else scheme.questions:
            pages.add_part(question)
        self._pages, self._title = pages.document, scheme.title
        if len(self._pages) > MOST_BOOKLET_PAGES:
            raise StepmarkError(f"The booklet would have {len(self._pages)} pages. The limit is {MOST_BOOKLET_PAGES}.")
        layout = pages.layout()
        self._layout = replace(layout, code=key_of(msgspec.json.encode(layout))[:_CODE_LENGTH])
        for number, page in enumerate(self._pages.pages(), 1):
            for index, box in enumerate(CORNER_MARKS):
                _draw_squares(page, corner_mark(index), box)
            page.insert_text((272, 815), f"Page {number} of {len(self._pages)}", fontsize=8.5)
        self._pages.subset_fonts()

    def blank(self) -> bytes:
        """Returns the unnamed booklet, which is also the one that scripts are read against."""
        with self._copies([Student("")]) as document:
            document.embfile_add(EMBEDDED_FILE, msgspec.json.encode(self._layout))
            return bytes(document.tobytes(garbage=3, deflate=True))

    def named_copies(self, students: Sequence[Student]) -> bytes:
        with self._copies(students) as document:
            document.subset_fonts()
            return bytes(document.tobytes(garbage=3, deflate=True))

    def _copies(self, students: Sequence[Student]) -> pymupdf.Document:
        document = pymupdf.open()
        for student in students:
            for number, printed in enumerate(self._pages.pages(), 1):
                page = document.new_page(width=printed.rect.width, height=printed.rect.height)
                page.show_pdf_page(page.rect, self._pages, number - 1)
                _draw_squares(page, code_squares(PageCode(self._layout.code, number, student.id)), CODE)
                if student.id:
                    _write_owner(page, f"{student.id}  {student.name}")
        document.set_metadata({"title": self._title, "creator": "Stepmark"})
        return document


def _write_owner(page: pymupdf.Page, text: str) -> None:
    if text.isascii():  # Any other name needs fonts, which cost time and room on every page.
        page.insert_text((LEFT + 4, 42), text[:70], fontsize=11, fontname="hebo")
    else:
        page.insert_htmlbox(pymupdf.Rect(LEFT + 4, 30, CODE.left - 20, 60), markup.bold(text), css=markup.CSS)


def _draw_squares(page: pymupdf.Page, black: NDArray[np.bool_], box: Box) -> None:
    side, shape = box.width / len(black), page.new_shape()
    for row, column in np.argwhere(black).tolist():
        left, top = box.left + column * side, box.top + row * side
        shape.draw_rect(pymupdf.Rect(left, top, left + side, top + side))
    shape.finish(fill=(0, 0, 0), color=None, width=0)
    shape.commit()
