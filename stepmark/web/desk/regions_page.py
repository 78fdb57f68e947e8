"""Serves the page on which the examiner sees and corrects the regions of the blank paper."""

from flask import Blueprint, Response, abort, render_template
from pydantic import Field, FiniteFloat

from ingest.page_crops import page_picture
from ingest.scripts.booklets.layout import Region
from ingest.text.lines import Box
from stepmark.exam_booklet import ExamBooklet
from stepmark.web.desk.jobs import Report
from stepmark.web.desk.state import desk
from stepmark.web.forms import Form, read_form
from stepmark.web.printed_parts import PDF_LOCK

pages = Blueprint("booklet", __name__, url_prefix="/booklet")

_MOST_REGIONS = 2000


class _Region(Form):
    part: str
    page: int
    box: list[FiniteFloat] = Field(min_length=4, max_length=4)


class _Regions(Form):
    regions: list[_Region] = Field(max_length=_MOST_REGIONS)


@pages.get("")
def regions() -> str:
    kept, scheme = _kept(), desk().exam.scheme
    with PDF_LOCK:
        booklet = kept.open(scheme)
    return render_template(
        "desk/booklet.html",
        pages=booklet.pages,
        regions=booklet.layout.regions,
        leaves=[leaf.id for leaf in scheme.leaves()],
        is_corrected=kept.is_corrected,
    )


@pages.get("/pages/<int:number>")
def picture(number: int) -> Response:
    with PDF_LOCK:
        return Response(page_picture(str(_kept().blank), max(number, 1)).jpeg, mimetype="image/jpeg")


@pages.post("/regions")
def correct() -> dict[str, object]:
    kept, state = _kept(), desk()
    corrected = [Region(each.part, each.page, Box(*each.box)) for each in read_form(_Regions).regions]

    def correct_and_mark(report: Report) -> None:
        with PDF_LOCK:
            kept.correct(state.exam.scheme, corrected)
        state.mark(report)

    return state.jobs.start("Filing the scripts again", correct_and_mark)


@pages.post("/reset")
def reset() -> dict[str, object]:
    kept, state = _kept(), desk()

    def reset_and_mark(report: Report) -> None:
        kept.reset()
        state.mark(report)

    return state.jobs.start("Filing the scripts again", reset_and_mark)


def _kept() -> ExamBooklet:
    kept = ExamBooklet(desk().folder)
    if not (kept.exists and desk().is_marked):
        abort(404, "This exam has not been marked against a blank paper.")
    return kept
