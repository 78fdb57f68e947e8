"""Serves the page on which the examiner in charge adds markers and shares out the answers."""

import ipaddress
from contextlib import suppress
from urllib.parse import urlsplit

from flask import Blueprint, abort, render_template, request, url_for

from stepmark.team import LONGEST_NAME
from stepmark.web.desk.state import desk, needs_marks
from stepmark.web.desk.visitor import marker, own_questions
from stepmark.web.forms import Form, read_form

pages = Blueprint("team", __name__, url_prefix="/team")
pages.before_request(needs_marks)

_Json = dict[str, object]
_DISAGREEMENTS_LISTED = 100


class _Marker(Form):
    name: str


class _SecondShare(_Marker):
    percent: int


class _QuestionShare(Form):
    name: str | None
    question: str


class _ScriptShare(Form):
    names: list[str | None]


@pages.get("")
def team() -> str:
    team = desk().team
    return render_template(
        "desk/team.html",
        markers=team.progress(),
        questions=desk().exam.questions(),
        own_left=sum(row.to_review for row in own_questions()),
        disagreements=team.disagreements(),
        most=_DISAGREEMENTS_LISTED,
        longest_name=LONGEST_NAME,
        is_private=_is_private(),
    )


@pages.post("/add")
def add() -> _Json:
    name = read_form(_Marker).name
    if name.strip().casefold() == marker().casefold():
        abort(422, "That is the name that you mark under. Give the marker another, so that decisions are told apart.")
    return _link(desk().team.add(name))


@pages.post("/link")
def new_link() -> _Json:
    return _link(desk().team.new_link(read_form(_Marker).name))


@pages.post("/withdraw")
def withdraw() -> _Json:
    desk().team.withdraw(read_form(_Marker).name)
    return {}


@pages.post("/question")
def share_question() -> _Json:
    form = read_form(_QuestionShare)
    desk().team.share_questions(form.name, form.question)
    return {}


@pages.post("/scripts")
def share_scripts() -> _Json:
    desk().team.share_scripts(read_form(_ScriptShare).names or [None])
    return {}


@pages.post("/second")
def share_second_marking() -> _Json:
    form = read_form(_SecondShare)
    desk().team.share_second_marking(form.name, form.percent)
    return {}


def _link(token: str) -> _Json:
    return {"link": url_for("overview.overview", token=token, _external=True)}


def _is_private() -> bool:
    """Says whether the desk was reached by an address that works only on this computer."""
    host = urlsplit(request.host_url).hostname or ""
    with suppress(ValueError):
        return ipaddress.ip_address(host).is_loopback
    return host == "localhost"
