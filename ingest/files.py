"""Any file to its lines."""

from pathlib import Path

from ingest.errors import InputError
from ingest.lines import Box, Line


def read_lines(path: Path) -> list[Line]:
    try:
        if path.suffix.lower() == ".pdf":
            return _pdf_lines(path)
        texts = path.read_text(encoding="utf-8-sig").split("\n")
    except (OSError, UnicodeError) as error:
        raise InputError(path, f"it cannot be read: {error}") from error
    return [Line(text, str(path), number=number) for number, text in enumerate(texts, 1)]


def _pdf_lines(path: Path) -> list[Line]:
    import pymupdf

    with pymupdf.open(path) as document:
        return [
            Line("".join(span["text"] for span in line["spans"]), str(path), number, Box(*line["bbox"]))
            for number, page in enumerate(document, 1)
            for block in page.get_text("dict")["blocks"]
            for line in block.get("lines", ())
        ]
