"""Reads a PDF's pages as an examiner sees them, typed or scanned."""

from collections.abc import Iterator

from ingest.formats.file_bytes import File
from ingest.formats.pdf import Page, open_pdf, pages_of
from ingest.formats.pdf.reading_order import furniture_of, lines_of, with_doubts
from ingest.scans import ScanOptions, complete_page
from ingest.scans.footers import take_footer
from ingest.text.lines import PageLines


def read_pdf(file: File, scans: ScanOptions, pages: range | None) -> Iterator[PageLines]:
    """Reads each page's typed text, and then whatever it holds only as a picture."""
    with open_pdf(file) as document:
        for page in pages_of(document, file.name, pages, as_seen=True):
            typed = [] if _is_garbled(page) else lines_of(page, file.name)
            furniture = furniture_of(page, file.name)
            whole = complete_page(document[page.number - 1], typed, file.name, scans, page.turn)
            lines, footer = take_footer(whole, page.height)
            yield PageLines(with_doubts(lines, page, file.name), furniture + footer)


def _is_garbled(page: Page) -> bool:
    """Says whether a page's fonts have no map to Unicode, so that it must be read from its picture."""
    text = "".join(piece.text for piece in page.pieces)
    return 4 * text.count("\ufffd") > len(text)
