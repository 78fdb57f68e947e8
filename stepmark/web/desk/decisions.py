"""Hands the examiner's decisions to the mark book as they are made."""

from collections.abc import Iterable, Iterator
from typing import Annotated

from flask import Blueprint, abort
from pydantic import Field

from grader.decisions import Comment, CorrectLine, Decision, Move, SetMarks, TextChange
from stepmark.web.desk.access import open_to_markers
from stepmark.web.desk.state import desk
from stepmark.web.desk.visitor import candidate_of, linked_marker, marker
from stepmark.web.forms import AnswerText, Form, read_form
from stepmark.web.limits import LONGEST_COMMENT, MOST_DECIDED_AT_ONCE

pages = Blueprint("decisions", __name__, url_prefix="/decisions")

_Saved = dict[str, int]
_Change = SetMarks | Comment | TextChange


class _Seen(Form):
    candidate: str
    version: str


class _Marks(Form):
    question: str
    answers: Annotated[list[_Seen], Field(min_length=1, max_length=MOST_DECIDED_AT_ONCE)]
    """The one on the screen, then those that are decided along with it."""
    marks: float
    steps: dict[str, float] = Field(default_factory=dict)
    comment: Annotated[str, Field(max_length=LONGEST_COMMENT)] = ""


class _Corrections(_Seen):
    question: str
    lines: Annotated[dict[int, AnswerText], Field(min_length=1)]


class _Move(Form):
    candidate: str
    question: str
    to: str
    lines: tuple[int, ...] = ()
    version: str | None = None


class _Undo(Form):
    action: int
    question: str


@pages.post("/marks")
@open_to_markers
def marks() -> _Saved:
    form = read_form(_Marks)
    why = f"Decided as one of {len(form.answers)} like answers." if len(form.answers) > 1 else ""
    return decide(*(change for seen in form.answers for change in _changes(form, seen)), why=why)


def _changes(form: _Marks, seen: _Seen) -> Iterator[_Change]:
    """Yields the changes that a form makes to one answer.

    The marks on the screen are the ones saved, whatever has been learned since they were shown.
    """
    where, comment = (candidate_of(seen.candidate, form.question), form.question), form.comment.strip()
    if not (form.steps or comment or seen is form.answers[0]):
        yield SetMarks(*where, form.marks, version=seen.version)
        return
    answer = desk().exam.answer(*where)
    current = {award.step: award.marks for award in answer.awards if award.max}
    if form.steps.keys() == current.keys():
        yield from (SetMarks(*where, marks, step) for step, marks in form.steps.items() if marks != current[step])
    yield SetMarks(*where, form.marks, version=seen.version)
    if comment != answer.comment and (comment or seen is form.answers[0]):
        yield Comment(*where, comment)


@pages.post("/lines")
@open_to_markers
def lines() -> _Saved:
    form = read_form(_Corrections)
    where = (candidate_of(form.candidate, form.question), form.question)
    return decide(*(CorrectLine(*where, number, text, version=form.version) for number, text in form.lines.items()))


@pages.post("/move")
@open_to_markers
def move() -> _Saved:
    form = read_form(_Move)
    candidate = candidate_of(form.candidate, form.question)
    return decide(Move(candidate, form.question, form.to, form.lines, version=form.version))


@pages.post("/undo")
@open_to_markers
def undo() -> _Saved:
    form = read_form(_Undo)
    if (name := linked_marker()) and not desk().team.can_undo(name, form.action):
        abort(403, "You can undo only your own decisions, on answers that are still in your queue.")
    return _saved(desk().exam.undo(form.action, by=marker(), learn=False, if_latest=True), [form.question])


def decide(*changes: _Change, why: str = "") -> _Saved:
    """Records one action under the marker's name, and has the other answers learn from it in the background."""
    decisions = desk().exam.decide(*changes, by=marker(), why=why, learn=False)
    return _saved(decisions[0], {change.question for change in changes})


def _saved(decision: Decision, questions: Iterable[str]) -> _Saved:
    desk().sheet_is_stale = True
    for question in filter(None, questions):
        desk().learner.note(question)
    return {"action": decision.action}
