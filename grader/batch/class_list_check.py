"""Checks a run's scripts against the class list. An id is changed only where the match is certain."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from sqlite3 import Connection

from grader.book.candidate_scripts import Seat, script_at
from grader.book.scheme_versions import RunRecord
from ingest.scripts.class_list import ClaimedId, Student, match_class, read_class_list


def listed_in(path: Path) -> tuple[tuple[str, str], ...]:
    return tuple((student.id, student.name) for student in read_class_list(path))


def check_class_list(db: Connection, seats: Sequence[Seat], record: RunRecord) -> tuple[list[Seat], RunRecord]:
    """Returns each seat with the id that it is listed under, and the record with the absentees."""
    if not record.class_list:
        return [replace(seat, listed_as=seat.read_as) for seat in seats], record
    claims = [ClaimedId(seat.read_as, seat.name, seat.source, script_at(db, seat).id_is_certain) for seat in seats]
    found = match_class([Student(*student) for student in record.class_list], claims)
    queries = {doubt.claim: str(doubt) for doubt in found.uncertain}
    queries |= {claim: f"{claim.source}: {claim.candidate} is not on the class list." for claim in found.strangers}
    listed = []
    for seat, claim in zip(seats, claims, strict=True):
        student = found.matched.get(claim, Student(seat.read_as))
        listed.append(replace(seat, listed_as=student.id, name=student.name or seat.name, query=queries.get(claim, "")))
    return listed, replace(record, absent=tuple((student.id, student.name) for student in found.absentees))
