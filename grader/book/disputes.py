"""Keeps the refused values that candidates reach, and which of them the cohort bears out."""

import math
from sqlite3 import Connection

from grader.awards import Reached
from grader.book.database import has_table
from grader.cohort import agreeing, commonest_text
from grader.results import Dispute


def note_reached(db: Connection, leaf: str, script: str, reached: Reached | None) -> bool:
    """Records an answer's refused value, and returns whether many shared it when the cohort was last counted."""
    if reached is None or not math.isfinite(reached.value):
        db.execute("DELETE FROM reached WHERE question = ? AND script = ?", (leaf, script))
        return False
    db.execute(
        """INSERT INTO reached (question, script, value, text, expected) VALUES (?1, ?2, ?3, ?4, ?5)
        ON CONFLICT (question, script) DO UPDATE SET value = ?3, text = ?4, expected = ?5""",
        (leaf, script, reached.value, reached.text, reached.expected),
    )
    query = "SELECT dispute FROM reached WHERE question = ? AND script = ?"
    return db.execute(query, (leaf, script)).fetchone()[0] is not None


def recount(db: Connection, leaf: str, tolerance: float) -> list[str]:
    """Groups a part's refused values afresh. Returns the scripts that have joined a dispute or left one."""
    query = "SELECT script, dispute, value, text, expected FROM reached WHERE question = ?"
    rows = db.execute(query, (leaf,)).fetchall()
    if not rows:
        return []
    groups = agreeing({script: Reached(*reached) for script, _, *reached in rows}, _answered(db, leaf), tolerance)
    now = {script: number for number, group in enumerate(groups) for script in group}
    changed = {script: before for script, before, *_ in rows if now.get(script) != before}
    db.executemany(
        "UPDATE reached SET dispute = ? WHERE question = ? AND script = ?",
        [(now.get(script), leaf, script) for script in changed],
    )
    return sorted(script for script, before in changed.items() if before is None or script not in now)


def open_disputes(db: Connection, leaves: list[str]) -> tuple[Dispute, ...]:
    """Lists the disputes that still have an answer to review, in the order of the paper."""
    if not has_table(db, "reached"):
        return ()
    query = """SELECT dispute, review, value, text, expected FROM reached JOIN answers USING (script, question)
        WHERE question = ? AND dispute IS NOT NULL ORDER BY dispute"""
    found = []
    for leaf in leaves:
        groups: dict[int, list[Reached]] = {}
        waiting = set()
        for number, review, *reached in db.execute(query, (leaf,)):
            groups.setdefault(number, []).append(Reached(*reached))
            if review:
                waiting.add(number)
        found += [
            Dispute(leaf, len(group), _answered(db, leaf), commonest_text(group), group[0].expected)
            for number, group in groups.items()
            if number in waiting
        ]
    return tuple(found)


def _answered(db: Connection, leaf: str) -> int:
    return int(db.execute("SELECT count(*) FROM answers WHERE question = ? AND writing != ''", (leaf,)).fetchone()[0])
