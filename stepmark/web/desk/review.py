"""Serves the pages for reviewing answers, one question at a time."""

from dataclasses import dataclass

from flask import Blueprint, redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from grader.results import AnswerResult, AnswerSummary
from schemes.amendments import acceptable_titles, worths
from schemes.model.points import Point
from stepmark.web.desk.access import open_to_markers
from stepmark.web.desk.group_tiles import tiles_of
from stepmark.web.desk.pictures import shown
from stepmark.web.desk.state import desk, leaf_of, needs_marks, solution_of
from stepmark.web.desk.visitor import (
    candidate_of,
    code_for,
    is_in_charge,
    own_candidates,
    own_questions,
    own_share,
    shows_names,
)
from stepmark.web.limits import LARGEST_GROUP, LONGEST_COMMENT

pages = Blueprint("review", __name__, url_prefix="/review")
pages.before_request(needs_marks)

_Json = dict[str, object]
_WAIT_FOR_LEARNING = 0.5


@dataclass(frozen=True, slots=True)
class _Offer:
    """A step or point that was not earned, and what the candidate wrote in its place."""

    title: str
    text: str


@pages.get("")
@open_to_markers
def start() -> Response:
    """Goes to the next question that has something to review."""
    rows, after = own_questions(), request.args.get("after")
    at = next((place + 1 for place, row in enumerate(rows) if row.question == after), 0)
    waiting = [row.question for row in (*rows[at:], *rows[:at]) if row.to_review]
    return redirect(url_for(".question", question=waiting[0]) if waiting else url_for("overview.overview"))


@pages.get("/<question>")
@open_to_markers
def question(question: str) -> str:
    exam = desk().exam
    part = leaf_of(exam.scheme, question)
    return render_template(
        "desk/review.html",
        part=part,
        questions=own_questions(),
        everything="all" in request.args,
        singly="singly" in request.args or "candidate" in request.args,
    )


@pages.get("/<question>/worths")
def step_worths(question: str) -> _Json:
    """Serves the form for changing what each step is worth, from the scheme as it now stands."""
    part = leaf_of(desk().scheme_file.scheme, question)
    return {"html": render_template("desk/worths.html", part=part, worths=worths(part))}


@pages.get("/<question>/queue")
@open_to_markers
def queue(question: str) -> _Json:
    """Serves the order of review. If it is `grouped`, each group is known by one of its candidates."""
    desk().learner.wait(_WAIT_FOR_LEARNING)
    if "grouped" in request.args:
        groups = desk().exam.group_queue(question, among=own_share())
        rows = [(each.candidate, each.review, each.size) for each in groups]
    else:
        rows = [(each.candidate, each.review, 1) for each in _own_queue(question)]
    wanted = [candidate for candidate, review, _ in rows if review or "all" in request.args]
    return {
        "candidates": list(map(code_for, wanted[: request.args.get("most", 20, type=int)])),
        "left": sum(size for _, review, size in rows if review),
        "answers": sum(size for *_, size in rows),
    }


def _own_queue(question: str) -> list[AnswerSummary]:
    rows = desk().exam.queue(question, settled=True)
    own = own_candidates(rows[0].question) if rows else None
    return [row for row in rows if own is None or row.candidate in own]


@pages.get("/<question>/scheme")
@open_to_markers
def solution(question: str) -> str:
    return render_template("desk/marker_scheme.html", **solution_of(desk().exam.scheme, question))


@pages.get("/<question>/answer")
@open_to_markers
def answer(question: str) -> _Json:
    """Serves an answer with its marks, or if it is `grouped` the whole group that it is in."""
    exam, candidate = desk().exam, candidate_of(request.args["candidate"], question)
    group = exam.group_of(candidate, question, among=own_share()) if "grouped" in request.args else None
    tiles = tiles_of(group) if group and len(group) > 1 else []
    candidate = group.candidates[0] if group else candidate
    answer = exam.answer(candidate, question)
    html = render_template(
        "desk/answer.html",
        candidate=code_for(candidate),
        name=exam.candidate(candidate).name if shows_names() else "",
        answer=answer,
        group=group,
        tiles=tiles,
        shown=None if tiles else shown(candidate, answer),
        opinion=exam.opinion(candidate, question) if answer.review else None,
        offers=_offers(answer) if is_in_charge() else [],
        leaves=exam.scheme.leaves(),
        longest_comment=LONGEST_COMMENT,
    )
    return {"html": html}


def _offers(answer: AnswerResult) -> list[_Offer]:
    awards = {award.title: award for award in answer.marking.awards}
    offers = []
    for title, item in acceptable_titles(desk().exam.scheme.by_id[answer.question]).items():
        award = awards.get(title)
        if isinstance(item, Point) and not (award and award.marks >= award.max):
            offers.append(_Offer(title, award.evidence if award else ""))
        elif award and award.marks < award.max:
            offers.append(_Offer(title, award.value))
    return sorted(offers, key=lambda offer: not offer.text)


@pages.get("/<question>/like")
@open_to_markers
def like(question: str) -> _Json:
    """Serves what can wait until the answer is on the screen: undecided answers like it, and earlier comments."""
    exam, candidate = desk().exam, candidate_of(request.args["candidate"], question)
    alike = [] if "comments_only" in request.args else exam.like(candidate, question)
    undecided = {row.candidate for row in _own_queue(question) if not row.decided} if alike else set()
    others = [other for other in alike if other in undecided][:LARGEST_GROUP]
    groups: dict[str, list[dict[str, str]]] = {}
    for other in others:
        answer = exam.answer(other, question)
        groups.setdefault(answer.text, []).append({"candidate": code_for(other), "version": answer.version})
    html = render_template("desk/like.html", groups=groups)
    return {"like": len(others), "html": html, "comments": exam.comments(question)}
