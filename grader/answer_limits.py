"""Sets the longest answer that is marked. The longest real ones have about 3,500 characters and 300 numbers."""

import re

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
