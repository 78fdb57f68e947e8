"""Marking the answers that are not in the mark book yet."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import islice
from sqlite3 import Connection

from grader.book import ledger
from grader.book.editions import Edition, scheme_json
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


def stale_answers(
    db: Connection,
    edition: Edition,
    earlier: Edition | None,
    seats: Sequence[Seat],
    before: Mapping[str, Seat],
) -> Stale:
    if earlier is None or list(earlier.scheme.by_id) != list(edition.scheme.by_id):
        return dict.fromkeys(seats)
    changed = {leaf for leaf, part in edition.record.parts.items() if earlier.record.parts.get(leaf) != part}
    failed = Markings(db, edition.scheme, edition.record.parts).failed()
    changed |= {leaf for leaf, _ in failed}
    is_same_scheme = not changed and scheme_json(earlier.scheme) == scheme_json(edition.scheme)
    return {
        seat: changed if seat == before.get(seat.script) else None
        for seat in seats
        if not (is_same_scheme and seat == before.get(seat.script))
    }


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


def failed_answers(db: Connection, markings: Markings) -> list[str]:
    """A message for each answer that could not be marked, and is still referred."""
    failed = markings.failed()
    query = (
        "SELECT id, writing FROM answers JOIN candidates USING (script) WHERE question = ? AND review ORDER BY place"
    )
    return [
        f"{candidate}, {leaf}: this answer is referred, as {failed[leaf, writing].rstrip('.')}."
        for leaf in sorted({leaf for leaf, _ in failed})
        for candidate, writing in db.execute(query, (leaf,))
        if (leaf, writing) in failed
    ]


def _answers_of(db: Connection, edition: Edition, seat: Seat, leaves: Collection[str] | None) -> Iterator[Unmarked]:
    script = script_at(db, seat)
    for leaf, attempts in file_answers(edition.scheme, script, ledger.in_force(db, seat.script)).attempts.items():
        if leaves is None or leaf in leaves:
            yield from (Unmarked(leaf, writing_of(lines), to_json(lines)) for lines in attempts)
