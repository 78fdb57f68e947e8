"""`stepmark read`."""

from pathlib import Path
from typing import Annotated

import typer


def read(file: Annotated[Path, typer.Argument(help="A script or a document.")]) -> None:
    """Print the text that Stepmark reads from a file, a line a line."""
    from ingest.files import read_lines

    for line in read_lines(file):
        print(line.text)
