"""`stepmark vouch`, and how the other commands list the parts that need it."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from grader.trust.self_test import Untrusted


def vouch(
    place: Annotated[Path, typer.Argument(metavar="SCHEME|DIR", help="A scheme file, or an exam folder.")],
    questions: Annotated[list[str], typer.Argument(help="Parts, such as 1.b.ii. A group stands for all its parts.")],
    withdraw: Annotated[bool, typer.Option("--withdraw", help="Take the vouch back.")] = False,
) -> None:
    """Trust parts that fail their self-test, once you have checked them."""
    from stepmark.cli.run_report import report
    from stepmark.vouching import vouch

    run = vouch(place, questions, withdraw=withdraw)
    typer.echo(f"{'No longer vouched' if withdraw else 'Vouched'} for in {place}: {', '.join(questions)}.")
    if run:
        report(run, place, dry_run=False)
    else:
        typer.echo("If scripts are marked already, run `stepmark grade` again.")


def print_untrusted(parts: "Sequence[Untrusted]", most: int | None = None) -> None:
    """Lists the untrusted parts, or the first `most` of them, with the cause and what to change."""
    if not parts:
        return
    typer.echo("\nNot trusted, so their answers will be referred:")
    for part in parts[:most]:
        place = f" (page {part.page})" if part.page else f" (line {part.line})" if part.line else ""
        typer.echo(f"- {part.question}{place}: {part.cause} {part.remedy}")
    if most and len(parts) > most:
        typer.echo(f"- and {len(parts) - most} more, which `stepmark audit` lists.")
    typer.echo("To vouch for a part that you have checked: stepmark vouch SCHEME PART")
