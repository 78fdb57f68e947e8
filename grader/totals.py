"""Choice rules and totals. Every total that Stepmark shows comes from here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from schemes.model import Choice, Part, Scheme


@dataclass(frozen=True, slots=True)
class Total:
    marks: float
    counted: frozenset[str]
    """The leaves that count towards it."""


def total_of(scheme: Scheme, marks: Mapping[str, float]) -> Total:
    """`marks` holds the leaves that were answered, in the order written."""
    return _group_total(scheme, scheme.questions, marks)


def max_marks(scheme: Scheme) -> float:
    return total_of(scheme, {leaf.id: leaf.max_marks for leaf in scheme.leaves()}).marks


def _group_total(rule: Choice, parts: Sequence[Part], marks: Mapping[str, float]) -> Total:
    totals = [
        _group_total(part, part.parts, marks)
        if part.parts
        else Total(marks.get(part.id, 0), frozenset({part.id} & {*marks}))
        for part in parts
    ]
    best = sorted((total for total in totals if total.counted), key=lambda total: -total.marks)[: rule.choose]
    return Total(sum(total.marks for total in best), frozenset().union(*(total.counted for total in best)))
