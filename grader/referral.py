"""Decides whether an answer's marks are settled or referred.

The default is to refer. Each stage of marking records the conditions that it examined, with a doubt for each one that
it could not show. A condition that no stage examined refers the answer too.
"""

from dataclasses import replace

from grader.awards import Doubt, Marking, Outcome
from grader.reasons import Condition, Reason

BY_A_MARKER = frozenset({Condition.ACCOUNTED, Condition.DECIDED, Condition.UNRIVALLED})
"""The conditions that the marker of each kind of answer examines."""
_UNPROVED_RISK = 0.6


def unproved(code: Reason, sentence: str) -> Doubt:
    """Makes the doubt for a condition that could not be shown.

    It refers the answer unless `refer_below` is 0.4 or less.
    """
    return Doubt(sentence, _UNPROVED_RISK, code)


def examined(marking: Marking, conditions: frozenset[Condition], *doubts: Doubt) -> Marking:
    """Records that the conditions were examined, and that only these doubts stand against them."""
    return replace(marking, examined=marking.examined | conditions, doubts=(*marking.doubts, *doubts))


def concluded(marking: Marking) -> Marking:
    """Returns the marking as it is given out, referred if any condition was never examined."""
    missing = [condition for condition in Condition if condition not in marking.examined]
    if not missing or not marking.confidence:
        return marking
    sentence = f"Stepmark did not check that this answer is {' and '.join(missing)}."
    return replace(marking, doubts=(*marking.doubts, Doubt(sentence, code=Reason.NOT_EXAMINED)))


def referrals(marking: Marking) -> list[Doubt]:
    """Returns everything that stands against settling it, the weightiest first.

    An untrusted part is the only reason given.
    """
    referred = (award for award in marking.awards if award.outcome is Outcome.REFERRED)
    doubts = [
        *(Doubt(each.reason, code=each.referral or Reason.LEFT_TO_EXAMINER) for each in referred),
        *marking.doubts,
    ]
    untrusted = [doubt for doubt in doubts if doubt.code is Reason.UNTRUSTED_PART]
    return sorted(dict.fromkeys(untrusted or doubts), key=lambda doubt: -doubt.risk)
