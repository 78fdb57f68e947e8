"""Refers the answers that could be touched by what a scheme says and Stepmark has not turned into rules."""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.awards import Doubt, Marking
from grader.reasons import Reason
from grader.referral import unproved
from grader.rules import final_value
from schemes.model.base import FIGURE
from schemes.model.parts import Part
from schemes.solutions.guidance_rules import advice_in, final_step, is_near_final
from schemes.solutions.prose.marking_instructions import remark

_CODE = r"\b[ABCMP][1-9]\b"
_GIVES = re.compile(
    r"(?<!not )\b(?i:allow|accept|condone|award|ignore|scores?|gets? \d|gains?|credit|special case|implie[sd])\b"
    rf"|\b(?:SC|ecf|ft|FT|awrt)|{_CODE}.{{0,200}} for\b|^\(?B[1-9] \S"
)
_TAKES = re.compile(
    r"\b(?i:(?:do not|don't) (?:allow|accept|award|credit|condone)|reject(?! ?(?:H|the null))"
    r"|must (?:be|see|show|have)|no marks?|from (?:in)?correct|scores? (?:0|zero)|loses|limits? (?:the )?score"
    r"|\d marks? (?:max|only)|max(?:imum)?\.? (?:of )?\d marks?)\b|\b(?:[ABCM]0|AG)\b(?! scored)"
)
_NEEDS_WORKING = re.compile(
    r"\b(?i:working (?:is )?required|dep(?:endent)? on|without working|special case|n?f?www?)\b|\bSC"
)
_DEMANDS_A_STEP = re.compile(
    r"(?i)\bmust (?:be seen|be shown|see|show|use|have)\b|\bdo not (?:allow|accept|award) (?!.{0,60}\d)"
)
_DESCRIBES = re.compile(r"^reject .{0,80}\b(?:other|any|incorrect|references?|if|unless)\b")
"""A rejection that describes what loses the mark, and gives no words to look for."""
_ON_DEPENDENCE = re.compile(r"(?i)^(?:MP?\d )?dep(?:endent)?\.? on (?:correct )?(?:MP?1|1st mark|first mark)\b")
_ADMITS_OR_DEMANDS = re.compile(
    r"(?i)\b(?:ecf|ft|SC|must|only|unless|both|order|if|allow (?:any|other)|accept (?:any|other))\b"
)
"""Advice that may bear on an answer with which it shares no word."""
_SMALL_WORDS = frozenset("a an the of to for in on is are it and or".split())
_CHANGES_NOTHING = re.compile(
    r"(?i)allow (?:substitution and rearrangement )?in either order|allow any \w{1,5} from:?"
    r"|accept (?:answers? )?not in standard form"
)
_ON_ROUNDING = re.compile(
    r"(?i)(?:allow|accept) (?:any|\d(?: or (?:\d|more))?) ?(?:s\.? ?f\.?|sig\w{0,8}\.? fig\w{0,4})(?: except .{1,8})?"
)
_FOR_METHOD = re.compile(r"M[1-9] for\b")
_ABOUT_VALUES = re.compile(r"(?i)\b(?:answers?|implie[sd]|ft|ecf|SC)")
_BARE = re.compile(r"(?:\w{1,12} ?= ?)?[-−]?[\d.]{1,15}(?: ?[A-Za-z°%]{1,4})?")
_CODED_LINE = re.compile(rf"{_CODE}(?: ?(?:ft|dep|cao|\*))?$", re.MULTILINE)
_LOST_IN_READING = re.compile(rf"{re.escape(FIGURE)}|[⎛-⎳\ue000-\uf8ff\ufffd]")
"""A picture, or the pieces of tall brackets and of fonts that name no character."""


def guidance_doubts(part: Part, text: str, marking: Marking) -> Iterator[Doubt]:
    """Guidance that may give marks touches an answer that loses some, and the reverse."""
    loses, earns = marking.marks < part.max_marks, marking.marks > 0
    touching = (
        line
        for line in _not_understood(part)
        if (loses and _may_give(line, part, text)) or (earns and _may_take(line, part, text, marking))
        if part.steps or not part.points or _may_touch_words(line, text, marking)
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


def _not_understood(part: Part) -> Iterator[str]:
    """Yields the part's advice, without what has become a rule or a wording of a point."""
    for line in advice_in(part):
        for rule in part.rules:
            line = line.replace(rule.printed, "") if rule.printed else line
        line = _CODED_LINE.sub("", line) if part.is_algebra else line  # Its steps have taken in their codes.
        if _CHANGES_NOTHING.fullmatch(line):
            continue
        if not (part.points and not part.steps and remark(line)) or _DESCRIBES.search(line):
            yield line


def _may_touch_words(line: str, text: str, marking: Marking) -> bool:
    """Says whether advice could bear on a written answer, given what has been proved of that answer."""
    if _ON_DEPENDENCE.search(line):
        earned = [award.marks > 0 for award in marking.awards]
        return earned != sorted(earned, reverse=True)
    if marking.doubts or _ADMITS_OR_DEMANDS.search(line):
        return True
    return not _stems(line).isdisjoint(
        _stems(text) - _stems(" ".join(each.title for each in marking.awards if each.marks))
    )


def _stems(text: str) -> set[str]:
    return {word[:4] for word in re.findall(r"[^\W_]{1,40}", text.lower()) if word not in _SMALL_WORDS}


def _may_give(line: str, part: Part, text: str) -> bool:
    """Marks for method cannot go to a bare number, nor can advice on rounding help a value that is far out."""
    if _ON_ROUNDING.fullmatch(line) and _is_far_out(text, part):
        return False
    is_bare_number = bool(_BARE.fullmatch(text.strip())) and final_value(text) is not None and bool(part.steps)
    if is_bare_number and _FOR_METHOD.match(line) and not _ABOUT_VALUES.search(line):
        return text.strip().rpartition("=")[2].strip() in line
    return bool(_GIVES.search(line))


def _is_far_out(text: str, part: Part) -> bool:
    value, final = final_value(text), final_step(part)
    is_comparable = bool(value and final and final.printed and is_near_final(f"{final.printed} {final.unit}", part))
    return is_comparable and not is_near_final(str(value).replace(",", ""), part)


def _may_take(line: str, part: Part, text: str, marking: Marking) -> bool:
    """Advice that one mark needs another, or needs working, is met by an answer that shows how it earns them all."""
    paid = [award for award in marking.awards if award.max]
    if marking.is_verified:  # Only a demand for one of the scheme's own steps could still be unmet.
        return bool(_DEMANDS_A_STEP.search(line)) and any(award.line is None for award in paid)
    if _TAKES.search(line):
        return True
    lines = {award.line for award in paid}
    is_shown = not part.steps or (None not in lines and len(lines) >= max(2, len(paid) - 1))
    is_shown = is_shown or sum("=" in written for written in text.split("\n")) >= max(3, part.max_marks - 1)
    if line.startswith("ft dep") and not any(award.followed_through for award in paid):
        return False
    return bool(_NEEDS_WORKING.search(line)) and not (is_shown and marking.marks >= part.max_marks)


def _is_garbled(part: Part) -> bool:
    lost = _LOST_IN_READING.findall(part.answer)
    return len(lost) > 1 or any(each != FIGURE for each in lost)


def _has_whole_marks(part: Part) -> bool:
    """A board's codes are whole marks. A step with a half has had them shared out by guess."""
    return not any(step.marks % 1 for solution in part.solutions() for step in solution.steps)
