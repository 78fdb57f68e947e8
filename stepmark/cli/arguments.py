"""Defines the arguments that the commands on an exam folder share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

Folder = Annotated[Path, Argument(metavar="DIR", help="The exam folder.")]
Candidate = Annotated[str, Argument(help="The candidate's id.")]
Question = Annotated[str, Argument(help="A part, such as 1.b.ii.")]
By = Annotated[str | None, Option("--by", metavar="NAME", help="Who decides. Your login by default.")]
Why = Annotated[str, Option("--why", help="The reason, for the record.")]
OneCandidate = Annotated[str | None, Option("--candidate", "-c", help="This candidate alone.")]
OneQuestion = Annotated[str | None, Option("--question", "-q", help="This part alone.")]
