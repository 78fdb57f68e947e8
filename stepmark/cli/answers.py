"""Defines `stepmark answers`, which lists the answers to review or shows a candidate's."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from typer import echo

from stepmark.cli.arguments import Folder, OneCandidate, OneQuestion

if TYPE_CHECKING:
    from grader.results import AnswerResult
    from ingest.text.lines import Line


def answers(folder: Folder, candidate: OneCandidate = None, question: OneQuestion = None) -> None:
    """List the answers that await review, or show one candidate's answers with their lines and steps."""
    from reports.wording import counted, figure
    from stepmark.exam import Exam

    exam = Exam(folder)
    if candidate is None:
        queue = exam.queue(question)
        for waiting in queue:
            echo(f"{waiting.question}  {waiting.candidate}  suggested {figure(waiting.marks)}")
        echo(f"{counted(len(queue), 'answer')} to review.")
    elif question is not None:
        _show_answer(exam.answer(candidate, question))
    else:
        script = exam.candidate(candidate)
        for answer in script.answers:
            _show_answer(answer)
        if script.unplaced:
            echo("unplaced")
            _show_lines(script.unplaced)
        echo(f"Total: {figure(script.total)} of {figure(exam.results().max)}")


def _show_answer(answer: "AnswerResult") -> None:
    from reports.wording import figure, why_referred

    states = {"to review": answer.review, "decided": answer.decided, "not counted": not answer.counted}
    marks = f"{answer.question}: {figure(answer.marks)} of {figure(answer.max)}"
    echo(", ".join([marks, *(state for state, holds in states.items() if holds)]))
    _show_lines(answer.lines)
    for award in answer.awards:
        echo(f'       step "{award.step}": {figure(award.marks)} of {figure(award.max)}. {award.reason}')
    reasons = {award.reason for award in answer.awards}
    for doubt in why_referred(answer):
        if doubt not in reasons:
            echo(f"       To check: {doubt}")
    if answer.comment:
        echo(f"       Comment: {answer.comment}")


def _show_lines(lines: Sequence["Line"]) -> None:
    from reports.wording import line_in_words

    for number, line in enumerate(lines, 1):
        printable = "".join(character if character.isprintable() else " " for character in line_in_words(line))
        echo(f"{number:>4} | {printable}")
