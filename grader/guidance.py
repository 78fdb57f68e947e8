"""Refers the answers that could be touched by what a scheme says and Stepmark has not turned into rules."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.awards import Doubt, Marking
from grader.reasons import Reason
from grader.referral import unproved
from schemes.model.base import FIGURE, GUIDANCE
from schemes.model.parts import Part

_CODE = r"\b[ABCMP][1-9]\b"
_GIVES = re.compile(
    r"(?<!not )\b(?i:allow|accept|condone|award|ignore|scores?|special case|implie[sd])\b"
    rf"|\b(?:SC|ecf|ft|FT|awrt)|{_CODE}.{{0,200}} for\b"
)
_TAKES = re.compile(
    r"\b(?i:(?:do not|don't) (?:allow|accept|award|credit)|reject(?! ?(?:H|the null))|working (?:is )?required"
    r"|must (?:be|see|show|have)|dep(?:endent)? on|no marks?|without working|from (?:in)?correct|special case)\b"
    r"|\b(?:SC|(?:[ABCM]0|AG|WWW|www|NFWW|nfww)\b)"
)
_CODED_LINE = re.compile(rf"{_CODE}(?: ?(?:ft|dep|cao|\*))?$", re.MULTILINE)
_LOST_IN_READING = re.compile(rf"{re.escape(FIGURE)}|[⎛-⎳\ue000-\uf8ff\ufffd]")
"""A picture, or the pieces of tall brackets and of fonts that name no character."""


def guidance_doubts(part: Part, marking: Marking) -> Iterator[Doubt]:
    """Guidance that may give marks touches an answer that loses some, and the reverse."""
    lines = [
        *(note.removeprefix(GUIDANCE) for note in part.notes if note.startswith(GUIDANCE)),
        *part.answer.split("\n"),
    ]
    loses, earns = marking.marks < part.max_marks, marking.marks > 0
    touching = (
        line for line in lines if (loses and _GIVES.search(line[:500])) or (earns and _TAKES.search(line[:500]))
    )
    if line := next(touching, None):
        yield unproved(Reason.GUIDANCE, f'The scheme says "{line.strip()[:160]}", which may apply here.')
    elif loses and _LOST_IN_READING.search(part.answer):
        sentence = "Some of the model answer is a picture, or could not be read. Compare the answer with the document."
        yield unproved(Reason.STRUCTURE_DROPPED, sentence)
    elif earns and _is_garbled(part):
        yield unproved(
            Reason.STRUCTURE_DROPPED,
            "The model answer's mathematics was not read whole. Compare the answer with the document.",
        )
    elif loses and earns and _CODED_LINE.search(part.answer) and not _has_whole_marks(part):
        sentence = "The scheme's mark codes could not be tied to its steps, so part marks are only a suggestion."
        yield unproved(Reason.GUIDANCE, sentence)


def _is_garbled(part: Part) -> bool:
    lost = _LOST_IN_READING.findall(part.answer)
    return len(lost) > 1 or any(each != FIGURE for each in lost)


def _has_whole_marks(part: Part) -> bool:
    """A board's codes are whole marks. A step with a half has had them shared out by guess."""
    return not any(step.marks % 1 for solution in part.solutions() for step in solution.steps)
