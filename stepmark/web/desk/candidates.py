"""Serves the list of candidates, and any one's whole script."""

import math
from collections.abc import Callable

from flask import Blueprint, render_template, request

from grader.results import CandidateSummary
from grader.script_pages import filed_lines
from stepmark.web.desk.pictures import shown
from stepmark.web.desk.state import desk, needs_marks

pages = Blueprint("candidates", __name__)
pages.before_request(needs_marks)

_ROWS_A_PAGE = 100
_ORDERS: dict[str, Callable[[CandidateSummary], float]] = {
    "By id": lambda _: 0,
    "Highest first": lambda row: -row.total,
    "Lowest first": lambda row: row.total,
    "Most to review": lambda row: -row.to_review,
}


@pages.get("/candidates")
def candidates() -> str:
    find, order = request.args.get("find", "").strip(), request.args.get("order", "")
    rows = [row for row in desk().exam.totals() if find.casefold() in f"{row.id} {row.name}".casefold()]
    rows.sort(key=_ORDERS.get(order, _ORDERS["By id"]))
    last = math.ceil(len(rows) / _ROWS_A_PAGE)
    page = max(1, min(request.args.get("page", 1, type=int), last))
    return render_template(
        "desk/candidates.html",
        rows=rows[(page - 1) * _ROWS_A_PAGE : page * _ROWS_A_PAGE],
        found=len(rows),
        find=find,
        order=order,
        orders=_ORDERS,
        page=page,
        pages=last,
    )


@pages.get("/candidate")
def script() -> str:
    exam = desk().exam
    candidate = exam.candidate(request.args["id"])
    return render_template(
        "desk/script.html",
        candidate=candidate,
        out_of=exam.results().max,
        answers=[shown(candidate.id, answer) for answer in candidate.answers],
        has_pages=any(line.box for _, line in filed_lines(candidate)),
        leaves=exam.scheme.leaves(),
    )
