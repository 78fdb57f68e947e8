"""Attainment of course outcomes and Bloom levels, as Indian colleges report it."""

import re
from collections.abc import Mapping
from statistics import fmean
from typing import NamedTuple

from grader.results import CandidateResult
from reports.moderation.choices import Choices
from reports.moderation.rules import ModerationRules
from schemes.model import Part, Scheme


class Attainment(NamedTuple):
    tag: str
    parts: list[str]
    students: int
    mean: float | None
    attained: int
    level: int | None


class Outcomes:
    """A student's score is the marks earned over the marks available, in the questions that count for them."""

    def __init__(self, scheme: Scheme, choices: Choices, kind: str, dropped: frozenset[str]) -> None:
        self._scheme, self._choices = scheme, choices
        tags = {leaf: tags for question in scheme.questions for leaf, tags in _tags(question, kind).items()}
        self._tags = {leaf: tags for leaf, tags in tags.items() if leaf not in dropped}
        self.tags = sorted({tag for tags in self._tags.values() for tag in tags}, key=lambda tag: (len(tag), tag))
        self.scores: list[Mapping[str, float]] = []

    def add(self, candidate: CandidateResult) -> None:
        if not self.tags:
            return
        marks = {answer.question: answer.marks for answer in candidate.answers if answer.counted}
        earned, available = dict.fromkeys(self.tags, 0.0), dict.fromkeys(self.tags, 0.0)
        for leaf in sorted(self._choices.taken_on(marks)):
            for tag in self._tags.get(leaf, ()):
                earned[tag] += marks.get(leaf, 0)
                available[tag] += self._scheme.by_id[leaf].max_marks
        self.scores.append({tag: earned[tag] / available[tag] for tag in self.tags if available[tag]})

    def attainment(self, rules: ModerationRules) -> list[Attainment]:
        return [self._attainment(tag, rules) for tag in self.tags]

    def _attainment(self, tag: str, rules: ModerationRules) -> Attainment:
        parts = [leaf for leaf, tags in self._tags.items() if tag in tags]
        scores = [each[tag] for each in self.scores if tag in each]
        if not scores:
            return Attainment(tag, parts, 0, None, 0, None)
        attained = sum(round(100 * score, 6) >= rules.outcome_target for score in scores)
        level = sum(100 * attained >= needed * len(scores) for needed in rules.outcome_levels)
        return Attainment(tag, parts, len(scores), fmean(scores), attained, level)


def _tags(part: Part, kind: str, inherited: str = "") -> dict[str, list[str]]:
    """A group's tag holds for its parts, and `CO1, CO2` names two."""
    written = getattr(part, kind) or inherited
    if not part.parts:
        return {part.id: list(dict.fromkeys(tag.strip() for tag in re.split("[,;/]", written) if tag.strip()))}
    return {leaf: tags for each in part.parts for leaf, tags in _tags(each, kind, written).items()}
