"""Writes out the shorthand of mark schemes as a candidate would write it."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.documents.entries import Entry
from schemes.model.base import UNIT_PRINTED
from schemes.solutions.mark_notation import Style
from solver.errors import MathsError
from solver.notation.strict_parsing import parse_quantity
from solver.values.quantities import agrees

_WRITTEN_OUT = [
    (re.compile(shorthand), written)
    for shorthand, written in (
        (r"(?<![\w)\]^])\[ ?([^\[\]]{1,60}=) ?\] ?", r"\1 "),  # [Area =] 12
        (
            r" ?\[ ?(= ?[^\[\]]{1,60}?) ?\](?= ?$| or | and )| ?\( ?(= ?[^()=]{1,30}?) ?\)(?= ?$| or | and )",
            r" \1\2",
        ),  # 3 × 4 (= 12)
        (r"^\(([a-z][a-z ]{3,40})\) (?:= )?(?=\(?\d)", r"\1 = "),  # (moles of acid) 0.2
        (r"(?:^|(?<=so ))\(([^()]{1,40}=) ?\) ?(?=[\d−–(-])", r"\1 "),  # (t = 6 / 2 =) 3
        (r"\(([^()=]{1,40}=) ?\) ?(?=[\d−–(-])", r"\1 "),  # (t =) 5
        (r"^\((\S{1,12} ?=) ?\) ?", r"\1 "),  # (y =) ax + b
        (r"= ?\(([^()=a-z]+=) ?\)", r"= \1"),  # = (6 / 2 =) 3
        (r"\((0\.0+)\)(?=\d)", r"\1"),  # (0.00)5
        (r"(?<=\.\d)\((\d)\)|(?<=\d)\((\.\d+)\)", r"\1\2"),  # 1.6(2)
        (r" ?\(or [^()]*\)|(?<== )\([−–-]\) ?", ""),  # 448 (or 450), and a sign that is optional
        (r"(?<=10\^\d) \([\d ]+\)", ""),  # 28 × 10^3 (28 125)
        (r"(?<=\d) (?=000\b)", ""),  # 15 000 000
        (r":-(?= )", ":"),
        (r"^either +(?:use of )?", ""),
        (r"^e\.?g\.? (?=\S)", ""),
        (r"\(([∆Δ])\)(?=[A-Za-z])", r"\1"),  # (Δ)E
        (r"(?<=\d\d)…", " "),  # 1.833…
        (r"(?<![\w.·])(\d+)·(\d+)(?![\d.·])(?= [A-Za-zΩ°%(×]|$|\)| [+−–/=-] )", r"\1.\2"),  # 5·0
        (r"(?<=\d)\. (?=\d+(?: ?[×)−–+-]|[a-zA-Z]{1,2}\b))", "."),  # An equation editor's 5. 63
    )
]
_IN_ANY_MATHS = [
    (re.compile(shorthand), written)
    for shorthand, written in (
        (r"[“\"]([−-]?\d[\d.]{0,12}?)(?:\.{3}|…)?[”\"]", r"\1"),  # “9”, the candidate's own value
        (r"(?<=[\d)\]²³]) ?(?:oe|OE|seen|cao|isw)\b(?! [a-z]{3})", ""),
        (r"(?<=\.\d)\[(\d{1,6})…?\]|(?<=\d)\[(\.\d{1,6})…?\]", r"\1\2"),  # 21.3[333…]
        (r"(?:^|(?<=^or ))e\.?g\.? (?=[\d(])|(?<=\d) _$", ""),
        (r"^(\d{1,3}) (\d{3})$", r"\1\2"),  # 37 800
        (r"(?<![\w)^])\((\d{1,9})\)/\((\d{1,9})\)(?![\w(^])", r"\1/\2"),  # A stacked fraction of whole numbers
        (r"(?:^|(?<== )|(?<=or ))\((\d{1,9}/\d{1,9})\)(?=$| or | ?,)", r"\1"),
    )
]
_LEADING_TO = re.compile(r" (?:leading to|leads to|giving) ")
_OTHER_FORM = re.compile(r" (?:or|OR) ")
_NAMED_IN_BRACKETS = re.compile(r"\([a-z][a-z ]{3,40}\) (?:\(?\d[\d. ]{0,12}[×÷+−–/]|\d[\d.]{0,12}(?: \(?\S{1,10})?$)")
_RUN_IN = re.compile(r"(?:(?<=[A-Za-z)}°])|(?<=[a-z]\.)|(?<=[^\s=] )(?=\S+M$))(?:[0-4]\.5|[1-5]) ?M$")
_RUN_ON = re.compile(r"(\s\s(?:[0-4]\.5|[1-5]) ?M) (?=[A-Z][a-z])")
_ANSWER_SPACE = re.compile(
    r"^(?:[^=.]{1,40}= *|(?i:answer)\W{0,2}|[£$€] ?)?[._…]{6,}+ *"
    r"(?P<unit>(?![BCMA]\d)[A-Za-z°Ω%μ]\S{0,10}(?: (?:/ )?[A-Za-z]{1,3}(?:\^\S{1,5})?){0,2} *)?(?=$|\[\d+\]$|\(Total )"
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
    emptied = map(_without_answer_space, entries)
    return [
        entry
        for entry, printed in zip(emptied, entries, strict=True)
        if entry.label or not entry.is_blank or printed.is_blank
    ]


def _without_answer_space(entry: Entry) -> Entry:
    found = _ANSWER_SPACE.match(entry.text)
    if not found:
        return entry
    return replace(entry, text=entry.text[found.end() :], aside=entry.aside or (UNIT_PRINTED if found["unit"] else ""))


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
    if "$" not in text:
        for shorthand, written in _IN_ANY_MATHS:
            text = shorthand.sub(written, text)
        text = _one_form(text)
    if ("=" not in text and not _NAMED_IN_BRACKETS.match(text)) or "$" in text:
        return _NOT_REQUIRED.sub(r"(\1)", text)
    text = _NOT_REQUIRED.sub(r"\1", text)
    for shorthand, written in _WRITTEN_OUT:
        text = shorthand.sub(written, text)
    return _ROUNDED_AGAIN.sub(_once, text)


def stages(text: str) -> list[str]:
    """Divides a line of working such as `A leading to B` into its stages."""
    parts = _LEADING_TO.split(text)
    return parts if all(re.search("[=<>≤≥]", part) for part in parts) else [text]


def _one_form(text: str) -> str:
    """Writes `6 ÷ 8 or 0.75` as a sum with its result, and `3/4 or 0.75 or 75%` as the first alone."""
    first, *others = _OTHER_FORM.split(text)
    lead = re.match(r".{0,80}= ?\]? ?|\([a-z ]{4,40}\) ?|", first)[0]  # type: ignore[index]
    try:
        forms = [parse_quantity(form) for form in (first[len(lead) :], *others)] if others else []
    except MathsError:
        return text
    values = [form.to(None) or form for form in forms]
    if not values or not all(agrees(value, values[0].value, 0) for value in values[1:]):
        return text
    return f"{first} = {others[-1]}" if re.search(r"[\d)] ?[×÷+−–] ?[\d(]", first) and forms[-1].place else first


def _once(found: re.Match[str]) -> str:
    """Keeps one copy of a value that is rounded in two ways, as in `22.88 (22.9) m`, which is no product."""
    return found["value"] if math.isclose(float(found["first"]), float(found["again"]), rel_tol=0.03) else found[0]
