"""Finds what is printed or written on a script but is no part of any answer."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ingest.text.cue_words import ANSWER_WORD, SECTION_HEADING
from ingest.text.lines import Line, Origin

_PAGE_NOTE = re.compile(
    r"\W*(?:page\W*(?:no\W*)?\d+\W*(?:of\W*\d+|\d+)?|p\.? ?t\.? ?o"
    r"|(?:please )?turn over|end of (?:paper|script|exam))\W*",
    re.IGNORECASE,
)
CONTINUED = re.compile(r"\W*(?:cont(?:inued|inue|inuation|d|'d|\.)?|contd)\b(?: from\b.{0,24})?\W*$", re.IGNORECASE)
AGAIN = re.compile(
    r"\W*(?:again|re-?do(?:ne)?|re-?attempt|(?:second|2nd|new|another) (?:attempt|try)|attempt 2)\W*$", re.I
)
GOES_ON_LATER = re.compile(
    r"\W*(?:to be continued|cont(?:inued|d)\.?(?: (?:on|at|later|overleaf|below)\b.{0,30})?)\W*", re.I
)
_ROUGH_WORK = re.compile(
    r"\W*(?:space for )?rough(?: work(?:ing)?| page| calculations?)\b"
    r"(?:(?: ?[^\w\s]| (?:for|only|below|here|page|do not|not|q\d*)\b).{0,24})?\s*",
    re.IGNORECASE,
)
_MARKS = re.compile(r"\s*(?:[\[(]\s*[\d½.]+\s*(?:marks?|m)\s*[\])]|\[[\d½.]+\]|[\d½.]+ marks?)\s*", re.IGNORECASE)
_ANSWER_HEADING = re.compile(rf"\W*{ANSWER_WORD}[\s.:*_–-]*", re.IGNORECASE)
_ANSWER_RULE = re.compile(r"[._…]{8,}")
_INSTRUCTION = re.compile(r"\W*(?:attempt|answer|solve) (?:any|all|the following)\b[^=]*", re.IGNORECASE)
_SECTION_HEADING = re.compile(rf"\W{{0,4}}(?:\w{{1,3}}[.)] ?)?{SECTION_HEADING}[^=]{{0,24}}", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_]+|\d+")
_FEWEST_WORDS = 4
_ALIKE = 90


def is_page_note(line: Line) -> bool:
    return len(line.text) < 30 and bool(_PAGE_NOTE.fullmatch(line.text))


def is_section_heading(line: Line) -> bool:
    return bool(_SECTION_HEADING.fullmatch(line.text))


def opens_rough_work(line: Line) -> bool:
    return bool(_ROUGH_WORK.fullmatch(line.text))


def without_printed(lines: Sequence[Line], question: str) -> list[Line]:
    """Returns an answer without the question above it, its printed marks, or the dotted lines that it was typed on."""
    kept = [_without_rule(line) for line in _without_question(list(lines), question)]
    while kept and _is_heading(kept[0]):
        del kept[0]
    return kept


def _is_heading(line: Line) -> bool:
    text = line.text
    is_blank = not text.strip() and (line.origin is Origin.TYPED or line.is_proofread) and not line.struck
    if line.doubt:
        return False
    return is_blank or any(pattern.fullmatch(text) for pattern in (_MARKS, _ANSWER_HEADING, _INSTRUCTION))


def _without_rule(line: Line) -> Line:
    return replace(line, text=_ANSWER_RULE.sub(" ", line.text).strip()) if _ANSWER_RULE.search(line.text) else line


def _without_question(lines: list[Line], question: str) -> list[Line]:
    """Takes the copied question off the top of an answer.

    Only the question as a whole is left out. An answer may well begin with a few of its words.
    """
    asked = _WORD.findall(question.casefold())
    if len(asked) < _FEWEST_WORDS:
        return lines
    words: list[tuple[str, int, int]] = []
    for index, line in enumerate(lines):
        words += [(word[0].casefold(), index, word.end()) for word in _WORD.finditer(line.text)]
        if len(words) > len(asked) + 3 or (words and words[0][0][:3] != asked[0][:3]):
            break
    if len(words) < len(asked) - 3 or not words or words[0][0][:3] != asked[0][:3]:
        return lines

    from rapidfuzz.fuzz import ratio

    counts = range(max(len(asked) - 3, 1), min(len(asked) + 3, len(words)) + 1)
    likeness, count = max((ratio("".join(asked), "".join(word for word, _, _ in words[:n])), n) for n in counts)
    _, index, end = words[count - 1]
    after = lines[index].text[end:]
    if likeness < _ALIKE or (after.strip() and not re.match(r"\W*[.?:\[]|\W*$", after)):
        return lines
    rest = re.sub(rf"^[.?:)*\s]*(?:{_MARKS.pattern})?", "", after, flags=re.IGNORECASE)
    return [replace(lines[index], text=rest), *lines[index + 1 :]]
