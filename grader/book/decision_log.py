"""Stores and reads the log of the examiner's decisions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from sqlite3 import Connection
from typing import get_args

from grader.book.codec import from_json, to_json
from grader.decisions import AnswerChange, Change, Decision, Grace, Move, Undo

_KINDS: dict[str, type[Change]] = {kind.__name__: kind for kind in get_args(Change)}


@dataclass(frozen=True, slots=True)
class Basis:
    """Records what the examiner was looking at, by which a later run can tell that a decision has been overtaken."""

    writing: str = ""
    """The digest of the answer's text, or nothing where there was no answer."""
    max: float = 0
    """Of the step or the answer that was decided, as is `suggested`."""
    suggested: float = 0
    """By the scheme alone."""
    steps: dict[str, float] = field(default_factory=dict)
    """The marks of each step as they stood."""
    lines: tuple[str, ...] = ()
    """The lines that were corrected or moved."""
    standard: str = ""
    """For a spot check, the digest of the part and the policy."""
    taken_from: tuple[str, ...] = ()
    """The questions that a region's lines were filed under."""
    wording: str = ""
    """Of the part that was marked, by which it is known should it take another number."""
    twins: tuple[str, ...] = ()
    """The other parts that had the same wording."""


@dataclass(frozen=True, slots=True)
class Entry:
    decision: Decision
    script: str | None
    basis: Basis


def entries(db: Connection, where: str = "1", values: Sequence[object] = (), *, skip: int = 0) -> Iterator[Entry]:
    """Yields the logged decisions that meet a condition, oldest first.

    Each names its candidate by the id that they have now.
    """
    query = f"""
        SELECT decisions.number, action, script, id, kind, change, basis, who, time, why, marks_before, marks_after,
            undone, flag
        FROM decisions LEFT JOIN candidates USING (script) WHERE {where} ORDER BY decisions.number LIMIT -1 OFFSET ?"""
    for row in db.execute(query, (*values, skip)):
        number, action, script, candidate, kind, stored, basis, by, time, why, before, after, undone, flag = row
        change: Change = from_json(stored, _KINDS[kind])
        if isinstance(change, AnswerChange | Grace) and candidate not in (None, change.candidate):
            change = replace(change, candidate=candidate)
        when = datetime.fromisoformat(time)
        decision = Decision(number, action, change, by, when, why, before, after, bool(undone), flag)
        yield Entry(decision, script, from_json(basis, Basis))


def in_force(db: Connection, script: str) -> list[Entry]:
    return list(entries(db, "script = ? AND NOT undone", (script,)))


def adjustments(db: Connection) -> tuple[Decision, ...]:
    return tuple(entry.decision for entry in entries(db, "kind IN ('Drop', 'Scale', 'Grace') AND NOT undone"))


def flagged(db: Connection) -> tuple[Decision, ...]:
    return tuple(entry.decision for entry in entries(db, "flag != '' AND NOT undone"))


def next_action(db: Connection) -> int:
    return int(db.execute("SELECT coalesce(max(action), 0) + 1 FROM decisions").fetchone()[0])


def latest_action_by(db: Connection, who: str) -> int | None:
    query = "SELECT action FROM decisions WHERE who = ? AND NOT undone AND kind != 'Undo' ORDER BY number DESC LIMIT 1"
    return next((action for (action,) in db.execute(query, (who,))), None)


def decided_since(db: Connection, action: int) -> Decision | None:
    """Returns the first later decision in force on an answer that the action bore on.

    A second marker's overrules nothing, and nor does a spot check that changed no mark.
    """
    answers = {answer for entry in _bearing(db, action) for answer in _answers_of(entry)}
    later = entries(db, "action > ? AND NOT undone AND kind NOT IN ('SecondMark', 'SpotCheck')", (action,))
    return next((entry.decision for entry in later if answers & _answers_of(entry)), None)


def _bearing(db: Connection, action: int) -> Iterator[Entry]:
    """Yields an action's entries, or for an undo those of the action that it undid."""
    for entry in entries(db, "action = ?", (action,)):
        change = entry.decision.change
        yield from _bearing(db, change.action) if isinstance(change, Undo) else [entry]


def _answers_of(entry: Entry) -> set[tuple[str | None, str]]:
    change = entry.decision.change
    if isinstance(change, Move):
        return {(entry.script, change.question), (entry.script, change.to)}
    questions = (change.question, *entry.basis.taken_from) if isinstance(change, AnswerChange) else ()
    return {(entry.script, question) for question in questions}


def append(
    db: Connection,
    action: int,
    change: Change,
    script: str | None,
    basis: Basis,
    by: str,
    why: str,
    before: float | None,
) -> int:
    now = datetime.now(UTC).isoformat(timespec="seconds")
    cursor = db.execute(
        """INSERT INTO decisions (action, script, kind, change, basis, who, time, why, marks_before)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)""",
        (action, script, type(change).__name__, to_json(change), to_json(basis), by, now, why, before),
    )
    return cursor.lastrowid or 0


def set_undone(db: Connection, action: int, undone: bool = True) -> list[Entry]:
    """Marks an action as undone or restored, and returns the entries that go out of force or come into it.

    Undoing an undo restores what it undid.
    """
    db.execute("UPDATE decisions SET undone = ?, flag = '' WHERE action = ?", (undone, action))
    found = list(entries(db, "action = ?", (action,)))
    change = found[0].decision.change
    return set_undone(db, change.action, not undone) if isinstance(change, Undo) else found
