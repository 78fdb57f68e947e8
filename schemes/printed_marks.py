"""The marks that a model answer prints beside its lines: `[2]`, `-- 1 mk`, `(M1)`, `½ M`."""

from __future__ import annotations

import re
from dataclasses import dataclass

from schemes.steps import MarkCode


@dataclass(frozen=True, slots=True)
class ModelLine:
    """A line of a model answer, with its printed marks taken out of the text."""

    text: str
    marks: float | None = None
    """They cover the working since the marks before them. The text may be empty."""
    code: MarkCode | None = None
    follow_through: bool | None = None
    page: int | None = None
    number: int | None = None
    """Its line in a text document."""


_AMOUNT = r"(?P<amount>\d{1,2}(?:\.\d+)?\s?½?|½|1/2)"
_MARKS = re.compile(
    rf"(?:[-–—]*\s*[\[(]?\s*{_AMOUNT}\s*(?:marks?|mks?|pts?|points?)\b\s*[\])]?"
    r"|\[\s*(?P<bare>\d{1,2}(?:\.5)?|½)\s*\]|(?<=\s)[\[(]?(?P<code>[BCMA])(?P<coded>[1-4])[\])]?)\s*\.?\s*$",
    re.IGNORECASE,
)


def split_marks(text: str) -> ModelLine:
    found = _MARKS.search(text)
    if not found:
        return ModelLine(text)
    amount = (found["amount"] or found["bare"] or found["coded"]).replace("1/2", "½").replace(" ", "")
    return ModelLine(text[: found.start()].rstrip(), float(amount.rstrip("½") or 0) + 0.5 * amount.endswith("½"))
