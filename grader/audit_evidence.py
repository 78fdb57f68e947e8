"""Decides whether a step that does not compute is the scheme's fault, or may only have been misread."""

import math
import re
from itertools import pairwise

from grader.live_steps import LiveStep
from schemes.model.base import UNREAD
from schemes.model.parts import Part
from solver.errors import MathsError
from solver.notation.strict_parsing import parse_quantity
from solver.units.unit import NO_DIMENSION
from solver.values.quantities import Quantity

_NOT_THE_SCHEMES_OWN = re.compile(
    r"(?i)\b(?:their|wrong(?:ly)?|incorrect(?:ly)?|common (?:error|mistake)|scores 0)\b|[✗✘]"
)
_BROKEN_LAYOUT = re.compile(r"\t|\S {3}\S|✓|\d \d{1,3} =|[⎛-⎳\ue000-\uf8ff\ufffd]")
_MARKS_BESIDE = re.compile(r" {2}.{0,200}")


def is_understood(part: Part, step: LiveStep, recomputed: float | None) -> bool:
    """Says whether a step can be audited: the examiner wrote it, or it was imported as the scheme's own working.

    A PDF keeps no structure, so there the step must also measure something, in an answer that was read whole, or else
    stand in plain numbers on one line.
    """
    if not step.step.printed and not step.step.misprint:
        return recomputed is not None or _is_read_whole(part)
    printed = (step.step.printed or "").partition(" ")[0]
    holding = [line for line in part.answer.split("\n") if printed and printed in line]
    if holding and all(map(_NOT_THE_SCHEMES_OWN.search, holding)):
        return False
    if not part.page:
        return True
    if not _is_read_whole(part):
        return False
    if step.step.misprint and re.search("[A-Za-z]", step.step.misprint.partition("=")[2]):
        return False
    has_unit = step.unit is not None and step.unit.dimension != NO_DIMENSION
    return has_unit or _is_plain_sum(part.answer, step.printed, recomputed)


def is_derivation(part: Part) -> bool:
    """Says whether each line of a part's algebra should follow from the last. A PDF's marked lines need not."""
    return _is_read_whole(part) and not (part.page and _MARKS_BESIDE.search(part.answer))


def _is_read_whole(part: Part) -> bool:
    """Says whether a part shows no sign of a PDF's layout that was lost, such as columns that ran together."""
    is_broken = _BROKEN_LAYOUT.search(part.answer) or any(UNREAD.lower() in note.lower() for note in part.notes)
    return not (part.page and is_broken)


def _is_plain_sum(answer: str, printed: Quantity | None, recomputed: float | None) -> bool:
    """Says whether the answer prints `sum = value`, where the sum is all numbers and gives what was recomputed."""
    if printed is None or recomputed is None:
        return False
    lines = _MARKS_BESIDE.sub("", answer).replace("\n=", " =").split("\n")
    return any(
        _is_worth(result, printed.value.real) and _is_worth(working, recomputed)
        for line in lines
        if "°" not in line.partition("=")[2] or re.search("sin|cos|tan", line)
        for working, result in pairwise(line.split("="))
    )


def _is_worth(text: str, value: float) -> bool:
    try:
        return math.isclose(parse_quantity(text).value.real, value, rel_tol=1e-3)
    except MathsError:
        return False
