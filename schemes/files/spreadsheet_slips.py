"""Finds what a spreadsheet may have done to a scheme without its author noticing."""

import re

from schemes.model.parts import Part, Scheme

_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_DATE = re.compile(rf"\d{{4}}-\d\d-\d\d|\d{{1,2}}-{_MONTH}(?:-\d{{2,4}})?|{_MONTH}-\d\d")


def without_dates(scheme: Scheme) -> Scheme:
    """Sets aside each model answer that is only a date, which is what a spreadsheet makes of `3/4` or `1-2`."""
    dated = {leaf.id: leaf.answer.strip() for leaf in scheme.leaves() if _DATE.fullmatch(leaf.answer.strip())}
    if not dated:
        return scheme

    def emptied(part: Part) -> Part:
        if part.id not in dated:
            return part.model_copy(update={"parts": tuple(map(emptied, part.parts))})
        return Part(id=part.id, text=part.text, marks=part.marks or 1, outcome=part.outcome, bloom=part.bloom)

    doubts = [
        f"The answer to question {id} is the date {date}, which the spreadsheet may have made of a fraction or a "
        "range, so every answer to it will be referred. Format the cell as text, and type it again (a date in words)."
        for id, date in dated.items()
    ]
    return scheme.model_copy(
        update={"questions": tuple(map(emptied, scheme.questions)), "doubts": (*doubts, *scheme.doubts)}
    )
