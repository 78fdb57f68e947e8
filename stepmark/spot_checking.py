"""Draws a random sample of an exam's settled marks, takes an examiner's own marks for it, and states the bound."""

from pathlib import Path
from typing import NamedTuple

from grader.book import queries, spot_checks
from grader.book.database import Book
from grader.book.safe_writing import refuse_if_open
from grader.book.scheme_versions import latest_version
from grader.book.spot_checks import Plan
from grader.decisions import Change, Decision, SetMarks, SpotCheck
from grader.spot_check.tally import USUAL_SIZE, Tally
from ingest.errors import InputError, StepmarkError
from ingest.text.lines import Line
from stepmark.exam import Exam

SHEET = "spot-check.xlsx"
LARGEST_SAMPLE = 10_000
LARGEST_SEED = 2**32


class BlindAnswer(NamedTuple):
    """An answer to be marked without sight of the mark that it has."""

    candidate: str
    question: str
    lines: tuple[Line, ...]
    max: float
    version: str


class SpotChecker:
    """Runs an exam's spot check. Each check is a `SpotCheck`, given to `Exam.decide` like any other decision."""

    def __init__(self, exam: Exam) -> None:
        self._exam, self._book = exam, Book(exam.folder)
        self.sheet = exam.folder / SHEET

    def draw(self, size: int | None = None, *, seed: int | None = None) -> None:
        """Draws the sample, or changes its size. Every check made so far is kept."""
        if size is not None and not 1 <= size <= LARGEST_SAMPLE:
            raise StepmarkError(f"A spot check's size is from 1 to {LARGEST_SAMPLE:,}, not {size}.")
        if seed is not None and not 0 <= seed <= LARGEST_SEED:
            raise StepmarkError(f"A seed is from 0 to {LARGEST_SEED}, not {seed}.")
        with self._book.writing() as db:
            before = spot_checks.saved_plan(db) or Plan(0, USUAL_SIZE)
            if seed not in (None, before.seed) and spot_checks.is_begun(db):
                cause = f"its spot check was begun with seed {before.seed}, and a second draw would bias the bound."
                raise InputError(self._exam.folder, f"{cause} Make the sample larger instead.")
            spot_checks.save_plan(db, Plan(before.seed if seed is None else seed, size or before.size))

    def tally(self) -> Tally | None:
        """Returns what the checks show of the marks that are settled now. None until a sample is drawn."""
        return self._exam.results().spot_check()

    def to_check(self, most: int | None = None) -> list[BlindAnswer]:
        """Returns the sample's unchecked answers, in the order in which they count."""
        with self._book.read_transaction() as db:
            plan = spot_checks.saved_plan(db)
            drawn = spot_checks.standing(db, latest_version(db), plan).to_check[:most] if plan else []
            candidates = queries.ids_of(db, [each.script for each in drawn])
            return [
                BlindAnswer(candidate, answer.question, answer.lines, answer.max, answer.version)
                for candidate, each in zip(candidates, drawn, strict=True)
                if (answer := queries.answer(db, *each))
            ]

    def write_sheet(self) -> Path:
        """Writes the unchecked answers as a sheet to fill in, unless that would lose marks typed into it."""
        from reports.spot_check_sheet import write_spot_check_sheet

        refuse_if_open(self.sheet)
        if self.sheet.exists() and self._changes_in(self.sheet):
            way_out = f'Load them with `stepmark spot-check "{self._exam.folder}" --load`, or move the sheet away.'
            raise InputError(self.sheet, f"it holds marks that have not been loaded. {way_out}")
        write_spot_check_sheet(self.sheet, self._exam.results(), [each[:4] for each in self.to_check()])
        return self.sheet

    def load_sheet(self, sheet: str | Path | None = None, *, by: str | None = None) -> tuple[Decision, ...]:
        """Records the marks typed into the sheet, or any table of `candidate, question, marks`, as one action."""
        path = Path(sheet or self.sheet)
        return self._exam.decide(*self._changes_in(path), by=by, why=f"Spot check, from {path.name}.")

    def _changes_in(self, sheet: Path) -> list[Change]:
        """Returns a sheet's marks that are not in the book. One whose answer has gone back to review decides it."""
        from reports.moderation.second_marks import read_tabled_marks

        with self._exam.snapshot() as results:
            given = read_tabled_marks(sheet, results)
        changes: list[Change] = []
        for mark in given:
            answer = self._exam.answer(mark.candidate, mark.question)
            if SpotCheck(*mark) in (decision.change for decision in answer.decisions) and answer.marks == mark.marks:
                continue
            if not (answer.review or answer.decided):
                changes.append(SpotCheck(*mark))
            elif not answer.decided:
                changes.append(SetMarks(*mark))
        return changes
