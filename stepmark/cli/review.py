"""Defines `stepmark review`, `undo` and `history`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, echo

from ingest.errors import StepmarkError
from stepmark.cli.announcing import announce
from stepmark.cli.arguments import By, Folder, OneCandidate, OneQuestion, Why


def review(
    folder: Folder,
    sheet: Annotated[Path | None, Argument(help="A copy of the mark sheet, if you did not edit DIR's own.")] = None,
    by: By = None,
) -> None:
    """Load the marks and comments typed into the mark sheet, and show what changed."""
    from stepmark.exam import Exam

    exam = Exam(folder)
    announce(exam, lambda: exam.load_review(sheet, by=by))


def undo(
    folder: Folder,
    action: Annotated[int | None, Argument(help="Its number in `stepmark history`. Your latest by default.")] = None,
    by: By = None,
    why: Why = "",
) -> None:
    """Undo a decision, an adjustment or a loaded sheet. Undoing an undo restores it."""
    from grader.decisions import ConflictError
    from stepmark.exam import Exam

    exam = Exam(folder)
    try:
        announce(exam, lambda: [exam.undo(action, by=by, why=why, if_latest=action is None)])
    except ConflictError as conflict:
        raise StepmarkError(f"{conflict} To undo it all the same, give its number.") from None


def history(folder: Folder, candidate: OneCandidate = None, question: OneQuestion = None) -> None:
    """List every decision: its action's number, when, who, what and why."""
    from stepmark.cli.decision_words import decision_in_words
    from stepmark.exam import Exam

    decisions = Exam(folder).history(candidate, question)
    for decision in decisions:
        asides = [decision.why and f"Why: {decision.why}", decision.flag and f"Look again: {decision.flag}"]
        words = " ".join(filter(None, ["[undone]" * decision.undone, decision_in_words(decision), *asides]))
        echo(f"{decision.action:>4}  {decision.when.astimezone():%Y-%m-%d %H:%M}  {decision.by}  {words}")
    if not decisions:
        echo("Nothing has been decided.")
