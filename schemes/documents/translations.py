"""Drops the second language from the cues of a bilingual document, which prints `QUESTION 1/VRAAG 1` and `OR/OF`."""

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.documents.entries import Entry

_WORD = r"[^\W\d_]{1,15}"
_TRANSLATED = [
    (re.compile(pattern), english)
    for pattern, english in (
        (rf"^((?i:question|section) (\w{{1,2}})) ?/ ?{_WORD} \2\b", r"\1"),
        (
            rf"\b(QUESTION|SECTION|TOTAL|MARKS|Question|Marks) ?/ ?(?=[^\sa-z]){_WORD}(?=[ :]{{1,4}}\w{{1,3}}\b|[\])])",
            r"\1",
        ),
        (rf"^OR ?/ ?{_WORD}(?:\s{{1,4}}OR ?/ ?{_WORD})?(?=$|\s\s)", "OR"),
    )
]


def without_translated_cues(entries: Sequence[Entry]) -> list[Entry]:
    return [
        replace(entry, text=_in_english(entry.text), aside=_in_english(entry.aside))
        if "/" in entry.text + entry.aside
        else entry
        for entry in entries
    ]


def _in_english(text: str) -> str:
    for translated, english in _TRANSLATED:
        text = translated.sub(english, text)
    return text
