"""Serves each part as the scheme and the question paper print it, for reading beside the answers."""

from pathlib import Path

from flask import Blueprint, Response, url_for

from stepmark.web.desk.access import open_to_markers
from stepmark.web.desk.state import desk, needs_marks
from stepmark.web.printed_parts import bands_of, picture

pages = Blueprint("printed", __name__, url_prefix="/printed")
pages.before_request(needs_marks)


@pages.app_template_global()
def printed_pictures(question: str, document: str) -> list[tuple[int, str]]:
    """Returns the page and address of each picture of a part in the `scheme` or the `paper`."""
    bands = bands_of(desk().exam.scheme, question, asked=document == "paper", folders=_folders())
    return [
        (page, url_for("printed.band", question=question, document=document, number=number))
        for number, (page, _, _) in enumerate(bands)
    ]


@pages.get("/<question>/<any(scheme, paper):document>/<int:number>")
@open_to_markers
def band(question: str, document: str, number: int) -> Response:
    return picture(desk().exam.scheme, question, number, asked=document == "paper", folders=_folders())


def _folders() -> list[Path]:
    return [*desk().documents.folders(), desk().folder]
