"""Serves answers to be marked without sight of the marks that they have: the spot check, and second marking."""

from flask import Blueprint, abort, render_template

from grader.decisions import ConflictError, Decision, SecondMark, SpotCheck
from grader.surroundings import surroundings_of
from grader.totals import least_marks
from stepmark.web.desk import visitor
from stepmark.web.desk.access import open_to_markers
from stepmark.web.desk.pictures import shown
from stepmark.web.desk.state import desk, needs_marks, solution_of
from stepmark.web.forms import Form, read_form

pages = Blueprint("blind", __name__)
pages.before_request(needs_marks)

_Json = dict[str, object]


class _Size(Form):
    size: int | None = None


class _Mark(Form):
    candidate: str
    question: str
    version: str
    marks: float


@pages.get("/spot-check")
def spot_check() -> str:
    return render_template("desk/blind.html", heading="Spot check", tab="overview")


@pages.get("/spot-check/next")
def next_to_check() -> _Json:
    checker = desk().spot_checker
    if due := checker.to_check():
        return {"html": _card(due[0].candidate, due[0].question), "left": len(due)}
    return {"html": render_template("desk/spot_check_result.html", tally=checker.tally()), "left": 0}


@pages.post("/spot-check/draw")
def draw() -> _Json:
    desk().spot_checker.draw(read_form(_Size).size)
    return {}


@pages.post("/spot-check/marks")
def check() -> _Json:
    form = read_form(_Mark)
    decision = _record(SpotCheck(form.candidate, form.question, form.marks, version=form.version), "Spot check.")
    if decision.before == form.marks:
        return {"action": decision.action}
    desk().learner.note(form.question)
    return {"action": decision.action, "changed_from": decision.before}


@pages.get("/second-marking")
@open_to_markers
def second_marking() -> str:
    return render_template("desk/blind.html", heading="Second marking", tab="second")


@pages.get("/second-marking/next")
@open_to_markers
def next_to_second_mark() -> _Json:
    due = _due_second_marks()
    return {"html": _card(*due[0]) if due else render_template("desk/second_marking_done.html"), "left": len(due)}


@pages.post("/second-marking/marks")
@open_to_markers
def second_mark() -> _Json:
    form = read_form(_Mark)
    candidate = visitor.candidate_of(form.candidate, form.question, blind=True)
    if (candidate, form.question) not in _due_second_marks():
        abort(403, visitor.NOT_YOURS)
    return {"action": _record(SecondMark(candidate, form.question, form.marks, version=form.version), "").action}


def _due_second_marks() -> list[tuple[str, str]]:
    name = visitor.linked_marker()
    return desk().team.to_second_mark(name) if name else []


def _card(candidate: str, question: str) -> str:
    """Renders an answer beside the scheme. The template is given nothing that tells of its marks."""
    scheme, answer = desk().exam.scheme, desk().exam.answer(candidate, question)
    view, written = (
        shown(candidate, answer),
        {each.question: each.lines for each in desk().exam.candidate(candidate).answers},
    )
    return render_template(
        "desk/blind_answer.html",
        candidate=visitor.code_for(candidate),
        version=answer.version,
        lines=answer.lines,
        earlier=[
            (part.id, written[part.id]) for part in surroundings_of(scheme, question).earlier if part.id in written
        ],
        pages=view.pages,
        missing=view.missing,
        least=least_marks(scheme.by_id[question], answer.max, scheme.policy),
        **solution_of(scheme, question),
    )


def _record(mark: SpotCheck | SecondMark, why: str) -> Decision:
    try:
        decision = desk().exam.decide(mark, by=visitor.marker(), why=why, learn=False)[0]
    except ConflictError:
        # The usual message gives the marks that the answer has now.
        abort(409, "The answer has changed since you saw it.")
    desk().sheet_is_stale = True
    return decision
