"""Serves the page for setting the marking policy and the choice rules."""

from typing import get_args

from flask import Blueprint, abort, render_template
from pydantic import Field

from schemes.model.policy import PRESETS, Policy
from schemes.typed_rules import PAPER, choice_as_typed, policy_as_typed, with_choice
from stepmark.web.desk.jobs import Report
from stepmark.web.desk.scheme_file import SchemeFile, version_of
from stepmark.web.desk.state import desk, needs_marks
from stepmark.web.forms import Form, read_form

pages = Blueprint("rules", __name__, url_prefix="/scheme/rules")


class _Rules(Form):
    version: str
    policy: dict[str, str] = Field(default_factory=dict)
    choices: dict[str, dict[str, str]] = Field(default_factory=dict)
    """The fields that were changed, by group."""
    agreed: bool = False


@pages.get("")
def rules() -> str:
    file = desk().scheme_file
    if not file.exists and (waiting := needs_marks()):
        return waiting
    scheme = file.scheme
    groups = [(part.id, part, part.parts) for part in scheme.by_id.values() if len(part.parts) > 1]
    return render_template(
        "desk/rules.html",
        version=version_of(file.text),
        policy=policy_as_typed(_policy_in_force(file)),
        options={name: get_args(field.annotation) for name, field in Policy.model_fields.items()},
        presets=PRESETS,
        choices=[
            (id, rule.offers_choice, [part.id for part in parts], choice_as_typed(rule))
            for id, rule, parts in [(PAPER, scheme, scheme.questions), *groups]
        ],
    )


@pages.post("")
def save() -> dict[str, object]:
    form, file = read_form(_Rules), desk().scheme_file
    if form.version != version_of(file.text):
        abort(409, "The scheme has been changed elsewhere since you opened it. Reload the page to see how it stands.")
    scheme = file.scheme.model_copy(update={"policy": _policy_in_force(file).with_settings(form.policy)})
    for group, typed in form.choices.items():
        scheme = with_choice(scheme, group, typed)
    text = file.amended(scheme)

    def work(report: Report) -> dict[str, object]:
        # The file now holds the whole policy, so no earlier `--set` is to override it.
        if not form.agreed and (run := file.trial_run(text, report, settings={})):
            return {"moves": render_template("desk/moves.html", run=run)}
        file.adopt(text, report, is_amendment=True, settings={})
        desk().sheet_is_stale = desk().is_marked
        return {}

    return desk().jobs.start("Changing the rules", work)


def _policy_in_force(file: SchemeFile) -> Policy:
    return file.scheme.policy.with_settings(desk().exam.settings if desk().is_marked else {})
