"""One long PDF of a whole class, to each script's pages."""

from collections.abc import Iterator
from pathlib import Path

from ingest.scans.crops import open_as_pdf
from ingest.scans.options import ScanOptions


def split_bundle(path: Path, scans: ScanOptions) -> Iterator[range]:
    """Pages are counted from 1."""
    with open_as_pdf(str(path)) as document:
        pages = len(document)
    step = scans.split if isinstance(scans.split, int) else pages
    for first in range(1, pages + 1, step):
        yield range(first, min(first + step, pages + 1))
