"""Finds a paper's answer lines, and lends their symbols and units to what is written on them."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ingest.formats.pdf.page import Page
from ingest.scripts.booklets.layout import AnswerLine
from ingest.text.cue_words import ANSWER_WORD, MARK_WORD
from ingest.text.lines import Box

DOTS = re.compile(r"[._…](?: ?[._…]){4,2000}")
_DOTS_IN_TEXT = re.compile(rf"[_^]\({DOTS.pattern}\)|{DOTS.pattern}")
"""Dots in a smaller type than the words beside them are read as a subscript."""
_MARKS = re.compile(rf"[\[(]\d{{1,2}}(?: {MARK_WORD})?[\])]$")
_LEAD_IN = re.compile(rf"(?i:{ANSWER_WORD})\b:? ?|\(\w{{1,4}}\) ")
_SYMBOL = re.compile(r"(?:[^=]{1,60}[=≈] ?)?[£$€₹(]?")
_UNIT = re.compile(r"(?:[^\s,;=]{1,14} ?){0,4}")
_NEXT_SYMBOL = re.compile(r"(?:^|,|;|\band\b|\bor\b|\s)\s?([^\s,;=]{1,12} ?=)$")
_OWN_SYMBOL = re.compile(r"[=≈]")
_JOIN = re.compile(r"[,:/±]|[<≤⩽] ?\w ?[<≤⩽]")
# In points.
_SHORTEST_RULE = 28
_BESIDE = 28
_ABOVE, _BELOW = 19, 4


class _Print(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float


def find_answer_lines(page: Page, dotted: Sequence[Box]) -> Iterator[AnswerLine]:
    """Yields a page's dotted lines and rules. `dotted` holds each run of dots, with its baseline for a bottom."""
    prints = list(_prints(page, dotted))
    rules = [rule for rule in page.rules if rule.width > _SHORTEST_RULE and not _is_edge(rule, page)]
    rules = [rule for rule in rules if not any(figure.touches(rule, 12) for figure in page.figures)]
    lines = sorted([*dotted, *rules], key=lambda line: (round(line.bottom / 4), line.left))
    for line in lines:
        level = [each for each in prints if abs(each.baseline - line.bottom) < 7]
        before = [each for each in level if -3 < line.left - each.right < _BESIDE]
        after = [each for each in level if -3 < each.left - line.right < _BESIDE]
        has_next = any(abs(other.bottom - line.bottom) < 4 and other.left > line.right for other in lines)
        following = _MARKS.sub("", after[0].text).strip() if after and (before or line in dotted or has_next) else ""
        runs_on = has_next and bool(_JOIN.fullmatch(following))
        yield AnswerLine(
            page.number,
            Box(line.left, line.bottom - _ABOVE, line.right, line.bottom + _BELOW),
            _symbol(before[-1].text, follows_line=any(_ends_at(other, before[-1]) for other in lines))
            if before
            else "",
            following if runs_on else _unit(following),
            runs_on,
        )


def lent(line: AnswerLine, written: str) -> str:
    """Returns what is written on an answer line, with the printed symbol and unit unless it has its own."""
    before, after = line.before, line.after
    if _OWN_SYMBOL.search(written) or written.startswith(before[-1:] or " "):
        before = ""
    ends_in_unit = re.search(r"[A-Za-z](?:\^?\(?[-−–]?\d\)?)$", written) and not re.search(r"\d[eE]-?\d$", written)
    is_bare = re.search(r"[\dπ½¼¾]\)?\.?$", written) and not ends_in_unit
    if not (line.runs_on or is_bare or after.startswith(")")) or (after == ")" and written.endswith(")")):
        after = ""
    return f"{before}{' ' * before.endswith(('=', '≈'))}{written}{' ' * (after[:1] not in ',)°%')}{after}"


def _prints(page: Page, dotted: Sequence[Box]) -> Iterator[_Print]:
    """Yields the page's text, cut at each run of dots."""
    for piece in sorted(page.pieces, key=lambda piece: piece.box.left):
        texts = _DOTS_IN_TEXT.split(piece.text)
        runs = sorted(run for run in dotted if abs(run.bottom - piece.baseline) < 6 and run.touches(piece.box, -1))
        if len(runs) == len(texts) - 1:
            lefts, rights = (
                [piece.box.left, *(run.right for run in runs)],
                [*(run.left for run in runs), piece.box.right],
            )
            for text, left, right in zip(texts, lefts, rights, strict=True):
                if text.strip():
                    yield _Print(text.strip(), left, right, piece.baseline)


def _ends_at(line: Box, text: _Print) -> bool:
    return abs(line.bottom - text.baseline) < 7 and -3 < text.left - line.right < _BESIDE


def _is_edge(rule: Box, page: Page) -> bool:
    return any(other.height > 6 and other.touches(rule, 1.5) for other in page.rules)


def _symbol(text: str, *, follows_line: bool) -> str:
    """Returns the symbol that some print gives the line after it. A sentence gives none, as it could earn marks."""
    if follows_line and (found := _NEXT_SYMBOL.search(text)):
        return found[1]
    if lead_in := _LEAD_IN.match(text):
        text = text[lead_in.end() :]
    return text if _SYMBOL.fullmatch(text) else ""


def _unit(text: str) -> str:
    text = _NEXT_SYMBOL.sub("", text).strip(" ,;.")
    return text if _UNIT.fullmatch(text) and text not in ("and", "or", "to") else ""
