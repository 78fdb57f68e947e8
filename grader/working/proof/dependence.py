"""Checks that a right value is not right by luck: the working must respond to the data as the scheme's does.

Each datum is nudged, and both the scheme and the candidate's own sums are run again. `3 + 1.5` and `3 × 1.5` are both
4.5, but they move differently when the 3 does.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from grader.awards import Doubt
from grader.live_steps import Reference
from grader.reasons import Reason
from grader.referral import unproved
from grader.working.comparing import Match
from grader.working.explanation import Standing
from grader.working.proof.case import Case
from solver.expressions import symbols_in, walk
from solver.tracing.number_sources import COMMON, FAMILIAR
from solver.tracing.traced_results import Result
from solver.values.evaluate import Value, try_evaluate
from solver.values.quantities import leading_digits, within

_NUDGE = 0.001
_SLACK = 0.04
"""How far two responses may differ, as a share of the nudge."""
_LEAST = 0.001
"""A smaller response than this is none: the datum cancels."""


class Dependence:
    def __init__(self, reference: Reference) -> None:
        self._reference = reference

    def doubts(self, case: Case) -> Iterator[Doubt]:
        used = {each for match in case.credited.values() for each in case.graph.path_to(match.result)[:-1]}
        for key, match in case.credited.items():
            if match.result in used and key not in case.finals:
                continue  # It is run again on the way to a later value.
            is_plain = case.readings[key].standing is Standing.RIGHT and match.result.mentions
            if is_plain and match.result.calculations and (datum := self._misused(key, match, case)):
                sentence = f"Line {match.result.line} has the right value, perhaps by luck: it does not use {datum}"
                yield unproved(Reason.RIVAL_EXPLANATION, f"{sentence} as the scheme does.")

    def _misused(self, key: str, match: Match, case: Case) -> str | None:
        """The first datum to which the working responds otherwise than the scheme does."""
        graph, reference = case.graph, self._reference
        path = graph.path_to(match.result)
        base, right = graph.rerun(path, {}), reference.without_sizes.values.get(key)
        if not base or not right or any(each.adopted or each.slip for each in path[:-1]):
            return None
        unseen = _unseen_numbers(path, case)
        behind = {
            name for value, names in self._pieces for name in names if any(_is_form_of(each, value) for each in unseen)
        }
        is_traced = all(each in FAMILIAR or _figures(each) == "1" for each in unseen)
        is_one_sum = sum(not each.is_given for each in path) == 1
        for figures, (names, nudged) in self._nudged.items():
            if key not in nudged or names & behind or not names & reference.ancestors[key] or not is_traced:
                continue
            copies = [each for each in path if each.mentions and _figures(each.value) == figures]
            if any(not each.is_given for each in copies) or figures in map(_figures, unseen):
                continue  # The number may stand for something else, so it cannot be nudged alone.
            moved = graph.rerun(path, {each: each.value * (1 + _NUDGE) for each in copies})
            wanted = abs(nudged[key] / right - 1) / _NUDGE
            found = wanted if moved is None else abs(moved / base - 1) / _NUDGE
            may_be_constant = (len(figures) == 1 or any(each.value in FAMILIAR for each in copies)) and (
                found > wanted or not is_one_sum
            )
            is_left_out = not copies and wanted > _LEAST and figures not in map(_figures, case.answer.numbers)
            if is_left_out or (copies and not may_be_constant and abs(found - wanted) > _SLACK * max(1, wanted)):
                return str(reference.givens[min(names)])
        return None

    @cached_property
    def _nudged(self) -> dict[str, tuple[set[str], dict[str, Value]]]:
        """The givens that share their figures, and every step's value once they are nudged together."""
        givens, found = self._reference.givens, {}
        for figures in dict.fromkeys(_figures(given.value) for given in givens.values() if given.value):
            names = {name for name, given in givens.items() if _figures(given.value) == figures}
            if not names & self._reference.choices.keys():
                nudged = {name: givens[name].value * (1 + _NUDGE) for name in names}
                found[figures] = names, self._reference.compute(nudged, sized=False).values
        return found

    @cached_property
    def _pieces(self) -> list[tuple[Value, set[str]]]:
        """Each value that the scheme passes through, with the givens behind it."""
        reference = self._reference
        pieces = [(value, set(reference.ancestors[key])) for key, value in reference.computed.values.items()]
        for step in reference.steps.values():
            for node in (node for side in step.sides for node in walk(side)):
                names = symbols_in(node)
                if value := try_evaluate(node, reference.computed.carried, degrees=step.degrees):
                    pieces.append((value, {*names}.union(*(reference.ancestors.get(name, ()) for name in names))))
        return pieces


def _is_form_of(number: Value, value: Value) -> bool:
    scales = (1, 60) if number in COMMON else (1, 60, 1e3, 1e-3, 1e6, 1e-6, 100, 0.01)
    return any(within(abs(number) * scale, abs(value), 0.005 * abs(value)) for scale in scales)


def _unseen_numbers(path: list[Result], case: Case) -> list[Value]:
    """The numbers that are written without their working, and so cannot be run again."""
    links = case.graph.links
    bare = [
        each for each in path if each.mentions and not each.is_given and (each not in links or links[each].inferred)
    ]
    untraced = (number.value for each in path if each in links for number in links[each].untraced)
    return [*(each.value for each in bare), *(value for value in untraced if value not in (1, 2))]


def _figures(value: Value) -> str:
    return leading_digits(abs(value), 6)
