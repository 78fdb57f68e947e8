"""Tells an OR that offers other words for one mark from one that opens another solution."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.model.base import FIGURE
from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.prose.marking_instructions import remark
from schemes.solutions.prose.sentences import without_bullet

_SHORTEST_SENTENCE = 6
_SUBJECT = re.compile(r"(?i)\W*(?:(?:the|an?) )?([a-z]{4,})")


def wordings_joined(lines: Sequence[ModelLine]) -> list[ModelLine]:
    """Joins the other wordings of each mark, leaving only the ORs that divide whole solutions."""
    written = [index for index, line in enumerate(lines) if line.text not in ("", "OR") or line.code]
    marks = [line for line in lines[: min(written, default=0)] if not line.text]
    lines = [*marks, *lines[min(written, default=0) :]]
    while lines and lines[-1].text == "OR":
        lines.pop()
    if any(line.code for line in lines):
        return _among_codes(lines)
    return lines if any(line.marks for line in lines) else _in_prose(lines)


def _among_codes(lines: Sequence[ModelLine]) -> list[ModelLine]:
    """Joins the other wordings of coded marks.

    An OR before the mark is given offers another wording for it, not another route.
    """
    joined: list[ModelLine] = []
    for index, line in enumerate(lines):
        if (
            len(joined) > 1
            and joined[-1].text == "OR"
            and (_is_unpaid(joined[:-1]) or all(later.marks is None for later in lines[index:]))
        ):
            joined.pop()
            if "=" in line.text + joined[-1].text or FIGURE in (line.text, joined[-1].text):
                line = replace(line, text=f"or {line.text}")
            else:
                before = joined.pop()
                line = replace(line if before.marks is None else before, text=f"{before.text} OR {line.text}")
        joined.append(line)
    return joined


def _is_unpaid(lines: Sequence[ModelLine]) -> bool:
    """Says whether the last line of the answer itself is still waiting for its mark."""
    return next((line.marks is None for line in reversed(lines) if not remark(line.text)), True)


def _in_prose(lines: Sequence[ModelLine]) -> list[ModelLine]:
    joined: list[ModelLine] = []
    is_prose = sum("=" in line.text for line in lines) < len(lines) / 3
    for index, line in enumerate(lines):
        if is_prose and len(joined) > 2 and joined[-1].text == "OR" and _restates(line, joined[-2], lines[index + 1 :]):
            joined[-1] = replace(line, text=f"or {line.text}")
        else:
            joined.append(line)
    return joined


def _restates(line: ModelLine, before: ModelLine, later: Sequence[ModelLine]) -> bool:
    """Says whether a line says the one before it again: a formula in another form, or a lone sentence on the same
    subject.
    """
    if "=" in line.text and len(line.text.split()) < _SHORTEST_SENTENCE:
        return "=" in before.text or before.text == FIGURE
    is_alone = not later or without_bullet(later[0].text) != later[0].text or later[0].text.endswith(":")
    subjects = [found[1].lower() for each in (line, before) if (found := _SUBJECT.match(each.text))]
    same = len(subjects) == 2 and (subjects[0].startswith(subjects[1]) or subjects[1].startswith(subjects[0]))
    return is_alone and same and len(line.text.split()) >= _SHORTEST_SENTENCE
