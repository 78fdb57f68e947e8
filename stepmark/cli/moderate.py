"""Defines `stepmark moderate`, which writes the moderation report."""

from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Option, echo

from stepmark.cli.announcing import announce
from stepmark.cli.arguments import By, Folder


def _rule(panel: str, help: str, *names: str, metavar: str | None = "PERCENT") -> Any:
    return Option(*names, help=help, metavar=metavar, rich_help_panel=panel, show_default=False)


_GRADES, _SECOND, _OUTCOMES = "Grades", "Second marking", "Course outcomes"


def _by_name(bands: str) -> dict[str, str]:
    return {name.strip(): start.strip(" %") for name, _, start in (band.partition("=") for band in bands.split(","))}


def moderate(
    folder: Folder,
    pass_percent: Annotated[float | None, _rule(_GRADES, "The pass mark. At first 40.")] = None,
    bands: Annotated[str | None, _rule(_GRADES, "Where each grade begins: A=75,B=60.", metavar="BANDS")] = None,
    borderline: Annotated[float | None, _rule(_GRADES, "How near a boundary is borderline. At first 2.")] = None,
    sample: Annotated[str | None, _rule(_SECOND, "Its size: 25, 10% or root. At first root.", metavar="SIZE")] = None,
    all_fails: Annotated[
        bool | None, _rule(_SECOND, "Add every fail and borderline.", "--all-fails/--some-fails", metavar=None)
    ] = None,
    seed: Annotated[int | None, _rule(_SECOND, "Decides the draw. At first 1.", metavar="NUMBER")] = None,
    new_sample: Annotated[
        bool, _rule(_SECOND, "Draw again, from today's marks.", "--new-sample", metavar=None)
    ] = False,
    second_marks: Annotated[Path | None, _rule(_SECOND, "Load the second marker's sheet.", metavar="FILE")] = None,
    agreed_marks: Annotated[Path | None, _rule(_SECOND, "Load agreed marks, which then stand.", metavar="FILE")] = None,
    tolerance: Annotated[float | None, _rule(_SECOND, "How far two totals may differ. At first 5.")] = None,
    outcome_target: Annotated[float | None, _rule(_OUTCOMES, "The score that attains one. At first 60.")] = None,
    outcome_levels: Annotated[
        str | None, _rule(_OUTCOMES, "Shares of students for levels 1 to 3. At first 60,70,80.", metavar="SHARES")
    ] = None,
    by: By = None,
) -> None:
    """Write the moderation report, and a pack for a second marker. Rules that you set are remembered."""
    from stepmark.cli.run_report import showing_progress
    from stepmark.exam import Exam
    from stepmark.moderating import load_second_marks, moderate

    given = {
        "pass_percent": pass_percent,
        "bands": bands and _by_name(bands),
        "borderline": borderline,
        "sample": sample,
        "all_fails": all_fails,
        "seed": seed,
        "tolerance": tolerance,
        "outcome_target": outcome_target,
        "outcome_levels": outcome_levels and outcome_levels.split(","),
    }
    rules = {name: value for name, value in given.items() if value is not None}
    if second_marks:
        echo(f"Second marks loaded: {len(load_second_marks(folder, second_marks, by=by)):,}.")
    if agreed_marks:
        announce(Exam(folder), partial(load_second_marks, folder, agreed_marks, agreed=True, by=by))
    with showing_progress() as progress:
        done = moderate(folder, rules=rules, new_sample=new_sample, progress=progress)
    for item in done.attention:
        echo(f"- {item}")
    echo(f"The report is {done.report}, with its tables in {done.workbook}")
    echo(f"The second marker's pack is {done.pack}")
    for problem in done.problems:
        echo(f"{problem} The pack has a typeset copy.", err=True)
    raise typer.Exit(1 if done.problems else 0)
