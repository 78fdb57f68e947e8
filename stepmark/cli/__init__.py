"""Runs the command line. Each command has a module here, which imports what it needs only when it runs."""

import io
import sys
from copy import copy
from typing import Annotated

import typer

from grader.garbage import collect_seldom
from ingest.errors import StepmarkError
from stepmark.cli import (
    adjust,
    answers,
    audit,
    booklet,
    check,
    decide,
    demo,
    export,
    grade,
    import_scheme,
    moderate,
    practise,
    read,
    review,
    second_opinion,
    serve,
    show,
    spot_check,
    vouch,
)

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import PackageNotFoundError, version

        try:
            print(f"Stepmark {version('stepmark')}")
        except PackageNotFoundError:
            print("Stepmark, run from its source without being installed")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[bool, typer.Option("--version", help="Print the version.", callback=_print_version)] = False,
) -> None:
    """Mark exam scripts step by step, from the mark scheme you already have."""


app.command()(grade.grade)
app.command()(check.check)
app.command()(audit.audit)
app.command()(read.read)
app.command()(second_opinion.second_opinion)
app.command("import")(import_scheme.import_scheme)
app.command()(show.show)
app.command()(vouch.vouch)
app.command()(demo.demo)
app.command()(serve.serve)
app.command()(moderate.moderate)
app.command()(export.export)
app.command()(practise.practise)
app.command()(booklet.booklet)
for command in (review.review, answers.answers, review.undo, review.history, spot_check.spot_check):
    app.command(rich_help_panel="Review")(command)
for decision in (decide.confirm, decide.mark, decide.comment, decide.correct, decide.move, decide.identify):
    takes_minus = decision is decide.mark  # A negative mark is not an option.
    app.command(rich_help_panel="Decide", context_settings={"ignore_unknown_options": takes_minus})(decision)
for adjustment in (adjust.drop, adjust.scale, adjust.grace):
    app.command(rich_help_panel="Adjust")(adjustment)


def main() -> None:
    collect_seldom()
    _print_any_symbol()
    try:
        _only_what_is_asked(sys.argv[1:2])(prog_name="stepmark")
    except StepmarkError as error:
        print(error, file=sys.stderr)
        sys.exit(2)


def _only_what_is_asked(names: list[str]) -> typer.Typer:
    """Returns the app with only the command that is named, since preparing them all would slow a student's check."""
    asked = copy(app)
    named = [each for each in app.registered_commands if each.callback and each.callback.__name__ in names]
    asked.registered_commands = [
        each for each in named if each.name is None and "_" not in names[0]
    ] or app.registered_commands
    return asked


def _print_any_symbol() -> None:
    """Sets the output streams to print any symbol.

    Files and pipes get UTF-8 whatever the locale. A terminal that lacks a symbol shows its code.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
