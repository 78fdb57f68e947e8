"""Marks scripts into an exam folder."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from grader.audit import Finding, audit_scheme
from grader.batch.marking_run import Batch, mark_batch
from grader.batch.run_limits import MAX_JOBS
from grader.book.database import Book
from grader.book.given_marks import read_given_marks
from grader.book.part_trust import seals
from grader.book.safe_writing import refuse_illegible, sweep_drafts
from grader.results import Progress, Run
from grader.trust.seals import with_standing_vouches
from ingest.errors import InputError, StepmarkError
from ingest.scans.scan_options import ScanOptions, Split
from ingest.scripts.booklets.blank import Booklet
from ingest.scripts.class_list import read_class_list
from ingest.scripts.source_to_scripts import Source
from schemes.loading import load_scheme
from schemes.model.parts import Scheme
from stepmark.exam_booklet import ExamBooklet, paper_of, with_question_texts
from stepmark.exam_files import protect_edits, write_files
from stepmark.examiner import examiner

_PAGE_READINGS = "readings"


def grade(
    scheme: Scheme | str | Path,
    scripts: Sequence[str | Path],
    folder: str | Path,
    *,
    questions: str | Path | None = None,
    booklet: str | Path | None = None,
    settings: Mapping[str, str] | None = None,
    marked: str | Path | None = None,
    by: str | None = None,
    class_list: str | Path | None = None,
    scans: ScanOptions | None = None,
    bundles: Mapping[Path, Split] | None = None,
    only: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    time_limit: float | None = None,
    dry_run: bool = False,
    write: bool = True,
    progress: Callable[[Progress], None] | None = None,
    warn: Callable[[Finding], None] | None = None,
) -> Run:
    """Marks scripts, and writes the mark book, `marks.xlsx` and `results.json` in `folder`.

    The scripts join those already there, unless `only` is set, and every decision is kept. `warn` hears of each of the
    scheme's own faults before any marking starts. `bundles` adds files or folders whose PDFs each hold a class, with
    how each is split. The other options are those of `stepmark grade`.
    """
    book, scans = Book(Path(folder)), scans or ScanOptions()
    splits = {_piles([pile], book)[0]: ScanOptions(split=split).split for pile, split in (bundles or {}).items()}
    piles = _piles([*([scripts] if isinstance(scripts, str | Path) else scripts), *splits], book)
    _check_limits(jobs, time_limit)
    others = {
        Path(file).resolve()
        for file in (scheme, questions, booklet, marked, class_list)
        if isinstance(file, str | Path)
    }
    for path in (book.folder, *sorted(others)):
        refuse_illegible(path)
    kept = ExamBooklet(book.folder)
    loaded, blank = _scheme_and_blank(scheme, questions, kept, Path(booklet) if booklet else None)
    if settings:
        loaded = loaded.model_copy(update={"policy": loaded.policy.with_settings(settings)})
    if book.has_marks():
        with book.read_transaction() as db:
            loaded = with_standing_vouches(loaded, seals(db))
    batch = Batch(
        scheme=loaded,
        findings=audit_scheme(loaded).findings,
        by=examiner(by),
        scheme_file=None if isinstance(scheme, Scheme) else Path(scheme).resolve(),
        settings=settings or {},
        piles=piles,
        bundles=splits,
        is_script=partial(_is_script, others, book.folder, piles),
        only=only,
        given=read_given_marks(Path(marked), loaded) if marked else (),
        class_list=read_class_list(Path(class_list)) if class_list else None,
        scans=replace(scans, cache=scans.cache or book.folder / _PAGE_READINGS),
        booklet=blank,
        jobs=jobs,
        scheduler=scheduler,
        time_limit=time_limit,
        dry_run=dry_run,
        progress=progress or (lambda _: None),
        before_recomputing=(lambda: None) if dry_run else partial(protect_edits, book),
    )
    if warn:
        for finding in (*(Finding("", "marks", doubt) for doubt in loaded.doubts), *batch.findings):
            warn(finding)
    with book.sole_run():
        sweep_drafts(book.folder)
        batch.before_recomputing()
        if blank and not dry_run:  # First, so that a run which is stopped goes on with the same blank.
            kept.keep(blank)
        run = mark_batch(book, batch)
        if write and not dry_run:
            batch.progress(Progress("Writing", 0, 1))
            write_files(book)
            batch.progress(Progress("Writing", 1, 1))
    return replace(run, notes=(*run.notes, *_regions_lacking(blank, loaded)))


def _scheme_and_blank(
    scheme: Scheme | str | Path, questions: str | Path | None, kept: ExamBooklet, given: Path | None
) -> tuple[Scheme, Booklet | None]:
    """Loads the scheme, and the blank paper if the exam has one. The blank supplies the questions that it lacks."""
    if given and not given.is_file():
        raise InputError(given, "there is no such file.")
    loaded = scheme if isinstance(scheme, Scheme) else load_scheme(Path(scheme), Path(questions) if questions else None)
    if not (given or kept.exists):
        return loaded, None
    blank = kept.open(loaded, given)
    return with_question_texts(loaded, blank.questions), blank


def _regions_lacking(blank: Booklet | None, scheme: Scheme) -> list[str]:
    parts = blank.parts_without_region(paper_of(scheme)) if blank else []
    note = f"No place was found in the blank paper for {', '.join(parts)}. Draw one at the desk, under Scripts."
    return [note] if parts else []


def _piles(scripts: Sequence[str | Path], book: Book) -> list[Path]:
    for path in map(Path, scripts):
        if not path.exists():
            raise InputError(path, "there is no such file or folder.")
        if path.resolve() == book.folder:
            raise InputError(path, "the exam folder cannot be the folder of scripts. Name another for the marks.")
    if not scripts and not book.has_marks():
        raise StepmarkError("Name the scripts to mark: files, folders, zips or tables of answers.")
    # A link to a script keeps its own name, which may be the candidate's id.
    paths = (path.resolve() if path.is_dir() else path.parent.resolve() / path.name for path in map(Path, scripts))
    return sorted(set(paths))


def _check_limits(jobs: int | None, time_limit: float | None) -> None:
    if jobs is not None and not 1 <= jobs <= MAX_JOBS:
        raise StepmarkError(f"The number of jobs is from 1 to {MAX_JOBS}, not {jobs}.")
    if time_limit is not None and not time_limit > 0:
        raise StepmarkError(f"The time limit is a number of seconds above 0, not {time_limit:g}.")


def _is_script(others: set[Path], folder: Path, piles: Sequence[Path], source: Source) -> bool:
    """Says whether a source is a script.

    A folder of scripts may also hold the scheme, the class list or the exam folder.
    """
    path = Path(source.name)
    if path in others:
        return path in piles
    return not path.is_relative_to(folder) or any(
        pile.is_relative_to(folder) and Path(source.name.partition("!/")[0]).is_relative_to(pile) for pile in piles
    )
