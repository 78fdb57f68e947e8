"""Refers the answers that could be touched by what a scheme says and Stepmark has not turned into rules."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.advice_reach import MarkedAnswer
from grader.awards import Doubt, Marking
from grader.reasons import Reason
from grader.referral import unproved
from schemes.model.base import FIGURE
from schemes.model.parts import Part
from schemes.model.policy import Policy
from schemes.solutions.guidance_rules import guidance_notes, is_guidance

_CODE = r"\b[ABCMP][1-9]\b"
_SPEAKS_TO_EXAMINER = re.compile(
    r"(?:^|[(\[]|[.;:,–-] |  )\W{0,3}(?P<advice>(?:(?i:(?:also |only )?(?:allow|accept|condone|award|ignore)"
    r"|do not|don't|reject(?! ?(?:H|the null))|must (?:see|show|have|be [a-z]{1,20}(?:ed|en|wn))|special case"
    r"|implied by|note|nb"
    r"|dep(?:endent)? on|working (?:is )?required|awrt|ecf from|ft (?:their|from|dep))\b|SC ?[ABM]?\d?\b).{0,500})"
)
_ABOUT_MARKS = re.compile(
    rf"(?i:\b(?:marks?|scores?|credit|without working|n?f?www)\b(?![)\]])|\b(?:gets?|gains?) \d)|\bAG\b"
    rf"|{_CODE}.{{0,200}} for\b|^\(?B[1-9] \S|\b[ABCM]0\b(?! ?[=e×*])"
)
_NEXT_SENTENCE = re.compile(r"(?<=[a-z)]{2}\.) (?=[A-Z][a-z])")
_DESCRIBES = re.compile(r"^reject .{0,80}\b(?:other|any|incorrect|references?|if|unless)\b")
"""A rejection that describes what loses the mark, and gives no words to look for."""
_CHANGES_NOTHING = re.compile(
    r"(?i)allow (?:substitution and rearrangement )?in either order|allow any \w{1,5} from:?"
    r"|accept (?:answers? )?not in standard form|equals signs may be implied(?: throughout)?"
    r"|allow (?:standard symbols and rearrangements|any correct numerical equivalent).{0,40}"
)
_CODED_LINE = re.compile(rf"{_CODE}(?: ?(?:ft|dep|cao|\*))?$", re.MULTILINE)
_LOST_IN_READING = re.compile(rf"{re.escape(FIGURE)}|[⎛-⎳\ue000-\uf8ff\ufffd]")
"""A picture, or the pieces of tall brackets and of fonts that name no character."""


def guidance_doubts(part: Part, policy: Policy, text: str, marking: Marking) -> Iterator[Doubt]:
    """Yields a doubt if advice could touch the answer, or else if the model answer was not read well enough for it."""
    loses, earns = marking.marks < part.max_marks, marking.marks > 0
    answer = MarkedAnswer(part, policy, text, marking)
    if advice := next(filter(answer.is_touched_by, _not_understood(part)), None):
        yield unproved(Reason.GUIDANCE, f'The scheme says "{advice[:160]}", which may apply here.')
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


def _not_understood(part: Part) -> Iterator[str]:
    """Yields each sentence of the part's advice, without what has become a rule or a wording of a point."""
    for line in (*guidance_notes(part), *filter(None, map(_advice_among_working, part.answer.split("\n")))):
        for rule in part.rules:
            line = line.replace(rule.printed, "") if rule.printed else line
        is_wording = part.points and not part.steps and _is_a_wording(line)
        for sentence in () if is_wording else _NEXT_SENTENCE.split(line):
            if not _CHANGES_NOTHING.fullmatch(sentence := sentence.strip(" .;")):
                yield sentence


def _advice_among_working(line: str) -> str:
    """Returns the advice in a line of the model answer. "Heat is rejected" and "the gain must be 8" are none."""
    if is_guidance(line):
        return line[:500]
    line = _CODED_LINE.sub("", line[:500])
    if _ABOUT_MARKS.search(line) and (not _SPEAKS_TO_EXAMINER.search(line) or "=" not in line):
        return line
    found = _SPEAKS_TO_EXAMINER.search(line)
    advice = found["advice"] if found else ""
    return advice.removesuffix(")") if advice.count(")") > advice.count("(") else advice


def _is_garbled(part: Part) -> bool:
    lost = _LOST_IN_READING.findall(part.answer)
    return len(lost) > 1 or any(each != FIGURE for each in lost)


def _has_whole_marks(part: Part) -> bool:
    """Says whether every step has whole marks, as under a board's codes. Halves were shared out by guess."""
    return not any(step.marks % 1 for solution in part.solutions() for step in solution.steps)


def _is_a_wording(line: str) -> bool:
    """Says whether advice has become words that a point allows or rejects."""
    from schemes.solutions.prose.marking_instructions import remark

    return bool(remark(line)) and not _DESCRIBES.search(line)
