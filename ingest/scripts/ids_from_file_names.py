"""Reads what one file's or folder's name says: an id, a person, a part of a script, or nothing."""

import re

from ingest.scripts.ids_from_pages import Identity
from ingest.text.inline_maths import FULL_WIDTH

_ID_IN_NAME = r"(?P<id>(?!(?:19|20)\d\d(?![^\W_]))[A-Za-z]{0,4}\d[A-Za-z\d]*\d\d[A-Za-z]?)"
_WORD = r"(?:[^\W\d_]|[^\x00-\x7f\w\s])++"
"""In any script. The vowel signs of Devanagari, and loose accents, are no letters to `re`."""
_WORDS = rf"{_WORD}(?:[ _.,'-]+{_WORD})*"
_ID_AND_WORDS = re.compile(rf"(?:(?P<before>{_WORDS})[ _-]+)?{_ID_IN_NAME}(?:[ _-]+(?P<after>{_WORDS}))?")
_PART_WORDS = r"page|pg|p|part|pt|question|ques|qn|q|problem|task|exercise"
_NO_ONES = (
    r"answers?|answer[ _-]?(?:sheet|book|script)s?|scripts?|solutions?|submission|exam|test|paper|final"
    r"|document|doc|file|untitled|scan(?:ned)?|camscanner|adobe[ _]scan|img|image|photo|pic|picture|dsc[nf]?|pxl"
    rf"|screenshot|whatsapp[ _]image|sheet|front|back|cover|wa|at|am|pm|{_PART_WORDS}"
    r"|homework|hw|assignment|quiz|midterm|work(?:ing)?s?|report|lab|essay|draft|my|readme|graph|diagram|copy"
)
_NAMES_NO_ONE = re.compile(rf"(?:(?:{_NO_ONES})[\W\d_]*)+|[\W_]*\d{{1,2}}\W*|\d{{8}}[_-]\d{{6}}.*", re.IGNORECASE)
_NOT_NAMES = re.compile(rf"(?:{_NO_ONES}|roll|seat|no|id|candidate|student)(?![^\W_])[ _.-]*", re.IGNORECASE)
_OF_MANY = re.compile(
    rf"(?:{_NO_ONES}|group|section|class|batch|set|room|division|year|term|semester|late|marked|new|old|other|student"
    r"|download|upload|desktop|pdf|word|typed|morning|afternoon|resit|misc)s?",
    re.IGNORECASE,
)
_COPY = re.compile(r" ?\(\d\)$| - Copy$")
_PART = re.compile(
    rf"[ _.(-]{{0,3}}(?<![a-z])(?:(?:{_PART_WORDS})[ _.-]?(?:\d{{1,2}}|0\d\d|(?<=page)\d{{3}})\)?"
    r"(?:[ _.(-]?[a-h]\)?|[ _]?(?:-|of|to|and)[ _]?q?\d{1,3})?"
    r"|(?:part|page)[ _.-](?:[a-h]|one|two|three|four|i{1,3}|iv)|(?<=[ _.(-])\d ?of ?\d\)?|continued|contd?)$",
    re.IGNORECASE,
)
_NUMBERED = re.compile(r"(?P<owner>.{1,255}?)(?:[ _.-]{1,3}(?P<number>\d{1,2}|[a-d])| ?\((?P<copy>\d{1,2})\))")


def without_part(stem: str) -> str:
    """Takes `part 2`, `Q1` or `page 3` off the end of a stem. Nothing is left of a stem that is no more than that."""
    return _PART.sub("", stem)


def without_number(stem: str) -> tuple[str, str]:
    """Divides `0429_2` into `0429` and `2`. A stem with no digit before its number, such as `script_2`, stays whole."""
    found = _NUMBERED.fullmatch(stem)
    if not found or not re.search(r"\d", found["owner"]):
        return stem, ""
    return found["owner"], found["number"] or found["copy"]


def without_number_or_letter(stem: str) -> tuple[str, str]:
    """Also divides `0429b`. That may be an id in itself, so only the files beside it can tell."""
    found = re.fullmatch(r"(.{0,255}\d{3})([a-d])", stem)
    return (found[1], found[2]) if found else without_number(stem)


def names_no_one(stem: str) -> bool:
    """Says whether a stem names no candidate, like `IMG_2041`, `page 2` and `answers`, and unlike `script-0429`."""
    is_id = re.fullmatch(r"(?i:script|answers?|submission|homework|hw|assignment|quiz|report|lab|q)[ _-]?\d{3,}", stem)
    return not is_id and bool(_NAMES_NO_ONE.fullmatch(stem) or not without_part(stem))


def named_by(stem: str) -> Identity:
    """Reads an id and a name from a stem such as `0429_Name`. Any other stem is itself the id."""
    stem = _COPY.sub("", stem).strip() or stem
    found = _ID_AND_WORDS.fullmatch(stem)
    if not found:
        return Identity(stem)
    words = " ".join(found[side] or "" for side in ("before", "after"))
    kept = [word for word in re.split(r"[ _]+", words) if word and not _NOT_NAMES.fullmatch(word)]
    return Identity(found["id"].translate(FULL_WIDTH), " ".join(kept) if len(kept) > 1 else "")


def looks_like_id(text: str) -> bool:
    return bool(re.fullmatch(_ID_IN_NAME, text))


def bears_id(stem: str) -> bool:
    return looks_like_id(named_by(stem).candidate)


def name_words(stem: str) -> int:
    """Counts the words of a stem that could be a person's name, or returns 0 where it could not be one."""
    words = re.split(r"[ _.,]+", stem)
    is_name = len(words) <= 5 and re.fullmatch(_WORDS, stem) and not any(map(_OF_MANY.fullmatch, words))
    return len(words) if is_name else 0
