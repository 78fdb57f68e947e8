"""Sets the longest answer that is marked. The longest real ones have about 3,500 characters and 300 numbers."""

import re
from collections.abc import Sequence

from grader.awards import Award, Marking, Outcome
from grader.reasons import Reason
from schemes.model.steps import Step
from solver.text_limits import LONGEST_TEXT

MOST_NUMBERS = 2_000
"""Each number is traced to those before it, so the cost grows faster than their count."""
_NUMBER = re.compile(r"\d[\d.]*")


def why_too_large(answer: str) -> str:
    """Says why an answer is too large to mark, or nothing if it is not."""
    if len(answer) > LONGEST_TEXT:
        return f"This answer has {len(answer):,} characters, and the limit is {LONGEST_TEXT:,}."
    if len(answer) > MOST_NUMBERS and (numbers := len(_NUMBER.findall(answer))) > MOST_NUMBERS:
        return f"This answer has {numbers:,} numbers, and the limit is {MOST_NUMBERS:,}."
    return ""


def past_a_limit(steps: Sequence[Step], line: int, cause: str) -> Marking:
    """Refers every step of an answer that has a line too large to work out."""
    reason, code = f"Line {line} was not worked out, because {cause}.", Reason.UNEXPLAINED_LINE
    return Marking(
        tuple(
            Award(step.name, step.title or step.name, 0, step.marks, Outcome.REFERRED, reason, line, referral=code)
            for step in steps
        )
    )
