"""Defines `stepmark spot-check`, which bounds how many settled marks are wrong."""

from typing import Annotated

from typer import Option, echo

from stepmark.cli.announcing import announce
from stepmark.cli.arguments import By, Folder


def spot_check(
    folder: Folder,
    size: Annotated[int | None, Option(help="How many to check in all. 60 at first; raise it to extend.")] = None,
    seed: Annotated[int | None, Option(help="The seed of the draw, until the first check is made.")] = None,
    load: Annotated[bool, Option("--load", help="Record the marks typed into DIR/spot-check.xlsx.")] = False,
    by: By = None,
) -> None:
    """Draw settled answers for you to mark blind, and state from your marks how many settled marks may be wrong."""
    from reports.wording import counted, parts_listed
    from stepmark.exam import Exam
    from stepmark.spot_checking import SpotChecker

    exam = Exam(folder)
    checker = SpotChecker(exam)
    checker.draw(size, seed=seed)
    if load:
        announce(exam, lambda: checker.load_sheet(by=by))
    sheet, tally = checker.write_sheet(), checker.tally()
    assert tally
    echo(tally)
    if tally.sent_back:
        echo(f"Back in review, as a check failed: {parts_listed(list(tally.sent_back))}.")
    if tally.left:
        echo(f"Mark the {counted(tally.left, 'answer')} in {sheet} from the top, then run this again with --load.")
    elif tally.tighter:
        echo(f"To draw them, run this again with --size {tally.tighter.size}.")
