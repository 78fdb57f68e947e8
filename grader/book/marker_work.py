"""Reads from the decision log what each marker has decided, and what is due to be marked again blind."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from sqlite3 import Connection

from grader.book.markers import OWNED_ANSWERS, MarkerRow
from grader.spot_check.tally import lot_of

_SEED = "second marking"
_MARKS_DECISIONS = """SELECT script, json_extract(change, '$.question'), kind, who, marks_before, marks_after,
        json_extract(change, '$.marks')
    FROM decisions WHERE kind IN ('SetMarks', 'Confirm', 'AgreedMark', 'SecondMark') AND NOT undone ORDER BY number"""

AnswerKey = tuple[str, str]
"""A script and a leaf."""


@dataclass(slots=True)
class Work:
    """Who marked one answer, and what they gave it."""

    suggested: float | None
    by: str = ""
    """The first marker: whoever decided it last before any second mark."""
    marks: float | None = None
    second_by: str = ""
    second_marks: float | None = None
    is_agreed: bool = False
    """It has been decided again since the second mark."""


def work_done(db: Connection) -> dict[AnswerKey, Work]:
    done: dict[AnswerKey, Work] = {}
    for script, leaf, kind, who, before, after, given in db.execute(_MARKS_DECISIONS):
        work = done.setdefault((script, leaf), Work(before, marks=before))
        if kind == "SecondMark":
            work.second_by, work.second_marks = who, given
        elif work.second_by:
            work.is_agreed = True
        else:
            work.by, work.marks = who, after
    return done


def due_second_marks(
    db: Connection, team: Sequence[MarkerRow], done: dict[AnswerKey, Work]
) -> Iterator[tuple[str, AnswerKey]]:
    """Yields each decided answer that awaits a second mark, with the marker whose it is to give.

    Every answer has a lot from 0 to 99, and each second marker a stretch of lots that is theirs alone. Nobody is given
    an answer that they decided, or whose marks they can see in their own queue.
    """
    holders = [marker.name for marker in team for _ in range(marker.second_share)]
    if not holders:
        return
    query = f"SELECT script, question, owner FROM {OWNED_ANSWERS} WHERE decided AND NOT review"
    drawn = sorted((lot_of(_SEED, script, leaf), script, leaf, owner) for script, leaf, owner in db.execute(query))
    for lot, script, leaf, owner in drawn:
        work, place = done.get((script, leaf)), lot % 100
        if work and not work.second_by and place < len(holders) and holders[place] not in (owner, work.by):
            yield holders[place], (script, leaf)
