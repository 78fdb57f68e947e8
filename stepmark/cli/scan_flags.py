"""Defines the flags that say how scans are read, for each command that reads them."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer

from ingest.errors import StepmarkError
from ingest.scans.progress import watching
from ingest.scans.scan_options import KEY_VARIABLE, Endpoint, ScanOptions

_PANEL = "Scans"

Split = Annotated[
    str | None,
    typer.Option(
        "--split",
        metavar="cover|PAGES",
        help="Each PDF holds a whole class: start a script at each cover page, or after so many pages.",
        rich_help_panel=_PANEL,
    ),
]
VisionUrl = Annotated[
    str | None,
    typer.Option(
        "--vision-url",
        metavar="URL",
        help=f"Send scanned pages to this OpenAI-compatible API to be transcribed. Its key goes in {KEY_VARIABLE}.",
        rich_help_panel=_PANEL,
    ),
]
VisionModel = Annotated[
    str | None,
    typer.Option("--vision-model", metavar="NAME", help="The model to ask at --vision-url.", rich_help_panel=_PANEL),
]


def scan_options(
    split: str | None = None, vision_url: str | None = None, vision_model: str | None = None
) -> ScanOptions:
    """Builds scan options from the flags, and tells the user what a vision model will be sent."""
    if (vision_url is None) != (vision_model is None):
        raise StepmarkError("Give --vision-url and --vision-model together.")
    vision = None if vision_url is None or vision_model is None else Endpoint(vision_url, vision_model)
    rule: Any = int(split) if split and split.isdecimal() else split and split.lower()
    options = ScanOptions(vision=vision, split=rule)
    if vision:
        print(vision.notice, file=sys.stderr)
    return options


@contextmanager
def showing_pages() -> Iterator[None]:
    """Shows on a terminal how many pages of a scan have been read, and the time left."""
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()) as bar:
        task = bar.add_task("", visible=False)
        with watching(
            lambda stage, done, total: bar.update(task, description=stage, completed=done, total=total, visible=True)
        ):
            yield
