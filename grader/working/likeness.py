"""How much a wrong result looks like an attempt at a step, apart from its value."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache

from grader.live_steps import LiveStep, Reference
from grader.working.attempt import Attempt
from grader.working.verdicts import Match, UnitUse
from solver.expressions import numbers_in
from solver.notation.vocabulary import LINKING_WORDS
from solver.tracing.number_sources import COMMON
from solver.tracing.traced_results import Result


def named_alike(result: Result, step: LiveStep) -> float:
    """1 for the same symbol, and up to 1 for shared words."""
    if any(name.key in step.symbols for name in result.names):
        return 1.0
    return min(1.0, 0.6 * len(_words(result.label) & step.words)) if result.label else 0.0


@lru_cache(maxsize=256)
def _words(label: str) -> frozenset[str]:
    return frozenset(word[:5] for word in re.findall("[a-z]{3,}", label.lower()) if word not in LINKING_WORDS)


def likeness(match: Match, step: LiveStep, reference: Reference, attempt: Attempt, keys: Mapping[Result, str]) -> float:
    """`keys` holds the step that each result is already known to be."""
    result = match.result
    weight = 1.5 * named_alike(result, step) + (0.3 if result.has_working else -0.5)
    if match.unit is UnitUse.WRONG:
        weight -= 3
    elif step.unit and match.mention and match.mention.quantity.unit:
        weight += 1
    if step.key in reference.finals and result in attempt.conclusion:
        weight += 2.5 if step.key == reference.finals[-1] and result is attempt.conclusion[-1] else 1
    linked = attempt.trace.graph.links.get(result)
    if linked:
        theirs = {keys[each] if each in keys else round(abs(each.value), 6) for each in linked.inputs}
        theirs |= {number.value for number in linked.untraced if number.value not in COMMON}
        wanted = {
            round(abs(reference.givens[name].value), 6) if name in reference.givens else name for name in step.inputs
        }
        wanted |= {number.value for side in step.sides for number in numbers_in(side) if number.value not in COMMON}
        weight += 2.5 * len(theirs & wanted) / max(len(theirs | wanted), 1)
        weight -= 2 * any(step.key in reference.ancestors.get(name, ()) for name in theirs if isinstance(name, str))
    return weight
