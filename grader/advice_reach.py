"""Says whether a sentence of advice to examiners could change the marks of one answer.

The advice is not understood well enough to be applied. But its kind shows what it is about: a value that it quotes,
rounding, method, follow-through, or one mark that needs another. It cannot touch an answer that has no such thing.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import cached_property

from grader.awards import Marking
from grader.rule_effects import final_value
from schemes.model.parts import Part
from schemes.model.policy import Policy
from schemes.solutions.guidance_rules import ON_DEPENDENCE, final_step

_NEAR = 0.15
_AS_QUOTED = 0.05
_SAME = 1e-6

_GIVES = re.compile(
    r"(?<!not )\b(?i:allow|accept|condone|award|ignore|scores?|gets? \d|gains?|credit|special case|implie[sd])\b"
    r"|\b(?:SC|ecf|ft|FT|awrt)|\b[ABCMP][1-9]\b.{0,200} for\b|^\(?B[1-9] \S"
)
_TAKES = re.compile(
    r"\b(?i:(?:do not|don't) (?:allow|accept|award|credit|condone)|reject(?! ?(?:H|the null))"
    r"|must (?:be|see|show|have)|no marks?|from (?:in)?correct|scores? (?:0|zero)|loses|limits? (?:the )?score"
    r"|\d marks? (?:max|only)|max(?:imum)?\.? (?:of )?\d marks?)\b|\b(?:[ABCM]0|AG)\b(?! scored)"
)
_NEEDS_WORKING = re.compile(
    r"\b(?i:working (?:is )?required|dep(?:endent)? on|without working|special case|n?f?www?)\b|\bSC"
)
_NEEDS_SOUND_WORKING = re.compile(
    r"(?i)\b(?:not )?from (?:in)?correct (?:work(?:ing)?|method)|must be correct for their"
)
_DEMANDS_A_STEP = re.compile(
    r"(?i)\bmust (?:be seen|be shown|see|show|use|have)\b|\bdo not (?:allow|accept|award) (?!.{0,60}\d)"
)
_ON_PART_MARKS = re.compile(r"(?i)^do not (?:allow|accept) .{1,100} for M(?:\d| marks)")
_ALLOWS_A_NUMBER = re.compile(
    r"(?i)(?:allow|accept) (?P<number>[\d.]{1,15})(?: ?[x×] ?10\^\S{1,6})?(?: \(\S{1,10}\)| etc)?"
)
_ON_ROUNDING = re.compile(
    r"(?i)\b(?:\d? ?s\.? ?f\b|sig\w{0,8}\.? fig|round(?:s|ed|ing)?\b|truncat|or better|d\.? ?p\b)"
)
_ON_WRITING = re.compile(
    r"(?i)(?:ignore|condone|allow|accept)\b.{0,40}\b(?:signs?|units?|notation|form|0s|zeros|commas?)\b"
)
_ON_FOLLOW_THROUGH = re.compile(
    r"(?i)(?:allow|accept|apply) (?:ecf|e\.c\.f\.?|ft|errors? carried forward|follow.through)"
    r"(?: throughout| for M\d(?: onwards| and M\d)?| from (?:part )?(?P<part>\(?\w{1,4}\)(?:\(\w{1,4}\))?))?"
)
_ON_FINAL_ANSWERS = re.compile(
    r"(?i)\b(?:answers?|values?|implie[sd]|ft|ecf|their|SC|special|any|other|either|oe)\b|\b(?:SC|B)\d"
)
_ON_METHOD = re.compile(r"(?i)\b(?:M\d|method|working|use of|substitut|equations?|brackets?|formula)")
_OF_ANY_WORDS = re.compile(r"(?i)\b(?:ecf|ft|SC|must|only|unless|both|order|if|(?:allow|accept) (?:any|other))\b")
"""It may bear on a written answer with which it shares no word."""

_MARK_COUNTS = re.compile(
    r"(?i)\b(?:SC ?)?[ABCMP]?\d marks?|\b(?:scores?|gets?|gains?) \d\b|\b(?:SC ?[ABM]?|[ABCMP])\d\b"
)
_SHARE_OF_MARKS = re.compile(r"(?i)[\d½] ?(?:marks?|M)\b")
_AROUND_A_VALUE = frozenset(
    """allow accept condone reject ignore award answer answers final value values seen sight anywhere working scores
    score gets gains implied implies from with without only degrees moles mark marks""".split()
)
_DESCRIBES_VALUES = re.compile(r"(?i)\b(?:eg|e\.g|any|if|ft|ecf|oe|its|or better)\b|[<>⩽⩾≤≥]")
_NUMBER = re.compile(r"(?<![\d.^])(?<!\^\()(?<!\^\([−–-])\d{1,15}(?:\.\d{1,15})?")
_RANGE = re.compile(r"\d ?(?:[–−-]|to|and) ?\d|\[\d")
_BARE = re.compile(r"(?:\w{1,12} ?= ?)?[-−£$]?[\d.]{1,15}(?: ?[A-Za-z°%/]{1,6})?")
_SMALL_WORDS = frozenset("a an the of to for in on is are it and or".split())


@dataclass(frozen=True)
class MarkedAnswer:
    """Holds an answer with its marking, and says what advice may apply to it."""

    part: Part
    policy: Policy
    text: str
    marking: Marking

    def is_touched_by(self, advice: str) -> bool:
        """Says whether advice could change the marks: give some that are lost, or take some that are earned."""
        marks = self.marking.marks
        may_give = marks < self.part.max_marks and self._may_give(advice)
        may_take = marks > 0 and self._may_take(advice)
        is_written = bool(self.part.points) and not self.part.steps
        if is_written and len(_SHARE_OF_MARKS.findall(advice)) > 1:  # The points' marks may be shared otherwise.
            return 0 < marks < self.part.max_marks
        return (may_give or may_take) and (self._shares_words(advice) if is_written else self._has_its_values(advice))

    def _may_give(self, advice: str) -> bool:
        if not _GIVES.search(advice):
            return False
        if (found := _ALLOWS_A_NUMBER.fullmatch(advice)) and self._is_schemes_own(found["number"]):
            return False
        if found := _ON_FOLLOW_THROUGH.fullmatch(advice):
            return not self._follows_through(found["part"])
        if _ON_ROUNDING.search(advice) and not _MARK_COUNTS.search(advice):
            return not self._ends_far_out(any_size=False)
        if _ON_WRITING.match(advice):
            return not (self._is_bare and self._ends_far_out(any_size=True))
        if self._is_bare and _ON_METHOD.search(advice) and not _ON_FINAL_ANSWERS.search(advice):
            return self.text.strip().rpartition("=")[2].strip() in advice
        return True

    def _may_take(self, advice: str) -> bool:
        """Says whether advice could take marks.

        A demand for working is met by an answer that shows how it earns them.
        """
        paid = [award for award in self.marking.awards if award.max]
        if self.marking.is_verified:  # Only a demand for one of the scheme's own steps could still be unmet.
            return bool(_DEMANDS_A_STEP.search(advice)) and any(award.line is None for award in paid)
        if _ON_PART_MARKS.search(advice) and self._shows_all and not self.marking.doubts:
            return False
        if advice.startswith("ft dep") and not any(award.followed_through for award in paid):
            return False
        if ON_DEPENDENCE.match(advice) and not self.part.steps:
            earned = [award.marks > 0 for award in paid]
            return earned != sorted(earned, reverse=True)
        if _TAKES.search(_NEEDS_SOUND_WORKING.sub("", advice)):
            return True
        return bool(_NEEDS_WORKING.search(advice) or _NEEDS_SOUND_WORKING.search(advice)) and not self._shows_all

    def _is_schemes_own(self, number: str) -> bool:
        """Says whether a value that is allowed is one of the model answer's, written another way."""
        own = _numbers("\n".join(line for line in self.part.answer.split("\n") if not _GIVES.search(line)))
        return any(_has_same_digits(quoted, each, _SAME) for quoted in _numbers(number) for each in own)

    def _follows_through(self, source: str | None) -> bool:
        """Says whether the marker already gives the follow-through that is allowed, from this part or another."""
        is_linked = not source or any(each.carried for each in self.part.solutions())
        is_inside = any(line.startswith(source or "") for line in self.part.answer.split("\n"))
        return self.policy.follow_through == "always" and bool(self.part.steps) and (is_linked or is_inside)

    def _has_its_values(self, advice: str) -> bool:
        """Says whether the answer has a value that the advice quotes. True of advice that describes answers instead."""
        rest = _MARK_COUNTS.sub("", advice)
        quoted = _numbers(rest)
        words = set(re.findall(r"[a-z]{4,30}", rest.lower()))
        if not quoted or not words <= _AROUND_A_VALUE or _DESCRIBES_VALUES.search(rest) or _ON_ROUNDING.search(rest):
            return True
        written = _numbers(self.text)
        if _RANGE.search(rest) and any(min(quoted) <= number <= max(quoted) for number in written):
            return True
        return any(_has_same_digits(one, other, _AS_QUOTED) for one in quoted for other in written)

    def _shares_words(self, advice: str) -> bool:
        """Says whether a written answer is in doubt anyway, or has a word of the advice outside the points it made."""
        if self.marking.doubts or _OF_ANY_WORDS.search(advice) or ON_DEPENDENCE.match(advice):
            return True
        made = _openings(" ".join(award.title for award in self.marking.awards if award.marks))
        return not _openings(advice).isdisjoint(_openings(self.text) - made)

    def _ends_far_out(self, any_size: bool) -> bool:
        """Says whether the final value is far from the scheme's. With `any_size`, a power of ten does not count."""
        value, final = final_value(self.text), final_step(self.part)
        printed = _numbers(final.printed or final.formula or "") if final else []
        if value is None or not printed or (final and not final.printed and len(printed) > 1):
            return False
        is_converted = value.unit is not None and final is not None and value.unit.written != final.unit
        if any_size or is_converted or len(printed) > 1:
            return not _has_same_digits(abs(value.value), printed[0], _NEAR)
        return not math.isclose(abs(value.value), printed[0], rel_tol=_NEAR)

    @cached_property
    def _is_bare(self) -> bool:
        """Says whether the answer is only a number, to which no mark for method can go."""
        return bool(self.part.steps and _BARE.fullmatch(self.text.strip())) and final_value(self.text) is not None

    @cached_property
    def _shows_all(self) -> bool:
        """Says whether the answer earns full marks, and has working for them."""
        paid = [award for award in self.marking.awards if award.max]
        lines = {award.line for award in paid}
        has_lines = not self.part.steps or (None not in lines and len(lines) >= max(2, len(paid) - 1))
        has_sums = self.text.count("=") >= max(3, self.part.max_marks - 1)
        return self.marking.marks >= self.part.max_marks and (has_lines or has_sums)


def _numbers(text: str) -> list[float]:
    return [float(number) for number in _NUMBER.findall(re.sub(r"(?<=\d)[ ,](?=\d{3}\b)", "", text))]


def _has_same_digits(one: float, other: float, tolerance: float) -> bool:
    """Says whether two sizes are near, but for a power of ten."""
    if not (0 < one < math.inf and 0 < other < math.inf):
        return one == other
    power = math.log10(one) - math.log10(other)
    return abs(power - round(power)) <= math.log10(1 + tolerance)


def _openings(text: str) -> set[str]:
    return {word[:4] for word in re.findall(r"[^\W_]{1,40}", text.lower()) if word not in _SMALL_WORDS}
