"""Works out the scripts that an exam holds after a run: those named now, and those from before that nothing has
replaced.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from sqlite3 import Connection

from grader.batch.read_scripts import Intake
from grader.book.candidate_scripts import Seat, seats_in
from grader.book.safe_writing import legible
from grader.book.source_files import SourceRecord
from grader.results import LeftOutFile
from ingest.errors import InputError
from ingest.formats.file_bytes import File

_NAMED_IN_A_NOTE = 5


@dataclass(slots=True)
class ScriptSet:
    records: list[SourceRecord]
    seats: list[Seat] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    copies: dict[str, str] = field(default_factory=dict)
    """For each source that repeats another, the name of that other."""

    @property
    def problems(self) -> list[str]:
        return sorted(record.problem for record in self.records if record.problem)


def script_set(db: Connection, intake: Intake, piles: Sequence[Path], locate: Callable[[str], str]) -> ScriptSet:
    held, gone = ScriptSet(list(intake.records.values())), []
    contents = {record.content for record in held.records}
    for name, record in intake.earlier.items():
        if name in intake.records:
            continue
        file = locate(record.file)
        if not _is_there(file):
            gone.append(record)
        elif any(Path(file.partition("!/")[0]).is_relative_to(pile) for pile in piles):
            continue
        elif record.content not in contents or file == record.file:
            held.records.append(record)
    _seat_once(held, [seats_in(db, intake.records.values()), seats_in(db, held.records[len(intake.records) :])])

    present, missed = {seat.read_as for seat in held.seats}, []
    for record in gone:
        left = [seat for seat in seats_in(db, [record]) if seat.read_as not in present]
        if left and record.content not in contents:
            held.records.append(record)
            held.seats += left
            missed.append(record.name)
    if missed and piles:
        named = ", ".join(missed[:_NAMED_IN_A_NOTE]) + (" and others" if len(missed) > _NAMED_IN_A_NOTE else "")
        held.notes.append(f"No longer found: {named}. Their marks are kept; --only would leave them out.")
    return held


def _seat_once(held: ScriptSet, groups: Sequence[Sequence[Seat]]) -> None:
    """Drops repeated scripts. The same bytes under the same id are one script, unless two candidates handed them in."""
    seen: dict[tuple[str, str, int, str], Seat] = {}
    owners = {record.reading: record.owner for record in held.records}
    for seats in groups:
        for seat in seats:
            seen.setdefault((seat.content, seat.read_as, seat.number, owners[seat.reading] or seat.read_as), seat)
    held.seats = list(seen.values())
    used = {seat.reading for seat in held.seats}
    originals = {seat.content: seat.source for seat in held.seats}
    held.copies = {
        each.name: originals[each.content]
        for each in held.records
        if each.reading not in used and each.content in originals
    }
    held.records = [record for record in held.records if record.problem or record.reading in used]


def _is_there(file: str) -> bool:
    try:
        with File(file).open():
            return True
    except InputError:
        return Path(file).exists()


def files_marked(held: ScriptSet) -> int:
    return len({name for each in held.records if each.reading for name, _ in each.files or ((each.file, ""),)})


def files_left_out(held: ScriptSet, intake: Intake) -> tuple[LeftOutFile, ...]:
    """Lists what was handed over in this run and is in no script."""
    reasons = intake.left_out | {name: f"a copy of {File(first).pure_path.name}" for name, first in held.copies.items()}
    reasons |= {record.name: "could not be read" for record in held.records if not record.reading}
    return tuple(LeftOutFile(legible(name), why) for name, why in reasons.items())
