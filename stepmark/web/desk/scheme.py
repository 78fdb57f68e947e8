"""Serves the pages for bringing in a scheme, checking it and amending it."""

from collections.abc import Callable, Iterator

from flask import Blueprint, Response, abort, render_template, request
from pydantic import Field

from grader.audit import audit_scheme
from grader.marker import Marker
from grader.practice.worked_solutions import work_out
from grader.totals import max_marks
from ingest.errors import InputError
from schemes.amendments import accepting, reweighted, with_fields, with_part
from schemes.files.scheme_from_text import with_part_from_text
from schemes.files.yaml_writer import part_text
from schemes.model.own_units import own_units
from schemes.model.parts import Part, Scheme
from schemes.model.points import PointList
from stepmark.background_import import BackgroundImport
from stepmark.web.desk.jobs import Report
from stepmark.web.desk.pictures import as_jpeg, picture_of_page
from stepmark.web.desk.scheme_file import SchemeFile, version_of
from stepmark.web.desk.source import source_file, source_of
from stepmark.web.desk.state import desk, leaf_of
from stepmark.web.forms import AnswerText, Form, read_form
from stepmark.web.limits import LARGEST_UPLOAD
from stepmark.web.typesetting import marked_lines

pages = Blueprint("scheme", __name__, url_prefix="/scheme")

_Json = dict[str, object]


class _Change(Form):
    agreed: bool = False
    """The examiner has seen whose marks would move."""


class _Document(_Change):
    document: str
    question_paper: str | None = None


class _Edit(_Change):
    fields: dict[str, str] = Field(default_factory=dict)
    text: str | None = None
    """The whole part as YAML, in place of `fields`."""
    version: str = ""
    answer: AnswerText = ""


class _Accepted(_Change):
    title: str
    text: AnswerText


class _Worths(_Change):
    marks: dict[str, float]


class _Vouch(Form):
    version: str
    withdraw: bool = False


@pages.get("")
def summary() -> str:
    return _page(None)


@pages.get("/parts/<question>")
def part(question: str) -> str:
    return _page(question)


@pages.get("/new")
def another(fault: str = "") -> str:
    document = desk().documents.in_use
    can_read_again = document and document == source_file()
    return render_template(
        "desk/scheme_start.html",
        fault=fault,
        document=desk().documents.name_in_use if can_read_again else "",
    )


def _page(question: str | None) -> str:
    file = desk().scheme_file
    if not file.exists:
        return another()
    try:
        scheme = file.scheme
    except InputError as error:
        return another(f"{error}\nMend the file and reload this page, or bring in another scheme.")
    part = None if question is None else leaf_of(scheme, question)
    notes = {"": [*scheme.doubts, *scheme.notes]} | {each.id: list(_notes(each)) for each in scheme.by_id.values()}
    as_marked = file.with_exam_vouches(scheme)
    return render_template(
        "desk/scheme.html",
        untrusted=desk().tested.untrusted(as_marked),
        vouched=[leaf.id for leaf in as_marked.leaves() if leaf.vouched],
        scheme=scheme,
        total=max_marks(scheme),
        audit=audit_scheme(scheme),
        notes={question: texts for question, texts in notes.items() if texts},
        source=source_of(scheme, part),
        is_marked=desk().is_marked,
        own_file=file.own,
        part=part,
        worked=part and work_out(part, own_units(scheme.units)),
        as_text=part and part_text(part),
        version=part and version_of(part_text(part)),
    )


def _notes(part: Part) -> Iterator[str]:
    yield from part.notes
    for solution in part.solutions():
        listed = [point for item in solution.points if isinstance(item, PointList) for point in item.of]
        for item in (*solution.steps, *solution.points, *listed, *solution.drawing):
            yield from item.notes


@pages.get("/source/<int:page>")
def source_page(page: int) -> Response:
    if (file := source_file()) is None or page < 1:
        abort(404, "The scheme has no such page.")
    return as_jpeg(picture_of_page(str(file), page))


@pages.post("/files")
def add() -> _Json:
    request.max_content_length = LARGEST_UPLOAD
    return {"name": desk().documents.keep(request.args["name"], request.stream)}


@pages.post("/document")
def bring_in() -> _Json:
    form, documents = read_form(_Document), desk().documents
    document = documents.find(form.document)
    paper = documents.find(form.question_paper) if form.question_paper else None
    reading = BackgroundImport(document, paper)
    return _change(
        "Reading the scheme", lambda file: file.keeping_vouches(reading.text()), form, form.document, reading
    )


@pages.post("/parts/<question>")
def save(question: str) -> _Json:
    form = read_form(_Edit)
    _check_is_unchanged(question, form.version)
    return _change("Amending the scheme", lambda file: file.amended(_edited(file.scheme, question, form)), form)


@pages.post("/parts/<question>/vouch")
def vouch(question: str) -> _Json:
    form = read_form(_Vouch)
    _check_is_unchanged(question, form.version)

    def work(report: Report) -> _Json:
        desk().scheme_file.vouch(question, report, withdraw=form.withdraw)
        desk().sheet_is_stale = desk().is_marked
        return {}

    return desk().jobs.start("Taking back the vouch" if form.withdraw else "Vouching for the part", work)


def _check_is_unchanged(question: str, version: str) -> None:
    if version != version_of(part_text(leaf_of(desk().scheme_file.scheme, question))):
        abort(409, "This part has been changed elsewhere since you opened it. Reload the page to see how it stands.")


@pages.post("/parts/<question>/accepted")
def accept(question: str) -> _Json:
    form, scheme = read_form(_Accepted), desk().scheme_file.scheme
    changed = with_part(scheme, accepting(leaf_of(scheme, question), form.title, form.text, own_units(scheme.units)))
    return _change("Amending the scheme", lambda file: file.amended(changed), form)


@pages.post("/parts/<question>/marks")
def reweight(question: str) -> _Json:
    form = read_form(_Worths)
    changed = reweighted(desk().scheme_file.scheme, question, form.marks)
    return _change("Amending the scheme", lambda file: file.amended(changed), form)


@pages.post("/parts/<question>/trial")
def trial(question: str) -> _Json:
    form = read_form(_Edit)
    file = desk().scheme_file
    scheme = file.with_exam_vouches(_edited(file.scheme, question, form))
    marks = leaf_of(scheme, question).max_marks
    return {"html": marked_lines(form.answer, Marker(scheme).mark(question, form.answer), marks, scheme, question)}


def _edited(scheme: Scheme, question: str, form: _Edit) -> Scheme:
    part = leaf_of(scheme, question)
    if form.text is not None:
        return with_part_from_text(scheme, question, form.text)
    try:
        return with_part_from_text(scheme, question, part_text(with_fields(part, form.fields)))
    except InputError as error:
        # A line number means nothing in a form.
        raise InputError(f"Question {question}", error.cause) from None


def _change(
    title: str,
    new_text: Callable[[SchemeFile], str],
    form: _Change,
    source: str | None = None,
    reading: BackgroundImport | None = None,
) -> _Json:
    def work(report: Report) -> _Json:
        file = desk().scheme_file
        text = new_text(file)
        if not form.agreed and (run := file.trial_run(text, report)):
            return {"moves": render_template("desk/moves.html", run=run)}
        file.adopt(text, report, is_amendment=source is None)
        desk().sheet_is_stale = desk().is_marked
        if source:
            desk().documents.use(source)
        return {}

    return desk().jobs.start(title, work, reading)
