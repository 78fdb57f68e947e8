"""Mends marks that a document habitually prints in a form that would be read as text."""

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.documents.entries import Entry
from schemes.solutions.mark_notation import Style

_RUN_IN = re.compile(r"(?:(?<=[A-Za-z)}°])|(?<=[a-z]\.)|(?<=[^\s=] )(?=\S+M$))(?:[0-4]\.5|[1-5]) ?M$")
_RUN_ON = re.compile(r"(\s\s(?:[0-4]\.5|[1-5]) ?M) (?=[A-Z][a-z])")
_ROOT_AS_TICK = re.compile(r"√{1,4}(?=$|\s\s| [a-z]{2,20}\b(?!\()|[.,/])")
_HABITUAL = 10


def with_roots_as_ticks(entries: Sequence[Entry]) -> list[Entry]:
    """Rewrites as ticks the root signs that end words, where a document types its ticks so."""
    if sum(bool(_ROOT_AS_TICK.search(entry.text)) for entry in entries) < _HABITUAL:
        return list(entries)
    return [replace(entry, text=_ROOT_AS_TICK.sub(lambda roots: "✓" * len(roots[0]), entry.text)) for entry in entries]


def with_marks_set_apart(entries: Sequence[Entry]) -> list[Entry]:
    """Separates a mark that has run into its line, where the document usually writes marks as `0.5M`."""
    marks = [entry.mark for entry in entries if entry.mark and entry.is_marked and not entry.in_table]
    if sum(mark.style is Style.LETTER for mark in marks) < _HABITUAL:
        return list(entries)
    return [
        replace(entry, text=_RUN_IN.sub(r"   \g<0>", text))
        for entry in entries
        for text in _RUN_ON.sub("\\1\n", entry.text).split("\n")
    ]
