"""Writes out the shorthand of mark schemes as a candidate would write it."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.documents.entries import Entry
from schemes.solutions.mark_notation import Style

_WRITTEN_OUT = [
    (re.compile(shorthand), written)
    for shorthand, written in (
        (r"(?:^|(?<=so ))\(([^()]{1,40}=) ?\) ?(?=[\d−–(-])", r"\1 "),  # (t = 6 / 2 =) 3
        (r"\(([^()=]{1,40}=) ?\) ?(?=[\d−–(-])", r"\1 "),  # (t =) 5
        (r"= ?\(([^()=a-z]+=) ?\)", r"= \1"),  # = (6 / 2 =) 3
        (r"\((0\.0+)\)(?=\d)", r"\1"),  # (0.00)5
        (r"(?<=\.\d)\((\d)\)|(?<=\d)\((\.\d+)\)", r"\1\2"),  # 1.6(2)
        (r" ?\(or [^()]*\)|(?<== )\([−–-]\) ?", ""),  # 448 (or 450), and a sign that is optional
        (r"(?<=10\^\d) \([\d ]+\)", ""),  # 28 × 10^3 (28 125)
        (r"(?<=\d) (?=000\b)", ""),  # 15 000 000
        (r":-(?= )", ":"),
        (r"^e\.g\. (?=\S{1,12} =)", ""),
        (r"\(([∆Δ])\)(?=[A-Za-z])", r"\1"),  # (Δ)E
        (r"(?<=\d\d)…", " "),  # 1.833…
        (r"(?<![\w.·])(\d+)·(\d+)(?![\d.·])(?= [A-Za-zΩ°%(×]|$|\)| [+−–/=-] )", r"\1.\2"),  # 5·0
        (r"(?<=\d)\. (?=\d+(?: ?[×)−–+-]|[a-zA-Z]{1,2}\b))", "."),  # An equation editor's 5. 63
    )
]
_RUN_IN = re.compile(r"(?:(?<=[A-Za-z)}°])|(?<=[a-z]\.)|(?<=[^\s=] )(?=\S+M$))(?:[0-4]\.5|[1-5]) ?M$")
_RUN_ON = re.compile(r"(\s\s(?:[0-4]\.5|[1-5]) ?M) (?=[A-Z][a-z])")
_ANSWER_SPACE = re.compile(
    r"^(?:[A-Za-z][^=]{0,40}= *|(?i:answer)\W{0,2})?[._…]{6,} *(?:(?![BCMA]\d)[A-Za-z°Ω%]\S{0,10} *)?(?=$|\[\d+\]$)"
)
_HABITUAL = 10
_ROUNDED_AGAIN = re.compile(
    r"(?<== )(?P<value>(?P<first>\d+(?:\.\d+)?)(?: ?%)?) ?\((?P<again>\d+(?:\.\d+)?) ?%?\)(?! ?[×*/^(])"
)
_ARROW_FOR_EQUALS = re.compile(
    r"(=[^=⇒$]{1,200}?)(?:⇒|\\Rightarrow)(?= *\d[\d. ]*(?:×|\\times)(?:(?!\\quad)[^=⇒$])*(?:\\quad|\$|$))"
)
"""As in `d² = 8WC/πτ ⇒ 8 × 800 × 5 / (π × 400)`, where what follows is only the substitution."""
_NOT_REQUIRED = re.compile(r"«([^«»]*)»")


def without_answer_spaces(entries: Sequence[Entry]) -> list[Entry]:
    """Removes the dotted lines on which a candidate is to write, and keeps the marks at their end."""
    emptied = [replace(entry, text=_ANSWER_SPACE.sub("", entry.text)) for entry in entries]
    return [
        entry
        for entry, printed in zip(emptied, entries, strict=True)
        if entry.label or not entry.is_blank or printed.is_blank
    ]


def with_marks_set_apart(entries: Sequence[Entry]) -> list[Entry]:
    """Separates a mark that has run into its line, where the document usually writes marks as `0.5M`."""
    marks = [entry.mark for entry in entries if entry.mark and entry.is_marked and not entry.in_table]
    if sum(mark.style is Style.LETTER for mark in marks) < _HABITUAL:
        return list(entries)
    return [
        replace(entry, text=_RUN_IN.sub(r"   \g<0>", text))
        for entry in entries
        for text in _RUN_ON.sub("\\1\n", entry.text).split("\n")
    ]


def written_out(text: str) -> str:
    """Writes out a line's shorthand. In working, what is optional is kept. In prose it stays in brackets."""
    text = _ARROW_FOR_EQUALS.sub(r"\1=", text) if "=" in text else text
    if "=" not in text or "$" in text:
        return _NOT_REQUIRED.sub(r"(\1)", text)
    text = _NOT_REQUIRED.sub(r"\1", text)
    for shorthand, written in _WRITTEN_OUT:
        text = shorthand.sub(written, text)
    return _ROUNDED_AGAIN.sub(_once, text)


def _once(found: re.Match[str]) -> str:
    """Keeps one copy of a value that is rounded in two ways, as in `22.88 (22.9) m`, which is no product."""
    return found["value"] if math.isclose(float(found["first"]), float(found["again"]), rel_tol=0.03) else found[0]
