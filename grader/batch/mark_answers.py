"""Marks the answers that are not in the mark book yet."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import groupby, islice
from operator import attrgetter
from sqlite3 import Connection

from grader.batch import run_limits
from grader.batch.pools import Chunk, Pool
from grader.book import decision_log
from grader.book.candidate_scripts import Seat, script_at
from grader.book.codec import to_json
from grader.book.filed_answers import Lines, file_answers, writing_of
from grader.book.marking_cache import MarkAnswer, MarkingCache, Unmarked
from grader.book.scheme_versions import SchemeVersion, scheme_json
from grader.results import Progress
from schemes.model.parts import Scheme

_ANSWERS_IN_A_CHUNK = 100
_ANSWERS_SORTED = 2000
_LEAF = attrgetter("leaf")

Stale = Mapping[Seat, Collection[str] | None]
"""For each script, the leaves whose marks may have changed, or None for all."""


def stale_answers(
    db: Connection,
    scheme_version: SchemeVersion,
    earlier: SchemeVersion | None,
    seats: Sequence[Seat],
    before: Mapping[str, Seat],
) -> Stale:
    if earlier is None or list(earlier.scheme.by_id) != list(scheme_version.scheme.by_id):
        return dict.fromkeys(seats)
    changed = {leaf for leaf, part in scheme_version.record.parts.items() if earlier.record.parts.get(leaf) != part}
    failed = MarkingCache(db, scheme_version.scheme, scheme_version.record.parts).failed()
    changed |= {leaf for leaf, _ in failed}
    is_same_scheme = not changed and scheme_json(earlier.scheme) == scheme_json(scheme_version.scheme)
    return {
        seat: changed if seat == before.get(seat.script) else None
        for seat in seats
        if not (is_same_scheme and seat == before.get(seat.script))
    }


def mark_stale(
    db: Connection,
    scheme_version: SchemeVersion,
    stale: Stale,
    pool: Pool,
    seconds: float | None,
    progress: Callable[[Progress], None],
) -> int:
    """Returns how many answers it had to mark."""
    scheme = scheme_version.scheme
    markings = MarkingCache(db, scheme, scheme_version.record.parts)
    later = {leaf.id for question in scheme.questions for leaf in question.leaves()[1:] if leaf.steps}
    may_carry: dict[Seat, set[str]] = {}
    in_hand: set[tuple[str, str]] = set()
    looked_at = 0

    def alone() -> Iterator[Unmarked]:
        nonlocal looked_at
        for seat, leaves in stale.items():
            for leaf, attempts in _attempts_of(db, scheme, seat).items():
                if leaves is None or leaf in leaves:
                    yield from (Unmarked(leaf, writing_of(lines), to_json(lines)) for lines in attempts)
                    if leaf in later:
                        may_carry.setdefault(seat, set()).add(leaf)
            looked_at += 1

    def unmarked(answers: Iterator[Unmarked]) -> Iterator[Unmarked]:
        for answer in answers:
            if answer[:2] not in in_hand and not markings.holds(answer.leaf, answer.writing):
                in_hand.add(answer[:2])
                yield answer

    marked, limit = 0, min(seconds or run_limits.SECONDS_TO_MARK, run_limits.MAX_SECONDS)
    # Only an answer's marking on its own shows whether it needs the earlier answers.
    for answers in (alone(), _with_earlier_answers(db, scheme, markings, may_carry)):
        for finished in pool.work(MarkAnswer(scheme), _chunks(unmarked(answers), limit)):
            with db:
                for answer, marking in finished:
                    markings.keep(answer, marking)
                    in_hand.remove(answer[:2])
            marked += len(finished)
            progress(Progress("Marking", looked_at * marked // (marked + len(in_hand)), len(stale)))
    return marked


def failed_answers(db: Connection, markings: MarkingCache) -> list[str]:
    """Returns a message for each answer that could not be marked, and is still referred."""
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


def _with_earlier_answers(
    db: Connection, scheme: Scheme, markings: MarkingCache, later: Mapping[Seat, Collection[str]]
) -> Iterator[Unmarked]:
    for seat, leaves in later.items():
        attempts = _attempts_of(db, scheme, seat)
        found = (markings.carrying(leaf, lines, attempts) for leaf in sorted(leaves) for lines in attempts[leaf])
        yield from filter(None, found)


def _chunks(answers: Iterator[Unmarked], seconds: float) -> Iterator[Chunk[Unmarked]]:
    """Yields chunks that each answer one leaf, so that in a small class only one worker prepares and tests it."""
    while batch := sorted(islice(answers, _ANSWERS_SORTED), key=_LEAF):
        for _, group in groupby(batch, _LEAF):
            while chunk := list(islice(group, _ANSWERS_IN_A_CHUNK)):
                yield Chunk(chunk, seconds)


def _attempts_of(db: Connection, scheme: Scheme, seat: Seat) -> dict[str, list[Lines]]:
    return file_answers(scheme, script_at(db, seat), decision_log.in_force(db, seat.script)).attempts
