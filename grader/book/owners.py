"""Says whose each script is: the ids that platforms know its candidate by, and any doubt about them."""

from dataclasses import dataclass
from sqlite3 import Connection

from grader.book.candidate_scripts import identified, script_at, seats_held
from grader.book.scheme_versions import RunRecord, latest_version
from ingest.scripts.class_list import Student
from ingest.text.accounts import Accounts


@dataclass(frozen=True, slots=True)
class Owner:
    candidate: str
    name: str = ""
    source: str = ""
    """Where their script came from. An absentee has none."""
    accounts: Accounts = Accounts()  # noqa: RUF009
    query: str = ""
    """What the examiner should check about the id. Nothing, once it is sure or they have put it right."""
    is_invented: bool = False
    """Stepmark made the id up, to tell the script from others."""
    roll_number: str = ""
    """The id, unless it is made up or is a platform's own."""


def students_of(record: RunRecord) -> list[Student]:
    return [Student(id, name, record.accounts.get(id, Accounts())) for id, name in record.class_list]


def owners(db: Connection) -> list[Owner]:
    """Returns the owner of each script in order of id, and then each absentee."""
    students = {student.id: student for student in students_of(latest_version(db).record)}
    seats, put_right = seats_held(db), identified(db)
    found = []
    for script, candidate in db.execute("SELECT script, id FROM candidates ORDER BY place, id").fetchall():
        seat, read = seats[script], script_at(db, seats[script])
        listed = students.pop(candidate, None)
        is_sure = script in put_right or (listed is not None and not seat.query)
        query = (
            "" if is_sure else seat.query or ("" if read.id_is_certain else f"{seat.source}: its id is not certain.")
        )
        is_invented = not is_sure and (read.id_is_made_up or candidate != seat.read_as)
        accounts = read.accounts.filled_from(listed.accounts) if listed else read.accounts
        roll = "" if is_invented else (listed.accounts if listed and is_sure else accounts).roll_number(candidate)
        found.append(Owner(candidate, seat.name, seat.source, accounts, query, is_invented, roll))
    absentees = students.values()
    return found + [
        Owner(each.id, each.name, accounts=each.accounts, roll_number=each.accounts.roll_number(each.id))
        for each in absentees
    ]
