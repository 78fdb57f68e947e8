"""Reads the parts that the examiner has vouched for in an exam, and those whose answers wait to be mended."""

from collections.abc import Iterable
from sqlite3 import Connection

from grader.book.codec import StoredAnswer, unpack
from grader.book.database import has_table
from grader.reasons import Reason
from grader.trust.seals import seal
from schemes.model.parts import Part

_ANSWERS_LOOKED_AT = 10
"""Every written answer to an untrusted part says so, and only a drawing with no words does not."""


def seals(db: Connection) -> dict[str, str]:
    """Returns the seal that each part had when it was vouched for."""
    return dict(db.execute("SELECT question, seal FROM vouches")) if has_table(db, "vouches") else {}


def record_vouches(db: Connection, leaves: Iterable[Part], *, withdraw: bool) -> None:
    if withdraw:
        db.executemany("DELETE FROM vouches WHERE question = ?", [(leaf.id,) for leaf in leaves])
    else:
        db.executemany("INSERT OR REPLACE INTO vouches VALUES (?, ?)", [(leaf.id, seal(leaf)) for leaf in leaves])


def untrusted_in_review(db: Connection, leaves: Iterable[str]) -> tuple[str, ...]:
    """Returns the leaves that have answers to review because they are not trusted."""
    query = "SELECT answer FROM answers JOIN details USING (script, question) WHERE question = ? AND review = 1 LIMIT ?"
    return tuple(
        leaf
        for leaf in leaves
        if any(
            referral.code is Reason.UNTRUSTED_PART
            for (answer,) in db.execute(query, (leaf, _ANSWERS_LOOKED_AT)).fetchall()
            for referral in unpack(answer, StoredAnswer).referrals
        )
    )
