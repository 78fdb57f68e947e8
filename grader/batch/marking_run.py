"""Runs one batch: reads a pile of scripts and marks them into a mark book.

Readings and markings are saved as they come, so a run that is stopped loses none. The marks themselves change in one
transaction at the end, so they are always those of one whole run.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from itertools import islice
from pathlib import Path
from sqlite3 import Connection

from grader.audit import Finding
from grader.batch.class_list_check import check_class_list
from grader.batch.mark_answers import Stale, failed_answers, mark_stale, stale_answers
from grader.batch.pools import LocalPool, Pool
from grader.batch.read_scripts import Intake
from grader.batch.script_set import ScriptSet, files_left_out, files_marked, script_set
from grader.book import candidate_scripts, decision_log, queries
from grader.book.database import Book
from grader.book.disputes import open_disputes
from grader.book.given_marks import GivenMark, record_given_marks
from grader.book.marking_cache import fingerprints, release
from grader.book.moved_marks import Movement
from grader.book.owners import students_of
from grader.book.part_trust import untrusted_in_review
from grader.book.recompute import Recomputer
from grader.book.relearning import relearn
from grader.book.scheme_versions import RunRecord, SchemeVersion, all_versions, save_version
from grader.book.shared_folders import sharing_warning
from grader.book.source_files import save_sources
from grader.book.upgrades import only_upgraded
from grader.results import Progress, Run
from ingest.errors import StepmarkError
from ingest.scans.progress import watching
from ingest.scans.scan_options import ScanOptions, Split
from ingest.scripts.booklets.blank import Booklet
from ingest.scripts.class_list import Student
from ingest.scripts.source_to_scripts import Source
from schemes.model.parts import Scheme

_TWO_EXAMS = (
    "This folder held the scripts of another paper, and they have now been marked by this scheme. If these are two "
    "exams, give this one a folder of its own, and run the earlier command again with --only: no decision is lost."
)
_UPGRADED = "Another release of Stepmark made the earlier marks, so they were worked out again. Every decision stands."


@dataclass(frozen=True, kw_only=True)
class Batch:
    scheme: Scheme
    findings: tuple[Finding, ...]
    by: str
    scheme_file: Path | None = None
    """Here and for the class list, None keeps the last run's."""
    settings: Mapping[str, str] = field(default_factory=dict)
    """Those that were applied to the scheme."""
    piles: Sequence[Path] = ()
    bundles: Mapping[Path, Split | None] = field(default_factory=dict)
    """How the PDFs of some of the piles are split, whatever `scans` says of the others."""
    is_script: Callable[[Source], bool] = bool
    only: bool = False
    """Leave out the scripts of earlier runs that are not named in this one."""
    given: Sequence[GivenMark] = ()
    class_list: Sequence[Student] | None = None
    scans: ScanOptions = field(default_factory=ScanOptions)
    booklet: Booklet | None = None
    """The blank paper that the scripts were written on."""
    jobs: int | None = None
    scheduler: str | None = None
    time_limit: float | None = None
    dry_run: bool = False
    progress: Callable[[Progress], None] = lambda _: None
    before_recomputing: Callable[[], None] = lambda: None
    """The last chance to refuse, by raising."""


def mark_batch(book: Book, batch: Batch) -> Run:
    """Reads and marks a batch, and reports what changed. The caller holds the book's `sole_run`."""
    with book.saving_work() as db, closing(_pool(batch)) as pool:
        earlier = next(all_versions(db), None)
        locate = queries.locator(earlier, book.folder) if earlier else str
        intake = Intake(db, batch.scheme, batch.scans, batch.booklet, afresh=batch.only)
        with watching(lambda *pages: batch.progress(Progress(*pages))):
            for pile in batch.piles:
                intake.add(pile, batch.is_script, batch.bundles.get(pile))
        intake.refile_earlier(locate)
        intake.read(pool, batch.time_limit, batch.progress)
        held = script_set(db, intake, batch.piles, locate)
        if not held.seats:
            raise StepmarkError("\n".join([*held.problems, "There is no script that can be marked."]))

        scheme_version = _scheme_version(book, batch, earlier)
        before = candidate_scripts.seats_held(db)
        seats, record = check_class_list(
            db, candidate_scripts.with_scripts_named(held.seats, before), scheme_version.record
        )
        held.seats = candidate_scripts.with_doubles_told_apart(db, seats)
        scheme_version = replace(scheme_version, record=record)
        stale = stale_answers(db, scheme_version, earlier, held.seats, before)
        marked = mark_stale(db, scheme_version, stale, pool, batch.time_limit, batch.progress)
    batch.before_recomputing()
    with book.writing(keep=not batch.dry_run) as db:
        run = _recompute(db, batch, scheme_version, earlier, held, stale)
    is_mixed = earlier and run.added and len(run.added) < run.candidates and _is_another_paper(earlier, scheme_version)
    notes = (*run.notes, _TWO_EXAMS) if is_mixed else run.notes
    notes += (warning,) if (warning := sharing_warning(book.folder)) else ()
    return replace(
        run,
        notes=notes,
        files_read=len(intake.unread),
        answers_marked=marked,
        files=files_marked(held),
        left_out=files_left_out(held, intake),
    )


def _is_another_paper(earlier: SchemeVersion, scheme_version: SchemeVersion) -> bool:
    return earlier.scheme.title != scheme_version.scheme.title and list(earlier.record.parts) != list(
        scheme_version.record.parts
    )


def _pool(batch: Batch) -> Pool:
    if batch.scheduler is None:
        return LocalPool(batch.jobs)
    from grader.batch.cluster import ClusterPool

    return ClusterPool(batch.scheduler)


def _scheme_version(book: Book, batch: Batch, earlier: SchemeVersion | None) -> SchemeVersion:
    now, folder = datetime.now(UTC), str(book.folder)
    before = earlier.record if earlier else RunRecord(now, {}, folder)
    students = students_of(before) if batch.class_list is None else batch.class_list
    record = RunRecord(
        now,
        fingerprints(batch.scheme),
        folder,
        tuple(each for each in (before.folder, *before.earlier_folders) if each != folder),
        str(batch.scheme_file) if batch.scheme_file else before.scheme_file,
        dict(batch.settings),
        tuple((student.id, student.name) for student in students),
        findings=batch.findings,
        release=release(),
        accounts={student.id: student.accounts for student in students if student.accounts.with_kinds()},
    )
    return SchemeVersion(earlier.number + 1 if earlier else 1, batch.scheme, record)


def _recompute(
    db: Connection,
    batch: Batch,
    scheme_version: SchemeVersion,
    earlier: SchemeVersion | None,
    held: ScriptSet,
    stale: Stale,
) -> Run:
    movement = Movement(db)
    save_sources(db, held.records)
    candidate_scripts.enter(db, held.seats, dict(scheme_version.record.class_list))
    recomputer = Recomputer(db, scheme_version, movement, only_upgraded(earlier, scheme_version, batch.scheme_file))
    touched = set(scheme_version.record.parts) if movement.removed() else set()
    for done, (seat, leaves) in enumerate(stale.items(), 1):
        recomputer.recompute(seat.script, leaves)
        touched.update(scheme_version.record.parts if leaves is None else leaves)
        batch.progress(Progress("Totalling", done, len(stale)))
    given_to, strangers = record_given_marks(recomputer, batch.given, batch.by)
    recomputer.hear_cohort(touched)
    for leaf in scheme_version.record.parts:
        if leaf in touched | given_to:
            relearn(recomputer, leaf)

    problems = (*held.problems, *scheme_version.record.problems, *strangers, *failed_answers(db, recomputer.markings))
    number = earlier.number if earlier and not (stale or touched) else scheme_version.number
    scheme_version = SchemeVersion(number, scheme_version.scheme, replace(scheme_version.record, problems=problems))
    save_version(db, scheme_version)
    _forget_unused(db)
    answers, to_review = db.execute("SELECT count(*), coalesce(sum(review), 0) FROM answers").fetchone()
    is_upgrade = earlier and earlier.record.release != scheme_version.record.release
    return Run(
        number,
        len(held.seats),
        answers,
        to_review,
        movement.marks(),
        movement.totals(),
        movement.added(),
        movement.removed(),
        decision_log.flagged(db),
        queries.problems(db, scheme_version),
        batch.findings,
        (*held.notes, _UPGRADED) if is_upgrade else tuple(held.notes),
        moved_reviews=movement.reviews(),
        disputes=open_disputes(db, list(scheme_version.record.parts)),
        untrusted=untrusted_in_review(db, scheme_version.record.parts),
    )


def _forget_unused(db: Connection) -> None:
    """Deletes the markings and readings that nothing uses.

    The markings of the run before are kept too, so that taking back a change to the scheme costs nothing.
    """
    parts = {
        part for scheme_version in list(islice(all_versions(db), 2)) for part in scheme_version.record.parts.values()
    }
    for (part,) in db.execute("SELECT DISTINCT part FROM markings").fetchall():
        if part not in parts:
            db.execute("DELETE FROM markings WHERE part = ?", (part,))
    db.execute("DELETE FROM readings WHERE reading NOT IN (SELECT reading FROM candidates)")
