"""Reads a document's advice to examiners.

What to allow, ignore or reject joins the answer, and the rest becomes notes.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.documents.drafts import Draft
from schemes.documents.entries import Entry
from schemes.model.base import FIGURE, GUIDANCE
from schemes.solutions.guidance_rules import is_guidance
from schemes.solutions.printed_marks import ModelLine

_VERDICTS = {
    "reject": re.compile(r"(?i)(?:reject|do not (?:allow|accept|credit)|not(?= \w))\b:? *"),
    "ignore": re.compile(r"(?i)ignore\b:? *"),
    "allow": re.compile(r"(?i)(?:(?:also )?(?:allow|accept|condone)\b:?|e\.? ?g\b\.?(?![^=]{0,80}=| do not)),? *"),
}
_FOLLOWS_THROUGH = re.compile(r"(?i)\b(?:ecf|e\.c\.f|error carried forward|follow.through|ft)\b")
_NO_FOLLOW_THROUGH = re.compile(r"(?i)\bnot? (?:\w{1,10} ){0,2}(?:ecf|e\.c\.f|error carried|follow.through|ft)\b")
_FROM_EARLIER_MARK = re.compile(r"(?i:allow|accept) M\d ?[×x÷/+−–-] ?(?:M\d|[\d. ]{1,12})")
"""As in "allow M1 ÷ 2", which is follow-through."""
_NO_WORDING = re.compile(
    r"(?i)\b(?:o?ra|owtte|reverse argument|converse|\d marks?|significant figures?|s\.f|anywhere|other statements"
    r"|alternatives|(?:both|all(?: \w{1,5})?) marks|[ABCM][0-6]|MP\d|SF|scores?)\b|^\w+ if\b"
)
_ADVICE = re.compile(
    r"(?:ALLOW|ACCEPT|IGNORE|REJECT|DO NOT (?:ALLOW|ACCEPT|CREDIT)|(?:Do not a|A)(?:ccept|llow):|(?i:award) \W?\d"
    r"|Notes?: (?:Award|Accept|Allow|Condone|Do not)\b"
    r"|FIRST CHECK|[A-D] is (?:incorrect|not correct) (?:because|as)|one mark for each)"
    r"|(?i:if (?:the )?answer\b.*\baward\b)|[^=]+ = \d marks?;*$"
)
_BRACKETED_ADVICE = re.compile(
    r" *\((?P<advice>(?:allow|accept|ignore|do not (?:allow|accept)|not(?= [“\"‘]|.{1,60}\d ?/ ?\d\)))"
    r" (?:[^()]|\([^()]*\))+)\)"
)
_NAMES_A_STEP = re.compile(
    r"(?i)(?:correct )?(?:substitution|rearrangement|evaluation|conversion|calculation"
    r"|answer (?:given|rounded) to|use of)\b.*;"
)
_ANY_IN_RANGE = re.compile(
    r"(?i)(?:(?:any )?(?:value|answer) (?:between|from|in the range) |(?P<interval>\[))"
    r"(?P<low>\d{1,9}(?:\.\d{1,9})?) ?(?(interval),|(?:and|to|[–-])) ?"
    r"(?P<high>\d{1,9}(?:\.\d{1,9})?)(?(interval)\]) ?(?P<unit>(?!inclusive)[^\s;]{1,10})? ?(?:inclusive)?;?"
)
_WIDEST_TOLERANCE = 1.15
_CLOSING_ADVICE = re.compile(
    r"(?<=[\d)])(?:, |\s{3})(?P<advice>(?:[Aa]llow|[Aa]ccept|[Cc]ondone) (?:(?!\s\s).){1,80})$"
)
_EXAMPLE = re.compile(r"e\.g\.?(?: +|$)")
_RUNS_ON = re.compile(r"(?:[Oo]r|OR|and|where)\b(?! [Ii]f\b)")
_LEFT_OPEN = re.compile(
    r"(?:\b(?:the|an?|their|not|but|of|to|for|if|in|is|and|or|OR|as|with|from|eg|SC ?[ABM]?\d|^[ABM]\d)|[,:/=])$"
)
_POINT_NUMBERS = r"\d\.?(?:(?:,| and| or) \d\.?){0,4} (?=Accept|Allow|Ignore|Reject|Do not)"
_NEW_VERDICT = re.compile(
    r"(?<=[a-z)’']\.) (?=(?:Allow|Accept|Condone|Ignore|Reject|Do not|SC)\b)"
    rf"|(?<=[A-Za-z)’'])(?<! and)(?<! or) (?=\d[.,])(?={_POINT_NUMBERS})"
)
_FOR_POINTS = re.compile(_POINT_NUMBERS)
_ONLY_ABBREVIATIONS = re.compile(r"(?i)(?:\b(?:oe|soi|isw|cao|or equivalent)\b\W{0,3}){1,4}")


def with_notes_whole(entries: Sequence[Entry]) -> list[Entry]:
    """Joins the notes that run over several rows, and gives a note such as "2. Accept ..." to the point of that
    number.
    """
    notes: list[list[str]] = [[] for _ in entries]
    last: list[str] = []
    for index, entry in enumerate(entries):
        if index and entry.cell != entries[index - 1].cell:
            last = []
        for note in filter(None, _NEW_VERDICT.sub("\n", entry.aside).split("\n")):
            if last and not _verdict_word(note) and (_RUNS_ON.match(note) or _LEFT_OPEN.search(last[-1][-12:])):
                last[-1] += f" {note}"
                continue
            last = notes[index]
            if found := _FOR_POINTS.match(note):
                labels, note = tuple(f"{number}. " for number in re.findall(r"\d", found[0])), note[found.end() :]
                numbered = [own for own, other in zip(notes, entries, strict=True) if other.text.startswith(labels)]
                *others, last = numbered or [last]
                for own in others:
                    own.append(note)
            last.append(note)
    return [replace(entry, aside="\n".join(own)) for entry, own in zip(entries, notes, strict=True)]


def _verdict_word(note: str) -> bool:
    return bool(
        re.match(r"(?i)(?:allow|accept|condone|ignore|reject|do not|working required|correct answer)\b|[ABM]\d\b", note)
    )


def advice_set_aside(entries: Sequence[Entry]) -> list[Entry]:
    """Moves advice from among the lines of an answer to where a column of notes would have it."""
    kept = []
    for entry in _example_alone(_with_brackets_closed(entries)):
        if _ADVICE.match(entry.text) or is_guidance(entry.text):
            entry = _aside(entry, "", entry.text.rstrip(";"))
        elif (found := _ANY_IN_RANGE.fullmatch(re.sub(r"(?<=\d) (?=\d{3}\b)", "", entry.text))) and _is_narrow(found):
            middle = f"{(float(found['low']) + float(found['high'])) / 2:g} {found['unit'] or ''}".strip()
            entry = _aside(entry, middle, f"allow {found['low']} to {found['high']}")
        elif found := _BRACKETED_ADVICE.search(entry.text):
            entry = _aside(entry, entry.text.replace(found[0], ""), found["advice"])
        elif found := _CLOSING_ADVICE.search(entry.text):
            entry = _aside(entry, entry.text[: found.start()], found["advice"])
        kept.append(entry)
    return kept


def _is_narrow(bounds: re.Match[str]) -> bool:
    """Says whether two bounds are a tolerance. A wide `[1, 5]` is an interval, and so the answer itself."""
    return not bounds["interval"] or float(bounds["low"]) < float(bounds["high"]) < _WIDEST_TOLERANCE * float(
        bounds["low"]
    )


def _with_brackets_closed(entries: Sequence[Entry]) -> list[Entry]:
    """Joins bracketed advice that runs over two rows."""
    joined: list[Entry] = []
    for entry in entries:
        above = joined[-1].text if joined else ""
        if (
            above.count("(") > above.count(")")
            and not entry.margin
            and _BRACKETED_ADVICE.search(f"{above} {entry.text}")
        ):
            joined[-1] = replace(joined[-1], text=f"{above} {entry.text}")
            entry = replace(entry, text="")
        joined.append(entry)
    return joined


def _example_alone(entries: Sequence[Entry]) -> list[Entry]:
    """Keeps only the example of "substitution; rearrangement; e.g. ...", whose words merely name the steps that it
    shows.
    """
    start = next((index for index, entry in enumerate(entries) if _EXAMPLE.match(entry.text)), 0)
    names = [entry.text for entry in entries[:start] if entry.text.endswith(";")]
    working = [index for index in range(start, len(entries)) if "=" in entries[index].text]
    if not working or not any(map(_NAMES_A_STEP.fullmatch, names)):
        return list(entries)
    entries = _with_a_mark_a_line(entries, working, len(names))
    above = [replace(entry, text="") if entry.text in names else entry for entry in entries[:start]]
    example = _aside(entries[start], _EXAMPLE.sub("", entries[start].text, count=1), " ".join(names).rstrip(";"))
    return [*above, example, *entries[start + 1 :]]


def _with_a_mark_a_line(entries: Sequence[Entry], working: Sequence[int], marks: int) -> list[Entry]:
    """Codes the example's lines, where it has one for each named step. A right answer implies those before it."""
    totals = [entry.mark.marks for entry in entries if entry.mark and entry.mark_in_margin]
    if len(working) != marks or totals != [marks]:
        return list(entries)
    codes = dict.fromkeys(working, "C1") | {working[-1]: "A1"}
    return [
        replace(entry, margin=codes.get(index, ""), total=None if index else marks)
        for index, entry in enumerate(entries)
    ]


def _aside(entry: Entry, text: str, advice: str) -> Entry:
    return replace(entry, text=text, aside=f"{advice}\n{entry.aside}".strip())


def with_guidance(leaf: Draft, rows: Sequence[tuple[Entry, Sequence[ModelLine]]]) -> list[ModelLine]:
    """Returns the lines of each row, followed by the wordings that its notes allow, ignore or reject."""
    texts = [line.text for _, lines in rows for line in lines if line.text not in ("", "OR", FIGURE)]
    is_working = any(line.code for _, lines in rows for line in lines) and any(map(_is_maths, texts))
    has_words = any(map(_is_prose, texts))
    guided: list[ModelLine] = []
    for entry, lines in rows:
        others = list(lines)
        if is_working:
            has_words = any(_is_prose(line.text) and not _is_maths(line.text) for line in lines)
        marked = next((index for index, line in enumerate(others) if line.marks), 0)
        for note in filter(None, entry.aside.split("\n")):
            if _FOLLOWS_THROUGH.search(note) or _FROM_EARLIER_MARK.fullmatch(note):
                others[marked] = replace(others[marked], follow_through=not _NO_FOLLOW_THROUGH.search(note))
            elif re.match(r"(?i)cao\b", note):
                others[marked] = replace(others[marked], follow_through=False)
            if _ONLY_ABBREVIATIONS.fullmatch(note) or _FROM_EARLIER_MARK.fullmatch(note):
                continue
            if has_words and (verdict := _verdict(note)):
                others.append(ModelLine(verdict, page=entry.page, number=entry.number))
            else:
                leaf.notes.append(GUIDANCE + note)
        guided += others
    return guided


def _is_maths(text: str) -> bool:
    """Says whether a line has more figures and signs than words."""
    return len(re.findall(r"[\d=+×÷/^√π<>]", text)) > len(
        re.findall(r"(?<![A-Za-z])(?!and|sin|cos|tan)[A-Za-z]{3,}", text)
    )


def _is_prose(text: str) -> bool:
    return (
        text not in (FIGURE, "OR") and "=" not in text and bool(re.search(r"[A-Za-z]{3}|^[A-Z][A-Za-z\d_]*;?$", text))
    )


def _verdict(note: str) -> str | None:
    """Rewrites the note as "allow ...", "ignore ..." or "reject ...", if it gives words that a candidate
    might write.
    """
    if _FOLLOWS_THROUGH.search(note) or _NO_WORDING.search(note):
        return None
    return next(
        (f"{word} {note[found.end() :]}" for word, form in _VERDICTS.items() if (found := form.match(note))), None
    )
