"""Finds where sentences and list items begin and end, in model answers and candidates' answers alike."""

import re
from itertools import pairwise

from ingest.text.labels import NUMERALS
from solver.errors import TooLargeError
from solver.notation.flattening import plain_text

_LABEL = r"(?:\d{1,2}|[ivx]{1,4}|[a-h])"
_BULLET = re.compile(
    rf"\s*(?:[-–•●▪◦*]+\s*(?=[^\d\s.])|[-–•●▪◦*·➢]\s+|(?-i:o (?=[A-Z][a-z])))?"
    rf"(?:(?:\({_LABEL}\)|{_LABEL}\)|(?:\d{{1,2}}|[ivx]{{1,4}})\.(?!\d|e\.)|(?:MP|steps?) ?\d+\b[.:)-]*)\s*)?",
    re.IGNORECASE,
)
_ITEM_IN_LINE = re.compile(
    r"(?<![^\s,;:.])(?<![Ff]ig )(?<![Ff]ig\. )(?<!ure )(?<!tion )"
    rf"(?:\(?(?P<label>{_LABEL})\)|(?P<number>\d{{1,2}})\.(?= [A-Za-z]))\s*"
)
_SEQUENCES = ([str(n) for n in range(1, 30)], NUMERALS, list("abcdefgh"))
_FULL_STOP = re.compile(r"[.!?]+[\"”')]*\s+|(?<=[a-z]{3})\.(?=[A-Z][a-z])")
_ABBREVIATION = re.compile(
    r"(?:\b(?:e\.?g|i\.?e|fig|eqn?|dia|min|max|approx|vs|viz|prof|dr|mr|mrs|req|acc|engg|resp|wt|temp|const)"
    r"|\.[a-z]|\bno(?=\. (?:of|\d)))\.",
    re.IGNORECASE,
)
_MARKUP = re.compile(r"[$\\<*&~_]|[^\x00-\x7f]")
_NEEDLESS_BRACKETS = re.compile(r"(?<=[(/^])\(([\w .]+)\)(?=[/)]|(?<=\d\)))")
_CELL_WALL = re.compile(r"\t+| \| ")
_FULL_LINE = 45


def cells(line: str) -> list[str]:
    """Returns the cells of a table row, or the one cell of any other line, without markup."""
    found = [cell for cell in (_plain(cell) for cell in _CELL_WALL.split(line.strip().strip("|"))) if cell]
    if len(found) > 1 and not without_bullet(f"{found[0]} "):
        return [f"{found[0]} {found[1]}", *found[2:]]
    return found


def without_bullet(text: str) -> str:
    return _BULLET.sub("", text, count=1)


def runs_on(line: str, following: str) -> bool:
    """Says whether a line was only wrapped, so that its sentence goes on in the next."""
    if not following[:1].islower() or without_bullet(following) != following or "=" in following[:12]:
        return False
    unfinished = re.search(r"(?:\b(?:the|an?|of|to|and|is|are|in|by|than|that|with|from)|,)$", line[-6:])
    return bool(unfinished) or (len(line) >= _FULL_LINE and line[-1] not in ".;:!?")


def sentences(text: str) -> list[str]:
    ends = [stop.end() for stop in _FULL_STOP.finditer(text) if not _is_abbreviation(text, stop.start())]
    pieces = (text[start:end].strip() for start, end in pairwise([0, *ends, len(text)]))
    return [piece for piece in pieces if any(map(str.isalnum, piece))]


def items_in_line(text: str) -> tuple[str, list[str]]:
    """Returns the lead-in and the items of a list written along a line: "Two ways: (1) turn it down (2) drill it"."""
    found = list(_ITEM_IN_LINE.finditer(text)) if text.count(")") + text.count(".") > 1 else []
    for sequence in _SEQUENCES if len(found) > 1 else ():
        labels: list[re.Match[str]] = []
        for label in found:
            if len(labels) < len(sequence) and (label["label"] or label["number"]) == sequence[len(labels)]:
                labels.append(label)
        ends = [label.start() for label in labels[1:]] + [len(text)]
        items = [text[label.end() : end].strip(" ,;") for label, end in zip(labels, ends, strict=False)]
        if len(items) > 1 and all(re.search(r"[^\W\d]{4}", item) for item in items):
            return text[: labels[0].start()].strip(), [item.removesuffix(" and") for item in items]
    return text, []


def _is_abbreviation(text: str, stop: int) -> bool:
    return any(found.end() == stop + 1 for found in _ABBREVIATION.finditer(text, max(0, stop - 7), stop + 5))


def _plain(text: str) -> str:
    try:
        if _MARKUP.search(text):
            flat = plain_text(text if "\\begin" in text else text.replace(" & ", " and "))
            return _NEEDLESS_BRACKETS.sub(lambda found: found[1].strip(), flat)
    except TooLargeError:
        pass  # Such markup is read as it stands.
    return " ".join(text.split())
