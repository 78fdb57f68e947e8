"""Serves the student's page. The server keeps nothing about a student: progress stays in the browser."""

import hashlib
import re
from collections.abc import Collection
from dataclasses import replace
from typing import Annotated

from flask import Blueprint, Flask, Response, abort, current_app, render_template, request, url_for
from pydantic import Field

from grader.surroundings import surroundings_of
from stepmark.practice import Exercise, Practice
from stepmark.web.app import new_app
from stepmark.web.forms import AnswerText, Form, read_form
from stepmark.web.limits import LARGEST_PHOTOGRAPH, LONGEST_ANSWER, MOST_EARLIER_ANSWERS, PHOTOGRAPH_COST
from stepmark.web.photographs import transcribe
from stepmark.web.printed_parts import bands_of, picture
from stepmark.web.rate import RateLimit
from stepmark.web.safety import charge
from stepmark.web.typesetting import marked_lines, typeset_answer

pages = Blueprint("practice", __name__)
_Json = dict[str, object]
_NEEDS_PICTURE = re.compile(r"(?i)\b(?:fig|figure|diagram|graph|grid|table)\b|\ufffd")
"""A question that has a figure or speaks of one, or has characters that could not be read."""


class _Answer(Form):
    answer: AnswerText = ""
    seen: Annotated[list[int], Field(max_length=1000)] = []  # noqa: RUF012
    """The hints already shown."""
    earlier: Annotated[dict[str, AnswerText], Field(max_length=MOST_EARLIER_ANSWERS)] = {}  # noqa: RUF012
    """The student's answers to the earlier parts of the question, by id."""


def practice_app(practice: Practice, names: Collection[str] = ()) -> Flask:
    limit = RateLimit()
    app = new_app(names, limit)
    app.extensions.update(practice=practice, limit=limit)
    paper = [(leaf.id, leaf.text, leaf.max_marks) for leaf in practice.scheme.leaves()]
    app.jinja_env.globals.update(
        title=practice.scheme.title or "Practice",
        paper_key=hashlib.sha256(repr(paper).encode()).hexdigest()[:12],
        solutions=practice.solutions,
    )
    app.register_blueprint(pages)
    return app


def _practice() -> Practice:
    practice: Practice = current_app.extensions["practice"]
    return practice


def _exercise(question: str) -> Exercise:
    part = _practice().scheme.by_id.get(question)
    if part is None or part.parts:
        abort(404, "This paper has no such question.")
    return _practice().exercise(question, request.args.get("numbers", 0, type=int))


@pages.get("/")
def questions() -> str:
    return render_template("practice/questions.html", leaves=_practice().scheme.leaves())


@pages.get("/questions/<question>")
def question(question: str) -> str:
    exercise, scheme = _exercise(question), _practice().scheme
    ids = [None, *(leaf.id for leaf in scheme.leaves()), None]
    at = ids.index(question)
    stems = [part.text for part in scheme.by_id.values() if part.text and question.startswith(f"{part.id}.")]
    numbers = request.args.get("numbers", 0, type=int)
    # The printed question bears the paper's own numbers.
    bands = (
        bands_of(scheme, question, asked=True)
        if not numbers and _NEEDS_PICTURE.search(" ".join((*stems, exercise.text)))
        else []
    )
    return render_template(
        "practice/question.html",
        exercise=exercise,
        stems=stems,
        pictures=[url_for(".printed", question=question, number=number) for number in range(len(bands))],
        earlier=[part.id for part in surroundings_of(scheme, question).earlier][-MOST_EARLIER_ANSWERS:],
        numbers=numbers,
        before=ids[at - 1],
        after=ids[at + 1],
        longest=LONGEST_ANSWER,
    )


@pages.get("/questions/<question>/printed/<int:number>")
def printed(question: str, number: int) -> Response:
    """Serves a strip of the question paper, and never of the scheme."""
    return picture(_practice().scheme, question, number, asked=True)


@pages.post("/questions/<question>/preview")
def preview(question: str) -> _Json:
    exercise, answer = _exercise(question), read_form(_Answer).answer
    notes = exercise.line_notes(answer)
    typeset = typeset_answer(answer, _practice().scheme, question)
    lines = [replace(line, trouble=line.trouble or notes.get(line.number, "")) for line in typeset]
    return {"html": render_template("marked_lines.html", lines=lines, marking=None)}


@pages.post("/questions/<question>/check")
def check(question: str) -> _Json:
    exercise, form = _exercise(question), read_form(_Answer)
    marking = exercise.check(form.answer, form.earlier)
    scheme = _practice().scheme
    return {
        "html": marked_lines(form.answer, marking, exercise.marks, scheme, question),
        "marks": marking.marks,
        "review": marking.needs_review(scheme.policy.refer_below),
    }


@pages.post("/questions/<question>/hint")
def hint(question: str) -> _Json:
    form = read_form(_Answer)
    hint = _exercise(question).hint(form.answer, form.seen, form.earlier)
    return {"html": render_template("practice/hint.html", hint=hint), "number": hint and hint.number}


@pages.post("/questions/<question>/solution")
def solution(question: str) -> _Json:
    if not _practice().solutions:
        abort(403, "Your teacher has turned solutions off.")
    return {"html": render_template("worked.html", solution=_exercise(question).solution())}


@pages.post("/transcript")
def transcript() -> _Json:
    charge(current_app.extensions["limit"], PHOTOGRAPH_COST)
    request.max_content_length = LARGEST_PHOTOGRAPH
    return {"text": transcribe(request.get_data())}
