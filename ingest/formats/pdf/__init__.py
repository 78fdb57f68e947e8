"""Reads typed PDFs: joins spans of text into pieces of rows, drops headers and footers, and puts the rest in reading
order.
"""

from ingest.formats.pdf.page import Page, Piece
from ingest.formats.pdf.pdf_file import open_pdf, pages_of, read_pages

__all__ = ["Page", "Piece", "open_pdf", "pages_of", "read_pages"]
