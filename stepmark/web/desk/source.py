"""Finds the document that the scheme was imported from, for reading beside it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ingest.any_file import read_lines
from ingest.errors import InputError
from ingest.page_crops import open_as_pdf
from ingest.text.lines import Line
from schemes.loading import YAML_SUFFIXES
from schemes.model.parts import Part, Scheme
from stepmark.web.desk.state import desk
from stepmark.web.printed_parts import PDF_LOCK

_MOST_LINES = 3000


@dataclass(frozen=True, slots=True)
class Source:
    name: str
    pages: Sequence[int] = ()
    lines: Sequence[Line] = ()


def source_file() -> Path | None:
    """Returns the document that the latest run was given, or else the one last brought in here."""
    used = desk().exam.scheme_file if desk().is_marked else None
    if used in (None, desk().scheme_file.own):
        used = desk().documents.in_use
    return used if used and used.is_file() and used.suffix.lower() not in YAML_SUFFIXES else None


def source_of(scheme: Scheme, part: Part | None) -> Source | None:
    """Returns the pages or lines of one part, or all of them."""
    if (file := source_file()) is None:
        return None
    later = scheme.leaves()[scheme.leaves().index(part) + 1 :] if part else []
    try:
        with PDF_LOCK:
            if file.suffix.lower() == ".pdf":
                with open_as_pdf(str(file)) as document:
                    count = len(document)
                first = part.page if part and part.page else 1
                last = next((leaf.page for leaf in later if leaf.page and leaf.page >= first), count)
                return Source(file.name, pages=range(first, min(last, count) + 1))
            lines = read_lines(file)
    except InputError:
        return None
    if part and (start := part.line):
        end = next((leaf.line for leaf in later if leaf.line and leaf.line > start), len(lines) + start)
        lines = [line for line in lines if start <= (line.number or start) < end]
    return Source(file.name, lines=[line for line in lines if line.text.strip()][:_MOST_LINES])
