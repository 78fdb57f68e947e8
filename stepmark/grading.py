"""Marking scripts into an exam folder."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from grader.batch import mark_batch
from grader.results import Results
from reports.mark_sheet import write_mark_sheet
from reports.results_file import write_results
from schemes.loading import load_scheme
from schemes.policy import Policy


def grade(scheme: Path, scripts: Sequence[Path], folder: Path, *, settings: Mapping[str, str] | None = None) -> Results:
    loaded = load_scheme(scheme)
    policy = Policy.model_validate({**loaded.policy.model_dump(), **(settings or {})})
    results = mark_batch(loaded.model_copy(update={"policy": policy}), scripts)
    folder.mkdir(parents=True, exist_ok=True)
    write_results(results, folder / "results.json")
    write_mark_sheet(results, folder / "marks.xlsx")
    return results
