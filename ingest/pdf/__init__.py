"""Typed PDFs: spans of text, to pieces of rows, to pages without their furniture, to lines."""

from ingest.pdf.document import open_pdf, pages_of, read_pages
from ingest.pdf.page import Page, Piece

__all__ = ["Page", "Piece", "open_pdf", "pages_of", "read_pages"]
