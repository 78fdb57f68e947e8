"""Finds marks printed in the middle of a line of working, or with a remark after them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from ingest.text.cue_words import MARK_WORD
from schemes.solutions.mark_notation import AMOUNT, printed_mark
from schemes.solutions.printed_marks import ModelLine, is_instruction
from solver.notation.vocabulary import NUMBER_WORDS

_WORKING = re.compile(r"=|\d\)? ?[×÷] ?\(?\d|\d\.\d[^.]{0,40}\((?:one|two) marks?\b")
_SPELLED = re.compile(rf"\(((?i:half a|one|two|three|four)) {MARK_WORD}[^()]{{0,80}}\)")
_AFTER_WORKING = r"(?<=\S )"
_QUALIFIED = r"(?:(?:[,;] [a-z]| (?:OF|ft|ecf|for)\b)[^()]*)"
_UNCIRCLED = str.maketrans("①②③④⑤⑥", "123456")
_PLAIN = re.compile(
    rf"{_AFTER_WORKING}(?:[(\[]{AMOUNT} ?{MARK_WORD}[)\]]|\[[1-4]\](?=[,.;]| [a-z]{{2}}))(?! ?[-+*/×^])"
)
_DOUBTFUL = [
    re.compile(rf"(?<![-+*/×=^] )(?<=\s)(?:{pattern})(?=$|[\s,.;:])(?! ?[+*/×^])")
    for pattern in (
        r"\[(?:½|[1-6])\]",
        r"[(\[](?:½|[1-6]) ?M[)\]]",
        rf"\((?:½|[1-6]){_QUALIFIED}?\)",
        r"(?:\||->|=>|→|//|(?<=  )/|#|@|~) ?(?:½|[1-6]) ?\|?$",
        r"\{[1-6]\}|<[1-6]>|[①-⑥]|[✓✔]+",
        r"[(\[]?(?:d?[BCMA][1-3](?: ?(?:ft|ecf|cao|oe|awrt))?[ ,]?)*d?[BCMA][1-3](?: ?(?:ft|ecf|cao|oe|awrt))?[)\]]?",
    )
]
_REMARK = re.compile(r"\s*\((?:[^()]|\([^()]*\))*\)\W*$")
_CONCESSION = re.compile(
    r"\s*[(\[](?:accept|allow|ignore|condone|do not|award|or equivalent|awrt|ecf|ft their)\b[^()\[\]]*[)\]]"
    r"|(?<=[\d)$] )(?:oe|cao|isw|or equivalent)\s*$",
    re.IGNORECASE,
)


def cut_at_marks(lines: Sequence[ModelLine], marks: float | None) -> list[ModelLine]:
    """Cuts lines so that each mark ends one. A doubtful style counts only if it makes the part's marks add up."""
    if not any(_WORKING.search(line.text) for line in lines):
        return list(lines)
    lines = [replace(line, text=_SPELLED.sub(_in_figures, line.text)) for line in lines]
    cuttings = (
        [piece for line in lines for piece in _pieces(line, [_PLAIN, *styles])]
        for size in range(len(_DOUBTFUL) + 1)
        for styles in combinations(_DOUBTFUL, size)
    )
    plain = next(cuttings)
    adding_up = (each for each in cuttings if marks and _total(plain) < marks == _total(each))
    return [_without_concession(line) for line in next(adding_up, plain)]


def _in_figures(spelled: re.Match[str]) -> str:
    return f"({NUMBER_WORDS.get(spelled[1].lower(), 0.5)} marks)"


def _total(lines: list[ModelLine]) -> float:
    return sum(line.marks or 0 for line in lines)


def _pieces(line: ModelLine, styles: list[re.Pattern[str]]) -> Iterator[ModelLine]:
    found = [] if is_instruction(line.text) else [each for style in styles for each in style.finditer(line.text)]
    start = 0
    for each in sorted(found, key=re.Match.start):
        bare = re.sub(rf"{_QUALIFIED}(?=\)$)|[-|=<>→/#@~{{}}]", "", each[0].translate(_UNCIRCLED))
        mark = printed_mark(f"working  {bare}")
        if mark and each.start() >= start:
            text = line.text[start : each.start()]
            yield replace(
                line,
                text=text,
                marks=mark.marks,
                code=mark.code,
                follow_through=mark.follow_through,
                riders=mark.riders,
            )
            start = each.end()
    rest = line.text[start:]
    is_remark = start and _REMARK.match(rest) and len(re.findall(r"[a-z]{3,}", rest)) > 1
    if not start or line.marks or (re.search(r"\w", rest) and not is_remark):
        yield replace(line, text=rest)


def _without_concession(line: ModelLine) -> ModelLine:
    """Removes an aside such as `(accept 31.1 to 31.2)`, whose numbers are no part of the working."""
    return replace(line, text=_CONCESSION.sub("", line.text)) if "=" in line.text else line
