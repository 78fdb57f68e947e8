"""Serves the candidates' own pages, with the places of their lines."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

from flask import Blueprint, Response, abort, request, url_for

from grader.awards import Award, Outcome
from grader.results import AnswerResult
from ingest.errors import InputError
from ingest.page_crops import PagePicture, cut_from, page_picture
from ingest.text.lines import Box, Line, Origin
from stepmark.web.desk.access import open_to_markers
from stepmark.web.desk.state import desk
from stepmark.web.desk.visitor import candidate_of, code_for, is_in_charge
from stepmark.web.printed_parts import PDF_LOCK

pages = Blueprint("pictures", __name__)

_MARGIN = 0.02
_BETWEEN_TYPED_LINES = 0.004
_NARROWEST = 0.66
_BESIDE_AN_OPTION = 0.05
"""All are shares of the page."""


@dataclass(frozen=True, slots=True)
class PageView:
    url: str
    page: int
    width: float
    height: float
    cut: tuple[float, float, float, float]
    """The left, top, width and height of the part that holds the answer. It leaves out a name in the header."""
    boxes: dict[int, Box]
    """By line number."""


@dataclass(frozen=True, slots=True)
class ShownAnswer:
    answer: AnswerResult
    evidence: dict[int, str]
    """`right`, `wrong` or `unsure`, for each line that a mark rests on."""
    pages: Sequence[PageView] = ()
    missing: str = ""
    """Why its pages cannot be shown."""


def shown(candidate: str, answer: AnswerResult) -> ShownAnswer:
    try:
        views = [_view(candidate, answer.question, list(lines)) for _, lines in groupby(_placed(answer), _page_of)]
    except InputError as error:
        return ShownAnswer(answer, _evidence(answer), missing=f"The page cannot be shown: {error.cause}")
    return ShownAnswer(answer, _evidence(answer), views)


def crop_urls(candidate: str, answer: AnswerResult) -> list[str]:
    """Returns the address of an answer's crop on each of its pages. No page is drawn until one is asked for."""
    firsts = (next(lines)[0] for _, lines in groupby(_placed(answer), _page_of))
    return [
        url_for("pictures.crop", candidate=code_for(candidate), question=answer.question, line=first)
        for first in firsts
    ]


def _placed(answer: AnswerResult) -> list[tuple[int, Line]]:
    return [(number, line) for number, line in enumerate(answer.lines, 1) if line.box]


def _page_of(placed: tuple[int, Line]) -> tuple[str, int]:
    return placed[1].file, placed[1].page or 1


def _view(candidate: str, question: str, lines: Sequence[tuple[int, Line]]) -> PageView:
    file, page = _page_of(lines[0])
    picture = picture_of_page(desk().exam.original(file), page)
    boxes = {number: line.box for number, line in lines if line.box}
    is_typed = all(line.origin is Origin.TYPED for _, line in lines)
    room = (_BETWEEN_TYPED_LINES if is_typed else _MARGIN) * picture.height
    top = max(0, min(box.top for box in boxes.values()) - room)
    bottom = min(picture.height, max(box.bottom for box in boxes.values()) + room)
    left, right = 0.0, picture.width
    if is_typed:
        # A scan keeps its whole width, where there may be writing that was not read.
        left = max(0, min(box.left for box in boxes.values()) - _MARGIN * picture.width)
        right = max(max(box.right for box in boxes.values()) + _MARGIN * right, left + _NARROWEST * right)
    url = url_for("pictures.page", candidate=code_for(candidate), question=question, line=lines[0][0])
    return PageView(url, page, picture.width, picture.height, (left, top, right - left, bottom - top), boxes)


def _evidence(answer: AnswerResult) -> dict[int, str]:
    resting: dict[int, list[Award]] = {}
    for award in answer.awards:
        if award.line:
            resting.setdefault(award.line, []).append(award)
    found = {number: "unsure" for number, line in enumerate(answer.lines, 1) if line.doubt}
    found |= {line: _verdict(awards) for line, awards in resting.items()}
    return found | ({line: "wrong"} if (line := answer.marking.first_error_line) else {})


def _verdict(awards: Sequence[Award]) -> str:
    """Calls a line right, wrong or unsure by its awards.

    A line that earns marks without a slip is not wrong, though it falls short of some point.
    """
    lost = [award for award in awards if award.outcome is Outcome.WITHHELD]
    if any(award.slip for award in lost) or (lost and not any(award.marks for award in awards)):
        return "wrong"
    return "right" if all(award.outcome is Outcome.AWARDED for award in awards) else "unsure"


def picture_of_page(file: str, page: int) -> PagePicture:
    """Returns the picture of a page, cached until the next job, which may have marked a replaced file."""
    return _drawn(file, page, desk().jobs.latest)


@lru_cache(maxsize=64)
def _drawn(file: str, page: int, _job: object) -> PagePicture:
    with PDF_LOCK:
        return page_picture(file, page)


def as_jpeg(picture: PagePicture) -> Response:
    response = Response(picture.jpeg, mimetype="image/jpeg", headers={"Cache-Control": "private, no-cache"})
    response.add_etag()
    response.make_conditional(request)
    return response


@pages.get("/page")
@open_to_markers
def page() -> Response:
    """Serves the picture of a page.

    A page is asked for by a line that stands on it, so the browser never names a file. A marker gets only the part
    that holds the answer, as the rest may bear a name.
    """
    candidate, answer, lines = _asked_for()
    file, page = _page_of(lines[0])
    picture = picture_of_page(desk().exam.original(file), page)
    return as_jpeg(picture if is_in_charge() else _only(_view(candidate, answer.question, lines), picture))


def _asked_for() -> tuple[str, AnswerResult, list[tuple[int, Line]]]:
    """Returns the candidate and the answer that a request names, and the answer's lines on the page that it means."""
    question, number = request.args["question"], request.args.get("line", 0, type=int)
    candidate = candidate_of(request.args["candidate"], question, blind=True)
    answer = desk().exam.answer(candidate, question)
    runs = (list(lines) for _, lines in groupby(_placed(answer), _page_of))
    if (lines := next((run for run in runs if number in dict(run)), None)) is None:
        abort(404, "That line is on no page.")
    return candidate, answer, lines


def _only(view: PageView, picture: PagePicture) -> PagePicture:
    """Whites out all of a page but the part in view."""
    from PIL import Image

    whole, (left, top, width, height) = Image.open(io.BytesIO(picture.jpeg)), view.cut
    zoom = whole.width / picture.width
    box = (
        round(left * zoom),
        round(top * zoom),
        round(min(left + width, picture.width) * zoom),
        round((top + height) * zoom),
    )
    masked, saved = Image.new(whole.mode, whole.size, "white"), io.BytesIO()
    masked.paste(whole.crop(box), box[:2])
    masked.save(saved, "JPEG", quality=85)
    return picture._replace(jpeg=saved.getvalue())


@pages.get("/crop")
@open_to_markers
def crop() -> Response:
    """Serves the part of a page that holds an answer. An option's is cut close, since many are shown together."""
    candidate, answer, lines = _asked_for()
    view, (file, page) = _view(candidate, answer.question, lines), _page_of(lines[0])
    left, top, width, height = view.cut
    right = left + width
    if answer.marking.option:
        written, room = Box.around(view.boxes.values()), _BESIDE_AN_OPTION * view.width
        left, right = max(0, written.left - room), min(view.width, written.right + room)
    return as_jpeg(cut_from(picture_of_page(desk().exam.original(file), page), Box(left, top, right, top + height)))
