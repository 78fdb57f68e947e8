"""Serves the page on which the examiner says whose each doubtful script is."""

from contextlib import suppress
from typing import Annotated

from flask import Blueprint, abort, render_template
from pydantic import Field

from grader.book.doubtful_ids import DoubtfulId
from grader.decisions import DecisionError, Identify
from ingest.errors import InputError
from stepmark.web.desk.state import desk, needs_marks
from stepmark.web.desk.visitor import marker
from stepmark.web.forms import Form, read_form
from stepmark.web.printed_parts import PDF_LOCK

pages = Blueprint("ids", __name__, url_prefix="/scripts/ids")
pages.before_request(needs_marks)

_LISTED = 50


class _Identity(Form):
    candidate: str
    to: Annotated[str, Field(max_length=200)]


@pages.get("")
def ids() -> str:
    exam = desk().exam
    doubts = sorted(exam.doubtful_ids(), key=lambda doubt: doubt.is_resolved)
    return render_template(
        "desk/ids.html",
        doubts=doubts[:_LISTED],
        with_pages={doubt.candidate for doubt in doubts[:_LISTED] if not doubt.is_resolved and _has_pages(doubt)},
        left=sum(not doubt.is_resolved for doubt in doubts),
        absent=exam.results().absent,
    )


def _has_pages(doubt: DoubtfulId) -> bool:
    with suppress(InputError), PDF_LOCK:
        return bool(desk().exam.pages(doubt.candidate))
    return False


@pages.post("")
def identify() -> dict[str, object]:
    form = read_form(_Identity)
    try:
        desk().exam.decide(Identify(form.candidate, form.to), by=marker())
    except DecisionError as error:
        abort(422, f"Not saved: {error}")
    desk().sheet_is_stale = True
    return {}
