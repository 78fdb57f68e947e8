"""Writes marked scripts and gradebook files from an exam folder."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, get_args

from grader.book.safe_writing import explaining_failure, refuse_if_open, replacing
from grader.results import Progress, Results
from ingest.errors import InputError, StepmarkError
from reports.gradebooks import write_gradebook
from reports.safe_file_names import FileNames
from reports.wording import listed
from stepmark.exam import Exam

Target = Literal["scripts", "moodle", "canvas", "csv"]

_GRADEBOOK_FILES = {"moodle": "gradebook-moodle.csv", "canvas": "gradebook-canvas.csv", "csv": "marks.csv"}


@dataclass(frozen=True, slots=True)
class Export:
    path: Path
    """The gradebook file, the folder of marked scripts, or the script of the one candidate who was named."""
    files: tuple[Path, ...]
    unreviewed: int
    """The answers exported at marks that are only suggestions."""
    problems: tuple[str, ...] = ()
    """Files whose pages could not be had. Their answers were typeset instead."""


def export(
    folder: str | Path,
    to: Target,
    *,
    item: str | None = None,
    candidates: Sequence[str] = (),
    progress: Callable[[Progress], None] | None = None,
) -> Export:
    """Writes marked scripts or a gradebook file.

    `item` names the gradebook's column. `candidates` picks whose marked scripts to write, if not everybody's.
    """
    if to not in get_args(Target):
        raise StepmarkError(f"There is no export to “{to}”. There are {listed(list(get_args(Target)))}.")
    if candidates and to != "scripts":
        raise StepmarkError("A gradebook file holds every candidate. Only marked scripts can be exported for a few.")
    exam = Exam(folder)
    waiting = {each.id: each.to_review for each in exam.totals()}
    if unknown := [id for id in candidates if id not in waiting]:
        raise InputError(folder, f"it has no candidate {listed(unknown)}.")
    wanted = set(candidates or waiting)
    unreviewed = sum(waiting[id] for id in wanted)
    with exam.snapshot() as results:
        if to == "scripts":
            place = exam.folder / "marked-scripts"
            files, problems = _write_scripts(results, wanted, place, progress or (lambda _: None))
            return Export(files[0] if len(candidates) == 1 else place, tuple(files), unreviewed, tuple(problems))
        path = exam.folder / _GRADEBOOK_FILES[to]
        refuse_if_open(path)
        with replacing(path) as draft:
            write_gradebook(results, to, item or results.scheme.title or exam.folder.resolve().name, draft)
    return Export(path, (path,), unreviewed)


def _write_scripts(
    results: Results, wanted: set[str], folder: Path, progress: Callable[[Progress], None]
) -> tuple[list[Path], list[str]]:
    from reports.scripts.marked_script import write_marked_script
    from reports.scripts.original_pages import find_bundles
    from reports.writers.pdf.page_drawing import is_ours

    with explaining_failure(folder):
        folder.mkdir(exist_ok=True)
    bundles, names = find_bundles(results.candidates), FileNames()
    files: list[Path] = []
    problems: list[str] = []
    for candidate in results.candidates:
        path = folder / f"{names.name_for(candidate.id)}.pdf"
        if candidate.id in wanted:
            with replacing(path) as draft:
                problems += write_marked_script(candidate, results, bundles, draft)
            files.append(path)
            progress(Progress("Writing", len(files), len(wanted)))
    if len(files) == len(results.candidates):
        # A script under an id that has since been corrected could be handed to the wrong candidate.
        for stale in filter(is_ours, set(folder.glob("*.pdf")) - set(files)):
            with explaining_failure(stale):
                stale.unlink()
    return files, list(dict.fromkeys(problems))
