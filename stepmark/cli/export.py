"""Defines `stepmark export`, which writes marked scripts or a gradebook file."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer
from typer import Option, echo

from stepmark.cli.arguments import Folder


class Target(StrEnum):
    SCRIPTS = "scripts"
    MOODLE = "moodle"
    CANVAS = "canvas"
    CSV = "csv"
    MOODLE_WORKSHEET = "moodle-worksheet"
    MOODLE_FEEDBACK = "moodle-feedback"


def export(
    folder: Folder,
    to: Annotated[Target, Option("--to", help="Marked scripts, or a file of marks for a gradebook.")],
    item: Annotated[str | None, Option(help="The gradebook's column. The scheme's title by default.")] = None,
    candidates: Annotated[
        list[str] | None, Option("--candidate", "-c", help="Only this candidate's marked script. May be repeated.")
    ] = None,
    worksheet: Annotated[Path | None, Option(help="The grading worksheet from Moodle, to fill in.")] = None,
) -> None:
    """Write marked scripts to hand back, or marks for Moodle, Canvas or a spreadsheet."""
    from reports.wording import counted
    from stepmark.cli.run_report import showing_progress
    from stepmark.exporting import export

    with showing_progress() as progress:
        done = export(folder, to.value, item=item, candidates=candidates or (), progress=progress, worksheet=worksheet)
    echo(
        f"Wrote {counted(len(done.files), 'marked script')} to {done.path}"
        if done.path.is_dir()
        else f"Wrote {done.path}"
    )
    if done.unreviewed:
        echo(
            f"Warning: {counted(done.unreviewed, 'answer')} not yet reviewed, and exported at the marks suggested.",
            err=True,
        )
    for problem in done.problems:
        echo(f"{problem} Its answers were typeset instead.", err=True)
    for warning in done.warnings:
        echo(warning, err=True)
    raise typer.Exit(1 if done.problems or done.warnings else 0)
