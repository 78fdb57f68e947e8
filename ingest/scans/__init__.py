"""Scans, photographs and pasted pictures to lines. Importing this loads no imaging library."""

from ingest.scans.bundles import split_bundle
from ingest.scans.crops import PagePicture, open_as_pdf, page_picture, picture_of
from ingest.scans.options import Endpoint, ScanOptions
from ingest.scans.pdf_pages import complete_page
from ingest.scans.picture_files import PICTURE_SUFFIXES, read_picture

__all__ = [
    "PICTURE_SUFFIXES",
    "Endpoint",
    "PagePicture",
    "ScanOptions",
    "complete_page",
    "open_as_pdf",
    "page_picture",
    "picture_of",
    "read_picture",
    "split_bundle",
]
