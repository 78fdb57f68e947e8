"""Takes the blank paper that the candidates wrote on, and prints a booklet that can serve as one."""

import tempfile
from functools import partial
from pathlib import Path

from flask import Blueprint, Response, abort, request, send_file, url_for

from stepmark.booklets import write_booklet
from stepmark.exam_booklet import ExamBooklet
from stepmark.web.desk.jobs import Report
from stepmark.web.desk.state import desk
from stepmark.web.forms import Form, read_form
from stepmark.web.limits import LARGEST_UPLOAD
from stepmark.web.printed_parts import PDF_LOCK

pages = Blueprint("blank_paper", __name__, url_prefix="/scripts/blank")

_Json = dict[str, object]


class _File(Form):
    name: str


class _Printing(Form):
    options_only: bool = False
    named: bool = False


@pages.post("/files")
def add() -> _Json:
    request.max_content_length = LARGEST_UPLOAD
    return {"name": desk().blanks.keep(request.args["name"], request.stream)}


@pages.post("")
def use() -> _Json:
    return desk().jobs.start("Reading the blank paper", partial(_use, desk().blanks.find(read_form(_File).name)))


@pages.post("/remove")
def remove() -> _Json:
    return desk().jobs.start("Removing the blank paper", partial(_use, None))


@pages.post("/print")
def print_booklet() -> _Json:
    form = read_form(_Printing)
    if form.named and desk().class_lists.in_use is None:
        abort(422, "Add a class list first, to print a named copy for each candidate.")
    return desk().jobs.start("Writing the booklet", partial(_print, form))


@pages.get("/printed")
def printed() -> Response:
    return send_file(desk().blanks.find(request.args["name"]), as_attachment=True)


def _use(blank: Path | None, report: Report) -> None:
    """Keeps a blank in the exam folder, or with None removes it, and files any scripts again."""
    kept = ExamBooklet(desk().folder)
    if desk().is_marked:
        desk().exam.check_sheet()
    if blank:
        with PDF_LOCK:
            kept.keep(kept.open(desk().scheme_file.scheme, blank))
    else:
        kept.remove()
    if desk().is_marked:
        desk().mark(report)


def _print(form: _Printing, _: Report) -> _Json:
    """Writes a booklet beside any earlier ones, on which scripts may have been written."""
    blanks, names = desk().blanks, []
    with tempfile.TemporaryDirectory() as folder, PDF_LOCK:
        for file in write_booklet(
            desk().scheme_file.scheme,
            Path(folder, "booklet.pdf"),
            options_only=form.options_only,
            class_list=desk().class_lists.in_use,
        ):
            with file.open("rb") as content:
                names.append(blanks.keep(file.name, content))
    blanks.use(names[0])
    return {"href": url_for(".printed", name=names[-1] if form.named else names[0])}
