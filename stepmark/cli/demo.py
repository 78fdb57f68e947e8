"""Defines `stepmark demo`, which marks the bundled sample paper."""

from pathlib import Path
from typing import Annotated

import typer

from stepmark.cli.grade import grade

_PACKAGE = Path(__file__).resolve().parent.parent
_BUNDLED = _PACKAGE / "sample"
_IN_CHECKOUT = _PACKAGE.parent / "sample_papers" / "msbte-12241"


def demo(
    output: Annotated[Path, typer.Option("--output", "-o", help="The exam folder to write.")] = Path("demo-marks"),
) -> None:
    """Mark the bundled sample: a machine design paper and twelve model-written scripts."""
    sample = _BUNDLED if _BUNDLED.is_dir() else _IN_CHECKOUT
    typer.echo(f"Marking the sample in {sample}", err=True)
    grade(scheme=sample / "scheme.yaml", scripts=[sample / "scripts"], output=output)
