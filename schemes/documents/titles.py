"""Finds the paper's title in a document."""

import re

from schemes.documents.drafts import Draft
from schemes.model.base import FIGURE

_SUBJECT = re.compile(
    r"(?i)\b(?:sub(?:ject)?(?: name)?|course(?: title| name)?|title) ?: *([A-Za-z][^\t:]*?)(?:\t|  |$)"
)
_AN_EXAM = re.compile(r"(?i)\b(?:exam\w*|test|quiz|paper|midterm|assignment|homework)\b")
_A_SCHEME = re.compile(r"(?i)\W*(?:(?:mark(?:ing)?|scheme|of|e?valuation|results|model|answers?|key|solutions?)\W*)+")
_NO_TITLE = re.compile(
    r"(?i)instruction|\bmarks\b|\bmark:? \d|\bE-?mail\b|\btime\b|published|\bcode\b|[\t|]|^\W|[.,]$|^[a-z ]+ ?: ?\d"
)
_LONGEST, _OPENING_LINES = 90, 14


def title_of(paper: Draft) -> str:
    texts = [
        entry.text for entry in paper.asked or paper.entries if re.search("[A-Za-z]{3}", entry.text.replace(FIGURE, ""))
    ]
    subject = next((found[1] for text in texts if (found := _SUBJECT.search(text))), "")
    headings = [
        text
        for text in texts[:_OPENING_LINES]
        if len(text) <= _LONGEST and not (_NO_TITLE.search(text) or _SUBJECT.search(text) or _A_SCHEME.fullmatch(text))
    ]
    numbered_first = sorted(filter(_AN_EXAM.search, headings), key=lambda text: not re.search(r"\d", text))
    exam = next(iter(numbered_first or ([] if subject else headings)), "").removeprefix("In ").removeprefix("in ")
    return ": ".join(" ".join(text.split()) for text in (subject, exam) if text)
