"""Everything that moderation needs to know of a class, gathered in one walk of its marks."""

from collections import Counter
from collections.abc import Callable, Container

from grader.adjustments import dropped_leaves
from grader.results import Progress, Results
from reports.moderation.choices import Choices
from reports.moderation.grades import Script, graded
from reports.moderation.items import Items
from reports.moderation.likeness import Likeness
from reports.moderation.losses import Losses
from reports.moderation.markers import Changes, SecondMarking
from reports.moderation.outcomes import Outcomes
from reports.moderation.rules import ModerationRules, in_marks


class Cohort:
    def __init__(self, results: Results, rules: ModerationRules, progress: Callable[[Progress], None]) -> None:
        self.results, self.rules = results, rules
        scheme, choices = results.scheme, Choices(results.scheme)
        self.dropped = frozenset(leaf.id for leaf, _ in dropped_leaves(scheme, results.adjusting))
        self.losses, self.changes, self.second_marking = Losses(), Changes(scheme), SecondMarking(scheme)
        self.outcomes = Outcomes(scheme, choices, "outcome", self.dropped)
        self.bloom = Outcomes(scheme, choices, "bloom", self.dropped)
        self.answers = 0
        self.unreviewed: Counter[str] = Counter()
        self.flags: list[tuple[str, str, str]] = []
        self.with_unplaced_text: list[str] = []

        items, likeness, scripts = Items(scheme, choices), Likeness(scheme), []
        tallies = (items, likeness, self.losses, self.changes, self.second_marking, self.outcomes, self.bloom)
        count = len(results.candidates)
        for done, each in enumerate(results.candidates, 1):
            for tally in tallies:
                tally.add(each)
            waiting = [answer.question for answer in each.answers if answer.review]
            scripts.append(Script(each.id, each.name, each.total, each.raw_total, len(waiting)))
            self.answers += len(each.answers)
            self.unreviewed.update(waiting)
            self.flags += [(each.id, answer.question, flag) for answer in each.answers for flag in answer.flags]
            self.with_unplaced_text += [each.id] if each.unplaced else []
            progress(Progress("Reading", done, count))

        self.scripts = graded(scripts, rules, results.max)
        self.items, self.options = items.items(), list(items.options())
        self.reliability = items.reliability(results.max)
        self.pairs = likeness.pairs(results.candidates)

    def places_of(self, candidates: Container[str]) -> dict[str, int]:
        ids = (each.script.candidate for each in self.scripts)
        return {id: index for index, id in enumerate(ids) if id in candidates}

    @property
    def totals(self) -> list[float]:
        return [each.script.total for each in self.scripts]

    @property
    def tolerance(self) -> float:
        return in_marks(self.rules.tolerance, self.results.max)
