"""Works out which parts a candidate took on, where the paper offers a choice."""

from collections.abc import Collection, Sequence

import numpy as np
import pandas as pd

from grader.totals import chosen
from schemes.model.parts import Choice, Part, Scheme


class Choices:
    """Tells which parts each candidate took on.

    A blank that the candidate was free to leave says nothing of them. Any other blank is a score of 0.
    """

    def __init__(self, scheme: Scheme) -> None:
        self._owners: dict[str, set[str | None]] = {}
        """For each leaf, the optional parts and groups that hold it."""
        self._bound: dict[str | None, list[str]] = {}
        """The leaves that come with each optional part, and under None those that come with the paper."""
        self._walk(scheme, scheme.questions, [None])

    def _walk(self, rule: Choice, parts: Sequence[Part], owners: list[str | None]) -> None:
        optional = _optional(rule, [part.id for part in parts])
        for part in parts:
            within = [*owners, part.id] if part.id in optional else owners
            if part.parts:
                self._walk(part, part.parts, within)
            else:
                self._owners[part.id] = set(within)
                self._bound.setdefault(within[-1], []).append(part.id)

    @property
    def compulsory(self) -> list[str]:
        return self._bound.get(None, [])

    def taken_on(self, answered: Collection[str]) -> set[str]:
        begun = {None}.union(*(self._owners[leaf] for leaf in answered))
        return {leaf for owner in begun for leaf in self._bound.get(owner, ())}

    def marks_taken_on(self, candidates: "pd.Series[str]", answers: pd.DataFrame) -> pd.DataFrame:
        """Gives a row for each candidate and a column for each leaf. A leaf that they did not take on is NaN."""
        marks = answers.pivot(index="candidate", columns="question", values="marks")
        marks = marks.reindex(index=pd.Index(candidates), columns=list(self._owners)).astype(float)
        taken = [self.taken_on(list(marks.columns[answered])) for answered in marks.notna().to_numpy()]
        return marks.fillna(0).where(np.array([[leaf in each for leaf in self._owners] for each in taken]))


def _optional(rule: Choice, ids: list[str]) -> set[str]:
    """Returns the parts that would not count if they were written last."""
    if not rule.offers_choice:
        return set()
    return {id for id in ids if id not in chosen(rule, [*(other for other in ids if other != id), id])}
