"""Words the mark book's refusals for the desk, with no id while names are hidden, and no file's name for a marker."""

from flask import Response

from grader.decisions import ConflictError, DecisionError
from ingest.errors import InputError, StepmarkError
from stepmark.exam import MissingAnswerError
from stepmark.web.app import error_page
from stepmark.web.desk.visitor import is_in_charge, shows_names


def refusal_page(error: StepmarkError) -> Response:
    if isinstance(error, DecisionError):
        anonymous = (f"This answer: {cause}" for cause in error.without_ids.values())
        causes = list(dict.fromkeys(error.refusals.values() if shows_names() else anonymous))
        return error_page(409, causes[0]) if isinstance(error, ConflictError) else error_page(422, "\n".join(causes))
    if isinstance(error, MissingAnswerError) and not shows_names():
        return error_page(422, "That answer is no longer there. It may have been moved to another question.")
    if isinstance(error, InputError) and not is_in_charge():
        return error_page(422, f"A file of this exam cannot be used: {error.cause} Tell the examiner in charge.")
    return error_page(422, str(error))
