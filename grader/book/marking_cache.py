"""Caches markings by all that they depend on: the part and its neighbours, the policy, the code and the writing."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from importlib.resources import files
from pathlib import Path
from sqlite3 import Connection
from typing import TYPE_CHECKING, NamedTuple

from grader.awards import Award, Marking, Outcome
from grader.book.codec import digest, from_json, pack, to_json, unpack
from grader.book.filed_answers import Lines, writing_of
from grader.earlier_answers import may_follow_on
from grader.failures import Failure, result_or_failure
from grader.learning.answer_words import is_written, wording_of
from grader.reasons import Reason
from grader.scanned.unseen_writing import with_unseen_writing
from grader.surroundings import surroundings_of
from grader.trust.neighbours import answer_of, neighbours
from schemes.model.base import without_places
from schemes.model.parts import Part, Scheme

if TYPE_CHECKING:
    from grader.marker import Marker

_CODE_AND_DATA = ("*.py", "*.json", "*.txt")


class Unmarked(NamedTuple):
    leaf: str
    writing: str
    """A digest of the lines, and of the earlier answers if there are any."""
    lines: str
    """As JSON, which travels far faster than pickled lines."""
    earlier: tuple[tuple[str, str], ...] = ()
    """The candidate's answers to the earlier parts of the question, by leaf."""


@dataclass
class MarkAnswer:
    """Marks one answer at each call. A worker is handed it once, and uses it for many answers."""

    scheme: Scheme

    def __call__(self, answer: Unmarked) -> bytes:
        from grader.scanned.scanned_answers import mark_lines

        lines, part = from_json(answer.lines, Lines), self.scheme.by_id[answer.leaf]
        marking = with_unseen_writing(mark_lines(self._marker, answer.leaf, lines, dict(answer.earlier)), lines)
        if is_written(part):
            marking = replace(marking, wording=wording_of(part, "\n".join(line.text for line in lines), marking))
        return pack(marking)

    @cached_property
    def _marker(self) -> "Marker":
        from grader.marker import Marker

        return Marker(self.scheme)


class MarkingCache:
    def __init__(self, db: Connection, scheme: Scheme, parts: Mapping[str, str]) -> None:
        self._db, self._scheme, self._parts = db, scheme, parts
        self._mark = MarkAnswer(scheme)

    def holds(self, leaf: str, writing: str) -> bool:
        """Says whether the book has a marking for this writing.

        A failure does not count, so that each run tries it again.
        """
        query = "SELECT 1 FROM markings WHERE part = ? AND writing = ? AND failure IS NULL"
        return self._db.execute(query, (self._parts[leaf], writing)).fetchone() is not None

    def of(self, leaf: str, lines: Lines, attempts: Mapping[str, Sequence[Lines]]) -> tuple[str, Marking]:
        """Returns the digest of the writing, and its marking, which is made now if it is not in the book.

        `attempts` are all the candidate's answers, from which this one may carry a value.
        """
        writing = writing_of(lines)
        alone = self._stored(leaf, writing) or self._made(Unmarked(leaf, writing, to_json(lines)))
        if carrying := self._carrying(leaf, lines, alone, attempts):
            return writing, self._stored(leaf, carrying.writing) or self._made(carrying)
        return writing, alone

    def carrying(self, leaf: str, lines: Lines, attempts: Mapping[str, Sequence[Lines]]) -> Unmarked | None:
        """Returns an answer with the earlier ones, if its stored marking shows that they may bear on it."""
        alone = self._stored(leaf, writing_of(lines))
        return self._carrying(leaf, lines, alone, attempts) if alone else None

    def _carrying(
        self, leaf: str, lines: Lines, alone: Marking, attempts: Mapping[str, Sequence[Lines]]
    ) -> Unmarked | None:
        if not may_follow_on(self._scheme.by_id[leaf], alone):
            return None
        counting = 0 if self._scheme.policy.attempts == "first" else -1
        earlier = tuple(
            (part.id, "\n".join(line.text for line in attempts[part.id][counting]))
            for part in surroundings_of(self._scheme, leaf).earlier
            if attempts.get(part.id)
        )
        return Unmarked(leaf, digest(writing_of(lines), earlier), to_json(lines), earlier) if earlier else None

    def _stored(self, leaf: str, writing: str) -> Marking | None:
        query = "SELECT marking FROM markings WHERE part = ? AND writing = ?"
        row = self._db.execute(query, (self._parts[leaf], writing)).fetchone()
        return unpack(row[0], Marking) if row else None

    def _made(self, answer: Unmarked) -> Marking:
        return unpack(self.keep(answer, result_or_failure(self._mark, answer)), Marking)

    def keep(self, answer: Unmarked, marking: bytes | Failure) -> bytes:
        failure = None
        if isinstance(marking, Failure):
            reason = "Stepmark could not mark this answer, so the examiner will."
            most = self._scheme.by_id[answer.leaf].max_marks
            award = Award("answer", "Answer", 0, most, Outcome.REFERRED, reason, referral=Reason.MARKING_FAILED)
            failure, marking = marking.cause, pack(Marking((award,)))
        row = (self._parts[answer.leaf], answer.writing, failure, marking)
        self._db.execute("INSERT OR REPLACE INTO markings VALUES (?, ?, ?, ?)", row)
        return marking

    def failed(self) -> dict[tuple[str, str], str]:
        """Returns the cause of each failure, by leaf and writing."""
        leaves = {part: leaf for leaf, part in self._parts.items()}
        rows = self._db.execute("SELECT part, writing, failure FROM markings WHERE failure IS NOT NULL")
        return {(leaves[part], writing): failure for part, writing, failure in rows if part in leaves}


def release() -> str:
    return code_version("solver", "schemes", "grader")


def fingerprints(scheme: Scheme) -> dict[str, str]:
    """Returns a digest for each leaf of all that its markings depend on, its question's earlier parts included."""
    shared = (release(), scheme.policy.model_dump(mode="json"), scheme.units)
    beside, own = neighbours(scheme), dict(_fingerprints(scheme.questions, digest(shared)))
    return {
        leaf: digest(
            own[leaf],
            [answer_of(other) for other in beside[leaf]],
            [own[part.id] for part in surroundings_of(scheme, leaf).earlier],
        )
        for leaf in own
    }


def _fingerprints(parts: Sequence[Part], above: str) -> Iterator[tuple[str, str]]:
    for part in parts:
        if part.parts:
            yield from _fingerprints(part.parts, digest(above, part.text, part.given, part.assume))
        else:
            described = part.model_dump(mode="json", exclude={"notes", "outcome", "bloom"})
            yield part.id, digest(above, without_places(described))


@cache
def code_version(*packages: str) -> str:
    """Returns a digest of the code itself, which cannot be forgotten as a version number can."""
    found = hashlib.blake2b(digest_size=12)
    for package in packages:
        root = Path(str(files(package)))
        for file in sorted((file for kind in _CODE_AND_DATA for file in root.rglob(kind)), key=Path.as_posix):
            found.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return found.hexdigest()
