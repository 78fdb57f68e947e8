"""Refers an answer whose file holds more, or other, than what was read from it."""

from collections.abc import Sequence

from grader.awards import Doubt, Marking
from grader.reasons import Condition, Reason
from grader.referral import examined
from ingest.text.lines import Line

_LOST_EXPONENTS = "Moodle's table of responses drops superscripts, so 12² comes as 122. Look at the attempt in Moodle."


def with_unseen_writing(marking: Marking, lines: Sequence[Line]) -> Marking:
    """Adds the doubts that the lines bear. Lost exponents matter only to an answer that has lost marks."""
    reasons = [line.doubt for line in lines if line.doubt]
    if any(line.may_lack_exponents for line in lines) and any(award.marks < award.max for award in marking.awards):
        reasons.append(_LOST_EXPONENTS)
    doubts = [Doubt(reason, code=Reason.UNSEEN_WRITING) for reason in dict.fromkeys(reasons)]
    return examined(marking, frozenset({Condition.SEEN}), *doubts) if doubts else marking
