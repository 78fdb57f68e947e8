"""Scores how likely it is that a result is the candidate's value for a step."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache

from grader.live_steps import LiveStep, Reference
from grader.working.answer import Answer
from grader.working.comparing import Match, UnitUse
from grader.working.weights import Tolerance, Weight
from solver.expressions import numbers_in
from solver.notation.vocabulary import LINKING_WORDS
from solver.tracing.number_sources import COMMON
from solver.tracing.traced_results import Result
from solver.values.evaluate import Value
from solver.values.quantities import within


def named_alike(result: Result, step: LiveStep) -> float:
    """Returns 1 for the same symbol, up to 1 for shared words, and a little for `hoop` beside `σ_h`."""
    if any(name.key in step.symbols for name in result.names):
        return 1.0
    words, subscript = _words(result.label), step.step.name.partition("_")[2]
    is_initial = len(subscript) == 1 and any(word[0] == subscript for word in words)
    return min(1.0, 0.6 * len(words & step.words)) or 0.2 * is_initial


@lru_cache(maxsize=256)
def _words(label: str) -> frozenset[str]:
    return frozenset(word[:5] for word in re.findall("[a-z]{3,}", label.lower()) if word not in LINKING_WORDS)


def is_exact(match: Match, target: Value) -> bool:
    """Says whether a value is the target but for rounding, and is not merely within tolerance of it."""
    written = match.mention.quantity if match.mention else None
    rounding = written.rounding / abs(written.value) if written and written.value and written.figures > 1 else 0
    return within(match.value, target, max(Tolerance.SAME / 2, 2 * rounding) * abs(target))


def agreement(match: Match, target: Value) -> float:
    """Scores how unlikely it is that a value agrees with the target by chance."""
    digits = match.mention.quantity.digits if match.mention else 3
    return Weight.AGREES + Weight.EACH_DIGIT * min(digits, 4 if is_exact(match, target) else 2)


class Likeness:
    """Scores all that ties a result to a step, apart from its value."""

    def __init__(self, reference: Reference, answer: Answer) -> None:
        self._reference, self._answer = reference, answer

    def at_sight(self, match: Match, step: LiveStep, is_right: bool = False) -> float:
        """Scores its name, its unit and its place. A right value of several digits outweighs another step's name."""
        result, reference = match.result, self._reference
        score = Weight.WORKED if result.has_working else Weight.BARE
        if named := named_alike(result, step):
            score += Weight.NAME * named
        elif not (is_right and result.mentions and result.quantity.digits > 1):
            score += Weight.NAME_OF_ANOTHER * max(named_alike(result, other) for other in reference.steps.values())
        if match.unit is UnitUse.WRONG:
            score += Weight.WRONG_UNIT
        elif step.unit and match.mention and match.mention.quantity.unit:
            score += Weight.UNIT
        if step.key in reference.finals and result in self._answer.conclusion:
            is_last = step.key == reference.finals[-1] and result is self._answer.conclusion[-1]
            score += Weight.CONCLUDED_LAST if is_last else Weight.CONCLUDED
        return score

    def by_inputs(self, result: Result, step: LiveStep, taken: Mapping[Result, str]) -> float:
        """Scores the share of its inputs that are the step's. `taken` says which step each earlier result is."""
        linked, givens = self._answer.graph.links.get(result), self._reference.givens
        if linked is None:
            return 0.0
        theirs = {taken.get(each) or round(abs(each.value), 6) for each in linked.inputs}
        theirs |= {number.value for number in linked.untraced if number.value not in COMMON}
        wanted = {round(abs(givens[name].value), 6) if name in givens else name for name in step.inputs}
        wanted |= {number.value for side in step.sides for number in numbers_in(side) if number.value not in COMMON}
        return Weight.SHARED_INPUTS * len(theirs & wanted) / max(len(theirs | wanted), 1)

    def as_wrong(self, result: Result) -> float:
        """Scores taking it for a wrong value, or one that follows from a wrong value."""
        if not result.mentions or result in self._answer.conclusion[-1:] or result.quantity.digits < 2:
            return 0.0
        is_right = any(within(result.value, each, Tolerance.SAME * abs(each)) for each in self._reference.pieces)
        return Weight.RIGHT_AS_IT_STANDS * is_right
