"""Marking scripts into an exam folder."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from grader.batch import mark_batch
from grader.results import Results
from reports.outputs import write_marks
from schemes.loading import load_scheme
from schemes.policy import Policy


def grade(scheme: Path, scripts: Sequence[Path], folder: Path, *, settings: Mapping[str, str] | None = None) -> Results:
    loaded = load_scheme(scheme)
    policy = Policy.model_validate({**loaded.policy.model_dump(), **(settings or {})})
    results = mark_batch(loaded.model_copy(update={"policy": policy}), scripts)
    folder.mkdir(parents=True, exist_ok=True)
    write_marks(results, folder / "marks.xlsx", folder / "results.json")
    return results
