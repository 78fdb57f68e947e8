"""Tidies the rows that earn one coded mark, so that each is a whole line and each other way opens with "or"."""

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.documents import phrases
from schemes.documents.entries import Entry
from schemes.model.base import FIGURE

_LEFT_OPEN = re.compile(r"(?:\b(?:their|and|AND|of|the|with|by)|[=+×÷(])$")
_ENDS_IN_WORDS = re.compile(r"[A-Za-z]{2} [a-z]{2,20},?$")
_GOES_ON_IN_WORDS = re.compile(r"(?!(?:or|eg|e\.g|allow|accept|ignore)\b)[a-z]{2,20}(?:$|[ ,.][^=]{0,200}$)")
_OR_IN_MATHS = re.compile(r"(?:(?<=[\d)\]²³ ])(?:oe ?)?(?:or|OR)|(?<=[\d)] )(?:oe )?eg)(?:(?=[\d(−])| {1,4}|$)")
_FOR_WORKING = re.compile(r"for (?:(?P<words>.{1,200}?),? e\.?g\.?,? )?(?P<working>.{0,300}\d.{0,300})")
_WORD = re.compile(r"(?<![A-Za-z])(?!sin|cos|tan|log|and|their|oeor)[a-z]{3}")


def with_ways_apart(rows: Sequence[Entry]) -> list[Entry]:
    """Joins the lines that a narrow cell has broken or an "and" divides, and moves a closing "or" to the next line."""
    tidied = [replace(row, text=_with_plain_or(row.text)) for row in rows]
    last = None
    for index, row in enumerate(tidied):
        if not row.text:
            continue
        before = tidied[last] if last is not None and tidied[last].column == row.column else None
        if last is not None and before and before.text.endswith(" or") and not _WORD.search(before.text):
            tidied[last] = replace(before, text=before.text.removesuffix(" or"))
            tidied[index] = replace(row, text=f"or {row.text.removeprefix('or ')}")
        elif last is not None and before and _runs_on(before.text, row.text):
            tidied[last], tidied[index] = replace(before, text=f"{before.text} {row.text}"), replace(row, text="")
            continue
        last = index
    if last is not None and not _WORD.search(tidied[last].text):
        tidied[last] = replace(tidied[last], text=tidied[last].text.removesuffix(" or"))
    return tidied


def working_alone(rows: Sequence[Entry]) -> list[Entry]:
    """Keeps the example of "for a method to find the area, eg 6 × 7", and makes a note of its words."""
    worked = list(map(_working_in, rows))
    results = {row.text for row in rows if row.column == "result"}
    return [replace(row, text="") if row.text in results and row.column != "result" else row for row in worked]


def _working_in(row: Entry) -> Entry:
    if row.text == "cao":
        return replace(row, text="", aside=f"cao\n{row.aside}".strip())
    found = _FOR_WORKING.fullmatch(row.text)
    if not found or _WORD.search(found["working"]):
        return row
    return replace(row, text=found["working"], aside=f"{found['words'] or ''}\n{row.aside}".strip())


def _with_plain_or(text: str) -> str:
    """Writes `OR`, `oe or` and `eg` between two pieces of mathematics as "or". An `eg` alone says nothing."""
    if text in ("eg", "e.g.") or _WORD.search(text) or "\t" in text:
        return "" if text in ("eg", "e.g.") else text
    return re.sub(" +or ", " or ", _OR_IN_MATHS.sub(" or ", text)).strip()


def _runs_on(before: str, after: str) -> bool:
    if FIGURE in (before, after) or "\t" in before + after or phrases.OR.fullmatch(before):
        return False
    if _LEFT_OPEN.search(before[-8:]) or re.match(r"(?:and|AND)\b", after):
        return not phrases.OR.fullmatch(after)
    is_sentence = _ENDS_IN_WORDS.search(before[-40:]) and "=" not in before
    return bool(is_sentence and _GOES_ON_IN_WORDS.match(after))
