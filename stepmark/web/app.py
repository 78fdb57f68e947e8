"""Sets up what the two sites share: templates, safety and the way that errors are shown."""

from collections.abc import Collection

from flask import Flask, Response, jsonify, make_response, render_template, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from ingest.errors import StepmarkError
from stepmark.web import filters, mathml, typesetting
from stepmark.web.limits import LARGEST_FORM, MEGABYTE
from stepmark.web.rate import RateLimit
from stepmark.web.safety import OWN_PAGE_HEADER, charge, guard


def new_app(names: Collection[str], limit: RateLimit) -> Flask:
    """Makes a Flask app with what both sites share.

    `names` are the host names that it answers to, beside `localhost` and plain addresses.
    """
    app = Flask("stepmark.web")
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_FORM
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.filters.update(
        algebra=typesetting.typeset_algebra,
        mark=filters.mark,
        counted=filters.counted,
        label=filters.label,
        maths=mathml.chain,
        prose=typesetting.typeset_prose,
    )
    guard(app, names)
    app.before_request(lambda: charge(limit))
    app.register_error_handler(HTTPException, _refusal)
    app.register_error_handler(StepmarkError, lambda error: error_page(422, str(error)))
    return app


def _refusal(error: HTTPException) -> Response:
    message = error.description or error.name
    if isinstance(error, RequestEntityTooLarge) and message == RequestEntityTooLarge.description:
        message = f"That is larger than the limit of {(request.max_content_length or 0) // MEGABYTE:,} MB."
    elif error.code == 404 and request.url_rule is None:
        message = "There is no page at this address."
    elif error.code == 500:
        message = "Stepmark met a fault of its own. The terminal that runs it has the details."
    response = error_page(error.code or 500, message)
    response.headers.update({name: value for name, value in error.get_headers() if name != "Content-Type"})
    return response


def error_page(status: int, message: str) -> Response:
    """Returns an error as JSON for our scripts, or as a page for a person."""
    if OWN_PAGE_HEADER in request.headers:
        return make_response(jsonify(error=message), status)
    return make_response(render_template("error.html", status=status, message=message), status)
