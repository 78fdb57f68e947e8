r"""Recognises the ways of writing a mark beside one line: `[2]`, `-- 1 mk`, `(M1)`, `\frac{1}{2} M`, a tick."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import lru_cache
from typing import cast

from ingest.text.cue_words import MARK_WORD
from ingest.text.typed_marks import read_marks
from schemes.model.steps import MarkCode


class Style(Enum):
    WORDS = auto()
    SQUARE = auto()
    ROUND = auto()
    LETTER = auto()
    CODE = auto()
    TICK = auto()
    BARE = auto()


@dataclass(frozen=True, slots=True)
class PrintedMark:
    rest: str
    """The line without it."""
    written: str
    marks: float
    style: Style
    sure: bool
    """False where it could as well be a molarity, a symbol or an equation's number."""
    code: MarkCode | None = None
    follow_through: bool | None = None
    riders: tuple[str, ...] = ()
    """Which of `dep` and `isw` its code has."""


AMOUNT = r"(?:\d{1,2} ?[½¼¾]|(?:\d )?1/2|\d{1,3}(?:\.(?:50?|25|75|00?))?|\.5|[½¼¾])"
_CODE = r"(?:[dD]{1,2}(?=[MB]))?[BCMA][1-6](?![\d.]\d|\d)(?: ?(?i:ft|ecf|cao|cso|oe|awrt|isw|dep)\b|[*√])*"
_CODES = rf"(?:[\[(]?{_CODE}[\])]?[ ,+]*)+"
_TICKS = r"(?:[✓✔☑]\ufe0f? ?)+"
_SUM = rf"(?:{AMOUNT}(?: ?[+x×] ?{AMOUNT})+ ?= ?)?"
_LEADER = r"(?P<leader>(?:^|[ \t]|(?=[-–—…→.]{2}|[—…→]))[-–—_.…→⇒>:| \t]*?)"
_AFTER = r"(?: ?[\[(]?(?P<rule>(?i:ecf|e\.c\.f\.?|ft|cao))[\])]?)?[ \t.]*$"
_ENDINGS = [
    (style, re.compile(pattern + _AFTER))
    for style, pattern in (
        (Style.CODE, rf"{_LEADER}(?P<mark>{_CODES})(?:\s*\[\d+\])?"),
        (Style.CODE, r"(?P<leader>^|\s\s)(?P<mark>\(?R[12]\)?)"),
        (
            Style.WORDS,
            rf"(?:{_LEADER}|)(?P<mark>[\[({{] ?{_SUM}{AMOUNT} ?(?:{MARK_WORD}|(?i:pts?|points?))\.? ?[\])}}])",
        ),
        (Style.WORDS, rf"{_LEADER}(?P<mark>{AMOUNT} ?(?:{MARK_WORD}|(?i:pts?|points?)))"),
        (Style.WORDS, rf"{_LEADER}(?P<mark>[\[(] ?{MARK_WORD} ?[:=-]? ?{AMOUNT} ?[\])])"),
        (Style.WORDS, rf"{_LEADER}(?P<mark>[\[(]\+{AMOUNT}[\])]|[\[(]{AMOUNT} ?[xX×] ?{AMOUNT} ?= ?{AMOUNT}[\])])"),
        (Style.SQUARE, rf"(?:{_LEADER}|)(?P<mark>\[ ?{_SUM}{AMOUNT} ?\])"),
        (Style.LETTER, rf"(?:{_LEADER}|)(?P<mark>[\[(] ?{_SUM}{AMOUNT} ?M ?[\])]|\[{AMOUNT} ?m\])"),
        (Style.LETTER, rf"{_LEADER}(?P<mark>{AMOUNT} ?M)"),
        (Style.ROUND, rf"{_LEADER}(?P<mark>\( ?{AMOUNT} ?\))"),
        (Style.TICK, rf"(?:{_LEADER}|)(?P<mark>{_TICKS})"),
        (Style.BARE, rf"(?P<leader>^|\t|[ ]{{2}}|[-–—.…]{{2}} ?)(?P<mark>{AMOUNT})"),
    )
]
_BEGINNINGS = [
    (style, re.compile(rf"\s*(?:[-•*] )?(?P<mark>{pattern})(?P<leader>\s*(?:[:–—]|-+ |for )\s*|\s+)(?=[^\s=+*/×^<>-])"))
    for style, pattern in (
        (Style.CODE, rf"[\[(]?{_CODE}(?: ?{_CODE})*[\])]?"),
        (Style.WORDS, rf"[\[(]?{AMOUNT} ?{MARK_WORD}[\])]?"),
        (Style.WORDS, rf"[\[(]{AMOUNT} ?(?i:pts?|points?)\.?[\])]"),
        (Style.SQUARE, rf"\[{AMOUNT}\]"),
        (Style.LETTER, rf"[\[(]{AMOUNT} ?M[\])]"),
        (Style.TICK, "[✓✔☑]+"),
    )
]
_LONGEST_MARK = 60
_LEADER_BACKWARDS = re.compile(r"(?>(?:\s|[-–—_.]{2,}|[—…])*)")
_EXPECTS_A_VALUE = re.compile(
    r"(?:[=+×*/^≈<±÷(]|\b(?:is|are|was|of|be|than|to|by|on|in|at|and|or|any|with|from|through|about|gets?|scores?"
    r"|scored|for|max|maximum|only|eqn?|equation|figure|fig)\.?)\s*$",
    re.IGNORECASE,
)

_MARKUP = re.compile(
    r"(?P<half>\\[dt]?frac ?(?:\{1\}|1)(?:\{2\}|2))|(?P<gap>\\q?quad|\\hfill|&nbsp;)|(?P<dots>\\[lc]?dots)"
    r"|(?P<arrow>\\(?:long)?rightarrow|\\to\b)|(?P<tick>\\checkmark)|(?P<space>\\[,;: ]|~)"
    r"|\\(?:text|math)(?:bf|rm|it)?\s?\{|\\(?:left|right)\b|\\[()\[\]]|(?<!\\)\$(?!\d[\d,.]*(?: [^$]*)?$)"
    r"|\*\*|</?[biu]>|\}"
)
_SHOWN_AS = {"half": "½", "gap": "  ", "dots": "…", "arrow": "→", "tick": "✓", "space": " "}
_LEFT_HANGING = re.compile(r"(?:\s|\\q?quad|\\hfill|\\left|\\[,;: ]|\\(?:text|math)(?:bf|rm|it)?\s?\{|<[biu]>)$")


def amount(written: str) -> float:
    """Reads `2½`, `1 1/2` and `02` as numbers."""
    return read_marks(written) or 0


@lru_cache(maxsize=8192)
def printed_mark(line: str) -> PrintedMark | None:
    """Finds the mark at the end of a line, or failing that at its start."""
    shown, origins = _as_shown(line)
    ending = _at_end(line, shown, origins)
    if ending and ending.sure:
        return ending
    beginning = _at_start(line, shown, origins)
    return beginning if beginning and (beginning.sure or not ending) else ending


def _as_shown(line: str) -> tuple[str, list[int]]:
    """Returns the line without the markup that may wrap a mark, and where each of its characters came from."""
    shown, origins, position = "", [], 0
    for markup in _MARKUP.finditer(line):
        stands_for = _SHOWN_AS.get(markup.lastgroup or "", "")
        plain = line[position : markup.start()]
        if position and shown.endswith(" ") and not shown.endswith("  "):
            plain = plain.lstrip(" ")  # Spaces on both sides of markup show as one.
        shown += plain + stands_for
        origins += [*range(markup.start() - len(plain), markup.start()), *[markup.start()] * len(stands_for)]
        position = markup.end()
    return shown + line[position:], [*origins, *range(position, len(line) + 1)]


def _at_end(line: str, shown: str, origins: list[int]) -> PrintedMark | None:
    shown = shown.rstrip()
    for style, pattern in _ENDINGS:
        found = pattern.search(shown, max(0, len(shown) - _LONGEST_MARK))
        if not found:
            continue
        before = _without_leader(shown[: found.start()])
        leader = shown[len(before) : found.start("mark")]
        bracketed = found["mark"][0] in "[({"
        led = bool(re.search(r"[-–_.]{2}|[—…]", leader))
        led_or_spaced = led or ("  " in leader and before[-1:].isalpha() and (bracketed or style is Style.CODE))
        if _EXPECTS_A_VALUE.search(before) and not (
            led_or_spaced or style is Style.TICK or (bracketed and style is Style.WORDS)
        ):
            return None
        if style is Style.WORDS and re.fullmatch(r"\d{1,2} ?[-–] ?", before + leader):
            return None  # A band, as in "5 – 6 marks".
        apart = led or not before.strip("-•* ") or "  " in leader or "\t" in leader
        sure = _is_sure(style, found["mark"].strip(), apart, spaced=bool(leader))
        full_stop = len(re.match(r"\.(?!\.)|", leader)[0])  # type: ignore[index]
        mark = _read(_cut(line, origins[len(before) + full_stop]), found["mark"].strip(), style, sure)
        return replace(mark, follow_through=found["rule"].lower() != "cao") if found["rule"] else mark
    return None


def _without_leader(text: str) -> str:
    """Drops the dots, dashes and spaces that end a text. Matching backwards reads a long run only once."""
    return text[: len(_LEADER_BACKWARDS.sub("", text[::-1], count=1))]


def _is_sure(style: Style, written: str, apart: bool, spaced: bool) -> bool:
    bracketed = written[0] in "[({"
    if style is Style.WORDS:
        return apart or bracketed or bool(re.search(MARK_WORD, written))
    if style is Style.LETTER:
        return apart or bool(re.match(r"\[|.*[=½]|\(?0\d", written))
    if style is Style.CODE:
        return apart or len(written.strip("()")) > 2
    if style is Style.SQUARE:
        return apart or spaced
    return style is Style.TICK or (apart and written.strip("( )") in ("½", "1½"))


def _at_start(line: str, shown: str, origins: list[int]) -> PrintedMark | None:
    for style, pattern in _BEGINNINGS:
        if found := pattern.match(shown):
            written, leader = found["mark"], found["leader"].strip()
            if style is Style.WORDS and leader in ("", "for") and written[0] not in "[(" and "=" not in shown:
                return None  # As in "1 mark for each point", which is an instruction.
            rest = line[origins[found.end() - 1] + 1 :]
            if rest.count("**") % 2:
                rest = rest.replace("**", "", 1).lstrip()
            return _read(rest, written, style, sure=style is not Style.CODE or leader == "for" or len(written) > 2)
    return None


def _read(rest: str, written: str, style: Style, sure: bool) -> PrintedMark:
    if style is Style.TICK:
        return PrintedMark(rest, written, len(re.findall("[✓✔☑]", written)), style, sure)
    if style is not Style.CODE:
        return PrintedMark(rest, written, amount(re.findall(AMOUNT, written)[-1]), style, sure)
    codes = re.findall(r"([BCMA])(\d)", written.replace("R", "B"))
    letters = {letter for letter, _ in codes}
    rule = re.search(r"(?i)ft|ecf|√|(cao|cso)", written)
    code = cast(MarkCode, letters.pop()) if len(letters) == 1 else None
    riders = ("dep",) * bool(re.search(r"(?i)dep|d[MB]\d", written)) + ("isw",) * ("isw" in written.lower())
    marks = sum(int(count) for _, count in codes)
    return PrintedMark(rest, written, marks, style, sure, code, not rule[1] if rule else None, riders)


def _cut(line: str, end: int) -> str:
    """Returns the start of a line, with the braces, maths and emphasis that the cut left open closed again."""
    kept, dropped = line[:end], line[end:]
    while hanging := _LEFT_HANGING.search(kept, max(0, len(kept) - 12)):
        kept = kept[: hanging.start()]
    if "}" in dropped:
        kept += "}" * (kept.count("{") - kept.count("}"))
    for opening, closing in (("\\(", "\\)"), ("\\[", "\\]"), ("$$" if "$$" in line else "$",) * 2, ("**", "**")):
        unclosed = kept.count(opening) % 2 if opening == closing else kept.count(opening) > kept.count(closing)
        if unclosed and closing in dropped:
            kept = kept.removesuffix(opening).rstrip() if kept.endswith(opening) else kept + closing
    return kept if kept.strip("-•* ") else ""
