"""Works out attainment of course outcomes and Bloom levels, as Indian colleges report it."""

import re
from typing import NamedTuple

import pandas as pd

from reports.frames import Frames
from reports.moderation.parts_attempted import Choices
from reports.moderation.pass_mark_and_rules import ModerationRules
from schemes.model.parts import Part, Scheme


class Attainment(NamedTuple):
    tag: str
    parts: list[str]
    students: int
    mean: float | None
    attained: int
    level: int | None


class Outcomes:
    """Measures the attainment of each outcome.

    A student's score is the marks earned over the marks available, in the questions that count for them.
    """

    def __init__(self, scheme: Scheme, choices: Choices, frames: Frames, kind: str, dropped: frozenset[str]) -> None:
        self._scheme, self._choices = scheme, choices
        tags = {leaf: tags for question in scheme.questions for leaf, tags in _tags(question, kind).items()}
        self._tags = {leaf: tags for leaf, tags in tags.items() if leaf not in dropped}
        self.tags = sorted({tag for tags in self._tags.values() for tag in tags}, key=lambda tag: (len(tag), tag))
        self.scores = self._scores(frames)
        """A row for each candidate and a column for each tag, NaN where they took on no part that has it."""

    def _scores(self, frames: Frames) -> pd.DataFrame:
        if not self.tags:
            return pd.DataFrame()
        marks = self._choices.marks_taken_on(frames.totals["candidate"], frames.answers[frames.answers["counted"]])
        available = marks.notna().mul([self._scheme.by_id[leaf].max_marks for leaf in marks.columns])
        scores = {}
        for tag in self.tags:
            out_of = available[self._parts(tag)].sum(axis=1)
            scores[tag] = marks[self._parts(tag)].sum(axis=1) / out_of.where(out_of > 0)
        return pd.DataFrame(scores)

    def _parts(self, tag: str) -> list[str]:
        return [leaf for leaf, tags in self._tags.items() if tag in tags]

    def attainment(self, rules: ModerationRules) -> list[Attainment]:
        return [self._attainment(tag, rules) for tag in self.tags]

    def _attainment(self, tag: str, rules: ModerationRules) -> Attainment:
        parts, scores = self._parts(tag), self.scores[tag].dropna()
        if scores.empty:
            return Attainment(tag, parts, 0, None, 0, None)
        attained = int(((100 * scores).round(6) >= rules.outcome_target).sum())
        level = sum(100 * attained >= needed * len(scores) for needed in rules.outcome_levels)
        return Attainment(tag, parts, len(scores), float(scores.mean()), attained, level)


def _tags(part: Part, kind: str, inherited: str = "") -> dict[str, list[str]]:
    """Returns the outcome or Bloom tags of each leaf. A group's tag holds for its parts, and `CO1, CO2` names two."""
    written = getattr(part, kind) or inherited
    if not part.parts:
        return {part.id: list(dict.fromkeys(tag.strip() for tag in re.split("[,;/]", written) if tag.strip()))}
    return {leaf: tags for each in part.parts for leaf, tags in _tags(each, kind, written).items()}
