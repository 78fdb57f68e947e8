"""Finds whose script it is from what its pages say."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from ingest.text.accounts import Accounts
from ingest.text.lines import Line, Origin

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


@dataclass(frozen=True, slots=True)
class Identity:
    candidate: str = ""
    name: str = ""
    is_certain: bool = True
    accounts: Accounts = Accounts()  # noqa: RUF009


def identify(lines: Iterable[Line]) -> Identity:
    """Reads the candidate's id and name from fields such as `Roll No: 0429` and `Name: ...`."""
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
    """Says whether what looks like an id field is a quantity. `ID = 40 mm` is an inner diameter."""
    return "=" in field[0] or bool(re.match(r"\.\d| ?[cm]?m\b", text[field.end() :]))


def _is_prose(text: str, field: re.Match[str]) -> bool:
    """Says whether what looks like an id field is part of a sentence.

    `Seat 250 is the last` and `the index number 12` belong to an answer.
    """
    runs_on = re.match(r" (?!name|class|div|sec|date|sem|batch|branch|page)[a-z]+ [a-z\d]", text[field.end() :])
    return ":" not in field[0] and bool(runs_on or re.search(r"(?i)\b(?:the|an?|of|is) $", text[: field.start()]))
