"""Makes the checks that every request passes before it reaches a page."""

import ipaddress
from collections.abc import Collection
from urllib.parse import urlsplit

from flask import Flask, Response, abort, request

from stepmark.web.rate import RateLimit

OWN_PAGE_HEADER = "X-Stepmark"
"""Our scripts send it. A page on another site cannot, since no cross-origin request is ever allowed."""

_READ_ONLY_METHODS = ("GET", "HEAD")
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def guard(app: Flask, names: Collection[str]) -> None:
    """Refuses requests sent to a name that is not ours, and changes that come from another site."""
    known = {"localhost", *(name.lower() for name in names)}

    @app.before_request
    def check() -> None:
        if not _is_ours(request.headers.get("Host", ""), known):
            abort(403, "This server does not answer to that name. Use the link that it printed.")
        if request.method not in _READ_ONLY_METHODS and not _comes_from_own_page():
            abort(403, "This request came from another site.")

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        response.headers.setdefault("Cache-Control", "no-store")
        return response


def _is_ours(host: str, names: Collection[str]) -> bool:
    """Says whether a request's host is this server.

    Any plain address will do: to pass for this server in a browser, another site needs a name.
    """
    try:
        name = urlsplit(f"//{host}").hostname or ""
        return name in names or bool(ipaddress.ip_address(name))
    except ValueError:
        return False


def _comes_from_own_page() -> bool:
    origin = request.headers.get("Origin")
    return OWN_PAGE_HEADER in request.headers and (origin is None or origin.partition("://")[2] == request.host)


def charge(limit: RateLimit, cost: float = 1) -> None:
    if not limit.allows(request.remote_addr or "", cost):
        abort(429, "Too many requests came at once. Wait a moment, then try again.", retry_after=2)
