"""Marks a written answer against the scheme's points."""

from collections.abc import Sequence

from grader import referral
from grader.awards import Marking
from grader.prose.copies_and_keywords import Copies
from grader.prose.english.misspellings import Speller
from grader.prose.english.thesaurus import is_same_root
from grader.prose.forfeits import (
    forfeit_bare_keywords,
    forfeit_both_ways,
    forfeit_dependent_points,
    forfeit_late_items,
    forfeit_several_answers,
)
from grader.prose.gist import gist_of, give_benefit_of_doubt
from grader.prose.point_awards import award_group, counted, earned, in_multiples
from grader.prose.proof import Prover
from grader.prose.slots import Slots
from grader.prose.stated_equations import StatedEquation
from grader.prose.statements import read
from grader.prose.subjects import Subjects
from grader.prose.targets import Target, prepare
from grader.prose.ticks import Tick, tick_points
from grader.prose.verdict_tables import VerdictTable
from grader.prose.word_matching import Index, Search
from grader.prose.wordings import keys_of
from grader.prose.words import Statement
from schemes.model.points import Point, PointList, every_point
from schemes.model.policy import Policy
from schemes.solutions.printed_marks import model_lines

_LONGEST_STEM = 2000


class PointMarker:
    """Marks answers to one part by its points. Preparing it is slow, so keep it for every answer to that part."""

    def __init__(
        self, points: Sequence[Point | PointList], question: str, model_answer: str, policy: Policy, stem: str = ""
    ) -> None:
        """Prepares the points. `stem` is the text above the part, whose words an answer may repeat harmlessly."""
        every, stem = every_point(points), stem[-_LONGEST_STEM:]
        says = [point.says for point in every]
        others = [text for point in every for text in (*point.also, *point.terms, *point.reject, *point.ignore)]
        self._policy = policy
        self._speller = Speller([question, model_answer, *says, *others])
        self._subjects = Subjects(question, says, self._speller)
        has_own_marks = _has_own_marks(model_answer, len(every))
        self._groups = prepare(points, question, stem, self._read, policy.smallest_mark, has_own_marks)
        self._targets = [target for group in self._groups for target in group.targets]
        self._index = Index(wording for target in self._targets for wording in target.all_wordings())
        asked = self._read(question)
        self._given = keys_of(asked)
        self._copies = Copies(asked, self._read("\n".join(says)))
        self._prover = Prover(asked, self._targets, self._read(f"{stem}\n{model_answer}"), policy.long_lists == "best")
        self._slots = Slots(self._groups, question)
        self._table = VerdictTable.of(points, question)
        self._equation = StatedEquation.of(every[0]) if len(every) == 1 else None

    def mark(self, text: str) -> Marking:
        if self._table:
            return self._table.mark(text)
        return (self._equation.mark(text) if self._equation else None) or self._by_words(text)

    def _by_words(self, text: str) -> Marking:
        statements = self._read(text)
        self._copies.blank_out(statements)
        for word in (word for statement in statements for word in statement.words):
            word.is_given = any(is_same_root(word.key, given) for given in self._given)
        search = Search(statements, self._index.hits(statements), has_one_point=len(self._targets) == 1)
        ticks = tick_points(self._targets, search)
        forfeit_bare_keywords(ticks.values(), statements)
        forfeit_both_ways(ticks.values(), statements)
        forfeit_several_answers(ticks.values(), statements)
        self._slots.forfeit_misplaced(ticks)
        forfeit_dependent_points(list(ticks.values()))
        if self._policy.long_lists == "first" and len(self._groups) == 1:
            forfeit_late_items(self._groups[0], ticks, search)
        return self._award(text, ticks, search)

    def _award(self, text: str, ticks: dict[Target, Tick], search: Search) -> Marking:
        smallest = self._policy.smallest_mark
        for tick in ticks.values():
            tick.marks = earned(tick, smallest)
        by_group = [(group, counted(group, ticks)) for group in self._groups]
        counting = [tick for _, found in by_group for tick in found]
        gist = gist_of(counting, ticks.values(), search, self._index, self._given)
        give_benefit_of_doubt(counting, gist, smallest)
        awards = [award for group, found in by_group for award in award_group(group, found, search.statements)]
        marking = Marking(tuple(in_multiples(awards, smallest)))
        doubts = self._prover.doubts(text, counting, ticks.values(), search.statements)
        return referral.examined(marking, referral.BY_A_MARKER, *doubts, *self._slots.doubts(ticks))

    def _read(self, text: str) -> list[Statement]:
        statements = read(text, self._speller)
        self._subjects.attribute(statements)
        return statements


def _has_own_marks(model_answer: str, points: int) -> bool:
    """Says whether the examiner gave each point its marks, by writing the points or printing marks beside them."""
    return not model_answer.strip() or sum(bool(line.marks) for line in model_lines(model_answer)) >= points
