"""Reads LibreOffice's text documents and spreadsheets through odfdo, each as it is shown."""

from ingest.formats.open_document.paragraphs import read_text_document
from ingest.formats.open_document.spreadsheets import read_sheets

__all__ = ["read_sheets", "read_text_document"]
