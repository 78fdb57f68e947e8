"""Marks the written points that go with working: a reason on the way, or a conclusion drawn at the end."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from grader.awards import Award, Marking, Outcome
from grader.prose.conflicts import Conflict
from grader.reasons import Reason
from schemes.model.points import Point, PointList

_SENTENCE = re.compile(r"(?:\b[A-Za-z']{2,}\b[^A-Za-z\n]{1,12}){2}[A-Za-z]{2}|\b(?:accept|reject|safe|yes|no)\b", re.I)


def beside_right_working(remarks: Marking, points: Sequence[Point | PointList], text: str) -> Marking:
    """Eases the marking of the written points that go with right working.

    Right working shows the reasons that it rests on. A conclusion in other words is for the examiner to read.
    """
    reasons = {point.says for point in points if isinstance(point, Point) and point.code == "C"}
    awards = tuple(_allowed(award, award.title in reasons, bool(_SENTENCE.search(text))) for award in remarks.awards)
    is_settled = all(award.title in reasons and award.marks == award.max for award in awards)
    doubts = [doubt for doubt in remarks.doubts if not is_settled or doubt.code is Reason.MAY_BE_CONTRADICTED]
    return replace(remarks, awards=awards, doubts=tuple(doubts))


def _allowed(award: Award, is_reason: bool, has_words: bool) -> Award:
    if award.marks == award.max:
        return award
    if award.reason in set(Conflict):
        return replace(award, outcome=Outcome.REFERRED, referral=Reason.MEANING_MAY_DIFFER)
    if is_reason:
        reason = "Shown by your later working."
        return replace(award, marks=award.max, outcome=Outcome.AWARDED, reason=reason, referral=None)
    if has_words:
        reason = "The working is right, and this point may be made in other words."
        code = Reason.MAY_BE_IN_OTHER_WORDS
        return replace(award, marks=award.max, outcome=Outcome.REFERRED, reason=reason, referral=code)
    return award
