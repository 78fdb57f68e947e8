"""Records which scripts an exam holds, and whose they are.

A script is entered under a name that it keeps for good, so that decisions follow it when its file is replaced, moved
or renamed, and when its candidate's id is put right.
"""

import itertools
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from sqlite3 import Connection

from grader.book import decision_log
from grader.book.codec import unpack
from grader.book.source_files import SourceRecord
from grader.decisions import Identify
from ingest.scripts.script import Script


@dataclass(frozen=True, slots=True)
class Seat:
    read_as: str
    """The id that was read from the script."""
    name: str
    source: str
    content: str
    reading: str
    number: int
    script: str = ""
    listed_as: str = ""
    """Its id after the class list has been consulted and doubles told apart."""
    query: str = ""
    """What the examiner should check about whose it is."""


_COLUMNS = "read_as, name, source, content, reading, number, script, listed_as, query"


def seats_held(db: Connection) -> dict[str, Seat]:
    return {row[6]: Seat(*row) for row in db.execute(f"SELECT {_COLUMNS} FROM candidates")}


def seats_in(db: Connection, records: Iterable[SourceRecord]) -> list[Seat]:
    query = "SELECT candidate, name, source, number FROM readings WHERE reading = ? ORDER BY number"
    return [
        Seat(candidate, name, source, record.content, record.reading, number)
        for record in sorted(records, key=lambda record: record.name)
        for candidate, name, source, number in db.execute(query, (record.reading,))
    ]


def script_at(db: Connection, seat: Seat) -> Script:
    query = "SELECT script FROM readings WHERE reading = ? AND number = ?"
    return unpack(db.execute(query, (seat.reading, seat.number)).fetchone()[0], Script)


def with_scripts_named(seats: Sequence[Seat], held: Mapping[str, Seat]) -> list[Seat]:
    """Names each script: as the earlier script that it is most surely the same as, or else from its id."""
    named: dict[int, str] = {}
    free = dict(sorted(held.items()))
    for signs in (("source", "read_as"), ("content", "read_as"), ("read_as",), ("content", "number")):
        earlier: dict[tuple[object, ...], list[str]] = {}
        for script, seat in free.items():
            earlier.setdefault(tuple(getattr(seat, sign) for sign in signs), []).append(script)
        for index, seat in enumerate(seats):
            matches = earlier.get(tuple(getattr(seat, sign) for sign in signs))
            if index not in named and matches and ("read_as" in signs or len(matches) == 1):
                named[index] = matches.pop(0)
                del free[named[index]]
    newcomers = [index for index in range(len(seats)) if index not in named]
    taken = set(held)
    for index in newcomers:
        named[index] = _unused(seats[index].read_as, taken)
    order = sorted(range(len(seats)), key=lambda index: (named[index] not in held, named[index]))
    return [replace(seats[index], script=named[index]) for index in order]


def with_doubles_told_apart(db: Connection, seats: Sequence[Seat]) -> list[Seat]:
    """Gives a new id to each script whose id is taken.

    The first to bear an id keeps it. Every script is marked all the same.
    """
    put_right = identified(db)
    bearers = {put_right[seat.script]: seat for seat in seats if seat.script in put_right}
    taken = {*bearers, *(seat.listed_as for seat in seats)}
    told = []
    for seat in seats:
        first = seat if seat.script in put_right else bearers.setdefault(seat.listed_as, seat)
        if first is not seat:
            apart = _unused(seat.listed_as, taken)
            query = f'{first.source} and {seat.source} both bear the id {seat.listed_as}. The second is "{apart}".'
            seat = replace(seat, listed_as=apart, query=query)
        told.append(seat)
    return told


def enter(db: Connection, seats: Sequence[Seat], class_list: Mapping[str, str]) -> None:
    """Makes these the exam's scripts, and removes any others.

    The decisions on a script that leaves are kept, and hold again if it comes back.
    """
    present = {seat.script for seat in seats}
    for (script,) in db.execute("SELECT script FROM candidates").fetchall():
        if script not in present:
            for table in ("candidates", "answers", "details", "reached", "kinds"):
                db.execute(f"DELETE FROM {table} WHERE script = ?", (script,))
            flag = "The script is no longer among those marked."
            db.execute("UPDATE decisions SET flag = ? WHERE script = ? AND NOT undone", (flag, script))
    names = _COLUMNS.split(", ")
    db.executemany(
        f"""INSERT INTO candidates ({_COLUMNS}) VALUES ({", ".join("?" * len(names))})
        ON CONFLICT (script) DO UPDATE SET {", ".join(f"{name} = excluded.{name}" for name in names)}""",
        ([getattr(seat, name) for name in names] for seat in seats),
    )
    name_candidates(db, class_list)


def name_candidates(db: Connection, class_list: Mapping[str, str]) -> list[str]:
    """Gives each script the id that the examiner chose or else the one listed. Returns any ids borne twice.

    The name follows the id, where the class list has it.
    """
    put_right = identified(db)
    for script, listed_as, held in db.execute("SELECT script, listed_as, id FROM candidates").fetchall():
        if (candidate := put_right.get(script, listed_as)) != held:
            place = re.sub(r"[0-9]+", lambda digits: digits[0].rjust(24, "0"), candidate.casefold())
            db.execute("UPDATE candidates SET id = ?, place = ? WHERE script = ?", (candidate, place, script))
        if script in put_right or held not in (None, candidate):
            as_read = "SELECT name FROM readings WHERE reading = candidates.reading AND number = candidates.number"
            query = f"UPDATE candidates SET name = coalesce(nullif(?, ''), ({as_read})) WHERE script = ?"
            db.execute(query, (class_list.get(candidate), script))
    return [candidate for (candidate,) in db.execute("SELECT id FROM candidates GROUP BY id HAVING count(*) > 1")]


def identified(db: Connection) -> dict[str, str]:
    """Returns the id that the examiner has given to each script whose id they put right."""
    return {
        entry.script: entry.decision.change.to
        for entry in decision_log.entries(db, "kind = 'Identify' AND NOT undone")
        if entry.script and isinstance(entry.decision.change, Identify)
    }


def _unused(wanted: str, taken: set[str]) -> str:
    choices = itertools.chain([wanted], (f"{wanted} ({number})" for number in itertools.count(2)))
    choice = next(choice for choice in choices if choice not in taken)
    taken.add(choice)
    return choice
