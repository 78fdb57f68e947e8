"""Writes an exam folder's mark sheet and results file from its mark book, without losing edits to the sheet."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from grader.book import queries
from grader.book.database import Book
from grader.book.safe_writing import refuse_if_open, replacing
from grader.results import Results
from ingest.errors import InputError

MARK_SHEET = "marks.xlsx"
RESULTS_FILE = "results.json"


@contextmanager
def snapshot_of(book: Book) -> Iterator[Results]:
    """Gives results that are all read in one transaction."""
    with book.read_transaction() as db:
        yield queries.results(lambda: nullcontext(db), book.folder)


def write_files(book: Book) -> None:
    """Replaces both files, once both have been written whole."""
    from reports.mark_files import write_marks

    protect_edits(book)
    with (
        replacing(book.folder / RESULTS_FILE) as results_file,
        replacing(book.folder / MARK_SHEET) as sheet,
        snapshot_of(book) as results,
    ):
        write_marks(results, sheet, results_file)


def protect_edits(book: Book) -> None:
    """Raises if the book has marks whose sheet is open, or holds edits that have not been loaded."""
    if not book.has_marks():
        return
    from reports.marks.sheet_edits import holds_edits

    sheet = book.folder / MARK_SHEET
    refuse_if_open(sheet)
    with snapshot_of(book) as results:
        if holds_edits(sheet, results):
            way_out = f'Load them with `stepmark review "{book.folder}"`, or move the sheet away to do without them.'
            raise InputError(sheet, f"it holds edits that have not been loaded. {way_out}")
