"""The written points that go with working: a reason on the way, or a conclusion drawn at the end."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from grader.awards import Award, Marking, Outcome
from grader.prose.conflicts import Conflict
from schemes.points import Point, PointList

_SENTENCE = re.compile(r"(?:\b[A-Za-z']{2,}\b[^A-Za-z\n]{1,12}){2}[A-Za-z]{2}|\b(?:accept|reject|safe|yes|no)\b", re.I)


def beside_right_working(remarks: Marking, points: Sequence[Point | PointList], text: str) -> Marking:
    """Right working shows the reasons that it rests on. A conclusion in other words is for the examiner to read."""
    reasons = {point.says for point in points if isinstance(point, Point) and point.code == "C"}
    awards = tuple(_allowed(award, award.title in reasons, bool(_SENTENCE.search(text))) for award in remarks.awards)
    is_settled = all(award.title in reasons and award.marks == award.max for award in awards)
    return replace(remarks, awards=awards, doubts=() if is_settled else remarks.doubts)


def _allowed(award: Award, is_reason: bool, has_words: bool) -> Award:
    if award.marks == award.max:
        return award
    if is_reason:
        return replace(award, marks=award.max, outcome=Outcome.AWARDED, reason="Shown by your later working.")
    if has_words and award.reason not in set(Conflict):
        reason = "The working is right, and this point may be made in other words."
        return replace(award, marks=award.max, outcome=Outcome.REFERRED, reason=reason)
    return award
