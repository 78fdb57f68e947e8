"""Defines `stepmark serve`, which serves the examiner's desk."""

import secrets
import sys
from pathlib import Path
from typing import Annotated

import typer

from stepmark.cli.listening import Host, Names, Port


def serve(
    folder: Annotated[Path, typer.Argument(help="An exam folder, or a new one to start from nothing.")],
    port: Port = None,
    host: Host = "127.0.0.1",
    name: Names = None,
    browser: Annotated[
        bool | None, typer.Option(help="Open the desk in your browser. It is opened when run from a terminal.")
    ] = None,
) -> None:
    """Open the examiner's desk: bring in a scheme and scripts, review the marks, and download the reports."""
    from grader.book.shared_folders import sharing_warning
    from stepmark.web.browser import open_in_browser
    from stepmark.web.desk import desk_app
    from stepmark.web.limits import LARGEST_UPLOAD
    from stepmark.web.server import Server, own_names

    token = secrets.token_urlsafe(24)
    app = desk_app(folder, token, [*own_names(host), *(name or ())])
    server = Server(app, host, port, usual_port=8500, largest_request=LARGEST_UPLOAD)
    if warning := sharing_warning(folder.resolve()):
        typer.echo(warning, err=True)
    link = f"{server.url}?token={token}"
    print(f"The desk is at {link}", flush=True)
    if sys.stdout.isatty() if browser is None else browser:
        open_in_browser(link)
    if not server.is_private:
        typer.echo(
            "Other computers can reach it, and the connection is not encrypted: use a network you trust.", err=True
        )
    typer.echo("Anyone with this link can see and change the marks. Press Ctrl-C to stop.", err=True)
    server.run()
    desk = app.extensions["desk"]
    if job := desk.jobs.latest:
        job.cancel()  # A worker that is stuck in a library would not notice that the desk had gone.
    if desk.sheet_is_stale:
        typer.echo("Every decision is saved. Bringing the mark sheet up to date…", err=True)
        desk.write_sheet()
