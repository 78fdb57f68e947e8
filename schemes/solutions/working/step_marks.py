"""Shares the printed marks, or a part's total, among the steps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from schemes.model.steps import Step
from schemes.solutions.apportioning import apportion
from schemes.solutions.printed_marks import ModelLine
from schemes.solutions.working.answer_layout import marks_column, sub_part_starts
from schemes.solutions.working.numeric_steps import Placed


def with_marks(
    placed: Sequence[Placed], lines: Sequence[ModelLine], total: float | None
) -> tuple[list[Step], list[str]]:
    """Returns the steps with their marks, and notes on whatever had to be guessed."""
    column = marks_column(lines)
    printed_marks = [line for line in lines if line.marks]
    if (
        len(printed_marks) == 1
        and total
        and (printed_marks[0].marks or 0) < total
        and printed_marks[0] in lines[placed[-1].at - 1 :]
    ):
        column = printed_marks
    groups = _lined_up(placed, column, lines, total) if column else _beside_lines(placed, lines)
    printed = sum(mark.marks or 0 for _, mark in groups)
    unmarked = [each for each in placed if not any(each in members for members, _ in groups)]
    total = total if total is not None else printed or float(len(placed))
    notes = []
    if unmarked and total > printed:
        groups.append((unmarked, ModelLine("", total - printed)))
        if len(unmarked) > 1 and total > 1:
            which = "the later steps" if printed else "the steps"
            notes.append(f"No marks are printed for {which}, so {total - printed:g} are spread evenly over them.")
    elif unmarked and groups:
        groups[-1][0].extend(unmarked)
    marks: dict[int, Step] = {}
    for members, mark in groups:
        shares = apportion(
            mark.marks or 0, [_weight(each.step) for each in members], 1 if printed and mark.marks == 1 else 0.5
        )
        for each, share in zip(members, shares, strict=True):
            marks[id(each)] = each.step.model_copy(
                update={
                    "marks": share,
                    "code": mark.code,
                    "follow_through": mark.follow_through,
                    "dependent": "dep" in mark.riders,
                    "ignore_later_working": "isw" in mark.riders,
                }
            )
    return [marks.get(id(each), each.step) for each in placed], notes


def _weight(step: Step) -> float:
    return 1.001 if step.final else 1.0


def _beside_lines(placed: Sequence[Placed], lines: Sequence[ModelLine]) -> list[tuple[list[Placed], ModelLine]]:
    """Groups the steps under their printed marks.

    A mark covers the steps since the mark before it. One that covers none goes to the next step.
    """
    groups: list[tuple[list[Placed], ModelLine]] = []
    waiting, spare = list(placed), 0.0
    for number, line in enumerate(lines, 1):
        if not line.marks:
            continue
        covered = [each for each in waiting if each.at <= number]
        waiting = (
            waiting[len(covered) :]
            if covered == waiting[: len(covered)]
            else [each for each in waiting if each not in covered]
        )
        if covered and spare:
            own = replace(line, marks=spare + line.marks, code=None) if len(covered) == 1 else ModelLine("", spare)
            groups.append((covered[:1], own))
            covered, spare = covered[1:], 0.0
        elif not covered:
            spare += line.marks
        if covered:
            groups.append((covered, line))
    if spare and waiting:
        groups.append((waiting, ModelLine("", spare)))
    elif spare and groups:
        groups[-1] = (groups[-1][0], ModelLine("", spare + (groups[-1][1].marks or 0)))
    return groups


def _lined_up(
    placed: Sequence[Placed], column: list[ModelLine], lines: Sequence[ModelLine], total: float | None
) -> list[tuple[list[Placed], ModelLine]]:
    amounts = [line.marks or 0 for line in column]
    if total is not None and sum(amounts) < total and len(amounts) < len(placed):
        return [([each], line) for each, line in zip(placed, column, strict=False)]
    runs = _sub_parts(placed, lines)
    if len(runs) != len(amounts):
        runs = [[each] for each in placed]
    if len(amounts) > len(runs):
        ends = [0, *(run[-1].at for run in runs)]
        equations = [
            sum("=" in line.text.lstrip("$ ")[1:] and line.text.lstrip("$ ")[:1] != "=" for line in lines[start:end])
            for start, end in pairwise(ends)
        ]
        extra = apportion(len(amounts) - len(runs), [max(count - 1, 0) for count in equations], 1)
        cuts = [0, *accumulate(int(count) + 1 for count in extra)]
        amounts = [sum(amounts[start:end]) for start, end in pairwise(cuts)]
    while len(runs) > len(amounts):
        index = min(
            range(len(runs) - 1),
            key=lambda index: (bool(runs[index][-1].step.final), len(runs[index]) + len(runs[index + 1])),
        )
        runs[index : index + 2] = [runs[index] + runs[index + 1]]
    return [(run, ModelLine("", amount)) for run, amount in zip(runs, amounts, strict=True)]


def _sub_parts(placed: Sequence[Placed], lines: Sequence[ModelLine]) -> list[list[Placed]]:
    starts = sub_part_starts([line.text for line in lines])
    runs = [
        [each for each in placed if start <= each.at < end]
        for start, end in zip([0, *starts[1:]], [*starts[1:], len(lines) + 1], strict=True)
    ]
    return [run for run in runs if run]
