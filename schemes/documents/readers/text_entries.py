"""Reads Markdown and plain text, with LaTeX and HTML, into entries."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ingest.text.html_tags import parse_html, table_rows
from ingest.text.lines import Line
from schemes.documents import phrases
from schemes.documents.entries import Entry
from schemes.documents.label_candidates import label_of
from schemes.documents.readers.markdown_and_html import is_emphasised, paragraphs
from schemes.documents.readers.table_entries import TableReader

_RULE = re.compile(r"[\s|:_*=-]*|\W*page \d+(?: of \d+)?\W*|[①-⑳]", re.IGNORECASE)
_PAGE_NUMBER = re.compile(r" ?:: ?\d+ ?::")
_SOUNDS_LIKE_FURNITURE = re.compile(r"(?i)\b(?:code|margin|turn over|p\.?t\.?o|www|copyright|page)\b|©")
_ALIGNED = re.compile(r"[\s$]*\\(?:begin|end)\{align(?:ed|\*)?\}[\s$]*")
_LONGEST_FURNITURE, _OFTEN, _LONGEST_BLOCK = 12, 5, 400


def text_entries(lines: Sequence[Line]) -> list[Entry]:
    tables = TableReader()
    entries: list[Entry] = []
    for number, text in _blocks(_without_furniture(lines)):
        if _RULE.fullmatch(text):
            continue
        if rows := _rows(text):
            entries += [entry for cells in rows for entry in tables.entries(cells, number)]
            continue
        tables.is_open = tables.is_open and bool(phrases.SECTION.fullmatch(text))
        indent = 6.0 * (len(text) - len(text.lstrip(" "))) if not text.lstrip().startswith(("-", "*")) else 0.0
        for paragraph in paragraphs(text):
            entry = Entry(paragraph, emphasised=is_emphasised(text), left=indent, number=number)
            entries.append(_as_stray_cell(entry, entries) if tables.roles else entry)
    return entries


def _as_stray_cell(entry: Entry, before: Sequence[Entry]) -> Entry:
    """Takes a lone number as a mark, and one printed twice as a total, where a table of marks has fallen apart into
    lines.
    """
    if not re.fullmatch(r"\d\d?", entry.text):
        return entry
    if before and before[-1].margin == entry.text:
        return replace(entry, text="", total=float(entry.text))
    return replace(entry, text="", margin=entry.text)


def _rows(text: str) -> list[list[str]]:
    if text.lstrip().lower().startswith("<table"):
        return table_rows(parse_html(text))
    if (
        text.strip().startswith("|")
        and text.strip().endswith("|")
        and "=" not in text.partition("|")[0]
        and text.count("|") > 2
    ):
        return [re.split(r"(?<!\\)\|", text.strip()[1:-1])]
    cells = text.split("\t")
    return [cells] if len(cells) > 2 else []


def _blocks(lines: Sequence[Line]) -> Iterator[tuple[int | None, str]]:
    """Yields each line, except that a display or an HTML table over several lines is one."""
    index = 0
    while index < len(lines):
        text = lines[index].text
        closing = "$$" if text.count("$$") == 1 else "</table>" if "<table" in text and "</table>" not in text else ""
        later = range(index + 1, min(index + _LONGEST_BLOCK, len(lines))) if closing else ()
        end = next((place for place in later if closing in lines[place].text), index)
        if closing == "$$" and any(not line.text.strip() for line in lines[index:end]):
            end = index
        block = " ".join(line.text.strip() for line in lines[index : end + 1]) if end > index else text
        inner = lines[index + 1 : end]
        if (
            _ALIGNED.fullmatch(text)
            and inner
            and all(line.text.rstrip().endswith("\\\\") for line in inner[:-1])
            and _ALIGNED.fullmatch(lines[end].text)
        ):
            # Each row keeps its own line number, for the audit to cite.
            for line in inner:
                yield line.number, "$$" + line.text.strip().removesuffix("\\\\").replace("&", "") + "$$"
        else:
            yield lines[index].number, _PAGE_NUMBER.sub("", block)
        index = end + 1


def _without_furniture(lines: Sequence[Line]) -> list[Line]:
    """Drops headers, footers and margins: a few words that come again and again between paragraphs."""
    stretches = [list(stretch) for _, stretch in groupby(lines, lambda line: bool(line.text.strip()))]
    words = [
        " ".join(" ".join(paragraphs(line.text)) for line in stretch) if len(stretch) < _OFTEN else ""
        for stretch in stretches
    ]
    furniture = {text for text, times in Counter(words).items() if times > 1 and _is_furniture(text, times)}
    return [line for stretch, text in zip(stretches, words, strict=True) if text not in furniture for line in stretch]


def _is_furniture(text: str, times: int) -> bool:
    if not 2 < len(text.split()) <= _LONGEST_FURNITURE or re.search(r"(?i)[=$\t]|[:,.;]$|\bmarks?\b|\bany\b", text):
        return False
    return not label_of(Entry(text)).tokens and (times >= _OFTEN or bool(_SOUNDS_LIKE_FURNITURE.search(text)))
