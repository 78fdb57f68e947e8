"""Serves the examiner's desk: one exam folder, from its scheme to its downloads."""

import os
from collections.abc import Collection
from pathlib import Path

from flask import Flask

from ingest.errors import StepmarkError
from stepmark.web.app import new_app
from stepmark.web.desk import (
    blank_paper,
    blind,
    candidates,
    decisions,
    downloads,
    ids,
    overview,
    pictures,
    policy_page,
    printed,
    regions_page,
    review,
    scheme,
    script_views,
    scripts,
    team_page,
    visitor,
)
from stepmark.web.desk.access import require_link
from stepmark.web.desk.refusal_wording import refusal_page
from stepmark.web.desk.state import Desk
from stepmark.web.rate import RateLimit


def desk_app(folder: Path, token: str, names: Collection[str] = ()) -> Flask:
    app = new_app(names, RateLimit())
    require_link(app, token)
    app.register_error_handler(StepmarkError, refusal_page)
    desk = app.extensions["desk"] = Desk(folder)
    app.jinja_env.globals.update(
        marker=visitor.marker,
        shows_names=visitor.shows_names,
        is_in_charge=visitor.is_in_charge,
        running_job=visitor.running_job,
        folder_prefix=f"{desk.folder}{os.sep}",
    )
    for module in (
        overview,
        scheme,
        policy_page,
        scripts,
        ids,
        blank_paper,
        review,
        decisions,
        candidates,
        script_views,
        pictures,
        printed,
        downloads,
        team_page,
        blind,
        regions_page,
    ):
        app.register_blueprint(module.pages)
    return app
