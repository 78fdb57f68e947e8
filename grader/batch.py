"""A run: reading and marking a pile of scripts into a mark book.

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
from grader.book import ledger, roll, views
from grader.book.database import Book
from grader.book.disputes import open_disputes
from grader.book.editions import Edition, RunRecord, editions, save_edition
from grader.book.given_marks import GivenMark, record_given_marks
from grader.book.markings import fingerprints, release
from grader.book.movement import Movement
from grader.book.settling import Settler
from grader.book.sources import save_sources
from grader.book.teaching import relearn
from grader.book.trust import untrusted_in_review
from grader.book.upgrades import only_upgraded
from grader.results import Progress, Run
from grader.runs.attendance import attendance
from grader.runs.crews import Crew, LocalCrew
from grader.runs.holdings import Holdings, holdings
from grader.runs.marking import Stale, failed_answers, mark_stale, stale_answers
from grader.runs.reading import Intake
from ingest.errors import StepmarkError
from ingest.scans.options import ScanOptions
from ingest.scans.progress import watching
from ingest.sources import Source
from schemes.model import Scheme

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
    is_script: Callable[[Source], bool] = bool
    only: bool = False
    """Leave out the scripts of earlier runs that are not named in this one."""
    given: Sequence[GivenMark] = ()
    class_list: tuple[tuple[str, str], ...] | None = None
    scans: ScanOptions = field(default_factory=ScanOptions)
    jobs: int | None = None
    scheduler: str | None = None
    time_limit: float | None = None
    dry_run: bool = False
    progress: Callable[[Progress], None] = lambda _: None
    before_settling: Callable[[], None] = lambda: None
    """The last chance to refuse, by raising."""


def mark_batch(book: Book, batch: Batch) -> Run:
    """The caller holds the book's `sole_run`."""
    with book.saving_work() as db, closing(_crew(batch)) as crew:
        earlier = next(editions(db), None)
        locate = views.locator(earlier, book.folder) if earlier else str
        intake = Intake(db, batch.scheme, batch.scans, afresh=batch.only)
        with watching(lambda *pages: batch.progress(Progress(*pages))):
            for pile in batch.piles:
                intake.add(pile, batch.is_script)
        intake.refile_earlier(locate)
        intake.read(crew, batch.time_limit, batch.progress)
        held = holdings(db, intake, batch.piles, locate)
        if not held.seats:
            raise StepmarkError("\n".join([*held.problems, "There is no script that can be marked."]))

        edition = _edition(book, batch, earlier)
        before = roll.seats_held(db)
        seats, record = attendance(db, roll.with_scripts_named(held.seats, before), edition.record)
        held.seats = roll.with_doubles_told_apart(db, seats)
        edition = replace(edition, record=record)
        stale = stale_answers(db, edition, earlier, held.seats, before)
        marked = mark_stale(db, edition, stale, crew, batch.time_limit, batch.progress)
    batch.before_settling()
    with book.writing(keep=not batch.dry_run) as db:
        run = _settle(db, batch, edition, earlier, held, stale)
    is_mixed = earlier and run.added and len(run.added) < run.candidates and _is_another_paper(earlier, edition)
    notes = (*run.notes, _TWO_EXAMS) if is_mixed else run.notes
    return replace(run, notes=notes, files_read=len(intake.unread), answers_marked=marked)


def _is_another_paper(earlier: Edition, edition: Edition) -> bool:
    return earlier.scheme.title != edition.scheme.title and list(earlier.record.parts) != list(edition.record.parts)


def _crew(batch: Batch) -> Crew:
    if batch.scheduler is None:
        return LocalCrew(batch.jobs)
    from grader.runs.cluster import ClusterCrew

    return ClusterCrew(batch.scheduler)


def _edition(book: Book, batch: Batch, earlier: Edition | None) -> Edition:
    now, folder = datetime.now(UTC), str(book.folder)
    before = earlier.record if earlier else RunRecord(now, {}, folder)
    record = RunRecord(
        now,
        fingerprints(batch.scheme),
        folder,
        tuple(each for each in (before.folder, *before.earlier_folders) if each != folder),
        str(batch.scheme_file) if batch.scheme_file else before.scheme_file,
        dict(batch.settings),
        before.class_list if batch.class_list is None else batch.class_list,
        findings=batch.findings,
        release=release(),
    )
    return Edition(earlier.number + 1 if earlier else 1, batch.scheme, record)


def _settle(
    db: Connection, batch: Batch, edition: Edition, earlier: Edition | None, held: Holdings, stale: Stale
) -> Run:
    movement = Movement(db)
    save_sources(db, held.records)
    roll.enter(db, held.seats)
    settler = Settler(db, edition, movement, only_upgraded(earlier, edition, batch.scheme_file))
    touched = set(edition.record.parts) if movement.removed() else set()
    for done, (seat, leaves) in enumerate(stale.items(), 1):
        settler.settle(seat.script, leaves)
        touched.update(edition.record.parts if leaves is None else leaves)
        batch.progress(Progress("Totalling", done, len(stale)))
    given_to, strangers = record_given_marks(settler, batch.given, batch.by)
    settler.hear_cohort(touched)
    for leaf in edition.record.parts:
        if leaf in touched | given_to:
            relearn(settler, leaf)

    problems = (*held.problems, *edition.record.problems, *strangers, *failed_answers(db, settler.markings))
    number = earlier.number if earlier and not (stale or touched) else edition.number
    edition = Edition(number, edition.scheme, replace(edition.record, problems=problems))
    save_edition(db, edition)
    _forget_unused(db)
    answers, to_review = db.execute("SELECT count(*), coalesce(sum(review), 0) FROM answers").fetchone()
    is_upgrade = earlier and earlier.record.release != edition.record.release
    return Run(
        number,
        len(held.seats),
        answers,
        to_review,
        movement.marks(),
        movement.totals(),
        movement.added(),
        movement.removed(),
        ledger.flagged(db),
        views.problems(db, edition),
        batch.findings,
        (*held.notes, _UPGRADED) if is_upgrade else tuple(held.notes),
        moved_reviews=movement.reviews(),
        disputes=open_disputes(db, list(edition.record.parts)),
        untrusted=untrusted_in_review(db, edition.record.parts),
    )


def _forget_unused(db: Connection) -> None:
    """The markings of the run before are kept too, so that taking back a change to the scheme costs nothing."""
    parts = {part for edition in list(islice(editions(db), 2)) for part in edition.record.parts.values()}
    for (part,) in db.execute("SELECT DISTINCT part FROM markings").fetchall():
        if part not in parts:
            db.execute("DELETE FROM markings WHERE part = ?", (part,))
    db.execute("DELETE FROM readings WHERE reading NOT IN (SELECT reading FROM candidates)")
