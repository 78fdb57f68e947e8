"""Defines `stepmark read`, which prints the text read from a file."""

from pathlib import Path
from typing import Annotated

import typer

from stepmark.cli.scan_flags import VisionModel, VisionUrl, scan_options, showing_pages


def read(
    file: Annotated[Path, typer.Argument(help="A script or a document.")],
    vision_url: VisionUrl = None,
    vision_model: VisionModel = None,
) -> None:
    """Print the text that Stepmark reads from a file, a line a line."""
    from ingest.any_file import read_lines

    scans = scan_options(None, vision_url, vision_model)
    with showing_pages():
        lines = read_lines(file, scans)
    for line in lines:
        print(line.text)
