"""Finds the footer of a scanned page, which is no part of the answer above it."""

import re

from ingest.text.lines import Line, Origin

_FOOT = 0.88
"""Of the way down the page."""
_PAGE_NUMBER = re.compile(
    r"(?:^|\s\s)(?:p\.? ?t\.? ?o\.?|page[\s:.(]*[\do]{1,3}\)?(?: ?(?:of|/) ?\(?[\do]{1,3}\)?)?)\.?$", re.IGNORECASE
)


def take_footer(lines: list[Line], page_height: float) -> tuple[list[Line], list[Line]]:
    """Returns the other lines, and the footer if there is one. A bare number is kept, as it may be an answer."""
    for line in lines[-1:]:
        is_low = line.box is not None and line.box.top > _FOOT * page_height
        if is_low and line.origin is not Origin.TYPED and "=" not in line.text and _PAGE_NUMBER.search(line.text):
            return lines[:-1], [line]
    return lines, []
