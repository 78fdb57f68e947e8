"""Serves the files that an examiner takes away. Each is written afresh when it is asked for."""

import zipfile
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from flask import Blueprint, Response, abort, send_file

from grader.book.safe_writing import replacing
from stepmark.exam_files import MARK_SHEET
from stepmark.exporting import Target, export
from stepmark.moderating import moderate
from stepmark.web.desk.jobs import Report
from stepmark.web.desk.state import desk
from stepmark.web.desk.visitor import shows_names
from stepmark.web.filters import counted
from stepmark.web.printed_parts import PDF_LOCK

pages = Blueprint("downloads", __name__, url_prefix="/downloads")


@dataclass(frozen=True, slots=True)
class Download:
    title: str
    form: str


DOWNLOADS = {
    "sheet": Download("Mark sheet", "Excel"),
    "scripts": Download("Marked scripts", "PDFs"),
    "report": Download("Moderation report", "PDF"),
    "figures": Download("Moderation figures", "Excel"),
    "moodle": Download("Moodle gradebook", "CSV"),
    "moodle-worksheet": Download("Moodle grading worksheet", "CSV"),
    "moodle-feedback": Download("Moodle feedback files", "zip"),
    "canvas": Download("Canvas gradebook", "CSV"),
}
_EXPORTS: dict[str, Target] = {target: target for target in get_args(Target)}


@pages.post("/<kind>")
def write(kind: str) -> dict[str, object]:
    if kind not in DOWNLOADS:
        abort(404, "There is no such download.")

    def work(report: Report) -> dict[str, object]:
        with nullcontext() if DOWNLOADS[kind].form == "CSV" or kind == "sheet" else PDF_LOCK:
            desk().written[kind], problems = _written(kind, report)
        if problems and not shows_names():
            return {"problems": [f"{counted(len(problems), 'problem')} arose. Tick “Show names” and ask again to see."]}
        return {"problems": problems}

    return desk().jobs.start(f"Writing the {DOWNLOADS[kind].title.lower()}", work)


def _written(kind: str, report: Report) -> tuple[Path, tuple[str, ...]]:
    """Writes a download, and returns the file and anything that could not be put in it."""
    folder = desk().folder
    if kind == "sheet":
        desk().write_sheet()
        return folder / MARK_SHEET, ()
    if kind in ("report", "figures"):
        moderation = moderate(folder, progress=report)
        return moderation.report if kind == "report" else moderation.workbook, moderation.problems
    exported = export(folder, _EXPORTS[kind], progress=report)
    if kind != "scripts":
        return exported.path, exported.problems + exported.warnings
    with replacing(folder / "marked-scripts.zip") as draft, zipfile.ZipFile(draft, "w") as archive:
        for file in exported.files:
            archive.write(file, file.name)
    return folder / "marked-scripts.zip", exported.problems


@pages.get("/<kind>")
def fetch(kind: str) -> Response:
    path = desk().written.get(kind)
    if path is None or not path.is_file():
        abort(404, "That file has not been written. Ask for it on the overview.")
    return send_file(path, as_attachment=True)
