"""Checks a run's scripts against the class list. An id is changed only where the match is certain."""

from collections.abc import Sequence
from dataclasses import replace
from sqlite3 import Connection

from grader.book.candidate_scripts import Seat, identified, script_at
from grader.book.owners import students_of
from grader.book.scheme_versions import RunRecord
from ingest.scripts.class_list import ClaimedId, Student, match_class


def check_class_list(db: Connection, seats: Sequence[Seat], record: RunRecord) -> tuple[list[Seat], RunRecord]:
    """Returns each seat with the id that it is listed under, and the record with the absentees."""
    if not record.class_list:
        return [replace(seat, listed_as=seat.read_as) for seat in seats], record
    scripts = (script_at(db, seat) for seat in seats)
    claims = [
        ClaimedId(seat.read_as, seat.name, seat.source, script.id_is_certain, script.accounts)
        for seat, script in zip(seats, scripts, strict=True)
    ]
    found, names, put_right = match_class(students_of(record), claims), dict(record.class_list), identified(db)
    queries = {doubt.claim: str(doubt) for doubt in found.uncertain}
    queries |= {claim: _not_listed(claim) for claim in found.strangers}
    listed = []
    for seat, claim in zip(seats, claims, strict=True):
        student = found.matched.get(claim)
        if student is None:
            is_anothers = claim.candidate in names and not claim.roll_number
            student = Student(f"{_kind(claim)} {claim.candidate}" if is_anothers else claim.candidate)
        listed.append(replace(seat, listed_as=student.id, name=student.name or seat.name, query=queries.get(claim, "")))
    present = {put_right.get(seat.script) for seat in seats} | {each.id for each in found.matched.values()}
    return listed, replace(record, absent=tuple(each for each in record.class_list if each[0] not in present))


def _kind(claim: ClaimedId) -> str:
    return "Participant" if claim.candidate == claim.accounts.moodle else "Canvas user"


def _not_listed(claim: ClaimedId) -> str:
    way_out = ""
    if claim.candidate == claim.accounts.moodle:
        way_out = " It is Moodle's participant number: give the assignment's grading worksheet as the class list."
    elif claim.candidate == claim.accounts.canvas:
        way_out = " It is Canvas's user id: give the course's exported gradebook as the class list."
    return f"{claim.source}: {claim.candidate} is not on the class list.{way_out}"
