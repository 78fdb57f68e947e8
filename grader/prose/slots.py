"""Checks the order of one-word points, which may be the answers to several blanks."""

import re
from collections.abc import Iterator, Sequence

from grader.awards import Doubt
from grader.prose.targets import Group, Target
from grader.prose.ticks import Forfeit, Tick
from grader.reasons import Reason
from grader.referral import unproved
from ingest.text.cue_words import ASKS_FOR_ORDER, NUMBER_WORD

_HAS_PLACES = re.compile(rf"(?i)\b(?:{ASKS_FOR_ORDER}|respectively)\b|(?:\.{{4}}|_{{3}}|…{{2}})[._… ]{{0,200}}+[a-z]")
_ASKS_FOR_SOME = re.compile(rf"(?i)\b(?:{NUMBER_WORD}|list|enlist|enumerate)\b")


class Slots:
    """Holds the points that are each one bare word, where the question does not say that any order will do."""

    def __init__(self, groups: Sequence[Group], question: str) -> None:
        self._has_places = bool(_HAS_PLACES.search(question))
        targets = [group.targets[0] for group in groups if len(group.targets) == 1 and _is_one_word(group.targets[0])]
        is_list = not self._has_places and (_ASKS_FOR_SOME.search(question) or any(each.is_item for each in targets))
        self._targets = targets if len(targets) == len(groups) > 1 and not is_list else []

    def forfeit_misplaced(self, ticks: dict[Target, Tick]) -> None:
        """Takes the marks from each word that is out of its place, if the question plainly has places."""
        for tick in self._misplaced(ticks) if self._has_places else ():
            tick.credit, tick.forfeit = 0, Forfeit.MISPLACED

    def doubts(self, ticks: dict[Target, Tick]) -> Iterator[Doubt]:
        """Yields a doubt if the words that earn marks may not be in their own places."""
        is_partial = self._has_places and len({bool(ticks[target].credit) for target in self._targets}) > 1
        if is_partial or self._misplaced(ticks):
            yield unproved(Reason.MEANING_MAY_DIFFER, "Check that each word is given for the right place or thing.")

    def _misplaced(self, ticks: dict[Target, Tick]) -> list[Tick]:
        made = [ticks[target] for target in self._targets if ticks[target].credit and ticks[target].words]
        as_written = sorted(made, key=lambda tick: max((word.statement, word.start) for word in tick.words))
        return [tick for tick, written in zip(made, as_written, strict=True) if tick is not written]


def _is_one_word(target: Target) -> bool:
    return any(
        len(wording.needed) == 1 and not wording.labels and not any(term.word.is_label for term in wording.terms)
        for wording in target.wordings[:1]
        if sum(not term.word.optional and not term.word.is_slight for term in wording.terms) == 1
    )
