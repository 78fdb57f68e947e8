"""Takes out of a model answer the rows that speak to the examiner, and are never points or steps."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.documents import phrases
from schemes.documents.entries import Entry
from schemes.model.base import FIGURE

_OPENS_GUIDANCE = re.compile(
    r"(?i)(?:(?:question )?\S{1,8} )?(?:(?:additional|further|general) guidance(?: for [a-z ]{1,40})?"
    r"|notes? (?:for|to) (?:examiners|markers))\W{0,3}"
)
_ABOUT_WORKING = re.compile(
    r"(?i)correct answers? (?:only )?scores?\b.{0,100}|(?:no )?working (?:is )?(?:not )?required\W?"
)
_CONDITION = re.compile(
    r"(?:^| )(with (?:[BM]\d (?:awarded|scored)|full working seen).{0,80}"
    r"|(?:and )?(?:not )?from (?:in)?correct working)$"
)
_AWARDED = re.compile(r"with ([BM]\d) \w{6,7}")
_ABBREVIATED = {"cas": "Correct answer scores full marks", "wr": "Working required"}
_SAYS_NOTHING = re.compile(
    r"(?i).{0,60}\bcontinue[sd]? (?:on (?:the )?next page|overleaf)\W?|\(?cont(?:inued|d)?\.?\)?|\*"
    r"|either:?|(?-i:PLUS|DR)"
    r"|\W?total (?:marks )?(?:for (?:this |the )?(?:question|paper) ?\d{0,2} ?(?:[=:]|is)? ?\d{1,3}(?: marks?)?"
    r"|\d{1,3} marks?)\W?"
    r"|an? (?:explanation|description|answer|discussion) (?:that |which )?(?:link|includ|mak|refer)\w{0,4}"
    r"(?: together| reference)?(?: to)?(?: the following(?: \w{1,6})?(?: points)?)?:?"
    r"|the following(?: \w{1,6})? points:?|\{ ?\} indicates.{0,60}"
)
_BARE_TOTAL = re.compile(r"(?i)total ?\d{1,3}")
_OTHER_METHOD = re.compile(
    r"(?i:alternative (?:method|solution|scheme|approach))(?: \d)?"
    r"(?: ?[–:-] .{0,90}| (?i:for|using|by) .{0,70})?|ALT ?\d?"
    r"|(?:Method|METHOD|Way|WAY) (?P<number>[1-9])(?: ?[–:-] .{0,120}| (?:for|using|by) .{0,70}| \[.{0,120}\])?"
)


def without_examiners_rows(entries: Sequence[Entry]) -> list[Entry]:
    """Moves such rows to the notes, or drops them. The heading of another method becomes a plain OR."""
    kept: list[Entry] = []
    in_guidance = False
    for entry in entries:
        text = entry.text.strip()
        if kept and (_OPENS_GUIDANCE.fullmatch(text) or _opens_notes(entry)):
            in_guidance = True
        elif (method := _OTHER_METHOD.fullmatch(text)) and "=" not in text and (entry.page or not method["number"]):
            in_guidance = False
            is_first = method["number"] == "1" or not any(each.text for each in kept)
            kept.append(replace(entry, text="" if is_first else "OR"))
        elif _is_furniture(entry):
            kept.append(replace(entry, text=""))
        elif in_guidance and _goes_on(kept[-1], entry):
            kept[-1] = replace(kept[-1], aside=f"{kept[-1].aside} {_as_note(entry).aside}")
        elif in_guidance:
            kept.append(_as_note(entry))
        else:
            kept.append(_without_remarks(entry))
    return [entry for entry in kept if not entry.is_blank]


def _opens_notes(entry: Entry) -> bool:
    """Says whether a row heads a block of notes in a PDF. In typed text such a heading may be the answer's own."""
    return bool(entry.page and phrases.GUIDANCE_HEADING.fullmatch(entry.text)) and "case" not in entry.text.lower()


def _is_furniture(entry: Entry) -> bool:
    is_page_number = entry.text == str(entry.page) and not entry.in_table and not entry.cell and entry.is_at_foot
    return is_page_number or bool(_SAYS_NOTHING.fullmatch(entry.text))


def _goes_on(note: Entry, entry: Entry) -> bool:
    """Says whether a row of guidance ends the sentence above it in its cell."""
    return bool(entry.cell and entry.cell == note.cell and not note.text and re.match(r"(?!eg\b)[a-z]{2}", entry.text))


def _as_note(entry: Entry) -> Entry:
    """Makes a note of a row of guidance. The marks beside it are what its example earns, and no step's."""
    said = (entry.text.replace(FIGURE, ""), entry.margin, entry.aside)
    note = " ".join(" ".join(said).split())
    return replace(entry, text="", margin="", aside=note)


def _without_remarks(entry: Entry) -> Entry:
    first, *cells = re.split(r"\t| {3}", entry.text)
    notes = [
        note for note in entry.aside.split("\n") if not (_SAYS_NOTHING.fullmatch(note) or _BARE_TOTAL.fullmatch(note))
    ]
    if condition := _CONDITION.search(entry.text):
        dependent = _AWARDED.sub(r"dep on \1", condition[1])
        return replace(entry, text=entry.text[: condition.start()], aside="\n".join(filter(None, [*notes, dependent])))
    if remark := _ABBREVIATED.get(first) if entry.in_table or cells else None:
        first = remark
    if not _ABOUT_WORKING.fullmatch(first):
        return replace(entry, aside="\n".join(notes))
    rest = "\t".join(cell for cell in cells if not _SAYS_NOTHING.fullmatch(cell))
    return replace(entry, text=rest, aside="\n".join(filter(None, [*notes, first])))
