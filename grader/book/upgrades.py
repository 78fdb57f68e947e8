"""Keeps the examiner's decisions closed when it is a new release, and not the scheme, that changes a suggestion."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from sqlite3 import Connection

from grader.awards import Marking
from grader.book.decision_log import Entry
from grader.book.marking_cache import fingerprints
from grader.book.overrides import MarksChange, step_of
from grader.book.scheme_versions import SchemeVersion


def only_upgraded(earlier: SchemeVersion | None, scheme_version: SchemeVersion, scheme_file: Path | None) -> set[str]:
    """Finds the leaves that a new release marks again although the examiner has not changed them."""
    if earlier is None or earlier.record.release == scheme_version.record.release:
        return set()
    if (
        scheme_file
        and _is_untouched(scheme_file, earlier)
        and earlier.record.settings == scheme_version.record.settings
    ):
        # A new release may also read the same file into other steps.
        return set(scheme_version.record.parts)
    before = fingerprints(earlier.scheme)
    return {leaf for leaf, part in scheme_version.record.parts.items() if before.get(leaf) == part}


def _is_untouched(file: Path, since: SchemeVersion) -> bool:
    if str(file) != since.record.scheme_file or not file.is_file():
        return False
    status = file.stat()
    return max(status.st_mtime, status.st_ctime) < since.record.time.timestamp()


def carry_over(db: Connection, entries: Sequence[Entry], marking: Marking) -> None:
    """Takes the new release's suggestion as the one that each unflagged decision was made against."""
    steps = {award.step: award.marks for award in marking.awards}
    for entry in entries:
        if isinstance(change := entry.decision.change, MarksChange) and not entry.decision.flag:
            step = step_of(change)
            suggested = marking.marks if step is None else steps.get(step, entry.basis.suggested)
            db.execute("INSERT OR REPLACE INTO carried_over VALUES (?, ?)", (entry.decision.number, suggested))


def as_carried_over(db: Connection, entry: Entry) -> Entry:
    row = db.execute("SELECT suggested FROM carried_over WHERE decision = ?", (entry.decision.number,)).fetchone()
    return replace(entry, basis=replace(entry.basis, suggested=row[0])) if row else entry
