"""Lists the scripts of which it is not certain whose they are."""

from dataclasses import dataclass
from sqlite3 import Connection


@dataclass(frozen=True, slots=True)
class DoubtfulId:
    candidate: str
    """The id that the script bears now."""
    source: str
    query: str
    """A sentence that says what is in doubt, and whose it may be."""
    is_resolved: bool
    """The examiner has said whose it is, with `Identify`."""


def doubtful_ids(db: Connection) -> list[DoubtfulId]:
    rows = db.execute(
        """SELECT id, source, query,
            EXISTS (SELECT 1 FROM decisions WHERE script = each.script AND kind = 'Identify' AND NOT undone)
        FROM candidates AS each WHERE query != '' ORDER BY source, number"""
    )
    return [DoubtfulId(candidate, source, query, bool(is_resolved)) for candidate, source, query, is_resolved in rows]
