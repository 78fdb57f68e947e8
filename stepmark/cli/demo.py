"""Defines `stepmark demo`, which marks the bundled sample paper."""

from pathlib import Path
from typing import Annotated

import typer

from stepmark.cli.grade import grade

_PACKAGE = Path(__file__).resolve().parent.parent
_BUNDLED = _PACKAGE / "sample"
_IN_CHECKOUT = _PACKAGE.parent / "sample_papers"
_TYPED, _ON_PAPER = "msbte-12241", "paper-quiz"


def demo(
    output: Annotated[Path, typer.Option("--output", "-o", help="The exam folder to write.")] = Path("demo-marks"),
    paper: Annotated[bool, typer.Option("--paper", help="Mark three photographed answer booklets instead.")] = False,
) -> None:
    """Mark the bundled sample: a machine design paper and twelve model-written scripts."""
    if _BUNDLED.is_dir():
        sample = _BUNDLED / _ON_PAPER if paper else _BUNDLED
    else:
        sample = _IN_CHECKOUT / (_ON_PAPER if paper else _TYPED)
    typer.echo(f"Marking the sample in {sample}", err=True)
    scripts, booklet = (sample / "class-scan.pdf", sample / "booklet.pdf") if paper else (sample / "scripts", None)
    grade(scheme=sample / "scheme.yaml", scripts=[scripts], booklet=booklet, output=output)
