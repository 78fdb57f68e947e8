"""Writes marked scripts and gradebook files from an exam folder."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, get_args

from grader.book.safe_writing import explaining_failure, refuse_if_open, replacing
from grader.results import Progress, Results
from ingest.errors import InputError, StepmarkError
from reports.gradebooks import write_gradebook
from reports.moodle_files import write_feedback_zip, write_worksheet
from reports.safe_file_names import FileNames
from reports.wording import listed
from stepmark.exam import Exam

Target = Literal["scripts", "moodle", "canvas", "csv", "moodle-worksheet", "moodle-feedback"]

_FILES = {
    "moodle": "gradebook-moodle.csv",
    "canvas": "gradebook-canvas.csv",
    "csv": "marks.csv",
    "moodle-worksheet": "worksheet-moodle.csv",
    "moodle-feedback": "feedback-moodle.zip",
}


@dataclass(frozen=True, slots=True)
class Export:
    path: Path
    """The gradebook file, the folder of marked scripts, or the script of the one candidate who was named."""
    files: tuple[Path, ...]
    unreviewed: int
    """The answers exported at marks that are only suggestions."""
    problems: tuple[str, ...] = ()
    """Files whose pages could not be had. Their answers were typeset instead."""
    warnings: tuple[str, ...] = ()
    """What the platform could not match."""


def export(
    folder: str | Path,
    to: Target,
    *,
    item: str | None = None,
    candidates: Sequence[str] = (),
    progress: Callable[[Progress], None] | None = None,
    worksheet: str | Path | None = None,
) -> Export:
    """Writes marked scripts or a gradebook file.

    `item` names the gradebook's column. `candidates` picks whose marked scripts to write, if not everybody's.
    `worksheet` is the grading worksheet from Moodle to fill in.
    """
    if to not in get_args(Target):
        raise StepmarkError(f"There is no export to “{to}”. There are {listed(list(get_args(Target)))}.")
    if candidates and to != "scripts":
        raise StepmarkError("A gradebook file holds every candidate. Only marked scripts can be exported for a few.")
    if worksheet and to != "moodle-worksheet":
        raise StepmarkError("A worksheet is filled in only by the export to moodle-worksheet.")
    exam = Exam(folder)
    waiting = {each.id: each.to_review for each in exam.totals()}
    if unknown := [id for id in candidates if id not in waiting]:
        raise InputError(folder, f"it has no candidate {listed(unknown)}.")
    wanted = set(candidates or waiting)
    unreviewed = sum(waiting[id] for id in wanted)
    owners = [] if to in ("scripts", "csv") else exam.owners()
    with exam.snapshot() as results:
        scripts: dict[str, Path] = {}
        problems: list[str] = []
        if to in ("scripts", "moodle-feedback"):
            place = exam.folder / "marked-scripts"
            scripts, problems = _write_scripts(results, wanted, place, progress or (lambda _: None))
        if to == "scripts":
            files = tuple(scripts.values())
            return Export(files[0] if len(candidates) == 1 else place, files, unreviewed, tuple(problems))
        path = exam.folder / _FILES[to]
        refuse_if_open(path)
        with replacing(path) as draft:
            if to == "moodle-feedback":
                marked = ((owner, scripts[owner.candidate]) for owner in owners if owner.candidate in scripts)
                warnings = write_feedback_zip(marked, draft)
            elif to == "moodle-worksheet":
                warnings = write_worksheet(results, owners, Path(worksheet) if worksheet else None, draft)
            else:
                column = item or results.scheme.title or exam.folder.resolve().name
                warnings = write_gradebook(results, to, column, draft, owners)
    return Export(path, (path,), unreviewed, tuple(problems), tuple(warnings))


def _write_scripts(
    results: Results, wanted: set[str], folder: Path, progress: Callable[[Progress], None]
) -> tuple[dict[str, Path], list[str]]:
    from reports.scripts.marked_script import write_marked_script
    from reports.scripts.original_pages import find_bundles
    from reports.writers.pdf.page_drawing import is_ours

    with explaining_failure(folder):
        folder.mkdir(exist_ok=True)
    bundles, names = find_bundles(results.candidates), FileNames()
    files: dict[str, Path] = {}
    problems: list[str] = []
    for candidate in results.candidates:
        path = folder / f"{names.name_for(candidate.id)}.pdf"
        if candidate.id in wanted:
            with replacing(path) as draft:
                problems += write_marked_script(candidate, results, bundles, draft)
            files[candidate.id] = path
            progress(Progress("Writing", len(files), len(wanted)))
    if len(files) == len(results.candidates):
        # A script under an id that has since been corrected could be handed to the wrong candidate.
        for stale in filter(is_ours, set(folder.glob("*.pdf")) - set(files.values())):
            with explaining_failure(stale):
                stale.unlink()
    return files, list(dict.fromkeys(problems))
