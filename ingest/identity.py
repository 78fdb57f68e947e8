"""Whose script it is, by what its first page says and by its file's name."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import PurePosixPath

from ingest.lines import Line, Origin

_NUMBER = r"[\s.'’]*(?:number|num|no|id|code|#)(?![a-z])"
_ID_FIELDS = (
    rf"(?:candidate|seat|roll|hall ?ticket|index){_NUMBER}",
    rf"(?:student(?:'s)?|enrol{{1,2}}ment|regist(?:er|ration)|regd?|matric(?:ulation)?|admission|exam|id){_NUMBER}",
    r"usn|prn|(?:candidate|student|roll|seat|id)(?= ?[:#=-]| +\d{3})",
)
"""The likeliest to be the examiner's id come first."""
_IDS = [
    re.compile(rf"(?<![a-z])(?:{field})[\s.:#=*_|–-]*(?P<id>(?:\d ){{2,}}\d\b|[a-z0-9](?:[a-z0-9/_-]*[a-z0-9])?)", re.I)
    for field in _ID_FIELDS
]
_NAME = re.compile(
    r"(?:^|[|,;]|\s\s|\d )[\s*#]*(?:(?:(?:candidate|student)(?:['’]s)? |full )?name"
    r"(?: of (?:the )?(?:candidate|student))?"
    r"|candidate|student)\**(?: ?[:–-]|\s\s)[\s*_.-]*(?P<name>[^\W\d_][^\d:|;_*]*?)"
    r"(?=\s\s|\s*[|;_*(]|\s*$|,? (?:roll|seat|id|reg|enrol|class|date|candidate|student|usn|prn))",
    re.IGNORECASE,
)

_MOODLE = re.compile(r"(?P<name>[^/]+?)_(?P<id>\d+)_assignsubmission_(?:file|onlinetext)")
_CANVAS = re.compile(r"(?P<name>[^\W\d_][^\W_]*(?:-+\w+?)?)_(?:LATE_|late_)?(?P<id>\d{3,})_(?:\d{4,}_.|text$)")
_ID_IN_NAME = r"(?P<id>(?!(?:19|20)\d\d(?![^\W_]))[A-Za-z]{0,4}\d[A-Za-z0-9]*\d\d[A-Za-z]?)"
_WORDS = r"[^\W\d_]+(?:[ _.'-]+[^\W\d_]+)*"
_ID_AND_WORDS = re.compile(rf"(?:(?P<before>{_WORDS})[ _-]+)?{_ID_IN_NAME}(?:[ _-]+(?P<after>{_WORDS}))?")
_NO_ONES = (
    r"answers?|answer[ _-]?(?:sheet|book|script)s?|scripts?|solutions?|submission|exam|test|paper|final"
    r"|document|doc|file|untitled|scan(?:ned)?|camscanner|adobe[ _]scan|img|image|photo|pic|picture|dsc[nf]?|pxl"
    r"|screenshot|whatsapp[ _]image|page|pg|p|sheet|front|back|cover|wa|at|am|pm"
)
_NAMES_NO_ONE = re.compile(rf"(?:(?:{_NO_ONES})[\W\d_]*)+|[\W_]*\d{{1,2}}\W*|\d{{8}}[_-]\d{{6}}.*", re.IGNORECASE)
_NOT_NAMES = re.compile(rf"(?:{_NO_ONES}|roll|seat|no|id|candidate|student)(?![^\W_])[ _.-]*", re.IGNORECASE)
_COPY = re.compile(r" ?\(\d\)$| - Copy$")


@dataclass(frozen=True, slots=True)
class Identity:
    candidate: str = ""
    name: str = ""
    is_certain: bool = True


def identify(lines: Iterable[Line]) -> Identity:
    """From fields such as `Roll No: 0429` and `Name: ...`."""
    lines = [line for line in lines if len(line.text) < 300]
    name = next((found["name"].strip(" ,.") for line in lines if (found := _NAME.search(line.text))), "")
    for pattern in _IDS:
        for line in lines:
            if candidate := _id_by(pattern, line.text):
                return Identity(candidate, name, is_certain=line.origin is Origin.TYPED)
    return Identity(name=name)


def is_identity_line(line: Line) -> bool:
    return identify([line]) != Identity()


def _id_by(pattern: re.Pattern[str], text: str) -> str:
    fields = (found for found in pattern.finditer(text) if not (_is_quantity(text, found) or _is_prose(text, found)))
    ids = (found["id"].replace(" ", "") for found in fields)
    return next((id for id in ids if any(letter.isdigit() for letter in id)), "")


def _is_quantity(text: str, field: re.Match[str]) -> bool:
    """`ID = 40 mm` is an inner diameter."""
    return "=" in field[0] or bool(re.match(r"\.\d| ?[cm]?m\b", text[field.end() :]))


def _is_prose(text: str, field: re.Match[str]) -> bool:
    """`Seat 250 is the last` and `the index number 12` belong to an answer."""
    runs_on = re.match(r" (?!name|class|div|sec|date|sem|batch|branch|page)[a-z]+ [a-z\d]", text[field.end() :])
    return ":" not in field[0] and bool(runs_on or re.search(r"(?i)\b(?:the|an?|of|is) $", text[: field.start()]))


def submitter(path: PurePosixPath) -> Identity | None:
    """Moodle and Canvas name each download after whoever handed it in. The id is the system's, not a roll number."""
    for part in (path.stem, *reversed(path.parent.parts[-2:])):
        if found := _MOODLE.match(part):
            return Identity(found["id"], "" if found["name"] == "Participant" else found["name"])
    found = _CANVAS.match(path.stem)
    return Identity(found["id"], found["name"]) if found and not names_no_one(found["name"]) else None


def names_no_one(stem: str) -> bool:
    """As `IMG_2041`, `page 2` and `answers` do not. `script-0429` does."""
    return bool(_NAMES_NO_ONE.fullmatch(stem)) and not re.fullmatch(
        r"(?i:script|answers?|submission)[ _-]?\d{3,}", stem
    )


def named_by(stem: str) -> Identity:
    """`0429_Name` holds an id and a name. Any other stem is itself the id."""
    stem = _COPY.sub("", stem).strip() or stem
    found = _ID_AND_WORDS.fullmatch(stem)
    if not found:
        return Identity(stem)
    words = " ".join(found[side] or "" for side in ("before", "after"))
    kept = [word for word in re.split(r"[ _]+", words) if word and not _NOT_NAMES.fullmatch(word)]
    return Identity(found["id"], " ".join(kept) if len(kept) > 1 else "")


def looks_like_id(text: str) -> bool:
    return bool(re.fullmatch(_ID_IN_NAME, text))
