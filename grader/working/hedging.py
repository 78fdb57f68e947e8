"""Finds what looks like working and earns nothing: lists of guesses, and rival answers."""

from __future__ import annotations

import re
from itertools import groupby

from ingest.text.cue_words import BETWEEN_GUESSES, OFFERS_ANOTHER
from solver.tracing.restatements import repeats
from solver.tracing.trace import Trace
from solver.tracing.traced_results import Mention, Result

_FEWEST_GUESSES = 3
_BETWEEN_GUESSES = re.compile(rf"(?i)(?:[\s,/;?]|\b{BETWEEN_GUESSES}\b)+")
_OFFERS_ANOTHER = re.compile(rf"(?i)^\W*{OFFERS_ANOTHER}\b")


def guesses(trace: Trace) -> set[Result]:
    """Returns the values without working that stand in a row, with nothing but commas or `or` between them."""
    listed: set[Result] = set()
    claims, lines = trace.working.claims, trace.working.lines
    by_order = {
        mention.order: result for result in trace.results for mention in result.mentions[:1] if not result.calculations
    }
    run: list[int] = []
    for order, claim in enumerate([*claims, None]):
        term = claim.terms[-1] if claim else None
        before = claims[order - 1].terms[-1] if order else None
        follows = bool(
            claim
            and term
            and before
            and len(claim.terms) == 1
            and before.line == term.line
            and _BETWEEN_GUESSES.fullmatch(lines[term.line - 1][before.span[1] : term.span[0]])
        )
        if not follows:
            listed |= {by_order[each] for each in run if each in by_order} if len(run) >= _FEWEST_GUESSES else set()
            run = []
        run.append(order)
    bare = [result for result in trace.results if result.mentions and not result.has_working and not result.is_given]
    for _, alike in groupby(bare, key=lambda result: tuple(result.names)):
        same_name = list(alike)
        listed |= set(same_name) if same_name[0].names and len(same_name) > _FEWEST_GUESSES else set()
    return listed


def rival_of(result: Result, trace: Trace) -> Result | None:
    """Returns a different value offered for the same thing with `or`, where the candidate does not then choose."""
    for other in trace.results:
        if other is result or not other.mentions or other.is_given or repeats(other.quantity, result.quantity):
            continue
        mine, theirs = result.mentions[-1], other.mentions[-1]
        is_whole_either_side = theirs.quantity.place == 1 > mine.quantity.place and abs(other.value - result.value) < 1
        if not _alike(mine, theirs) or _solve_one_equation(result, other) or is_whole_either_side:
            continue
        first, second = sorted((mine, theirs), key=lambda mention: mention.order)
        between = [
            each for each in trace.results if each.mentions and first.order < each.mentions[0].order < second.order
        ]
        opening = trace.working.lines[min([second.line, *(each.line for each in between)]) - 1]
        offered = (
            second.lead == "or"
            or second.words.startswith("or ")
            or (second.line > first.line and bool(_OFFERS_ANOTHER.match(opening)))
        )
        if offered and not any(_alike(each.mentions[0], mine) for each in between):
            return other
    return None


def _alike(one: Mention, other: Mention) -> bool:
    units = one.quantity.unit, other.quantity.unit
    return units[0] is None or units[1] is None or units[0].dimension == units[1].dimension


def _solve_one_equation(one: Result, other: Result) -> bool:
    return bool(one.calculations and other.calculations) and one.calculations[0].stage is other.calculations[0].stage
