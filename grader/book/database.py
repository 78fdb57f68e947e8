"""Defines the mark book's tables, and opens transactions on them."""

import os
import secrets
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from grader.book.safe_writing import DISK_FULL, READ_ONLY, explaining_failure
from ingest.errors import InputError

FORMAT = 1
FILE_NAME = "markbook.sqlite"
_APPLICATION = int.from_bytes(b"Step")
_SECONDS_TO_WAIT = 120
_DAMAGED = "it is damaged, or is not a mark book. Restore it from a copy."
_CAUSES = {
    sqlite3.SQLITE_FULL: DISK_FULL,
    sqlite3.SQLITE_IOERR: "it could not be read or written. Is the disk full, or unplugged? Nothing has been lost.",
    sqlite3.SQLITE_READONLY: READ_ONLY,
    sqlite3.SQLITE_CANTOPEN: READ_ONLY,
    sqlite3.SQLITE_BUSY: "another program has been writing to it for too long. Try again when that has finished.",
    sqlite3.SQLITE_NOTADB: _DAMAGED,
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
}

_TABLES = (
    "CREATE TABLE exam (id TEXT NOT NULL)",
    "CREATE TABLE runs (number INTEGER PRIMARY KEY, scheme TEXT NOT NULL, record BLOB NOT NULL)",
    # Finished work, kept by content so that it is never done twice.
    """CREATE TABLE readings (
        reading TEXT, number INTEGER, candidate TEXT, name TEXT, source TEXT, script BLOB,
        PRIMARY KEY (reading, number))""",
    "CREATE TABLE markings (part TEXT, writing TEXT, failure TEXT, marking BLOB, PRIMARY KEY (part, writing))",
    "CREATE INDEX failed_markings ON markings (part) WHERE failure IS NOT NULL",
    "CREATE TABLE sources (name TEXT PRIMARY KEY, record BLOB)",
    # `script` names a script for good, whatever becomes of its candidate's id.
    """CREATE TABLE decisions (
        number INTEGER PRIMARY KEY, action INTEGER, script TEXT, kind TEXT, change TEXT, basis TEXT,
        who TEXT, time TEXT, why TEXT, marks_before REAL, marks_after REAL,
        undone INTEGER NOT NULL DEFAULT 0, flag TEXT NOT NULL DEFAULT '')""",
    "CREATE INDEX decisions_by_script ON decisions (script)",
    "CREATE INDEX decisions_by_action ON decisions (action)",
    "CREATE INDEX decisions_by_kind ON decisions (kind)",
    """CREATE TRIGGER decisions_stay BEFORE DELETE ON decisions
        BEGIN SELECT RAISE(ABORT, 'decisions are only ever appended'); END""",
    """CREATE TRIGGER decisions_stand
        BEFORE UPDATE OF number, action, script, kind, change, basis, who, time, why, marks_before ON decisions
        BEGIN SELECT RAISE(ABORT, 'decisions are only ever appended'); END""",
    # The marks as they stand, which follow from all the above.
    """CREATE TABLE candidates (
        script TEXT PRIMARY KEY, id TEXT, place TEXT, listed_as TEXT, name TEXT, source TEXT, query TEXT,
        read_as TEXT, content TEXT, reading TEXT, number INTEGER, total REAL, raw_total REAL,
        problems TEXT, unplaced BLOB)""",
    "CREATE INDEX candidates_by_id ON candidates (id)",
    "CREATE INDEX candidates_in_order ON candidates (place, id)",
    """CREATE TABLE answers (
        script TEXT, question TEXT, position INTEGER, counted INTEGER, marks REAL, review INTEGER, decided INTEGER,
        confidence REAL, rank INTEGER, writing TEXT, PRIMARY KEY (script, question)) WITHOUT ROWID""",
    "CREATE INDEX answers_by_question ON answers (question, review, decided, marks)",
    "CREATE TABLE details (script TEXT, question TEXT, answer BLOB, PRIMARY KEY (script, question))",
    """CREATE TABLE learned (
        question TEXT, script TEXT, part TEXT, writing TEXT, marking BLOB, PRIMARY KEY (question, script))""",
)
# Added within format 1. A book gains them when it is next written to, and is read without them until then.
_LATER_TABLES = (
    """CREATE TABLE IF NOT EXISTS reached (
        question TEXT, script TEXT, value REAL, text TEXT, expected TEXT, dispute INTEGER,
        PRIMARY KEY (question, script)) WITHOUT ROWID""",
    """CREATE TABLE IF NOT EXISTS kinds (
        question TEXT, script TEXT, kind TEXT, variant TEXT, version TEXT,
        PRIMARY KEY (script, question)) WITHOUT ROWID""",
    "CREATE INDEX IF NOT EXISTS kinds_by_question ON kinds (question, kind)",
    """CREATE TABLE IF NOT EXISTS opinions (
        script TEXT, question TEXT, seal TEXT, opinion BLOB, PRIMARY KEY (script, question))""",
    "CREATE TABLE IF NOT EXISTS vouches (question TEXT PRIMARY KEY, seal TEXT)",
    "CREATE TABLE IF NOT EXISTS carried_over (decision INTEGER PRIMARY KEY, suggested REAL)",
    "CREATE TABLE IF NOT EXISTS spot_check (seed INTEGER, size INTEGER)",
    """CREATE TABLE IF NOT EXISTS markers (
        number INTEGER PRIMARY KEY, name TEXT UNIQUE, link TEXT, second_share INTEGER)""",
    "CREATE TABLE IF NOT EXISTS question_shares (question TEXT PRIMARY KEY, marker TEXT)",
    "CREATE TABLE IF NOT EXISTS script_shares (script TEXT PRIMARY KEY, marker TEXT)",
)


def has_table(db: sqlite3.Connection, name: str) -> bool:
    return db.execute("SELECT 1 FROM sqlite_master WHERE name = ?", (name,)).fetchone() is not None


class Book:
    """Opens transactions on an exam's mark book.

    Each transaction has a connection of its own, so threads and processes can share a book.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self.path = self.folder / FILE_NAME

    def _create(self) -> None:
        with self._connected("rwc") as db:
            if not db.execute("SELECT 1 FROM sqlite_master").fetchone():
                db.execute("PRAGMA journal_mode = WAL")
                db.execute("BEGIN IMMEDIATE")
                for table in _TABLES:
                    db.execute(table)
                db.execute("INSERT INTO exam VALUES (?)", (secrets.token_hex(8),))
                db.execute(f"PRAGMA application_id = {_APPLICATION}")
                db.execute(f"PRAGMA user_version = {FORMAT}")
                db.commit()
            self._check_format(db)

    def has_marks(self) -> bool:
        if not self.path.is_file():
            return False
        with self.read_transaction() as db:
            if not db.execute("SELECT 1 FROM sqlite_master").fetchone():
                return False
            self._check_format(db)
            return db.execute("SELECT 1 FROM runs").fetchone() is not None

    @contextmanager
    def read_transaction(self) -> Iterator[sqlite3.Connection]:
        """Opens a transaction that sees the book as it was at the first query, whatever is written meanwhile."""
        # A log needs an index beside it, which a read-only folder cannot take.
        frozen = not os.access(self.folder, os.W_OK) and not Path(f"{self.path}-wal").exists()
        with self._connected("ro&immutable=1" if frozen else "rw") as db:
            db.execute("BEGIN")
            yield db

    @contextmanager
    def writing(self, *, keep: bool = True) -> Iterator[sqlite3.Connection]:
        """Opens a transaction that writes all of its changes or none. Without `keep` it is rolled back."""
        with self._connected("rw") as db:
            db.execute("PRAGMA cache_size = -32000")
            db.execute("BEGIN IMMEDIATE")
            for table in _LATER_TABLES:
                db.execute(table)
            yield db
            if keep:
                db.commit()

    @contextmanager
    def saving_work(self) -> Iterator[sqlite3.Connection]:
        """Opens a connection for readings and markings, which are committed as they come.

        They can be done again, so the disk is not waited for.
        """
        with self._connected("rw") as db:
            db.execute("PRAGMA synchronous = NORMAL")
            db.isolation_level = "IMMEDIATE"
            yield db

    @contextmanager
    def sole_run(self) -> Iterator[None]:
        """Makes the book if need be. The lock is SQLite's, which serves on every system and ends with its process."""
        with explaining_failure(self.folder):
            self.folder.mkdir(parents=True, exist_ok=True)
        with self._connected("rwc", self.folder / ".lock", wait=0) as lock:
            try:
                lock.execute("PRAGMA journal_mode = OFF")
                lock.execute("BEGIN EXCLUSIVE")
            except sqlite3.OperationalError as error:
                if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                    raise
                raise InputError(self.folder, "another run is marking into it. Wait for that to finish.") from None
            self._create()
            yield

    @contextmanager
    def _connected(
        self, mode: str, path: Path | None = None, wait: float = _SECONDS_TO_WAIT
    ) -> Iterator[sqlite3.Connection]:
        address = f"{(path or self.path).as_uri().replace('file://', 'file:////', self._is_share)}?mode={mode}"
        try:
            with closing(
                sqlite3.connect(address, uri=True, timeout=wait, isolation_level=None, check_same_thread=False)
            ) as db:
                yield db
        except sqlite3.DatabaseError as error:
            if cause := _CAUSES.get(getattr(error, "sqlite_errorcode", 0) & 0xFF):
                raise InputError(self.path, cause) from error
            raise

    @property
    def _is_share(self) -> bool:
        """Says whether the book is on a Windows share.

        SQLite takes a Windows share's server as part of the path, not as a host.
        """
        return self.folder.drive.startswith("\\\\")

    def _check_format(self, db: sqlite3.Connection) -> None:
        if db.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION:
            raise InputError(self.path, _DAMAGED)
        if (found := db.execute("PRAGMA user_version").fetchone()[0]) > FORMAT:
            raise InputError(self.path, f"it has format {found}, from a later Stepmark. Upgrade Stepmark to open it.")
