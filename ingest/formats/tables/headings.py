"""Recognises what a column's heading means, in the many ways that people and tools word it."""

import re
import unicodedata
from collections.abc import Sequence

Cells = tuple[int, list[str]]
"""A row's number, counted from 1, and its text."""

ROWS_ABOVE_HEADINGS = 30

_NUMBER = "(?:no|nos|num|number|id|code)"
_WORDINGS = {
    "candidate": (
        f"candidate{_NUMBER}?",
        f"(?:exam)?(?:roll|seat|hallticket|index){_NUMBER}?|usn|prn",
        f"(?:student|learner|pupil|enroll?ment|regist(?:er|ration)|regd?|matric(?:ulation)?|admission|exam){_NUMBER}",
        "idnumber|idno|sisuserid|sisid|enroll?ment",
        "id|userid|scriptid|script|identifier",
    ),
    "email": ("email(?:address|id)?", "username|sisloginid|login"),
    "name": ("(?:(?:candidate|student|full)s?)?names?|nameof(?:the)?(?:candidate|student)", "student|learner|pupil"),
    "first name": ("firstname|givenname|forename",),
    "last name": ("lastname|surname|familyname",),
    "question": (f"(?:question|ques|que|qn|qu|q){_NUMBER}", "questions?|ques|qn|q|item"),
    "part": ("part|subpart|sub(?:question|q)(?:no)?",),
    "text": ("text|questiontext|prompt|wording|stem",),
    "answer": (
        "answers?|ans|(?:student|candidate)s?(?:answer|response)|(?:answer|response)text",
        "responses?|working|(?:model|expected|correct|right|reference)(?:answer|solution)|solution|answerkey|key|markscheme",
    ),
    "marks": ("marks?|marks(?:awarded|given|obtained)", "max(?:imum)?(?:marks?|score|points)|outof|score|points|grade"),
    "outcome": ("co|cos|outcome|courseoutcome",),
    "bloom": ("blooms?(?:level|taxonomy)?|bl|btl|rbt(?:level)?|level",),
    "serial": ("(?:sr|sl|s|serial)?(?:no|number)",),
    "about": (
        "timestamp|date|time|state|status|started(?:on)?|completed|timetaken|duration|(?:start|completion|lastmodified)time"
        "|submitted(?:on|at)?|attempt|institution|department|branch|class|section(?:id|sisid)?|division|batch|groups?|semester"
        r"|total(?:score|marks|points)?|grade\d+|notes?|comments?|remarks?|feedback|phone|mobile(?:no|number)?|n(?:in)?correct",
    ),
}
_PATTERNS = [
    (meaning, rank, re.compile(wording))
    for meaning, wordings in _WORDINGS.items()
    for rank, wording in enumerate(wordings)
]
_POLITENESS = re.compile(r"^(?:please |enter |write |type |what is |your )+|[(\[][^()\[\]]*[)\]]$")
_NUMBERED = re.compile(
    r"(?:q|que|ques|question|response|answer|ans)\W*[\divx]+\b.*|\d{1,2}(?:\W*[a-z]\b.*|\W*)", re.I | re.S
)


def meaning_of(heading: str) -> tuple[str, int] | None:
    """Returns a heading's meaning, and its rank among the wordings of that meaning.

    Where two columns have one meaning, the lower rank wins.
    """
    if len(heading) > 60:
        return None
    words = _POLITENESS.sub("", unicodedata.normalize("NFKC", heading).casefold().strip(" *:?"))
    is_numbered = re.fullmatch(r"(?:q|question|answer|ans|response)\W*[(\[].*", heading.strip(), re.IGNORECASE)
    key = re.sub(r"[\W_]", "", words.replace("#", "no"))
    if is_numbered and re.search(r"[(\[]\W*(?:\d+|[ivx]+)\W", heading, re.IGNORECASE):
        return None
    return next(((meaning, rank) for meaning, rank, pattern in _PATTERNS if pattern.fullmatch(key)), None)


def count_known(row: Sequence[str]) -> int:
    """Scores how far a row looks like the headings. Numbers look like questions only beside a known heading."""
    known = len({found[0] for cell in row if (found := meaning_of(cell))})
    return known and 2 * known + any(_NUMBERED.fullmatch(cell.strip()) for cell in row)
