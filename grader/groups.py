"""Defines a group of like answers, and the changes that mark it at one stroke."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from grader.decisions import Comment, SetMarks
from ingest.errors import StepmarkError


@dataclass(frozen=True, slots=True)
class Share:
    """Stands for the answers that may be served to one of a team, without listing them."""

    marker: str | None
    """None for the examiner in charge."""


Among = Collection[str] | Share | None
"""The candidates whose answers are wanted. None means everyone."""


class GroupMember(NamedTuple):
    candidate: str
    version: str
    """The answer's `version` when the group was drawn up."""


@dataclass(frozen=True, slots=True)
class GroupSummary:
    candidate: str
    """One whose answer is in the group."""
    size: int
    review: bool


@dataclass(frozen=True, slots=True)
class AnswerGroup:
    """Like answers to one question. An answer that is like no other is a group of one."""

    question: str
    marks: float
    """The marks that its first answer has now."""
    review: bool
    variants: tuple[tuple[GroupMember, ...], ...]
    """The commonest first. Those in one variant have the same typed text, so to see one is to see them all."""

    def __len__(self) -> int:
        return sum(map(len, self.variants))

    @property
    def members(self) -> list[GroupMember]:
        return [member for variant in self.variants for member in variant]

    @property
    def candidates(self) -> list[str]:
        return [member.candidate for member in self.members]

    def without(self, *candidates: str) -> Self:
        """Returns the group with some candidates' answers pulled out."""
        leaving = set(candidates)
        if strangers := leaving.difference(self.candidates):
            raise StepmarkError(f'"{min(strangers)}" has no answer in this group.')
        left = (tuple(each for each in variant if each.candidate not in leaving) for variant in self.variants)
        return replace(self, variants=tuple(filter(None, left)))

    def marked(
        self, marks: float | None = None, *, steps: Mapping[str, float] | None = None, comment: str = ""
    ) -> Iterator[SetMarks | Comment]:
        """Yields the changes that give every answer the same marks, for `Exam.decide` to record as one action.

        With neither `marks` nor `steps`, they get the group's own. All are refused if any answer has changed since.
        """
        whole = self.marks if marks is None and not steps else marks
        for candidate, version in self.members:
            for step, given in (steps or {}).items():
                yield SetMarks(candidate, self.question, given, step, version=version)
            if whole is not None:
                yield SetMarks(candidate, self.question, whole, version=version)
            if comment:
                yield Comment(candidate, self.question, comment, version=version)
