"""Reads a number of marks as an examiner types it in a cell or a field."""

import re
import unicodedata

_TYPED = re.compile(
    r"(?P<opens>[\[(])?(?P<sign>[-+−])?"
    r"(?:(?P<number>\d+(?:[.,]\d*)?|[.,]\d+)(?P<exponent>[eE][-+]?\d+)?(?![\d/]))?"
    r" ?(?:(?P<vulgar>[¼½¾])|(?P<over>\d)/(?P<under>[1-9]))?"
    r" ?(?P<word>(?i:marks?|mks?|pts?|points?))?(?P<closes>[\])])?"
)
_PLAINLY_DECIMAL = re.compile(r"\d{1,9}(?:,\d{1,2}|\.\d*)?|\.\d+")
_FULL_WIDTH = str.maketrans("．，－＋", ".,-+")
_LONGEST = 100


def read_marks(text: str) -> float | None:
    """Reads what a scheme says that something is worth: `3`, `1.5`, `1,5`, `1½`, `1 1/2` or `[2 marks]`.

    It has no sign, and `1,000` is not taken for 1.
    """
    found = _match(text)
    if not found or found["sign"] or found["exponent"] or not _PLAINLY_DECIMAL.fullmatch(found["number"] or "0"):
        return None
    return _value(found)


def read_given_mark(typed: object) -> float | None:
    """Reads the mark that a cell gives to an answer: `2.5`, `2,5`, `2½` or `-.25`.

    It is a bare number. `1/2` is refused, since it may mean a half or one out of two.
    """
    if not isinstance(typed, str):
        return float(typed) if isinstance(typed, int | float) and not isinstance(typed, bool) else None
    found = _match(typed.translate(_FULL_WIDTH))
    return _value(found) if found and not any(found.group("opens", "over", "word", "closes")) else None


def _match(text: str) -> re.Match[str] | None:
    text = " ".join(text.split())
    found = _TYPED.fullmatch(text) if len(text) <= _LONGEST else None
    return found if found and any(found.group("number", "vulgar", "over")) else None


def _value(found: re.Match[str]) -> float:
    size = float((found["number"] or "0").replace(",", ".") + (found["exponent"] or ""))
    size += unicodedata.numeric(found["vulgar"] or "0") + int(found["over"] or 0) / int(found["under"] or 1)
    return size if found["sign"] in (None, "+") else -size
