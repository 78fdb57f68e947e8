"""Defines `stepmark grade`, which marks scripts into an exam folder."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from stepmark.cli.scan_flags import Split, VisionModel, VisionUrl, scan_options

_AGAIN = "Marking again"
_SCALE = "Speed and scale"


def grade(
    scheme: Annotated[Path, typer.Argument(help="A scheme file, or a mark scheme document.", readable=False)],
    output: Annotated[Path, Option("--output", "-o", help="The exam folder to write.")],
    scripts: Annotated[
        list[Path] | None,
        typer.Argument(help="Files, folders, zips or tables. They join any already marked.", readable=False),
    ] = None,
    questions: Annotated[Path | None, Option(help="The question paper, if the scheme document lacks it.")] = None,
    booklet: Annotated[
        Path | None, Option(metavar="BLANK", help="The blank paper that candidates wrote on. It is remembered.")
    ] = None,
    settings: Annotated[
        list[str] | None, Option("--set", metavar="KEY=VALUE", help="Override a marking policy.")
    ] = None,
    marked: Annotated[
        Path | None, Option(help="A table of your own marks: candidate, question, marks. They stand, and teach.")
    ] = None,
    by: Annotated[str | None, Option(metavar="NAME", help="Who gave those marks. Your login by default.")] = None,
    class_list: Annotated[Path | None, Option(help="A table of ids and names, to check the scripts against.")] = None,
    only: Annotated[
        bool, Option("--only", help="Leave out earlier scripts that are not named now.", rich_help_panel=_AGAIN)
    ] = False,
    dry_run: Annotated[
        bool, Option("--dry-run", help="List whose marks would move, and change none.", rich_help_panel=_AGAIN)
    ] = False,
    jobs: Annotated[
        int | None, Option("--jobs", "-j", help="Worker processes. One a core by default.", rich_help_panel=_SCALE)
    ] = None,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Work on this Dask cluster.", rich_help_panel=_SCALE)
    ] = None,
    time_limit: Annotated[
        float | None, Option(metavar="SECONDS", help="Give up on a file or answer after this.", rich_help_panel=_SCALE)
    ] = None,
    split: Split = None,
    vision_url: VisionUrl = None,
    vision_model: VisionModel = None,
) -> None:
    """Mark scripts, and write the mark sheet. Run it again to resume, add late scripts or use a changed scheme."""
    from schemes.model.policy import read_settings
    from stepmark.cli.run_report import report, showing_progress, warn_of
    from stepmark.grading import grade

    scans = scan_options(split, vision_url, vision_model)
    try:
        with showing_progress() as progress:
            run = grade(
                scheme,
                scripts or (),
                output,
                questions=questions,
                booklet=booklet,
                settings=read_settings(settings),
                marked=marked,
                by=by,
                class_list=class_list,
                scans=scans,
                only=only,
                jobs=jobs,
                scheduler=scheduler,
                time_limit=time_limit,
                dry_run=dry_run,
                progress=progress,
                warn=warn_of,
            )
    except KeyboardInterrupt:
        typer.echo("Stopped. Finished work is kept: run the same command again to go on.", err=True)
        raise typer.Exit(130) from None
    report(run, output, dry_run=dry_run)
    if run.needs_attention:
        raise typer.Exit(1)
