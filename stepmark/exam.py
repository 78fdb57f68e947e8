"""Opens an exam folder, to read its marks, record the examiner's decisions and mark again."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from pathlib import Path
from sqlite3 import Connection

from grader.book import decision_log, queries
from grader.book.actions import record_action
from grader.book.answer_groups import group_queue, groups_at, groups_of_kind
from grader.book.database import Book
from grader.book.doubtful_ids import DoubtfulId, doubtful_ids
from grader.book.opinions import keep_opinion, kept_opinion
from grader.book.owners import Owner, owners
from grader.book.recompute import Recomputer
from grader.book.refusals import RefusedError, check_is_latest, part_named
from grader.book.relearning import relearn
from grader.book.scheme_versions import SchemeVersion, all_versions, latest_version
from grader.decisions import AnswerChange, Change, Decision, DecisionError, Undo
from grader.groups import Among, AnswerGroup, GroupSummary
from grader.option_grid import OptionCell, option_cells
from grader.results import (
    AnswerResult,
    AnswerSummary,
    CandidateResult,
    CandidateSummary,
    Progress,
    QuestionSummary,
    Results,
    Run,
)
from grader.script_pages import ScriptPage, pages_of
from grader.second_opinion import Opinion, opinion_on
from ingest.errors import InputError
from ingest.scans import Endpoint
from ingest.scans.scan_options import Split
from reports.frames import Frames, frames_of
from schemes.model.parts import Part, Scheme
from stepmark.exam_files import MARK_SHEET, protect_edits, snapshot_of, write_files
from stepmark.examiner import examiner
from stepmark.grading import grade


class MissingAnswerError(InputError):
    """The exam has no such candidate, or they have no answer to that question."""


class Exam:
    """Reads and changes the marks in an exam folder.

    Every call sees the marks as they stand. Threads and processes may share a folder, and nothing needs closing.
    """

    def __init__(self, folder: str | Path) -> None:
        self._book = Book(Path(folder))
        self._originals: tuple[object, Callable[[str], str]] = (None, str)
        if not self._book.has_marks():
            raise InputError(folder, "it is not an exam folder. `stepmark grade SCHEME SCRIPTS -o FOLDER` makes one.")

    @staticmethod
    def exists(folder: str | Path) -> bool:
        return Book(Path(folder)).has_marks()

    @property
    def folder(self) -> Path:
        return self._book.folder

    @property
    def scheme(self) -> Scheme:
        """Gives the scheme as the latest run used it, with any settings that overrode its policy."""
        return self._scheme_version().scheme

    @property
    def scheme_file(self) -> Path | None:
        file = self._scheme_version().record.scheme_file
        return Path(self.locate(file)) if file else None

    @property
    def settings(self) -> dict[str, str]:
        """Gives the settings with which the latest run overrode the scheme's policy."""
        return self._scheme_version().record.settings

    @property
    def class_list(self) -> tuple[tuple[str, str], ...]:
        """Gives the id and name of everyone on the class list, if one was given."""
        return self._scheme_version().record.class_list

    def scheme_of_run(self, run: int) -> Scheme:
        with self._book.read_transaction() as db:
            for scheme_version in all_versions(db):
                if scheme_version.number == run:
                    return scheme_version.scheme
        raise InputError(self.folder, f"it has had no run {run}.")

    def locate(self, file: str) -> str:
        """Returns where a line's `file` is now, should it have been moved along with the exam folder."""
        return queries.locator(self._scheme_version(), self.folder)(file)

    def original(self, file: str) -> str:
        """Returns where a line's `file` is now, or raises an `InputError` if it has changed since it was marked."""
        version = self._scheme_version()
        if self._originals[0] != version.record.time:
            self._originals = (
                version.record.time,
                queries.original_files(self._book.read_transaction, version, self.folder),
            )
        return self._originals[1](file)

    def owners(self) -> list[Owner]:
        """Says whose each script is, with any doubt about its id, and then who on the class list has no script."""
        with self._book.read_transaction() as db:
            return owners(db)

    def results(self) -> Results:
        return queries.results(self._book.read_transaction, self.folder)

    def snapshot(self) -> AbstractContextManager[Results]:
        """Gives results that stay the same however often they are walked, whatever is decided meanwhile."""
        return snapshot_of(self._book)

    def candidate(self, candidate: str) -> CandidateResult:
        with self._book.read_transaction() as db:
            return queries.candidate(db, self._script(db, candidate))

    def answer(self, candidate: str, question: str) -> AnswerResult:
        with self._book.read_transaction() as db:
            found = queries.answer(db, self._script(db, candidate), self._leaf(db, question))
        if found is None:
            raise MissingAnswerError(self.folder, f"{candidate} has no answer to {question}.")
        return found

    def answers(self, question: str) -> Iterator[tuple[str, AnswerResult]]:
        """Yields the answers to a question, each with its candidate's id."""
        with self._book.read_transaction() as db:
            yield from queries.answers_to(db, self._leaf(db, question))

    def questions(self) -> list[QuestionSummary]:
        with self._book.read_transaction() as db:
            return queries.questions(db)

    def totals(self) -> list[CandidateSummary]:
        with self._book.read_transaction() as db:
            return queries.totals(db)

    def doubtful_ids(self) -> list[DoubtfulId]:
        """Lists the scripts whose id is doubled, or does not fit the class list. `Identify` resolves each."""
        with self._book.read_transaction() as db:
            return doubtful_ids(db)

    def frames(self) -> Frames:
        """Gives the totals, answers and steps as pandas data frames, all as they stood at one moment."""
        with self.snapshot() as results:
            return frames_of(results)

    def queue(self, question: str | None = None, *, settled: bool = False) -> list[AnswerSummary]:
        """Returns the answers to review, question by question: flagged ones first, then the most telling or
        doubtful.
        """
        with self._book.read_transaction() as db:
            leaves = latest_version(db).record.parts if question is None else [self._leaf(db, question)]
            return [answer for leaf in leaves for answer in queries.queue(db, leaf, settled=settled)]

    def groups(self, question: str, *, among: Among = None, settled: bool = False) -> list[AnswerGroup]:
        """Returns the answers to review as groups of like ones: the largest first, and then in the queue's order.

        `among` names the only candidates to take, or is from `Team.share_of`. With `settled`, the other answers follow
        in groups of their own.
        """
        with self._book.read_transaction() as db:
            return groups_at(db, self._part(db, question), among, settled=settled)

    def group_queue(self, question: str, *, among: Among = None) -> list[GroupSummary]:
        """Sums up every group, settled ones last. In a large class it is much quicker than `groups`."""
        with self._book.read_transaction() as db:
            return group_queue(db, self._part(db, question), among)

    def group_of(self, candidate: str, question: str, *, among: Among = None) -> AnswerGroup:
        """Returns the group that an answer is in, whether it is referred, settled or decided."""
        for group in self._groups_like(candidate, question, among):
            if candidate in group.candidates:
                return group
        raise InputError(self.folder, f"{candidate} has no answer to {question}.")

    def like(self, candidate: str, question: str) -> list[str]:
        """Returns the other candidates whose answers say the same."""
        groups = self._groups_like(candidate, question, None)
        return [other for group in groups for other in group.candidates if other != candidate]

    def pages(self, candidate: str) -> list[ScriptPage]:
        """Returns a script's pages, each with its lines and the questions that they are filed under."""
        from ingest.page_crops import page_count

        return pages_of(self.candidate(candidate), lambda file: page_count(self.locate(file)))

    def options(self, candidate: str) -> list[OptionCell]:
        """Returns a script's option letters as they were read, with the key. See `checked_options`."""
        return option_cells(self.scheme, self.candidate(candidate))

    def opinion(self, candidate: str, question: str) -> Opinion | None:
        """Returns a model's stored opinion of an answer, unless the answer or its part has changed since."""
        answer = self.answer(candidate, question)
        with self._book.read_transaction() as db:
            return kept_opinion(db, self._script(db, candidate), answer, self._part(db, question))

    def ask_opinion(self, candidate: str, question: str, endpoint: Endpoint) -> Opinion:
        """Sends an answer, its picture and its part of the scheme to a model, and stores the model's opinion.

        No mark changes.
        """
        from ingest.page_crops import picture_of

        answer = self.answer(candidate, question)
        part = self.scheme.by_id[answer.question]
        pictures = picture_of(replace(line, file=self.original(line.file)) for line in answer.lines if line.box)
        opinion = opinion_on(answer, part, pictures, endpoint)
        with self._book.writing() as db:
            keep_opinion(db, self._script(db, candidate), answer, part, opinion)
        return opinion

    def comments(self, question: str) -> list[str]:
        """Returns the comments made on a question so far, the commonest first."""
        with self._book.read_transaction() as db:
            return queries.comments(db, self._leaf(db, question))

    def history(self, candidate: str | None = None, question: str | None = None) -> list[Decision]:
        """Returns the decisions made, oldest first, undone ones too."""
        with self._book.read_transaction() as db:
            where = () if candidate is None else ("script = ?", (self._script(db, candidate),))
            found = [entry.decision for entry in decision_log.entries(db, *where)]
            if question is None:
                return found
            leaf = self._leaf(db, question)
        return [each for each in found if isinstance(each.change, AnswerChange) and each.change.question == leaf]

    def decide(
        self, *changes: Change, by: str | None = None, why: str = "", learn: bool = True
    ) -> tuple[Decision, ...]:
        """Records one action: all the changes, or none and a `DecisionError`. It is undone as a whole.

        With `learn`, the other answers to the same questions are then marked in its light.
        """
        with self._book.writing() as db:
            return record_action(db, changes, examiner(by), why, learn=learn)

    def undo(
        self,
        action: int | None = None,
        *,
        by: str | None = None,
        why: str = "",
        learn: bool = True,
        if_latest: bool = False,
    ) -> Decision:
        """Undoes an action, or this examiner's latest that still stands. Undoing an undo restores what it undid.

        With `if_latest`, a later decision on one of the same answers raises a `ConflictError`.
        """
        with self._book.writing() as db:
            if action is None and (action := decision_log.latest_action_by(db, examiner(by))) is None:
                raise DecisionError({0: f"{examiner(by)} has made no decision that could be undone."})
            if if_latest:
                check_is_latest(db, action)
            return record_action(db, [Undo(action)], examiner(by), why, learn=learn)[0]

    def learn(self, question: str) -> None:
        """Marks a question's undecided answers in the light of the decided ones."""
        with self._book.writing() as db:
            relearn(Recomputer(db, latest_version(db)), self._leaf(db, question))

    def load_review(self, sheet: str | Path | None = None, *, by: str | None = None) -> tuple[Decision, ...]:
        """Records what was typed into the mark sheet, or a copy of it, as one action."""
        from reports.marks.sheet_edits import read_review

        path = Path(sheet or self.folder / MARK_SHEET)
        with self.snapshot() as results:
            edits = read_review(path, results)
        try:
            return self.decide(*(edit.change for edit in edits), by=by, why=f"Entered in {path.name}.")
        except DecisionError as error:
            cells = [f"{edits[index].cell}: {cause}" for index, cause in error.refusals.items()]
            raise InputError(path, "\n  ".join(["nothing was loaded.", *cells])) from error

    def mark_again(
        self,
        scheme: Scheme | str | Path | None = None,
        scripts: Sequence[str | Path] = (),
        *,
        settings: Mapping[str, str] | None = None,
        class_list: str | Path | None = None,
        bundles: Mapping[Path, Split] | None = None,
        only: bool = False,
        dry_run: bool = False,
        write: bool = True,
        progress: Callable[[Progress], None] | None = None,
    ) -> Run:
        """Marks again with a changed scheme or late scripts, and with the last run's `settings` unless others are
        given.

        A dry run says whose marks would move, and changes none.
        """
        scheme_version = self._scheme_version()
        return grade(
            scheme or scheme_version.scheme,
            scripts,
            self.folder,
            settings=scheme_version.record.settings if settings is None else settings,
            class_list=class_list,
            bundles=bundles,
            only=only,
            dry_run=dry_run,
            write=write,
            progress=progress,
        )

    def write(self) -> None:
        """Writes `marks.xlsx` and `results.json`, unless that would lose edits to the sheet."""
        write_files(self._book)

    def check_sheet(self) -> None:
        """Raises if the mark sheet is open, or holds edits that have not been loaded."""
        protect_edits(self._book)

    def _scheme_version(self) -> SchemeVersion:
        with self._book.read_transaction() as db:
            return latest_version(db)

    def _script(self, db: Connection, candidate: str) -> str:
        if (script := queries.script_of(db, candidate)) is None:
            raise MissingAnswerError(self.folder, f'it has no candidate "{candidate}".')
        return script

    def _groups_like(self, candidate: str, question: str, among: Among) -> list[AnswerGroup]:
        with self._book.read_transaction() as db:
            return groups_of_kind(db, self._part(db, question), self._script(db, candidate), among)

    def _leaf(self, db: Connection, question: str) -> str:
        return self._part(db, question).id

    def _part(self, db: Connection, question: str) -> Part:
        try:
            return part_named(latest_version(db).scheme, question, leaf=True)
        except RefusedError as refusal:
            raise InputError(self.folder, str(refusal)) from None
