"""Stores an exam's markers, and whose each answer is to mark.

An answer is its question's marker's, or failing that its script's marker's, or else the examiner in charge's. So it has
one owner at any time, and no two people are served it.
"""

from collections.abc import Iterable, Iterator
from sqlite3 import Connection
from typing import NamedTuple

from grader.book.database import has_table

OWNED_ANSWERS = """(SELECT answers.*, coalesce(question_shares.marker, script_shares.marker) AS owner
    FROM answers LEFT JOIN question_shares USING (question) LEFT JOIN script_shares USING (script))"""
"""The table of answers with an `owner`, who is NULL for the examiner in charge."""
SERVED_ANSWERS = f"(SELECT * FROM {OWNED_ANSWERS} WHERE owner IS ?1 OR (?1 IS NULL AND NOT review))"
"""Those that may be served to one person. The examiner in charge also gets what no marker is waiting to review."""


class MarkerRow(NamedTuple):
    name: str
    link: str | None
    """The digest of their link's token. None once it is withdrawn."""
    second_share: int
    """The percentage of the others' decisions that they mark again, blind."""


def markers(db: Connection) -> list[MarkerRow]:
    query = "SELECT name, link, second_share FROM markers ORDER BY number"
    return list(map(MarkerRow._make, db.execute(query))) if has_table(db, "markers") else []


def save_marker(db: Connection, marker: MarkerRow) -> None:
    db.execute(
        """INSERT INTO markers (name, link, second_share) VALUES (?1, ?2, ?3)
        ON CONFLICT (name) DO UPDATE SET link = ?2, second_share = ?3""",
        marker,
    )


def give_questions(db: Connection, leaves: Iterable[str], marker: str | None) -> None:
    db.executemany("INSERT OR REPLACE INTO question_shares VALUES (?, ?)", [(leaf, marker) for leaf in leaves])


def give_scripts(db: Connection, shares: Iterable[tuple[str, str | None]]) -> None:
    db.executemany("INSERT OR REPLACE INTO script_shares VALUES (?, ?)", shares)


def take_back(db: Connection, marker: str) -> None:
    for table in ("question_shares", "script_shares"):
        db.execute(f"DELETE FROM {table} WHERE marker = ?", (marker,))


def question_shares(db: Connection) -> dict[str, str]:
    return dict(db.execute("SELECT question, marker FROM question_shares WHERE marker IS NOT NULL"))


def script_counts(db: Connection) -> dict[str, int]:
    return dict(db.execute("SELECT marker, count(*) FROM script_shares JOIN candidates USING (script) GROUP BY marker"))


def scripts_by_work(db: Connection) -> Iterator[str]:
    """Yields the scripts, those with most to review first. Dealt out in this order, they make even shares."""
    query = """SELECT script FROM candidates AS each ORDER BY (
        SELECT count(*) FROM answers LEFT JOIN question_shares USING (question)
        WHERE script = each.script AND review AND marker IS NULL) DESC, place, id"""
    return (script for (script,) in db.execute(query).fetchall())


def owner_of(db: Connection, script: str | None, leaf: str) -> str | None:
    query = """SELECT coalesce(
        (SELECT marker FROM question_shares WHERE question = ?), (SELECT marker FROM script_shares WHERE script = ?))"""
    owner: str | None = db.execute(query, (leaf, script)).fetchone()[0]
    return owner


def own_candidates(db: Connection, marker: str | None, leaf: str) -> set[str]:
    """Finds the candidates whose answers to a leaf may be served to a marker, or to the examiner in charge."""
    query = f"SELECT id FROM {SERVED_ANSWERS} JOIN candidates USING (script) WHERE question = ?2"
    return {candidate for (candidate,) in db.execute(query, (marker, leaf))}
