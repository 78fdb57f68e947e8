"""`stepmark decide` and `stepmark adjust`."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from stepmark.cli.review import By, Candidate, Folder, Question, Why, announce

if TYPE_CHECKING:
    from grader.decisions import Change

decide = typer.Typer(help="Confirm or change marks, comment, move an answer or correct a line.", no_args_is_help=True)
adjust = typer.Typer(
    help="Drop a question, scale totals or give grace marks. Raw marks are kept.", no_args_is_help=True
)

Step = Annotated[str | None, Option(help="One step, as `stepmark answers` names it.")]
Reason = Annotated[str, Option("--why", help="The reason, which the moderation report prints.")]
UNPLACED = "unplaced"


class Credit(StrEnum):
    NONE = "none"
    ATTEMPTED = "attempted"
    ALL = "all"


@decide.command()
def confirm(
    folder: Folder, candidate: Candidate, question: Question, step: Step = None, by: By = None, why: Why = ""
) -> None:
    """Let an answer's marks, or a step's, stand as they are."""
    from grader.decisions import Confirm

    _record(folder, Confirm(candidate, question, step), by, why)


@decide.command(context_settings={"ignore_unknown_options": True})
def mark(
    folder: Folder,
    candidate: Candidate,
    question: Question,
    marks: Annotated[float, Argument(help="The marks to give.")],
    step: Step = None,
    by: By = None,
    why: Why = "",
) -> None:
    """Give an answer, or a step, your own marks."""
    from grader.decisions import SetMarks

    _record(folder, SetMarks(candidate, question, marks, step), by, why)


@decide.command()
def comment(
    folder: Folder,
    candidate: Candidate,
    question: Question,
    text: Annotated[str, Argument(help='The comment, or "" to remove it.')],
    by: By = None,
    why: Why = "",
) -> None:
    """Comment on an answer, for the candidate to read."""
    from grader.decisions import Comment

    _record(folder, Comment(candidate, question, text), by, why)


@decide.command()
def correct(
    folder: Folder,
    candidate: Candidate,
    question: Question,
    line: Annotated[int, Argument(help="The line of the answer, counted from 1.")],
    text: Annotated[str, Argument(help="What it really says.")],
    by: By = None,
    why: Why = "",
) -> None:
    """Correct a misread line, and have the answer marked again."""
    from grader.decisions import CorrectLine

    _record(folder, CorrectLine(candidate, _place(question), line, text), by, why)


@decide.command()
def move(
    folder: Folder,
    candidate: Candidate,
    question: Annotated[str, Argument(help=f"Where it is: a part, or `{UNPLACED}`.")],
    to: Annotated[str, Argument(help=f"Where it belongs: a part, or `{UNPLACED}`.")],
    lines: Annotated[list[int] | None, Option("--line", help="Move only this line. It may be repeated.")] = None,
    by: By = None,
    why: Why = "",
) -> None:
    """Move an answer, or some of its lines, to another question."""
    from grader.decisions import Move

    _record(folder, Move(candidate, _place(question), _place(to), tuple(lines or ())), by, why)


@decide.command()
def identify(
    folder: Folder,
    candidate: Candidate,
    to: Annotated[str, Argument(help="The right id.")],
    by: By = None,
    why: Why = "",
) -> None:
    """Put a script's candidate id right, or confirm one that was in doubt."""
    from grader.decisions import Identify

    _record(folder, Identify(candidate, to), by, why)


@adjust.command()
def drop(
    folder: Folder,
    question: Question,
    why: Reason,
    credit: Annotated[Credit, Option(help="Who gets its full marks.")] = Credit.NONE,
    by: By = None,
) -> None:
    """Drop a faulty part or question."""
    from grader.decisions import Drop

    _record(folder, Drop(question, credit.value), by, why)


@adjust.command()
def scale(folder: Folder, factor: Annotated[float, Argument(help="Such as 1.05.")], why: Reason, by: By = None) -> None:
    """Multiply every total, up to the paper's maximum."""
    from grader.decisions import Scale

    _record(folder, Scale(factor), by, why)


@adjust.command()
def grace(
    folder: Folder,
    marks: Annotated[float, Argument(help="The marks to add.")],
    why: Reason,
    pass_mark: Annotated[float | None, Option(help="Add only what reaches this total, and only where it does.")] = None,
    candidate: Annotated[str | None, Option("--candidate", "-c", help="For this candidate alone.")] = None,
    by: By = None,
) -> None:
    """Add grace marks to totals, up to the paper's maximum."""
    from grader.decisions import Grace

    _record(folder, Grace(marks, pass_mark, candidate), by, why)


def _place(question: str) -> str:
    from grader import decisions

    return decisions.UNPLACED if question == UNPLACED else question


def _record(folder: Path, change: "Change", by: str | None, why: str) -> None:
    from stepmark.exam import Exam

    exam = Exam(folder)
    announce(exam, lambda: exam.decide(change, by=by, why=why))
