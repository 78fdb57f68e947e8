"""Decides who may open each page of the desk.

The examiner in charge may open any. A marker may open only those marked `@open_to_markers`, so a new page is closed to
them until somebody has thought about it.
"""

import hashlib
import hmac
from collections.abc import Callable
from typing import TypeVar

from flask import Flask, Response, abort, current_app, g, request

from stepmark.web.desk.state import desk

_View = TypeVar("_View", bound=Callable[..., object])
_OPEN_VIEWS: set[object] = set()
_PRIVATE = (
    "This desk is private. Open the whole link that “stepmark serve” printed, or the one that you were sent. "
    "If yours has been withdrawn, ask the examiner in charge for another."
)


def open_to_markers(view: _View) -> _View:
    """Lets markers open a page. It must take each candidate from `visitor.candidate_of`, and show no id or name."""
    _OPEN_VIEWS.add(view)
    return view


def require_link(app: Flask, token: str) -> None:
    """Refuses requests that bear neither the examiner's token nor a marker's.

    A link carries its token once, and a cookie carries it from then on. The link opened last is the one that holds.
    """

    @app.before_request
    def check() -> None:
        if request.endpoint == "static":
            return
        offered = request.args.get("token") or request.cookies.get(_cookie(), "")
        if not hmac.compare_digest(offered.encode(), token.encode()):
            g.linked_marker = desk().team.holder_of(offered) if offered and desk().is_marked else None
            if g.linked_marker is None:
                abort(403, _PRIVATE)
            if current_app.view_functions.get(request.endpoint or "") not in _OPEN_VIEWS:
                abort(403, "Only the examiner in charge can do that.")
        g.accepted_token = offered

    @app.after_request
    def remember(response: Response) -> Response:
        if "token" in request.args and "accepted_token" in g:
            response.set_cookie(_cookie(), g.accepted_token, httponly=True, samesite="Lax")
        return response


def _cookie() -> str:
    """Names this desk's cookie. Browsers share cookies between ports, so each desk needs its own."""
    return f"stepmark-{hashlib.sha256(request.host.encode()).hexdigest()[:8]}"
