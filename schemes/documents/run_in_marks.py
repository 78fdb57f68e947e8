"""Separates a mark that has run into its line, where a document usually writes marks as `0.5M`."""

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.documents.entries import Entry
from schemes.solutions.mark_notation import Style

_RUN_IN = re.compile(r"(?:(?<=[A-Za-z)}°])|(?<=[a-z]\.)|(?<=[^\s=] )(?=\S+M$))(?:[0-4]\.5|[1-5]) ?M$")
_RUN_ON = re.compile(r"(\s\s(?:[0-4]\.5|[1-5]) ?M) (?=[A-Z][a-z])")
_HABITUAL = 10


def with_marks_set_apart(entries: Sequence[Entry]) -> list[Entry]:
    marks = [entry.mark for entry in entries if entry.mark and entry.is_marked and not entry.in_table]
    if sum(mark.style is Style.LETTER for mark in marks) < _HABITUAL:
        return list(entries)
    return [
        replace(entry, text=_RUN_IN.sub(r"   \g<0>", text))
        for entry in entries
        for text in _RUN_ON.sub("\\1\n", entry.text).split("\n")
    ]
