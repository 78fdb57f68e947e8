"""Matches scripts to the class list. What is not certain is put to the examiner, never guessed."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.tables.grid import read_grids
from ingest.formats.tables.table_rows import MADE_A_DATE, with_candidates
from ingest.text.accounts import Accounts

_ALIKE_TO_OCR = str.maketrans("oqdilszbg", "000115286")
_MOST_SUGGESTIONS = 3
_MOST_SLIPS = 2


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    name: str = ""
    accounts: Accounts = Accounts()  # noqa: RUF009


@dataclass(frozen=True, slots=True)
class ClaimedId:
    """Holds who a script says that it is from."""

    candidate: str
    name: str = ""
    source: str = ""
    id_is_certain: bool = True
    accounts: Accounts = Accounts()  # noqa: RUF009

    @property
    def roll_number(self) -> str:
        return self.accounts.roll_number(self.candidate)


@dataclass(frozen=True, slots=True)
class IdQuery:
    claim: ClaimedId
    suggestions: tuple[Student, ...]

    def __str__(self) -> str:
        likely = " or ".join(f"{student.id} {student.name}".strip() for student in self.suggestions)
        return f"{self.claim.source}: is {f'{self.claim.candidate} {self.claim.name}'.strip()} really {likely}?"


@dataclass(frozen=True, slots=True)
class ClassMatch:
    matched: dict[ClaimedId, Student]
    absentees: tuple[Student, ...]
    """Those with no script for certain. A doubt may turn out to be one of them."""
    strangers: tuple[ClaimedId, ...]
    doubles: dict[Student, tuple[ClaimedId, ...]]
    uncertain: tuple[IdQuery, ...]


def read_class_list(file: File | Path) -> list[Student]:
    students: dict[str, Student] = {}
    grids = read_grids(File.of(file))
    if not any(grid.has_candidates for grid in grids):
        raise grids[0].lacking('the candidate ("Candidate" or "Roll No.")')
    for row in (row for grid in grids if grid.has_candidates for row in with_candidates(grid)):
        student = Student(row.candidate, row.name, row.accounts)
        if MADE_A_DATE.fullmatch(student.id) and "/" not in student.id:
            cause = f"a spreadsheet has turned an id into the date {student.id}. Format the column as text."
            raise InputError(File.of(file).name, cause, f"row {row.number}")
        if student.id and students.setdefault(student.id, student).name != student.name:
            cause = f'the id {student.id} is given to both "{students[student.id].name}" and "{student.name}".'
            raise InputError(File.of(file).name, cause, f"row {row.number}")
    if not students:
        raise InputError(File.of(file).name, "it lists no one.")
    return list(students.values())


def match_class(students: Sequence[Student], claims: Iterable[ClaimedId]) -> ClassMatch:
    register = _Register(students)
    matched, strangers, uncertain = {}, [], []
    scripts: defaultdict[Student, list[ClaimedId]] = defaultdict(list)
    for claim in claims:
        if student := register.certainly(claim):
            matched[claim] = student
            scripts[student].append(claim)
        elif suggestions := register.possibly(claim):
            uncertain.append(IdQuery(claim, suggestions))
        else:
            strangers.append(claim)
    absentees = tuple(student for student in students if student not in scripts)
    doubles = {student: tuple(found) for student, found in scripts.items() if len(found) > 1}
    return ClassMatch(matched, absentees, tuple(strangers), doubles, tuple(_absentees_first(uncertain, set(absentees))))


def _absentees_first(doubts: Iterable[IdQuery], absentees: set[Student]) -> Iterable[IdQuery]:
    for doubt in doubts:
        ranked = sorted(doubt.suggestions, key=lambda student: student not in absentees)
        yield IdQuery(doubt.claim, tuple(ranked[:_MOST_SUGGESTIONS]))


class _Register:
    def __init__(self, students: Sequence[Student]) -> None:
        self._students = students
        self._ids = [_plain_id(_roll(student)) for student in students]
        self._names = [_plain_name(student.name) for student in students]
        self._exact = self._index(lambda student: [_roll(student), student.accounts.email.casefold()])
        self._by_account = self._index(lambda student: student.accounts.with_kinds())
        self._by_id = self._index(lambda student: [_plain_id(_roll(student))])
        self._by_look = self._index(lambda student: [_plain_id(_roll(student).casefold().translate(_ALIKE_TO_OCR))])
        self._by_name = self._index(lambda student: _name_keys(student.name))

    def _index(self, keys: Callable[[Student], Iterable[str]]) -> dict[str, list[Student]]:
        index = defaultdict(list)
        for student in self._students:
            for key in set(keys(student)) - {""}:
                index[key].append(student)
        return dict(index)

    def certainly(self, claim: ClaimedId) -> Student | None:
        """Returns the student whose script it surely is: by an id that no name contradicts, or by a name that no one
        else has and no id contradicts.
        """
        by_id, by_name = self._with_id(claim), self._with_name(claim)
        if len(by_id) == 1:
            (student,) = by_id
            both_named = bool(claim.name and student.name)
            agrees = student in (*by_name, *self._with_account(claim)) or (
                both_named and not by_name and _likeness(claim.name, student.name) >= 80
            )
            return student if agrees or (claim.id_is_certain and not both_named) else None
        is_named = len(by_name) == 1 and not by_id and claim.id_is_certain
        return by_name[0] if is_named and not _is_mistyped(claim.roll_number, _roll(by_name[0])) else None

    def possibly(self, claim: ClaimedId) -> tuple[Student, ...]:
        from rapidfuzz import distance, fuzz, process

        looks = self._by_look.get(_plain_id(claim.roll_number.casefold().translate(_ALIKE_TO_OCR)), [])
        found = [*self._with_name(claim), *self._with_id(claim), *looks]
        if not found and (name := _plain_name(claim.name or claim.candidate)):
            near = process.extract(name, self._names, scorer=fuzz.ratio, score_cutoff=85)
            found = [self._students[index] for _, _, index in near]
        if not found and not claim.name and claim.roll_number:
            close = process.extract(
                _plain_id(claim.candidate), self._ids, scorer=distance.OSA.distance, score_cutoff=1, limit=50
            )
            found = [self._students[index] for _, _, index in close]
        return tuple(dict.fromkeys(found))

    def _with_id(self, claim: ClaimedId) -> list[Student]:
        """Returns those who have one of the claim's ids, each compared only with ids of its own kind."""
        roll = claim.roll_number
        by_roll = self._exact.get(roll) or self._exact.get(roll.casefold()) or self._by_id.get(_plain_id(roll), [])
        return list(dict.fromkeys([*by_roll, *self._with_account(claim)]))

    def _with_account(self, claim: ClaimedId) -> list[Student]:
        return [student for key in claim.accounts.with_kinds() for student in self._by_account.get(key, [])]

    def _with_name(self, claim: ClaimedId) -> list[Student]:
        words = _words(claim.name or claim.candidate)
        return self._by_name.get(" ".join(sorted(words)), [])


def _roll(student: Student) -> str:
    return student.accounts.roll_number(student.id)


def _plain_id(id: str) -> str:
    """Returns an id without its case, its punctuation, and the leading zeros that a spreadsheet drops."""
    return re.sub(r"[\W_]", "", id.casefold()).lstrip("0")


def _is_mistyped(id: str, listed: str) -> bool:
    """Says whether an id is the listed one with a slip or two.

    An id quite unlike the listed one is of some other kind, such as a seat number, and contradicts nothing.
    """
    from rapidfuzz.distance import OSA

    return any(letter.isdigit() for letter in id) and OSA.distance(_plain_id(id), _plain_id(listed)) <= _MOST_SLIPS


def _words(name: str) -> list[str]:
    unaccented = re.sub("[\u0300-\u036f'’]", "", unicodedata.normalize("NFKD", name.casefold()))
    return [word for word in re.split(r"[\s,._-]+", unaccented) if word and not word.isdigit()]


def _plain_name(name: str) -> str:
    return " ".join(sorted(_words(name)))


def _name_keys(name: str) -> list[str]:
    """Returns the forms in which a name is looked up.

    Canvas names a file by the last name and the first, run together, and a last name may be of several words.
    """
    words = _words(name)
    return [" ".join(sorted(words)), *("".join(words[at:] + words[:at]) for at in range(len(words)))]


def _likeness(name: str, other: str) -> float:
    """Scores how alike two names are, from 0 to 100. Initials and a middle name left out are forgiven."""
    from rapidfuzz import fuzz

    whole = [" ".join(word for word in _words(each) if len(word) > 1) for each in (name, other)]
    return fuzz.token_set_ratio(*whole)
