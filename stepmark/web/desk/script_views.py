"""Serves a script's own pages: beside its option letters, or with what was filed where."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from flask import Blueprint, abort, redirect, render_template, request, url_for
from pydantic import Field
from werkzeug.wrappers import Response

from grader.decisions import FileRegion
from grader.option_grid import checked_options
from grader.script_pages import ScriptPage
from ingest.errors import InputError
from ingest.page_crops import PagePicture
from ingest.text.lines import Box
from stepmark.web.desk.decisions import decide
from stepmark.web.desk.pictures import PageView, as_jpeg, picture_of_page
from stepmark.web.desk.state import desk, needs_marks
from stepmark.web.forms import Form, read_form
from stepmark.web.printed_parts import PDF_LOCK

pages = Blueprint("script_pages", __name__)
pages.before_request(needs_marks)

_AROUND_OPTIONS = 0.04
"""A share of the page, which has room for a letter that was missed."""


class _Options(Form):
    candidate: str
    versions: dict[str, str]
    corrections: dict[str, Annotated[str, Field(max_length=40)]]


class _Region(Form):
    candidate: str
    question: str
    page: int
    """Its place among the script's pages, from 1."""
    box: tuple[float, float, float, float]


@dataclass(frozen=True, slots=True)
class _Band:
    """Lines that follow one another on a page, and are filed under the same questions."""

    questions: tuple[str, ...]
    boxes: list[Box]

    @property
    def box(self) -> Box:
        return Box.around(self.boxes)


@pages.get("/options")
def next_options() -> Response:
    """Goes to the next script that has an option letter to check."""
    exam, after = desk().exam, request.args.get("after")
    keyed = [part.id for part in exam.scheme.leaves() if part.key]
    waiting = {row.candidate for question in keyed for row in exam.queue(question) if not row.decided}
    ids = [row.id for row in exam.totals()]
    found = next((each for each in ids[ids.index(after) + 1 if after in ids else 0 :] if each in waiting), None)
    return redirect(url_for(".options", id=found) if found else url_for("review.start"))


@pages.get("/candidate/options")
def options() -> str:
    exam, candidate = desk().exam, request.args["id"]
    cells = exam.options(candidate)
    rows = {cell.question: row for row, cell in enumerate(cells, 1)}
    try:
        views = [_around(candidate, place, page, rows) for place, page in enumerate(_pages(candidate), 1)]
        missing = ""
    except InputError as error:
        views, missing = [], f"The page cannot be shown: {error.cause}"
    return render_template(
        "desk/options.html",
        candidate=exam.candidate(candidate),
        cells=cells,
        views=[view for view in views if view.boxes] or views,
        evidence={rows[cell.question]: "unsure" for cell in cells if cell.review},
        missing=missing,
    )


def _around(candidate: str, place: int, page: ScriptPage, rows: dict[str, int]) -> PageView:
    """Returns the view of a page, cut to the option letters on it."""
    picture = _picture(page)
    boxes = {rows[question]: line.box for question, line in reversed(page.lines) if question in rows and line.box}
    written = Box.around(boxes.values()) if boxes else Box(0, 0, picture.width, picture.height)
    room = _AROUND_OPTIONS * picture.height
    top, bottom = max(0, written.top - room), min(picture.height, written.bottom + room)
    url = url_for(".picture", id=candidate, page=place)
    return PageView(url, place, picture.width, picture.height, (0, top, picture.width, bottom - top), boxes)


@pages.post("/decisions/options")
def save_options() -> dict[str, int]:
    form = read_form(_Options)
    cells = desk().exam.options(form.candidate)
    if {cell.question: cell.version for cell in cells} != form.versions:
        abort(409, "This script has been changed elsewhere since you opened it. Reload the page to see how it stands.")
    changes = checked_options(cells, form.corrections)
    return decide(*changes, why="Checked against the page.") if changes else {}


@pages.get("/candidate/pages")
def filed() -> str:
    exam, candidate = desk().exam, request.args["id"]
    return render_template(
        "desk/pages.html",
        candidate=exam.candidate(candidate),
        pages=[(_picture(page), _bands(page)) for page in _pages(candidate)],
        leaves=exam.scheme.leaves(),
    )


def _bands(page: ScriptPage) -> list[_Band]:
    filed_under: dict[Box, dict[str, None]] = {}
    for question, line in page.lines:
        if line.box:
            filed_under.setdefault(line.box, {})[question] = None
    bands: list[_Band] = []
    for box, questions in filed_under.items():
        if not bands or bands[-1].questions != tuple(questions):
            bands.append(_Band(tuple(questions), []))
        bands[-1].boxes.append(box)
    return bands


@pages.post("/decisions/region")
def save_region() -> dict[str, int]:
    form = read_form(_Region)
    page = _page_at(form.candidate, form.page)
    return decide(FileRegion(form.candidate, form.question, page.number, form.box, page.file))


@pages.get("/candidate/picture")
def picture() -> Response:
    return as_jpeg(_picture(_page_at(request.args["id"], request.args.get("page", 0, type=int))))


def _pages(candidate: str) -> Sequence[ScriptPage]:
    with PDF_LOCK:
        return desk().exam.pages(candidate)


def _page_at(candidate: str, place: int) -> ScriptPage:
    found = _pages(candidate)
    if not 1 <= place <= len(found):
        abort(404, "The script has no such page.")
    return found[place - 1]


def _picture(page: ScriptPage) -> PagePicture:
    return picture_of_page(desk().exam.original(page.file), page.number)
