"""Stores the scheme that each run used, with what the run found."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import lru_cache
from pathlib import Path
from sqlite3 import Connection

from grader.audit import Finding
from grader.book.codec import pack, unpack
from ingest.text.accounts import Accounts
from schemes.model.parts import Scheme


@dataclass(frozen=True, slots=True)
class RunRecord:
    time: datetime
    parts: dict[str, str]
    """For each leaf, the fingerprint under which its markings are kept."""
    folder: str
    """Where the exam folder was."""
    earlier_folders: tuple[str, ...] = ()
    scheme_file: str | None = None
    settings: dict[str, str] = field(default_factory=dict)
    class_list: tuple[tuple[str, str], ...] = ()
    absent: tuple[tuple[str, str], ...] = ()
    findings: tuple[Finding, ...] = ()
    problems: tuple[str, ...] = ()
    release: str = ""
    """The digest of the code that marked."""
    accounts: dict[str, Accounts] = field(default_factory=dict)
    """What the class list says that platforms call each of its students, by id."""


@dataclass(frozen=True, slots=True)
class SchemeVersion:
    number: int
    scheme: Scheme
    record: RunRecord


def latest_version(db: Connection) -> SchemeVersion:
    return next(all_versions(db))


def all_versions(db: Connection) -> Iterator[SchemeVersion]:
    """Yields the scheme version of every run, the latest first."""
    for number, scheme, record in db.execute("SELECT number, scheme, record FROM runs ORDER BY number DESC"):
        yield SchemeVersion(number, _scheme(scheme), unpack(record, RunRecord))


def save_version(db: Connection, scheme_version: SchemeVersion) -> None:
    row = (scheme_version.number, scheme_json(scheme_version.scheme), pack(scheme_version.record))
    db.execute("INSERT OR REPLACE INTO runs VALUES (?, ?, ?)", row)


def scheme_json(scheme: Scheme) -> str:
    return scheme.model_dump_json(by_alias=True, exclude_defaults=True)


def located(file: str, folder: Path, earlier_folders: Sequence[str]) -> str:
    """Returns where a file is now.

    A file that has gone from its place is looked for where it would be had it moved with the exam folder.
    """
    for earlier in map(Path, earlier_folders):
        for then, now in zip((earlier, *earlier.parents), (folder, *folder.parents), strict=False):
            if then == now or not Path(file).is_relative_to(then):
                continue
            moved = str(now / Path(file).relative_to(then))
            if _is_there(moved) and not _is_there(file):
                return moved
    return file


def _is_there(file: str) -> bool:
    """Says whether a file exists. A member of a zip or of a Word file is there if that file is."""
    path = Path(file.partition("!/")[0])
    return path.exists() or any(parent.is_file() for parent in path.parents)


@lru_cache(maxsize=4)
def _scheme(text: str) -> Scheme:
    return Scheme.model_validate_json(text)
