"""Defines `stepmark second-opinion`, which asks a model about referred answers."""

from pathlib import Path
from typing import Annotated

import typer

from ingest.errors import StepmarkError
from ingest.scans import Endpoint


def second_opinion(
    folder: Annotated[Path, typer.Argument(help="An exam folder.")],
    vision_url: Annotated[str, typer.Option(metavar="URL", help="An OpenAI-compatible API.")],
    vision_model: Annotated[str, typer.Option(metavar="NAME", help="The model to ask there.")],
    question: Annotated[str | None, typer.Option("--question", "-q", help="Only this part.")] = None,
    again: Annotated[bool, typer.Option("--again", help="Ask even where this model's opinion is stored.")] = False,
) -> None:
    """Store a model's opinion of each referred answer, for the desk to show, and print it. No mark is changed."""
    from stepmark.exam import Exam

    endpoint, exam = Endpoint(vision_url, vision_model), Exam(folder)
    referred = exam.queue(question)
    sent = f"Each referred answer ({len(referred):,}), with its picture, question and scheme,"
    typer.echo(f'{sent} will be sent to {endpoint.url} for the model "{endpoint.model}".', err=True)
    failed = False
    for each in referred:
        answer, heading = exam.answer(each.candidate, each.question), f"{each.candidate} {each.question}"
        opinion = exam.opinion(each.candidate, each.question)
        try:
            if again or opinion is None or opinion.model != endpoint.model:
                opinion = exam.ask_opinion(each.candidate, each.question, endpoint)
        except StepmarkError as error:
            failed = True
            typer.echo(f"{heading}: no opinion: {error}", err=True)
        else:
            marks = f"Stepmark suggests {answer.marks:g} of {answer.max:g}, and the model {opinion.marks:g}"
            typer.echo(f"{heading}: {marks}. {opinion.reason}")
    raise typer.Exit(int(failed))
