"""Defines `stepmark check`, which marks one answer and explains its marks."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from grader.awards import Award
    from stepmark.checking import Check

_SIGNS = {"awarded": ("✓", "green"), "withheld": ("✗", "red"), "referred": ("?", "yellow")}


def check(
    scheme: Annotated[Path, typer.Argument(help="A scheme file, or a mark scheme document.")],
    question: Annotated[str, typer.Option("--question", "-q", help="The part's id, such as 1.b.ii or 'Q1 (b) ii'.")],
    file: Annotated[Path | None, typer.Argument(help="The answer. Without it, standard input is read.")] = None,
    settings: Annotated[list[str] | None, typer.Option("--set", help="Override a marking policy: KEY=VALUE.")] = None,
    solutions: Annotated[bool, typer.Option(help="Show the scheme's value beside each step that is lost.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the marks as JSON.")] = False,
    explain: Annotated[
        bool, typer.Option("--explain", help="Show how each line was read, the best explanation and the runner-up.")
    ] = False,
) -> None:
    """Mark one answer, and show each line with its marks and why."""
    from schemes.loading import load_scheme
    from schemes.model.policy import read_settings
    from stepmark.checking import check

    loaded = load_scheme(scheme)
    checked = check(loaded, question, _answer(file), settings=read_settings(settings), explain=explain)
    if as_json:
        import json
        from dataclasses import asdict

        print(json.dumps(asdict(checked), indent=2))
        return
    for line in (*checked.explanation, *[""] * explain, *_explanation(checked, solutions)):
        typer.echo(line)


def _answer(file: Path | None) -> str:
    if file is not None and not file.is_fifo():  # A pipe can be read only once, so it is taken for plain text.
        from ingest.any_file import read_lines

        return "\n".join(line.text for line in read_lines(file)).rstrip()
    from ingest.formats.plain_text import decode

    if file is None and sys.stdin.isatty():
        print("Type the answer. End with Ctrl-D (on Windows, Ctrl-Z and Enter).", file=sys.stderr)
    data = file.read_bytes() if file else sys.stdin.buffer.read()
    return "\n".join(decode(data, str(file or "standard input")).splitlines()).rstrip()


def _explanation(checked: Check, solutions: bool) -> Iterator[str]:
    from grader.practice.guesses import as_guesses

    awards = as_guesses(checked.awards, [each.code for each in checked.referrals]) if checked.review else checked.awards
    for number, text in enumerate(checked.lines, 1):
        yield f"{number:>3}  {text}".rstrip()
        yield from (_award(award, solutions) for award in awards if award.line == number)
    if unplaced := [award for award in awards if award.line is None]:
        yield ""
        yield from (_award(award, solutions) for award in unplaced)
    yield ""
    marks = f"{checked.marks:g} out of {checked.max:g}"
    if checked.review:
        yield typer.style(f"{checked.question}: Stepmark cannot tell what this answer earns.", bold=True)
        yield f"Its guess is {marks}. An examiner would be asked to look, because:"
        yield from (f"  {referral.reason}" for referral in checked.referrals)
    else:
        error = f" The first wrong line is {checked.first_error_line}." if checked.first_error_line else ""
        yield typer.style(f"{checked.question}: {marks}.", bold=True) + error


def _award(award: Award, solutions: bool) -> str:
    sign, colour = _SIGNS[award.outcome]
    expected = f" Expected: {award.expected}" if solutions and award.expected and award.marks < award.max else ""
    marks = typer.style(f"{sign} {award.marks:g}/{award.max:g}", fg=colour)
    return f"       {marks}  {award.title}: {award.reason}{expected}"
