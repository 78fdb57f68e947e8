"""Serves a site with waitress."""

import ipaddress
import logging
import socket

from flask import Flask
from waitress.server import create_server

from ingest.errors import StepmarkError
from stepmark.web.limits import MEGABYTE

_THREADS = 8
_PORTS_TRIED = 20


class Server:
    """Serves one site, and listens as soon as it is made.

    With no port given, it takes the first free one from `usual_port` on.
    """

    def __init__(self, app: Flask, host: str, port: int | None, usual_port: int, largest_request: int) -> None:
        listener = _listen(host, range(usual_port, usual_port + _PORTS_TRIED) if port is None else [port])
        self._address, self.port = listener.getsockname()[:2]
        # A queue is no fault when a whole class presses Check together.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._server = create_server(
            app,
            sockets=[listener],
            threads=_THREADS,
            connection_limit=400,
            channel_timeout=30,
            # Above the site's own limit, so that a file just past it gets the site's clearer refusal.
            max_request_body_size=largest_request + 64 * MEGABYTE,
            ident="Stepmark",
        )

    @property
    def is_private(self) -> bool:
        return ipaddress.ip_address(self._address).is_loopback

    @property
    def url(self) -> str:
        address = ipaddress.ip_address(self._address)
        host = socket.gethostname() if address.is_unspecified else f"[{address}]" if address.version == 6 else address
        return f"http://{host}:{self.port}/"

    def run(self) -> None:
        """Serves until Ctrl-C."""
        self._server.run()


def own_names(host: str) -> list[str]:
    """Returns the names by which others may reach this machine, if it listens to others."""
    if host in ("127.0.0.1", "::1", "localhost"):
        return []
    name = socket.gethostname()
    return [host, name, f"{name}.local"]


def _listen(host: str, ports: range | list[int]) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in ports:
        try:
            return socket.create_server((host, port), family=family)
        except OSError as error:
            cause = (error.strerror or str(error)).partition(" (while")[0].lower()
    raise StepmarkError(f"Stepmark cannot listen on {host}, port {port}: {cause}. Try another --port or --host.")
