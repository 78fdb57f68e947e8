"""Marking the answers that are not in the mark book yet."""

from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import islice
from sqlite3 import Connection

from grader.book import ledger
from grader.book.editions import Edition
from grader.book.filing import file_answers, writing_of
from grader.book.markings import MarkAnswer, Markings, Unmarked
from grader.book.packing import to_json
from grader.book.roll import Seat, script_at
from grader.results import Progress
from grader.runs import limits
from grader.runs.crews import Chunk, Crew

_ANSWERS_IN_A_CHUNK = 100

Stale = Mapping[Seat, Collection[str] | None]
"""For each script, the leaves whose marks may have changed, or None for all."""


def mark_stale(
    db: Connection,
    edition: Edition,
    stale: Stale,
    crew: Crew,
    seconds: float | None,
    progress: Callable[[Progress], None],
) -> int:
    """Returns how many answers it had to mark."""
    markings = Markings(db, edition.scheme, edition.record.parts)
    in_hand: set[tuple[str, str]] = set()
    looked_at = 0

    def unmarked() -> Iterator[Unmarked]:
        nonlocal looked_at
        for seat, leaves in stale.items():
            for answer in _answers_of(db, edition, seat, leaves):
                if answer[:2] not in in_hand and not markings.holds(answer.leaf, answer.writing):
                    in_hand.add(answer[:2])
                    yield answer
            looked_at += 1

    answers = unmarked()
    batches = iter(lambda: list(islice(answers, _ANSWERS_IN_A_CHUNK)), [])
    chunks = (Chunk(batch, min(seconds or limits.SECONDS_TO_MARK, limits.MAX_SECONDS)) for batch in batches)
    marked = 0
    for finished in crew.work(MarkAnswer(edition.scheme), chunks):
        with db:
            for answer, marking in finished:
                markings.keep(answer, marking)
                in_hand.remove(answer[:2])
        marked += len(finished)
        progress(Progress("Marking", looked_at * marked // (marked + len(in_hand)), len(stale)))
    return marked


def _answers_of(db: Connection, edition: Edition, seat: Seat, leaves: Collection[str] | None) -> Iterator[Unmarked]:
    script = script_at(db, seat)
    for leaf, attempts in file_answers(edition.scheme, script, ledger.in_force(db, seat.script)).attempts.items():
        if leaves is None or leaf in leaves:
            yield from (Unmarked(leaf, writing_of(lines), to_json(lines)) for lines in attempts)
