"""Records decisions from the command line, and says what they changed."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import typer
from typer import echo

from ingest.errors import InputError

if TYPE_CHECKING:
    from grader.decisions import Change, Decision
    from stepmark.exam import Exam

_TOTALS_LISTED = 50


def record(folder: Path, change: "Change", by: str | None, why: str) -> None:
    from stepmark.exam import Exam

    exam = Exam(folder)
    announce(exam, lambda: exam.decide(change, by=by, why=why))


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
