"""Question labels in every spelling, and the one form of id that they map to."""

import re

_PREFIX = re.compile(r"^\s*(?:question|ques|que|qu|q|answer|ans)\s*(?:no)?(?![a-z])", re.IGNORECASE)


def question_id(label: str) -> str:
    """`Q.1- a) ii)` and `01(a)(ii)` are both `1.a.ii`."""
    pieces = re.findall(r"\d+|[a-z]+", _PREFIX.sub("", label).lower())
    return ".".join(piece.lstrip("0") or "0" for piece in pieces)
