"""Decides which of a model answer's steps are what the question asks for."""

from __future__ import annotations

import math
import re
from bisect import bisect
from collections.abc import Sequence
from itertools import pairwise

from ingest.text.cue_words import BEFORE_QUANTITY
from schemes.solutions.working.answer_layout import sub_part_starts
from solver.tracing.number_sources import FAMILIAR
from solver.tracing.trace import Trace
from solver.tracing.traced_results import Result

_ASKING = re.compile(rf"\b{BEFORE_QUANTITY}\b(.*)", re.IGNORECASE | re.DOTALL)
_LABEL = re.compile(r"(?<!\w)\(?(?:[a-f]|i{1,3}|iv)\)\s")


def finals_among(trace: Trace, steps: list[Result], answers: list[Result], question: str) -> list[Result]:
    valued = [step for step in steps if step.mentions]
    finals = {*answers} if answers else {*valued[-1:]}
    links = trace.graph.links
    used = {source for step in steps if step in links for source in links[step].inputs}
    starts = sub_part_starts(trace.working.lines)
    for start, end in pairwise(starts):
        ending = [step for step in valued if start <= step.line < end][-1:]
        finals |= {step for step in ending if step not in used or re.search(r"\(i\)|\(a\)|\bi\)", question)}
    finals |= {
        step for step in valued if not answers and any(_go_together(step, each, step in used) for each in finals)
    }
    if not answers or starts:
        finals |= {
            step
            for step in valued
            if step not in used
            and step.stated
            and _is_asked(step, *_its_sub_part(step, steps, starts, question), trace)
        }
    return [step for step in steps if step in finals]


def _go_together(step: Result, final: Result, is_used: bool) -> bool:
    """Says whether two results are roots of one equation, or the two ends of a range."""
    stages = [each.calculations[0].stage for each in (step, final) if each.calculations]
    if len(stages) == 2 and stages[0] is stages[1] and stages[0].unknowns:
        return True
    is_alike = step.names == final.names and step.quantity.unit == final.quantity.unit
    is_pair = final.mentions[0].order - step.mentions[0].order <= 1 and step.last_line == final.last_line
    return is_pair and is_alike and not is_used and final.mentions[0].lead in ("to", ",", "and", "±")


def _its_sub_part(step: Result, steps: list[Result], starts: list[int], question: str) -> tuple[list[Result], str]:
    """Returns the steps of a step's sub-part and the words that ask for them, where question and answer are divided
    alike.
    """
    requests, place = _LABEL.split(question)[1:], bisect(starts, step.line)
    if len(requests) != len(starts) or not place:
        return steps, question
    request = requests[place - 1] if _ASKING.search(requests[place - 1]) else f"Find {requests[place - 1]}"
    return [each for each in steps if bisect(starts, each.line) == place], re.sub(r"(?:\W|\band\b)+$", "", request)


def _is_asked(step: Result, steps: list[Result], question: str, trace: Trace) -> bool:
    """Says whether the question asks for a step.

    A result that nothing uses was wanted for its own sake, unless tracing may have missed its use.
    """
    later = [each for each in steps[steps.index(step) + 1 :] if each.mentions]
    links = trace.graph.links
    if later and (step not in links or (step.formula and not (step.names or step.label))):
        return False
    if any(each not in links or links[each].inferred for each in later) or any(
        each.names and each.names == step.names for each in later
    ):
        return False
    unexplained = [number for each in later for number in links[each].untraced if number.value not in FAMILIAR]
    if any(number.value > 1000 or _is_ratio_to(step, number.value, trace.givens) for number in unexplained):
        return False
    asking = _ASKING.search(question)
    if asking is None:
        loose_ends = any(number.place < 1 and len(number.written) > 4 for number in unexplained)
        return bool(step.quantity.unit) and not loose_ends
    request = re.split(r"[.?]\s|\n\n", asking[1])[0] if len(asking[1].split("\n")[0]) > 12 else asking[1]
    asked_for = len(re.split(r",? and\b|[,;]|\n+\W", request.strip(" :\n-")))
    unused = [each for each in later if not any(each in links[other].inputs for other in later if other in links)]
    return len(unused) < asked_for or bool(
        re.search(
            r"\b(?:design|dimensions|stresses|reactions|currents)\b", asking[0][: len(request) + 12], re.IGNORECASE
        )
    )


def _is_ratio_to(step: Result, number: float, givens: Sequence[Result]) -> bool:
    """Says whether a number is a given divided by the step.

    In `AC = 4 m, so cos θ = 0.8` the division is left unwritten, and AC only seems unused.
    """
    return any(math.isclose(number, abs(given.value / step.value), rel_tol=0.001) for given in givens if step.value)
