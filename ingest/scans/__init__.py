"""Reads scans, photographs and pasted pictures into lines. Importing this loads no imaging library."""

from ingest.scans.pdf_pages import complete_page
from ingest.scans.picture_files import PICTURE_SUFFIXES, read_picture
from ingest.scans.scan_options import Endpoint, ScanOptions

__all__ = [
    "PICTURE_SUFFIXES",
    "Endpoint",
    "ScanOptions",
    "complete_page",
    "read_picture",
]
