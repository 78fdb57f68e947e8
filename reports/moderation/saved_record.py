"""Keeps the rules and the sample in `moderation.json`, so that a later report speaks of the same scripts."""

from pathlib import Path
from typing import Literal

from pydantic import ValidationError

from ingest.errors import InputError
from reports.moderation.pass_mark_and_rules import ModerationRules
from reports.moderation.sample import Sample
from schemes.model.base import Model


class Record(Model):
    format: Literal[1] = 1
    exam: str
    rules: ModerationRules
    sample: Sample
    packed: dict[str, str]
    """A digest of the answers in each script of the second marker's pack, by its code."""


def read_record(path: Path, exam: str) -> Record | None:
    if not path.is_file():
        return None
    try:
        record = Record.model_validate_json(path.read_bytes())
    except ValidationError as error:
        cause = "it is damaged, or from a later Stepmark. Delete it to start again, with a new sample."
        raise InputError(path, cause) from error
    return record if record.exam == exam else None
