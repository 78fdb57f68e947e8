"""Defines `stepmark second-opinion`, which asks a model about referred answers."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from ingest.errors import StepmarkError
from ingest.page_crops import picture_of
from ingest.scans import Endpoint


def second_opinion(
    folder: Annotated[Path, typer.Argument(help="An exam folder.")],
    vision_url: Annotated[str, typer.Option(metavar="URL", help="An OpenAI-compatible API.")],
    vision_model: Annotated[str, typer.Option(metavar="NAME", help="The model to ask there.")],
    question: Annotated[str | None, typer.Option("--question", "-q", help="Only this part.")] = None,
) -> None:
    """Print a model's opinion of each referred answer. No mark is changed."""
    from grader.second_opinion import opinion_on
    from stepmark.exam import Exam

    endpoint, exam = Endpoint(vision_url, vision_model), Exam(folder)
    referred, scheme = exam.queue(question), exam.scheme
    sent = f"Each referred answer ({len(referred):,}), with its picture, question and scheme,"
    typer.echo(f'{sent} will be sent to {endpoint.url} for the model "{endpoint.model}".', err=True)
    failed = False
    for each in referred:
        answer, heading = exam.answer(each.candidate, each.question), f"{each.candidate} {each.question}"
        try:
            pictures = picture_of(replace(line, file=exam.locate(line.file)) for line in answer.lines if line.box)
            opinion = opinion_on(answer, scheme.by_id[each.question], pictures, endpoint)
        except StepmarkError as error:
            failed = True
            typer.echo(f"{heading}: no opinion: {error}", err=True)
        else:
            marks = f"Stepmark suggests {answer.marks:g} of {answer.max:g}, and the model {opinion.marks:g}"
            typer.echo(f"{heading}: {marks}. {opinion.reason}")
    raise typer.Exit(int(failed))
