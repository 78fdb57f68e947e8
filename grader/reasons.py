"""Names the conditions on which a mark is settled, and the reasons for which one is referred."""

from dataclasses import dataclass
from enum import StrEnum


class Condition(StrEnum):
    """What must be shown of an answer before its marks are settled."""

    TRUSTED = "trusted"
    """The part passed its self-test, or the examiner vouched for it."""
    ACCOUNTED = "accounted"
    """Every line of the answer is explained, and its final answer is asserted."""
    DECIDED = "decided"
    """Every comparison with the scheme came out as same or different, and no structure was dropped in reading."""
    UNRIVALLED = "unrivalled"
    """No other likely explanation of the answer gives another mark."""
    SEEN = "seen"
    """What was read is what the examiner would see."""


class Reason(StrEnum):
    """Why an answer is referred. The values are stored in mark books and `results.json`, so they never change."""

    # The part is not trusted.
    UNTRUSTED_PART = "untrusted_part"
    SCHEME_FAULT = "scheme_fault"
    COHORT_DISAGREES = "cohort_disagrees"
    SPOT_CHECK_FAILED = "spot_check_failed"

    # The answer is not accounted for.
    UNEXPLAINED_LINE = "unexplained_line"
    UNTRACED_NUMBER = "untraced_number"
    UNEXPLAINED_ERROR = "unexplained_error"
    NOT_ASSERTED = "not_asserted"
    SEVERAL_ANSWERS = "several_answers"
    CIRCULAR = "circular"
    EARLIER_PART = "earlier_part"

    # A comparison was not decided.
    STRUCTURE_DROPPED = "structure_dropped"
    GUIDANCE = "guidance"
    FORM_UNCHECKED = "form_unchecked"
    UNIT_UNCLEAR = "unit_unclear"
    METHOD_MARKS = "method_marks"

    WORDING_UNSURE = "wording_unsure"
    MEANING_MAY_DIFFER = "meaning_may_differ"
    MAY_BE_IN_OTHER_WORDS = "may_be_in_other_words"
    MAY_BE_CONTRADICTED = "may_be_contradicted"

    NO_OPTION = "no_option"
    DRAWING = "drawing"
    LEFT_TO_EXAMINER = "left_to_examiner"
    MARKING_FAILED = "marking_failed"
    NOT_EXAMINED = "not_examined"

    # Another explanation is close.
    RIVAL_EXPLANATION = "rival_explanation"
    OTHER_ATTEMPT = "other_attempt"
    MARKED_BY_LIKENESS = "marked_by_likeness"
    MARKED_DIFFERENTLY = "marked_differently"

    # What was read may not be what is seen.
    MAY_BE_MISREAD = "may_be_misread"
    MAY_BE_MISFILED = "may_be_misfiled"
    UNSEEN_WRITING = "unseen_writing"

    # The examiner's own decision needs another look.
    DECISION_OVERTAKEN = "decision_overtaken"

    UNSPECIFIED = "unspecified"
    """The marking was stored by a release that gave no codes."""


@dataclass(frozen=True, slots=True)
class Referral:
    """One reason why an answer is referred, as it is given out."""

    code: Reason
    reason: str
    """A sentence that tells the examiner what to look at."""
