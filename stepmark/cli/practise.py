"""Defines `stepmark practise`, which serves the student's page."""

from pathlib import Path
from typing import Annotated

import typer

from stepmark.cli.listening import Host, Names, Port


def practise(
    scheme: Annotated[Path, typer.Argument(help="A scheme file, or a mark scheme document.")],
    port: Port = None,
    host: Host = "127.0.0.1",
    name: Names = None,
    solutions: Annotated[bool, typer.Option(help="Let students see worked solutions and the right values.")] = True,
) -> None:
    """Serve a page on which students practise a scheme's questions and check their working."""
    from schemes.loading import load_scheme
    from stepmark.practice import Practice
    from stepmark.web.limits import LARGEST_PHOTOGRAPH
    from stepmark.web.practice import practice_app
    from stepmark.web.server import Server, own_names

    app = practice_app(Practice(load_scheme(scheme), solutions=solutions), [*own_names(host), *(name or ())])
    server = Server(app, host, port, usual_port=8600, largest_request=LARGEST_PHOTOGRAPH)
    print(f"The practice page is at {server.url}", flush=True)
    reach = "Only this computer can reach it" if server.is_private else "Anyone on this network can reach it"
    typer.echo(f"{reach}. Solutions are {'on' if solutions else 'off'}. Press Ctrl-C to stop.", err=True)
    server.run()
