"""Any file to its lines."""

from collections.abc import Iterator
from pathlib import Path

from ingest.lines import Line
from ingest.pdf.reading import PageLines, read_pdf
from ingest.scans import PICTURE_SUFFIXES, ScanOptions, read_picture
from ingest.storage import File
from ingest.text import read_text


def read_lines(file: File | Path, scans: ScanOptions | None = None) -> list[Line]:
    """A text file's lines are given as they stand, blank ones too."""
    return [line for page in read_page_lines(File.of(file), scans or ScanOptions()) for line in page.lines]


def read_page_lines(file: File, scans: ScanOptions, pages: range | None = None) -> Iterator[PageLines]:
    if file.suffix == ".pdf":
        yield from read_pdf(file, scans, pages)
    elif file.suffix in PICTURE_SUFFIXES:
        yield PageLines(list(read_picture(file.read(), file.name, scans)), [])
    else:
        texts = read_text(file).split("\n")
        yield PageLines([Line(text, file.name, number=number) for number, text in enumerate(texts, 1)], [])
