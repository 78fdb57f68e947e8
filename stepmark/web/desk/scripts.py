"""Serves the page for adding scripts and marking them."""

from functools import partial

from flask import Blueprint, render_template, request

from stepmark.exam_booklet import ExamBooklet
from stepmark.web.desk.script_trays import split_named
from stepmark.web.desk.state import desk, needs_marks
from stepmark.web.forms import Form, read_form
from stepmark.web.limits import LARGEST_UPLOAD

pages = Blueprint("scripts", __name__, url_prefix="/scripts")

_FILES_LISTED = 200


class _File(Form):
    name: str


@pages.get("")
def scripts() -> str:
    if not desk().scheme_file.exists and (waiting := needs_marks()):
        return waiting
    return render_template(
        "desk/scripts.html",
        results=desk().exam.results() if desk().is_marked else None,
        run=desk().last_run,
        uploads=desk().scripts.names(),
        doubts=desk().exam.doubtful_ids() if desk().is_marked else (),
        can_name=desk().class_lists.in_use is not None,
        printed=desk().blanks.name_in_use,
        class_size=desk().class_size,
        has_booklet=ExamBooklet(desk().folder).exists,
        most=_FILES_LISTED,
    )


@pages.post("/files")
def add() -> dict[str, str]:
    request.max_content_length = LARGEST_UPLOAD
    split = split_named(request.args["split"]) if "split" in request.args else None
    return {"name": desk().scripts.tray(split).keep(request.args["name"], request.stream)}


@pages.post("/class-list/files")
def add_class_list() -> dict[str, str]:
    request.max_content_length = LARGEST_UPLOAD
    return {"name": desk().class_lists.keep(request.args["name"], request.stream)}


@pages.post("/class-list")
def use_class_list() -> dict[str, object]:
    return desk().jobs.start("Reading the class list", partial(desk().use_class_list, read_form(_File).name))


@pages.post("/remove")
def remove() -> dict[str, object]:
    return desk().jobs.start("Removing the file", partial(desk().remove, read_form(_File).name))


@pages.post("/mark")
def mark() -> dict[str, object]:
    return desk().jobs.start("Marking the scripts", desk().mark)
