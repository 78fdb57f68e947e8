"""Reads what a column of marks holds: `2`, `C1`, `1 1 3 1 2`, `3+3`, `4 × ½`."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import cast

from ingest.text.cue_words import MARK_WORD
from schemes.model.steps import MarkCode
from schemes.solutions.mark_notation import AMOUNT, amount
from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.prose.marking_instructions import Instruction

_HALF = re.compile(r"\(? ?(?:\\frac\{1\}\{2\}|\(1\)/\(2\)|(?<![\d.])1/2) ?\)|\\frac\{1\}\{2\}|\(1\)/\(2\)")
_MARK = re.compile(rf"[\[(]?(?P<amount>{AMOUNT}) ?(?:{MARK_WORD}|[Mm]\b|pts?\b)?\.?[\])]?(?:[\s+,]+|$)")
_CODE = re.compile(
    r"[\[(]?\*?[dD]{0,3}(?P<letter>[BCMAPRE])(?: (?=\d,))?(?P<marks>[1-6])(?:, ?\d(?!\d)){0,4}"
    r"(?P<rules>(?: ?(?:\*|√|F\b|\(?(?i:ft|ecf|cao|cso|oe|dep|indep|isw|awrt|ag)\)?)){0,3})[\])]?"
)
_CLOSING = re.compile(r"(?<=\S) ?\[(?P<amount>\d{1,2})\]$")
_OBJECTIVES = re.compile(
    r"\(?(?:\d? ?[x×] ?)?AO ?\d[a-z.\d]{0,3}(?: \d[a-z]\b)?(?: ?\(\d\))?(?:\)|,(?: \d(?: ?[x×])?$)?)?|\(\d(?: ?[x×])?$"
)
"""Assessment objectives, as in `2 (2 x AO1)`."""
_AT_MOST = re.compile(r"(?i)\bmax(?:imum)?\b\.?")
_PRODUCT = re.compile(
    rf"[\[(]?(?P<first>{AMOUNT}) ?M? ?[xX×*] ?\(?(?P<second>{AMOUNT})\)?(?: ?= ?{AMOUNT})? ?(?:{MARK_WORD}|M)?[\])]?"
)


@lru_cache(maxsize=1024)
def margin_marks(cell: str) -> Sequence[ModelLine]:
    """Returns a cell's marks in order, as lines without text. There are none if it holds words."""
    cell = _plain(cell)
    if product := _PRODUCT.fullmatch(cell):
        return [ModelLine("", amount(product["first"]) * amount(product["second"]))]
    coded = _CLOSING.sub("", cell)
    if _CODE.search(coded) and not _CODE.sub("", coded).strip(" ,+;"):
        return [_coded(code) for code in _CODE.finditer(coded)]
    cell = cell.removeprefix("=").partition("=")[0].strip()
    if _MARK.sub("", cell):
        return []
    return [ModelLine("", amount(mark["amount"])) for mark in _MARK.finditer(cell)]


def has_words(cell: str) -> bool:
    """Says whether a cell holds something other than marks and assessment objectives."""
    return bool(_plain(cell)) and not margin_marks(cell)


def is_split(cell: str) -> bool:
    """Says whether a cell shows how marks are made up, as `(1 + 2)` and `3 × 2` do."""
    return bool(re.search(r"[\d½] ?[+xX×*] ?[\d½]", _plain(cell)))


def closing_total(cell: str) -> float | None:
    """Returns the total that follows the last code in a cell, as in `A1 cso [3]`."""
    found = _CLOSING.search(cell)
    return float(found["amount"]) if found and _CODE.search(cell) else None


def _coded(code: re.Match[str]) -> ModelLine:
    """Reads one code. A mark for a process is a method mark, and one for reasoning or explaining is independent."""
    rule = re.search(r"(?i)ft?\b|ecf|√|(cao|cso)", code["rules"])
    letter = cast(MarkCode, code["letter"].translate(str.maketrans("PRE", "MBB")))
    return ModelLine("", int(code["marks"]), letter, not rule[1] if rule else None)


def each_of(cell: str) -> str:
    """Rewrites a cell such as `1 × 6` as an instruction in words, or returns nothing if it is no product."""
    product = _PRODUCT.fullmatch(_plain(cell))
    if not product:
        return ""
    each, count = sorted((amount(product["first"]), amount(product["second"])))
    return str(Instruction(int(count), each))


def _plain(cell: str) -> str:
    cell = _HALF.sub("½", cell.replace("$", "").replace("\\times", "×"))
    cell = re.sub(r"^(\d+),(50?|25|75)$", r"\1.\2", cell.strip())
    return " ".join(_AT_MOST.sub("", _OBJECTIVES.sub("", cell)).split())
