"""Says who is at the desk, what they have chosen in their browser, and which answers are theirs.

An id may be a name, so a marker's browser is given a code in its place.
"""

from urllib.parse import unquote

from flask import abort, g, request

from grader.groups import Share
from grader.results import QuestionSummary
from stepmark.examiner import examiner
from stepmark.team import LONGEST_NAME
from stepmark.web.desk.state import desk

NOT_YOURS = "That answer is not in your queue. It may have been moved, or given to another marker."


def linked_marker() -> str | None:
    """Returns the marker whose link was used, or None for the examiner in charge."""
    name: str | None = g.get("linked_marker")
    return name


def is_in_charge() -> bool:
    return linked_marker() is None


def marker() -> str:
    """Returns the name that is recorded beside this visitor's decisions."""
    return linked_marker() or examiner(unquote(request.cookies.get("stepmark-marker", "")).strip()[:LONGEST_NAME])


def shows_names() -> bool:
    return is_in_charge() and request.cookies.get("stepmark-names") == "shown"


def running_job() -> int | None:
    return desk().jobs.running() if is_in_charge() else None


def own_questions() -> list[QuestionSummary]:
    return desk().team.questions_of(linked_marker())


def own_candidates(question: str) -> set[str] | None:
    """Returns the candidates whose answers to a question this visitor may be served. None means everyone."""
    return desk().team.candidates_of(linked_marker(), question)


def own_share() -> Share | None:
    return desk().team.share_of(linked_marker())


def code_for(candidate: str) -> str:
    """Returns what stands for a candidate in this visitor's browser."""
    return candidate if is_in_charge() else desk().codes.of(candidate)


def candidate_of(code: str, question: str, *, blind: bool = False) -> str:
    """Returns the candidate for whom a code stands. A marker is refused unless that answer is in their queue.

    With `blind`, an answer that awaits their second mark will do as well.
    """
    if (name := linked_marker()) is None:
        return code
    candidate = desk().codes.candidate(code)
    if candidate is None or not (
        desk().team.may_be_served(name, candidate, question)
        or (blind and (candidate, question) in desk().team.to_second_mark(name))
    ):
        abort(403, NOT_YOURS)
    return candidate
