"""Turns ticks into awards, each with its evidence and reason."""

import math
from collections.abc import Sequence
from dataclasses import replace

from grader.awards import Award, Outcome
from grader.prose.targets import Group, Target
from grader.prose.ticks import Tick
from grader.prose.words import Statement
from grader.reasons import Reason

_LONGEST_EVIDENCE = 240


def earned(tick: Tick, smallest: float) -> float:
    marks = tick.target.point.marks
    steps = max(1, round(marks / smallest))
    share = math.floor(tick.credit * steps + 0.5) / steps
    return marks if share == 1 else round(share * steps * smallest, 4)


def counted(group: Group, ticks: dict[Target, Tick]) -> list[Tick]:
    """Returns the group's best ticks, in the scheme's order. A place that is left over shows the nearest miss."""
    ranked = sorted(
        (ticks[target] for target in group.targets),
        key=lambda tick: (tick.marks, tick.target.point.refer, tick.conflict is not None, tick.fullness),
        reverse=True,
    )
    return sorted(ranked[: group.count], key=lambda tick: group.targets.index(tick.target))


def award_group(group: Group, ticks: Sequence[Tick], statements: Sequence[Statement]) -> list[Award]:
    """Makes an award of each tick that counts.

    Where a list's points differ in worth, the places keep the greatest, so that the maxima add up.
    """
    places = sorted((target.point.marks for target in group.targets), reverse=True)
    by_worth = sorted(ticks, key=lambda tick: tick.target.point.marks, reverse=True)
    most = {tick.target: marks for tick, marks in zip(by_worth, places, strict=False)}
    return [_award(tick, most[tick.target], statements) for tick in ticks]


def in_multiples(awards: list[Award], smallest: float) -> list[Award]:
    """Rounds the awards' total down to a multiple of the smallest mark, taking from the last first."""
    marks = math.fsum(award.marks for award in awards)
    over = round(marks - math.floor(marks / smallest + 1e-3) * smallest, 4)
    if math.isclose(marks, math.fsum(award.max for award in awards)):
        return awards
    for index in reversed(range(len(awards))):
        if (cut := min(over, awards[index].marks)) > 0:
            reason = f"{awards[index].reason} Marks are given in steps of {smallest:g}."
            left = round(awards[index].marks - cut, 4)
            awards[index] = replace(awards[index], marks=left, outcome=Outcome.WITHHELD, reason=reason)
            over = round(over - cut, 4)
    return awards


def _award(tick: Tick, most: float, statements: Sequence[Statement]) -> Award:
    point, marks = tick.target.point, tick.marks
    line, evidence = _evidence(tick, statements) if marks or tick.conflict or tick.forfeit else (None, "")
    outcome = Outcome.AWARDED if marks == most else Outcome.WITHHELD
    reason = _reason(tick)
    award = Award(tick.target.step, point.says, marks, most, outcome, reason, line, evidence, expected=point.says)
    if point.refer and marks < most:
        reason = "This point takes the examiner's judgement."
        return replace(award, outcome=Outcome.REFERRED, reason=reason, referral=Reason.LEFT_TO_EXAMINER)
    return award


def _reason(tick: Tick) -> str:
    if tick.conflict:
        return tick.conflict.value
    if tick.forfeit:
        return tick.forfeit.value
    if tick.has_benefit:
        return "The point may be made in other words, so it has the benefit of the doubt."
    if tick.is_whole:
        return "The point is made."
    return "Only part of the point is made." if tick.marks else "This point was not found in the answer."


def _evidence(tick: Tick, statements: Sequence[Statement]) -> tuple[int | None, str]:
    """Returns the line and the phrases of the answer that hold the matching words."""
    if tick.match is None:
        return None, ""
    home = statements[tick.match.home]
    phrases = {word.phrase for word in tick.words}
    words = [word for word in home.words if word.phrase in phrases] or home.words
    before = max((word.end for word in home.words if word.phrase < words[0].phrase), default=0)
    end = len(home.text) if words[-1] is home.words[-1] else words[-1].end
    return home.line, home.text[before:end].lstrip(" ,;:)-").removeprefix("and ")[:_LONGEST_EVIDENCE]
