"""Defines the commands that decide on one answer or script."""

from typing import Annotated

from typer import Argument, Option

from stepmark.cli.announcing import record
from stepmark.cli.arguments import By, Candidate, Folder, Question, Why

Step = Annotated[str | None, Option(help="One step, as `stepmark answers` names it.")]
UNPLACED = "unplaced"


def confirm(
    folder: Folder, candidate: Candidate, question: Question, step: Step = None, by: By = None, why: Why = ""
) -> None:
    """Let an answer's marks, or a step's, stand as they are."""
    from grader.decisions import Confirm

    record(folder, Confirm(candidate, question, step), by, why)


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

    record(folder, SetMarks(candidate, question, marks, step), by, why)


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

    record(folder, Comment(candidate, question, text), by, why)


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

    record(folder, CorrectLine(candidate, _place(question), line, text), by, why)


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

    record(folder, Move(candidate, _place(question), _place(to), tuple(lines or ())), by, why)


def identify(
    folder: Folder,
    candidate: Candidate,
    to: Annotated[str, Argument(help="The right id.")],
    by: By = None,
    why: Why = "",
) -> None:
    """Put a script's candidate id right, or confirm one that was in doubt."""
    from grader.decisions import Identify

    record(folder, Identify(candidate, to), by, why)


def _place(question: str) -> str:
    from grader import decisions

    return decisions.UNPLACED if question == UNPLACED else question
