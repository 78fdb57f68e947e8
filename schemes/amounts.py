"""A number of marks, as an examiner types it in a cell or a field."""

import re
import unicodedata

_MARKS = re.compile(
    r"[\[(]?(?:(?P<whole>\d{1,9}(?:,\d{1,2}|\.\d*)?|\.\d+)(?![\d/]))?"
    r" ?(?:(?P<sign>[½¼¾])|(?P<over>\d)/(?P<under>[1-9]))? ?(?i:marks?|mks?|pts?|points?)?[\])]?",
)


def read_marks(text: str) -> float | None:
    """`3`, `1.5`, `1,5`, `1½`, `1 1/2` or `2 marks`."""
    found = _MARKS.fullmatch(" ".join(text.split()))
    if not found or not any(found.groups()):
        return None
    fraction = (
        unicodedata.numeric(found["sign"]) if found["sign"] else int(found["over"] or 0) / int(found["under"] or 1)
    )
    return float((found["whole"] or "0").replace(",", ".")) + fraction
