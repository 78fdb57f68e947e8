"""Works out what moderation needs to know of a class, from the data frames of its marks."""

from collections import Counter
from collections.abc import Callable, Container

from grader.adjustments import dropped_leaves
from grader.results import Progress, Results
from reports.frames import FramesBuilder
from reports.moderation.course_outcomes import Outcomes
from reports.moderation.grades import Script, graded
from reports.moderation.item_analysis import Items
from reports.moderation.lost_marks import Losses
from reports.moderation.marker_agreement import Changes, SecondMarking
from reports.moderation.parts_attempted import Choices
from reports.moderation.pass_mark_and_rules import ModerationRules, in_marks
from reports.moderation.similarity import Likeness

_WORDS = ("text", "comment", "evidence", "reason")


class Cohort:
    def __init__(self, results: Results, rules: ModerationRules, progress: Callable[[Progress], None]) -> None:
        self.results, self.rules = results, rules
        scheme, choices = results.scheme, Choices(results.scheme)
        self.dropped = frozenset(leaf.id for leaf, _ in dropped_leaves(scheme, results.adjusting))
        self.changes, self.second_marking = Changes(scheme), SecondMarking(scheme)
        self.spot_check = results.spot_check()
        self.flags: list[tuple[str, str, str]] = []
        self.with_unplaced_text: list[str] = []

        # Likeness needs the candidates' words, and the markers' tables each answer's history. The frames hold neither.
        builder, likeness = FramesBuilder(without=_WORDS), Likeness(scheme)
        count = len(results.candidates)
        for done, each in enumerate(results.candidates, 1):
            for tally in (builder, likeness, self.changes, self.second_marking):
                tally.add(each)
            self.flags += [(each.id, answer.question, flag) for answer in each.answers for flag in answer.flags]
            self.with_unplaced_text += [each.id] if each.unplaced else []
            progress(Progress("Reading", done, count))
        frames = builder.frames()
        del builder

        scripts = frames.totals[list(Script._fields)].itertuples(index=False)
        self.scripts = graded(map(Script._make, scripts), rules, results.max)
        self.answers = len(frames.answers)
        self.unreviewed: Counter[str] = Counter(frames.answers.loc[frames.answers["review"], "question"])
        self.losses = Losses(frames)
        self.outcomes = Outcomes(scheme, choices, frames, "outcome", self.dropped)
        self.bloom = Outcomes(scheme, choices, frames, "bloom", self.dropped)
        items = Items(scheme, choices, frames)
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
