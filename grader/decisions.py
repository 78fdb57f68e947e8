"""Defines what an examiner can decide. The names of these classes and their fields are stored in mark books."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from ingest.errors import StepmarkError

UNPLACED = ""
"""Stands for a question, to mean the text of a script that belongs to none."""


@dataclass(frozen=True, slots=True)
class AnswerChange:
    candidate: str
    question: str
    version: str | None = field(default=None, kw_only=True)
    """The answer's `version` as the examiner saw it. If it has moved on since, the change is refused."""


@dataclass(frozen=True, slots=True)
class Confirm(AnswerChange):
    """Confirms the marks of an answer, or of one step, as they are now."""

    step: str | None = None


@dataclass(frozen=True, slots=True)
class SetMarks(AnswerChange):
    """Sets the marks of an answer, or of one step."""

    marks: float
    step: str | None = None


@dataclass(frozen=True, slots=True)
class Comment(AnswerChange):
    """Gives the candidate a comment on an answer, in place of any earlier one."""

    text: str


@dataclass(frozen=True, slots=True)
class CorrectLine(AnswerChange):
    """Records what a misread line really says. Lines are counted from 1."""

    line: int
    text: str


@dataclass(frozen=True, slots=True)
class Move(AnswerChange):
    """Moves an answer, or some lines of it, to join whatever is written for another part."""

    to: str
    lines: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class ChooseOption(AnswerChange):
    """Records the option that the page shows, or "" for none, in place of what was read. The key then marks it."""

    option: str


@dataclass(frozen=True, slots=True)
class FileRegion(AnswerChange):
    """Gives a stretch of a page to a question, with every line whose middle is in it, wherever that was filed.

    A stretch in which nothing was read becomes an answer to be marked from its picture.
    """

    page: int
    box: tuple[float, float, float, float]
    """Its left, top, right and bottom, in the units of the lines' boxes."""
    file: str = ""
    """Needed only where the script is in several files."""


@dataclass(frozen=True, slots=True)
class SecondMark(AnswerChange):
    """Records a second marker's opinion. It is kept beside the marks and does not change them."""

    marks: float


@dataclass(frozen=True, slots=True)
class AgreedMark(AnswerChange):
    """Records the marks that the first and second markers agreed on."""

    marks: float


@dataclass(frozen=True, slots=True)
class SpotCheck(AnswerChange):
    """Records the marks that an examiner gave a settled answer without sight of Stepmark's.

    Where they differ they stand, and the part's other settled answers go back to review.
    """

    marks: float


@dataclass(frozen=True, slots=True)
class Identify:
    """Gives a script to another candidate than the one whose id was read."""

    candidate: str
    to: str


@dataclass(frozen=True, slots=True)
class Drop:
    """Leaves a faulty part or group out of totals, or gives full marks for it to those who attempted it or to all."""

    question: str
    credit: Literal["none", "attempted", "all"] = "none"


@dataclass(frozen=True, slots=True)
class Scale:
    """Multiplies every total by a factor."""

    factor: float


@dataclass(frozen=True, slots=True)
class Grace:
    """Adds marks to one total or to all.

    With a `pass_mark`, it adds only as many as reach it, and only where they do.
    """

    marks: float
    pass_mark: float | None = None
    candidate: str | None = None


@dataclass(frozen=True, slots=True)
class Undo:
    action: int


Adjustment = Drop | Scale | Grace
TextChange = CorrectLine | Move | ChooseOption | FileRegion
Change = (
    Confirm
    | SetMarks
    | Comment
    | TextChange
    | SecondMark
    | AgreedMark
    | SpotCheck
    | Identify
    | Drop
    | Scale
    | Grace
    | Undo
)


@dataclass(frozen=True, slots=True)
class Decision:
    """A change as the mark book records it."""

    number: int
    action: int
    """Shared by the changes that were made together, which are undone together."""
    change: Change
    by: str
    when: datetime
    why: str = ""
    before: float | None = None
    """The marks of its answer just before it was made."""
    after: float | None = None
    undone: bool = False
    flag: str = ""
    """Why it needs another look: its script or its part of the scheme has changed since."""


class DecisionError(StepmarkError):
    """Reports that changes were refused, and none was applied.

    `refusals` gives the cause for each refused change, by its index among those given.
    `without_ids` gives the same causes, without saying whose answers they are.
    """

    def __init__(self, refusals: dict[int, str], changes: Sequence[Change] = ()) -> None:
        """Puts the candidate and the question before each cause, if its change is given and is to an answer."""
        self.refusals, self.without_ids = dict(refusals), refusals
        for index, cause in refusals.items():
            if changes and isinstance(change := changes[index], AnswerChange):
                self.refusals[index] = f"{change.candidate}, {change.question}: {cause}"
        super().__init__(self.refusals)

    def __str__(self) -> str:
        return "\n".join(self.refusals.values())


class ConflictError(DecisionError):
    """Somebody else has changed an answer since the examiner saw it."""
