"""Takes the scheme's answers out of a marking, for a class that may not see solutions."""

import re
from collections.abc import Callable
from dataclasses import replace

from grader.awards import Award, Marking
from grader.live_steps import Reference
from schemes.model.parts import Part
from solver.units.unit import OwnUnits

_NUMBER = re.compile(r"(?<![\w.^])(?<!ine )(\d+(?:,\d{2,3})*(?:\.\d+)?)(?:[eE][-+]?\d+| ?× ?10\^-?\d+)?")
_HIDDEN = "…"


def censor(part: Part, answer: str, own_units: OwnUnits) -> Callable[[str], str]:
    """Returns a function that hides each number with a result's digits, unless the question or the answer holds it
    already.

    A reason such as "2 × 21 is 42, not 44" is about the student's own sum, and would still give the result away.
    """
    computed = [Reference(solution, own_units).computed for solution in part.solutions()]
    results = {abs(value) for each in computed for value in (*each.values.values(), *each.carried.values()) if value}
    known = {_size(found) for found in _NUMBER.finditer(" ".join([part.text, answer, *part.given.values()]))}

    def hidden(found: re.Match[str]) -> str:
        size = _size(found)
        is_result = size and size not in known and any(_has_digits_of(size, result) for result in results)
        return _HIDDEN if is_result else found[0]

    return lambda text: _NUMBER.sub(hidden, text)


def _size(number: re.Match[str]) -> float:
    return float(number[1].replace(",", ""))


def _has_digits_of(written: float, result: float) -> bool:
    """Says whether a number has a result's digits, in any unit and to any power of ten: 2.12 has those of 2,120,575."""
    ratio = float(f"{written / result:e}".partition("e")[0])
    return ratio < 1.03 or ratio > 9.7


def without_solution(marking: Marking, part: Part, hide: Callable[[str], str]) -> Marking:
    steps = {step.title or step.name for solution in part.solutions() for step in solution.steps}

    def withheld(number: int, award: Award) -> Award:
        if award.title in steps:
            title, reason = hide(award.title), hide(award.reason)
        else:
            # A point's title is the point itself.
            title = "Your choice" if part.key else f"Point {number}"
            reason = hide(award.reason.replace(award.title, "this point"))
        return replace(award, step=str(number), title=title, reason=reason, expected="")

    awards = tuple(withheld(number, award) for number, award in enumerate(marking.awards, 1))
    doubts = tuple(replace(doubt, reason="") for doubt in marking.doubts)
    return replace(marking, awards=awards, doubts=doubts, reached=None)
