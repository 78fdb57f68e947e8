"""Reads LibreOffice's text documents and spreadsheets, each as it is shown."""

from ingest.formats.open_document.contents import read_sheets, read_text_document

__all__ = ["read_sheets", "read_text_document"]
