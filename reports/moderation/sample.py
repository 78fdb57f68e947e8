"""Draws the scripts for a second marker."""

import hashlib
import math
from collections.abc import Sequence

from reports.moderation.grades import Graded
from reports.moderation.pass_mark_and_rules import ModerationRules
from reports.wording import counted
from schemes.model.base import Model

_FEWEST = 10
_THIRDS = ("top third", "middle third", "bottom third")


class Sample(Model):
    rule: str
    drawn_as: dict[str, str]
    """Why each candidate is in it."""


def draw_sample(scripts: Sequence[Graded], rules: ModerationRules) -> Sample:
    """Draws the scripts for a second marker. The same marks, rules and seed give the same sample on any machine."""

    def lot(each: Graded) -> bytes:
        return hashlib.sha256(f"{rules.seed} {each.script.candidate}".encode()).digest()

    size, how = _size(len(scripts), rules.sample)
    ranked = sorted(scripts, key=lambda each: (-each.script.total, lot(each)))
    if size >= len(ranked):
        return Sample(rule="Every script.", drawn_as={each.script.candidate: "every script" for each in ranked})
    drawn: dict[str, str] = {}
    for index, third in enumerate(_THIRDS):
        members = sorted(_third(ranked, index), key=lot)
        drawn |= {each.script.candidate: third for each in members[: size // 3 + (index < size % 3)]}
    rule = (
        f"{counted(size, 'script')} ({how}), drawn evenly from the top, middle and bottom thirds with seed {rules.seed}"
    )
    # Those nearest to a higher grade are the ones whom a second opinion could help most.
    at_risk = [each for each in ranked if (each.failed or each.just_missed) and each.script.candidate not in drawn]
    at_risk.sort(key=lambda each: (not each.just_missed, not each.failed, each.short_by, -each.script.total))
    if rules.all_fails or len(at_risk) <= size:
        rule += ", and every other fail and borderline."
    else:
        rule += (
            f", and of the {len(at_risk):,} other fails and borderlines, the {size:,} nearest a boundary, fails first."
        )
        at_risk = at_risk[:size]
    drawn |= {each.script.candidate: "borderline" if each.just_missed else "fail" for each in at_risk}
    return Sample(rule=rule, drawn_as=drawn)


def _third(ranked: list[Graded], index: int) -> list[Graded]:
    sizes = [len(ranked) // 3 + (at < len(ranked) % 3) for at in range(3)]
    return ranked[sum(sizes[:index]) :][: sizes[index]]


def _size(cohort: int, wanted: str) -> tuple[int, str]:
    if wanted == "root":
        return max(_FEWEST, math.ceil(math.sqrt(cohort))), f"the greater of {_FEWEST} and the square root of the cohort"
    if wanted.endswith("%"):
        share = math.ceil(round(cohort * float(wanted[:-1]) / 100, 6))
        return max(_FEWEST, share), f"the greater of {_FEWEST} and {wanted} of the cohort"
    return int(wanted), "as asked"


def code_of(exam: str, candidate: str) -> str:
    """Returns the code that stands for a candidate in the second marker's pack.

    It never changes, and means nothing in another exam.
    """
    digits = hashlib.sha256(f"{exam} {candidate}".encode()).hexdigest().upper()
    return f"S-{digits[:5]}-{digits[5:10]}"
