"""`stepmark grade`."""

from pathlib import Path
from typing import Annotated

import typer


def grade(
    scheme: Annotated[Path, typer.Argument(help="A scheme file, or a mark scheme document.")],
    scripts: Annotated[list[Path], typer.Argument(help="Scripts: files, folders, zips or tables of answers.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The exam folder to write.")],
    settings: Annotated[list[str] | None, typer.Option("--set", help="Override a marking policy: KEY=VALUE.")] = None,
) -> None:
    """Mark scripts, and write the mark sheet."""
    from stepmark.grading import grade

    grade(scheme, scripts, output, settings=dict(setting.partition("=")[::2] for setting in settings or ()))
