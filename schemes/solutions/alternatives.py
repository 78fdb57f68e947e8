"""Splits a model answer into the whole solutions that it offers."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from schemes.solutions.mid_line_marks import cut_at_marks
from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.prose.point_lines import with_points_whole
from schemes.solutions.working.answer_layout import sub_part_starts

_ALTERNATIVE = re.compile(r"^\W*(?:OR|[Oo]r|(?i:alternatively|aliter|alternative(?: method| solution)?))\W*$")
_METHOD = re.compile(
    r"^\W*(?:\(\w{1,3}\)\W*)?(?:method|solution|approach) (?:[1-4]|I{1,3}|one|two|three)\b", re.IGNORECASE
)
_SIGMA_READ_AS_SIX = re.compile(
    r"(?<![\d.×*+/^-])(?<![×*+/=-] )(?<!times )\b6([a-z]{1,2}) ?= ?[\d.]+(?: ?\\text\{)? ?(?:N/mm|[MG][Pp]a)"
)


def alternatives_in(lines: Sequence[ModelLine], marks: float | None) -> list[list[ModelLine]]:
    """Returns each whole solution that a model answer gives, with the marks taken out of its lines."""
    if any(line.text == "OR" for line in lines) and not any(line.code or "=" in line.text for line in lines):
        lines = with_points_whole(lines, marks)
    return _alternatives(_with_sigma(cut_at_marks(lines, marks)), marks)


def _with_sigma(lines: Sequence[ModelLine]) -> list[ModelLine]:
    """Restores the σ that OCR read as 6, where a stress given as `6t = 46 N/mm²` shows that it did."""
    subscripts = {found for line in lines for found in _SIGMA_READ_AS_SIX.findall(line.text)}
    if not subscripts:
        return list(lines)
    misread = re.compile(rf"(?<![\d.])6({'|'.join(sorted(subscripts))}|[ct][a-z])\b")
    return [replace(line, text=misread.sub(r"σ_\1", line.text)) for line in lines]


def _alternatives(lines: list[ModelLine], marks: float | None) -> list[list[ModelLine]]:
    """Splits a model answer into whole solutions.

    An `OR` between two ways of earning a single mark does not divide them.
    """
    methods = [index for index, line in enumerate(lines) if _METHOD.match(line.text)]
    if len(methods) > 1:
        return _by_method(lines, methods)
    alternatives: list[list[ModelLine]] = [[]]
    for line in lines:
        if _ALTERNATIVE.match(line.text):
            alternatives.append([])
        else:
            alternatives[-1].append(line)
    printed = [sum(line.marks or 0 for line in route_lines) for route_lines in alternatives]
    if marks and len(alternatives) > 1 and 0 < max(printed) < marks and sum(printed) <= marks:
        return [lines]
    return alternatives


def _by_method(lines: list[ModelLine], methods: list[int]) -> list[list[ModelLine]]:
    """Makes a route of each method.

    Methods within one sub-part are alternatives for it alone, so every route keeps the other sub-parts.
    """
    starts = [number - 1 for number in sub_part_starts([line.text for line in lines])]
    starts = starts if starts and starts[0] <= methods[0] else []
    sections = []
    for start, end in pairwise([0, *starts, len(lines)]):
        cuts = [*(index for index in methods if start <= index < end), end]
        ways = [lines[start : cuts[0]] + lines[first:last] for first, last in pairwise(cuts)]
        sections.append(ways or [lines[start:end]])
    return [
        [line for ways in sections for line in ways[min(route, len(ways) - 1)]]
        for route in range(max(map(len, sections)))
    ]
