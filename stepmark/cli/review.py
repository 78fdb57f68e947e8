"""`stepmark review`, `answers`, `undo` and `history`."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option, echo

from ingest.errors import InputError, StepmarkError

if TYPE_CHECKING:
    from grader.decisions import Decision
    from grader.results import AnswerResult
    from ingest.lines import Line
    from stepmark.exam import Exam

Folder = Annotated[Path, Argument(metavar="DIR", help="The exam folder.")]
Candidate = Annotated[str, Argument(help="The candidate's id.")]
Question = Annotated[str, Argument(help="A part, such as 1.b.ii.")]
By = Annotated[str | None, Option("--by", metavar="NAME", help="Who decides. Your login by default.")]
Why = Annotated[str, Option("--why", help="The reason, for the record.")]
OneCandidate = Annotated[str | None, Option("--candidate", "-c", help="This candidate alone.")]
OneQuestion = Annotated[str | None, Option("--question", "-q", help="This part alone.")]

_TOTALS_LISTED = 50


def review(
    folder: Folder,
    sheet: Annotated[Path | None, Argument(help="A copy of the mark sheet, if you did not edit DIR's own.")] = None,
    by: By = None,
) -> None:
    """Load the marks and comments typed into the mark sheet, and show what changed."""
    from stepmark.exam import Exam

    exam = Exam(folder)
    announce(exam, lambda: exam.load_review(sheet, by=by))


def answers(folder: Folder, candidate: OneCandidate = None, question: OneQuestion = None) -> None:
    """List the answers that await review, or show one candidate's answers with their lines and steps."""
    from reports.wording import counted, figure
    from stepmark.exam import Exam

    exam = Exam(folder)
    if candidate is None:
        queue = exam.queue(question)
        for waiting in queue:
            echo(f"{waiting.question}  {waiting.candidate}  suggested {figure(waiting.marks)}")
        echo(f"{counted(len(queue), 'answer')} to review.")
    elif question is not None:
        _show_answer(exam.answer(candidate, question))
    else:
        script = exam.candidate(candidate)
        for answer in script.answers:
            _show_answer(answer)
        if script.unplaced:
            echo("unplaced")
            _show_lines(script.unplaced)
        echo(f"Total: {figure(script.total)} of {figure(exam.results().max)}")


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


def announce(exam: "Exam", decide: Callable[[], Sequence["Decision"]]) -> None:
    """Makes the decisions, says what they changed, and brings the mark sheet up to date."""
    from reports.wording import counted, figure
    from stepmark.cli.decision_words import decision_in_words

    before = {candidate.id: candidate.total for candidate in exam.totals()}
    decisions = decide()
    for decision in decisions:
        echo(decision_in_words(decision))
    totals = exam.totals()
    moved = [each for each in totals if before.get(each.id, each.total) != each.total]
    for each in moved[:_TOTALS_LISTED]:
        echo(f"{each.id}, total: {figure(before[each.id])} to {figure(each.total)}.")
    left = (
        f"{counted(len(moved), 'total')} moved, {counted(sum(each.to_review for each in totals), 'answer')} to review"
    )
    echo(f"Recorded as action {decisions[0].action}: {left}." if decisions else f"There was nothing new: {left}.")
    try:
        exam.write()
    except InputError as error:
        echo(f"The mark book is up to date, but the mark sheet is not. {error}", err=True)
        raise typer.Exit(1) from None


def _show_answer(answer: "AnswerResult") -> None:
    from reports.wording import figure, why_referred

    states = {"to review": answer.review, "decided": answer.decided, "not counted": not answer.counted}
    marks = f"{answer.question}: {figure(answer.marks)} of {figure(answer.max)}"
    echo(", ".join([marks, *(state for state, holds in states.items() if holds)]))
    _show_lines(answer.lines)
    for award in answer.awards:
        echo(f'       step "{award.step}": {figure(award.marks)} of {figure(award.max)}. {award.reason}')
    reasons = {award.reason for award in answer.awards}
    for doubt in why_referred(answer) if answer.review else ():
        if doubt not in reasons:
            echo(f"       To check: {doubt}")
    if answer.comment:
        echo(f"       Comment: {answer.comment}")


def _show_lines(lines: Sequence["Line"]) -> None:
    from reports.wording import line_in_words

    for number, line in enumerate(lines, 1):
        printable = "".join(character if character.isprintable() else " " for character in line_in_words(line))
        echo(f"{number:>4} | {printable}")
