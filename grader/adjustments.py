"""Applies dropped questions, scaling and grace marks to a total."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal

from grader.decisions import Adjustment, Drop, Grace, Scale
from grader.exact_marks import exact
from grader.totals import Total, total_of
from schemes.model.parts import Part, Scheme


def adjusted_total(
    scheme: Scheme, adjustments: Sequence[Adjustment], candidate: str, marks: Mapping[str, float], out_of: float
) -> Total:
    """Returns a candidate's total after adjustments.

    Drops come first, then the choice rules, then scaling and grace marks in the order decided.
    """
    total = total_of(scheme, after_drops(scheme, adjustments, marks))
    figure = total.marks
    for adjustment in reaching(candidate, adjustments):
        if isinstance(adjustment, Scale):
            figure = min(out_of, to_two_places(figure * adjustment.factor))
        elif isinstance(adjustment, Grace):
            figure = min(out_of, _with_grace(figure, adjustment))
    return Total(figure, total.counted, total.by_part)


def reaching(candidate: str, adjustments: Sequence[Adjustment]) -> list[Adjustment]:
    """Returns the adjustments that apply to a candidate: all but the grace marks given to somebody else."""
    return [each for each in adjustments if not isinstance(each, Grace) or each.candidate in (None, candidate)]


def dropped_leaves(scheme: Scheme, adjustments: Sequence[Adjustment]) -> Iterator[tuple[Part, Drop]]:
    for drop in adjustments:
        if isinstance(drop, Drop) and drop.question in scheme.by_id:
            yield from ((leaf, drop) for leaf in scheme.by_id[drop.question].leaves())


def adjusted_max(scheme: Scheme, adjustments: Sequence[Adjustment]) -> float:
    full = {leaf.id: leaf.max_marks for leaf in scheme.leaves()}
    return total_of(scheme, after_drops(scheme, adjustments, full)).marks


def after_drops(scheme: Scheme, adjustments: Sequence[Adjustment], marks: Mapping[str, float]) -> dict[str, float]:
    left = dict(marks)
    for leaf, drop in dropped_leaves(scheme, adjustments):
        if drop.credit == "all" or (drop.credit == "attempted" and leaf.id in marks):
            left[leaf.id] = leaf.max_marks
        else:
            left.pop(leaf.id, None)
    return left


def _with_grace(total: float, grace: Grace) -> float:
    raised = exact(total + grace.marks)
    if grace.pass_mark is None:
        return raised
    return grace.pass_mark if total < grace.pass_mark <= raised else total


def to_two_places(figure: float) -> float:
    """Rounds to two decimal places. Halves go up, as in a spreadsheet's ROUND."""
    return float(Decimal(f"{figure:.9f}").quantize(Decimal("0.01"), ROUND_HALF_UP))
