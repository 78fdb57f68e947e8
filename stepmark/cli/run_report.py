"""Prints the progress of `stepmark grade`, and its report when it has finished."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path

from typer import echo

from grader.audit import Finding
from grader.results import MovedReview, Progress, Run
from ingest.formats.folder_listing import HIDDEN
from reports.wording import counted, figure, file_name, listed
from stepmark.cli.decision_words import marks_in_words, subject_of
from stepmark.exam_files import MARK_SHEET

_SECONDS_BETWEEN_LINES = 10


@contextmanager
def showing_progress() -> Iterator[Callable[[Progress], None]]:
    """Shows progress as a bar on a terminal, and a line now and then in a log."""
    if not sys.stderr.isatty():
        yield _ProgressLog()
        return
    from rich import progress as bars
    from rich.console import Console

    columns = ("{task.description:9}", bars.BarColumn(), bars.MofNCompleteColumn(), bars.TimeRemainingColumn(), "left")
    with bars.Progress(*columns, console=Console(stderr=True), transient=True, speed_estimate_period=300) as shown:
        stages = {"Reading": shown.add_task("Reading", total=None)}

        def update(progress: Progress) -> None:
            if progress.stage not in stages:
                shown.remove_task(stages.popitem()[1])
                stages[progress.stage] = shown.add_task(progress.stage)
            shown.update(stages[progress.stage], completed=progress.done, total=progress.total)

        yield update


class _ProgressLog:
    def __init__(self) -> None:
        self._stage, self._began, self._said = "", 0.0, time.monotonic()

    def __call__(self, progress: Progress) -> None:
        now = time.monotonic()
        if progress.stage != self._stage:
            self._stage, self._began = progress.stage, now
        elif now - self._said > _SECONDS_BETWEEN_LINES and 0 < progress.done < progress.total:
            left = timedelta(seconds=round((now - self._began) * (progress.total / progress.done - 1)))
            echo(f"{progress.stage}: {progress.done:,} of {progress.total:,}, about {left} left.", err=True)
            self._said = now


def warn_of(finding: Finding) -> None:
    print(f"Check the scheme{finding.question and f' at {finding.question}'}: {finding.message}", file=sys.stderr)


def report(run: Run, folder: Path, *, dry_run: bool) -> None:
    reviews = {(each.candidate, each.question): each for each in run.moved_reviews}
    for moved in run.moved:
        change = f"{marks_in_words(moved.before)} to {marks_in_words(moved.after)}"
        review = reviews.pop((moved.candidate, moved.question), None)
        echo(f"{moved.candidate}, {moved.question}: {change}{f', {_now(review)}' if review else ''}. {moved.why}")
    for each in reviews.values():
        echo(f"{each.candidate}, {each.question}: still {figure(each.marks)}, {_now(each)}. {each.why}".rstrip())
    for total in run.moved_totals:
        echo(f"{total.candidate}, total: {figure(total.before)} to {figure(total.after)}.")
    for line in (*run.problems, *run.notes):
        echo(line, err=True)
    for decision in run.flagged:
        echo(f"Look again at action {decision.action} ({subject_of(decision.change)}). {decision.flag}", err=True)
    for dispute in run.disputes:
        echo(f"Check the scheme at {dispute.question}: {dispute} These answers are referred.")
    if run.untrusted:
        echo(
            f"Not trusted, so their answers are referred: {listed(list(run.untrusted), 12)}. "
            "`stepmark audit` says why. Mend them, or `stepmark vouch` for them."
        )

    if len(run.added) < run.candidates or run.removed:
        moves = f"{counted(len(run.moved), 'mark')} and {counted(len(run.moved_totals), 'total')}"
        echo(f"{moves} {'would move' if dry_run else 'moved'}.")
        if run.moved_reviews:
            referred = sum(each.review for each in run.moved_reviews)
            echo(f"{counted(referred, 'answer')} newly referred, {len(run.moved_reviews) - referred:,} newly settled.")
        for verb, candidates in (("Added", run.added), ("Left out", run.removed)):
            if candidates:
                echo(f"{verb}: {listed(list(candidates), 20)}.")
    _account_for_files(run)
    echo(f"{counted(run.candidates, 'script')}, {counted(run.answers, 'answer')}, {run.to_review:,} to review.")
    echo("This was a dry run, and no mark has changed." if dry_run else f"The mark sheet is {folder / MARK_SHEET}")


def _account_for_files(run: Run) -> None:
    left_out = f", with {len(run.left_out):,} left out:" if run.left_out else "."
    echo(f"{counted(run.candidates, 'script')} from {counted(run.files, 'file')}{left_out}")
    by_reason: dict[str, list[str]] = {}
    for each in run.left_out:
        by_reason.setdefault(each.why, []).append(file_name(each.file))
    for why, names in by_reason.items():
        echo(f"  {counted(len(names), 'file') if why == HIDDEN else listed(names, 12)}: {why}.")


def _now(moved: MovedReview) -> str:
    return "now referred" if moved.review else "now settled"
