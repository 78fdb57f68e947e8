"""Drops the tables that only list the questions again: summaries of marks, mapping grids and modified papers."""

import re
from collections.abc import Sequence

from schemes.documents import phrases
from schemes.documents.entries import Entry

_APPENDIX = re.compile(
    r"(?i)(?:.{0,50} )?(?:mapping grid|specification grid|assessment objectives? grid)\W{0,3}"
    r"|summary of (?:the )?(?:marks|assessment objectives).{0,60}|modifications to the mark scheme.{0,100}"
)
_BREAKDOWN = re.compile(r"(?i)(?:question \d{1,2}: )?breakdown of (?:the )?marks?(?: allocation)?\W{0,3}")
_QUESTION_HEADING = re.compile(r"(?i:question) \d{1,2}\b(?:: .{3,100})?")
_BARE_TOTAL = re.compile(r"(?i)total(?: marks)?\s{1,8}(?:\d{1,3}\s{1,8})?(?P<marks>\d{1,3})")
_LONGEST_BREAKDOWN = 45


def without_appendices(entries: Sequence[Entry]) -> list[Entry]:
    """Drops an appendix that follows the marks, and all but the total of each question's breakdown."""
    marked = [index for index, entry in enumerate(entries) if entry.is_marked]
    later = range(marked[len(marked) // 3] if marked else len(entries), len(entries))
    end = next((index for index in later if _APPENDIX.fullmatch(entries[index].text)), len(entries))
    kept = list(entries[:end])
    for start in reversed([index for index, entry in enumerate(kept) if _BREAKDOWN.fullmatch(entry.text)]):
        rows = range(start + 1, min(len(kept), start + _LONGEST_BREAKDOWN))
        for index in rows:
            if total := _BARE_TOTAL.fullmatch(f"{kept[index].label} {kept[index].text} {kept[index].margin}".strip()):
                kept[start : index + 1] = [Entry(f"Total for question: {total['marks']} marks", page=kept[index].page)]
                break
            if index > start + 2 and _opens_more(kept[index]):
                break
    return kept


def _opens_more(entry: Entry) -> bool:
    return bool(_QUESTION_HEADING.fullmatch(entry.text) or phrases.SECTION.fullmatch(entry.text))
