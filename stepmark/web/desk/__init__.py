"""Serves the examiner's desk: one exam folder, from its scheme to its downloads."""

import os
from collections.abc import Collection
from pathlib import Path

from flask import Flask

from stepmark.web.app import new_app
from stepmark.web.desk import candidates, decisions, downloads, overview, pictures, review, scheme, scripts, visitor
from stepmark.web.desk.state import Desk
from stepmark.web.rate import RateLimit
from stepmark.web.safety import require_token


def desk_app(folder: Path, token: str, names: Collection[str] = ()) -> Flask:
    app = new_app(names, RateLimit())
    require_token(app, token)
    desk = app.extensions["desk"] = Desk(folder)
    app.jinja_env.globals.update(
        marker=visitor.marker,
        shows_names=visitor.shows_names,
        running_job=desk.jobs.running,
        folder_prefix=f"{desk.folder}{os.sep}",
    )
    for module in (overview, scheme, scripts, review, decisions, candidates, pictures, downloads):
        app.register_blueprint(module.pages)
    return app
