"""Marks as examiners type them, in a table or a sheet."""

import re

from schemes.model import Part
from schemes.policy import Policy

_TYPED = re.compile(r"(?P<sign>[-+−]?)(?P<number>(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?)? ?(?P<fraction>[¼½¾])?")
_FRACTIONS = {None: 0, "¼": 0.25, "½": 0.5, "¾": 0.75}
_FULL_WIDTH = str.maketrans("．，－＋", ".,-+")
_LONGEST = 100


def typed_number(typed: object) -> float | None:
    """`2.5`, `2,5` or `2½`. None for anything that is not a number."""
    if not isinstance(typed, str):
        return float(typed) if isinstance(typed, int | float) and not isinstance(typed, bool) else None
    found = _TYPED.fullmatch(typed.strip().translate(_FULL_WIDTH)) if len(typed) <= _LONGEST else None
    if not found or not (found["number"] or found["fraction"]):
        return None
    size = float((found["number"] or "0").replace(",", ".")) + _FRACTIONS[found["fraction"]]
    return size if found["sign"] in ("", "+") else -size


def least_marks(part: Part, most: float, policy: Policy) -> float:
    """Only a wrong option can cost marks."""
    return 0 - policy.wrong_option * most if part.key else 0
