"""Reads what a column of marks holds: `2`, `C1`, `1 1 3 1 2`, `3+3`, `4 × ½`."""

import re

from ingest.text.cue_words import MARK_WORD
from schemes.solutions.mark_notation import AMOUNT, amount
from schemes.solutions.printed_marks import ModelLine, split_marks
from schemes.solutions.prose.marking_instructions import Instruction

_HALF = re.compile(r"\(? ?(?:\\frac\{1\}\{2\}|\(1\)/\(2\)|(?<![\d.])1/2) ?\)|\\frac\{1\}\{2\}|\(1\)/\(2\)")
_MARK = re.compile(rf"[\[(]?(?P<amount>{AMOUNT}) ?(?:{MARK_WORD}|[Mm]\b|pts?\b)?\.?[\])]?(?:[\s+,]+|$)")
_CODE = re.compile(r"[\[(]?[dD]?[BCMA][1-6](?: ?(?:ft|FT|ecf|cao)|\*)?[\])]?")
_AT_MOST = re.compile(r"(?i)\bmax(?:imum)?\b\.?")
_PRODUCT = re.compile(
    rf"\(?(?P<first>{AMOUNT}) ?M? ?[xX×*] ?\(?(?P<second>{AMOUNT})\)?(?: ?= ?{AMOUNT})? ?(?:{MARK_WORD}|M)?\)?"
)


def margin_marks(cell: str) -> list[ModelLine]:
    """Returns a cell's marks in order, as lines without text. There are none if it holds words."""
    cell = _plain(cell)
    if product := _PRODUCT.fullmatch(cell):
        return [ModelLine("", amount(product["first"]) * amount(product["second"]))]
    if cell and not _CODE.sub("", cell).strip(" ,+"):
        return [split_marks(code) for code in _CODE.findall(cell)]
    cell = cell.partition("=")[0].strip()
    if _MARK.sub("", cell):
        return []
    return [ModelLine("", amount(mark["amount"])) for mark in _MARK.finditer(cell)]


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
    return " ".join(_AT_MOST.sub("", cell).split())
