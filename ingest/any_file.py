"""Reads a file of any kind into lines, by choosing the reader for it. Each reader is loaded on first need."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.plain_text import read_text
from ingest.scans import PICTURE_SUFFIXES, ScanOptions, picture_files
from ingest.scans.footers import take_footer
from ingest.text.lines import Line, PageLines

_TEXT_SUFFIXES = ("", ".txt", ".text", ".md", ".markdown", ".tex")
_WAYS_OUT = {
    **dict.fromkeys((".doc", ".pages"), "Save it as .docx or PDF."),
    ".numbers": "Save it as .xlsx or CSV.",
    **dict.fromkeys((".rar", ".7z", ".tar", ".gz", ".tgz"), "Unpack it, and give the folder."),
    ".zip": "Unpack it, and give one of its files.",
    **dict.fromkeys((".xlsx", ".xls", ".ods"), "It is a table."),
}


def read_lines(file: File | Path, scans: ScanOptions | None = None) -> list[Line]:
    """Returns the lines of any file. A text file's lines are given as they stand, blank ones too."""
    return [line for page in _read_pages(File.of(file), scans or ScanOptions()) for line in page.lines]


def read_script_pages(file: File, scans: ScanOptions, pages: range | None = None) -> list[PageLines]:
    """Reads a script's pages, and refuses text under an unknown suffix.

    A mark scheme may be text under any name. A stray text file among scripts must not become a candidate.
    """
    if kind_of(file) != "text":
        return list(_read_pages(file, scans, pages))
    if file.suffix not in _TEXT_SUFFIXES:
        cause = f"{file.suffix} files are not read as scripts. Give PDF, Word, text, pictures, or a table of answers."
        raise InputError(file.name, cause)
    from ingest.formats.latex import latex_lines
    from ingest.formats.markdown import text_lines

    if file.suffix == ".tex":
        return [PageLines(_numbered(latex_lines(read_text(file)), file), [])]
    lines = text_lines(read_text(file), is_markdown=file.suffix in (".md", ".markdown"))
    return [PageLines([replace(line, file=file.name) for line in lines], [])]


def _numbered(lines: list[Line], file: File) -> list[Line]:
    return [replace(line, file=file.name, number=number) for number, line in enumerate(lines, 1)]


def kind_of(file: File) -> str:
    """Tells a file's kind, by its first bytes where it can, as files are often misnamed."""
    file.refuse_if_empty()
    start = file.start()
    if start.startswith(b"%PDF-"):
        return "pdf"
    if start.startswith((b"\xff\xd8\xff", b"\x89PNG", b"II*\0", b"MM\0*")) or file.suffix in PICTURE_SUFFIXES:
        return "picture"
    if start.startswith(b"{\\rtf") or file.suffix == ".rtf":
        return "rich text"
    if file.suffix == ".odt" or b"opendocument.text" in start[:100]:
        return "open document"
    if file.suffix in (".docx", ".docm") or (start.startswith(b"PK") and file.suffix in (".doc", ".pdf", "")):
        return "word"
    if file.suffix in _WAYS_OUT:
        raise InputError(file.name, f"a {file.suffix} file cannot be read here. {_WAYS_OUT[file.suffix]}")
    return {".pdf": "pdf", ".html": "html", ".htm": "html"}.get(file.suffix, "text")


def _read_pages(file: File, scans: ScanOptions, pages: range | None = None) -> Iterator[PageLines]:
    match kind_of(file):
        case "pdf":
            from ingest.pdf_as_seen import read_pdf

            yield from read_pdf(file, scans, pages)
        case "picture":
            for number, image in enumerate(picture_files.pages_of(file.read(), file.name), 1):
                yield PageLines(*take_footer(picture_files.read_page(image, file.name, number, scans), image.height))
        case "word":
            from ingest.formats.word import read_word

            yield read_word(file, scans)
        case "open document":
            from ingest.formats.open_document import read_text_document

            page = read_text_document(file)
            yield PageLines(_numbered(page.lines, file), page.furniture)
        case "rich text":
            from ingest.formats.rich_text import read_rich_text

            yield PageLines(_numbered(read_rich_text(file), file), [])
        case "html":
            from ingest.text.html import html_lines

            yield PageLines(
                [replace(line, file=file.name) for line in html_lines(read_text(file), whole_page=True)], []
            )
        case _:
            texts = read_text(file).removesuffix("\n").split("\n")
            yield PageLines([Line(text, file.name, number=number) for number, text in enumerate(texts, 1)], [])
