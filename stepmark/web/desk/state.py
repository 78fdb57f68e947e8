"""Holds the exam folder that a desk is open on."""

from functools import cached_property
from pathlib import Path
from typing import Any

from flask import abort, current_app, render_template

from grader.book.safe_writing import explaining_failure
from grader.practice.worked_solutions import work_out
from grader.results import Run
from ingest.errors import InputError, StepmarkError
from ingest.scripts.class_list import read_class_list
from schemes.model.own_units import own_units
from schemes.model.parts import Part, Scheme
from stepmark.exam import Exam
from stepmark.grading import grade
from stepmark.spot_checking import SpotChecker
from stepmark.team import Team
from stepmark.web.desk.codes import Codes
from stepmark.web.desk.jobs import Jobs, Report
from stepmark.web.desk.learner import Learner
from stepmark.web.desk.scheme_file import SchemeFile
from stepmark.web.desk.script_trays import ScriptTrays
from stepmark.web.desk.trust import TestedParts
from stepmark.web.desk.uploads import Slot


class Desk:
    def __init__(self, folder: Path) -> None:
        if folder.exists() and not folder.is_dir():
            raise InputError(folder, "it is a file. Name an exam folder, or a new folder to start from nothing.")
        self.folder = folder.resolve()
        self.jobs = Jobs()
        self.scripts = ScriptTrays(self.folder)
        self.documents = Slot(self.folder, "source")
        """The one in use is the document that the scheme was last imported from."""
        self.class_lists = Slot(self.folder, "class-list")
        self.blanks = Slot(self.folder, "blanks")
        """Those dropped or printed here. The one in use is the last that was printed."""
        self.written: dict[str, Path] = {}
        """The downloads that are ready, by kind."""
        self.tested = TestedParts()
        self.last_run: Run | None = None
        self.sheet_is_stale = False
        """Marks have changed here since the mark sheet was written."""

    @property
    def is_marked(self) -> bool:
        return Exam.exists(self.folder)

    @cached_property
    def exam(self) -> Exam:
        return Exam(self.folder)

    @cached_property
    def learner(self) -> Learner:
        return Learner(self.exam)

    @cached_property
    def team(self) -> Team:
        return Team(self.exam)

    @cached_property
    def spot_checker(self) -> SpotChecker:
        return SpotChecker(self.exam)

    @cached_property
    def codes(self) -> Codes:
        return Codes(self.exam)

    @property
    def scheme_file(self) -> SchemeFile:
        return SchemeFile(self.folder, self.exam if self.is_marked else None)

    def mark(self, report: Report) -> None:
        """Marks whatever is new or changed, by the scheme as it now stands."""
        if self.is_marked:
            self._mark_again(report)
        else:
            self.last_run = grade(
                self.scheme_file.own,
                self.scripts.folders(),
                self.folder,
                class_list=self.class_lists.in_use,
                bundles=self.scripts.bundles(),
                progress=report,
            )

    def use_class_list(self, name: str, report: Report) -> None:
        """Checks the scripts against a class list, now or when they come."""
        path = self.class_lists.find(name)
        read_class_list(path)
        if self.is_marked:
            self._mark_again(report, class_list=path)
        self.class_lists.use(name)

    @property
    def class_size(self) -> int:
        if self.is_marked:
            return len(self.exam.class_list)
        return len(read_class_list(path)) if (path := self.class_lists.in_use) else 0

    def _mark_again(self, report: Report, *, class_list: Path | None = None, only: bool = False) -> None:
        self.last_run = self.exam.mark_again(
            self.scheme_file.path,
            self.scripts.folders(),
            class_list=class_list,
            bundles=self.scripts.bundles(),
            only=only,
            progress=report,
        )
        self.sheet_is_stale = False

    def remove(self, name: str, report: Report) -> None:
        """Deletes an upload, and takes its scripts out of the marks."""
        path = self.scripts.find(name)
        candidates = self.exam.results().candidates if self.is_marked else ()
        if any(not Path(self.exam.locate(each.source)).is_relative_to(self.folder) for each in candidates):
            raise StepmarkError("Some scripts were not added here, so use `stepmark grade --only` to leave any out.")
        with explaining_failure(path):
            path.unlink()
        if self.is_marked:
            self._mark_again(report, only=True)

    def write_sheet(self) -> None:
        self.exam.write()
        self.sheet_is_stale = False


def desk() -> Desk:
    found: Desk = current_app.extensions["desk"]
    return found


def needs_marks() -> str | None:
    """Returns the page that stands in for others until something has been marked."""
    return None if desk().is_marked else render_template("desk/waiting.html", has_scheme=desk().scheme_file.exists)


def leaf_of(scheme: Scheme, question: str) -> Part:
    part = scheme.by_id.get(question)
    if part is None or part.parts:
        abort(404, "The scheme has no such question.")
    return part


def solution_of(scheme: Scheme, question: str) -> dict[str, Any]:
    """Returns what `solution.html` needs to show a part's question and its solution."""
    part = leaf_of(scheme, question)
    texts = [each.text for each in scheme.by_id.values() if each.text and f"{question}.".startswith(f"{each.id}.")]
    return {"part": part, "question_texts": texts, "solution": work_out(part, own_units(scheme.units))}
