"""Stores the files that an exam's scripts came from, and what was read from them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from sqlite3 import Connection
from typing import Literal, NamedTuple

from grader.book.codec import from_json, to_json


@dataclass(frozen=True, slots=True)
class SourceRecord:
    name: str
    pile: str
    """The file or folder that the examiner named."""
    file: str
    """Its first file, by which to tell whether it is still there."""
    content: str = ""
    """A digest of its bytes."""
    paper: str = ""
    """A digest of the questions that its text was filed under."""
    reading: str = ""
    """The key of its scripts in the book."""
    split: int | Literal["cover"] | None = None
    transcribed: bool = False
    """Read with a vision model, to which nothing is sent again unasked."""
    problem: str = ""
    files: tuple[tuple[str, str], ...] = ()
    """The name and digest of each of its files."""
    owner: str = ""
    """The id that its file's or folder's name bears, if any."""


class ReadScript(NamedTuple):
    candidate: str
    name: str
    source: str
    packed: bytes


def known_sources(db: Connection) -> dict[str, SourceRecord]:
    return {name: from_json(record, SourceRecord) for name, record in db.execute("SELECT name, record FROM sources")}


def save_sources(db: Connection, records: Iterable[SourceRecord]) -> None:
    db.execute("DELETE FROM sources")
    db.executemany("INSERT INTO sources VALUES (?, ?)", ((record.name, to_json(record)) for record in records))


def holds_reading(db: Connection, reading: str) -> bool:
    return db.execute("SELECT 1 FROM readings WHERE reading = ?", (reading,)).fetchone() is not None


def keep_reading(db: Connection, reading: str, scripts: Sequence[ReadScript]) -> None:
    rows = ((reading, number, *script) for number, script in enumerate(scripts))
    db.executemany("INSERT OR REPLACE INTO readings VALUES (?, ?, ?, ?, ?, ?)", rows)
