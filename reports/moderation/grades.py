"""Works out each script's grade, and how near it came to the next."""

from collections.abc import Iterable
from typing import NamedTuple

from reports.moderation.pass_mark_and_rules import FAIL, ModerationRules, in_marks


class Script(NamedTuple):
    candidate: str
    name: str
    total: float
    raw_total: float
    to_review: int


class Graded(NamedTuple):
    script: Script
    grade: str
    just_missed: str | None
    """The grade above, where the total is borderline."""
    short_by: float | None

    @property
    def failed(self) -> bool:
        return self.grade == FAIL


def graded(scripts: Iterable[Script], rules: ModerationRules, out_of: float) -> list[Graded]:
    boundaries, near = rules.boundaries(out_of), in_marks(rules.borderline, out_of)

    def grade(script: Script) -> Graded:
        reached = next((name for name, start in boundaries.items() if script.total >= start), FAIL)
        above = next((name for name, start in reversed(boundaries.items()) if script.total < start), None)
        if above and (short_by := round(boundaries[above] - script.total, 4)) <= near:
            return Graded(script, reached, above, short_by)
        return Graded(script, reached, None, None)

    return [grade(script) for script in scripts]
