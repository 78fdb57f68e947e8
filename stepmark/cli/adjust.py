"""Defines `stepmark drop`, `scale` and `grace`, which change totals and keep the raw marks."""

from enum import StrEnum
from typing import Annotated

from typer import Argument, Option

from stepmark.cli.announcing import record
from stepmark.cli.arguments import By, Folder, Question

Reason = Annotated[str, Option("--why", help="The reason, which the moderation report prints.")]


class Credit(StrEnum):
    NONE = "none"
    ATTEMPTED = "attempted"
    ALL = "all"


def drop(
    folder: Folder,
    question: Question,
    why: Reason,
    credit: Annotated[Credit, Option(help="Who gets its full marks.")] = Credit.NONE,
    by: By = None,
) -> None:
    """Drop a faulty part or question."""
    from grader.decisions import Drop

    record(folder, Drop(question, credit.value), by, why)


def scale(folder: Folder, factor: Annotated[float, Argument(help="Such as 1.05.")], why: Reason, by: By = None) -> None:
    """Multiply every total, up to the paper's maximum."""
    from grader.decisions import Scale

    record(folder, Scale(factor), by, why)


def grace(
    folder: Folder,
    marks: Annotated[float, Argument(help="The marks to add.")],
    why: Reason,
    pass_mark: Annotated[float | None, Option(help="Add only what reaches this total, and only where it does.")] = None,
    candidate: Annotated[str | None, Option("--candidate", "-c", help="For this candidate alone.")] = None,
    by: By = None,
) -> None:
    """Add grace marks to totals, up to the paper's maximum."""
    from grader.decisions import Grace

    record(folder, Grace(marks, pass_mark, candidate), by, why)
