"""Expands working that is marked with codes into whole routes, where "or" offers another way to one mark or
to a few.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from schemes.solutions.printed_marks import ModelLine

_Mark = list[ModelLine]
"""The lines that earn one mark."""

_OR = ModelLine("OR")
_CALCULATES = re.compile(r"\d\)? ?[×/+–−-] ?\(?\d|= ?[\d(]")
_OTHER_WAY = re.compile(r" +or +(?![^(]*\))")
_ONLY_NUMBERS = re.compile(r"= [^A-Za-z=]*\d\)? ?[×/+–−-] [^A-Za-z=]*(?:=|$)")


def with_whole_routes(lines: Sequence[ModelLine], total: float | None) -> list[ModelLine]:
    """Returns each route from start to finish, with a line OR between one and the next."""
    if not any(line.code for line in lines):
        return list(lines)
    whole = _by_total(_marks(lines), total)
    if any("=" in line.text and _CALCULATES.search(line.text) for line in lines):
        routes = [[line for mark in marks for line in _first_way(mark)] for marks in whole]
    elif all(_worth(marks) == total for marks in whole):
        routes = [[line for mark in marks for line in mark] for marks in whole]
    else:
        return list(lines)
    return [line for route in routes for line in (_OR, *route)][1:]


def _marks(lines: Sequence[ModelLine]) -> list[_Mark]:
    marks: list[_Mark] = []
    for line in lines:
        is_remark = line.marks is None and re.match("allow |ignore |reject ", line.text)
        if not marks or (_worth(marks[-1:]) and not is_remark):
            marks.append([])
        marks[-1].append(line)
    return marks


def _worth(marks: Sequence[_Mark]) -> float:
    return sum(line.marks or 0 for mark in marks for line in mark)


def _by_total(marks: list[_Mark], total: float | None) -> list[list[_Mark]]:
    """Splits coded marks into routes that each add up to the part's total.

    Marks beyond the part's total, after an OR, stand in for as many before it.
    """
    opens = [index for index, mark in enumerate(marks) if index and re.match("OR$|or ", mark[0].text)]
    bare = [[_without_or(mark[0]), *mark[1:]] if index in opens else mark for index, mark in enumerate(marks)]
    if not opens:
        return [marks]
    size = (_worth(marks) - (total or 0)) / len(opens)
    first, *others = (bare[start:end] for start, end in zip([0, *opens], [*opens, None], strict=True))
    if _worth(first) == total and total:
        return [first, *([*_opening(first, total - _worth(other)), *other] for other in others)]
    if not total or size < 1 or not size.is_integer() or size > opens[0]:
        return [first, *others]
    shared, after = bare[: opens[0] - int(size)], bare[opens[-1] + int(size) :]
    return [[*shared, *bare[start : start + int(size)], *after] for start in (len(shared), *opens)]


def _opening(marks: list[_Mark], worth: float) -> list[_Mark]:
    """Returns the first few marks, if some number of them is worth so much."""
    return next((marks[:count] for count in range(len(marks)) if _worth(marks[:count]) == worth), [])


def _without_or(line: ModelLine) -> ModelLine:
    return replace(line, text=re.sub("^(?:OR$|or )", "", line.text))


def _first_way(mark: _Mark) -> _Mark:
    """Keeps only the first way to a mark, since a right answer pays for any sound working."""
    end = next((index for index, line in enumerate(mark) if index and line.text.startswith("or ")), len(mark))
    *way, last = (replace(line, text=_in_numbers(line.text)) for line in mark[:end])
    earning = next((line for line in mark[end:] if line.marks), last)
    kept = [*way, replace(earning, text=last.text)]
    all_ways = "\n".join(line.text for line in mark)
    return [replace(line, all_ways=all_ways) if line.marks else line for line in kept]


def _in_numbers(text: str) -> str:
    """Picks, of several ways along one line, the first that is a sum of numbers alone, or else the first."""
    first, *others = _OTHER_WAY.split(text)
    if "=" not in first:
        return text
    ways = [first, *(way if "=" in way else f"{first.partition('=')[0]}= {way}" for way in others)]
    return next((way for way in ways if _ONLY_NUMBERS.search(way)), first)
